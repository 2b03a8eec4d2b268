// Uses one context as KWin does, but with no lock of its own: one thread dispatches and fetches events, and
// the other reads and destroys them, configures devices, suspends and resumes.
//
// usage: two-threads COUNT. It prints a line after each 1000 events, and ends after COUNT such lines.
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "libinput-calls.h"

enum { kDeviceAdded = 1, kEventsInRound = 1000, kEventsPerSetter = 50, kDebug = 10, kError = 30 };

static void* context;
// A pipe that passes the events from one thread to the other.
static int handover[2];
static atomic_int finished;

static void* fetch(void* unused) {
  while (!finished) {
    poll(&(struct pollfd){libinput_get_fd(context), POLLIN, 0}, 1, 10);
    if (libinput_dispatch(context) != 0) abort();
    for (void* event; !finished && (event = libinput_get_event(context)); libinput_dispatch(context)) {
      if (write(handover[1], &event, sizeof event) != sizeof event) abort();
    }
  }
  close(handover[1]);
  return NULL;
}

static void use(void* device, int count) {
  libinput_device_set_user_data(device, device);
  libinput_device_led_update(device, count % 8);
  udev_device_unref(libinput_device_get_udev_device(device));
  double speed = count % 7 / 10.0;
  if (libinput_device_config_accel_set_speed(device, speed) == 0)
    libinput_device_config_accel_get_speed(device);
}

int main(int argc, char** argv) {
  void* udev = udev_new();
  context = libinput_udev_create_context(&plain_hooks, NULL, udev);
  libinput_log_set_handler(context, NULL);
  if (pipe2(handover, O_CLOEXEC) != 0 || libinput_udev_assign_seat(context, "seat0") != 0) return 1;
  pthread_t fetcher;
  pthread_create(&fetcher, NULL, fetch, NULL);

  void* event;
  for (int count = 1; read(handover[0], &event, sizeof event) == sizeof event; count++) {
    void* device = libinput_device_ref(libinput_event_get_device(event));
    int is_new = libinput_event_get_type(event) == kDeviceAdded;
    libinput_event_destroy(event);
    if (is_new || count % kEventsPerSetter == 0) use(device, count);
    libinput_device_unref(device);
    if (finished || count % kEventsInRound != 0) continue;
    libinput_suspend(context);
    libinput_log_set_priority(context, count % (2 * kEventsInRound) ? kDebug : kError);
    libinput_resume(context);
    printf("%d\n", count);
    fflush(stdout);
    finished = count / kEventsInRound == atoi(argv[1]);
  }
  pthread_join(fetcher, NULL);
  libinput_unref(context);
  udev_unref(udev);
}
