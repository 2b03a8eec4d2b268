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

void Options::NoteWish(Option option, const Value& value) {
  std::lock_guard lock(mutex_);
  auto is_earlier = [option](const Wish& wish) { return wish.first == option; };
  wishes_.erase(std::remove_if(wishes_.begin(), wishes_.end(), is_earlier), wishes_.end());
  wishes_.emplace_back(option, value);
}

std::vector<Options::Wish> Options::wishes() const {
  std::lock_guard lock(mutex_);
  return wishes_;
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
