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
  using Request = std::pair<Option, Value>;

  // What a setter's call changes. Some hosts set every option again on each hot-plug.
  enum class Effect {
    // The engine need not hear of it.
    kNone,
    // The value is in force already, but the engine must remember that the host has asked for it.
    kLater,
    kNow,
  };

  // Nothing if the device or tool lacks the option.
  std::optional<record::OptionState> Find(Option option) const;

  void Replace(std::vector<record::OptionState> states);

  // Sets an option as the engine would, on a device or tool that the engine no longer has.
  void Store(Option option, const Value& value);

  Effect NoteRequest(Option option, const Value& value);
  // The last one for each option, oldest first: what a new engine has to be told.
  std::vector<Request> requests() const;

 private:
  const record::OptionState* Lookup(Option option) const;
  void Set(Option option, const Value& value);
  Effect EffectOf(Option option, const Value& value) const;
  void ForgetRequest(Option option);

  mutable std::mutex mutex_;
  std::vector<record::OptionState> states_;
  std::vector<Request> requests_;
};

}  // namespace evseat
