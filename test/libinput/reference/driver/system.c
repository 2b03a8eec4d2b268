// Implements the simulated system by overriding the libc and libudev functions that libinput and libevdev
// call. Calls on real file descriptors go to the kernel.
#define _GNU_SOURCE
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/timerfd.h>
#include <unistd.h>

#define MAX_FDS 1024
#define QUEUE_SIZE 65536
#define INPUT_MAJOR 13

// What each file descriptor stands for. A simulated one is really open on /dev/null.
static struct file {
  enum { REAL, EVDEV, TIMER, EPOLL } kind;
  struct udev_device* device;
  struct input_event* queue;
  unsigned head, tail;
  uint64_t deadline;
  int watcher;  // the epoll descriptor that watches this one, or 0
  epoll_data_t watch_data;
} files[MAX_FDS];
static int fd_limit;

struct udev_device* devices[MAX_DEVICES];
// Stands for both the udev context and the DMI device, which has no properties.
static struct udev_device dmi;
uint64_t now_us = BOOT_OFFSET_US;

static int kind_of(int fd) {
  return fd >= 0 && fd < fd_limit ? files[fd].kind : REAL;
}

static int new_file(int kind) {
  int fd = open("/dev/null", O_RDWR | O_NONBLOCK);
  files[fd] = (struct file){.kind = kind, .deadline = UINT64_MAX};
  if (fd >= fd_limit) fd_limit = fd + 1;
  return fd;
}

// Device descriptions

static void add_property(struct udev_device* d, const char* format, ...) {
  va_list args;
  va_start(args, format);
  if (d->udev_count == 64 || vasprintf(&d->udev[d->udev_count++], format, args) < 0) abort();
  va_end(args);
}

static void new_device(int n, struct input_id id, const char* name) {
  struct udev_device* d = devices[n] = calloc(1, sizeof *d);
  d->id = id;
  snprintf(d->name, sizeof d->name, "%s", name);
  sprintf(d->sysname, "event%d", n);
  sprintf(d->devnode, "/dev/input/event%d", n);
  sprintf(d->syspath, "/sys/devices/platform/input/input%d/event%d", n, n);
  add_property(d, "NAME=\"%s\"", name);
  add_property(d, "PRODUCT=%x/%x/%x/%x", id.bustype, id.vendor, id.product, id.version);
  put_bit(d->codes[0], EV_SYN, true);
  for (int slot = 0; slot < MAX_SLOTS; slot++) d->slots[slot][ABS_MT_TRACKING_ID] = -1;
}

bool parse_description(char* line) {
  int n, type, code, rest;
  struct input_id id;
  struct input_absinfo a;

  line[strcspn(line, "\n")] = '\0';
  if (sscanf(line, "device %d %hu %hu %hu %hu %n", &n, &id.bustype, &id.vendor, &id.product, &id.version,
             &rest) == 5) {
    new_device(n, id, line + rest);
  } else if (sscanf(line, "code %d %d %d", &n, &type, &code) == 3) {
    put_bit(devices[n]->codes[0], type, true);
    if (type != EV_SYN) put_bit(devices[n]->codes[type], code, true);
  } else if (sscanf(line, "abs %d %d %d %d %d %d %d", &n, &code, &a.minimum, &a.maximum, &a.fuzz, &a.flat,
                    &a.resolution) == 7) {
    a.value = a.minimum > 0 ? a.minimum : a.maximum < 0 ? a.maximum : 0;
    devices[n]->abs[code] = a;
  } else if (sscanf(line, "prop %d %d", &n, &code) == 2) {
    put_bit(devices[n]->props, code, true);
  } else if (sscanf(line, "udev %d %n", &n, &rest) == 1) {
    add_property(devices[n], "%s", line + rest);
  } else {
    return false;
  }
  return true;
}

struct udev_device* device_at(const char* path) {
  unsigned n;
  return sscanf(path, "/dev/input/event%u", &n) == 1 && n < MAX_DEVICES ? devices[n] : NULL;
}

// evdev

int open_device(const char* path) {
  if (!device_at(path)) return -ENOENT;
  int fd = new_file(EVDEV);
  files[fd].device = device_at(path);
  files[fd].queue = malloc(QUEUE_SIZE * sizeof(struct input_event));
  return fd;
}

static void update_state(struct udev_device* d, const struct input_event* e) {
  if (e->type == EV_KEY || e->type == EV_SW || e->type == EV_LED) {
    put_bit(d->state[e->type], e->code, e->value != 0);
  } else if (e->type == EV_ABS && e->code >= FIRST_MT_AXIS && e->code <= LAST_MT_AXIS &&
             has_bit(d->codes[EV_ABS], ABS_MT_SLOT)) {
    d->slots[(unsigned)d->abs[ABS_MT_SLOT].value % MAX_SLOTS][e->code] = e->value;
  } else if (e->type == EV_ABS) {
    d->abs[e->code].value = e->value;
  }
}

void deliver(struct udev_device* d, const struct input_event* events, int count) {
  for (int i = 0; i < count; i++) update_state(d, &events[i]);
  for (struct file* f = files; f < files + fd_limit; f++) {
    for (int i = 0; f->device == d && i < count; i++) {
      struct input_event* e = &f->queue[f->tail++ % QUEUE_SIZE];
      *e = events[i];
      e->input_event_sec = now_us / 1000000;
      e->input_event_usec = now_us % 1000000;
    }
  }
}

// Fills the caller's buffer as the kernel does, and returns the number of bytes copied.
static int copy_out(void* out, size_t capacity, const void* value, size_t size) {
  memset(out, 0, capacity);
  memcpy(out, value, size < capacity ? size : capacity);
  return size < capacity ? size : capacity;
}

int ioctl(int fd, unsigned long request, ...) {
  va_list args;
  va_start(args, request);
  void* out = va_arg(args, void*);
  va_end(args);
  if (kind_of(fd) != EVDEV) return syscall(SYS_ioctl, fd, request, out);

  struct udev_device* d = files[fd].device;
  unsigned nr = _IOC_NR(request), capacity = _IOC_SIZE(request);
  if (nr >= _IOC_NR(EVIOCGBIT(0, 0)) && nr <= _IOC_NR(EVIOCGBIT(EV_MAX, 0)))
    return copy_out(out, capacity, d->codes[nr & EV_MAX], KEY_CNT / 8);
  if (nr >= _IOC_NR(EVIOCGABS(0)) && nr <= _IOC_NR(EVIOCGABS(ABS_MAX))) {
    copy_out(out, capacity, &d->abs[nr & ABS_MAX], capacity);
    return 0;
  }
  switch (nr) {
    case _IOC_NR(EVIOCGVERSION):
      copy_out(out, capacity, &(int){EV_VERSION}, sizeof(int));
      return 0;
    case _IOC_NR(EVIOCGID):
      copy_out(out, capacity, &d->id, sizeof d->id);
      return 0;
    case _IOC_NR(EVIOCGREP):
      copy_out(out, capacity, (int[]){250, 33}, 2 * sizeof(int));
      return 0;
    case _IOC_NR(EVIOCGNAME(0)):
      return copy_out(out, capacity, d->name, strlen(d->name) + 1);
    case _IOC_NR(EVIOCGPROP(0)):
      return copy_out(out, capacity, d->props, sizeof d->props);
    case _IOC_NR(EVIOCGKEY(0)):
      return copy_out(out, capacity, d->state[EV_KEY], KEY_CNT / 8);
    case _IOC_NR(EVIOCGLED(0)):
      return copy_out(out, capacity, d->state[EV_LED], KEY_CNT / 8);
    case _IOC_NR(EVIOCGSW(0)):
      return copy_out(out, capacity, d->state[EV_SW], KEY_CNT / 8);
    case _IOC_NR(EVIOCGRAB):
    case _IOC_NR(EVIOCSCLOCKID):
      return 0;
    case _IOC_NR(EVIOCGMTSLOTS(0)):
      for (unsigned slot = 0, *values = out; slot + 1 < capacity / sizeof(int) && slot < MAX_SLOTS; slot++)
        values[slot + 1] = d->slots[slot][values[0]];
      return 0;
  }
  errno = ENOENT;  // also the kernel's answer for a missing phys or uniq
  return -1;
}

ssize_t read(int fd, void* out, size_t capacity) {
  if (kind_of(fd) == REAL) return syscall(SYS_read, fd, out, capacity);
  struct file* f = &files[fd];
  size_t count = 0;
  while (f->head != f->tail && count < capacity / sizeof(struct input_event))
    ((struct input_event*)out)[count++] = f->queue[f->head++ % QUEUE_SIZE];
  if (count) return count * sizeof(struct input_event);
  if (f->deadline <= now_us) {
    f->deadline = UINT64_MAX;
    return copy_out(out, capacity, &(uint64_t){1}, sizeof(uint64_t));
  }
  errno = EAGAIN;
  return -1;
}

int close(int fd) {
  if (kind_of(fd) != REAL) {
    free(files[fd].queue);
    files[fd] = (struct file){.kind = REAL};
  }
  return syscall(SYS_close, fd);
}

static int stat_device(struct udev_device* d, struct stat64* st) {
  *st = (struct stat64){.st_mode = S_IFCHR, .st_rdev = makedev(INPUT_MAJOR, atoi(d->sysname + 5))};
  return 0;
}

int stat64(const char* path, struct stat64* st) {
  return device_at(path) ? stat_device(device_at(path), st) : syscall(SYS_newfstatat, AT_FDCWD, path, st, 0);
}

int fstat64(int fd, struct stat64* st) {
  return kind_of(fd) == EVDEV ? stat_device(files[fd].device, st) : syscall(SYS_fstat, fd, st);
}

// Clock, timers and epoll

int clock_gettime(clockid_t clock, struct timespec* time) {
  if (clock != CLOCK_MONOTONIC) return syscall(SYS_clock_gettime, clock, time);
  *time = (struct timespec){now_us / 1000000, now_us % 1000000 * 1000};
  return 0;
}

int timerfd_create(clockid_t clock, int flags) {
  return new_file(TIMER);
}

int timerfd_settime(int fd, int flags, const struct itimerspec* value, struct itimerspec* old) {
  uint64_t deadline = value->it_value.tv_sec * 1000000ULL + value->it_value.tv_nsec / 1000;
  files[fd].deadline = deadline ? deadline : UINT64_MAX;
  return 0;
}

uint64_t next_deadline(void) {
  uint64_t earliest = UINT64_MAX;
  for (struct file* f = files; f < files + fd_limit; f++)
    if (f->kind == TIMER && f->deadline < earliest) earliest = f->deadline;
  return earliest;
}

int epoll_create1(int flags) {
  return new_file(EPOLL);
}

int epoll_ctl(int epoll, int op, int fd, struct epoll_event* event) {
  files[fd].watcher = op == EPOLL_CTL_DEL ? 0 : epoll;
  if (event) files[fd].watch_data = event->data;
  return 0;
}

int epoll_wait(int epoll, struct epoll_event* events, int capacity, int timeout) {
  int count = 0;
  for (struct file* f = files; f < files + fd_limit && count < capacity; f++)
    if (f->watcher == epoll && (f->head != f->tail || f->deadline <= now_us))
      events[count++] = (struct epoll_event){EPOLLIN, f->watch_data};
  return count;
}

// udev. Each device is its own udev_device, has no parent, and lives until the process exits.

void* udev_new(void) {
  return &dmi;
}
void* udev_ref(void* udev) {
  return udev;
}
void* udev_unref(void* udev) {
  return NULL;
}
void* udev_device_get_udev(void* d) {
  return &dmi;
}
void* udev_device_ref(void* d) {
  return d;
}
void* udev_device_unref(void* d) {
  return NULL;
}
void* udev_device_get_parent(void* d) {
  return NULL;
}
void* udev_device_get_parent_with_subsystem_devtype(void* d, const char* subsystem, const char* type) {
  return d;
}
int udev_device_get_is_initialized(void* d) {
  return 1;
}
const char* udev_device_get_devnode(struct udev_device* d) {
  return d->devnode;
}
const char* udev_device_get_sysname(struct udev_device* d) {
  return d->sysname;
}
const char* udev_device_get_syspath(struct udev_device* d) {
  return d->syspath;
}
void* udev_device_new_from_devnum(void* udev, char type, dev_t number) {
  return devices[minor(number)];
}
void* udev_device_new_from_syspath(void* udev, const char* path) {
  return strstr(path, "/dmi/") ? &dmi : NULL;
}

const char* udev_device_get_property_value(struct udev_device* d, const char* key) {
  size_t length = strlen(key);
  for (int i = d ? d->udev_count : 0; i-- > 0;)
    if (strncmp(d->udev[i], key, length) == 0 && d->udev[i][length] == '=')
      return d->udev[i][length + 1] ? d->udev[i] + length + 1 : NULL;
  return NULL;
}
