// Logs that the host is too slow to dispatch. libinput measures from an event's timestamp. This measures from
// when the engine process sent the event, so that the host is not blamed for a delay in that process.
#pragma once
#include "log.h"
#include "mirror.h"
#include "system.h"

namespace evseat {

class LagWarning {
 public:
  LagWarning(const Mirror& mirror, const Log& log) : mirror_(mirror), log_(log) {}

  // Only the first `sent` record between these two calls is checked, because it is the oldest.
  void BeginDispatch() { dispatch_time_ = NowInMicroseconds(); }
  void EndDispatch() { dispatch_time_.reset(); }

  void Check(const record::Sent& sent);

 private:
  const Mirror& mirror_;
  const Log& log_;
  std::optional<int64_t> dispatch_time_;
  // The rate limit: when its current period ends, and how many lines have been logged in it.
  Clock::time_point period_end_;
  int lines_ = 0;
};

}  // namespace evseat
