// RAII wrappers for the epoll, eventfd and timerfd descriptors that RingReader uses. They do not depend on
// Node.
#pragma once
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <system_error>

// Times are on CLOCK_MONOTONIC, the clock of the input events.
using Microseconds = int64_t;
constexpr Microseconds kSecond = 1000000;
constexpr Microseconds kNever = INT64_MAX;

inline Microseconds Now() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * kSecond + now.tv_nsec / 1000;
}

class Descriptor {
 public:
  Descriptor(const Descriptor&) = delete;
  ~Descriptor() { close(fd); }

  const int fd;

 protected:
  // Takes the result of the system call that creates the descriptor. Throws std::system_error if it failed.
  explicit Descriptor(int created_fd) : fd(created_fd) {
    if (fd < 0) throw std::system_error(errno, std::generic_category());
  }
};

struct Epoll : Descriptor {
  Epoll() : Descriptor(epoll_create1(EPOLL_CLOEXEC)) {}

  // Waits for `other` to become readable. On failure, returns false and sets errno.
  bool Add(int other) {
    epoll_event interest{EPOLLIN, {}};
    interest.data.fd = other;
    return epoll_ctl(fd, EPOLL_CTL_ADD, other, &interest) == 0;
  }

  void Remove(int other) { epoll_ctl(fd, EPOLL_CTL_DEL, other, nullptr); }
};

// An eventfd. It is readable from a call to Signal until the next call to Clear.
struct EventFd : Descriptor {
  EventFd() : Descriptor(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {}

  void Signal() { eventfd_write(fd, 1); }

  void Clear() {
    eventfd_t count;
    eventfd_read(fd, &count);
  }
};

// A one-shot timerfd. It is readable from its expiry until it is set to a different time.
class TimerFd : public Descriptor {
 public:
  TimerFd() : Descriptor(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {}

  Microseconds time() const { return time_; }

  // Sets the absolute expiry time, which must be above 0. kNever disarms the timer. If the time is unchanged,
  // no system call is made.
  void Set(Microseconds time) {
    if (time == time_) return;
    time_ = time;
    itimerspec setting{};
    if (time != kNever) setting.it_value = {time / kSecond, time % kSecond * 1000};
    timerfd_settime(fd, TFD_TIMER_ABSTIME, &setting, nullptr);
  }

 private:
  Microseconds time_ = kNever;
};
