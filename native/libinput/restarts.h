// How and when the next engine is started, given how the last ones fared.
#pragma once
#include <algorithm>
#include <deque>

#include "system.h"

namespace evseat {

class Restarts {
 public:
  // Returns how long to wait before the next start.
  Duration NoteDeath() {
    auto now = Clock::now();
    while (!deaths_.empty() && now - deaths_.front() > kMemory) deaths_.pop_front();
    deaths_.push_back(now);
    if (deaths_.size() >= kDeathsUntilSafe) safe_ = true;
    return deaths_.size() >= kDeathsUntilPause ? kPause : 0s;
  }

  // Whether to leave out the user's filters and configuration.
  bool safe() const { return safe_; }

  // Whether the log has heard so little of late that a death is news.
  bool worth_telling() const { return deaths_.size() <= kDeathsUntilPause; }

 private:
  static constexpr Duration kMemory = 60s;
  static constexpr size_t kDeathsUntilSafe = 3;
  // An engine that cannot run at all must not take a whole core in trying.
  static constexpr size_t kDeathsUntilPause = 10;
  static constexpr Duration kPause = 700ms;

  std::deque<Clock::time_point> deaths_;
  bool safe_ = false;
};

}  // namespace evseat
