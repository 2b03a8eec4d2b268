#include "drain.h"

#include <linux/input.h>
#include <signal.h>
#include <sys/utsname.h>

#include <algorithm>
#include <cstdio>
#include <utility>

static_assert(sizeof(Record) == sizeof(input_event) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "evseat needs a 64-bit little-endian machine");

namespace {

constexpr int kRecordsPerRead = 256;
// A device that never stops talking must not keep the lock.
constexpr int kReadsAtOnce = 16;
// Room for every device of a backend, so that one look finds all input from before it.
constexpr int kMostReady = 1024 + 16;
// The longest that a muted stream goes unread. The kernel keeps 128 records of a mouse, which at 8 kHz and
// three records a frame last over 5 ms.
constexpr Microseconds kGuardTime = 2000;

// Before Linux 5.10 all readers of a device share one wait queue, where an exclusive waiter would take the
// wake-ups of another process. There a frame wakes both the loop and the thread.
uint32_t ExclusiveIfSafe() {
  utsname system;
  std::pair<int, int> version;
  bool known = uname(&system) == 0 && sscanf(system.release, "%d.%d", &version.first, &version.second) == 2;
  return known && version >= std::pair(5, 10) ? uint32_t{EPOLLEXCLUSIVE} : 0;
}

}  // namespace

Drain::Drain(int loop, size_t size, Microseconds batch_interval)
    : loop_(loop), size_(size), batch_interval_(batch_interval), ring_(new Record[size]) {
  all_.Watch(bell_.fd);
  thread_epoll_.Watch(stop_.fd);
  thread_epoll_.Watch(guard_.fd);
  if (!Watch(alarm_.fd)) throw std::system_error(errno, std::generic_category());
  thread_ = std::thread(&Drain::Run, this);
}

Drain::~Drain() {
  stop_.Ring();
  thread_.join();
  // The loop's epoll outlives this, and so may the files, in a session manager's hands.
  for (const auto& [fd, stream] : streams_) RemoveFromEpoll(loop_, fd);
  for (int fd : watched_) RemoveFromEpoll(loop_, fd);
}

bool Drain::Add(int fd, int32_t stream) {
  std::lock_guard lock(mutex_);
  if (streams_.count(fd)) {
    errno = EEXIST;
    return false;
  }
  if (!Listen(fd)) return false;
  streams_[fd] = {stream};
  return true;
}

bool Drain::Watch(int fd) {
  if (!AddToEpoll(all_.fd, fd, fd) || !AddToEpoll(loop_, fd, bell_.fd)) return false;
  watched_.push_back(fd);
  return true;
}

bool Drain::Remove(int fd) {
  std::lock_guard lock(mutex_);
  auto found = streams_.find(fd);
  if (found == streams_.end()) return false;
  bool overflowed = found->second.overflowed;
  Forget(fd);
  return overflowed;
}

void Drain::SetDeadline(Microseconds deadline) {
  std::lock_guard lock(mutex_);
  deadline_ = deadline;
  SetLoopAlarm();
}

void Drain::Wake() {
  std::lock_guard lock(mutex_);
  wake_wanted_ = true;
  RingBell();
}

Drain::Delivery Drain::Take(Record* out, bool forced) {
  // The clock comes first, so that no time-out fires ahead of a frame that came before it.
  Microseconds now = Now();
  std::lock_guard lock(mutex_);
  bool news = ReadReady();
  ReadMuted();
  bool urgent = forced || news || wake_wanted_;
  bool early = now < batch_end_;
  Delivery delivery{urgent || (count_ > 0 ? !early : deadline_ <= now), 0, now, news};
  if (batch_interval_ > 0) UpdateBatch(now);
  if (delivery.due) {
    std::copy_n(ring_.get(), count_, out);
    delivery.records = std::exchange(count_, 0);
    wake_wanted_ = false;
  }
  holding_ = count_ > 0 || muted_count_ > 0;
  SetAlarms(now);
  return delivery;
}

void Drain::Run() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  pthread_setname_np(pthread_self(), "evseat-reader");
  epoll_event ready[kMostReady];
  for (;;) {
    int count = epoll_wait(thread_epoll_.fd, ready, kMostReady, -1);
    if (count < 0 && errno != EINTR) return;
    std::lock_guard lock(mutex_);
    for (int i = 0; i < count; i++) {
      if (ready[i].data.fd == stop_.fd) return;
      StepIn(ready[i].data.fd);
    }
    // While a batch is held, the alarm brings the loop.
    if (count_ > 0 && !holding_) RingBell();
  }
}

void Drain::StepIn(int fd) {
  if (fd != guard_.fd) return Read(fd);
  ReadMuted();
  Microseconds now = Now();
  // A loop that has missed the end of its batch may be gone for long. The thread then waits for frames again.
  if (now >= batch_end_ + kGuardTime / 2) {
    for (auto& [device, stream] : streams_) SetMuted(device, stream, false);
  }
  SetAlarms(now);
}

// Returns whether there is news.
bool Drain::ReadReady() {
  epoll_event ready[kMostReady];
  int count = epoll_wait(all_.fd, ready, kMostReady, 0);
  bool news = false;
  for (int i = 0; i < count; i++) {
    int fd = ready[i].data.fd;
    if (streams_.count(fd)) {
      Read(fd);
    } else if (fd == bell_.fd) {
      bell_.Silence();
      ringing_ = false;
    } else if (fd != alarm_.fd) {
      news = true;
    }
  }
  return news;
}

void Drain::ReadMuted() {
  if (muted_count_ == 0) return;
  for (auto next = streams_.begin(); next != streams_.end();) {
    // Reading may erase the stream, so the iterator moves on first.
    const auto& [fd, stream] = *next++;
    if (stream.muted) Read(fd);
  }
}

void Drain::Read(int fd) {
  auto found = streams_.find(fd);
  if (found == streams_.end()) return;
  Record records[kRecordsPerRead];
  for (int turn = 0; turn < kReadsAtOnce; turn++) {
    ssize_t size = read(fd, records, sizeof records);
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (size <= 0) {
      KeepMark(-found->second.id);
      return Forget(fd);
    }
    Keep(found->second, records, size / sizeof(Record));
    // A short read has emptied the device, which saves asking again.
    if (size < static_cast<ssize_t>(sizeof records)) return;
  }
}

// Once a stream has lost records it stays silent, until it is added again with its state read afresh.
void Drain::Keep(Stream& stream, const Record* records, size_t count) {
  stream.spoke = true;
  for (size_t i = 0; i < count && !stream.overflowed; i++) {
    if (count_ + kRoomForMarks >= size_) {
      stream.overflowed = true;
      return KeepMark(stream.id);
    }
    ring_[count_] = records[i];
    ring_[count_++].stream = stream.id;
  }
}

void Drain::KeepMark(int32_t stream) {
  if (count_ == size_) return;
  Microseconds now = Now();
  ring_[count_++] = {now / kSecond, static_cast<int32_t>(now % kSecond), stream, EV_SYN, SYN_DROPPED, 0};
}

void Drain::Forget(int fd) {
  if (streams_.extract(fd).mapped().muted)
    muted_count_--;
  else
    StopListening(fd);
}

bool Drain::Listen(int fd) {
  static const uint32_t exclusive = ExclusiveIfSafe();
  if (!AddToEpoll(all_.fd, fd, fd)) return false;
  // The kernel offers a wake-up in the order in which these were added.
  if (AddToEpoll(loop_, fd, bell_.fd, exclusive) && AddToEpoll(thread_epoll_.fd, fd, fd, exclusive))
    return true;
  int failure = errno;
  // EEXIST means that the entry in the loop's epoll is somebody else's.
  if (failure != EEXIST) RemoveFromEpoll(loop_, fd);
  RemoveFromEpoll(all_.fd, fd);
  errno = failure;
  return false;
}

void Drain::StopListening(int fd) {
  for (int epoll : {all_.fd, loop_, thread_epoll_.fd}) RemoveFromEpoll(epoll, fd);
}

// A stream that the kernel will not take back stays muted, and is read at each batch as before.
void Drain::SetMuted(int fd, Stream& stream, bool muted) {
  if (muted == stream.muted) return;
  if (muted)
    StopListening(fd);
  else if (!Listen(fd))
    return;
  stream.muted = muted;
  muted_count_ += muted ? 1 : -1;
}

// A stream is muted when it speaks before the batch has ended, and until it has been silent for a whole one.
// So a device that is slower than the interval is never muted, and never delayed.
void Drain::UpdateBatch(Microseconds now) {
  bool ended = now >= batch_end_;
  for (auto& [fd, stream] : streams_) {
    if (ended && !stream.spoke) SetMuted(fd, stream, false);
    if (!ended && stream.spoke) SetMuted(fd, stream, true);
    if (ended) stream.spoke = false;
  }
  if (ended && (count_ > 0 || muted_count_ > 0)) batch_end_ = now + batch_interval_;
}

void Drain::SetAlarms(Microseconds now) {
  SetLoopAlarm();
  guard_.Set(muted_count_ > 0 ? now + kGuardTime : kNever);
}

// A time-out inside a batch waits for its end, and still fires at its place among the frames.
void Drain::SetLoopAlarm() {
  alarm_.Set(holding_ ? batch_end_ : deadline_);
}

void Drain::RingBell() {
  if (!ringing_) bell_.Ring();
  ringing_ = true;
}
