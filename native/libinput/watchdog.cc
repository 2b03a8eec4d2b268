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
// Also the limit for an engine that gets no CPU time, or waits for a disk.
constexpr Duration kMostPatience = 45s;
// The CPU time of a start on a desktop machine, and how much patience each ms beyond it earns.
constexpr Duration kUsualStartUp = 100ms;
constexpr int kPatienceForSlowness = 6;
// The last engine may only have been slow, and the next must not be killed for the same reason.
constexpr Duration kTimeOfDoubt = 60s;
constexpr int kBenefitOfDoubt = 2;

}  // namespace

Watchdog::Watchdog() : timer_(timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)) {}

void Watchdog::Set(Duration delay) {
  itimerspec when{{0, 0}, {delay / 1s, (delay % 1s) / 1ns}};
  timerfd_settime(fd(), 0, &when, nullptr);
}

bool Watchdog::TakeExpiry() {
  uint64_t count;
  return read(fd(), &count, sizeof count) > 0;
}

void Watchdog::ExpectLife() {
  itimerspec now{};
  timerfd_gettime(fd(), &now);
  // If it runs, the engine may have asked for more time.
  bool running = now.it_value.tv_sec > 0 || now.it_value.tv_nsec > 0;
  if (!running) Set(kFirstLook);
}

void Watchdog::EngineStarted() {
  patience_ = kMostPatience;
  suspicion_.reset();
  Set(kFirstLook);
}

void Watchdog::EngineGreeted(Duration start_up_cpu) {
  Duration slowness = std::clamp(start_up_cpu - kUsualStartUp, Duration::zero(), kMostPatience);
  patience_ = kLeastPatience + kPatienceForSlowness * slowness;
  if (lost_patience_ && Clock::now() - *lost_patience_ < kTimeOfDoubt) patience_ *= kBenefitOfDoubt;
}

Watchdog::Verdict Watchdog::Judge(Activity activity) {
  auto now = Clock::now();
  auto silence = std::chrono::duration_cast<Duration>(suspicion_ ? now - suspicion_->since : 0s);
  Set(std::max(kNextLook, silence / kLooksPerSilence));
  if (activity.stopped) return Verdict::kHung;
  if (!suspicion_) {
    suspicion_ = {now, now, activity.cpu_time};
    return Verdict::kNewlySuspected;
  }
  auto& [since, last_look, cpu_time, wasted] = *suspicion_;
  // On a busy machine, only the time in which the engine could have answered counts against it.
  wasted += activity.wants_to_work ? activity.cpu_time - cpu_time : now - last_look;
  last_look = now;
  cpu_time = activity.cpu_time;
  if (wasted < patience_ && silence < kMostPatience) return Verdict::kSuspected;
  lost_patience_ = now;
  return Verdict::kHung;
}

}  // namespace evseat
