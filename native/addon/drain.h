// Reads the devices into a ring: on the event loop's thread while that is on time, and otherwise on a thread
// of its own, because the kernel's buffer holds only milliseconds of a fast mouse. It knows nothing of Node.
//
// At rest, both wait for a device, so a loop that is blocked since long ago loses nothing. Once the loop
// takes a device's frames in quick succession, the thread leaves the device to it and waits only for an
// alarm, the guard, which the loop keeps putting off. When the guard rings, the loop is late or the frames
// have stopped, and the thread waits for the device again.
//
// A loop that runs no foreign code can do with less: see Drain's `prompt_loop`. The thread then also leaves
// a slow device to the loop, with no guard, since the kernel's buffer lasts long for such a device.
//
// EPOLLEXCLUSIVE cannot make this choice. It would for a pipe, but evdev announces a frame as readable and
// writable at once, and the kernel then wakes every waiter.
#pragma once
#include <cstddef>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>

#include "descriptors.h"

// A struct input_event, with the unused upper half of its microseconds naming the stream. Negative: the
// stream has ended.
struct Record {
  int64_t seconds;
  int32_t microseconds, stream;
  uint16_t type, code;
  int32_t value;
};

class Drain {
 public:
  // The end of the ring is kept free, so that each stream can still say that it has overflowed and ended.
  static constexpr size_t kRoomForMarks = 4096;

  struct Delivery {
    // False if there is nothing to do yet.
    bool due;
    size_t records;
    // All input from before this time is among the records.
    Microseconds time;
    // Whether a descriptor given to Watch is readable.
    bool news;
  };

  // `size` counts records, marks included. With `prompt_loop`, the caller promises that the loop does not
  // block for long without calling ExpectDelay. Throws std::system_error.
  Drain(size_t size, Microseconds batch_interval, bool prompt_loop);
  ~Drain();

  // Readable whenever the loop has work.
  int fd() const { return loop_epoll_.fd; }

  // These two set errno when they fail.
  bool Add(int fd, int32_t stream);
  bool Watch(int fd);
  // Returns whether the ring had overflowed for it. The descriptor is not touched after this.
  bool Remove(int fd);
  void SetDeadline(Microseconds deadline);
  // The loop is about to block, so the thread waits for the slow devices too, until their next frames.
  void ExpectDelay();
  // Makes a delivery due, even an empty one.
  void Wake();
  // Reads what is ready, and moves the whole ring to `out` if a delivery is due or `forced`.
  Delivery Take(Record* out, bool forced);

 private:
  // Whom a stream's frames wake. A stream wakes nobody while its frames are held for the end of a batch.
  // The guard runs while any stream wakes kNobody or kLoop.
  enum class Wakes { kNobody, kLoop, kLoopUnguarded, kBoth };

  struct Stream {
    int32_t id;
    Wakes wakes = Wakes::kNobody;
    bool overflowed = false;
    // It has given records since the last batch ended.
    bool spoke = false;
    // When the loop last found that it had spoken.
    Microseconds served_at = 0;
  };

  void Run();
  void OnGuard();
  bool ReadReady();
  void ReadAllThatWake(Wakes wakes);
  void Read(int fd);
  void Keep(Stream& stream, const Record* records, size_t count);
  void KeepMark(int32_t stream);
  void Forget(int fd);
  bool Set(int fd, Stream& stream, Wakes wakes);
  size_t& CountOf(Wakes wakes) { return stream_counts_[static_cast<int>(wakes)]; }
  void RelieveThread(Microseconds now);
  void UpdateBatch(Microseconds now);
  void SetGuard(Microseconds now);
  void SetAlarm();
  void RingBell();

  const size_t size_;
  const Microseconds batch_interval_;
  const bool prompt_loop_;
  Epoll loop_epoll_, thread_epoll_;
  // Of each pair, the first wakes the loop and the second the thread.
  Bell bell_, stop_;
  Alarm alarm_, guard_;
  std::thread thread_;

  // It covers all below, and the alarms.
  std::mutex mutex_;
  std::unordered_map<int, Stream> streams_;
  size_t stream_counts_[4] = {};
  // The descriptor that has given records last, since the loop was here; -1 for none.
  int last_speaker_ = -1;
  // Every delivery empties it, so it never has to wrap. Pages that are not reached cost no memory.
  std::unique_ptr<Record[]> ring_;
  size_t count_ = 0;
  Microseconds deadline_ = kNever, batch_end_ = 0;
  bool ringing_ = false, wake_wanted_ = false;
  // Whether the loop is to come at the end of the batch, and not before.
  bool holding_ = false;
};
