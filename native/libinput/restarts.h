// How and when the next engine is started, given how the last ones fared.
#pragma once
#include "records.h"
#include "system.h"

namespace evseat {

// A crash is the end of an engine that had greeted the library. A failed start is any end before that, and
// cannot be the fault of the user's files, since the engine reads them only after its greeting.
class Restarts {
 public:
  // Both return how long to wait before the next start.

  Duration NoteCrash(Clock::duration lifetime) {
    if (lifetime > kHealthyLifetime) crashes_ = 0;
    crashes_++;
    if (crashes_ % kCrashesPerSafeMode == 0) {
      safe_mode_ = safe_mode_ == SafeMode::kOff ? SafeMode::kWithoutFilters : SafeMode::kWithoutSettings;
    }
    return crashes_ >= kCrashesUntilPause ? kPause : 0s;
  }

  // `candidates` is how many sets of files there are to try. A pause follows the last.
  Duration NoteFailedStart(size_t candidates) {
    next_candidate_ = next_candidate_ + 1 < candidates ? next_candidate_ + 1 : 0;
    if (next_candidate_ != 0) return 0s;
    all_candidates_failed_ = true;
    return kPause;
  }

  void NoteGreeting() {
    next_candidate_ = 0;
    all_candidates_failed_ = false;
  }

  SafeMode safe_mode() const { return safe_mode_; }
  size_t next_candidate() const { return next_candidate_; }
  // Since the last greeting.
  bool all_candidates_failed() const { return all_candidates_failed_; }

  // False once the same failure has been logged often enough.
  bool worth_logging() const { return !all_candidates_failed_ && crashes_ < kCrashesUntilPause; }

 private:
  static constexpr Duration kHealthyLifetime = 60s;
  static constexpr size_t kCrashesPerSafeMode = 3;
  // An engine that cannot run at all must not take a whole core in trying.
  static constexpr size_t kCrashesUntilPause = 10;
  static constexpr Duration kPause = 700ms;

  // In a row, with no healthy lifetime in between.
  size_t crashes_ = 0;
  SafeMode safe_mode_ = SafeMode::kOff;
  size_t next_candidate_ = 0;
  bool all_candidates_failed_ = false;
};

}  // namespace evseat
