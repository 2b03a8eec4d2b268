// The thread that drains the devices while JavaScript is busy. It knows nothing of Node.
#pragma once
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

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
  // Signals the eventfd `ready` when there is something to take. Throws std::system_error.
  Drain(int ready, size_t capacity);
  ~Drain();

  bool Add(int fd, int32_t stream);
  // Returns whether the ring had overflowed for it. The descriptor is not touched after this.
  bool Remove(int fd);
  // Moves records out, the very latest included, and returns how many.
  size_t Take(void* out, size_t room);

 private:
  struct Stream {
    int32_t id;
    bool overflowed;
  };

  void Run();
  void ReadReady();
  void Read(int fd);
  void Push(const Record& record);
  void PushMark(int32_t stream);
  void Signal();

  const int ready_;
  const size_t capacity_;
  int epoll_ = -1, stop_ = -1;
  std::thread thread_;
  std::mutex mutex_;
  std::unordered_map<int, Stream> streams_;
  std::vector<Record> ring_;
  size_t first_ = 0, count_ = 0;
  bool signalled_ = false;
};
