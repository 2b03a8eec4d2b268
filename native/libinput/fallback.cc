#include "fallback.h"

#include "exports.h"
#include "kernel_command_line.h"
#include "system_libinput.h"

namespace evseat {
namespace {

std::mutex decision_mutex;
std::optional<bool> falls_back;

// Returns false if the system has no libinput.
bool ForwardToSystemLibinput(const Log& log, const std::string& reason) {
  std::optional<SystemLibinput> libinput = LoadSystemLibinput();
  if (!libinput) {
    log.Error(reason + ", but the system has no libinput to use instead; still trying evseat");
    return false;
  }
  log.Error(reason + ", so this program uses the system's libinput, " + libinput->path);
  ForwardExportsTo(libinput->handle);
  return true;
}

bool Decide(Context& context) {
  if (IsOffOnKernelCommandLine() &&
      ForwardToSystemLibinput(context.log, "evseat=off is on the kernel command line")) {
    return true;
  }
  return !context.TryEngine() && ForwardToSystemLibinput(context.log, "the engine process cannot start");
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
