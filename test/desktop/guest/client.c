// A full-screen Wayland client that prints the input it receives, one event on each line.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>

#include "xdg-shell.h"

static struct wl_compositor* compositor;
static struct wl_shm* shm;
static struct xdg_wm_base* shell;
static struct wl_seat* seat;
static struct wl_surface* surface;
static struct wl_pointer* pointer;
static struct wl_keyboard* keyboard;
static struct wl_touch* touch;
// How many touches have begun and not ended.
static int touches;
static int width = 640, height = 480;

static int on_event(const void*, void*, uint32_t, const struct wl_message*, union wl_argument*);

static void* listen_to(void* proxy) {
  wl_proxy_add_dispatcher(proxy, on_event, NULL, NULL);
  return proxy;
}

static void bind_global(struct wl_registry* registry, uint32_t name, const char* interface) {
  if (!strcmp(interface, "wl_compositor")) {
    compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
  } else if (!strcmp(interface, "wl_shm")) {
    shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
  } else if (!strcmp(interface, "xdg_wm_base")) {
    shell = listen_to(wl_registry_bind(registry, name, &xdg_wm_base_interface, 1));
  } else if (!strcmp(interface, "wl_seat") && !seat) {
    seat = listen_to(wl_registry_bind(registry, name, &wl_seat_interface, 5));
  }
}

static void draw(void) {
  int stride = width * 4, fd = memfd_create("buffer", 0);
  if (ftruncate(fd, stride * height) != 0) {
    perror("cannot create a buffer");
    exit(1);
  }
  struct wl_shm_pool* pool = wl_shm_create_pool(shm, fd, stride * height);
  struct wl_buffer* buffer =
      wl_shm_pool_create_buffer(pool, 0, width, height, stride, WL_SHM_FORMAT_XRGB8888);
  wl_surface_attach(surface, buffer, 0, 0);
  wl_surface_damage(surface, 0, 0, width, height);
  wl_surface_commit(surface);
  wl_shm_pool_destroy(pool);
  close(fd);
}

// The seat loses its capabilities and regains them whenever the engine process restarts.
static void update_devices(uint32_t capabilities) {
  if (!(capabilities & WL_SEAT_CAPABILITY_POINTER)) {
    if (pointer) wl_pointer_release(pointer);
    pointer = NULL;
  } else if (!pointer) {
    pointer = listen_to(wl_seat_get_pointer(seat));
  }
  if (!(capabilities & WL_SEAT_CAPABILITY_KEYBOARD)) {
    if (keyboard) wl_keyboard_release(keyboard);
    keyboard = NULL;
  } else if (!keyboard) {
    keyboard = listen_to(wl_seat_get_keyboard(seat));
  }
  if (!(capabilities & WL_SEAT_CAPABILITY_TOUCH)) {
    if (touch) wl_touch_release(touch);
    touch = NULL;
    if (touches > 0) puts("touches lost with the capability");
    touches = 0;
  } else if (!touch) {
    touch = listen_to(wl_seat_get_touch(seat));
  }
}

static void count_touches(const char* event) {
  if (!strcmp(event, "wl_touch.down")) {
    touches++;
  } else if (!strcmp(event, "wl_touch.up")) {
    touches--;
  } else if (!strcmp(event, "wl_touch.cancel")) {
    touches = 0;
  } else {
    return;
  }
  printf("touches %d\n", touches);
}

static int on_event(const void* data, void* proxy, uint32_t opcode, const struct wl_message* message,
                    union wl_argument* args) {
  char event[128];
  snprintf(event, sizeof event, "%s.%s", wl_proxy_get_class(proxy), message->name);
  if (!strcmp(event, "wl_registry.global")) {
    bind_global(proxy, args[0].u, args[1].s);
  } else if (!strcmp(event, "xdg_wm_base.ping")) {
    xdg_wm_base_pong(proxy, args[0].u);
  } else if (!strcmp(event, "xdg_toplevel.configure") && args[0].i > 0 && args[1].i > 0) {
    width = args[0].i;
    height = args[1].i;
  } else if (!strcmp(event, "xdg_surface.configure")) {
    xdg_surface_ack_configure(proxy, args[0].u);
    draw();
  } else if (!strcmp(event, "wl_seat.capabilities")) {
    printf("capabilities %u\n", args[0].u);
    update_devices(args[0].u);
  } else if (!strcmp(event, "wl_keyboard.keymap")) {
    close(args[1].h);
  } else if (!strcmp(event, "wl_keyboard.key") || !strcmp(event, "wl_pointer.button")) {
    printf("%s %u %s\n", message->name, args[2].u, args[3].u ? "down" : "up");
  } else if (!strcmp(event, "wl_pointer.axis")) {
    printf("scroll %s %s\n", args[1].u ? "horizontal" : "vertical", args[2].f < 0 ? "negative" : "positive");
  } else if (strcmp(message->name, "frame")) {
    puts(event);
    count_touches(event);
  }
  return 0;
}

int main(void) {
  struct wl_display* display = wl_display_connect(NULL);
  if (!display) {
    perror("cannot connect to the compositor");
    return 1;
  }
  setlinebuf(stdout);
  listen_to(wl_display_get_registry(display));
  if (wl_display_roundtrip(display) < 0 || !compositor || !shm || !shell || !seat) {
    fputs("the compositor lacks an interface\n", stderr);
    return 1;
  }
  surface = wl_compositor_create_surface(compositor);
  struct xdg_surface* window = listen_to(xdg_wm_base_get_xdg_surface(shell, surface));
  xdg_toplevel_set_fullscreen(listen_to(xdg_surface_get_toplevel(window)), NULL);
  wl_surface_commit(surface);
  while (wl_display_dispatch(display) >= 0) continue;
  perror("lost the compositor");
  return 1;
}
