// Small wrappers round the system's descriptors and clock.
#pragma once
#include <unistd.h>

#include <chrono>
#include <utility>

namespace evseat {

// CLOCK_MONOTONIC, which is the clock of the events.
using Clock = std::chrono::steady_clock;
using Duration = std::chrono::microseconds;
using namespace std::chrono_literals;

inline uint64_t NowInMicroseconds() {
  return std::chrono::duration_cast<Duration>(Clock::now().time_since_epoch()).count();
}

// Owns a descriptor.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor() {
    if (valid()) close(fd_);
  }

  int fd() const { return fd_; }
  bool valid() const { return fd_ >= 0; }

 private:
  int fd_;
};

}  // namespace evseat
