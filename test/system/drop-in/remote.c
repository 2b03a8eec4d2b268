// A libinput host that calls whatever function it is told to, so that tests can be written in JavaScript.
//
// A request is a line on stdin: the kind of result, the function's name, and its arguments. An argument is i
// and an integer, d and a double, or b and the hex bytes of a buffer. The answer, on stdout, is a line for
// each hook or log line, starting with #, and then the result and the buffers.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { kMaxArguments = 6 };

static void (*call_in_hook)(void*);
static void* argument_in_hook;
static int waits;
static pid_t continued_in_wait;
static char last_format[256];

static void print_hex(const void* bytes, size_t size) {
  for (size_t at = 0; at < size; at++) printf("%02x", ((const unsigned char*)bytes)[at]);
}

static int open_restricted(const char* path, int flags, void* data) {
  printf("#open %s %#x %ld\n", path, flags, (long)data);
  void (*call)(void*) = call_in_hook;
  call_in_hook = NULL;
  if (call) call(argument_in_hook);
  // Hosts do not always pass O_CLOEXEC on.
  int fd = open(path, flags & ~O_CLOEXEC);
  return fd < 0 ? -errno : fd;
}

static void close_restricted(int fd, void* data) {
  printf("#close %d %ld\n", close(fd), (long)data);
}

static void log_line(void* context, int priority, const char* format, va_list arguments) {
  char text[512];
  snprintf(last_format, sizeof last_format, "%s", format);
  vsnprintf(text, sizeof text, format, arguments);
  text[strcspn(text, "\n")] = 0;
  printf("#log %d %s\n", priority, text);
}

static int poll_for(struct pollfd* files, nfds_t count, int milliseconds) {
  return ppoll(files, count, &(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}

// Replaces the C library's function, to see when libinput waits.
int poll(struct pollfd* files, nfds_t count, int milliseconds) {
  if (milliseconds != 0) {
    waits++;
    if (continued_in_wait) kill(continued_in_wait, SIGCONT);
    continued_in_wait = 0;
  }
  return milliseconds < 0 ? ppoll(files, count, NULL, NULL) : poll_for(files, count, milliseconds);
}

// These are for the tests to call.

const void* remote_hooks(void) {
  static const void* hooks[] = {open_restricted, close_restricted};
  return hooks;
}

void* remote_log_handler(void) {
  return log_line;
}

int remote_readable(int fd, int milliseconds) {
  return poll_for(&(struct pollfd){fd, POLLIN, 0}, 1, milliseconds);
}

const char* remote_last_log_format(void) {
  return last_format;
}

int remote_waits(void) {
  return waits;
}

void remote_continue_in_next_wait(pid_t stopped) {
  continued_in_wait = stopped;
}

void remote_call_in_next_hook(const char* function, void* argument) {
  call_in_hook = dlsym(RTLD_DEFAULT, function);
  argument_in_hook = argument;
}

// Integers and doubles are passed in separate registers, so one signature works for all functions.
#define CALL(Result)                                                                                      \
  ((Result(*)(long, long, long, long, long, long, double, double))function)(n[0], n[1], n[2], n[3], n[4], \
                                                                            n[5], d[0], d[1])

struct area {
  double corners[4];
};

static void print_result(char kind, void* function, const long* n, const double* d) {
  if (kind == 'i') {
    int result = CALL(int);
    printf("%d", result);
  } else if (kind == 'l') {
    long result = CALL(long);
    printf("%ld", result);
  } else if (kind == 'd') {
    double result = CALL(double);
    print_hex(&result, sizeof result);
  } else if (kind == 'a') {
    struct area result = CALL(struct area);
    print_hex(&result, sizeof result);
  } else {
    const char* result = CALL(const char*);
    printf(result ? "" : "null");
    if (result) print_hex(result, strlen(result));
  }
}

static void serve(char* request) {
  char kind = *strtok(request, " \n");
  void* function = dlsym(RTLD_DEFAULT, strtok(NULL, " \n"));
  if (!function) abort();
  long n[kMaxArguments] = {0};
  size_t sizes[kMaxArguments] = {0};
  double d[2] = {0};
  int integers = 0, doubles = 0;
  for (char* word = strtok(NULL, " \n"); word; word = strtok(NULL, " \n")) {
    if (*word == 'd') d[doubles++] = atof(word + 1);
    if (*word == 'i') n[integers++] = atol(word + 1);
    if (*word != 'b') continue;
    sizes[integers] = strlen(word) / 2;
    unsigned char* bytes = malloc(sizes[integers]);
    for (size_t at = 0; at < sizes[integers]; at++) sscanf(word + 1 + 2 * at, "%2hhx", &bytes[at]);
    n[integers++] = (long)bytes;
  }
  print_result(kind, function, n, d);
  for (int index = 0; index < integers; index++) {
    if (sizes[index] == 0) continue;
    fputc(' ', stdout);
    print_hex((void*)n[index], sizes[index]);
    free((void*)n[index]);
  }
  fputc('\n', stdout);
  fflush(stdout);
}

int main(void) {
  char* line = NULL;
  for (size_t room; getline(&line, &room, stdin) > 0;) serve(line);
  free(line);
}
