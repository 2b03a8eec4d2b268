#include "ring-reader.h"

#include <linux/input.h>
#include <signal.h>

#include <algorithm>
#include <cmath>
#include <utility>

static_assert(sizeof(Record) == sizeof(input_event) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "evseat needs a 64-bit little-endian machine");

namespace {

constexpr int kRecordsPerRead = 256;
// Limits the reads from one device, so that a device that sends continuously cannot hold the mutex for ever.
constexpr int kMaxConsecutiveReads = 16;
// Large enough for every device of a backend, so that one epoll_wait finds all pending input.
constexpr int kMaxReadyEvents = 1024 + 16;
// The longest time for which a stream can stay unread. The kernel buffers 128 records for a mouse, which is
// just over 5 ms at 8 kHz and three records a frame. The other half of that time is left for the reader
// thread to be scheduled.
constexpr Microseconds kStallTimeout = 2500;
// A stream is fast if its frames are closer together than this. With a slower stream, the stall timer would
// expire after every frame, which costs more than waking the reader thread for the frame.
constexpr Microseconds kFastFrameInterval = 2200;
// A dedicated loop needs the stall timer only for devices well above 1 kHz. At this frame interval, the
// kernel's buffer holds 20 ms of input.
constexpr Microseconds kFastFrameIntervalOnDedicatedLoop = 500;
// For Progress::next_work, where 0 means that nothing has been reported yet.
constexpr Microseconds kLongAgo = 1;

}  // namespace

RingReader::RingReader(size_t size, Microseconds batch_interval, bool dedicated_loop)
    : size_(size), batch_interval_(batch_interval), dedicated_loop_(dedicated_loop), ring_(new Record[size]) {
  bool added = loop_epoll_.Add(loop_wakeup_.fd) && loop_epoll_.Add(loop_timer_.fd) &&
               thread_epoll_.Add(stop_thread_.fd) && thread_epoll_.Add(stall_timer_.fd);
  if (!added) throw std::system_error(errno, std::generic_category());
  thread_ = std::thread(&RingReader::Run, this);
}

RingReader::~RingReader() {
  stop_thread_.Signal();
  thread_.join();
}

bool RingReader::Add(int fd, int32_t stream) {
  std::lock_guard lock(mutex_);
  auto [entry, is_new] = streams_.insert({fd, {stream}});
  if (!is_new) {
    errno = EEXIST;
    return false;
  }
  StreamCount(WakeMode::kNobody)++;
  if (SetWakeMode(fd, entry->second, WakeMode::kBoth)) return true;
  int failure = errno;
  EraseStream(fd);
  errno = failure;
  return false;
}

bool RingReader::Watch(int fd) {
  return loop_epoll_.Add(fd);
}

bool RingReader::Remove(int fd) {
  std::lock_guard lock(mutex_);
  auto found = streams_.find(fd);
  if (found == streams_.end()) return false;
  bool overflowed = found->second.overflowed;
  EraseStream(fd);
  return overflowed;
}

void RingReader::SetDeadline(Microseconds deadline) {
  std::lock_guard lock(mutex_);
  deadline_ = deadline;
  ReportNextWork();
  UpdateLoopTimer();
}

void RingReader::ExpectDelay() {
  std::lock_guard lock(mutex_);
  for (auto& [fd, stream] : streams_) {
    if (stream.wake_mode == WakeMode::kLoopWithoutStallTimer) SetWakeMode(fd, stream, WakeMode::kBoth);
  }
}

void RingReader::Wake() {
  std::lock_guard lock(mutex_);
  delivery_requested_ = true;
  WakeLoop();
}

void RingReader::ReportProgressTo(Progress& progress) {
  std::lock_guard lock(mutex_);
  progress_ = &progress;
  ReportNextWork();
}

RingReader::Delivery RingReader::TakeDelivery(Record* out, bool forced) {
  // Read the clock before the devices, so that a timeout never fires ahead of an earlier frame.
  Microseconds now = Now();
  std::lock_guard lock(mutex_);
  ReportNextWork(true);
  bool watched_fd_ready = ReadReady();
  ReadStreamsInMode(WakeMode::kNobody);
  bool urgent = forced || watched_fd_ready || delivery_requested_;
  bool early = now < batch_end_;
  Delivery delivery{urgent || (count_ > 0 ? !early : deadline_ <= now), 0, now, watched_fd_ready};
  LeaveStreamToLoop(now);
  if (batch_interval_ > 0) UpdateBatch(now);
  if (delivery.due) {
    std::copy_n(ring_.get(), count_, out);
    delivery.records = std::exchange(count_, 0);
    delivery_requested_ = false;
    if (progress_) progress_->output_end = INFINITY;
  }
  ReportNextWork();
  holding_batch_ = count_ > 0 || StreamCount(WakeMode::kNobody) > 0;
  UpdateLoopTimer();
  UpdateStallTimer(now);
  return delivery;
}

// The main function of the reader thread.
void RingReader::Run() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
  pthread_setname_np(pthread_self(), "evseat-reader");
  epoll_event ready[kMaxReadyEvents];
  for (;;) {
    int count = epoll_wait(thread_epoll_.fd, ready, kMaxReadyEvents, -1);
    if (count < 0 && errno != EINTR) return;
    std::lock_guard lock(mutex_);
    ReportNextWork(true);
    for (int i = 0; i < count; i++) {
      int fd = ready[i].data.fd;
      if (fd == stop_thread_.fd) return;
      if (fd == stall_timer_.fd)
        OnStallTimer();
      else
        Read(fd);
    }
    ReportNextWork();
    // While a batch is being held, the loop timer wakes the loop instead.
    if (count_ > 0 && !holding_batch_) WakeLoop();
  }
}

// Runs on the reader thread when the loop is late, or when a fast stream has stopped sending.
void RingReader::OnStallTimer() {
  Microseconds now = Now();
  // The loop postponed the timer while this thread was waking up.
  if (now < stall_timer_.time()) return;
  ReadStreamsInMode(WakeMode::kNobody);
  ReadStreamsInMode(WakeMode::kLoop);
  // If the loop has missed the end of its batch, it may stay blocked for a long time.
  bool missed_batch = now >= batch_end_ + kStallTimeout / 2;
  for (auto& [fd, stream] : streams_) {
    bool is_held = stream.wake_mode == WakeMode::kNobody;
    if (stream.wake_mode == WakeMode::kLoop || (is_held && missed_batch))
      SetWakeMode(fd, stream, WakeMode::kBoth);
  }
  UpdateStallTimer(now);
}

// Reads all streams that are ready. Returns whether a descriptor passed to Watch is readable.
bool RingReader::ReadReady() {
  epoll_event ready[kMaxReadyEvents];
  int count = epoll_wait(loop_epoll_.fd, ready, kMaxReadyEvents, 0);
  bool watched_fd_ready = false;
  for (int i = 0; i < count; i++) {
    int fd = ready[i].data.fd;
    if (streams_.count(fd)) {
      Read(fd);
    } else if (fd == loop_wakeup_.fd) {
      loop_wakeup_.Clear();
      loop_wakeup_pending_ = false;
    } else if (fd != loop_timer_.fd) {
      watched_fd_ready = true;
    }
  }
  return watched_fd_ready;
}

void RingReader::ReadStreamsInMode(WakeMode wake_mode) {
  if (StreamCount(wake_mode) == 0) return;
  for (auto next = streams_.begin(); next != streams_.end();) {
    // Read may erase the stream, so advance the iterator first.
    const auto& [fd, stream] = *next++;
    if (stream.wake_mode == wake_mode) Read(fd);
  }
}

void RingReader::Read(int fd) {
  auto found = streams_.find(fd);
  if (found == streams_.end()) return;
  Record records[kRecordsPerRead];
  for (int attempt = 0; attempt < kMaxConsecutiveReads; attempt++) {
    ssize_t size = read(fd, records, sizeof records);
    if (size < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (size <= 0) {
      StoreMarker(-found->second.id);
      return EraseStream(fd);
    }
    last_input_fd_ = fd;
    StoreRecords(found->second, records, size / sizeof(Record));
    // A short read means that the kernel's buffer is empty, so another read is not needed.
    if (size < static_cast<ssize_t>(sizeof records)) return;
  }
}

// Appends records to the ring. Once a stream has overflowed the ring, its further records are discarded until
// JavaScript has resynchronised the device's state and added it again.
void RingReader::StoreRecords(Stream& stream, const Record* records, size_t count) {
  stream.had_input = true;
  for (size_t i = 0; i < count && !stream.overflowed; i++) {
    if (count_ + kMarkerReserve >= size_) {
      stream.overflowed = true;
      return StoreMarker(stream.id);
    }
    ring_[count_] = records[i];
    ring_[count_++].stream = stream.id;
  }
}

// Appends a SYN_DROPPED record. With a stream's ID it reports an overflow, and with the negated ID the end of
// the stream.
void RingReader::StoreMarker(int32_t stream) {
  if (count_ == size_) return;
  Microseconds now = Now();
  ring_[count_++] = {now / kSecond, static_cast<int32_t>(now % kSecond), stream, EV_SYN, SYN_DROPPED, 0};
}

void RingReader::EraseStream(int fd) {
  SetWakeMode(fd, streams_.at(fd), WakeMode::kNobody);
  StreamCount(WakeMode::kNobody)--;
  streams_.erase(fd);
}

// Adds the descriptor to, or removes it from, the two epoll sets. If epoll_ctl fails, the stream stays in the
// last mode that was reached and this returns false. Such a stream is still read whenever the stall timer
// expires.
bool RingReader::SetWakeMode(int fd, Stream& stream, WakeMode wake_mode) {
  WakeMode reached =
      stream.wake_mode == WakeMode::kLoopWithoutStallTimer ? WakeMode::kLoop : stream.wake_mode;
  if (reached == WakeMode::kBoth && wake_mode != WakeMode::kBoth) {
    thread_epoll_.Remove(fd);
    reached = WakeMode::kLoop;
  }
  if (reached == WakeMode::kLoop && wake_mode == WakeMode::kNobody) {
    loop_epoll_.Remove(fd);
    reached = WakeMode::kNobody;
  }
  if (reached == WakeMode::kNobody && wake_mode != WakeMode::kNobody) {
    if (loop_epoll_.Add(fd)) reached = WakeMode::kLoop;
  }
  if (reached == WakeMode::kLoop && wake_mode == WakeMode::kBoth) {
    if (thread_epoll_.Add(fd)) reached = WakeMode::kBoth;
  }
  if (reached == WakeMode::kLoop && wake_mode == WakeMode::kLoopWithoutStallTimer) reached = wake_mode;
  StreamCount(stream.wake_mode)--;
  StreamCount(reached)++;
  stream.wake_mode = reached;
  return reached == wake_mode;
}

// Stops waking the reader thread for the stream that had input last, if that stream is fast or the loop is
// dedicated.
void RingReader::LeaveStreamToLoop(Microseconds now) {
  auto found = streams_.find(std::exchange(last_input_fd_, -1));
  if (found == streams_.end()) return;
  auto& [fd, stream] = *found;
  bool is_fast =
      now - stream.last_seen_at < (dedicated_loop_ ? kFastFrameIntervalOnDedicatedLoop : kFastFrameInterval);
  stream.last_seen_at = now;
  if (stream.wake_mode != WakeMode::kBoth && stream.wake_mode != WakeMode::kLoopWithoutStallTimer) return;
  if (is_fast)
    SetWakeMode(fd, stream, WakeMode::kLoop);
  else if (dedicated_loop_)
    SetWakeMode(fd, stream, WakeMode::kLoopWithoutStallTimer);
}

// A stream that has input before the current batch has ended switches to kNobody, and stays there until it
// has had no input for a whole batch. A device whose frames are further apart than the batch interval is
// therefore never delayed.
void RingReader::UpdateBatch(Microseconds now) {
  bool ended = now >= batch_end_;
  for (auto& [fd, stream] : streams_) {
    if (!ended && stream.had_input) SetWakeMode(fd, stream, WakeMode::kNobody);
    if (ended && !stream.had_input && stream.wake_mode == WakeMode::kNobody)
      SetWakeMode(fd, stream, WakeMode::kBoth);
    if (ended) stream.had_input = false;
  }
  if (ended && (count_ > 0 || StreamCount(WakeMode::kNobody) > 0)) batch_end_ = now + batch_interval_;
}

// Call this after all streams have been read. Setting the timer is a system call, so the timer is postponed
// only once half of its timeout has passed.
void RingReader::UpdateStallTimer(Microseconds now) {
  if (StreamCount(WakeMode::kNobody) + StreamCount(WakeMode::kLoop) == 0) return stall_timer_.Set(kNever);
  if (stall_timer_.time() == kNever || stall_timer_.time() - now < kStallTimeout / 2)
    stall_timer_.Set(now + kStallTimeout);
}

// A deadline that falls inside a batch is delayed until the batch ends. The engine still runs the timeout in
// the correct order relative to the frames.
void RingReader::UpdateLoopTimer() {
  loop_timer_.Set(holding_batch_ ? batch_end_ : deadline_);
}

// Call this with `reading` before reading any stream, and again without it afterwards.
void RingReader::ReportNextWork(bool reading) {
  if (progress_) progress_->next_work = reading || count_ > 0 ? kLongAgo : deadline_;
}

void RingReader::WakeLoop() {
  if (!loop_wakeup_pending_) loop_wakeup_.Signal();
  loop_wakeup_pending_ = true;
}
