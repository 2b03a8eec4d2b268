// Queries about this process's privileges, and about who may debug it. Those marked IN_CHILD are safe to use
// between fork and exec.
#pragma once
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

// Marks code that runs in the child before exec. Another thread of the host may have held a lock at the
// moment of the fork, so this code makes only raw system calls, and sanitizers must not instrument it.
#define IN_CHILD __attribute__((no_sanitize("address", "thread")))

namespace evseat {

// `get_call` is SYS_getresuid or SYS_getresgid.
IN_CHILD inline bool HasOnlyRealId(long get_call) {
  uid_t real, effective, saved;
  return syscall(get_call, &real, &effective, &saved) == 0 && effective == real && saved == real;
}

IN_CHILD inline bool HasCapabilities() {
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  __user_cap_data_struct held[2];
  return syscall(SYS_capget, &header, held) < 0 ||
         (held[0].permitted | held[1].permitted | held[0].inheritable | held[1].inheritable) != 0;
}

// Whether the user's other processes may read this one's memory or attach a debugger to it. If they may not,
// the engine process must not be dumpable either, because it sees every key and can ask the host to open
// devices.
inline bool UserMayDebug() {
  if (prctl(PR_GET_DUMPABLE) != 1) return false;
  return getuid() == 0 ||
         (HasOnlyRealId(SYS_getresuid) && HasOnlyRealId(SYS_getresgid) && !HasCapabilities());
}

}  // namespace evseat
