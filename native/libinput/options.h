// The options of one device or tool: the values that the engine process has reported, and those that the host
// has requested.
#pragma once
#include <mutex>

#include "records.h"

namespace evseat {

// One number for most options, and several for a matrix, an area, a range or curves.
using Value = std::vector<double>;

// enum libinput_config_accel_profile.
enum Profile : unsigned { kFlat = 1, kAdaptive = 2, kCustom = 4 };

// Thread-safe.
class Options {
 public:
  using Request = std::pair<Option, Value>;

  // What a call of a setter requires. Some hosts set every option again on each hot-plug, so a call that
  // changes nothing must not wait for the engine process.
  enum class Effect {
    // Nothing has to be sent.
    kNone,
    // The value is already in effect. The request is sent without waiting, so that the engine process
    // remembers it.
    kSend,
    // The request is sent, and the setter waits for the reply.
    kSendAndWait,
  };

  // Returns nullopt if the device or tool lacks the option.
  std::optional<record::OptionState> Find(Option option) const;

  void Replace(std::vector<record::OptionState> states);

  // Sets an option locally, as the engine would. This is for a device or tool that the engine process no
  // longer has.
  void Store(Option option, const Value& value);

  Effect RememberRequest(Option option, const Value& value);
  // The host's last request for each option, oldest first. They are sent again after a restart.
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
