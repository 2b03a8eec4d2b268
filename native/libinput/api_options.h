// Helpers for the configuration getters and setters. The library validates each value itself, because a
// removed device must still accept and report settings, and the engine process no longer knows that device.
#pragma once
#include <cmath>

#include "api.h"

namespace evseat {

// enum libinput_config_status.
enum Status : int { kSuccess, kUnsupported, kInvalid };

// An option's value. It is empty for a device or tool without the option.
struct OptionValue {
  Value value;

  double at(size_t index, double absent = 0) const { return index < value.size() ? value[index] : absent; }
  uint32_t AsUnsigned() const { return at(0) >= 0 && at(0) <= UINT32_MAX ? static_cast<uint32_t>(at(0)) : 0; }
};

inline record::OptionState StateOf(const Configurable* target, Option option) {
  return target->options.Find(option).value_or(record::OptionState{});
}

inline bool Has(const Configurable* target, Option option) {
  return target->options.Find(option).has_value();
}
inline OptionValue Current(const Configurable* target, Option option) {
  return {StateOf(target, option).value};
}
inline OptionValue Default(const Configurable* target, Option option) {
  return {StateOf(target, option).initial};
}
// The bit mask of the methods, modes or profiles that the device or tool supports for an option.
inline uint32_t Offered(const Configurable* target, Option option) { return StateOf(target, option).offered; }

// Checks first whether the device or tool supports the option, and then whether the value is valid.
inline Status SetList(Configurable* target, Option option, const Value& value, bool valid = true) {
  if (!Has(target, option)) return kUnsupported;
  if (!valid) return kInvalid;
  target->context.Configure(*target, option, value);
  return kSuccess;
}

inline Status Set(Configurable* target, Option option, double value, bool valid = true) {
  return SetList(target, option, {value}, valid);
}

inline bool IsOneBitOf(uint32_t value, uint32_t mask) {
  return __builtin_popcount(value) == 1 && (value & mask);
}

// Whether from..to is a non-empty range within 0..1.
inline bool IsUnitSubrange(double from, double to) { return from >= 0 && from < to && to <= 1; }

}  // namespace evseat
