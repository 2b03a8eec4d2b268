import type { Device } from './device.js';
import type { DeviceOptions } from './options.js';
import type { TabletTool, ToolAxis } from './tool.js';

interface Base<Type extends string> {
  readonly type: Type;
  /** In JSON, its sysname. */
  readonly device: Device;
}

interface Timed<Type extends string> extends Base<Type> {
  /** In µs: CLOCK_MONOTONIC for live input. An event that was held back keeps its own time. */
  readonly time: number;
}

interface Delta {
  readonly dx: number;
  readonly dy: number;
  readonly dxUnaccelerated: number;
  readonly dyUnaccelerated: number;
}

interface Position {
  /** In mm from the device's top left corner; in device units if it has no size. */
  readonly x: number;
  readonly y: number;
  /** As a fraction of the device, after calibration. Not clamped. */
  readonly normalizedX: number;
  readonly normalizedY: number;
}

interface Press {
  readonly pressed: boolean;
  /** How many devices of the seat hold this code, after this event. */
  readonly seatCount: number;
}

type DeviceSummary = Pick<
  Device,
  | 'name'
  | 'physicalSeat'
  | 'logicalSeat'
  | 'group'
  | 'capabilities'
  | 'size'
  | 'touchCount'
  | 'pad'
  | 'choices'
>;

export interface DeviceAddedEvent extends Base<'device-added'>, DeviceSummary {
  /** The available options, with their defaults. */
  readonly options: DeviceOptions;
}

export type DeviceRemovedEvent = Base<'device-removed'>;

export interface KeyboardKeyEvent extends Timed<'keyboard-key'>, Press {
  readonly key: number;
}

export interface PointerMotionEvent extends Timed<'pointer-motion'>, Delta {}

export interface PointerMotionAbsoluteEvent extends Timed<'pointer-motion-absolute'>, Position {}

export interface PointerButtonEvent extends Timed<'pointer-button'>, Press {
  readonly button: number;
}

export type ScrollSource = 'wheel' | 'finger' | 'continuous';

export interface PointerScrollEvent extends Timed<'pointer-scroll'> {
  readonly source: ScrollSource;
  /** Degrees for a wheel, else pixels. Null: this axis is not in the event. 0: the scroll stops. */
  readonly vertical: number | null;
  readonly horizontal: number | null;
  /** 120 is one click of a wheel; 0 for other sources. */
  readonly verticalV120: number;
  readonly horizontalV120: number;
  /** The fingers have left, and the scroll is coasting. */
  readonly kinetic: boolean;
}

interface Slots {
  /** The device's slot; -1 on a single-touch screen. */
  readonly slot: number;
  /** Unique among the touches of the seat. */
  readonly seatSlot: number;
}

export interface TouchPointEvent<Type extends string> extends Timed<Type>, Slots, Position {}
export interface TouchEndEvent<Type extends string> extends Timed<Type>, Slots {}

export interface GestureEvent<Type extends string> extends Timed<Type> {
  readonly fingers: number;
}

interface Ending {
  readonly cancelled: boolean;
}

interface Scale {
  /** The distance of the fingers, over that at the start. */
  readonly scale: number;
}

export interface ToolEvent<Type extends string> extends Timed<Type>, Position {
  readonly tool: TabletTool;
  readonly dx: number;
  readonly dy: number;
  /** 0 to 1; `distance` likewise. */
  readonly pressure: number;
  readonly distance: number;
  /** In degrees; `rotation` and `wheel` likewise. */
  readonly tiltX: number;
  readonly tiltY: number;
  readonly rotation: number;
  /** -1 to 1. */
  readonly slider: number;
  readonly wheel: number;
  readonly wheelClicks: number;
  /** In mm. */
  readonly sizeMajor: number;
  readonly sizeMinor: number;
  readonly changed: readonly (
    'x' | 'y' | 'tiltX' | 'tiltY' | 'sizeMajor' | 'sizeMinor' | Exclude<ToolAxis, 'tilt' | 'size'>
  )[];
  readonly inProximity: boolean;
  readonly tipDown: boolean;
}

export interface ToolButtonEvent extends ToolEvent<'tablet-tool-button'>, Press {
  readonly button: number;
}

interface PadEvent<Type extends string> extends Timed<Type> {
  readonly modeGroup: number;
  readonly mode: number;
}

interface PadSlide {
  /** Degrees clockwise from the top of a ring, or 0 to 1 along a strip; -1 when the finger lifts. */
  readonly position: number;
  readonly finger: boolean;
}

export type SwitchName = 'lid' | 'tablet-mode' | 'keypad-slide';

export type InputEvent =
  | DeviceAddedEvent
  | DeviceRemovedEvent
  | KeyboardKeyEvent
  | PointerMotionEvent
  | PointerMotionAbsoluteEvent
  | PointerButtonEvent
  | PointerScrollEvent
  | TouchPointEvent<'touch-down'>
  | TouchPointEvent<'touch-motion'>
  | TouchEndEvent<'touch-up'>
  | TouchEndEvent<'touch-cancel'>
  | Timed<'touch-frame'>
  | GestureEvent<'gesture-swipe-begin'>
  | (GestureEvent<'gesture-swipe-update'> & Delta)
  | (GestureEvent<'gesture-swipe-end'> & Ending)
  | (GestureEvent<'gesture-pinch-begin'> & Scale)
  | (GestureEvent<'gesture-pinch-update'> & Delta & Scale & { readonly angleDelta: number })
  | (GestureEvent<'gesture-pinch-end'> & Scale & Ending)
  | GestureEvent<'gesture-hold-begin'>
  | (GestureEvent<'gesture-hold-end'> & Ending)
  | ToolEvent<'tablet-tool-proximity'>
  | ToolEvent<'tablet-tool-axis'>
  | ToolEvent<'tablet-tool-tip'>
  | ToolButtonEvent
  | (PadEvent<'tablet-pad-button'> & { readonly button: number; readonly pressed: boolean })
  | (PadEvent<'tablet-pad-ring'> & PadSlide & { readonly ring: number })
  | (PadEvent<'tablet-pad-strip'> & PadSlide & { readonly strip: number })
  | (PadEvent<'tablet-pad-dial'> & { readonly dial: number; readonly v120: number })
  | (Timed<'tablet-pad-key'> & { readonly key: number; readonly pressed: boolean })
  | (Timed<'switch-toggle'> & { readonly switch: SwitchName; readonly on: boolean });

export type EventType = InputEvent['type'];

/** The event with a given `type`. */
export type EventOf<Type extends EventType> = Extract<InputEvent, { type: Type }>;
