// What a compositor sees of the adapter, and what it gives it.
import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap, KeyStroke } from '../../compositor/keymap.js';
import type { Point, Rectangle } from '../../core/geometry.js';
import type { EventOf, EventType } from '../../device/events.js';
import type { TabletTool } from '../../device/tool.js';
import type { ProtocolObject } from '../protocol.js';
import type { CursorShape } from './cursor-shapes.js';

type EventsLike<Pattern extends string> = EventOf<Extract<EventType, Pattern>>;

export type AnyMotionEvent = EventOf<'pointer-motion' | 'pointer-motion-absolute'>;
export type AnyGestureEvent = EventsLike<`gesture-${string}`>;
export type AnyTouchEvent = EventOf<'touch-down' | 'touch-motion' | 'touch-up' | 'touch-cancel'>;
export type AnyToolEvent = EventsLike<`tablet-tool-${string}`>;
export type AnyPadEvent = EventsLike<`tablet-pad-${string}`>;

/** What a grab can get besides keys. */
export type GrabbedEvent =
  EventsLike<`pointer-${string}`> | AnyGestureEvent | AnyTouchEvent | AnyToolEvent | AnyPadEvent;

/**
 * What can be grabbed. Scrolls and gestures belong to the pointer, and pads to the keyboard. A pen is a tool.
 */
export type InputKind = 'pointer' | 'touch' | 'tool' | 'keyboard';

/** A point in a surface's own coordinates. */
export interface SurfacePoint extends Readonly<Point> {
  /** The wl_surface. */
  readonly surface: ProtocolObject;
}

/** A new position in the layout, in logical pixels. */
export interface Movement extends Readonly<Point> {
  /** How far to the right of the last position it is. */
  readonly dx: number;
  /** How far below the last position it is. */
  readonly dy: number;
}

/** A finger on a screen, at its place in the layout. */
export interface SeatTouch extends Readonly<Point> {
  /** Its ID in wl_touch, which is its events' `seatSlot`. */
  readonly id: number;
  /** The surface that gets it, if any does. */
  readonly surface: ProtocolObject | null;
}

/** A tool in proximity, at its place in the layout. */
export interface SeatTool extends Readonly<Point> {
  /** The pen, puck or totem. */
  readonly tool: TabletTool;
  /** The surface that gets it through the tablet protocol, if any does. */
  readonly surface: ProtocolObject | null;
  /** Whether it touches the tablet. */
  readonly tipDown: boolean;
  /** Its buttons that are down, as evdev codes. */
  readonly buttons: readonly number[];
}

/** A button, finger, tip or key that a client was told of, and that is still down. */
export interface HeldPress {
  /** What to grab in order to follow it. */
  readonly kind: InputKind;
  /** The surface that got it. */
  readonly surface: ProtocolObject;
}

/** Why a grab has ended: all was released, `end` was called, or a newer grab has cut it short. */
export type GrabEnd = 'released' | 'ended' | 'interrupted';

/** What the compositor does while it has a grab. */
export interface GrabOptions {
  /** The surfaces that still get input, such as a popup's or a lock screen's; none unless given. */
  allows?(surface: ProtocolObject): boolean;
  /**
   * Ends it once nothing of the grabbed kinds is down, or when another grab takes one of them: for a move, a
   * resize or a drag. False unless given.
   */
  readonly untilReleased?: boolean;
  /** Gets each event that the grab keeps from the clients, keys aside. */
  onEvent?(event: GrabbedEvent, seat: WaylandSeat): void;
  /** Gets each key that the grab keeps from the clients, with repeats. */
  onKey?(stroke: KeyStroke, seat: WaylandSeat): void;
  /** Such an event has moved the cursor, or the finger that has been down longest. */
  onMove?(movement: Movement, seat: WaylandSeat): void;
  /** Called once, just before the clients get the input back. */
  onEnd?(reason: GrabEnd): void;
}

/** Input that the compositor has taken from the clients. */
export interface Grab {
  /** False once it has ended. */
  readonly active: boolean;
  /** Hands the input back. It does nothing a second time. */
  end(): void;
}

/** One logical seat, as the compositor sees it. */
export interface WaylandSeat {
  /** The logical seat's name, which is also that of the wl_seat. */
  readonly name: string;
  /** The cursor that its pointers and tools move. */
  readonly cursor: Cursor;
  /** The keymap of the keyboard in use; null until the seat has had a keyboard. */
  readonly keymap: Keymap | null;
  /** The surface that the pointer has entered. */
  readonly pointerFocus: ProtocolObject | null;
  /** The surface that the keyboard has entered. */
  readonly keyboardFocus: ProtocolObject | null;
  /** The pointer buttons that are down, as evdev codes, whoever has taken them. */
  readonly heldButtons: readonly number[];
  /** The keys that are down, as evdev codes, whoever has taken them. */
  readonly heldKeys: readonly number[];
  /** The fingers that are down, oldest first. */
  readonly touches: readonly SeatTouch[];
  /** The tools that are in proximity. */
  readonly tools: readonly SeatTool[];
  /**
   * Whether the surface with the keyboard has been promised all keys. `takeKey` should then let them pass.
   */
  readonly shortcutsInhibited: boolean;

  /** The press that had this serial, if it is still held. Ask before you grant a client a move or a drag. */
  findPress(serial: number): HeldPress | null;
  /** Takes some kinds of input from the clients, which get their `leave` or `cancel`, until the grab ends. */
  grab(kinds: readonly InputKind[], options?: GrabOptions): Grab;
  /** Counts as input for idle notifications, as when a lid opens. */
  notifyActivity(): void;
}

/**
 * What the adapter asks and tells the compositor. A `take` hook sees an event before clients do, and keeps it
 * from them by returning true. A release goes where its press went, whatever the hook returns.
 */
export interface Scene {
  /** The surface that takes input at a point of the layout, with that point in its own coordinates. */
  surfaceAt(x: number, y: number, seat: WaylandSeat): SurfacePoint | null;
  /** The surface that is to have the keyboard. */
  keyboardFocus(seat: WaylandSeat): ProtocolObject | null;
  /**
   * Where a surface's top left corner is in the layout; null if it is no longer shown. It keeps coordinates
   * right during a drag. Without it, a surface that has moved is found only if it is still under the drag.
   */
  originOf?(surface: ProtocolObject): Readonly<Point> | null;

  /** Sees each key and button press first. True keeps it, and its release, from the clients. */
  intercept?(event: EventOf<'keyboard-key' | 'pointer-button'>, seat: WaylandSeat): boolean;
  /** A key, with its keysym and modifiers. One that is taken repeats for as long as its repeats are taken. */
  takeKey?(stroke: KeyStroke, seat: WaylandSeat): boolean | void;
  /** A pointer button. A press that is taken does not tie the pointer to a surface. */
  takeButton?(event: EventOf<'pointer-button'>, seat: WaylandSeat): boolean | void;
  /** Pointer motion. The cursor has moved either way. */
  takeMotion?(event: AnyMotionEvent, seat: WaylandSeat): boolean | void;
  /** A scroll. Taking one that a client has begun to get stops it there. */
  takeScroll?(event: EventOf<'pointer-scroll'>, seat: WaylandSeat): boolean | void;
  /** A gesture. Taking one event takes the rest, and cancels the gesture for a client that has begun it. */
  takeGesture?(event: AnyGestureEvent, seat: WaylandSeat): boolean | void;
  /** A touch. Taking one event takes the rest, and cancels all touches of a client that has begun it. */
  takeTouch?(event: AnyTouchEvent, seat: WaylandSeat): boolean | void;
  /** A tool. It leaves its surface while its motion is taken, or until a tip that was taken lifts. */
  takeTool?(event: AnyToolEvent, seat: WaylandSeat): boolean | void;
  /** A pad's button, ring, strip, dial or key. */
  takePad?(event: AnyPadEvent, seat: WaylandSeat): boolean | void;

  /** The client under the pointer or tool has chosen a picture for the cursor; null hides it. */
  setCursor?(surface: ProtocolObject | null, hotspot: Point, seat: WaylandSeat): void;
  /** That client has chosen a picture by its CSS name. Clients are offered cursor shapes if this is given. */
  setCursorShape?(shape: CursorShape, seat: WaylandSeat): void;
  /** A client's choice no longer holds: show the compositor's own picture. */
  resetCursor?(seat: WaylandSeat): void;

  /**
   * Where a surface takes input, in its own coordinates. Clients are offered pointer constraints if this is
   * given, which also need `serveRegion` and `WaylandAdapter.commit`.
   */
  inputRegion?(surface: ProtocolObject): readonly Rectangle[];
  /**
   * Whether a surface that asks for all keys is to get them now. Clients are offered keyboard shortcuts
   * inhibit if this is given.
   */
  allowsInhibitor?(surface: ProtocolObject, seat: WaylandSeat): boolean;
}
