// Small wrappers for file descriptors, signal masks and the clock.
#pragma once
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

namespace evseat {

// CLOCK_MONOTONIC, which is the clock of the events.
using Clock = std::chrono::steady_clock;
using Duration = std::chrono::microseconds;
using namespace std::chrono_literals;

inline uint64_t NowInMicroseconds() {
  return std::chrono::duration_cast<Duration>(Clock::now().time_since_epoch()).count();
}

// Returns a null-terminated array of the strings, as execve takes it.
inline std::vector<char*> PointersTo(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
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
    // The caller may be about to report why another descriptor could not be opened.
    int error = errno;
    if (valid()) close(fd_);
    errno = error;
  }

  int fd() const { return fd_; }
  bool valid() const { return fd_ >= 0; }

 private:
  int fd_;
};

// Never blocks, even if the path is a named pipe.
inline Descriptor OpenForReading(const std::string& path) {
  return Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
}

// Returns an empty string if the file cannot be read.
inline std::string ReadWholeFile(const std::string& path) {
  Descriptor file = OpenForReading(path);
  std::string content;
  char piece[16 * 1024];
  for (ssize_t size; (size = read(file.fd(), piece, sizeof piece)) > 0;) content.append(piece, size);
  return content;
}

// A close-on-exec copy, with a number of at least `lowest`.
inline Descriptor Duplicate(int fd, int lowest) { return Descriptor(fcntl(fd, F_DUPFD_CLOEXEC, lowest)); }

// Blocks all signals on this thread while it exists.
class AllSignalsBlocked {
 public:
  AllSignalsBlocked() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before_);
  }
  ~AllSignalsBlocked() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_;
};

}  // namespace evseat
