// Prints the names of the devices that are on seat0 as soon as it is assigned.
#include <stdio.h>

#include "libinput-calls.h"

int main(void) {
  void* context = libinput_udev_create_context(&plain_hooks, NULL, udev_new());
  if (libinput_udev_assign_seat(context, "seat0") != 0) return 1;
  for (void* event; (event = libinput_get_event(context)); libinput_event_destroy(event)) {
    puts(libinput_device_get_name(libinput_event_get_device(event)));
  }
  libinput_unref(context);
}
