// Stands in for a compositor: it creates a context, says whether that started an engine process, and runs
// until its input ends.
#include <stdio.h>
#include <sys/wait.h>

#include "libinput-calls.h"

int main(void) {
  void* context = libinput_udev_create_context(&plain_hooks, NULL, udev_new());
  libinput_udev_assign_seat(context, "seat0");
  puts(waitpid(-1, NULL, WNOHANG) == 0 ? "on evseat" : "on libinput");
  fflush(stdout);
  while (getchar() != EOF) continue;
}
