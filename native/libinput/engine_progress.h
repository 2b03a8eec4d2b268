// Tells the library, without a system call, whether the engine process has work whose events the library has
// not received. The process reports that in shared memory: see Progress in native/addon/ring-reader.h.
#pragma once
#include <atomic>

#include "system.h"

namespace evseat {

class EngineProgress {
 public:
  EngineProgress() = default;
  EngineProgress(const EngineProgress&) = delete;
  ~EngineProgress();

  // Creates the memory, and returns a descriptor of it for the engine process. Call it at most once. The
  // descriptor is invalid if the system forbids memory files, and HasUnreceivedWork then stays false.
  Descriptor Share();

  // Whether the process has read input or has an expired timer, or has produced more than `received_bytes`.
  bool HasUnreceivedWork(uint64_t received_bytes) const;

 private:
  struct Shared {
    std::atomic<double> next_work, output_end;
  };

  Shared* shared_ = nullptr;
};

}  // namespace evseat
