// Prints libinput's events as JSON lines, in the shapes of `evseat replay --json`.
#include <inttypes.h>
#include <libinput.h>
#include <math.h>
#include <stdio.h>

#include "system.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CONFIG(call) libinput_device_config_##call(d)
#define NAMES(...) ((const char* const[]){__VA_ARGS__, NULL})

// Whether the next member is the first of its object or array. A NULL name below means an array element.
static bool first;

static void key(const char* name) {
  printf(first ? "" : ",");
  if (name) printf("\"%s\":", name);
  first = false;
}

static void begin(const char* name, char bracket) {
  key(name);
  putchar(bracket);
  first = true;
}

static void end(char bracket) {
  putchar(bracket);
  first = false;
}

static void integer(const char* name, int64_t value) {
  key(name);
  printf("%" PRId64, value);
}

static void flag(const char* name, bool value) {
  key(name);
  printf(value ? "true" : "false");
}

static void null(const char* name) {
  key(name);
  printf("null");
}

static void number(const char* name, double value) {
  if (!isfinite(value)) {
    null(name);
    return;
  }
  key(name);
  printf("%.6g", value + 0.0);  // Adding 0.0 turns -0 into 0.
}
static void time_of(uint64_t us) {
  integer("time", us - BOOT_OFFSET_US);
}

static void text(const char* name, const char* value) {
  key(name);
  putchar('"');
  for (const unsigned char* c = (const unsigned char*)value; *c; c++)
    printf(*c < 0x20 || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
  putchar('"');
}

// names[0] stands for no bit, names[n] for bit n - 1.
static void choice(const char* name, unsigned bit, const char* const* names) {
  text(name, names[__builtin_ffs(bit)]);
}

static void choices(const char* name, unsigned mask, const char* const* names, bool with_none) {
  if (!mask) return;
  begin(name, '[');
  for (int i = !with_none; names[i]; i++)
    if (i == 0 || mask >> (i - 1) & 1) text(NULL, names[i]);
  end(']');
}

static const char* const* const profiles = NAMES("none", "flat", "adaptive", "custom");
static const char* const* const click_methods = NAMES("none", "button-areas", "clickfinger");
static const char* const* const scroll_methods = NAMES("none", "two-finger", "edge", "button");
static const char* const* const send_modes = NAMES("enabled", "disabled", "disabled-on-external-mouse");

static void options(struct libinput_device* d) {
  begin("options", '{');
  choice("sendEvents", CONFIG(send_events_get_mode), send_modes);
  if (CONFIG(accel_is_available)) number("accelSpeed", CONFIG(accel_get_speed));
  if (CONFIG(accel_get_profiles)) choice("accelProfile", CONFIG(accel_get_profile), profiles);
  if (CONFIG(tap_get_finger_count)) {
    flag("tap", CONFIG(tap_get_enabled));
    text("tapButtonMap", CONFIG(tap_get_button_map) ? "lmr" : "lrm");
    flag("tapDrag", CONFIG(tap_get_drag_enabled));
    text("tapDragLock", NAMES("off", "timeout", "sticky")[CONFIG(tap_get_drag_lock_enabled)]);
  }
  if (CONFIG(3fg_drag_get_finger_count) >= 3)
    text("multiFingerDrag", NAMES("off", "three", "four")[CONFIG(3fg_drag_get_enabled)]);
  if (CONFIG(click_get_methods)) choice("clickMethod", CONFIG(click_get_method), click_methods);
  if (CONFIG(scroll_get_methods)) choice("scrollMethod", CONFIG(scroll_get_method), scroll_methods);
  if (CONFIG(scroll_get_methods) & LIBINPUT_CONFIG_SCROLL_ON_BUTTON_DOWN) {
    integer("scrollButton", CONFIG(scroll_get_button));
    flag("scrollButtonLock", CONFIG(scroll_get_button_lock));
  }
  if (CONFIG(scroll_has_natural_scroll)) flag("naturalScroll", CONFIG(scroll_get_natural_scroll_enabled));
  if (CONFIG(left_handed_is_available)) flag("leftHanded", CONFIG(left_handed_get));
  if (CONFIG(middle_emulation_is_available)) flag("middleEmulation", CONFIG(middle_emulation_get_enabled));
  if (CONFIG(dwt_is_available)) flag("disableWhileTyping", CONFIG(dwt_get_enabled));
  if (CONFIG(dwtp_is_available)) flag("disableWhileTrackpointing", CONFIG(dwtp_get_enabled));
  if (CONFIG(rotation_is_available)) integer("rotation", CONFIG(rotation_get_angle));
  if (CONFIG(calibration_has_matrix)) {
    float matrix[6];
    libinput_device_config_calibration_get_matrix(d, matrix);
    begin("calibrationMatrix", '[');
    for (int i = 0; i < 6; i++) number(NULL, matrix[i]);
    end(']');
  }
  end('}');

  begin("choices", '{');
  choices("sendEvents", CONFIG(send_events_get_modes), send_modes, true);
  choices("accelProfile", CONFIG(accel_get_profiles), profiles, false);
  choices("clickMethod", CONFIG(click_get_methods), click_methods, true);
  choices("scrollMethod", CONFIG(scroll_get_methods), scroll_methods, true);
  end('}');
}

static void device_added(struct libinput_device* d) {
  static intptr_t groups;
  static const char* const capabilities[] = {"keyboard",   "pointer", "touch", "tablet-tool",
                                             "tablet-pad", "gesture", "switch"};
  struct libinput_device_group* group = libinput_device_get_device_group(d);
  double width, height;

  if (!libinput_device_group_get_user_data(group))
    libinput_device_group_set_user_data(group, (void*)++groups);
  text("name", libinput_device_get_name(d));
  text("physicalSeat", libinput_seat_get_physical_name(libinput_device_get_seat(d)));
  text("logicalSeat", libinput_seat_get_logical_name(libinput_device_get_seat(d)));
  integer("group", (intptr_t)libinput_device_group_get_user_data(group));
  begin("capabilities", '[');
  for (unsigned i = 0; i < COUNT(capabilities); i++)
    if (libinput_device_has_capability(d, i)) text(NULL, capabilities[i]);
  end(']');
  if (libinput_device_get_size(d, &width, &height) == 0) {
    begin("size", '{');
    number("width", width);
    number("height", height);
    end('}');
  } else
    null("size");
  if (libinput_device_has_capability(d, LIBINPUT_DEVICE_CAP_TOUCH))
    integer("touchCount", libinput_device_touch_get_touch_count(d));
  if (libinput_device_has_capability(d, LIBINPUT_DEVICE_CAP_TABLET_PAD)) {
    begin("pad", '{');
    integer("buttons", libinput_device_tablet_pad_get_num_buttons(d));
    integer("rings", libinput_device_tablet_pad_get_num_rings(d));
    integer("strips", libinput_device_tablet_pad_get_num_strips(d));
    integer("dials", libinput_device_tablet_pad_get_num_dials(d));
    integer("modeGroups", libinput_device_tablet_pad_get_num_mode_groups(d));
    end('}');
  }
  options(d);
}

#define GET(field) libinput_event_pointer_get_##field
static void scroll(struct libinput_event_pointer* e, const char* source, bool wheel) {
  static const char* const names[][2] = {{"vertical", "verticalV120"}, {"horizontal", "horizontalV120"}};
  text("source", source);
  for (int axis = 0; axis < 2; axis++) {
    bool moved = libinput_event_pointer_has_axis(e, axis);
    number(names[axis][0], moved ? GET(scroll_value)(e, axis) : NAN);
    if (wheel && moved) number(names[axis][1], GET(scroll_value_v120)(e, axis));
  }
}

static void pointer(struct libinput_event_pointer* e, int type) {
  time_of(GET(time_usec)(e));
  if (type == LIBINPUT_EVENT_POINTER_MOTION) {
    number("dx", GET(dx)(e));
    number("dy", GET(dy)(e));
    number("dxUnaccelerated", GET(dx_unaccelerated)(e));
    number("dyUnaccelerated", GET(dy_unaccelerated)(e));
  } else if (type == LIBINPUT_EVENT_POINTER_MOTION_ABSOLUTE) {
    number("x", GET(absolute_x)(e));
    number("y", GET(absolute_y)(e));
    number("normalizedX", GET(absolute_x_transformed)(e, 1));
    number("normalizedY", GET(absolute_y_transformed)(e, 1));
  } else if (type == LIBINPUT_EVENT_POINTER_BUTTON) {
    integer("button", GET(button)(e));
    flag("pressed", GET(button_state)(e));
    integer("seatCount", GET(seat_button_count)(e));
  } else {
    int source = type - LIBINPUT_EVENT_POINTER_SCROLL_WHEEL;
    scroll(e, NAMES("wheel", "finger", "continuous")[source], source == 0);
  }
}
#undef GET

#define GET(field) libinput_event_touch_get_##field
static void touch(struct libinput_event_touch* e, int type) {
  time_of(GET(time_usec)(e));
  if (type != LIBINPUT_EVENT_TOUCH_FRAME) {
    integer("slot", GET(slot)(e));
    integer("seatSlot", GET(seat_slot)(e));
  }
  if (type == LIBINPUT_EVENT_TOUCH_DOWN || type == LIBINPUT_EVENT_TOUCH_MOTION) {
    number("x", GET(x)(e));
    number("y", GET(y)(e));
    number("normalizedX", GET(x_transformed)(e, 1));
    number("normalizedY", GET(y_transformed)(e, 1));
  }
}
#undef GET

#define GET(field) libinput_event_gesture_get_##field(e)
static void gesture(struct libinput_event_gesture* e, int type) {
  time_of(GET(time_usec));
  integer("fingers", GET(finger_count));
  if (type == LIBINPUT_EVENT_GESTURE_SWIPE_UPDATE || type == LIBINPUT_EVENT_GESTURE_PINCH_UPDATE) {
    number("dx", GET(dx));
    number("dy", GET(dy));
    number("dxUnaccelerated", GET(dx_unaccelerated));
    number("dyUnaccelerated", GET(dy_unaccelerated));
  }
  if (type >= LIBINPUT_EVENT_GESTURE_PINCH_BEGIN && type <= LIBINPUT_EVENT_GESTURE_PINCH_END)
    number("scale", GET(scale));
  if (type == LIBINPUT_EVENT_GESTURE_PINCH_UPDATE) number("angleDelta", GET(angle_delta));
  if (type == LIBINPUT_EVENT_GESTURE_SWIPE_END || type == LIBINPUT_EVENT_GESTURE_PINCH_END ||
      type == LIBINPUT_EVENT_GESTURE_HOLD_END)
    flag("cancelled", GET(cancelled));
}
#undef GET

#define GET(field) libinput_event_tablet_tool_get_##field(e)
#define HAS(axis) libinput_tablet_tool_has_##axis(tool)
static void tablet_tool(struct libinput_event_tablet_tool* e, int type) {
  struct libinput_tablet_tool* tool = GET(tool);
  time_of(GET(time_usec));
  begin("tool", '{');
  text("type", NAMES("", "pen", "eraser", "brush", "pencil", "airbrush", "mouse", "lens",
                     "totem")[libinput_tablet_tool_get_type(tool)]);
  integer("serial", libinput_tablet_tool_get_serial(tool));
  integer("id", libinput_tablet_tool_get_tool_id(tool));
  if (type == LIBINPUT_EVENT_TABLET_TOOL_PROXIMITY) {
    unsigned axes = HAS(pressure) | HAS(distance) << 1 | HAS(tilt) << 2 | HAS(rotation) << 3 |
                    HAS(slider) << 4 | HAS(wheel) << 5 | HAS(size) << 6;
    choices("axes", axes, NAMES("", "pressure", "distance", "tilt", "rotation", "slider", "wheel", "size"),
            false);
    begin("buttons", '[');
    for (int code = BTN_MISC; code < KEY_OK; code++)
      if (libinput_tablet_tool_has_button(tool, code)) integer(NULL, code);
    end(']');
  }
  end('}');
  if (type == LIBINPUT_EVENT_TABLET_TOOL_PROXIMITY) flag("inProximity", GET(proximity_state));
  if (type == LIBINPUT_EVENT_TABLET_TOOL_TIP) flag("tipDown", GET(tip_state));
  if (type == LIBINPUT_EVENT_TABLET_TOOL_BUTTON) {
    integer("button", GET(button));
    flag("pressed", GET(button_state));
    integer("seatCount", GET(seat_button_count));
    return;
  }
  number("x", GET(x));
  number("y", GET(y));
  number("normalizedX", libinput_event_tablet_tool_get_x_transformed(e, 1));
  number("normalizedY", libinput_event_tablet_tool_get_y_transformed(e, 1));
  number("dx", GET(dx));
  number("dy", GET(dy));
  if (HAS(pressure)) number("pressure", GET(pressure));
  if (HAS(distance)) number("distance", GET(distance));
  if (HAS(tilt)) {
    number("tiltX", GET(tilt_x));
    number("tiltY", GET(tilt_y));
  }
  if (HAS(rotation)) number("rotation", GET(rotation));
  if (HAS(slider)) number("slider", GET(slider_position));
  if (HAS(wheel)) {
    number("wheel", GET(wheel_delta));
    integer("wheelClicks", GET(wheel_delta_discrete));
  }
  if (HAS(size)) {
    number("sizeMajor", GET(size_major));
    number("sizeMinor", GET(size_minor));
  }
}
#undef GET

#define GET(field) libinput_event_tablet_pad_get_##field(e)
static void tablet_pad(struct libinput_event_tablet_pad* e, int type) {
  time_of(GET(time_usec));
  if (type == LIBINPUT_EVENT_TABLET_PAD_KEY) {
    integer("key", GET(key));
    flag("pressed", GET(key_state));
    return;
  }
  if (type == LIBINPUT_EVENT_TABLET_PAD_BUTTON) {
    integer("button", GET(button_number));
    flag("pressed", GET(button_state));
  }
  if (type == LIBINPUT_EVENT_TABLET_PAD_RING) {
    integer("ring", GET(ring_number));
    number("position", GET(ring_position));
    flag("finger", GET(ring_source) == LIBINPUT_TABLET_PAD_RING_SOURCE_FINGER);
  }
  if (type == LIBINPUT_EVENT_TABLET_PAD_STRIP) {
    integer("strip", GET(strip_number));
    number("position", GET(strip_position));
    flag("finger", GET(strip_source) == LIBINPUT_TABLET_PAD_STRIP_SOURCE_FINGER);
  }
  if (type == LIBINPUT_EVENT_TABLET_PAD_DIAL) {
    integer("dial", GET(dial_number));
    number("v120", GET(dial_delta_v120));
  }
  integer("modeGroup", libinput_tablet_pad_mode_group_get_index(GET(mode_group)));
  integer("mode", GET(mode));
}
#undef GET

// libinput numbers its event types as family * 100 + member.
static const char* const* const type_names[] = {
    [0] = NAMES("", "device-added", "device-removed"),
    [3] = NAMES("keyboard-key"),
    [4] = NAMES("pointer-motion", "pointer-motion-absolute", "pointer-button", "", "pointer-scroll",
                "pointer-scroll", "pointer-scroll"),
    [5] = NAMES("touch-down", "touch-up", "touch-motion", "touch-cancel", "touch-frame"),
    [6] = NAMES("tablet-tool-axis", "tablet-tool-proximity", "tablet-tool-tip", "tablet-tool-button"),
    [7] = NAMES("tablet-pad-button", "tablet-pad-ring", "tablet-pad-strip", "tablet-pad-key",
                "tablet-pad-dial"),
    [8] = NAMES("gesture-swipe-begin", "gesture-swipe-update", "gesture-swipe-end", "gesture-pinch-begin",
                "gesture-pinch-update", "gesture-pinch-end", "gesture-hold-begin", "gesture-hold-end"),
    [9] = NAMES("switch-toggle"),
};

void print_event(struct libinput_event* event) {
  int type = libinput_event_get_type(event);
  if (type == LIBINPUT_EVENT_POINTER_AXIS)  // deprecated; it repeats each scroll event
    return;
  first = true;
  begin(NULL, '{');
  text("type", type_names[type / 100][type % 100]);
  text("device", libinput_device_get_sysname(libinput_event_get_device(event)));
  switch (type / 100) {
    case 0:
      if (type == LIBINPUT_EVENT_DEVICE_ADDED) device_added(libinput_event_get_device(event));
      break;
    case 3: {
      struct libinput_event_keyboard* e = libinput_event_get_keyboard_event(event);
      time_of(libinput_event_keyboard_get_time_usec(e));
      integer("key", libinput_event_keyboard_get_key(e));
      flag("pressed", libinput_event_keyboard_get_key_state(e));
      integer("seatCount", libinput_event_keyboard_get_seat_key_count(e));
      break;
    }
    case 4:
      pointer(libinput_event_get_pointer_event(event), type);
      break;
    case 5:
      touch(libinput_event_get_touch_event(event), type);
      break;
    case 6:
      tablet_tool(libinput_event_get_tablet_tool_event(event), type);
      break;
    case 7:
      tablet_pad(libinput_event_get_tablet_pad_event(event), type);
      break;
    case 8:
      gesture(libinput_event_get_gesture_event(event), type);
      break;
    case 9: {
      struct libinput_event_switch* e = libinput_event_get_switch_event(event);
      time_of(libinput_event_switch_get_time_usec(e));
      text("switch", NAMES("", "lid", "tablet-mode", "keypad-slide")[libinput_event_switch_get_switch(e)]);
      flag("on", libinput_event_switch_get_switch_state(e));
      break;
    }
  }
  end('}');
  putchar('\n');
}
