// The options of one device or tool: the engine's word on them, and what the host has asked for.
#pragma once
#include <mutex>

#include "records.h"

namespace evseat {

// One number for most options, and several for a matrix, an area, a range or curves.
using Value = std::vector<double>;

// enum libinput_config_accel_profile.
enum Profile : unsigned { kFlat = 1, kAdaptive = 2, kCustom = 4 };

// Any thread may use it.
class Options {
 public:
  using Wish = std::pair<Option, Value>;

  // Nothing if the device or tool lacks the option.
  std::optional<record::OptionState> Find(Option option) const;

  void Replace(std::vector<record::OptionState> states);

  // Sets an option as the engine would, on a device or tool that the engine no longer has.
  void Store(Option option, const Value& value);

  void NoteWish(Option option, const Value& value);
  // The last one for each option, oldest first: what a new engine has to be told.
  std::vector<Wish> wishes() const;

 private:
  const record::OptionState* Lookup(Option option) const;
  void Set(Option option, const Value& value);

  mutable std::mutex mutex_;
  std::vector<record::OptionState> states_;
  std::vector<Wish> wishes_;
};

}  // namespace evseat
