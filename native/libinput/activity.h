// Reads the state and CPU time of a process from /proc. If /proc is not mounted, the process appears to be
// sleeping.
#pragma once
#include <sys/types.h>

#include "system.h"

namespace evseat {

struct Activity {
  // The process has been stopped by a signal.
  bool stopped = false;
  // At least one thread is running, waiting for a CPU, or waiting for a disk.
  bool runnable = false;
  Duration cpu_time{};
};

Activity ActivityOf(pid_t pid);

}  // namespace evseat
