// The public interfaces between a compositor and the adapter: the scene, seats and grabs.
import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap, KeyStroke, Modifier } from '../../compositor/keymap.js';
import type { Point, Rectangle } from '../../core/geometry.js';
import type { Device } from '../../device/device.js';
import type { EventOf } from '../../device/events.js';
import type { TabletTool } from '../../device/tool.js';
import type { ProtocolObject } from '../protocol.js';
import type { CursorShape } from './cursor-shapes.js';

/** Relative or absolute pointer motion. */
export type AnyMotionEvent = EventOf<'pointer-motion' | 'pointer-motion-absolute'>;
/** Any event of a swipe, pinch or hold gesture. */
export type AnyGestureEvent = EventOf<
  `gesture-${'swipe' | 'pinch'}-${'begin' | 'update' | 'end'}` | `gesture-hold-${'begin' | 'end'}`
>;
/** Any event of a single touch. It excludes `touch-frame`. */
export type AnyTouchEvent = EventOf<'touch-down' | 'touch-motion' | 'touch-up' | 'touch-cancel'>;
/** Any event of a tablet tool. */
export type AnyToolEvent = EventOf<`tablet-tool-${'proximity' | 'axis' | 'tip' | 'button'}`>;
/** Any event of a tablet pad. */
export type AnyPadEvent = EventOf<`tablet-pad-${'button' | 'ring' | 'strip' | 'dial' | 'key'}`>;

/** An event that a grab receives in `GrabOptions.onEvent`. Keys go to `GrabOptions.onKey` instead. */
export type GrabbedEvent =
  | AnyMotionEvent
  | EventOf<'pointer-button' | 'pointer-scroll'>
  | AnyGestureEvent
  | AnyTouchEvent
  | AnyToolEvent
  | AnyPadEvent;

/**
 * A kind of input that can be grabbed. `pointer` includes scrolling and gestures, `keyboard` includes tablet
 * pads, and `tool` means tablet tools such as pens.
 */
export type InputKind = 'pointer' | 'touch' | 'tool' | 'keyboard';

/** A surface, and a point in that surface's own coordinates. */
export interface SurfacePoint extends Readonly<Point> {
  /** The wl_surface. */
  readonly surface: ProtocolObject;
}

/** A move of the cursor or a finger. `x` and `y` are the new position in the layout, in logical pixels. */
export interface GrabMovement extends Readonly<Point> {
  /** The distance moved to the right. */
  readonly dx: number;
  /** The distance moved downwards. */
  readonly dy: number;
}

/** A finger on a touchscreen, with its position in the layout. */
export interface SeatTouch extends Readonly<Point> {
  /** The touch's ID in wl_touch, which equals the `seatSlot` of its events. */
  readonly id: number;
  /** The surface that receives the touch, or null if none does. */
  readonly surface: ProtocolObject | null;
}

/** A tablet tool that is in proximity, with its position in the layout. */
export interface SeatTool extends Readonly<Point> {
  /** The pen, puck or totem. */
  readonly tool: TabletTool;
  /** The surface that receives the tool's events through the tablet protocol, or null if none does. */
  readonly surface: ProtocolObject | null;
  /** Whether the tool's tip is touching the tablet. */
  readonly tipDown: boolean;
  /** The tool's buttons that are down, as evdev codes. */
  readonly buttons: readonly number[];
}

/** A press of a button, finger, tool tip or key that was sent to a client and is still down. */
export interface HeldPress {
  /** The kind of input that made the press. Grab this kind to track it, as in a window move. */
  readonly kind: InputKind;
  /** The surface that received the press. */
  readonly surface: ProtocolObject;
}

/** A key for `WaylandSeat.sendKey`. A `KeyStroke` can be passed as it is. */
export interface SentKey {
  /** The key's evdev code. */
  readonly key: number;
  /** True for a press, and false for a release. */
  readonly pressed: boolean;
  /** The keyboard whose keymap and modifiers apply. By default, those of `WaylandSeat.keymap` do. */
  readonly device?: Device;
}

/** A client's pointer lock or confinement that is active. */
export interface PointerConstraint {
  /** `lock` if the cursor cannot move, and `confine` if it is kept within a region. */
  readonly kind: 'lock' | 'confine';
  /** The surface that the pointer is constrained to. */
  readonly surface: ProtocolObject;
}

/**
 * Why a grab ended. `released` means that the user has released everything. `interrupted` means that a newer
 * grab replaced it, that its touch was cancelled, or that its device was removed or disabled. Both happen
 * only with `untilReleased`. `ended` means that `Grab.end` was called.
 */
export type GrabEnd = 'released' | 'ended' | 'interrupted';

/** The options and callbacks of a grab. */
export interface GrabOptions {
  /**
   * Returns whether a surface still gets input during the grab, as a popup or a lock screen should. By
   * default, no surface does.
   */
  allows?(surface: ProtocolObject): boolean;
  /**
   * If true, the grab ends once nothing of the grabbed kinds is down, or when another grab takes one of those
   * kinds. Use it for a move, a resize or a drag. The default is false.
   */
  readonly untilReleased?: boolean;
  /**
   * If true, the focused client keeps the keyboard focus and still gets the modifiers, while its keys go to
   * `onKey`. Use it for an input method. Other grabs take priority over such a grab. The default is false.
   */
  readonly keepKeyboardFocus?: boolean;
  /** Called with each event that the grab keeps from clients, except for keyboard keys. */
  onEvent?(event: GrabbedEvent, seat: WaylandSeat): void;
  /** Called with each key stroke that the grab keeps from clients, including repeats. */
  onKey?(stroke: KeyStroke, seat: WaylandSeat): void;
  /**
   * Called before `onEvent` if the event moved the cursor, or moved the finger that has been down longest.
   */
  onMove?(movement: GrabMovement, seat: WaylandSeat): void;
  /** Called once when the grab ends, just before clients get the input back. */
  onEnd?(reason: GrabEnd): void;
}

/** A grab, during which the compositor receives some kinds of input instead of the clients. */
export interface Grab {
  /** True until the grab ends. */
  readonly active: boolean;
  /** Ends the grab and returns the input to the clients. It does nothing if the grab has already ended. */
  end(): void;
}

/** One logical seat and its wl_seat: the current focus and input state, and a way to start grabs. */
export interface WaylandSeat {
  /** The name of the logical seat, which is also the name of the wl_seat. */
  readonly name: string;
  /** The cursor that the seat's pointers and tablet tools move. */
  readonly cursor: Cursor;
  /**
   * The keymap that the seat's keyboards share, in the layout of the one that is in use. It may be null until
   * the seat gets its first keyboard.
   */
  readonly keymap: Keymap | null;
  /**
   * The modifiers that clients apply to a click. They are those of `keymap`, unless a virtual keyboard or one
   * with `separateModifiers` was used last.
   */
  readonly modifiers: readonly Modifier[];
  /** The surface that has the pointer focus, or null. */
  readonly pointerFocus: ProtocolObject | null;
  /** The surface that has the keyboard focus, or null. */
  readonly keyboardFocus: ProtocolObject | null;
  /** The pointer lock or confinement that is active, or null. */
  readonly pointerConstraint: PointerConstraint | null;
  /** The pointer buttons that are down, as evdev codes, including those that the compositor has taken. */
  readonly heldButtons: readonly number[];
  /** The keys that are down, as evdev codes, including those that the compositor has taken. */
  readonly heldKeys: readonly number[];
  /** The fingers that are down, oldest first. */
  readonly touches: readonly SeatTouch[];
  /** The tablet tools that are in proximity. */
  readonly tools: readonly SeatTool[];
  /**
   * Whether the surface with the keyboard focus has an active shortcuts inhibitor. While this is true,
   * `Scene.takeKey` should let the compositor's shortcuts through to the client.
   */
  readonly shortcutsInhibited: boolean;

  /**
   * Returns the press that was sent with this serial if it is still down, or otherwise null. Use it to
   * validate a client's request for a move or a drag.
   */
  findPress(serial: number): HeldPress | null;
  /**
   * Returns whether this seat has recently sent a client this serial, with a press or release of a key,
   * button, finger or tool, or with `wl_keyboard.enter`. Use it to validate a request for a selection or a
   * popup.
   * @param client The `client` of the object that made the request.
   * @param maxAge In ms. The default is 10,000. A press that is still down is recent at any age.
   */
  isRecentInput(serial: number, client: object, maxAge?: number): boolean;
  /**
   * Takes the given kinds of input from clients until the grab ends. Affected clients are sent `leave`,
   * `cancel` or `proximity_out`. Throws a `TypeError` if `kinds` is empty or contains an unknown kind.
   */
  grab(kinds: readonly InputKind[], options?: GrabOptions): Grab;
  /**
   * Sends a key to the client that has the keyboard focus, if there is one. The hooks and grabs do not see
   * it. A modifier key applies until its release, and a lock key locks nothing. A key that is still down is
   * released when the user releases the same key, when a keyboard grab ends, or when the focus changes.
   * Throws a `RangeError` for an invalid code.
   */
  sendKey(key: SentKey): void;
  /** Resets the seat's idle timers as input would. Call it for other user activity, such as opening a lid. */
  notifyActivity(): void;
}

/**
 * The callbacks that a compositor gives to the adapter. Only `surfaceAt` and `keyboardFocus` are required.
 *
 * Each `take` hook is called before an event is sent to clients, and keeps the event from them by returning
 * true. If a client received a press, it also receives the release, whatever the hook returns.
 */
export interface Scene {
  /**
   * Returns the surface that accepts input at a point in the layout, together with that point in the
   * surface's own coordinates. Returns null if there is no surface there.
   */
  surfaceAt(x: number, y: number, seat: WaylandSeat): SurfacePoint | null;
  /** Returns the surface that should have the keyboard focus, or null for none. */
  keyboardFocus(seat: WaylandSeat): ProtocolObject | null;
  /**
   * Returns the position of a surface's top left corner in the layout, or null if the surface is no longer
   * shown. This keeps coordinates correct when a surface moves during a drag. Without it, the adapter finds a
   * moved surface only if it is still under the drag, or under the point where it was last hit.
   */
  originOf?(surface: ProtocolObject): Readonly<Point> | null;

  /**
   * Called for each key press and pointer button press, before `takeKey` or `takeButton`. Return true to keep
   * the press and its release from clients.
   */
  intercept?(event: EventOf<'keyboard-key' | 'pointer-button'>, seat: WaylandSeat): boolean;
  /**
   * Called for each key press and release, with its keysym and modifiers. A key that is taken repeats for as
   * long as this hook also takes the repeats.
   */
  takeKey?(stroke: KeyStroke, seat: WaylandSeat): boolean | void;
  /** Called for each pointer button event. A press that is taken does not start an implicit grab. */
  takeButton?(event: EventOf<'pointer-button'>, seat: WaylandSeat): boolean | void;
  /**
   * Called for each pointer motion event. The cursor has already moved, whether or not the event is taken.
   */
  takeMotion?(event: AnyMotionEvent, seat: WaylandSeat): boolean | void;
  /**
   * Called for each scroll event. If it is taken during a client's scroll, the client is sent `axis_stop`.
   */
  takeScroll?(event: EventOf<'pointer-scroll'>, seat: WaylandSeat): boolean | void;
  /**
   * Called for each gesture event. Taking one event keeps the rest of the gesture from clients, and cancels
   * the gesture for a client that has already received its start.
   */
  takeGesture?(event: AnyGestureEvent, seat: WaylandSeat): boolean | void;
  /**
   * Called for each touch event. Taking one event keeps the rest of that touch from clients. If a client has
   * already received the touch, all touches of that client are cancelled.
   */
  takeTouch?(event: AnyTouchEvent, seat: WaylandSeat): boolean | void;
  /**
   * Called for each tablet tool event. The tool leaves its surface while its motion is being taken, and from
   * a tip press that is taken until the tip lifts.
   */
  takeTool?(event: AnyToolEvent, seat: WaylandSeat): boolean | void;
  /** Called for each event of a tablet pad's buttons, rings, strips, dials and keys. */
  takePad?(event: AnyPadEvent, seat: WaylandSeat): boolean | void;

  /**
   * Called when the client under the pointer or tool sets a cursor surface. A null surface means that the
   * cursor should be hidden.
   */
  setCursor?(surface: ProtocolObject | null, hotspot: Point, seat: WaylandSeat): void;
  /**
   * Called when the client under the pointer or tool sets a cursor shape. The cursor shape protocol is
   * offered to clients only if this is defined.
   */
  setCursorShape?(shape: CursorShape, seat: WaylandSeat): void;
  /** Called when a client's cursor image no longer applies, and the compositor should show its own. */
  resetCursor?(seat: WaylandSeat): void;

  /**
   * Returns a surface's input region, in the surface's own coordinates. The pointer constraints protocol is
   * offered to clients only if this is defined. Constraints also need the compositor to call `serveRegion`
   * and `WaylandAdapter.commit`.
   */
  inputRegion?(surface: ProtocolObject): readonly Rectangle[];
  /**
   * Returns whether a focused surface may currently inhibit the compositor's shortcuts. The keyboard
   * shortcuts inhibit protocol is offered to clients only if this is defined.
   */
  allowsInhibitor?(surface: ProtocolObject, seat: WaylandSeat): boolean;
  /**
   * Returns whether a client may create a virtual keyboard or pointer, with which it can do all that the user
   * can. The two protocols are offered only if this is defined, and every seat then always has the keyboard
   * and pointer capabilities.
   * @param client The `client` of the client's objects, which `WaylandServer.credentialsOf` identifies.
   */
  allowsVirtualInput?(client: object, kind: 'keyboard' | 'pointer'): boolean;
  /**
   * Returns the name that a wl_output has in the adapter's `outputs`. Without this, a virtual pointer that
   * asks for one output is mapped to the whole layout.
   */
  nameOfOutput?(output: ProtocolObject): string | null;
}
