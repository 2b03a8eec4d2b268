#include "watchdog.h"

#include <sys/timerfd.h>

#include <algorithm>

namespace evseat {
namespace {

constexpr Duration kFirstLook = 300ms;
constexpr Duration kNextLook = 50ms;
constexpr Duration kLeastPatience = 250ms;
// Also the limit for an engine that gets no CPU time, or waits for a disk.
constexpr Duration kMostPatience = 15s;
constexpr int kPatiencePerStartUp = 3;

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
  patience_ = std::clamp(kPatiencePerStartUp * start_up_cpu, kLeastPatience, kMostPatience);
}

Watchdog::Verdict Watchdog::Judge(EngineProcess::Activity activity) {
  Set(kNextLook);
  if (activity.state == 'T') return Verdict::kHung;
  if (!suspicion_) {
    suspicion_ = {Clock::now(), activity.cpu_time};
    return Verdict::kNewlySuspected;
  }
  auto silence = Clock::now() - suspicion_->since;
  // On a busy machine, only the time in which the engine could have answered counts against it.
  bool wants_to_work = activity.state == 'R' || activity.state == 'D';
  auto wasted = wants_to_work ? activity.cpu_time - suspicion_->cpu_time : silence;
  return wasted >= patience_ || silence >= kMostPatience ? Verdict::kHung : Verdict::kSuspected;
}

}  // namespace evseat
