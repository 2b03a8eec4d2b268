// Calls a library in a child process, for input that may make the library crash, hang or exhaust memory.
#pragma once

#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <optional>
#include <string>

#include "arguments.h"

struct ChildLimits {
  unsigned seconds;
  // In addition to what the parent has mapped.
  size_t memory_bytes;
  size_t result_bytes;
};

inline void ApplyChildLimits(const ChildLimits& limits) {
  // A crash is expected. It must not print, run Node's handlers, or dump the parent's keystrokes.
  prctl(PR_SET_DUMPABLE, 0);
  close(STDERR_FILENO);
  for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  alarm(limits.seconds);

  size_t pages;
  FILE* statm = fopen("/proc/self/statm", "r");
  if (!statm || fscanf(statm, "%zu", &pages) != 1) return;
  rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + limits.memory_bytes;
  rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_AS, &limit);
}

// Waits for `call`, and returns its string, or nothing if it crashed or exceeded a limit. `call` runs in a
// fork of this thread, so it must not use Node.
template <typename Call>
std::optional<std::string> CallInChild(Napi::Env env, const ChildLimits& limits, Call call) {
  // The first byte is set once the result follows it. The exit status is lost if SIGCHLD is ignored.
  size_t size = 1 + limits.result_bytes + 1;
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) ThrowErrno(env, "mmap");
  char* shared = static_cast<char*>(memory);
  pid_t child = fork();
  if (child == 0) {
    ApplyChildLimits(limits);
    [&]() noexcept {
      std::string result = call();
      if (result.size() > limits.result_bytes) return;
      memcpy(shared + 1, result.data(), result.size());
      shared[0] = 1;
    }();
    _exit(0);
  }
  while (child > 0 && waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
  std::optional<std::string> result;
  if (shared[0]) result.emplace(shared + 1, strnlen(shared + 1, limits.result_bytes));
  munmap(memory, size);
  if (child < 0) ThrowErrno(env, "fork");
  return result;
}
