// A simulated Linux system for libinput: evdev nodes, udev, and a clock that the driver sets.
#pragma once

#include <linux/input.h>
#include <stdbool.h>
#include <stdint.h>

#define MAX_DEVICES 256
#define MAX_SLOTS 256
#define FIRST_MT_AXIS ABS_MT_TOUCH_MAJOR
#define LAST_MT_AXIS ABS_MT_TOOL_Y
#define BOOT_OFFSET_US 1000000000ULL  // libinput treats time zero as "unset"

struct udev_device {
  char name[256], sysname[16], devnode[32], syspath[96];
  struct input_id id;
  uint8_t codes[EV_CNT][KEY_CNT / 8];  // row 0 holds the event types, as in EVIOCGBIT
  uint8_t state[EV_CNT][KEY_CNT / 8];  // keys, switches and LEDs that are on
  uint8_t props[INPUT_PROP_CNT / 8];
  struct input_absinfo abs[ABS_CNT];
  int slots[MAX_SLOTS][ABS_CNT];
  char* udev[64];  // KEY=VALUE
  int udev_count;
};

extern struct udev_device* devices[MAX_DEVICES];
extern uint64_t now_us;

static inline bool has_bit(const uint8_t* bits, unsigned n) {
  return bits[n / 8] >> n % 8 & 1;
}

static inline void put_bit(uint8_t* bits, unsigned n, bool on) {
  bits[n / 8] = (bits[n / 8] & ~(1 << n % 8)) | on << n % 8;
}

// Applies one line of a device description. Returns false if the line is something else.
bool parse_description(char* line);
// Returns the simulated device with this node path, or NULL.
struct udev_device* device_at(const char* path);
// Returns a new file descriptor for the device, or a negative errno.
int open_device(const char* path);
// Updates the kernel's state and queues the events for every reader.
void deliver(struct udev_device* device, const struct input_event* events, int count);
// Returns the deadline of the earliest armed timer, or UINT64_MAX.
uint64_t next_deadline(void);
