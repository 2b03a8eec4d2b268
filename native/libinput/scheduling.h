// Sets the CPU priority of the engine process. sway, KWin and Hyprland read input with real-time priority. If
// the engine process had normal priority, their input would be delayed whenever the machine is busy.
#pragma once
#include <sched.h>
#include <sys/resource.h>

namespace evseat {

// Gives the main thread of a process the calling thread's policy, priority and nice value, as far as the
// kernel allows. The engine process limits its own real-time CPU use: see native/addon/real-time.cc.
inline void CopySchedulingTo(pid_t pid) {
  int policy = sched_getscheduler(0) & ~SCHED_RESET_ON_FORK;
  sched_param ours{}, theirs{};
  sched_getparam(0, &ours);
  sched_getparam(pid, &theirs);
  bool same_policy = (sched_getscheduler(pid) & ~SCHED_RESET_ON_FORK) == policy;
  // Skip calls that would change nothing, because a service's system call filter may forbid them.
  if (!same_policy || ours.sched_priority != theirs.sched_priority) {
    sched_setscheduler(pid, policy | SCHED_RESET_ON_FORK, &ours);
  }
  int nice = getpriority(PRIO_PROCESS, 0);
  if (nice != getpriority(PRIO_PROCESS, pid)) setpriority(PRIO_PROCESS, pid, nice);
}

}  // namespace evseat
