// The driver's main program. It reads a script (see ../script.js) from standard input, runs libinput on it,
// and prints the events. With the arguments "bench SECONDS" it then times the frames.
#define _GNU_SOURCE
#include <libinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "system.h"

#define SETTLE_US 6000000  // longer than libinput's longest timer

void print_event(struct libinput_event* event);

struct step {
  uint64_t time;
  int device, count;
  char verb[16], *arguments;
  struct input_event* events;
};

static struct libinput* context;
static struct libinput_device* added[MAX_DEVICES];
static struct libinput_tablet_tool* last_tool[MAX_DEVICES];
static bool silent;

static int open_restricted(const char* path, int flags, void* data) {
  return open_device(path);
}
static void close_restricted(int fd, void* data) {
  close(fd);
}

static void dispatch(void) {
  libinput_dispatch(context);
  for (struct libinput_event* event; (event = libinput_get_event(context)); libinput_event_destroy(event)) {
    if (silent) continue;
    struct libinput_device* device = libinput_event_get_device(event);
    int n = atoi(libinput_device_get_sysname(device) + strlen("event")),
        type = libinput_event_get_type(event);
    if (type == LIBINPUT_EVENT_DEVICE_ADDED || type == LIBINPUT_EVENT_DEVICE_REMOVED)
      added[n] = type == LIBINPUT_EVENT_DEVICE_ADDED ? device : NULL;
    if (type == LIBINPUT_EVENT_TABLET_TOOL_PROXIMITY)
      last_tool[n] = libinput_tablet_tool_ref(
          libinput_event_tablet_tool_get_tool(libinput_event_get_tablet_tool_event(event)));
    print_event(event);
  }
}

// Moves the clock to `time`, stopping at each timer's deadline on the way.
static void advance(uint64_t time) {
  for (uint64_t deadline; (deadline = next_deadline()) <= time; dispatch())
    if (deadline > now_us) now_us = deadline;
  now_us = time;
}

// For each function, `v` holds its type, its step, the number of points, and the points.
static void set_custom_acceleration(struct libinput_device* d, double* v, int count) {
  struct libinput_config_accel* accel = libinput_config_accel_create(LIBINPUT_CONFIG_ACCEL_PROFILE_CUSTOM);
  for (double* end = v + count; v < end; v += 3 + (int)v[2])
    libinput_config_accel_set_points(accel, v[0], v[1], v[2], v + 3);
  libinput_device_config_accel_apply(d, accel);
  libinput_config_accel_destroy(accel);
}

// Sets one option. `arguments` is its name followed by numbers. A refused option is ignored.
static void configure(struct libinput_device* d, struct libinput_tablet_tool* tool, char* arguments) {
  double v[256];
  int count = 0;
  char* option = strsep(&arguments, " ");
  while (arguments && count < 256) v[count++] = atof(strsep(&arguments, " "));

#define IS(name) (strcmp(option, name) == 0)
#define OPTION(name, setter) \
  if (IS(name)) libinput_device_config_##setter(d, v[0])
  OPTION("sendEvents", send_events_set_mode);
  OPTION("accelSpeed", accel_set_speed);
  OPTION("accelProfile", accel_set_profile);
  OPTION("tap", tap_set_enabled);
  OPTION("tapButtonMap", tap_set_button_map);
  OPTION("tapDrag", tap_set_drag_enabled);
  OPTION("tapDragLock", tap_set_drag_lock_enabled);
  OPTION("multiFingerDrag", 3fg_drag_set_enabled);
  OPTION("clickMethod", click_set_method);
  OPTION("clickfingerButtonMap", click_set_clickfinger_button_map);
  OPTION("scrollMethod", scroll_set_method);
  OPTION("scrollButton", scroll_set_button);
  OPTION("scrollButtonLock", scroll_set_button_lock);
  OPTION("naturalScroll", scroll_set_natural_scroll_enabled);
  OPTION("leftHanded", left_handed_set);
  OPTION("middleEmulation", middle_emulation_set_enabled);
  OPTION("disableWhileTyping", dwt_set_enabled);
  OPTION("disableWhileTypingTimeout", dwt_set_timeout);
  OPTION("disableWhileTrackpointing", dwtp_set_enabled);
  OPTION("disableWhileTrackpointingTimeout", dwtp_set_timeout);
  OPTION("rotation", rotation_set_angle);
  if (IS("calibrationMatrix"))
    libinput_device_config_calibration_set_matrix(d, (float[]){v[0], v[1], v[2], v[3], v[4], v[5]});
  if (IS("area"))
    libinput_device_config_area_set_rectangle(
        d, &(struct libinput_config_area_rectangle){v[0], v[1], v[2], v[3]});
  if (IS("accelCustom")) set_custom_acceleration(d, v, count);
  if (tool && IS("pressureRange")) libinput_tablet_tool_config_pressure_range_set(tool, v[0], v[1]);
  if (tool && IS("eraserButtonMode")) libinput_tablet_tool_config_eraser_button_set_mode(tool, v[0]);
  if (tool && IS("eraserButton")) libinput_tablet_tool_config_eraser_button_set_button(tool, v[0]);
}

static void run(struct step* step, uint64_t start) {
  struct libinput_device* device = added[step->device];
  advance(start + step->time);
  if (step->events)
    deliver(devices[step->device], step->events, step->count);
  else if (strcmp(step->verb, "add") == 0)
    libinput_path_add_device(context, devices[step->device]->devnode);
  else if (strcmp(step->verb, "suspend") == 0)
    libinput_suspend(context);
  else if (strcmp(step->verb, "resume") == 0)
    libinput_resume(context);
  else if (device && strcmp(step->verb, "remove") == 0)
    libinput_path_remove_device(device);
  else if (device && strcmp(step->verb, "move") == 0)
    libinput_device_set_seat_logical_name(device, step->arguments);
  else if (device && strcmp(step->verb, "set") == 0)
    configure(device, last_tool[step->device], step->arguments);
  dispatch();
}

static struct step parse_step(char* line) {
  struct step step = {0};
  int rest = 0;
  if (sscanf(line, "%15s %lu %d %n", step.verb, &step.time, &step.device, &rest) != 3) {
    fprintf(stderr, "bad script line: %s\n", line);
    exit(2);
  }
  step.arguments = strdup(line + rest);
  if (strcmp(step.verb, "frame") == 0) {
    struct input_event* e = step.events = calloc(strlen(line) / 6 + 1, sizeof *e);
    for (line += rest; sscanf(line, "%hu %hu %d%n", &e->type, &e->code, &e->value, &rest) == 3;
         line += rest) {
      e++;
      step.count++;
    }
  }
  return step;
}

static double real_seconds(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC_RAW, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

// Times libevdev's read from memory, libinput's processing, and fetching and freeing each event. The figure
// includes no real system call.
static void bench(struct step* steps, int count, double seconds) {
  long frames = 0;
  double start = real_seconds();
  do {
    uint64_t base = now_us + 1000000;
    for (struct step* step = steps; step < steps + count; step++) {
      if (!step->events) continue;
      run(step, base);
      frames++;
    }
  } while (real_seconds() - start < seconds);
  printf("{\"frames\":%ld,\"nsPerFrame\":%.0f}\n", frames, (real_seconds() - start) * 1e9 / frames);
}

int main(int argc, char** argv) {
  static const struct libinput_interface interface = {open_restricted, close_restricted};
  struct step* steps = NULL;
  int count = 0;
  char* line = NULL;

  for (size_t size; getline(&line, &size, stdin) > 0;) {
    if (parse_description(line)) continue;
    steps = realloc(steps, ++count * sizeof *steps);
    steps[count - 1] = parse_step(line);
  }
  context = libinput_path_create_context(&interface, NULL);
  if (getenv("REFERENCE_DEBUG")) libinput_log_set_priority(context, LIBINPUT_LOG_PRIORITY_DEBUG);
  for (int i = 0; i < count; i++) run(&steps[i], BOOT_OFFSET_US);
  advance(now_us + SETTLE_US);
  if (argc == 3 && strcmp(argv[1], "bench") == 0) {
    silent = true;
    libinput_log_set_handler(context, NULL);
    bench(steps, count, atof(argv[2]));
  }
}
