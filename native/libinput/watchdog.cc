#include "watchdog.h"

#include <sys/timerfd.h>

#include <algorithm>

namespace evseat {
namespace {

constexpr Duration kFirstCheckDelay = 300ms;
constexpr Duration kMinCheckInterval = 50ms;
// The interval between checks grows to this fraction of the unresponsive time, because the checks take CPU
// time from a process that may be short of it.
constexpr int kCheckIntervalDivisor = 5;
constexpr Duration kMinHangTimeout = 250ms;
// The timeout until `hello`. The host may be waiting to learn whether it must use the system's libinput.
constexpr Duration kStartUpTimeout = 15s;
// This also limits the wait for a process that gets no CPU time or is waiting for a disk.
constexpr Duration kMaxHangTimeout = 45s;
// The CPU time of a start on a desktop machine, and how many ms each ms beyond that adds to the timeout.
constexpr Duration kUsualStartUpCpu = 100ms;
constexpr int kSlowStartFactor = 6;
// A process that timed out may only have been slow. If the next one starts within this period, its timeout is
// multiplied by this factor, so that it is not killed for the same reason.
constexpr Duration kRecentHangPeriod = 60s;
constexpr int kRecentHangFactor = 2;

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

void Watchdog::ExpectResponse() {
  itimerspec now{};
  timerfd_gettime(fd(), &now);
  // Leave a running timer alone: the engine process may have set a longer delay.
  bool running = now.it_value.tv_sec > 0 || now.it_value.tv_nsec > 0;
  if (!running) Set(kFirstCheckDelay);
}

void Watchdog::OnSpawn() {
  timeout_ = kStartUpTimeout;
  OnRecord();
  Set(kFirstCheckDelay);
}

void Watchdog::OnHello(Duration start_up_cpu) {
  Duration extra_cpu = std::clamp(start_up_cpu - kUsualStartUpCpu, Duration::zero(), kMaxHangTimeout);
  timeout_ = kMinHangTimeout + kSlowStartFactor * extra_cpu;
  if (last_timed_out_ && Clock::now() - *last_timed_out_ < kRecentHangPeriod) timeout_ *= kRecentHangFactor;
}

void Watchdog::OnRecord() {
  unresponsive_.reset();
  idle_ = false;
}

Watchdog::CheckResult Watchdog::Check(Activity activity, Expiry expiry) {
  auto now = Clock::now();
  bool is_first_check = !unresponsive_;
  if (is_first_check) unresponsive_ = {now, activity.cpu_time};
  auto& [last_check, cpu_time, total_time, counted_time] = *unresponsive_;
  auto elapsed = std::chrono::duration_cast<Duration>(now - last_check);
  // If the host was stopped, the engine process may have been stopped too, so that time does not count.
  if (expiry == Expiry::kLate) elapsed = std::min(elapsed, kMinCheckInterval);
  total_time += elapsed;
  // On a busy machine the process may be waiting for a CPU. Count only the time in which it ran or slept.
  counted_time += activity.runnable ? activity.cpu_time - cpu_time : elapsed;
  last_check = now;
  cpu_time = activity.cpu_time;
  Set(std::max(kMinCheckInterval, total_time / kCheckIntervalDivisor));

  // When a whole session is stopped, the host may be continued first. A late timer is the sign of that,
  // except while the engine process is idle, because the timer is stopped then.
  bool may_be_stopped_with_host = expiry == Expiry::kLate || (is_first_check && idle_);
  if (activity.stopped && may_be_stopped_with_host) return CheckResult::kNeedsSigcont;
  if (is_first_check) return CheckResult::kNeedsPing;
  if (activity.stopped) return CheckResult::kHung;
  if (counted_time < timeout_ && total_time < kMaxHangTimeout) return CheckResult::kKeepWaiting;
  last_timed_out_ = now;
  return CheckResult::kHung;
}

}  // namespace evseat
