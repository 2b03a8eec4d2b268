#include "drain.h"

#include <linux/input.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <system_error>

static_assert(sizeof(Record) == sizeof(input_event) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "evseat needs a 64-bit little-endian machine");

// Beyond the capacity, so that each stream can still say that it has overflowed and that it has ended.
constexpr size_t kRoomForMarks = 4096;
constexpr int kBatch = 256;
// A device that never stops talking must not keep the lock.
constexpr int kBatchesAtOnce = 16;

Drain::Drain(int ready, size_t capacity)
    : ready_(ready), capacity_(capacity), ring_(capacity + kRoomForMarks) {
  epoll_ = epoll_create1(EPOLL_CLOEXEC);
  stop_ = eventfd(0, EFD_CLOEXEC);
  epoll_event watch{EPOLLIN, {}};
  watch.data.fd = stop_;
  try {
    if (epoll_ < 0 || stop_ < 0 || epoll_ctl(epoll_, EPOLL_CTL_ADD, stop_, &watch) < 0)
      throw std::system_error(errno, std::generic_category());
    thread_ = std::thread(&Drain::Run, this);
  } catch (...) {
    close(epoll_);
    close(stop_);
    throw;
  }
}

Drain::~Drain() {
  eventfd_write(stop_, 1);
  thread_.join();
  close(epoll_);
  close(stop_);
}

bool Drain::Add(int fd, int32_t stream) {
  std::lock_guard lock(mutex_);
  epoll_event watch{EPOLLIN, {}};
  watch.data.fd = fd;
  if (epoll_ctl(epoll_, EPOLL_CTL_ADD, fd, &watch) < 0) return false;
  streams_[fd] = {stream, false};
  return true;
}

bool Drain::Remove(int fd) {
  std::lock_guard lock(mutex_);
  auto stream = streams_.extract(fd);
  if (stream) epoll_ctl(epoll_, EPOLL_CTL_DEL, fd, nullptr);
  return stream && stream.mapped().overflowed;
}

size_t Drain::Take(void* out, size_t room) {
  std::lock_guard lock(mutex_);
  ReadReady();
  size_t taken = std::min(count_, room);
  if (taken > 0) {
    size_t before_wrap = std::min(taken, ring_.size() - first_);
    std::memcpy(out, &ring_[first_], before_wrap * sizeof(Record));
    std::memcpy(static_cast<char*>(out) + before_wrap * sizeof(Record), ring_.data(),
                (taken - before_wrap) * sizeof(Record));
  }
  count_ -= taken;
  // Starting over when empty keeps a reader that is on time within a few cache lines.
  first_ = count_ == 0 ? 0 : (first_ + taken) % ring_.size();
  signalled_ = false;
  Signal();
  return taken;
}

void Drain::Run() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  pthread_setname_np(pthread_self(), "evseat-reader");
  epoll_event ready[kBatch];
  for (;;) {
    int count = epoll_wait(epoll_, ready, kBatch, -1);
    if (count < 0 && errno != EINTR) return;
    std::lock_guard lock(mutex_);
    for (int i = 0; i < count; i++) {
      if (ready[i].data.fd == stop_) return;
      Read(ready[i].data.fd);
    }
    Signal();
  }
}

void Drain::ReadReady() {
  epoll_event ready[kBatch];
  for (int i = 0, count = epoll_wait(epoll_, ready, kBatch, 0); i < count; i++) Read(ready[i].data.fd);
}

void Drain::Read(int fd) {
  auto found = streams_.find(fd);
  if (found == streams_.end()) return;
  Stream& stream = found->second;
  Record batch[kBatch];
  ssize_t size = sizeof batch;
  for (int turn = 0; turn < kBatchesAtOnce && size == sizeof batch; turn++) {
    size = read(fd, batch, sizeof batch);
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (size <= 0) {
      PushMark(-stream.id);
      epoll_ctl(epoll_, EPOLL_CTL_DEL, fd, nullptr);
      streams_.erase(found);
      return;
    }
    size_t count = size / sizeof(Record);
    if (!stream.overflowed && count_ + count > capacity_) {
      stream.overflowed = true;
      PushMark(stream.id);
    }
    for (size_t i = 0; i < count && !stream.overflowed; i++) {
      batch[i].stream = stream.id;
      Push(batch[i]);
    }
  }
}

void Drain::Push(const Record& record) {
  if (count_ < ring_.size()) ring_[(first_ + count_++) % ring_.size()] = record;
}

void Drain::PushMark(int32_t stream) {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  Push({now.tv_sec, static_cast<int32_t>(now.tv_nsec / 1000), stream, EV_SYN, SYN_DROPPED, 0});
}

void Drain::Signal() {
  if (count_ == 0 || signalled_) return;
  signalled_ = true;
  eventfd_write(ready_, 1);
}
