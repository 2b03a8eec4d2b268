#include "watchdog.h"

#include <sys/timerfd.h>

#include <algorithm>

namespace evseat {
namespace {

constexpr Duration kFirstLook = 300ms;
constexpr Duration kNextLook = 50ms;
// Looks get rarer as the silence grows, since they take CPU time from an engine that is short of it.
constexpr int kLooksPerSilence = 5;
constexpr Duration kLeastPatience = 250ms;
// Until the greeting. The host may be waiting to learn whether it must use the system's libinput.
constexpr Duration kStartUpPatience = 15s;
// Also the limit for an engine that gets no CPU time, or waits for a disk.
constexpr Duration kMostPatience = 45s;
// The CPU time of a start on a desktop machine, and how much patience each ms beyond it earns.
constexpr Duration kUsualStartUp = 100ms;
constexpr int kPatienceForSlowness = 6;
// The last engine may only have been slow, and the next must not be killed for the same reason.
constexpr Duration kTimeOfDoubt = 60s;
constexpr int kBenefitOfDoubt = 2;

timespec TimespecOf(Duration time) { return {time / 1s, (time % 1s) / 1ns}; }

}  // namespace

Watchdog::Watchdog() : timer_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {}

void Watchdog::Set(Duration delay) {
  itimerspec when{TimespecOf(kWatchdogRepeat), TimespecOf(delay)};
  timerfd_settime(fd(), 0, &when, nullptr);
}

Watchdog::Expiry Watchdog::TakeExpiry() {
  uint64_t count;
  if (read(fd(), &count, sizeof count) <= 0) return Expiry::kNone;
  return count > 1 ? Expiry::kLate : Expiry::kOnTime;
}

void Watchdog::ExpectLife() {
  itimerspec now{};
  timerfd_gettime(fd(), &now);
  // If it runs, the engine may have asked for more time.
  bool running = now.it_value.tv_sec > 0 || now.it_value.tv_nsec > 0;
  if (!running) Set(kFirstLook);
}

void Watchdog::EngineStarted() {
  patience_ = kStartUpPatience;
  EngineHeard();
  Set(kFirstLook);
}

void Watchdog::EngineGreeted(Duration start_up_cpu) {
  Duration slowness = std::clamp(start_up_cpu - kUsualStartUp, Duration::zero(), kMostPatience);
  patience_ = kLeastPatience + kPatienceForSlowness * slowness;
  if (lost_patience_ && Clock::now() - *lost_patience_ < kTimeOfDoubt) patience_ *= kBenefitOfDoubt;
}

void Watchdog::EngineHeard() {
  suspicion_.reset();
  idle_ = false;
}

Watchdog::Verdict Watchdog::Judge(Activity activity, Expiry expiry) {
  auto now = Clock::now();
  bool is_first_look = !suspicion_;
  if (is_first_look) suspicion_ = {now, activity.cpu_time};
  auto& [last_look, cpu_time, silence, wasted] = *suspicion_;
  auto elapsed = std::chrono::duration_cast<Duration>(now - last_look);
  // If the host was stopped, the engine may have been too, so that time does not count.
  if (expiry == Expiry::kLate) elapsed = std::min(elapsed, kNextLook);
  silence += elapsed;
  // On a busy machine, only the time in which the engine could have answered counts against it.
  wasted += activity.wants_to_work ? activity.cpu_time - cpu_time : elapsed;
  last_look = now;
  cpu_time = activity.cpu_time;
  Set(std::max(kNextLook, silence / kLooksPerSilence));

  // When a whole session is stopped, the host may be continued first. The timer shows that by being late,
  // except while the engine is idle, when it does not run.
  bool may_be_stopped_with_host = expiry == Expiry::kLate || (is_first_look && idle_);
  if (activity.stopped && may_be_stopped_with_host) return Verdict::kNeedsContinuing;
  if (is_first_look) return Verdict::kNewlySuspected;
  if (activity.stopped) return Verdict::kHung;
  if (wasted < patience_ && silence < kMostPatience) return Verdict::kSuspected;
  lost_patience_ = now;
  return Verdict::kHung;
}

}  // namespace evseat
