#include "drain.h"

#include <linux/input.h>
#include <signal.h>

#include <algorithm>
#include <utility>

static_assert(sizeof(Record) == sizeof(input_event) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "evseat needs a 64-bit little-endian machine");

namespace {

constexpr int kRecordsPerRead = 256;
// A device that never stops talking must not keep the lock.
constexpr int kReadsAtOnce = 16;
// Room for every device of a backend, so that one look finds all input from before it.
constexpr int kMostReady = 1024 + 16;
// The longest that a stream goes unread. The kernel keeps 128 records of a mouse, which at 8 kHz and three
// records a frame last over 5 ms. The other half of that is for the thread to get a processor.
constexpr Microseconds kGuardTime = 2500;
// Frames that are further apart would let the guard ring each time, which costs more than it saves.
constexpr Microseconds kQuickSuccession = 2200;
// A prompt loop needs the guard only for devices well above 1 kHz. At this interval, the kernel's buffer
// lasts 20 ms.
constexpr Microseconds kQuickForPromptLoop = 500;

}  // namespace

Drain::Drain(size_t size, Microseconds batch_interval, bool prompt_loop)
    : size_(size), batch_interval_(batch_interval), prompt_loop_(prompt_loop), ring_(new Record[size]) {
  bool added = loop_epoll_.Add(bell_.fd) && loop_epoll_.Add(alarm_.fd) && thread_epoll_.Add(stop_.fd) &&
               thread_epoll_.Add(guard_.fd);
  if (!added) throw std::system_error(errno, std::generic_category());
  thread_ = std::thread(&Drain::Run, this);
}

Drain::~Drain() {
  stop_.Ring();
  thread_.join();
}

bool Drain::Add(int fd, int32_t stream) {
  std::lock_guard lock(mutex_);
  auto [entry, is_new] = streams_.insert({fd, {stream}});
  if (!is_new) {
    errno = EEXIST;
    return false;
  }
  CountOf(Wakes::kNobody)++;
  if (Set(fd, entry->second, Wakes::kBoth)) return true;
  int failure = errno;
  Forget(fd);
  errno = failure;
  return false;
}

bool Drain::Watch(int fd) {
  return loop_epoll_.Add(fd);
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
  SetAlarm();
}

void Drain::ExpectDelay() {
  std::lock_guard lock(mutex_);
  for (auto& [fd, stream] : streams_) {
    if (stream.wakes == Wakes::kLoopUnguarded) Set(fd, stream, Wakes::kBoth);
  }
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
  ReadAllThatWake(Wakes::kNobody);
  bool urgent = forced || news || wake_wanted_;
  bool early = now < batch_end_;
  Delivery delivery{urgent || (count_ > 0 ? !early : deadline_ <= now), 0, now, news};
  RelieveThread(now);
  if (batch_interval_ > 0) UpdateBatch(now);
  if (delivery.due) {
    std::copy_n(ring_.get(), count_, out);
    delivery.records = std::exchange(count_, 0);
    wake_wanted_ = false;
  }
  holding_ = count_ > 0 || CountOf(Wakes::kNobody) > 0;
  SetAlarm();
  SetGuard(now);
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
      int fd = ready[i].data.fd;
      if (fd == stop_.fd) return;
      if (fd == guard_.fd)
        OnGuard();
      else
        Read(fd);
    }
    // While a batch is held, the alarm brings the loop.
    if (count_ > 0 && !holding_) RingBell();
  }
}

void Drain::OnGuard() {
  Microseconds now = Now();
  // The loop has put it off while the thread was waking.
  if (now < guard_.time()) return;
  ReadAllThatWake(Wakes::kNobody);
  ReadAllThatWake(Wakes::kLoop);
  // A loop that has missed the end of its batch may be gone for long.
  bool missed_batch = now >= batch_end_ + kGuardTime / 2;
  for (auto& [fd, stream] : streams_) {
    bool is_held = stream.wakes == Wakes::kNobody;
    if (stream.wakes == Wakes::kLoop || (is_held && missed_batch)) Set(fd, stream, Wakes::kBoth);
  }
  SetGuard(now);
}

// Returns whether there is news.
bool Drain::ReadReady() {
  epoll_event ready[kMostReady];
  int count = epoll_wait(loop_epoll_.fd, ready, kMostReady, 0);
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

void Drain::ReadAllThatWake(Wakes wakes) {
  if (CountOf(wakes) == 0) return;
  for (auto next = streams_.begin(); next != streams_.end();) {
    // Reading may erase the stream, so the iterator moves on first.
    const auto& [fd, stream] = *next++;
    if (stream.wakes == wakes) Read(fd);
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
    last_speaker_ = fd;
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
  Set(fd, streams_.at(fd), Wakes::kNobody);
  CountOf(Wakes::kNobody)--;
  streams_.erase(fd);
}

// Goes as far as the kernel has room. A stream that falls short is still read whenever the guard rings.
bool Drain::Set(int fd, Stream& stream, Wakes wakes) {
  Wakes reached = stream.wakes == Wakes::kLoopUnguarded ? Wakes::kLoop : stream.wakes;
  if (reached == Wakes::kBoth && wakes != Wakes::kBoth) {
    thread_epoll_.Remove(fd);
    reached = Wakes::kLoop;
  }
  if (reached == Wakes::kLoop && wakes == Wakes::kNobody) {
    loop_epoll_.Remove(fd);
    reached = Wakes::kNobody;
  }
  if (reached == Wakes::kNobody && wakes != Wakes::kNobody) {
    if (loop_epoll_.Add(fd)) reached = Wakes::kLoop;
  }
  if (reached == Wakes::kLoop && wakes == Wakes::kBoth) {
    if (thread_epoll_.Add(fd)) reached = Wakes::kBoth;
  }
  if (reached == Wakes::kLoop && wakes == Wakes::kLoopUnguarded) reached = wakes;
  CountOf(stream.wakes)--;
  CountOf(reached)++;
  stream.wakes = reached;
  return reached == wakes;
}

void Drain::RelieveThread(Microseconds now) {
  auto found = streams_.find(std::exchange(last_speaker_, -1));
  if (found == streams_.end()) return;
  auto& [fd, stream] = *found;
  bool quick = now - stream.served_at < (prompt_loop_ ? kQuickForPromptLoop : kQuickSuccession);
  stream.served_at = now;
  if (stream.wakes != Wakes::kBoth && stream.wakes != Wakes::kLoopUnguarded) return;
  if (quick)
    Set(fd, stream, Wakes::kLoop);
  else if (prompt_loop_)
    Set(fd, stream, Wakes::kLoopUnguarded);
}

// A stream that speaks before the batch has ended wakes nobody until it has been silent for a whole one. So a
// device that is slower than the interval is never delayed.
void Drain::UpdateBatch(Microseconds now) {
  bool ended = now >= batch_end_;
  for (auto& [fd, stream] : streams_) {
    if (!ended && stream.spoke) Set(fd, stream, Wakes::kNobody);
    if (ended && !stream.spoke && stream.wakes == Wakes::kNobody) Set(fd, stream, Wakes::kBoth);
    if (ended) stream.spoke = false;
  }
  if (ended && (count_ > 0 || CountOf(Wakes::kNobody) > 0)) batch_end_ = now + batch_interval_;
}

// Call when all streams have been read. Setting it is a system call, so that waits until half its time is up.
void Drain::SetGuard(Microseconds now) {
  if (CountOf(Wakes::kNobody) + CountOf(Wakes::kLoop) == 0) return guard_.Set(kNever);
  if (guard_.time() == kNever || guard_.time() - now < kGuardTime / 2) guard_.Set(now + kGuardTime);
}

// A time-out inside a batch waits for its end, and still fires at its place among the frames.
void Drain::SetAlarm() {
  alarm_.Set(holding_ ? batch_end_ : deadline_);
}

void Drain::RingBell() {
  if (!ringing_) bell_.Ring();
  ringing_ = true;
}
