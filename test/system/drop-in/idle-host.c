// Stands in for a compositor: it creates a context, says whether that started an engine process, and runs
// until its input ends.
#include <stdio.h>
#include <sys/wait.h>

#include "libinput-calls.h"

int main(void) {
  libinput_path_create_context(&plain_hooks, NULL);
  puts(waitpid(-1, NULL, WNOHANG) == 0 ? "on evseat" : "on libinput");
  fflush(stdout);
  while (getchar() != EOF) continue;
}
