// The one descriptor that the host polls. It stays the same while engines come and go.
#pragma once
#include <cstdint>

#include "system.h"

namespace evseat {

class Poller {
 public:
  // Why it may be readable. Each is one bit.
  enum Source : uint32_t { kSocket = 1, kOutput = 2, kTimer = 4, kDevice = 8, kReminder = 16 };

  Poller();

  bool valid() const { return epoll_.valid() && reminder_.valid(); }
  int fd() const { return epoll_.fd(); }

  void Add(int fd, Source source);
  void Remove(int fd);

  // The mask of the sources that are readable now.
  uint32_t Ready() const;

  // While this is on, the descriptor is readable, so that the host calls dispatch.
  void Remind(bool on);

 private:
  Descriptor epoll_;
  Descriptor reminder_;
  bool reminding_ = false;
};

}  // namespace evseat
