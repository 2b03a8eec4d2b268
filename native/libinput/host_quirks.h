// Recognises the hosts that need events to differ from libinput's.
#pragma once
#include <errno.h>

#include <string_view>

#include "objects.h"

namespace evseat {

inline bool HostIs(std::string_view name) { return name == program_invocation_short_name; }

// These compositors pass nothing on to the client for LIBINPUT_EVENT_TOUCH_CANCEL, so the client's touch
// would never end. Seen in GNOME 50, Hyprland 0.56 and labwc 0.20. They get LIBINPUT_EVENT_TOUCH_UP in its
// place. Sending both does not work, because GNOME ignores an up event that follows a cancel.
inline bool HostDropsTouchCancel() {
  return HostIs("gnome-shell") || HostIs("Hyprland") || HostIs("hyprland") || HostIs("labwc");
}

// Returns the type that an event has for the host. Call it when the host takes the event from the queue.
inline EventType TypeForHost(const Event& event) {
  if (event.type != kTouchCancel || !HostDropsTouchCancel()) return event.type;
  // GNOME 50 can crash if the touchscreen is removed right after an up event.
  bool is_removed = event.device->id == 0;
  return is_removed && HostIs("gnome-shell") ? kTouchCancel : kTouchUp;
}

}  // namespace evseat
