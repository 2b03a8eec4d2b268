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
  // The speed reads 0 under the custom profile, and on a tablet, which has no profiles.
  const record::OptionState* profile = Lookup(Option::kAccelProfile);
  if (!profile || profile->value == Value{kCustom}) Set(Option::kAccelSpeed, {0});
}

Options::Effect Options::NoteRequest(Option option, const Value& value) {
  std::lock_guard lock(mutex_);
  Effect effect = EffectOf(option, value);
  if (effect == Effect::kNone) return effect;
  ForgetRequest(option);
  // Any other profile drops the custom curves.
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
  if (!state) return Effect::kNow;
  auto is_earlier = [option](const Request& request) { return request.first == option; };
  auto earlier = std::find_if(requests_.begin(), requests_.end(), is_earlier);
  bool in_force = state->value == value;
  if (earlier == requests_.end()) {
    if (!in_force) return Effect::kNow;
    // If the user lets go of an option that the host has never set, it returns to its default.
    return value == state->initial ? Effect::kNone : Effect::kLater;
  }
  // The earlier value may not be in force yet, because it waits for the buttons to be released.
  if (earlier->second != value) return in_force && state->locked ? Effect::kLater : Effect::kNow;
  // Curves cannot be read back, and the user's value stays in force whatever the host sets.
  return in_force || state->locked || option == Option::kAccelCustom ? Effect::kNone : Effect::kNow;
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
