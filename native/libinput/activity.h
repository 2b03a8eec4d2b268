// What a process is doing, as far as /proc tells. Without /proc, it seems to sleep.
#pragma once
#include <sys/types.h>

#include "system.h"

namespace evseat {

struct Activity {
  // By a signal.
  bool stopped = false;
  // One of its threads runs, waits for a CPU, or waits for a disk.
  bool wants_to_work = false;
  Duration cpu_time{};
};

Activity ActivityOf(pid_t pid);

}  // namespace evseat
