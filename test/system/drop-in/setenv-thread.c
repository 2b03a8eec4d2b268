// Asks for the udev device of each device on seat0, while another thread sets and reads variables. KEPT must
// be in the environment.
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "libinput-calls.h"

static atomic_int finished, rounds, losses;

static void* use_environment(void* unused) {
  for (; !finished; rounds++) {
    setenv("CHANGING", "1", 1);
    unsetenv("CHANGING");
    if (!getenv("KEPT")) losses++;
  }
  return NULL;
}

int main(void) {
  void* context = libinput_udev_create_context(&plain_hooks, NULL, udev_new());
  if (libinput_udev_assign_seat(context, "seat0") != 0) return 1;
  pthread_t thread;
  pthread_create(&thread, NULL, use_environment, NULL);
  int devices = 0;
  for (void* event; (event = libinput_get_event(context)); libinput_event_destroy(event), devices++) {
    // The other thread must be running.
    for (int seen = rounds; rounds == seen;) continue;
    udev_device_unref(libinput_device_get_udev_device(libinput_event_get_device(event)));
  }
  finished = 1;
  pthread_join(thread, NULL);
  printf("%d devices, variable lost %d times\n", devices, losses);
  libinput_unref(context);
}
