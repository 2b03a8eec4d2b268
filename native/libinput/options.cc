#include "options.h"

#include <algorithm>

namespace evseat {

std::optional<record::OptionState> Options::Find(Option option) const {
  std::lock_guard lock(mutex_);
  const record::OptionState* state = Lookup(option);
  return state ? std::optional(*state) : std::nullopt;
}

void Options::Replace(std::vector<record::OptionState> states) {
  std::lock_guard lock(mutex_);
  states_ = std::move(states);
}

void Options::Store(Option option, const Value& value) {
  std::lock_guard lock(mutex_);
  Set(option, value);
  // As in libinput, the speed is reported as 0 with the custom profile, and on a tablet, which has no
  // profiles.
  const record::OptionState* profile = Lookup(Option::kAccelProfile);
  if (!profile || profile->value == Value{kCustom}) Set(Option::kAccelSpeed, {0});
}

Options::Effect Options::RememberRequest(Option option, const Value& value) {
  std::lock_guard lock(mutex_);
  Effect effect = EffectOf(option, value);
  if (effect == Effect::kNone) return effect;
  ForgetRequest(option);
  // Selecting any other profile discards the custom curves.
  if (option == Option::kAccelProfile && value != Value{kCustom}) ForgetRequest(Option::kAccelCustom);
  requests_.emplace_back(option, value);
  return effect;
}

std::vector<Options::Request> Options::requests() const {
  std::lock_guard lock(mutex_);
  return requests_;
}

Options::Effect Options::EffectOf(Option option, const Value& value) const {
  const record::OptionState* state = Lookup(option);
  if (!state) return Effect::kSendAndWait;
  auto is_earlier = [option](const Request& request) { return request.first == option; };
  auto earlier = std::find_if(requests_.begin(), requests_.end(), is_earlier);
  bool in_effect = state->value == value;
  if (earlier == requests_.end()) {
    if (!in_effect) return Effect::kSendAndWait;
    // When the user stops setting an option, it returns to the host's value, or to the default if there is
    // none. So the engine process needs to know any requested value other than the default.
    return value == state->initial ? Effect::kNone : Effect::kSend;
  }
  // The earlier value may not be in effect yet, because some options wait until all buttons are released.
  if (earlier->second != value) return in_effect && state->locked ? Effect::kSend : Effect::kSendAndWait;
  // The host has repeated its request. That changes nothing if the value is in effect, if the user's setting
  // overrides it, or if it is the curves, which cannot be read back to compare.
  return in_effect || state->locked || option == Option::kAccelCustom ? Effect::kNone : Effect::kSendAndWait;
}

void Options::ForgetRequest(Option option) {
  auto is_earlier = [option](const Request& request) { return request.first == option; };
  requests_.erase(std::remove_if(requests_.begin(), requests_.end(), is_earlier), requests_.end());
}

const record::OptionState* Options::Lookup(Option option) const {
  for (const record::OptionState& state : states_) {
    if (state.option == static_cast<int64_t>(option)) return &state;
  }
  return nullptr;
}

void Options::Set(Option option, const Value& value) {
  for (record::OptionState& state : states_) {
    if (state.option == static_cast<int64_t>(option) && !state.locked) state.value = value;
  }
}

}  // namespace evseat
