// The epoll descriptor that libinput_get_fd returns. It stays the same when the engine process restarts.
#pragma once
#include <cstdint>

#include "system.h"

namespace evseat {

class Poller {
 public:
  // The reasons for which it can be readable. Each is one bit.
  enum Source : uint32_t { kSocket = 1, kOutput = 2, kTimer = 4, kDevice = 8, kWakeup = 16 };

  Poller();

  bool valid() const { return epoll_.valid() && wakeup_.valid(); }
  int fd() const { return epoll_.fd(); }

  void Add(int fd, Source source);
  void Remove(int fd);

  // Returns the mask of the sources that are readable now.
  uint32_t Ready() const;

  // While this is on, the descriptor is readable, so that the host calls dispatch.
  void ForceReadable(bool on);

 private:
  Descriptor epoll_;
  Descriptor wakeup_;
  bool forced_readable_ = false;
};

}  // namespace evseat
