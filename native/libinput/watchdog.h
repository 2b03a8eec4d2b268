// Tells an engine that hangs from one that is slow, without waking the host while all is well.
//
// Both sides hold one timer. An engine that is awake keeps pushing it back (src/drop-in/heartbeat.ts), so it
// expires only if the engine has stopped doing so. The engine is then suspected, and pinged.
#pragma once
#include <optional>

#include "activity.h"
#include "records.h"

namespace evseat {

class Watchdog {
 public:
  // kLate: the timer expired some time ago, so the host has been stopped or busy.
  enum class Expiry { kNone, kOnTime, kLate };
  // kNeedsContinuing: the engine is stopped, and should be sent SIGCONT.
  enum class Verdict { kNewlySuspected, kSuspected, kNeedsContinuing, kHung };

  Watchdog();

  int fd() const { return timer_.fd(); }

  // Lets the timer expire after `delay`. Zero stops it.
  void Set(Duration delay);
  Expiry TakeExpiry();

  // There is work for the engine, so it must show life soon.
  void ExpectLife();
  // Starting Node may take long, from a cold disk.
  void EngineStarted();
  // A machine on which the start took more CPU time gets more patience.
  void EngineGreeted(Duration start_up_cpu);
  void EngineHeard();
  // Until it is next heard, the engine holds no key and has no work.
  void EngineIdle() { idle_ = true; }

  // Call when the timer has expired. It sets the timer again.
  Verdict Judge(Activity activity, Expiry expiry);

 private:
  struct Suspicion {
    Clock::time_point last_look;
    // The engine's, at the last look.
    Duration cpu_time;
    // How long the engine has been silent, and for how much of that it could have answered.
    Duration silence{};
    Duration wasted{};
  };

  Descriptor timer_;
  Duration patience_{};
  bool idle_ = false;
  std::optional<Suspicion> suspicion_;
  // When an engine last ran out of patience.
  std::optional<Clock::time_point> lost_patience_;
};

}  // namespace evseat
