// Uses one context as KWin does, but with no lock of its own: one thread dispatches and fetches events, and
// the other reads and destroys them, configures devices, suspends and resumes.
//
// usage: two-threads COUNT. It suspends and resumes COUNT times, and prints the number of each round.
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "libinput-calls.h"

enum { kDeviceAdded = 1, kEventsInRound = 1000, kEventsPerSetter = 50, kDebug = 10, kError = 30 };
enum { kIdleMilliseconds = 500 };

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

// Reads and destroys one event. Returns 0 if the other thread has ended.
static int take(int count) {
  void* event;
  if (read(handover[0], &event, sizeof event) != sizeof event) return 0;
  void* device = libinput_device_ref(libinput_event_get_device(event));
  int is_new = libinput_event_get_type(event) == kDeviceAdded;
  libinput_event_destroy(event);
  if (is_new || count % kEventsPerSetter == 0) use(device, count);
  libinput_device_unref(device);
  return 1;
}

// A round may be short, because the recording also plays while the context is suspended, and so may end
// early. It always has the events of the devices that were added.
static void take_round(void) {
  for (int count = 1; take(count) && count < kEventsInRound; count++) {
    if (poll(&(struct pollfd){handover[0], POLLIN, 0}, 1, kIdleMilliseconds) == 0) return;
  }
}

int main(int argc, char** argv) {
  void* udev = udev_new();
  context = libinput_udev_create_context(&plain_hooks, NULL, udev);
  libinput_log_set_handler(context, NULL);
  if (pipe2(handover, O_CLOEXEC) != 0 || libinput_udev_assign_seat(context, "seat0") != 0) return 1;
  pthread_t fetcher;
  pthread_create(&fetcher, NULL, fetch, NULL);

  for (int round = 1; round <= atoi(argv[1]); round++) {
    take_round();
    libinput_suspend(context);
    libinput_log_set_priority(context, round % 2 ? kDebug : kError);
    libinput_resume(context);
    printf("%d\n", round);
    fflush(stdout);
  }
  finished = 1;
  for (int count = 1; take(count); count++) continue;
  pthread_join(fetcher, NULL);
  libinput_unref(context);
  udev_unref(udev);
}
