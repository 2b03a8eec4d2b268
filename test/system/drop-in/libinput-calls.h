// The few functions that these programs call, so that they need no development package.
#pragma once
#include <fcntl.h>
#include <unistd.h>

struct hooks {
  int (*open_restricted)(const char* path, int flags, void* data);
  void (*close_restricted)(int fd, void* data);
};

static int open_plainly(const char* path, int flags, void* data) {
  return open(path, flags);
}

static void close_plainly(int fd, void* data) {
  close(fd);
}

static const struct hooks plain_hooks = {open_plainly, close_plainly};

void* udev_new(void);
void* udev_unref(void* udev);
void* udev_device_unref(void* device);

void* libinput_udev_create_context(const struct hooks* hooks, void* data, void* udev);
int libinput_udev_assign_seat(void* context, const char* seat);
void* libinput_unref(void* context);
int libinput_get_fd(void* context);
int libinput_dispatch(void* context);
void libinput_suspend(void* context);
int libinput_resume(void* context);
void libinput_log_set_priority(void* context, int priority);
void libinput_log_set_handler(void* context, void* handler);
void* libinput_get_event(void* context);
int libinput_event_get_type(void* event);
void* libinput_event_get_device(void* event);
void libinput_event_destroy(void* event);
void* libinput_device_ref(void* device);
void* libinput_device_unref(void* device);
const char* libinput_device_get_name(void* device);
void* libinput_device_get_udev_device(void* device);
void libinput_device_set_user_data(void* device, void* data);
void libinput_device_led_update(void* device, int leds);
int libinput_device_config_accel_set_speed(void* device, double speed);
double libinput_device_config_accel_get_speed(void* device);
