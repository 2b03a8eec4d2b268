// libinput's functions for configuring devices, except for pointer acceleration.
//
// Some of libinput's setters check the value first, and others check first whether the device supports the
// option. The order decides which status is returned, and hosts rely on it, so each setter here keeps it.
#include "api_options.h"

using namespace evseat;

namespace {

// The number of values in an enum for off and on, or for the two button maps.
constexpr int kTwoValues = 2;
// The number of values in an enum for off and two kinds of drag or drag lock.
constexpr int kThreeValues = 3;
// The bits of enum libinput_config_click_method and libinput_config_scroll_method.
constexpr uint32_t kClickMethods = 0b11;
constexpr uint32_t kScrollMethods = 0b1111;
// LIBINPUT_CONFIG_SEND_EVENTS_DISABLED, which takes precedence over DISABLED_ON_EXTERNAL_MOUSE.
constexpr uint32_t kSendEventsDisabled = 1;
constexpr uint32_t kMinTimeout = 100;
constexpr uint32_t kMaxTimeout = 5000;
constexpr uint32_t kFullTurn = 360;
constexpr float kIdentity[] = {1, 0, 0, 0, 1, 0};

bool IsEnumValue(int value, int count) { return value >= 0 && value < count; }

// Checks the value first. Turning the option off succeeds even on a device that does not support it.
Status SetFeature(Device* device, Option option, int value, int count = kTwoValues) {
  if (!IsEnumValue(value, count)) return kInvalid;
  return value == 0 && !Has(device, option) ? kSuccess : Set(device, option, value);
}

Status SetButtonMap(Device* device, Option option, int map) {
  return IsEnumValue(map, kTwoValues) ? Set(device, option, map) : kInvalid;
}

// `method` must be one bit of `known`, or 0 for no method, which every device accepts.
Status SetMethod(Device* device, Option option, uint32_t method, uint32_t known) {
  if (method == 0) return SetFeature(device, option, 0);
  if (!IsOneBitOf(method, known)) return kInvalid;
  return method & Offered(device, option) ? Set(device, option, method) : kUnsupported;
}

Status SetTimeout(Device* device, Option option, uint32_t milliseconds) {
  if (milliseconds == 0) return kInvalid;
  return Set(device, option, milliseconds, milliseconds >= kMinTimeout && milliseconds <= kMaxTimeout);
}

// Returns whether the matrix differs from the identity. If the device lacks the option, `matrix` is not
// changed.
int CopyMatrix(const OptionValue& option, float* matrix) {
  if (option.value.size() != std::size(kIdentity)) return 0;
  std::copy(option.value.begin(), option.value.end(), matrix);
  return !std::equal(std::begin(kIdentity), std::end(kIdentity), matrix);
}

}  // namespace

// struct libinput_config_area_rectangle.
struct Area {
  double x1, y1, x2, y2;
};

static Area AreaOf(const OptionValue& option) {
  return {option.at(0), option.at(1), option.at(2, 1), option.at(3, 1)};
}

namespace api {

const char* libinput_config_status_to_str(int status) {
  if (status == kSuccess) return "Success";
  if (status == kUnsupported) return "Unsupported configuration option";
  return status == kInvalid ? "Invalid argument range" : nullptr;
}

uint32_t libinput_device_config_send_events_get_modes(Device* device) {
  return Offered(device, Option::kSendEvents);
}
uint32_t libinput_device_config_send_events_get_mode(Device* device) {
  return Current(device, Option::kSendEvents).AsUnsigned();
}
uint32_t libinput_device_config_send_events_get_default_mode(Device* device) {
  return Default(device, Option::kSendEvents).AsUnsigned();
}

Status libinput_device_config_send_events_set_mode(Device* device, uint32_t mode) {
  if (mode & ~Offered(device, Option::kSendEvents)) return kUnsupported;
  return Set(device, Option::kSendEvents, mode & kSendEventsDisabled ? kSendEventsDisabled : mode);
}

int libinput_device_config_tap_get_finger_count(Device* device) { return device->info.tap_fingers; }
int libinput_device_config_tap_get_enabled(Device* device) {
  return Current(device, Option::kTap).AsUnsigned();
}
int libinput_device_config_tap_get_default_enabled(Device* device) {
  return Default(device, Option::kTap).AsUnsigned();
}
Status libinput_device_config_tap_set_enabled(Device* device, int value) {
  return SetFeature(device, Option::kTap, value);
}
int libinput_device_config_tap_get_button_map(Device* device) {
  return Current(device, Option::kTapButtonMap).AsUnsigned();
}
int libinput_device_config_tap_get_default_button_map(Device* device) {
  return Default(device, Option::kTapButtonMap).AsUnsigned();
}
Status libinput_device_config_tap_set_button_map(Device* device, int map) {
  return SetButtonMap(device, Option::kTapButtonMap, map);
}
int libinput_device_config_tap_get_drag_enabled(Device* device) {
  return Current(device, Option::kTapDrag).AsUnsigned();
}
int libinput_device_config_tap_get_default_drag_enabled(Device* device) {
  return Default(device, Option::kTapDrag).AsUnsigned();
}
Status libinput_device_config_tap_set_drag_enabled(Device* device, int value) {
  return SetFeature(device, Option::kTapDrag, value);
}
int libinput_device_config_tap_get_drag_lock_enabled(Device* device) {
  return Current(device, Option::kTapDragLock).AsUnsigned();
}
int libinput_device_config_tap_get_default_drag_lock_enabled(Device* device) {
  return Default(device, Option::kTapDragLock).AsUnsigned();
}
Status libinput_device_config_tap_set_drag_lock_enabled(Device* device, int value) {
  return SetFeature(device, Option::kTapDragLock, value, kThreeValues);
}

int libinput_device_config_3fg_drag_get_finger_count(Device* device) { return device->info.drag_fingers; }
int libinput_device_config_3fg_drag_get_enabled(Device* device) {
  return Current(device, Option::kMultiFingerDrag).AsUnsigned();
}
int libinput_device_config_3fg_drag_get_default_enabled(Device* device) {
  return Default(device, Option::kMultiFingerDrag).AsUnsigned();
}
Status libinput_device_config_3fg_drag_set_enabled(Device* device, int value) {
  return Set(device, Option::kMultiFingerDrag, value, IsEnumValue(value, kThreeValues));
}

uint32_t libinput_device_config_click_get_methods(Device* device) {
  return Offered(device, Option::kClickMethod);
}
uint32_t libinput_device_config_click_get_method(Device* device) {
  return Current(device, Option::kClickMethod).AsUnsigned();
}
uint32_t libinput_device_config_click_get_default_method(Device* device) {
  return Default(device, Option::kClickMethod).AsUnsigned();
}
Status libinput_device_config_click_set_method(Device* device, uint32_t method) {
  return SetMethod(device, Option::kClickMethod, method, kClickMethods);
}
int libinput_device_config_click_get_clickfinger_button_map(Device* device) {
  return Current(device, Option::kClickfingerButtonMap).AsUnsigned();
}
int libinput_device_config_click_get_default_clickfinger_button_map(Device* device) {
  return Default(device, Option::kClickfingerButtonMap).AsUnsigned();
}
Status libinput_device_config_click_set_clickfinger_button_map(Device* device, int map) {
  return SetButtonMap(device, Option::kClickfingerButtonMap, map);
}

uint32_t libinput_device_config_scroll_get_methods(Device* device) {
  return Offered(device, Option::kScrollMethod);
}
uint32_t libinput_device_config_scroll_get_method(Device* device) {
  return Current(device, Option::kScrollMethod).AsUnsigned();
}
uint32_t libinput_device_config_scroll_get_default_method(Device* device) {
  return Default(device, Option::kScrollMethod).AsUnsigned();
}
Status libinput_device_config_scroll_set_method(Device* device, uint32_t method) {
  return SetMethod(device, Option::kScrollMethod, method, kScrollMethods);
}
uint32_t libinput_device_config_scroll_get_button(Device* device) {
  return Current(device, Option::kScrollButton).AsUnsigned();
}
uint32_t libinput_device_config_scroll_get_default_button(Device* device) {
  return Default(device, Option::kScrollButton).AsUnsigned();
}
Status libinput_device_config_scroll_set_button(Device* device, uint32_t code) {
  return Set(device, Option::kScrollButton, code, code == 0 || Contains(device->info.keys, code));
}
int libinput_device_config_scroll_get_button_lock(Device* device) {
  return Current(device, Option::kScrollButtonLock).AsUnsigned();
}
int libinput_device_config_scroll_get_default_button_lock(Device* device) {
  return Default(device, Option::kScrollButtonLock).AsUnsigned();
}
Status libinput_device_config_scroll_set_button_lock(Device* device, int value) {
  return Set(device, Option::kScrollButtonLock, value, IsEnumValue(value, kTwoValues));
}

int libinput_device_config_scroll_has_natural_scroll(Device* device) {
  return Has(device, Option::kNaturalScroll);
}
int libinput_device_config_scroll_get_natural_scroll_enabled(Device* device) {
  return Current(device, Option::kNaturalScroll).AsUnsigned();
}
int libinput_device_config_scroll_get_default_natural_scroll_enabled(Device* device) {
  return Default(device, Option::kNaturalScroll).AsUnsigned();
}
Status libinput_device_config_scroll_set_natural_scroll_enabled(Device* device, int value) {
  return Set(device, Option::kNaturalScroll, value != 0);
}

int libinput_device_config_left_handed_is_available(Device* device) {
  return Has(device, Option::kLeftHanded);
}
int libinput_device_config_left_handed_get(Device* device) {
  return Current(device, Option::kLeftHanded).AsUnsigned();
}
int libinput_device_config_left_handed_get_default(Device* device) {
  return Default(device, Option::kLeftHanded).AsUnsigned();
}
Status libinput_device_config_left_handed_set(Device* device, int value) {
  return Set(device, Option::kLeftHanded, value != 0);
}

int libinput_device_config_middle_emulation_is_available(Device* device) {
  return Has(device, Option::kMiddleEmulation);
}
int libinput_device_config_middle_emulation_get_enabled(Device* device) {
  return Current(device, Option::kMiddleEmulation).AsUnsigned();
}
int libinput_device_config_middle_emulation_get_default_enabled(Device* device) {
  return Default(device, Option::kMiddleEmulation).AsUnsigned();
}
Status libinput_device_config_middle_emulation_set_enabled(Device* device, int value) {
  return SetFeature(device, Option::kMiddleEmulation, value);
}

int libinput_device_config_dwt_is_available(Device* device) {
  return Has(device, Option::kDisableWhileTyping);
}
int libinput_device_config_dwt_get_enabled(Device* device) {
  return Current(device, Option::kDisableWhileTyping).AsUnsigned();
}
int libinput_device_config_dwt_get_default_enabled(Device* device) {
  return Default(device, Option::kDisableWhileTyping).AsUnsigned();
}
Status libinput_device_config_dwt_set_enabled(Device* device, int value) {
  return SetFeature(device, Option::kDisableWhileTyping, value);
}
uint32_t libinput_device_config_dwt_get_timeout(Device* device) {
  return Current(device, Option::kDisableWhileTypingTimeout).AsUnsigned();
}
uint32_t libinput_device_config_dwt_get_default_timeout(Device* device) {
  return Default(device, Option::kDisableWhileTypingTimeout).AsUnsigned();
}
Status libinput_device_config_dwt_set_timeout(Device* device, uint32_t milliseconds) {
  return SetTimeout(device, Option::kDisableWhileTypingTimeout, milliseconds);
}

int libinput_device_config_dwtp_is_available(Device* device) {
  return Has(device, Option::kDisableWhileTrackpointing);
}
int libinput_device_config_dwtp_get_enabled(Device* device) {
  return Current(device, Option::kDisableWhileTrackpointing).AsUnsigned();
}
int libinput_device_config_dwtp_get_default_enabled(Device* device) {
  return Default(device, Option::kDisableWhileTrackpointing).AsUnsigned();
}
Status libinput_device_config_dwtp_set_enabled(Device* device, int value) {
  return SetFeature(device, Option::kDisableWhileTrackpointing, value);
}
uint32_t libinput_device_config_dwtp_get_timeout(Device* device) {
  return Current(device, Option::kDisableWhileTrackpointingTimeout).AsUnsigned();
}
uint32_t libinput_device_config_dwtp_get_default_timeout(Device* device) {
  return Default(device, Option::kDisableWhileTrackpointingTimeout).AsUnsigned();
}
Status libinput_device_config_dwtp_set_timeout(Device* device, uint32_t milliseconds) {
  return SetTimeout(device, Option::kDisableWhileTrackpointingTimeout, milliseconds);
}

int libinput_device_config_rotation_is_available(Device* device) { return Has(device, Option::kRotation); }
uint32_t libinput_device_config_rotation_get_angle(Device* device) {
  return Current(device, Option::kRotation).AsUnsigned();
}
uint32_t libinput_device_config_rotation_get_default_angle(Device* device) {
  return Default(device, Option::kRotation).AsUnsigned();
}

Status libinput_device_config_rotation_set_angle(Device* device, uint32_t degrees) {
  if (degrees == 0) return SetFeature(device, Option::kRotation, 0);
  return Set(device, Option::kRotation, degrees, degrees < kFullTurn);
}

int libinput_device_config_calibration_has_matrix(Device* device) {
  return Has(device, Option::kCalibrationMatrix);
}
int libinput_device_config_calibration_get_matrix(Device* device, float* matrix) {
  return CopyMatrix(Current(device, Option::kCalibrationMatrix), matrix);
}
int libinput_device_config_calibration_get_default_matrix(Device* device, float* matrix) {
  return CopyMatrix(Default(device, Option::kCalibrationMatrix), matrix);
}

Status libinput_device_config_calibration_set_matrix(Device* device, const float* matrix) {
  // labwc passes an uninitialised matrix for a device without the option.
  if (!Has(device, Option::kCalibrationMatrix)) return kUnsupported;
  return SetList(device, Option::kCalibrationMatrix, Value(matrix, matrix + std::size(kIdentity)));
}

int libinput_device_config_area_has_rectangle(Device* device) { return Has(device, Option::kArea); }
Area libinput_device_config_area_get_rectangle(Device* device) {
  return AreaOf(Current(device, Option::kArea));
}
Area libinput_device_config_area_get_default_rectangle(Device* device) {
  return AreaOf(Default(device, Option::kArea));
}

Status libinput_device_config_area_set_rectangle(Device* device, const Area* area) {
  bool valid = IsUnitSubrange(area->x1, area->x2) && IsUnitSubrange(area->y1, area->y2);
  return SetList(device, Option::kArea, {area->x1, area->y1, area->x2, area->y2}, valid);
}

}  // namespace api
