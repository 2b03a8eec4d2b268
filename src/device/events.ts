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
   * delayed, such as a debounced click, usually keeps its original time. A key that `slowKeysDelay` or
   * `stickyKeys` delays has the time at which it is sent.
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
export interface DeviceRemovedEvent extends Base<'device-removed'> {}

/**
 * `configure` or a configuration file has changed a device's options. Only listeners for this type receive
 * it.
 */
export interface DeviceConfiguredEvent extends Base<'device-configured'> {
  /** The names of the options whose values have changed. */
  readonly changed: readonly OptionName[];
}

/**
 * A wheel has completed a click, but there is no high-resolution movement for a `pointer-scroll` event. This
 * happens if a device announces a high-resolution wheel and does not use it, or if a custom acceleration
 * curve reduces the movement to nothing. Only hosts that count wheel clicks need this, and only listeners for
 * this type receive it.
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

/** A touch has begun on a touchscreen. */
export interface TouchDownEvent extends Timed<'touch-down'>, Slots, Position {}

/** A touch has moved. */
export interface TouchMotionEvent extends Timed<'touch-motion'>, Slots, Position {}

/** A touch has ended. */
export interface TouchUpEvent extends Timed<'touch-up'>, Slots {}

/** A touch is cancelled, so its effects should be undone. */
export interface TouchCancelEvent extends Timed<'touch-cancel'>, Slots {}

/** Ends a set of touch events that happened at the same time. */
export interface TouchFrameEvent extends Timed<'touch-frame'> {}

/** The fields of every gesture event. */
interface GestureEvent<Type extends string> extends Timed<Type> {
  /** The number of fingers. It stays the same for the whole gesture. */
  readonly fingers: number;
}

/** The field of the event that ends a gesture. */
interface GestureEnd {
  /** True if the gesture turned into something else, so its effects should be undone. */
  readonly cancelled: boolean;
}

/** The scale of a pinch gesture. */
interface PinchScale {
  /** The distance between the fingers, divided by their distance at the start of the gesture. */
  readonly scale: number;
}

/** Three or more fingers have begun to move in the same direction. */
export interface GestureSwipeBeginEvent extends GestureEvent<'gesture-swipe-begin'> {}

/** The fingers of a swipe have moved. */
export interface GestureSwipeUpdateEvent extends GestureEvent<'gesture-swipe-update'>, Delta {}

/** A swipe has ended or is cancelled. */
export interface GestureSwipeEndEvent extends GestureEvent<'gesture-swipe-end'>, GestureEnd {}

/** Two or more fingers have begun to move apart, together or around each other. */
export interface GesturePinchBeginEvent extends GestureEvent<'gesture-pinch-begin'>, PinchScale {}

/** The fingers of a pinch have moved. The deltas are those of the centre between them. */
export interface GesturePinchUpdateEvent extends GestureEvent<'gesture-pinch-update'>, Delta, PinchScale {
  /** The angle by which the fingers have rotated since the previous event, in degrees clockwise. */
  readonly angleDelta: number;
}

/** A pinch has ended or is cancelled. */
export interface GesturePinchEndEvent extends GestureEvent<'gesture-pinch-end'>, PinchScale, GestureEnd {}

/** One or more fingers rest on a touchpad without moving. */
export interface GestureHoldBeginEvent extends GestureEvent<'gesture-hold-begin'> {}

/** The fingers of a hold have lifted, or the hold is cancelled because they moved or their number changed. */
export interface GestureHoldEndEvent extends GestureEvent<'gesture-hold-end'>, GestureEnd {}

/** The name of a field of a `TabletToolEvent` that holds the value of an axis. */
export type ToolAxisField =
  'x' | 'y' | 'tiltX' | 'tiltY' | 'sizeMajor' | 'sizeMinor' | Exclude<ToolAxis, 'tilt' | 'size'>;

/**
 * An event of a tablet tool. Every event holds the tool's complete state. An axis that the tool lacks is 0.
 */
export interface TabletToolEvent<Type extends string> extends Timed<Type>, Position {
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
  readonly changed: readonly ToolAxisField[];
  /**
   * Whether the tool is in proximity of the tablet. It is false only in the event that reports the tool
   * leaving.
   */
  readonly inProximity: boolean;
  /** Whether the tip touches the tablet. */
  readonly tipDown: boolean;
}

/** A tablet tool has come into proximity of the tablet, or has left it. `inProximity` says which. */
export interface TabletToolProximityEvent extends TabletToolEvent<'tablet-tool-proximity'> {}

/** A tablet tool has moved, or another of its axes has changed. */
export interface TabletToolAxisEvent extends TabletToolEvent<'tablet-tool-axis'> {}

/** The tip of a tablet tool has touched the tablet, or has lifted. `tipDown` says which. */
export interface TabletToolTipEvent extends TabletToolEvent<'tablet-tool-tip'> {}

/** A button on a tablet tool was pressed or released. */
export interface TabletToolButtonEvent extends TabletToolEvent<'tablet-tool-button'>, ButtonCode, Press {}

/** The fields that the events of a tablet pad's buttons, rings, strips and dials share. */
interface TabletPadEvent<Type extends string> extends Timed<Type> {
  /** The index of the mode group that the control belongs to. */
  readonly modeGroup: number;
  /** The current mode of that group, counted from 0. */
  readonly mode: number;
}

/** The fields that the events of rings and strips share. */
interface RingOrStripPosition {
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
export interface TabletPadButtonEvent extends TabletPadEvent<'tablet-pad-button'>, Pressed {
  /** The number of the button, counted from 0. This is not an evdev code. */
  readonly button: number;
}

/** A finger has moved on a ring of a tablet pad, or has lifted from it. */
export interface TabletPadRingEvent extends TabletPadEvent<'tablet-pad-ring'>, RingOrStripPosition {
  /** The number of the ring, counted from 0. */
  readonly ring: number;
}

/** A finger has moved on a strip of a tablet pad, or has lifted from it. */
export interface TabletPadStripEvent extends TabletPadEvent<'tablet-pad-strip'>, RingOrStripPosition {
  /** The number of the strip, counted from 0. */
  readonly strip: number;
}

/** A dial on a tablet pad has turned. */
export interface TabletPadDialEvent extends TabletPadEvent<'tablet-pad-dial'> {
  /** The number of the dial, counted from 0. */
  readonly dial: number;
  /** How far the dial has turned, where 120 is one click. */
  readonly v120: number;
}

/** A key on a tablet pad was pressed or released. Unlike a button, a key has a fixed meaning. */
export interface TabletPadKeyEvent extends Timed<'tablet-pad-key'>, KeyCode, Pressed {}

/** The switches that evseat reports. */
export type SwitchName = 'lid' | 'tablet-mode' | 'keypad-slide';

/** A switch has changed its state. */
export interface SwitchToggleEvent extends Timed<'switch-toggle'> {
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
  | TouchDownEvent
  | TouchMotionEvent
  | TouchUpEvent
  | TouchCancelEvent
  | TouchFrameEvent
  | GestureSwipeBeginEvent
  | GestureSwipeUpdateEvent
  | GestureSwipeEndEvent
  | GesturePinchBeginEvent
  | GesturePinchUpdateEvent
  | GesturePinchEndEvent
  | GestureHoldBeginEvent
  | GestureHoldEndEvent
  | TabletToolProximityEvent
  | TabletToolAxisEvent
  | TabletToolTipEvent
  | TabletToolButtonEvent
  | TabletPadButtonEvent
  | TabletPadRingEvent
  | TabletPadStripEvent
  | TabletPadDialEvent
  | TabletPadKeyEvent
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

/** Returns whether the user scrolls, also with a tablet's controls. A stop and coasting do not count. */
export function isScroll(event: InputEvent): boolean {
  switch (event.type) {
    case 'pointer-scroll':
      return !event.kinetic && Boolean(event.vertical || event.horizontal);
    case 'tablet-tool-axis':
      return event.wheelClicks !== 0;
    case 'tablet-pad-ring':
    case 'tablet-pad-strip':
      return event.position >= 0;
    default:
      return event.type === 'tablet-pad-dial';
  }
}

export const isPressOrScroll = (event: InputEvent): boolean => isPress(event) || isScroll(event);

/** Returns whether an event is a key release, a button release, the end of a touch or a tip up. */
export function isRelease(event: InputEvent): boolean {
  if (event.type === 'tablet-tool-tip') return !event.tipDown;
  return event.type === 'touch-up' || event.type === 'touch-cancel' || ('pressed' in event && !event.pressed);
}
