// What the getters and setters of options share. The library judges each value itself, since a removed
// device answers as before, and the engine no longer knows it.
#pragma once
#include <cmath>

#include "api.h"

namespace evseat {

// enum libinput_config_status.
enum Status : int { kSuccess, kUnsupported, kInvalid };

// An option's value. It is empty for a device or tool without the option.
struct Reading {
  Value value;

  double at(size_t index, double absent = 0) const { return index < value.size() ? value[index] : absent; }
  uint32_t whole() const { return at(0) >= 0 && at(0) <= UINT32_MAX ? static_cast<uint32_t>(at(0)) : 0; }
};

inline record::OptionState StateOf(const Subject* subject, Option option) {
  return subject->options.Find(option).value_or(record::OptionState{});
}

inline bool Has(const Subject* subject, Option option) { return subject->options.Find(option).has_value(); }
inline Reading Current(const Subject* subject, Option option) { return {StateOf(subject, option).value}; }
inline Reading Default(const Subject* subject, Option option) { return {StateOf(subject, option).initial}; }
inline uint32_t Offered(const Subject* subject, Option option) { return StateOf(subject, option).offered; }

// Looks at the subject first, and then at whether the value is valid.
inline Status SetList(Subject* subject, Option option, const Value& value, bool valid = true) {
  if (!Has(subject, option)) return kUnsupported;
  if (!valid) return kInvalid;
  subject->context.Configure(*subject, option, value);
  return kSuccess;
}

inline Status Set(Subject* subject, Option option, double value, bool valid = true) {
  return SetList(subject, option, {value}, valid);
}

inline bool IsOneBitOf(uint32_t value, uint32_t mask) {
  return __builtin_popcount(value) == 1 && (value & mask);
}

inline bool IsPartOfOne(double from, double to) { return from >= 0 && from < to && to <= 1; }

}  // namespace evseat
