// libinput's functions for events, except for tablet tool and tablet pad events.
#include "api.h"

using namespace evseat;
using record::Gesture, record::Motion, record::Point, record::Press, record::Scroll, record::Toggle;

namespace {

constexpr TypeRange kDeviceEvents{kDeviceAdded, kDeviceRemoved};
constexpr TypeRange kScrolls{kPointerScrollWheel, kPointerScrollContinuous};
constexpr TypeRange kScrollsAndLegacy{kPointerAxis, kPointerScrollContinuous};
constexpr TypeRange kTouchesWithSlot{kTouchDown, kTouchCancel};
constexpr TypeRange kSwipesAndPinches{kGestureSwipeBegin, kGesturePinchEnd};
constexpr TypeRange kPinches{kGesturePinchBegin, kGesturePinchEnd};

const Point& TouchPosition(const Event* event, const char* caller = __builtin_FUNCTION()) {
  return BodyIf<Point>(event, event->type == kTouchDown || event->type == kTouchMotion, caller);
}

struct AxisValues {
  double value = 0;
  double steps = 0;
};

AxisValues ReadAxis(const Event* event, TypeRange types, ScrollAxis axis,
                    const char* caller = __builtin_FUNCTION()) {
  if (!CheckType(event, types.Includes(event->type), caller)) return {};
  const auto& scroll = std::get<Scroll>(event->body);
  if (!HasBit(scroll.axes, axis)) {
    event->device->context.log.ClientBug(std::string(caller) +
                                         "() was asked for an axis that the event lacks");
    return {};
  }
  if (axis == ScrollAxis::kVertical) return {scroll.vertical, scroll.vertical_steps};
  return {scroll.horizontal, scroll.horizontal_steps};
}

}  // namespace

namespace api {

void libinput_event_destroy(Event* event) { delete event; }
EventType libinput_event_get_type(Event* event) { return event->type; }
Context* libinput_event_get_context(Event* event) { return &event->device->context; }
Device* libinput_event_get_device(Event* event) { return event->device.get(); }

Event* libinput_event_get_device_notify_event(Event* event) { return Cast(event, kDeviceEvents); }
Event* libinput_event_device_notify_get_base_event(Event* event) { return Cast(event, kDeviceEvents); }

Event* libinput_event_get_keyboard_event(Event* event) { return Cast(event, kKeyboardKey); }
Event* libinput_event_keyboard_get_base_event(Event* event) { return Cast(event, kKeyboardKey); }
uint32_t libinput_event_keyboard_get_time(Event* event) { return Milliseconds(event, kKeyboardKey); }
uint64_t libinput_event_keyboard_get_time_usec(Event* event) { return Microseconds(event, kKeyboardKey); }
uint32_t libinput_event_keyboard_get_key(Event* event) { return Read<Press>(event, kKeyboardKey).code; }
int libinput_event_keyboard_get_key_state(Event* event) { return Read<Press>(event, kKeyboardKey).pressed; }
uint32_t libinput_event_keyboard_get_seat_key_count(Event* event) {
  return Read<Press>(event, kKeyboardKey).seat_count;
}

Event* libinput_event_get_pointer_event(Event* event) { return Cast(event, kPointerEvents); }
Event* libinput_event_pointer_get_base_event(Event* event) { return Cast(event, kPointerEvents); }
uint32_t libinput_event_pointer_get_time(Event* event) { return Milliseconds(event, kPointerEvents); }
uint64_t libinput_event_pointer_get_time_usec(Event* event) { return Microseconds(event, kPointerEvents); }
double libinput_event_pointer_get_dx(Event* event) { return Read<Motion>(event, kPointerMotion).dx; }
double libinput_event_pointer_get_dy(Event* event) { return Read<Motion>(event, kPointerMotion).dy; }
double libinput_event_pointer_get_dx_unaccelerated(Event* event) {
  return Read<Motion>(event, kPointerMotion).dx_unaccelerated;
}
double libinput_event_pointer_get_dy_unaccelerated(Event* event) {
  return Read<Motion>(event, kPointerMotion).dy_unaccelerated;
}
double libinput_event_pointer_get_absolute_x(Event* event) {
  return Read<Point>(event, kPointerMotionAbsolute).x;
}
double libinput_event_pointer_get_absolute_y(Event* event) {
  return Read<Point>(event, kPointerMotionAbsolute).y;
}
double libinput_event_pointer_get_absolute_x_transformed(Event* event, uint32_t width) {
  return Read<Point>(event, kPointerMotionAbsolute).normalized_x * width;
}
double libinput_event_pointer_get_absolute_y_transformed(Event* event, uint32_t height) {
  return Read<Point>(event, kPointerMotionAbsolute).normalized_y * height;
}
uint32_t libinput_event_pointer_get_button(Event* event) { return Read<Press>(event, kPointerButton).code; }
int libinput_event_pointer_get_button_state(Event* event) {
  return Read<Press>(event, kPointerButton).pressed;
}
uint32_t libinput_event_pointer_get_seat_button_count(Event* event) {
  return Read<Press>(event, kPointerButton).seat_count;
}

int libinput_event_pointer_has_axis(Event* event, ScrollAxis axis) {
  return HasBit(Read<Scroll>(event, kScrollsAndLegacy).axes, axis);
}
double libinput_event_pointer_get_scroll_value(Event* event, ScrollAxis axis) {
  return ReadAxis(event, kScrolls, axis).value;
}
double libinput_event_pointer_get_scroll_value_v120(Event* event, ScrollAxis axis) {
  return ReadAxis(event, kPointerScrollWheel, axis).steps;
}
double libinput_event_pointer_get_axis_value(Event* event, ScrollAxis axis) {
  return ReadAxis(event, kPointerAxis, axis).value;
}
double libinput_event_pointer_get_axis_value_discrete(Event* event, ScrollAxis axis) {
  return ReadAxis(event, kPointerAxis, axis).steps;
}
int libinput_event_pointer_get_axis_source(Event* event) { return Read<Scroll>(event, kPointerAxis).source; }

Event* libinput_event_get_touch_event(Event* event) { return Cast(event, kTouchEvents); }
Event* libinput_event_touch_get_base_event(Event* event) { return Cast(event, kTouchEvents); }
uint32_t libinput_event_touch_get_time(Event* event) { return Milliseconds(event, kTouchEvents); }
uint64_t libinput_event_touch_get_time_usec(Event* event) { return Microseconds(event, kTouchEvents); }
int32_t libinput_event_touch_get_slot(Event* event) { return Read<Point>(event, kTouchesWithSlot).slot; }
int32_t libinput_event_touch_get_seat_slot(Event* event) {
  return Read<Point>(event, kTouchesWithSlot).seat_slot;
}
double libinput_event_touch_get_x(Event* event) { return TouchPosition(event).x; }
double libinput_event_touch_get_y(Event* event) { return TouchPosition(event).y; }
double libinput_event_touch_get_x_transformed(Event* event, uint32_t width) {
  return TouchPosition(event).normalized_x * width;
}
double libinput_event_touch_get_y_transformed(Event* event, uint32_t height) {
  return TouchPosition(event).normalized_y * height;
}

Event* libinput_event_get_gesture_event(Event* event) { return Cast(event, kGestureEvents); }
Event* libinput_event_gesture_get_base_event(Event* event) { return Cast(event, kGestureEvents); }
uint32_t libinput_event_gesture_get_time(Event* event) { return Milliseconds(event, kGestureEvents); }
uint64_t libinput_event_gesture_get_time_usec(Event* event) { return Microseconds(event, kGestureEvents); }
int libinput_event_gesture_get_finger_count(Event* event) {
  return Read<Gesture>(event, kGestureEvents).fingers;
}
double libinput_event_gesture_get_dx(Event* event) { return Read<Gesture>(event, kSwipesAndPinches).dx; }
double libinput_event_gesture_get_dy(Event* event) { return Read<Gesture>(event, kSwipesAndPinches).dy; }
double libinput_event_gesture_get_dx_unaccelerated(Event* event) {
  return Read<Gesture>(event, kSwipesAndPinches).dx_unaccelerated;
}
double libinput_event_gesture_get_dy_unaccelerated(Event* event) {
  return Read<Gesture>(event, kSwipesAndPinches).dy_unaccelerated;
}
double libinput_event_gesture_get_scale(Event* event) { return Read<Gesture>(event, kPinches).scale; }
double libinput_event_gesture_get_angle_delta(Event* event) {
  return Read<Gesture>(event, kPinches).angle_delta;
}

int libinput_event_gesture_get_cancelled(Event* event) {
  EventType type = event->type;
  bool is_end = type == kGestureSwipeEnd || type == kGesturePinchEnd || type == kGestureHoldEnd;
  return BodyIf<Gesture>(event, is_end).cancelled;
}

Event* libinput_event_get_switch_event(Event* event) { return Cast(event, kSwitchToggle); }
Event* libinput_event_switch_get_base_event(Event* event) { return Cast(event, kSwitchToggle); }
uint32_t libinput_event_switch_get_time(Event* event) { return Milliseconds(event, kSwitchToggle); }
uint64_t libinput_event_switch_get_time_usec(Event* event) { return Microseconds(event, kSwitchToggle); }
int libinput_event_switch_get_switch(Event* event) { return Read<Toggle>(event, kSwitchToggle).which; }
int libinput_event_switch_get_switch_state(Event* event) { return Read<Toggle>(event, kSwitchToggle).on; }

}  // namespace api
