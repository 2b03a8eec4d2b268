// libinput's functions for configuring pointer acceleration.
#include "api_options.h"
#include "exports.h"
#include "fallback.h"

using namespace evseat;

// struct libinput_config_accel. It belongs to no context.
struct Acceleration {
  Profile profile;
  // The fallback, motion and scroll curves. Each holds its step followed by its points, or is empty if unset.
  Value curves[3] = {{1, 0, 1}};
};

namespace {

constexpr uint32_t kProfiles = kFlat | kAdaptive | kCustom;
constexpr size_t kMinPoints = 2;
constexpr size_t kMaxPoints = 64;
constexpr double kMaxCurveValue = 10000;

bool IsWithinLimits(double number) { return number >= 0 && number <= kMaxCurveValue; }

// Joins the three curves into one list, in which each curve is preceded by its length.
Value SerializeCurves(const Acceleration& acceleration) {
  Value joined;
  for (const Value& curve : acceleration.curves) {
    joined.push_back(curve.size());
    joined.insert(joined.end(), curve.begin(), curve.end());
  }
  return joined;
}

Status SetProfile(Device* device, uint32_t profile) {
  return IsOneBitOf(profile, kProfiles) ? Set(device, Option::kAccelProfile, profile) : kInvalid;
}

}  // namespace

namespace api {

int libinput_device_config_accel_is_available(Device* device) { return Has(device, Option::kAccelSpeed); }
double libinput_device_config_accel_get_speed(Device* device) {
  return Current(device, Option::kAccelSpeed).at(0);
}
double libinput_device_config_accel_get_default_speed(Device* device) {
  return Default(device, Option::kAccelSpeed).at(0);
}
Status libinput_device_config_accel_set_speed(Device* device, double speed) {
  return std::abs(speed) <= 1 ? Set(device, Option::kAccelSpeed, speed) : kInvalid;
}

uint32_t libinput_device_config_accel_get_profiles(Device* device) {
  return Offered(device, Option::kAccelProfile);
}
uint32_t libinput_device_config_accel_get_profile(Device* device) {
  return Current(device, Option::kAccelProfile).AsUnsigned();
}
uint32_t libinput_device_config_accel_get_default_profile(Device* device) {
  return Default(device, Option::kAccelProfile).AsUnsigned();
}
Status libinput_device_config_accel_set_profile(Device* device, uint32_t profile) {
  return SetProfile(device, profile);
}

Acceleration* libinput_config_accel_create(Profile profile) {
  if (FallsBackToLibinput()) return ::libinput_config_accel_create(profile);
  return IsOneBitOf(profile, kProfiles) ? new Acceleration{profile} : nullptr;
}
void libinput_config_accel_destroy(Acceleration* acceleration) { delete acceleration; }

Status libinput_config_accel_set_points(Acceleration* acceleration, unsigned type, double step, size_t count,
                                        const double* points) {
  if (acceleration->profile != kCustom || type >= std::size(acceleration->curves)) return kInvalid;
  if (step == 0 || !IsWithinLimits(step) || count < kMinPoints || count > kMaxPoints) return kInvalid;
  if (!std::all_of(points, points + count, IsWithinLimits)) return kInvalid;
  Value& curve = acceleration->curves[type];
  curve = {step};
  curve.insert(curve.end(), points, points + count);
  return kSuccess;
}

Status libinput_device_config_accel_apply(Device* device, Acceleration* acceleration) {
  Status status = SetProfile(device, acceleration->profile);
  if (status != kSuccess) return status;
  if (acceleration->profile != kCustom) return Set(device, Option::kAccelSpeed, 0);
  return SetList(device, Option::kAccelCustom, SerializeCurves(*acceleration));
}

}  // namespace api
