// A libwayland client that opens a window, uses every input protocol, and prints all of their events.
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

// The protocols, in the versions that evseat ships.
#include "wayland.h"
// The other headers need the core protocol to be included first.
#include "cursor-shape-v1.h"
#include "ext-idle-notify-v1.h"
#include "keyboard-shortcuts-inhibit-unstable-v1.h"
#include "pointer-constraints-unstable-v1.h"
#include "pointer-gestures-unstable-v1.h"
#include "relative-pointer-unstable-v1.h"
#include "tablet-v2.h"
#include "xdg-shell.h"

static void *compositor, *shm, *shell, *seat, *gestures, *relative, *tablets, *shapes, *idle, *inhibit,
    *constraints;

static void print_events_of(void* proxy);

static int print_event(const void* data, void* proxy, uint32_t opcode, const struct wl_message* message,
                       union wl_argument* argument) {
  if (!strcmp(wl_proxy_get_class(proxy), "wl_pointer") && !strcmp(message->name, "enter")) {
    wp_cursor_shape_device_v1_set_shape(wp_cursor_shape_manager_v1_get_pointer(shapes, proxy), argument->u,
                                        WP_CURSOR_SHAPE_DEVICE_V1_SHAPE_ZOOM_IN);
  }
  printf("%s.%s", wl_proxy_get_class(proxy), message->name);
  for (const char* type = message->signature; *type; type++) {
    if (*type == 'u' || *type == 'i') printf(" %d", argument->i);
    if (*type == 'f') printf(" %.1f", wl_fixed_to_double(argument->f));
    if (*type == 's') printf(" %s", argument->s);
    if (*type == 'n') print_events_of(argument->o);
    if (*type >= 'a') argument++;
  }
  puts("");
  return 0;
}

static void print_events_of(void* proxy) {
  wl_proxy_add_dispatcher(proxy, print_event, NULL, NULL);
}

static void global(void* data, struct wl_registry* registry, uint32_t name, const char* interface,
                   uint32_t version) {
#define BIND(variable, type) \
  if (!strcmp(interface, #type)) variable = wl_registry_bind(registry, name, &type##_interface, version)
  BIND(compositor, wl_compositor);
  BIND(shm, wl_shm);
  BIND(shell, xdg_wm_base);
  BIND(seat, wl_seat);
  BIND(gestures, zwp_pointer_gestures_v1);
  BIND(relative, zwp_relative_pointer_manager_v1);
  BIND(tablets, zwp_tablet_manager_v2);
  BIND(shapes, wp_cursor_shape_manager_v1);
  BIND(idle, ext_idle_notifier_v1);
  BIND(inhibit, zwp_keyboard_shortcuts_inhibit_manager_v1);
  BIND(constraints, zwp_pointer_constraints_v1);
}

int main(void) {
  setlinebuf(stdout);
  struct wl_display* display = wl_display_connect(NULL);
  wl_registry_add_listener(wl_display_get_registry(display), &(struct wl_registry_listener){.global = global},
                           NULL);
  wl_display_roundtrip(display);

  struct wl_pointer* pointer = wl_seat_get_pointer(seat);
  print_events_of(pointer);
  print_events_of(zwp_pointer_gestures_v1_get_swipe_gesture(gestures, pointer));
  print_events_of(zwp_pointer_gestures_v1_get_pinch_gesture(gestures, pointer));
  print_events_of(zwp_pointer_gestures_v1_get_hold_gesture(gestures, pointer));
  print_events_of(zwp_relative_pointer_manager_v1_get_relative_pointer(relative, pointer));
  print_events_of(zwp_tablet_manager_v2_get_tablet_seat(tablets, seat));

  struct wl_surface* surface = wl_compositor_create_surface(compositor);
  print_events_of(ext_idle_notifier_v1_get_input_idle_notification(idle, 1000, seat));
  print_events_of(zwp_keyboard_shortcuts_inhibit_manager_v1_inhibit_shortcuts(inhibit, surface, seat));
  struct wl_region* region = wl_compositor_create_region(compositor);
  wl_region_add(region, 0, 0, 600, 600);
  print_events_of(zwp_pointer_constraints_v1_confine_pointer(constraints, surface, pointer, region,
                                                             ZWP_POINTER_CONSTRAINTS_V1_LIFETIME_PERSISTENT));
  wl_region_destroy(region);
  xdg_surface_get_toplevel(xdg_wm_base_get_xdg_surface(shell, surface));
  wl_surface_commit(surface);
  wl_display_roundtrip(display);
  int pixels = memfd_create("pixels", 0);
  if (ftruncate(pixels, 4) < 0) return 2;
  wl_surface_attach(surface, wl_shm_pool_create_buffer(wl_shm_create_pool(shm, pixels, 4), 0, 1, 1, 4, 0), 0,
                    0);
  wl_surface_commit(surface);

  while (wl_display_dispatch(display) >= 0) {
  }
  printf("ended: %s\n", strerror(wl_display_get_error(display)));
  return 0;
}
