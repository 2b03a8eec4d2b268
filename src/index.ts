/**
 * Finds Linux input devices, assigns them to seats, and delivers their events. Start with `InputBackend`.
 *
 * ```js
 * const input = InputBackend.udev({ seat: 'seat0' });
 * input.on('pointer-motion', ({ dx, dy }) => console.log(dx, dy));
 * ```
 *
 * @module evseat
 */
export type { BackendEvents, BackendListener } from './backend/emitter.js';
export { InputBackend } from './backend/input-backend.js';
export type { Backend, BackendOptions, SeatInfo } from './backend/backend.js';
export type { LiveBackend, LiveOptions, Statistics } from './backend/live-backend.js';
export type { PathBackend } from './backend/path-backend.js';
export type { UdevBackend, UdevOptions } from './backend/udev-backend.js';
export type { VirtualBackend, VirtualOptions } from './backend/virtual-backend.js';
export type { FrameSpec, VirtualDevice } from './backend/virtual-device-set.js';
export { loadConfig, type Config } from './config/config.js';
export type { LogEntry, LogFault, LogHandler, LogLevel } from './core/log.js';
export type { Timer, TimerCallback } from './core/timers.js';
export type { DeviceSize } from './device/capabilities.js';
export type { Capability, Device, Leds, ModeGroup, PadControls, TouchpadFingers } from './device/device.js';
export type {
  DeviceAddedEvent,
  DeviceConfiguredEvent,
  DeviceRemovedEvent,
  EventOf,
  EventType,
  GestureHoldBeginEvent,
  GestureHoldEndEvent,
  GesturePinchBeginEvent,
  GesturePinchEndEvent,
  GesturePinchUpdateEvent,
  GestureSwipeBeginEvent,
  GestureSwipeEndEvent,
  GestureSwipeUpdateEvent,
  InputEvent,
  KeyboardKeyEvent,
  PointerButtonEvent,
  PointerMotionAbsoluteEvent,
  PointerMotionEvent,
  PointerScrollEvent,
  ScrollSource,
  SwitchName,
  SwitchToggleEvent,
  TabletPadButtonEvent,
  TabletPadDialEvent,
  TabletPadKeyEvent,
  TabletPadRingEvent,
  TabletPadStripEvent,
  TabletToolAxisEvent,
  TabletToolButtonEvent,
  TabletToolProximityEvent,
  TabletToolTipEvent,
  ToolAxisField,
  TouchCancelEvent,
  TouchDownEvent,
  TouchFrameEvent,
  TouchMotionEvent,
  TouchUpEvent,
  WheelClicksEvent,
} from './device/events.js';
export type { BuiltInFeature } from './device/features.js';
export { OptionError } from './device/option-table.js';
export type { Curve, CustomCurves, PositionRange } from './device/option-values.js';
export type { DeviceOptions, OptionChoices, OptionName } from './device/options.js';
export type { ToolOptionName, ToolOptions } from './device/tool-options.js';
export type { TabletTool, ToolAxis, ToolType } from './device/tool.js';
export { evdev } from './evdev/constants.js';
export type { AxisInfo, DeviceId, DeviceInfo, SystemInfo, UdevProperties } from './evdev/description.js';
export type { Frame } from './evdev/frame.js';
export { codeName, eventCode, type EventCode } from './evdev/names.js';
export type { DeviceSetup, FilterContext, FilterDefinition, FrameFilter } from './filters/filter.js';
export { play, replay, type PlayOptions, type ReplayOptions } from './recording/replay.js';
export type { Configuration } from './seat/configuration.js';
export type { ExcludedDevice } from './seat/device-node.js';
export { Session, type SessionEvents } from './sources/live/session.js';
export { VirtualClock } from './sources/virtual-clock.js';
export { virtualDevices, type VirtualDeviceSpec } from './sources/virtual-spec.js';
export { FileError, type Problem } from './text/problem.js';
