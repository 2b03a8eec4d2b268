// Owners of the kernel objects that the reader is made of. They know nothing of Node.
#pragma once
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <system_error>

// On CLOCK_MONOTONIC, as the events' times are.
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
  // Takes the result of the call that makes it. Throws std::system_error.
  explicit Descriptor(int made) : fd(made) {
    if (fd < 0) throw std::system_error(errno, std::generic_category());
  }
};

struct Epoll : Descriptor {
  Epoll() : Descriptor(epoll_create1(EPOLL_CLOEXEC)) {}

  // Sets errno when it fails.
  bool Add(int other) {
    epoll_event interest{EPOLLIN, {}};
    interest.data.fd = other;
    return epoll_ctl(fd, EPOLL_CTL_ADD, other, &interest) == 0;
  }

  void Remove(int other) { epoll_ctl(fd, EPOLL_CTL_DEL, other, nullptr); }
};

// Readable from when it is rung until it is silenced.
struct Bell : Descriptor {
  Bell() : Descriptor(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {}

  void Ring() { eventfd_write(fd, 1); }

  void Silence() {
    eventfd_t rings;
    eventfd_read(fd, &rings);
  }
};

// Readable from its time until it is set to another one.
class Alarm : public Descriptor {
 public:
  Alarm() : Descriptor(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {}

  Microseconds time() const { return time_; }

  // Costs no system call if the time is the same. It must be above 0.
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
