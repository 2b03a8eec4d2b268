// libinput's functions for tablet tools and their events.
#include "api.h"

using namespace evseat;
using record::ToolState;

namespace {

const ToolState& State(const Event* event, const char* caller = __builtin_FUNCTION()) {
  return Read<ToolState>(event, kToolEvents, caller);
}

}  // namespace

namespace api {

Tool* libinput_tablet_tool_ref(Tool* tool) { return Ref(tool); }
Tool* libinput_tablet_tool_unref(Tool* tool) { return Unref(tool); }
void libinput_tablet_tool_set_user_data(Tool* tool, void* data) { tool->user_data = data; }
void* libinput_tablet_tool_get_user_data(Tool* tool) { return tool->user_data; }

int libinput_tablet_tool_get_type(Tool* tool) { return tool->info.type; }
uint64_t libinput_tablet_tool_get_tool_id(Tool* tool) { return tool->info.model; }
uint64_t libinput_tablet_tool_get_serial(Tool* tool) { return tool->info.serial; }
int libinput_tablet_tool_is_unique(Tool* tool) { return tool->info.serial != 0; }

const char* libinput_tablet_tool_get_name(Tool* tool) {
  return tool->tablet == 0 || tool->info.name.empty() ? nullptr : tool->info.name.c_str();
}

int libinput_tablet_tool_has_button(Tool* tool, uint32_t code) { return Contains(tool->info.buttons, code); }
int libinput_tablet_tool_has_pressure(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kPressure); }
int libinput_tablet_tool_has_distance(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kDistance); }
int libinput_tablet_tool_has_tilt(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kTilt); }
int libinput_tablet_tool_has_rotation(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kRotation); }
int libinput_tablet_tool_has_slider(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kSlider); }
int libinput_tablet_tool_has_wheel(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kWheel); }
int libinput_tablet_tool_has_size(Tool* tool) { return HasBit(tool->info.axes, ToolAxis::kSize); }

Event* libinput_event_get_tablet_tool_event(Event* event) { return Cast(event, kToolEvents); }
Event* libinput_event_tablet_tool_get_base_event(Event* event) { return Cast(event, kToolEvents); }
uint32_t libinput_event_tablet_tool_get_time(Event* event) { return Milliseconds(event, kToolEvents); }
uint64_t libinput_event_tablet_tool_get_time_usec(Event* event) { return Microseconds(event, kToolEvents); }
Tool* libinput_event_tablet_tool_get_tool(Event* event) {
  return Cast(event, kToolEvents) ? event->tool.get() : nullptr;
}

double libinput_event_tablet_tool_get_x(Event* event) { return State(event).x; }
double libinput_event_tablet_tool_get_y(Event* event) { return State(event).y; }
double libinput_event_tablet_tool_get_x_transformed(Event* event, uint32_t width) {
  return State(event).normalized_x * width;
}
double libinput_event_tablet_tool_get_y_transformed(Event* event, uint32_t height) {
  return State(event).normalized_y * height;
}
double libinput_event_tablet_tool_get_dx(Event* event) { return State(event).dx; }
double libinput_event_tablet_tool_get_dy(Event* event) { return State(event).dy; }
double libinput_event_tablet_tool_get_pressure(Event* event) { return State(event).pressure; }
double libinput_event_tablet_tool_get_distance(Event* event) { return State(event).distance; }
double libinput_event_tablet_tool_get_tilt_x(Event* event) { return State(event).tilt_x; }
double libinput_event_tablet_tool_get_tilt_y(Event* event) { return State(event).tilt_y; }
double libinput_event_tablet_tool_get_rotation(Event* event) { return State(event).rotation; }
double libinput_event_tablet_tool_get_size_major(Event* event) { return State(event).size_major; }
double libinput_event_tablet_tool_get_size_minor(Event* event) { return State(event).size_minor; }
double libinput_event_tablet_tool_get_slider_position(Event* event) { return State(event).slider; }
double libinput_event_tablet_tool_get_wheel_delta(Event* event) { return State(event).wheel; }
int libinput_event_tablet_tool_get_wheel_delta_discrete(Event* event) { return State(event).wheel_clicks; }
int libinput_event_tablet_tool_get_proximity_state(Event* event) { return State(event).in_proximity; }
int libinput_event_tablet_tool_get_tip_state(Event* event) { return State(event).tip_down; }

uint32_t libinput_event_tablet_tool_get_button(Event* event) {
  return Read<ToolState>(event, kTabletToolButton).code;
}
int libinput_event_tablet_tool_get_button_state(Event* event) {
  return Read<ToolState>(event, kTabletToolButton).pressed;
}
uint32_t libinput_event_tablet_tool_get_seat_button_count(Event* event) {
  return Read<ToolState>(event, kTabletToolButton).seat_count;
}

int libinput_event_tablet_tool_x_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kX);
}
int libinput_event_tablet_tool_y_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kY);
}
int libinput_event_tablet_tool_pressure_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kPressure);
}
int libinput_event_tablet_tool_distance_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kDistance);
}
int libinput_event_tablet_tool_tilt_x_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kTiltX);
}
int libinput_event_tablet_tool_tilt_y_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kTiltY);
}
int libinput_event_tablet_tool_rotation_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kRotation);
}
int libinput_event_tablet_tool_slider_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kSlider);
}
int libinput_event_tablet_tool_wheel_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kWheel);
}
int libinput_event_tablet_tool_size_major_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kSizeMajor);
}
int libinput_event_tablet_tool_size_minor_has_changed(Event* event) {
  return HasBit(State(event).changed, ToolChange::kSizeMinor);
}

}  // namespace api
