// Compiles only if the library agrees with libinput's header. header.test.js compiles it, and generates
// prefixed-libinput.h, which declares each of libinput's functions as real_NAME, and checks.inc.
#include <cstddef>
#include <type_traits>

#include "library.cc"
#include "prefixed-libinput.h"

// Whether our type is a valid replacement for libinput's. Unless a rule below applies, it must be the same
// type. The one exception is that a plain integer of the same size may replace an enum.
template <typename Ours, typename Real>
constexpr bool MatchesByDefault() {
  if constexpr (std::is_enum_v<Real> && std::is_integral_v<Ours>) {
    return sizeof(Ours) == sizeof(Real);
  } else {
    return std::is_same_v<Ours, Real>;
  }
}

template <typename Ours, typename Real>
constexpr bool kMatches = MatchesByDefault<Ours, Real>();

template <typename Ours, typename Real>
constexpr bool kMatches<Ours*, Real*> = kMatches<Ours, Real>;

template <typename Ours, typename Real>
constexpr bool kMatches<const Ours, const Real> = kMatches<Ours, Real>;

template <typename OurResult, typename... Ours, typename RealResult, typename... Reals>
constexpr bool kMatches<OurResult(Ours...), RealResult(Reals...)> = [] {
  if constexpr (sizeof...(Ours) == sizeof...(Reals)) {
    return kMatches<OurResult, RealResult> && (kMatches<Ours, Reals> && ...);
  } else {
    return false;
  }
}();

// For a struct that is opaque to the host.
#define SAME_OBJECT(Ours, Real) \
  template <>                   \
  constexpr bool kMatches<Ours, struct Real> = true

// For an enum, or for a struct that the host can see into.
#define SAME_VALUE(Ours, Real) \
  template <>                  \
  constexpr bool kMatches<Ours, Real> = sizeof(Ours) == sizeof(Real) && alignof(Ours) == alignof(Real)

SAME_OBJECT(Context, libinput);
SAME_OBJECT(Seat, libinput_seat);
SAME_OBJECT(Device, libinput_device);
SAME_OBJECT(Group, libinput_device_group);
SAME_OBJECT(Tool, libinput_tablet_tool);
SAME_OBJECT(ModeGroup, libinput_tablet_pad_mode_group);
SAME_OBJECT(Acceleration, libinput_config_accel);
SAME_OBJECT(Event, libinput_event);
SAME_OBJECT(Event, libinput_event_device_notify);
SAME_OBJECT(Event, libinput_event_keyboard);
SAME_OBJECT(Event, libinput_event_pointer);
SAME_OBJECT(Event, libinput_event_touch);
SAME_OBJECT(Event, libinput_event_gesture);
SAME_OBJECT(Event, libinput_event_switch);
SAME_OBJECT(Event, libinput_event_tablet_tool);
SAME_OBJECT(Event, libinput_event_tablet_pad);

SAME_VALUE(Hooks, libinput_interface);
SAME_VALUE(Area, libinput_config_area_rectangle);
SAME_VALUE(Status, libinput_config_status);
SAME_VALUE(Profile, libinput_config_accel_profile);
SAME_VALUE(EventType, libinput_event_type);
SAME_VALUE(Capability, libinput_device_capability);
SAME_VALUE(ScrollAxis, libinput_pointer_axis);

#define CHECK_FUNCTION(name) \
  static_assert(kMatches<decltype(::name), decltype(real_##name)>, #name " differs")

#define CHECK_CONSTANT(ours, real) \
  static_assert(static_cast<int64_t>(ours) == static_cast<int64_t>(real), #real " differs")

#define CHECK_FIELD(Ours, Real, field)                                      \
  static_assert(offsetof(Ours, field) == offsetof(Real, field) &&           \
                    kMatches<decltype(Ours::field), decltype(Real::field)>, \
                #Ours "::" #field " differs")

// Every exported function, and the constants that are defined in TypeScript.
#include "checks.inc"

CHECK_FIELD(Hooks, libinput_interface, open_restricted);
CHECK_FIELD(Hooks, libinput_interface, close_restricted);
CHECK_FIELD(Area, libinput_config_area_rectangle, x1);
CHECK_FIELD(Area, libinput_config_area_rectangle, y1);
CHECK_FIELD(Area, libinput_config_area_rectangle, x2);
CHECK_FIELD(Area, libinput_config_area_rectangle, y2);

// The constants that are defined in C++.
CHECK_CONSTANT(kNone, LIBINPUT_EVENT_NONE);
CHECK_CONSTANT(kDeviceAdded, LIBINPUT_EVENT_DEVICE_ADDED);
CHECK_CONSTANT(kDeviceRemoved, LIBINPUT_EVENT_DEVICE_REMOVED);
CHECK_CONSTANT(kSuccess, LIBINPUT_CONFIG_STATUS_SUCCESS);
CHECK_CONSTANT(kUnsupported, LIBINPUT_CONFIG_STATUS_UNSUPPORTED);
CHECK_CONSTANT(kInvalid, LIBINPUT_CONFIG_STATUS_INVALID);
CHECK_CONSTANT(kFlat, LIBINPUT_CONFIG_ACCEL_PROFILE_FLAT);
CHECK_CONSTANT(kAdaptive, LIBINPUT_CONFIG_ACCEL_PROFILE_ADAPTIVE);
CHECK_CONSTANT(kCustom, LIBINPUT_CONFIG_ACCEL_PROFILE_CUSTOM);
CHECK_CONSTANT(kTotem, LIBINPUT_TABLET_TOOL_TYPE_TOTEM);
CHECK_CONSTANT(kFirstSwitch, LIBINPUT_SWITCH_LID);
CHECK_CONSTANT(kLastSwitch, LIBINPUT_SWITCH_KEYPAD_SLIDE);
CHECK_CONSTANT(kUnknownSource, LIBINPUT_TABLET_PAD_RING_SOURCE_UNKNOWN);
CHECK_CONSTANT(kFingerSource, LIBINPUT_TABLET_PAD_RING_SOURCE_FINGER);
CHECK_CONSTANT(kUnknownSource, LIBINPUT_TABLET_PAD_STRIP_SOURCE_UNKNOWN);
CHECK_CONSTANT(kFingerSource, LIBINPUT_TABLET_PAD_STRIP_SOURCE_FINGER);
CHECK_CONSTANT(kSendEventsDisabled, LIBINPUT_CONFIG_SEND_EVENTS_DISABLED);
CHECK_CONSTANT(kEraserDefault, LIBINPUT_CONFIG_ERASER_BUTTON_DEFAULT);
CHECK_CONSTANT(kEraserAsButton, LIBINPUT_CONFIG_ERASER_BUTTON_BUTTON);
CHECK_CONSTANT(kClickMethods,
               LIBINPUT_CONFIG_CLICK_METHOD_BUTTON_AREAS | LIBINPUT_CONFIG_CLICK_METHOD_CLICKFINGER);
// The header of 1.31 lacks LIBINPUT_CONFIG_SCROLL_CIRCULAR.
constexpr uint32_t kScrollCircular = 8;
CHECK_CONSTANT(kScrollMethods ^ kScrollCircular, LIBINPUT_CONFIG_SCROLL_2FG | LIBINPUT_CONFIG_SCROLL_EDGE |
                                                     LIBINPUT_CONFIG_SCROLL_ON_BUTTON_DOWN);

// kLeds is indexed by the bits of enum libinput_led.
constexpr int MaskOfLed(uint16_t code) {
  for (size_t bit = 0; bit < std::size(kLeds); bit++) {
    if (kLeds[bit] == code) return 1 << bit;
  }
  return 0;
}

CHECK_CONSTANT(MaskOfLed(LED_NUML), LIBINPUT_LED_NUM_LOCK);
CHECK_CONSTANT(MaskOfLed(LED_CAPSL), LIBINPUT_LED_CAPS_LOCK);
CHECK_CONSTANT(MaskOfLed(LED_SCROLLL), LIBINPUT_LED_SCROLL_LOCK);
CHECK_CONSTANT(MaskOfLed(LED_COMPOSE), LIBINPUT_LED_COMPOSE);
CHECK_CONSTANT(MaskOfLed(LED_KANA), LIBINPUT_LED_KANA);

// The order of the curves in Acceleration.
CHECK_CONSTANT(0, LIBINPUT_ACCEL_TYPE_FALLBACK);
CHECK_CONSTANT(1, LIBINPUT_ACCEL_TYPE_MOTION);
CHECK_CONSTANT(2, LIBINPUT_ACCEL_TYPE_SCROLL);

// The states that the library passes as booleans.
CHECK_CONSTANT(true, LIBINPUT_KEY_STATE_PRESSED);
CHECK_CONSTANT(true, LIBINPUT_BUTTON_STATE_PRESSED);
CHECK_CONSTANT(true, LIBINPUT_SWITCH_STATE_ON);
CHECK_CONSTANT(true, LIBINPUT_TABLET_TOOL_PROXIMITY_STATE_IN);
CHECK_CONSTANT(true, LIBINPUT_TABLET_TOOL_TIP_DOWN);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_TAP_ENABLED);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_DRAG_ENABLED);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_MIDDLE_EMULATION_ENABLED);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_SCROLL_BUTTON_LOCK_ENABLED);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_DWT_ENABLED);
CHECK_CONSTANT(true, LIBINPUT_CONFIG_DWTP_ENABLED);
