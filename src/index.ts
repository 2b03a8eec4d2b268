/**
 * Linux input devices, on seats, as events.
 *
 *     const input = InputBackend.udev({ seat: 'seat0' });
 *     input.on('pointer-motion', ({ dx, dy }) => console.log(dx, dy));
 */
export { InputBackend } from './backend/input-backend.js';
export type { BackendOptions, SeatInfo } from './backend/backend.js';
export type { LiveBackend, LiveOptions, Statistics } from './backend/live-backend.js';
export type { PathBackend } from './backend/path-backend.js';
export type { UdevBackend, UdevOptions } from './backend/udev-backend.js';
export type { FrameSpec, VirtualBackend, VirtualDevice, VirtualOptions } from './backend/virtual-backend.js';
export { loadConfig, type Config } from './config/config.js';
export type { LogEntry, LogLevel } from './core/log.js';
export type { Timer } from './core/timers.js';
export type { Capability, Device, Leds, ModeGroup } from './device/device.js';
export type {
  DeviceConfiguredEvent,
  EventOf,
  EventType,
  InputEvent,
  WheelClicksEvent,
} from './device/events.js';
export { OptionError } from './device/option-table.js';
export type { DeviceOptions, OptionName } from './device/options.js';
export type { ToolOptions } from './device/tool-options.js';
export type { TabletTool } from './device/tool.js';
export { evdev } from './evdev/constants.js';
export type { DeviceInfo } from './evdev/description.js';
export type { Frame } from './evdev/frame.js';
export { codeName, eventCode } from './evdev/names.js';
export type { FilterContext, FilterDefinition, FrameFilter } from './filters/filter.js';
export { play, replay, type PlayOptions, type ReplayOptions } from './recording/replay.js';
export type { ExcludedDevice } from './seat/device-node.js';
export { Session } from './sources/live/session.js';
export { VirtualClock } from './sources/virtual-clock.js';
export { virtualDevices, type VirtualDeviceSpec } from './sources/virtual-spec.js';
export { FileError, type Problem } from './text/problem.js';
