// Decides when the next engine process starts, with which Node and in which safe mode, from how the previous
// ones ended.
#pragma once
#include "records.h"
#include "system.h"

namespace evseat {

// A crash is an exit or hang after the process has sent `hello`. A failed start is one before that. The
// user's files cannot cause a failed start, because they are read only after `hello`.
class RestartPolicy {
 public:
  // OnCrash and OnFailedStart return how long to wait before the next start.

  Duration OnCrash(Clock::duration lifetime) {
    if (lifetime > kHealthyLifetime) crashes_ = 0;
    crashes_++;
    if (crashes_ % kCrashesPerSafeMode == 0) {
      safe_mode_ = safe_mode_ == SafeMode::kOff ? SafeMode::kWithoutFilters : SafeMode::kWithoutSettings;
    }
    return crashes_ >= kCrashesUntilPause ? kPause : 0s;
  }

  // `candidates` is the number of sets of files to try. There is a pause after the last one has failed.
  Duration OnFailedStart(size_t candidates) {
    next_candidate_ = next_candidate_ + 1 < candidates ? next_candidate_ + 1 : 0;
    if (next_candidate_ != 0) return 0s;
    all_candidates_failed_ = true;
    return kPause;
  }

  void OnHello() {
    next_candidate_ = 0;
    all_candidates_failed_ = false;
  }

  SafeMode safe_mode() const { return safe_mode_; }
  size_t next_candidate() const { return next_candidate_; }
  // Whether every set of files has failed to start since the last `hello`.
  bool all_candidates_failed() const { return all_candidates_failed_; }

  // False once the same failure has been logged often enough.
  bool worth_logging() const { return !all_candidates_failed_ && crashes_ < kCrashesUntilPause; }

 private:
  static constexpr Duration kHealthyLifetime = 60s;
  static constexpr size_t kCrashesPerSafeMode = 3;
  // A process that crashes on every start must not use a whole core for its restarts.
  static constexpr size_t kCrashesUntilPause = 10;
  static constexpr Duration kPause = 700ms;

  // Consecutive crashes. A process that ran for kHealthyLifetime resets the count.
  size_t crashes_ = 0;
  SafeMode safe_mode_ = SafeMode::kOff;
  size_t next_candidate_ = 0;
  bool all_candidates_failed_ = false;
};

}  // namespace evseat
