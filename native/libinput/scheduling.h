// The engine's CPU priority. sway, KWin and Hyprland read input with real-time priority, and an engine
// without it would make them wait whenever the machine is busy.
#pragma once
#include <sched.h>
#include <sys/resource.h>

namespace evseat {

// Gives the main thread of a process the calling thread's policy, priority and nice value, as far as the
// kernel allows. The engine limits its own use of real time: see native/addon/real-time.cc.
inline void CopySchedulingTo(pid_t pid) {
  int policy = sched_getscheduler(0) & ~SCHED_RESET_ON_FORK;
  sched_param ours{}, theirs{};
  sched_getparam(0, &ours);
  sched_getparam(pid, &theirs);
  bool same_policy = (sched_getscheduler(pid) & ~SCHED_RESET_ON_FORK) == policy;
  // Nothing is set that is already right: a service's system call filter may forbid these calls.
  if (!same_policy || ours.sched_priority != theirs.sched_priority) {
    sched_setscheduler(pid, policy | SCHED_RESET_ON_FORK, &ours);
  }
  int nice = getpriority(PRIO_PROCESS, 0);
  if (nice != getpriority(PRIO_PROCESS, pid)) setpriority(PRIO_PROCESS, pid, nice);
}

}  // namespace evseat
