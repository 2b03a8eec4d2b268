// RingReader reads evdev devices into a buffer, the ring. It does not depend on Node.
//
// Normally the event loop's thread does the reading. When the loop is late, a separate reader thread takes
// over, because the kernel's buffer holds only a few milliseconds of input from a fast mouse. libinput has no
// such thread.
//
// While a device is idle, both the loop and the reader thread wait for it, so no input is lost even if the
// loop has been blocked for a long time. Once the loop is reading a device's frames in quick succession, the
// thread stops waiting for that device. It waits only for the stall timer, which the loop keeps postponing.
// If the stall timer expires, either the loop is late or the frames have stopped, and the thread waits for
// the device again.
//
// A dedicated loop is one that runs no code of the host, and so is rarely late. With such a loop the thread
// does not wait for slow devices either. These need no stall timer, because the kernel's buffer takes a long
// time to fill.
//
// EPOLLEXCLUSIVE cannot be used to wake only one of the two threads. It works for a pipe, but evdev reports a
// frame as both readable and writable, and the kernel then wakes every waiter.
#pragma once
#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>

#include "descriptors.h"

// A struct input_event in which the unused upper half of the microseconds field holds the stream's ID. A
// stream is the input from one descriptor. A negated ID means that the stream has ended.
struct Record {
  int64_t seconds;
  int32_t microseconds, stream;
  uint16_t type, code;
  int32_t value;
};

// Lets another process, the host of the drop-in, see whether there is work whose events it has not received.
// Input is always visible in the kernel's buffer, in `next_work` or in `output_end`: it is marked in the next
// of these before it leaves the previous one. See also Progress in src/native/addon.ts.
struct Progress {
  // The time from which a delivery has something to do. It is in the past while input is being read or is in
  // the ring. Otherwise it is the deadline.
  std::atomic<double> next_work;
  // Infinity from the start of a delivery. JavaScript then replaces it with the length of its output.
  std::atomic<double> output_end;
};

class RingReader {
 public:
  // This many records at the end of the ring are reserved for markers, so that every stream can still report
  // that it has overflowed and that it has ended.
  static constexpr size_t kMarkerReserve = 4096;

  // The result of TakeDelivery.
  struct Delivery {
    // False if there is nothing for JavaScript to do yet.
    bool due;
    size_t records;
    // The records include all input from before this time.
    Microseconds time;
    // Whether a descriptor passed to Watch is readable.
    bool watched_fd_ready;
  };

  // `size` is the ring's capacity in records, including kMarkerReserve. With `dedicated_loop`, the caller
  // promises to call ExpectDelay before the loop blocks for long. Throws std::system_error.
  RingReader(size_t size, Microseconds batch_interval, bool dedicated_loop);
  ~RingReader();

  // A descriptor that is readable whenever the loop should call TakeDelivery.
  int fd() const { return loop_epoll_.fd; }

  // Starts to read a device, and labels its records with `stream`. On failure, returns false and sets errno.
  bool Add(int fd, int32_t stream);
  // Makes a delivery due whenever `fd` is readable, without reading it. On failure, returns false and sets
  // errno.
  bool Watch(int fd);
  // Stops reading a device, and returns whether its stream had overflowed the ring. The descriptor is not
  // used after this returns.
  bool Remove(int fd);
  // Makes a delivery due at the given time, replacing the previous deadline.
  void SetDeadline(Microseconds deadline);
  // Call this before a dedicated loop blocks. The reader thread then also waits for the slow devices, until
  // the loop reads their next frames.
  void ExpectDelay();
  // Makes a delivery due now, even if there are no records.
  void Wake();
  // From now on, keeps `progress` up to date. It must outlive this object.
  void ReportProgressTo(Progress& progress);
  // Reads the devices that are ready. If a delivery is due or `forced` is set, moves all records to `out`.
  Delivery TakeDelivery(Record* out, bool forced);

 private:
  // Which threads are woken by a stream's input. A stream wakes nobody while its frames are held until the
  // end of a batch. The stall timer runs while any stream is in the mode kNobody or kLoop.
  enum class WakeMode { kNobody, kLoop, kLoopWithoutStallTimer, kBoth };

  struct Stream {
    int32_t id;
    WakeMode wake_mode = WakeMode::kNobody;
    bool overflowed = false;
    // Whether it has produced records since the last batch ended.
    bool had_input = false;
    // When the loop last found it to be the stream with the most recent input.
    Microseconds last_seen_at = 0;
  };

  void Run();
  void OnStallTimer();
  bool ReadReady();
  void ReadStreamsInMode(WakeMode wake_mode);
  void Read(int fd);
  void StoreRecords(Stream& stream, const Record* records, size_t count);
  void StoreMarker(int32_t stream);
  void EraseStream(int fd);
  bool SetWakeMode(int fd, Stream& stream, WakeMode wake_mode);
  size_t& StreamCount(WakeMode wake_mode) { return stream_counts_[static_cast<int>(wake_mode)]; }
  void LeaveStreamToLoop(Microseconds now);
  void UpdateBatch(Microseconds now);
  void UpdateStallTimer(Microseconds now);
  void UpdateLoopTimer();
  void WakeLoop();
  void ReportNextWork(bool reading = false);

  const size_t size_;
  const Microseconds batch_interval_;
  const bool dedicated_loop_;
  Epoll loop_epoll_, thread_epoll_;
  // These two are in `loop_epoll_`. The timer expires at the deadline or at the end of a batch.
  EventFd loop_wakeup_;
  TimerFd loop_timer_;
  // These two are in `thread_epoll_`.
  EventFd stop_thread_;
  TimerFd stall_timer_;
  std::thread thread_;

  // Protects the two timers and all members below.
  std::mutex mutex_;
  std::unordered_map<int, Stream> streams_;
  size_t stream_counts_[4] = {};
  // The descriptor that most recently produced records, or -1 if none has since the last TakeDelivery.
  int last_input_fd_ = -1;
  // Every delivery empties the ring, so it never wraps around. Pages that are never written use no memory.
  std::unique_ptr<Record[]> ring_;
  size_t count_ = 0;
  Microseconds deadline_ = kNever, batch_end_ = 0;
  bool loop_wakeup_pending_ = false, delivery_requested_ = false;
  // Whether the loop should be woken only at the end of the current batch.
  bool holding_batch_ = false;
  Progress* progress_ = nullptr;
};
