// The types of the events that a backend emits.
import type { Device } from './device.js';
import type { DeviceOptions, OptionName } from './options.js';
import type { TabletTool, ToolAxis } from './tool.js';

/** The fields that every event has. */
interface Base<Type extends string> {
  /** The kind of event. */
  readonly type: Type;
  /** The device that the event comes from. In JSON, it is written as the device's sysname. */
  readonly device: Device;
}

/** The fields of every event that has a timestamp. */
interface Timed<Type extends string> extends Base<Type> {
  /**
   * The time of the event in µs; for live input, on the CLOCK_MONOTONIC clock. An event that evseat has
   * delayed keeps its original time.
   */
  readonly time: number;
}

/** The fields of a relative movement. */
interface Delta {
  /** The accelerated horizontal motion in pixels. Positive is to the right. */
  readonly dx: number;
  /** The accelerated vertical motion in pixels. Positive is downwards. */
  readonly dy: number;
  /** The horizontal motion before acceleration. For a mouse, it is in device units. */
  readonly dxUnaccelerated: number;
  /** The vertical motion before acceleration. For a mouse, it is in device units. */
  readonly dyUnaccelerated: number;
}

/** The fields of an absolute position. */
interface Position {
  /** The distance from the device's left edge in mm, or in device units if the device has no known size. */
  readonly x: number;
  /** The distance from the device's top edge in mm, or in device units if the device has no known size. */
  readonly y: number;
  /**
   * The horizontal position as a fraction of the device's width, after calibration. It can be outside 0 to 1.
   */
  readonly normalizedX: number;
  /**
   * The vertical position as a fraction of the device's height, after calibration. It can be outside 0 to 1.
   */
  readonly normalizedY: number;
}

/** The state of a key or button. */
interface Pressed {
  /** True for a press, false for a release. */
  readonly pressed: boolean;
}

/** The state of a key or button whose presses are counted across the seat. */
interface Press extends Pressed {
  /** The number of devices on the seat that hold this key or button down, after this event. */
  readonly seatCount: number;
}

/** The field that identifies a key. */
interface KeyCode {
  /** The key's evdev code, such as `evdev.KEY_A`. */
  readonly key: number;
}

/** The field that identifies a button. */
interface ButtonCode {
  /** The button's evdev code, such as `evdev.BTN_LEFT`. */
  readonly button: number;
}

/** The properties of a `Device` that are copied into its `device-added` event. */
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

/** A device has been added to a seat. This is the first event of every device. */
export interface DeviceAddedEvent extends Base<'device-added'>, DeviceSummary {
  /** The options that the device supports, with their default values. */
  readonly options: DeviceOptions;
}

/**
 * A device has been removed from its seat. Its keys, buttons and touches have been released before this
 * event.
 */
export type DeviceRemovedEvent = Base<'device-removed'>;

/**
 * `configure` or a configuration file has changed a device's options. This is a `Notice`, not an input event.
 */
export interface DeviceConfiguredEvent extends Base<'device-configured'> {
  /** The names of the options whose values have changed. */
  readonly changed: readonly OptionName[];
}

/**
 * A wheel has completed a click, but there is no high-resolution movement for a `pointer-scroll` event. This
 * happens if a device announces a high-resolution wheel and does not use it, or if a custom acceleration
 * curve reduces the movement to nothing. Only hosts that count wheel clicks need this `Notice`.
 */
export interface WheelClicksEvent extends Timed<'wheel-clicks'> {
  /** The wheel that has turned. */
  readonly axis: 'vertical' | 'horizontal';
  /** The number of whole clicks. Positive is downwards or to the right. */
  readonly clicks: number;
  /** The angle of those clicks, in degrees. */
  readonly degrees: number;
}

/**
 * A notification that is delivered in order with the input events, but only to listeners for its own type.
 */
export type Notice = DeviceConfiguredEvent | WheelClicksEvent;

/** A key was pressed or released. evseat does not generate key repeat. */
export interface KeyboardKeyEvent extends Timed<'keyboard-key'>, KeyCode, Press {}

/** The pointer has moved by a relative amount, as with a mouse or a touchpad. */
export interface PointerMotionEvent extends Timed<'pointer-motion'>, Delta {}

/** The pointer has moved to an absolute position, as with the pointer of a virtual machine. */
export interface PointerMotionAbsoluteEvent extends Timed<'pointer-motion-absolute'>, Position {}

/** A pointer button was pressed or released. */
export interface PointerButtonEvent extends Timed<'pointer-button'>, ButtonCode, Press {}

/**
 * The source of a scroll event. `continuous` is motion while a scroll button is held. A `finger` or
 * `continuous` scroll ends with an event whose value is 0; a `wheel` scroll does not.
 */
export type ScrollSource = 'wheel' | 'finger' | 'continuous';

/** The user has scrolled with a wheel, with fingers, or with a scroll button held. */
export interface PointerScrollEvent extends Timed<'pointer-scroll'> {
  /** What the user scrolls with. */
  readonly source: ScrollSource;
  /**
   * The vertical distance: in degrees for a wheel, and otherwise in pixels. Positive is downwards. It is null
   * if this event has no vertical part, and 0 if vertical scrolling has stopped.
   */
  readonly vertical: number | null;
  /**
   * The horizontal distance, with the same units and special values as `vertical`. Positive is to the right.
   */
  readonly horizontal: number | null;
  /** The vertical movement of a wheel, where 120 is one click downwards. It is 0 for other sources. */
  readonly verticalV120: number;
  /** The horizontal movement of a wheel, where 120 is one click to the right. It is 0 for other sources. */
  readonly horizontalV120: number;
  /**
   * The number of whole wheel clicks that this event completes. Positive is downwards. It is 0 for other
   * sources.
   */
  readonly verticalClicks: number;
  /**
   * The number of whole wheel clicks that this event completes. Positive is to the right. It is 0 for other
   * sources.
   */
  readonly horizontalClicks: number;
  /** True if the user has let go, and the event comes from kinetic scrolling (the option `kineticScroll`). */
  readonly kinetic: boolean;
}

/** The fields that identify a touch. */
interface Slots {
  /** The touch's slot on the device, or -1 on a single-touch screen. */
  readonly slot: number;
  /** A number that identifies the touch among all current touches on the seat. */
  readonly seatSlot: number;
}

/** A touch on a touchscreen has begun (`touch-down`) or moved (`touch-motion`). */
export interface TouchPointEvent<Type extends string> extends Timed<Type>, Slots, Position {}

/** A touch has ended (`touch-up`), or is cancelled so that its effects should be undone (`touch-cancel`). */
export interface TouchEndEvent<Type extends string> extends Timed<Type>, Slots {}

/** The beginning, an update or the end of a swipe, pinch or hold gesture. */
export interface GestureEvent<Type extends string> extends Timed<Type> {
  /** The number of fingers. It stays the same for the whole gesture. */
  readonly fingers: number;
}

/** The field of the event that ends a gesture. */
interface Ending {
  /** True if the gesture turned into something else, so its effects should be undone. */
  readonly cancelled: boolean;
}

/** The scale of a pinch gesture. */
interface Scale {
  /** The distance between the fingers, divided by their distance at the start of the gesture. */
  readonly scale: number;
}

/** The rotation of a pinch gesture. */
interface Twist {
  /** The angle by which the fingers have rotated since the previous event, in degrees clockwise. */
  readonly angleDelta: number;
}

/** The name of a field of a `ToolEvent` that holds the value of an axis. */
type ToolField =
  'x' | 'y' | 'tiltX' | 'tiltY' | 'sizeMajor' | 'sizeMinor' | Exclude<ToolAxis, 'tilt' | 'size'>;

/**
 * An event of a tablet tool. Every event holds the tool's complete state. An axis that the tool lacks is 0.
 */
export interface ToolEvent<Type extends string> extends Timed<Type>, Position {
  /** The tool that the event comes from: a pen, a puck or a totem. */
  readonly tool: TabletTool;
  /** The accelerated motion to the right in pixels, for using the tool like a mouse. */
  readonly dx: number;
  /** The accelerated motion downwards in pixels, for using the tool like a mouse. */
  readonly dy: number;
  /** The pressure on the tip, from 0 to 1. */
  readonly pressure: number;
  /** The distance from the tablet's surface, from 0 to 1. */
  readonly distance: number;
  /** The tilt in degrees from upright. Positive is to the right. */
  readonly tiltX: number;
  /** The tilt in degrees from upright. Positive is towards the user. */
  readonly tiltY: number;
  /** The rotation of the tool, in degrees clockwise. */
  readonly rotation: number;
  /** The position of the tool's slider, such as the finger wheel of an airbrush, from -1 to 1. */
  readonly slider: number;
  /** How far the tool's wheel has turned, in degrees. */
  readonly wheel: number;
  /** How far the tool's wheel has turned, in clicks. */
  readonly wheelClicks: number;
  /** The length of the long axis of a totem's contact area, in mm. */
  readonly sizeMajor: number;
  /** The length of the short axis of a totem's contact area, in mm. */
  readonly sizeMinor: number;
  /** The names of the axis fields that have changed in this event. */
  readonly changed: readonly ToolField[];
  /**
   * Whether the tool is in proximity of the tablet. It is false only in the event that reports the tool
   * leaving.
   */
  readonly inProximity: boolean;
  /** Whether the tip touches the tablet. */
  readonly tipDown: boolean;
}

/** A button on a tablet tool was pressed or released. */
export interface ToolButtonEvent extends ToolEvent<'tablet-tool-button'>, ButtonCode, Press {}

/** The fields that the events of a tablet pad's buttons, rings, strips and dials share. */
interface PadEvent<Type extends string> extends Timed<Type> {
  /** The index of the mode group that the control belongs to. */
  readonly modeGroup: number;
  /** The current mode of that group, counted from 0. */
  readonly mode: number;
}

/** The fields that the events of rings and strips share. */
interface PadSlide {
  /**
   * On a ring, the angle in degrees clockwise from the top. On a strip, the position from 0 to 1. It is -1
   * when the finger lifts.
   */
  readonly position: number;
  /**
   * Whether the event is known to come from a finger. If so, an event with the position -1 follows when it
   * lifts.
   */
  readonly finger: boolean;
}

/** A button on a tablet pad was pressed or released. */
interface PadButtonEvent extends PadEvent<'tablet-pad-button'>, Pressed {
  /** The number of the button, counted from 0. This is not an evdev code. */
  readonly button: number;
}

/** A finger has moved on a ring of a tablet pad, or has lifted from it. */
interface PadRingEvent extends PadEvent<'tablet-pad-ring'>, PadSlide {
  /** The number of the ring, counted from 0. */
  readonly ring: number;
}

/** A finger has moved on a strip of a tablet pad, or has lifted from it. */
interface PadStripEvent extends PadEvent<'tablet-pad-strip'>, PadSlide {
  /** The number of the strip, counted from 0. */
  readonly strip: number;
}

/** A dial on a tablet pad has turned. */
interface PadDialEvent extends PadEvent<'tablet-pad-dial'> {
  /** The number of the dial, counted from 0. */
  readonly dial: number;
  /** How far the dial has turned, where 120 is one click. */
  readonly v120: number;
}

/** The switches that evseat reports. */
export type SwitchName = 'lid' | 'tablet-mode' | 'keypad-slide';

/** A switch has changed its state. */
interface SwitchToggleEvent extends Timed<'switch-toggle'> {
  /** The switch that has changed. */
  readonly switch: SwitchName;
  /** True if the lid is closed, the laptop is in tablet mode, or the keypad is slid out. */
  readonly on: boolean;
}

/** Any input event. Use its `type` field to tell which. Events are plain objects, and are safe to keep. */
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

/** The possible values of an input event's `type` field. */
export type EventType = InputEvent['type'];

/** The input event that has a given `type`, such as `EventOf<'pointer-motion'>`. */
export type EventOf<Type extends EventType> = Extract<InputEvent, { type: Type }>;

/** Any input event that has a timestamp, which is all except `device-added` and `device-removed`. */
export type TimedEvent = Extract<InputEvent, { time: number }>;

/** Returns whether an event is a key press, a button press, a touch down or a tip down. */
export function isPress(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-tip') return event.tipDown;
  return event.type === 'touch-down' || ('pressed' in event && event.pressed);
}

/** Returns whether an event is a key release, a button release, the end of a touch or a tip up. */
export function isRelease(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-tip') return !event.tipDown;
  return event.type === 'touch-up' || event.type === 'touch-cancel' || ('pressed' in event && !event.pressed);
}
