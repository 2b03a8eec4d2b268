// Finds the libinput that the process would have loaded without evseat.
#pragma once
#include <optional>
#include <string>

namespace evseat {

struct SystemLibinput {
  std::string path;
  // From dlopen. It is never closed.
  void* handle;
};

std::optional<SystemLibinput> LoadSystemLibinput();

}  // namespace evseat
