// libinput's functions for tablet pad mode groups and tablet pad events.
#include "api.h"

using namespace evseat;
using record::PadControl, record::Press;

namespace {

// The values of enum libinput_tablet_pad_ring_axis_source and enum libinput_tablet_pad_strip_axis_source.
constexpr int kUnknownSource = 1;
constexpr int kFingerSource = 2;

int SourceOf(const PadControl& control) { return control.finger ? kFingerSource : kUnknownSource; }

// True for all tablet pad events except key events.
bool HasMode(const Event* event) { return event->mode_group != nullptr; }

}  // namespace

namespace api {

ModeGroup* libinput_tablet_pad_mode_group_ref(ModeGroup* group) { return Ref(group); }
ModeGroup* libinput_tablet_pad_mode_group_unref(ModeGroup* group) { return Unref(group); }
void libinput_tablet_pad_mode_group_set_user_data(ModeGroup* group, void* data) { group->user_data = data; }
void* libinput_tablet_pad_mode_group_get_user_data(ModeGroup* group) { return group->user_data; }

unsigned libinput_tablet_pad_mode_group_get_index(ModeGroup* group) { return group->layout.index; }
unsigned libinput_tablet_pad_mode_group_get_num_modes(ModeGroup* group) { return group->layout.modes; }
unsigned libinput_tablet_pad_mode_group_get_mode(ModeGroup* group) { return group->mode; }
int libinput_tablet_pad_mode_group_has_button(ModeGroup* group, unsigned button) {
  return Contains(group->layout.buttons, button);
}
int libinput_tablet_pad_mode_group_has_ring(ModeGroup* group, unsigned ring) {
  return Contains(group->layout.rings, ring);
}
int libinput_tablet_pad_mode_group_has_strip(ModeGroup* group, unsigned strip) {
  return Contains(group->layout.strips, strip);
}
int libinput_tablet_pad_mode_group_has_dial(ModeGroup* group, unsigned dial) {
  return Contains(group->layout.dials, dial);
}
int libinput_tablet_pad_mode_group_button_is_toggle(ModeGroup* group, unsigned button) {
  return Contains(group->layout.toggles, button);
}

Event* libinput_event_get_tablet_pad_event(Event* event) { return Cast(event, kPadEvents); }
Event* libinput_event_tablet_pad_get_base_event(Event* event) { return Cast(event, kPadEvents); }
uint32_t libinput_event_tablet_pad_get_time(Event* event) { return Milliseconds(event, kPadEvents); }
uint64_t libinput_event_tablet_pad_get_time_usec(Event* event) { return Microseconds(event, kPadEvents); }
unsigned libinput_event_tablet_pad_get_mode(Event* event) {
  return BodyIf<PadControl>(event, HasMode(event)).mode;
}
ModeGroup* libinput_event_tablet_pad_get_mode_group(Event* event) {
  return CheckType(event, HasMode(event)) ? event->mode_group.get() : nullptr;
}

uint32_t libinput_event_tablet_pad_get_button_number(Event* event) {
  return Read<PadControl>(event, kTabletPadButton).control;
}
int libinput_event_tablet_pad_get_button_state(Event* event) {
  return Read<PadControl>(event, kTabletPadButton).pressed;
}
uint32_t libinput_event_tablet_pad_get_key(Event* event) { return Read<Press>(event, kTabletPadKey).code; }
int libinput_event_tablet_pad_get_key_state(Event* event) {
  return Read<Press>(event, kTabletPadKey).pressed;
}

unsigned libinput_event_tablet_pad_get_ring_number(Event* event) {
  return Read<PadControl>(event, kTabletPadRing).control;
}
double libinput_event_tablet_pad_get_ring_position(Event* event) {
  return Read<PadControl>(event, kTabletPadRing).value;
}
int libinput_event_tablet_pad_get_ring_source(Event* event) {
  return SourceOf(Read<PadControl>(event, kTabletPadRing));
}

unsigned libinput_event_tablet_pad_get_strip_number(Event* event) {
  return Read<PadControl>(event, kTabletPadStrip).control;
}
double libinput_event_tablet_pad_get_strip_position(Event* event) {
  return Read<PadControl>(event, kTabletPadStrip).value;
}
int libinput_event_tablet_pad_get_strip_source(Event* event) {
  return SourceOf(Read<PadControl>(event, kTabletPadStrip));
}

unsigned libinput_event_tablet_pad_get_dial_number(Event* event) {
  return Read<PadControl>(event, kTabletPadDial).control;
}
double libinput_event_tablet_pad_get_dial_delta_v120(Event* event) {
  return Read<PadControl>(event, kTabletPadDial).value;
}

}  // namespace api
