// Recognises the hosts that need events to differ from libinput's.
#pragma once
#include <errno.h>

#include <string_view>

namespace evseat {

// These compositors pass nothing on to the client for LIBINPUT_EVENT_TOUCH_CANCEL, so the client's touch
// would never end. Seen in GNOME 50, Hyprland 0.56 and labwc 0.20. They get LIBINPUT_EVENT_TOUCH_UP in its
// place. Sending both does not work, because GNOME ignores an up event that follows a cancel.
inline bool HostDropsTouchCancel() {
  std::string_view name = program_invocation_short_name;
  return name == "gnome-shell" || name == "Hyprland" || name == "hyprland" || name == "labwc";
}

}  // namespace evseat
