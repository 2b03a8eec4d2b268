// Generated from src/drop-in/records.ts by scripts/generate-drop-in.js. Do not edit.
// That file documents each record.
// clang-format off
#pragma once
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace evseat {

constexpr char kVersion[] = "evseat-records-d1e05b7b";
constexpr int kSocketDescriptor = 3;
constexpr int kWatchdogDescriptor = 4;
constexpr int kProgramDescriptor = 5;
constexpr int kAddonDescriptor = 6;
constexpr int kNodeDescriptor = 7;
constexpr std::chrono::milliseconds kWatchdogRepeat{200};

enum Priority : int {
  kDebug = 10,
  kInfo = 20,
  kError = 30,
};

enum class SafeMode {
  kOff = 0,
  kWithoutFilters = 1,
  kWithoutSettings = 2,
};

enum class Option {
  kSendEvents = 0,
  kTap = 1,
  kTapButtonMap = 2,
  kTapDrag = 3,
  kTapDragLock = 4,
  kMultiFingerDrag = 5,
  kAccelSpeed = 6,
  kAccelProfile = 7,
  kAccelCustom = 8,
  kClickMethod = 9,
  kClickfingerButtonMap = 10,
  kScrollMethod = 11,
  kScrollButton = 12,
  kScrollButtonLock = 13,
  kNaturalScroll = 14,
  kLeftHanded = 15,
  kMiddleEmulation = 16,
  kDisableWhileTyping = 17,
  kDisableWhileTypingTimeout = 18,
  kDisableWhileTrackpointing = 19,
  kDisableWhileTrackpointingTimeout = 20,
  kRotation = 21,
  kCalibrationMatrix = 22,
  kArea = 23,
  kPressureRange = 24,
  kEraserButtonMode = 25,
  kEraserButton = 26,
};

enum EventType : int {
  kNone = 0,
  kDeviceAdded = 1,
  kDeviceRemoved = 2,
  kKeyboardKey = 300,
  kPointerMotion = 400,
  kPointerMotionAbsolute = 401,
  kPointerButton = 402,
  kPointerAxis = 403,
  kPointerScrollWheel = 404,
  kPointerScrollFinger = 405,
  kPointerScrollContinuous = 406,
  kTouchDown = 500,
  kTouchUp = 501,
  kTouchMotion = 502,
  kTouchCancel = 503,
  kTouchFrame = 504,
  kTabletToolAxis = 600,
  kTabletToolProximity = 601,
  kTabletToolTip = 602,
  kTabletToolButton = 603,
  kTabletPadButton = 700,
  kTabletPadRing = 701,
  kTabletPadStrip = 702,
  kTabletPadKey = 703,
  kTabletPadDial = 704,
  kGestureSwipeBegin = 800,
  kGestureSwipeUpdate = 801,
  kGestureSwipeEnd = 802,
  kGesturePinchBegin = 803,
  kGesturePinchUpdate = 804,
  kGesturePinchEnd = 805,
  kGestureHoldBegin = 806,
  kGestureHoldEnd = 807,
  kSwitchToggle = 900,
};

enum class Capability {
  kKeyboard = 0,
  kPointer = 1,
  kTouch = 2,
  kTabletTool = 3,
  kTabletPad = 4,
  kGesture = 5,
  kSwitch = 6,
};

enum class ToolAxis {
  kPressure = 0,
  kDistance = 1,
  kTilt = 2,
  kRotation = 3,
  kSlider = 4,
  kWheel = 5,
  kSize = 6,
};

enum class ToolChange {
  kX = 0,
  kY = 1,
  kPressure = 2,
  kDistance = 3,
  kTiltX = 4,
  kTiltY = 5,
  kRotation = 6,
  kSlider = 7,
  kWheel = 8,
  kSizeMajor = 9,
  kSizeMinor = 10,
};

enum class ScrollAxis {
  kVertical = 0,
  kHorizontal = 1,
};

namespace record {

struct OptionState {
  int64_t option{};
  std::vector<double> value{};
  std::vector<double> initial{};
  int64_t offered{};
  int64_t locked{};
  auto Fields() { return std::tie(option, value, initial, offered, locked); }
};

struct ModeGroupLayout {
  int64_t index{};
  int64_t modes{};
  int64_t mode{};
  std::vector<int64_t> buttons{};
  std::vector<int64_t> toggles{};
  std::vector<int64_t> rings{};
  std::vector<int64_t> strips{};
  std::vector<int64_t> dials{};
  auto Fields() { return std::tie(index, modes, mode, buttons, toggles, rings, strips, dials); }
};

struct Start {
  int64_t safe_mode{};
  int64_t log_priority{};
  std::string failure{};
  std::string session_settings{};
  int64_t host_drops_touch_cancel{};
  auto Fields() { return std::tie(safe_mode, log_priority, failure, session_settings, host_drops_touch_cancel); }
};

struct DisableDumps {
  auto Fields() { return std::tie(); }
};

struct LoadPlugins {
  std::vector<std::string> paths{};
  auto Fields() { return std::tie(paths); }
};

struct OpenSeat {
  std::string seat{};
  auto Fields() { return std::tie(seat); }
};

struct AddPath {
  std::string path{};
  auto Fields() { return std::tie(path); }
};

struct RemoveDevice {
  int64_t device{};
  auto Fields() { return std::tie(device); }
};

struct MoveDevice {
  int64_t device{};
  std::string seat{};
  auto Fields() { return std::tie(device, seat); }
};

struct RemoveAll {
  auto Fields() { return std::tie(); }
};

struct Configure {
  int64_t target{};
  int64_t option{};
  std::vector<double> value{};
  auto Fields() { return std::tie(target, option, value); }
};

struct SetLogPriority {
  int64_t priority{};
  auto Fields() { return std::tie(priority); }
};

struct Ping {
  auto Fields() { return std::tie(); }
};

struct Sync {
  auto Fields() { return std::tie(); }
};

struct Proceed {
  auto Fields() { return std::tie(); }
};

struct ContinueReplay {
  int64_t origin{};
  int64_t played_until{};
  auto Fields() { return std::tie(origin, played_until); }
};

struct Opened {
  int64_t file{};
  auto Fields() { return std::tie(file); }
};

struct Hello {
  std::string version{};
  int64_t start_up_cpu{};
  int64_t verbose{};
  auto Fields() { return std::tie(version, start_up_cpu, verbose); }
};

struct Done {
  int64_t result{};
  auto Fields() { return std::tie(result); }
};

struct LogLine {
  int64_t priority{};
  std::string text{};
  auto Fields() { return std::tie(priority, text); }
};

struct ClientBug {
  std::string text{};
  auto Fields() { return std::tie(text); }
};

struct Sent {
  int64_t device{};
  int64_t time{};
  auto Fields() { return std::tie(device, time); }
};

struct Open {
  std::string path{};
  int64_t flags{};
  auto Fields() { return std::tie(path, flags); }
};

struct Close {
  int64_t file{};
  auto Fields() { return std::tie(file); }
};

struct Idle {
  auto Fields() { return std::tie(); }
};

struct Retry {
  auto Fields() { return std::tie(); }
};

struct SessionSettings {
  std::string json{};
  auto Fields() { return std::tie(json); }
};

struct Waiting {
  int64_t until_taken{};
  auto Fields() { return std::tie(until_taken); }
};

struct Playing {
  int64_t origin{};
  auto Fields() { return std::tie(origin); }
};

struct DeviceAdded {
  int64_t id{};
  std::string name{};
  std::string sysname{};
  std::string node{};
  std::string syspath{};
  std::vector<std::string> udev{};
  std::string physical_seat{};
  std::string logical_seat{};
  std::string group{};
  int64_t bus{};
  int64_t vendor{};
  int64_t product{};
  int64_t capabilities{};
  std::vector<double> size{};
  std::vector<int64_t> keys{};
  std::vector<int64_t> switches{};
  int64_t touch_count{};
  int64_t tap_fingers{};
  int64_t drag_fingers{};
  int64_t pad_buttons{};
  int64_t pad_rings{};
  int64_t pad_strips{};
  int64_t pad_dials{};
  std::vector<ModeGroupLayout> mode_groups{};
  std::vector<OptionState> options{};
  auto Fields() { return std::tie(id, name, sysname, node, syspath, udev, physical_seat, logical_seat, group, bus, vendor, product, capabilities, size, keys, switches, touch_count, tap_fingers, drag_fingers, pad_buttons, pad_rings, pad_strips, pad_dials, mode_groups, options); }
};

struct DeviceRemoved {
  int64_t id{};
  auto Fields() { return std::tie(id); }
};

struct ToolAdded {
  int64_t id{};
  int64_t type{};
  int64_t serial{};
  int64_t model{};
  std::string name{};
  int64_t axes{};
  std::vector<int64_t> buttons{};
  std::vector<OptionState> options{};
  auto Fields() { return std::tie(id, type, serial, model, name, axes, buttons, options); }
};

struct ToolRemoved {
  int64_t id{};
  auto Fields() { return std::tie(id); }
};

struct OptionsChanged {
  int64_t target{};
  std::vector<OptionState> options{};
  auto Fields() { return std::tie(target, options); }
};

struct Press {
  int64_t code{};
  int64_t pressed{};
  int64_t seat_count{};
  auto Fields() { return std::tie(code, pressed, seat_count); }
};

struct Motion {
  double dx{};
  double dy{};
  double dx_unaccelerated{};
  double dy_unaccelerated{};
  auto Fields() { return std::tie(dx, dy, dx_unaccelerated, dy_unaccelerated); }
};

struct Point {
  double x{};
  double y{};
  double normalized_x{};
  double normalized_y{};
  int64_t slot{};
  int64_t seat_slot{};
  auto Fields() { return std::tie(x, y, normalized_x, normalized_y, slot, seat_slot); }
};

struct Scroll {
  int64_t source{};
  int64_t axes{};
  double vertical{};
  double horizontal{};
  double vertical_steps{};
  double horizontal_steps{};
  auto Fields() { return std::tie(source, axes, vertical, horizontal, vertical_steps, horizontal_steps); }
};

struct Gesture {
  double dx{};
  double dy{};
  double dx_unaccelerated{};
  double dy_unaccelerated{};
  int64_t fingers{};
  int64_t cancelled{};
  double scale{};
  double angle_delta{};
  auto Fields() { return std::tie(dx, dy, dx_unaccelerated, dy_unaccelerated, fingers, cancelled, scale, angle_delta); }
};

struct ToolState {
  double x{};
  double y{};
  double normalized_x{};
  double normalized_y{};
  int64_t code{};
  int64_t pressed{};
  int64_t seat_count{};
  int64_t tool{};
  int64_t changed{};
  int64_t in_proximity{};
  int64_t tip_down{};
  double dx{};
  double dy{};
  double pressure{};
  double distance{};
  double tilt_x{};
  double tilt_y{};
  double rotation{};
  double slider{};
  double wheel{};
  int64_t wheel_clicks{};
  double size_major{};
  double size_minor{};
  auto Fields() { return std::tie(x, y, normalized_x, normalized_y, code, pressed, seat_count, tool, changed, in_proximity, tip_down, dx, dy, pressure, distance, tilt_x, tilt_y, rotation, slider, wheel, wheel_clicks, size_major, size_minor); }
};

struct PadControl {
  int64_t control{};
  int64_t pressed{};
  double value{};
  int64_t finger{};
  int64_t mode_group{};
  int64_t mode{};
  auto Fields() { return std::tie(control, pressed, value, finger, mode_group, mode); }
};

struct Toggle {
  int64_t which{};
  int64_t on{};
  auto Fields() { return std::tie(which, on); }
};

using Request = std::variant<Start, DisableDumps, LoadPlugins, OpenSeat, AddPath, RemoveDevice, MoveDevice, RemoveAll, Configure, SetLogPriority, Ping, Sync, Proceed, ContinueReplay, Opened>;
using Notice = std::variant<Hello, Done, LogLine, ClientBug, Sent, Open, Close, Idle, Retry, SessionSettings, Waiting, Playing, DeviceAdded, DeviceRemoved, ToolAdded, ToolRemoved, OptionsChanged>;
using Body = std::variant<Press, Motion, Point, Scroll, Gesture, ToolState, PadControl, Toggle>;

// Returns an empty body for an event type, or nullopt if it is not an input event.
inline std::optional<Body> BodyFor(int64_t type) {
  switch (type) {
    case kKeyboardKey: return Press{};
    case kPointerMotion: return Motion{};
    case kPointerMotionAbsolute: return Point{};
    case kPointerButton: return Press{};
    case kPointerAxis: return Scroll{};
    case kPointerScrollWheel: return Scroll{};
    case kPointerScrollFinger: return Scroll{};
    case kPointerScrollContinuous: return Scroll{};
    case kTouchDown: return Point{};
    case kTouchUp: return Point{};
    case kTouchMotion: return Point{};
    case kTouchCancel: return Point{};
    case kTouchFrame: return Point{};
    case kTabletToolAxis: return ToolState{};
    case kTabletToolProximity: return ToolState{};
    case kTabletToolTip: return ToolState{};
    case kTabletToolButton: return ToolState{};
    case kTabletPadButton: return PadControl{};
    case kTabletPadRing: return PadControl{};
    case kTabletPadStrip: return PadControl{};
    case kTabletPadKey: return Press{};
    case kTabletPadDial: return PadControl{};
    case kGestureSwipeBegin: return Gesture{};
    case kGestureSwipeUpdate: return Gesture{};
    case kGestureSwipeEnd: return Gesture{};
    case kGesturePinchBegin: return Gesture{};
    case kGesturePinchUpdate: return Gesture{};
    case kGesturePinchEnd: return Gesture{};
    case kGestureHoldBegin: return Gesture{};
    case kGestureHoldEnd: return Gesture{};
    case kSwitchToggle: return Toggle{};
    default: return std::nullopt;
  }
}

}  // namespace record
}  // namespace evseat
