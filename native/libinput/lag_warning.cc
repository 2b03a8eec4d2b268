#include "lag_warning.h"

namespace evseat {
namespace {

constexpr std::chrono::milliseconds kMaxLag = 20ms;
constexpr int kLinesPerPeriod = 5;
constexpr auto kRateLimitPeriod = 1h;

}  // namespace

void LagWarning::Check(const record::Sent& sent) {
  if (!dispatch_time_) return;
  Duration lag(*std::exchange(dispatch_time_, std::nullopt) - sent.time);
  if (lag <= kMaxLag) return;
  if (Clock::now() >= period_end_) {
    period_end_ = Clock::now() + kRateLimitPeriod;
    lines_ = 0;
  }
  std::shared_ptr<Device> device = mirror_.FindDevice(sent.device);
  if (!device || lines_ == kLinesPerPeriod) return;
  lines_++;
  // The phrase is in the format, where a host that tolerates only this client bug looks for it.
  log_.Print(kError, "%s: client bug: event processing lagging behind by %lldms, your system is too slow%s\n",
             device->info.sysname.c_str(), static_cast<long long>(lag / 1ms),
             lines_ == kLinesPerPeriod ? " (no more of these for up to an hour)" : "");
}

}  // namespace evseat
