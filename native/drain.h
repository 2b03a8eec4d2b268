// Reads the devices into a ring: on the event loop's thread while that is on time, and otherwise on a thread
// of its own, because the kernel's buffer holds only milliseconds of a fast mouse. It knows nothing of Node.
//
// The kernel makes the choice. Each device is in the loop's epoll and then in the thread's, both times with
// EPOLLEXCLUSIVE, so a frame wakes the first of the two that is waiting, and only that one. There is no
// watchdog to feed, and no moment at which the devices are unguarded.
#pragma once
#include <cstddef>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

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

  // `loop` is the event loop's epoll, in which all that is ready goes by the name of bell(). `size` counts
  // records, marks included. Throws std::system_error.
  Drain(int loop, size_t size, Microseconds batch_interval);
  ~Drain();

  int bell() const { return bell_.fd; }
  // Readable whenever there is work, for a host that has another loop.
  int fd() const { return all_.fd; }

  // These two set errno when they fail.
  bool Add(int fd, int32_t stream);
  bool Watch(int fd);
  // Returns whether the ring had overflowed for it. The descriptor is not touched after this.
  bool Remove(int fd);
  void SetDeadline(Microseconds deadline);
  // Makes a delivery due, even an empty one.
  void Wake();
  // Reads what is ready, and moves the whole ring to `out` if a delivery is due or `forced`.
  Delivery Take(Record* out, bool forced);

 private:
  struct Stream {
    int32_t id;
    bool overflowed = false;
    // It has given records since the last batch ended.
    bool spoke = false;
    // It is in no epoll, so that its frames wake nobody until the batch ends.
    bool muted = false;
  };

  void Run();
  void StepIn(int fd);
  bool ReadReady();
  void ReadMuted();
  void Read(int fd);
  void Keep(Stream& stream, const Record* records, size_t count);
  void KeepMark(int32_t stream);
  void Forget(int fd);
  bool Listen(int fd);
  void StopListening(int fd);
  void SetMuted(int fd, Stream& stream, bool muted);
  void UpdateBatch(Microseconds now);
  void SetAlarms(Microseconds now);
  void SetLoopAlarm();
  void RingBell();

  const int loop_;
  const size_t size_;
  const Microseconds batch_interval_;
  Epoll all_, thread_epoll_;
  Bell bell_, stop_;
  // The first wakes the loop. The second wakes the thread, in time to read the muted streams.
  Alarm alarm_, guard_;
  std::thread thread_;

  // It guards all below, and the alarms.
  std::mutex mutex_;
  std::unordered_map<int, Stream> streams_;
  // Every delivery empties it, so it never has to wrap. Pages that are not reached cost no memory.
  std::unique_ptr<Record[]> ring_;
  size_t count_ = 0, muted_count_ = 0;
  Microseconds deadline_ = kNever, batch_end_ = 0;
  bool ringing_ = false, wake_wanted_ = false, holding_ = false;
  std::vector<int> watched_;
};
