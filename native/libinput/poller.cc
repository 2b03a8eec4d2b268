#include "poller.h"

#include <sys/epoll.h>
#include <sys/eventfd.h>

namespace evseat {

Poller::Poller() : epoll_(epoll_create1(EPOLL_CLOEXEC)), wakeup_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
  Add(wakeup_.fd(), kWakeup);
}

void Poller::Add(int fd, Source source) {
  epoll_event watch{EPOLLIN, {}};
  watch.data.u32 = source;
  epoll_ctl(epoll_.fd(), EPOLL_CTL_ADD, fd, &watch);
}

void Poller::Remove(int fd) { epoll_ctl(epoll_.fd(), EPOLL_CTL_DEL, fd, nullptr); }

uint32_t Poller::Ready() const {
  constexpr int kMaxEvents = 16;
  epoll_event ready[kMaxEvents];
  int count = epoll_wait(epoll_.fd(), ready, kMaxEvents, 0);
  uint32_t sources = 0;
  for (int index = 0; index < count; index++) sources |= ready[index].data.u32;
  return sources;
}

void Poller::ForceReadable(bool on) {
  if (on == forced_readable_) return;
  forced_readable_ = on;
  eventfd_t count = 1;
  if (on) {
    eventfd_write(wakeup_.fd(), count);
  } else {
    eventfd_read(wakeup_.fd(), &count);
  }
}

}  // namespace evseat
