// The drop-in's engine process may have real-time priority, and it runs users' filters. This file prevents a
// filter with an endless loop from freezing the machine.
#include <dirent.h>
#include <sched.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "arguments.h"
#include "submodule.h"

namespace {

// If a filter has replaced the SIGXCPU handler, the kernel kills the process at this multiple of the limit.
constexpr rlim_t kHardLimitFactor = 4;

rlimit real_time_limit;

bool IsRealTime(pid_t thread) {
  int policy = sched_getscheduler(thread) & ~SCHED_RESET_ON_FORK;
  return policy == SCHED_FIFO || policy == SCHED_RR;
}

void GiveUpRealTime(pid_t thread) {
  sched_param none{};
  // Only a privileged process may clear SCHED_RESET_ON_FORK, so always pass it.
  if (IsRealTime(thread)) sched_setscheduler(thread, SCHED_OTHER | SCHED_RESET_ON_FORK, &none);
}

void OnLimitReached(int) {
  int error = errno;
  GiveUpRealTime(getpid());
  // The kernel raises the soft limit each time that it sends the signal.
  setrlimit(RLIMIT_RTTIME, &real_time_limit);
  errno = error;
}

// Node's other threads have also inherited the real-time priority, and so would the child processes of a
// filter. This removes it from all but the main thread.
void KeepRealTimeToMainThread() {
  if (!IsRealTime(0)) return;
  sched_param priority{};
  sched_getparam(0, &priority);
  sched_setscheduler(0, sched_getscheduler(0) | SCHED_RESET_ON_FORK, &priority);
  DIR* threads = opendir("/proc/self/task");
  if (!threads) return;
  while (dirent* entry = readdir(threads)) {
    pid_t thread = atoi(entry->d_name);
    if (thread > 0 && thread != getpid()) GiveUpRealTime(thread);
  }
  closedir(threads);
}

void Limit(const Napi::CallbackInfo& info) {
  rlim_t microseconds = IntegerAt(info, 0, 1, INT32_MAX);
  struct sigaction action {};
  action.sa_handler = OnLimitReached;
  action.sa_flags = SA_RESTART;
  Checked(info.Env(), "sigaction", sigaction(SIGXCPU, &action, nullptr));
  // The host's hard limit may be lower, and cannot be raised. RealtimeKit demands one of 200 ms.
  Checked(info.Env(), "getrlimit", getrlimit(RLIMIT_RTTIME, &real_time_limit));
  real_time_limit.rlim_max = std::min(real_time_limit.rlim_max, kHardLimitFactor * microseconds);
  real_time_limit.rlim_cur = std::min(microseconds, real_time_limit.rlim_max / 2);
  Checked(info.Env(), "setrlimit", setrlimit(RLIMIT_RTTIME, &real_time_limit));
  KeepRealTimeToMainThread();
}

Submodule submodule("realTime", [](Napi::Env env, Napi::Object exports) {
  exports.Set("limit", Napi::Function::New<Limit>(env));
});

}  // namespace
