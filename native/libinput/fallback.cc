#include "fallback.h"

#include "exports.h"
#include "system_libinput.h"

namespace evseat {
namespace {

std::mutex decision_mutex;
std::optional<bool> falls_back;

bool Decide(Context& context) {
  if (context.TryEngine()) return false;
  std::optional<SystemLibinput> libinput = LoadSystemLibinput();
  if (!libinput) {
    context.log.Error(
        "the engine process cannot start, and the system has no libinput to use instead; still trying");
    return false;
  }
  context.log.Error("the engine process cannot start, so this program uses the system's libinput, " +
                    libinput->path);
  ForwardExportsTo(libinput->handle);
  return true;
}

}  // namespace

bool FallsBackToLibinput(Context& context) {
  std::lock_guard lock(decision_mutex);
  if (!falls_back) falls_back = Decide(context);
  return *falls_back;
}

bool FallsBackToLibinput() {
  static constexpr Hooks kNoDevices{[](const char*, int, void*) { return -ENODEV; }, [](int, void*) {}};
  std::lock_guard lock(decision_mutex);
  if (!falls_back) {
    Context temporary(kNoDevices, nullptr, nullptr);
    falls_back = Decide(temporary);
  }
  return *falls_back;
}

}  // namespace evseat
