// Prints the code and state of each key event on seat0, and exits at the first release.
#include <poll.h>
#include <stdio.h>

#include "libinput-calls.h"

enum { KEYBOARD_KEY = 300 };

unsigned libinput_event_keyboard_get_key(void* event);
int libinput_event_keyboard_get_key_state(void* event);

int main(void) {
  void* context = libinput_udev_create_context(&plain_hooks, NULL, udev_new());
  if (libinput_udev_assign_seat(context, "seat0") != 0) return 1;
  struct pollfd input = {.fd = libinput_get_fd(context), .events = POLLIN};
  do {
    libinput_dispatch(context);
    for (void* event; (event = libinput_get_event(context)); libinput_event_destroy(event)) {
      if (libinput_event_get_type(event) != KEYBOARD_KEY) continue;
      int pressed = libinput_event_keyboard_get_key_state(event);
      printf("%u %s\n", libinput_event_keyboard_get_key(event), pressed ? "down" : "up");
      if (!pressed) return 0;
    }
  } while (poll(&input, 1, 60000) > 0);
  return 1;
}
