import type { Device } from './device.js';
import type { DeviceOptions, OptionName } from './options.js';
import type { TabletTool, ToolAxis } from './tool.js';

interface Base<Type extends string> {
  /** What has happened. */
  readonly type: Type;
  /** Where it has happened. In JSON, the device's sysname. */
  readonly device: Device;
}

interface Timed<Type extends string> extends Base<Type> {
  /** In µs: CLOCK_MONOTONIC for live input. An event that was held back keeps its own time. */
  readonly time: number;
}

interface Delta {
  /** Motion to the right, accelerated, in pixels. */
  readonly dx: number;
  /** Motion downwards, accelerated, in pixels. */
  readonly dy: number;
  /** `dx` before acceleration; for a mouse, in its own counts. */
  readonly dxUnaccelerated: number;
  /** `dy` before acceleration; for a mouse, in its own counts. */
  readonly dyUnaccelerated: number;
}

interface Position {
  /** In mm from the device's left edge; in device units if it has no size. */
  readonly x: number;
  /** In mm from the device's top edge; in device units if it has no size. */
  readonly y: number;
  /** As a fraction of the device's width, after calibration. Not clamped. */
  readonly normalizedX: number;
  /** As a fraction of the device's height, after calibration. Not clamped. */
  readonly normalizedY: number;
}

interface Pressed {
  /** True for a press, false for a release. */
  readonly pressed: boolean;
}

interface Press extends Pressed {
  /** How many devices of the seat hold this code, after this event. */
  readonly seatCount: number;
}

interface KeyCode {
  /** An evdev code, such as 30 for `KEY_A`. */
  readonly key: number;
}

interface ButtonCode {
  /** An evdev code, such as 272 for `BTN_LEFT`. */
  readonly button: number;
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

/** A device has joined a seat. Its other events come after this one. */
export interface DeviceAddedEvent extends Base<'device-added'>, DeviceSummary {
  /** The available options, with their defaults. */
  readonly options: DeviceOptions;
}

/** A device has left its seat. All that it held was released before. */
export type DeviceRemovedEvent = Base<'device-removed'>;

/** `configure` or a configuration file has changed a device's options. It is news, not input. */
export interface DeviceConfiguredEvent extends Base<'device-configured'> {
  /** The options that were given another value. */
  readonly changed: readonly OptionName[];
}

/**
 * A wheel has clicked without the fine steps that would make a `pointer-scroll`: its device claims high
 * resolution and does not use it, or a curve has swallowed them. Only hosts that count clicks need this.
 */
export interface WheelClicksEvent extends Timed<'wheel-clicks'> {
  /** Which wheel. */
  readonly axis: 'vertical' | 'horizontal';
  /** Whole clicks, downwards or to the right. */
  readonly clicks: number;
  /** The angle of those clicks. */
  readonly degrees: number;
}

/** News that comes in order with the events, but only to the listeners for its own type. */
export type Notice = DeviceConfiguredEvent | WheelClicksEvent;

/** A key went down or up. Keys do not repeat here. */
export interface KeyboardKeyEvent extends Timed<'keyboard-key'>, KeyCode, Press {}

/** A mouse or a finger has moved the pointer. */
export interface PointerMotionEvent extends Timed<'pointer-motion'>, Delta {}

/** A device has put the pointer at a place. */
export interface PointerMotionAbsoluteEvent extends Timed<'pointer-motion-absolute'>, Position {}

/** A pointer's button went down or up. */
export interface PointerButtonEvent extends Timed<'pointer-button'>, ButtonCode, Press {}

/** `continuous` is motion with a scroll button held. All but a wheel end each scroll with a stop. */
export type ScrollSource = 'wheel' | 'finger' | 'continuous';

/** A wheel has turned, or fingers or a pointer scroll. */
export interface PointerScrollEvent extends Timed<'pointer-scroll'> {
  /** What scrolls. */
  readonly source: ScrollSource;
  /** Downwards, in degrees for a wheel and else in pixels. Null: not in this event. 0: the scroll stops. */
  readonly vertical: number | null;
  /** To the right, in the units of `vertical`. */
  readonly horizontal: number | null;
  /** 120 is one click of a wheel downwards; 0 for other sources. */
  readonly verticalV120: number;
  /** 120 is one click of a wheel to the right; 0 for other sources. */
  readonly horizontalV120: number;
  /** The whole clicks downwards that a wheel has completed with this event; 0 for other sources. */
  readonly verticalClicks: number;
  /** The whole clicks to the right that a wheel has completed with this event; 0 for other sources. */
  readonly horizontalClicks: number;
  /** The fingers have left, and the scroll is coasting. */
  readonly kinetic: boolean;
}

interface Slots {
  /** The device's slot; -1 on a single-touch screen. */
  readonly slot: number;
  /** Unique among the touches of the seat. */
  readonly seatSlot: number;
}

/** A touch has begun or moved. */
export interface TouchPointEvent<Type extends string> extends Timed<Type>, Slots, Position {}

/** A touch has lifted, or is to be undone. */
export interface TouchEndEvent<Type extends string> extends Timed<Type>, Slots {}

/** A step of a swipe, a pinch or a hold. */
export interface GestureEvent<Type extends string> extends Timed<Type> {
  /** How many fingers make it. The number stays the same up to its end. */
  readonly fingers: number;
}

interface Ending {
  /** The gesture became something else, so its effect is to be undone. */
  readonly cancelled: boolean;
}

interface Scale {
  /** The distance of the fingers, over that at the start. */
  readonly scale: number;
}

interface Twist {
  /** How far the fingers have turned since the last event, in degrees clockwise. */
  readonly angleDelta: number;
}

type ToolField =
  'x' | 'y' | 'tiltX' | 'tiltY' | 'sizeMajor' | 'sizeMinor' | Exclude<ToolAxis, 'tilt' | 'size'>;

/** Each event of a tool has its whole state. An axis that it lacks is 0. */
export interface ToolEvent<Type extends string> extends Timed<Type>, Position {
  /** The pen, puck or totem. */
  readonly tool: TabletTool;
  /** Accelerated motion to the right, in pixels, for a tool that is used as a mouse. */
  readonly dx: number;
  /** Accelerated motion downwards, in pixels, for a tool that is used as a mouse. */
  readonly dy: number;
  /** 0 to 1. */
  readonly pressure: number;
  /** From the surface, 0 to 1. */
  readonly distance: number;
  /** In degrees from upright, positive to the right. */
  readonly tiltX: number;
  /** In degrees from upright, positive towards the user. */
  readonly tiltY: number;
  /** In degrees clockwise. */
  readonly rotation: number;
  /** -1 to 1. */
  readonly slider: number;
  /** How far its wheel has turned, in degrees. */
  readonly wheel: number;
  /** How far its wheel has turned, in clicks. */
  readonly wheelClicks: number;
  /** The long side of a totem's contact, in mm. */
  readonly sizeMajor: number;
  /** The short side of a totem's contact, in mm. */
  readonly sizeMinor: number;
  /** The fields that are new in this event. */
  readonly changed: readonly ToolField[];
  /** False in the event with which the tool leaves. */
  readonly inProximity: boolean;
  /** Whether the tip touches the tablet. */
  readonly tipDown: boolean;
}

/** A button on a tool went down or up. */
export interface ToolButtonEvent extends ToolEvent<'tablet-tool-button'>, ButtonCode, Press {}

interface PadEvent<Type extends string> extends Timed<Type> {
  /** The index of the control's mode group. */
  readonly modeGroup: number;
  /** The mode that this group is in, from 0. */
  readonly mode: number;
}

interface PadSlide {
  /** Degrees clockwise from the top of a ring, or 0 to 1 along a strip; -1 when the finger lifts. */
  readonly position: number;
  /** Whether a finger is known to be the cause, so that a -1 will follow. */
  readonly finger: boolean;
}

interface PadButtonEvent extends PadEvent<'tablet-pad-button'>, Pressed {
  /** The button's number, from 0. It is no evdev code. */
  readonly button: number;
}

interface PadRingEvent extends PadEvent<'tablet-pad-ring'>, PadSlide {
  /** The ring's number, from 0. */
  readonly ring: number;
}

interface PadStripEvent extends PadEvent<'tablet-pad-strip'>, PadSlide {
  /** The strip's number, from 0. */
  readonly strip: number;
}

interface PadDialEvent extends PadEvent<'tablet-pad-dial'> {
  /** The dial's number, from 0. */
  readonly dial: number;
  /** How far it has turned; 120 is one click. */
  readonly v120: number;
}

/** The switches that evseat reports. */
export type SwitchName = 'lid' | 'tablet-mode' | 'keypad-slide';

interface SwitchToggleEvent extends Timed<'switch-toggle'> {
  /** Which one. */
  readonly switch: SwitchName;
  /** True when the lid is closed, the laptop is folded, or the keypad is out. */
  readonly on: boolean;
}

/** Every event, told apart by its `type`. Events are plain objects, and safe to keep. */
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
  | (GestureEvent<'gesture-pinch-update'> & Delta & Scale & Twist)
  | (GestureEvent<'gesture-pinch-end'> & Scale & Ending)
  | GestureEvent<'gesture-hold-begin'>
  | (GestureEvent<'gesture-hold-end'> & Ending)
  | ToolEvent<'tablet-tool-proximity'>
  | ToolEvent<'tablet-tool-axis'>
  | ToolEvent<'tablet-tool-tip'>
  | ToolButtonEvent
  | PadButtonEvent
  | PadRingEvent
  | PadStripEvent
  | PadDialEvent
  | (Timed<'tablet-pad-key'> & KeyCode & Pressed)
  | SwitchToggleEvent;

/** The `type` of an event. */
export type EventType = InputEvent['type'];

/** The event with a given `type`. */
export type EventOf<Type extends EventType> = Extract<InputEvent, { type: Type }>;

/** Any event but the coming and going of devices. */
export type TimedEvent = Extract<InputEvent, { time: number }>;

/** Whether a hand has just put something down: a key, a button, a finger on a screen or a pen's tip. */
export function isPress(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-tip') return event.tipDown;
  return event.type === 'touch-down' || ('pressed' in event && event.pressed);
}

/** Whether something of the kinds in `isPress` has come up again. */
export function isRelease(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-tip') return !event.tipDown;
  return event.type === 'touch-up' || event.type === 'touch-cancel' || ('pressed' in event && !event.pressed);
}
