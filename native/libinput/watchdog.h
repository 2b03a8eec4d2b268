// Detects an engine process that hangs, and distinguishes it from one that is only slow. It does not wake the
// host in normal operation.
//
// The library and the engine process share one timerfd. While the process is active it keeps postponing the
// timer (src/drop-in/heartbeat.ts), so the timer expires only if the process stops doing that. The library
// then pings the process and checks it repeatedly until it responds or times out.
#pragma once
#include <optional>

#include "activity.h"
#include "records.h"

namespace evseat {

class Watchdog {
 public:
  // kLate means that the timer expired some time ago, so the host has been stopped or busy.
  enum class Expiry { kNone, kOnTime, kLate };
  // - kNeedsPing: the process has just become unresponsive.
  // - kKeepWaiting: it is still unresponsive, but has not timed out.
  // - kNeedsSigcont: it was probably stopped together with the host, and should be continued.
  // - kHung: it must be restarted.
  enum class CheckResult { kNeedsPing, kKeepWaiting, kNeedsSigcont, kHung };

  Watchdog();

  int fd() const { return timer_.fd(); }

  // Makes the timer expire after `delay`. Zero stops it.
  void Set(Duration delay);
  Expiry TakeExpiry();

  // Starts the timer if it is stopped. Call when the process has work to do, and so must respond soon.
  void ExpectResponse();
  // Sets a long timeout, because starting Node from a cold disk can be slow.
  void OnSpawn();
  // Sets the normal timeout. It is longer on a machine where the start took more CPU time.
  void OnHello(Duration start_up_cpu);
  void OnRecord();
  // The process has no key down and no work, until its next record.
  void OnIdle() { idle_ = true; }

  // Call when the timer has expired. It sets the timer again.
  CheckResult Check(Activity activity, Expiry expiry);

 private:
  struct Unresponsive {
    Clock::time_point last_check;
    // The CPU time of the process at the last check.
    Duration cpu_time;
    // How long the process has been unresponsive, and for how much of that time it could have responded.
    Duration total_time{};
    Duration counted_time{};
  };

  Descriptor timer_;
  Duration timeout_{};
  bool idle_ = false;
  std::optional<Unresponsive> unresponsive_;
  // When an engine process last timed out.
  std::optional<Clock::time_point> last_timed_out_;
};

}  // namespace evseat
