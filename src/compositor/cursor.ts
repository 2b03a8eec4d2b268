import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import { Prop } from '../evdev/codes.js';
import { DeviceHandle } from '../seat/device-handle.js';
import { intersection, OutputLayout, nearestIn, type Output } from './outputs.js';
import { asPointerButton } from './pointer-buttons.js';
import { PolledInput, type CursorSnapshot } from './polled-input.js';
import { attachToSeat } from './subscribe-to-seat.js';

/** The state that `Cursor.save` returns. It is plain data, so it can be stored as JSON. */
export interface SavedCursor extends Readonly<Point> {
  /** The value that `Cursor.locked` was last set to. */
  readonly locked: boolean;
  /** The region that was last passed to `Cursor.confine`. */
  readonly confinement: readonly Rectangle[];
  /** The number of calls to `Cursor.hide` that `Cursor.show` has not undone yet. */
  readonly hideCount: number;
  /** The region that was last passed to `Cursor.hideWithin`. */
  readonly hideRegion: readonly Rectangle[];
}

/** An event with an absolute position on its device: a touch, a tablet tool or an absolute pointer. */
export interface AbsolutePositionEvent {
  /** The device that sent the event. */
  readonly device: Device;
  /** The horizontal position, as a fraction of the device's width. */
  readonly normalizedX: number;
  /** The vertical position, as a fraction of the device's height. */
  readonly normalizedY: number;
}

/** The events that a `Cursor` emits. */
export interface CursorEvents {
  /** Emitted with the new position whenever the cursor moves. */
  move: (position: Point) => void;
}

/**
 * Tracks the position of a cursor on a layout of outputs, in logical pixels. It emits `move` when the
 * position changes.
 */
export class Cursor extends EventEmitter<CursorEvents> {
  /**
   * While true, devices and `move` do not move the cursor, but `warp` still does. It is initially false. It
   * is also true during a Wayland client's pointer lock, which setting it to false does not end.
   */
  declare locked: boolean;
  /** @internal A client's pointer lock or confinement. Maps a requested position to the permitted one. */
  constraint: ((requested: Point) => Point) | null = null;
  /** @internal Returns whether a client's pointer lock is active. */
  isLockedByClient = (): boolean => false;
  #locked = false;
  #layout: OutputLayout;
  #position: Point;
  #confinement: readonly Rectangle[] = [];
  /** Where the cursor may be: the parts of the outputs that are within the confinement. */
  #allowedArea: readonly Rectangle[];
  #hideCount = 0;
  #hideRegion: readonly Rectangle[] = [];
  readonly #polled = new PolledInput();

  /** Creates a cursor in the centre of the first output. Throws a `RangeError` for an invalid output. */
  constructor(outputs: readonly Output[]) {
    super();
    this.#layout = new OutputLayout(outputs);
    this.#allowedArea = this.#layout.boxes;
    this.#position = this.#layout.mapToLayout(0, false, 0.5, 0.5);
    // Programs may copy this property with a spread, or replace it with a field in a subclass.
    Object.defineProperty(this, 'locked', {
      enumerable: true,
      configurable: true,
      get: () => this.#locked || this.isLockedByClient(),
      set: (isLocked: boolean) => {
        this.#locked = isLocked;
      },
    });
  }

  /** The cursor's horizontal position in the layout, in logical pixels. */
  get x(): number {
    return this.#position.x;
  }

  /** The cursor's vertical position in the layout, in logical pixels. */
  get y(): number {
    return this.#position.y;
  }

  /** Whether the cursor should be drawn. It is false while `hide` or `hideWithin` applies. */
  get visible(): boolean {
    return this.#hideCount === 0 && !this.#hideRegion.some((area) => contains(area, this.x, this.y));
  }

  /**
   * Passes a backend's events to `handle`: all of them, or only those of `logicalSeat` if that is given.
   * Returns a function that detaches the cursor.
   */
  attach(input: Backend, logicalSeat?: string): () => void {
    return attachToSeat(input, logicalSeat, this);
  }

  /** Updates the cursor from one event. Pointers and tablet tools move the cursor; touches do not. */
  handle(event: InputEvent): void {
    try {
      this.#track(event);
    } finally {
      // A pen can move and lift in one event, and a `move` listener that throws must not lose the release.
      const change = asPointerButton(event);
      if (change) this.#polled.addButton(change.button, change.pressed, this.#position);
    }
  }

  /**
   * Returns the position in the layout of a touch, a tablet tool or an absolute pointer.
   *
   * The device is mapped to the output that its `output` option names, or otherwise to the whole layout. If
   * there is only one output, a touchscreen or display tablet is mapped to it. Touchscreens and tablets that
   * are mapped to an output rotate and flip with it.
   */
  locate({ device, normalizedX, normalizedY }: AbsolutePositionEvent): Point {
    const layout = this.#layout;
    const { settings, traits } = DeviceHandle.controlOf(device);
    const isScreen = traits.capabilities.includes('touch') || traits.codes.properties.has(Prop.DIRECT);
    const configuredIndex = layout.indexOf(settings.output);
    const index = configuredIndex < 0 && isScreen && layout.outputs.length === 1 ? 0 : configuredIndex;
    const applyTransform = isScreen || traits.capabilities.includes('tablet-tool');
    return layout.mapToLayout(index, applyTransform, normalizedX, normalizedY);
  }

  /** Moves the cursor by a distance in logical pixels, as a mouse would. Locks and confinements apply. */
  move(dx: number, dy: number): void {
    const requested = { x: this.x + dx, y: this.y + dy };
    const { x, y } = this.constraint?.(requested) ?? requested;
    if (!this.#isLockedByProgram()) this.warp(x, y);
    this.#polled.addMotion(dx, dy);
  }

  /**
   * Moves the cursor to a point, or to the nearest point that is on an output and within the confinement.
   * Throws a `RangeError` if a coordinate is not finite.
   */
  warp(x: number, y: number): void {
    if (!Number.isFinite(x + y)) throw new RangeError(`the cursor cannot go to ${x}, ${y}`);
    const position = nearestIn(this.#allowedArea, x, y);
    if (position.x === this.x && position.y === this.y) return;
    this.#position = position;
    this.emit('move', { ...position });
  }

  /** Replaces the outputs. If the cursor is on none of the new outputs, it moves to the nearest one. */
  setOutputs(outputs: readonly Output[]): void {
    this.#layout = new OutputLayout(outputs);
    this.confine(this.#confinement);
  }

  /**
   * Keeps the cursor within a set of rectangles. A region that is empty, or that overlaps no output, does not
   * restrict the cursor.
   */
  confine(region: readonly Rectangle[]): void {
    const { boxes } = this.#layout;
    const allowedArea = region.flatMap((area) => boxes.flatMap((box) => intersection(area, box)));
    this.#confinement = [...region];
    this.#allowedArea = allowedArea.length > 0 ? allowedArea : boxes;
    this.warp(this.x, this.y);
  }

  /** Hides the cursor. Calls nest: each `hide` needs one `show`. */
  hide(): void {
    this.#hideCount++;
  }

  /** Undoes one call to `hide`. */
  show(): void {
    this.#hideCount = Math.max(0, this.#hideCount - 1);
  }

  /** Hides the cursor whenever it is inside one of these rectangles. Replaces the previous region. */
  hideWithin(region: readonly Rectangle[]): void {
    this.#hideRegion = [...region];
  }

  /** Returns the current state, with the motion, presses, scrolling and touches since the previous call. */
  poll(): CursorSnapshot {
    return { ...this.#position, ...this.#polled.take(), visible: this.visible };
  }

  /**
   * Returns the cursor's state, for `restore`. Buttons are not saved, because they always reflect what the
   * user is holding.
   */
  save(): SavedCursor {
    return {
      ...this.#position,
      locked: this.#isLockedByProgram(),
      confinement: [...this.#confinement],
      hideCount: this.#hideCount,
      hideRegion: [...this.#hideRegion],
    };
  }

  /** Restores a state that `save` returned. */
  restore(saved: SavedCursor): void {
    this.locked = saved.locked;
    this.#hideCount = saved.hideCount;
    this.hideWithin(saved.hideRegion);
    this.confine(saved.confinement);
    this.warp(saved.x, saved.y);
  }

  #track(event: InputEvent): void {
    if (event.type === 'pointer-motion') {
      this.move(event.dx, event.dy);
    } else if (event.type === 'pointer-motion-absolute') {
      this.#moveTo(event);
    } else if (event.type === 'pointer-scroll') {
      this.#polled.addScroll(event);
    } else if (event.type === 'touch-down' || event.type === 'touch-motion') {
      this.#polled.placeTouch(event, this.locate(event));
    } else if (event.type === 'touch-up' || event.type === 'touch-cancel') {
      this.#polled.endTouch(event);
    } else if ('tool' in event) {
      const { positionMode } = DeviceHandle.controlOf(event.device).settings;
      if (positionMode === 'relative') this.move(event.dx, event.dy);
      else if (event.inProximity && event.type !== 'tablet-tool-button') this.#moveTo(event);
    }
  }

  #moveTo(event: AbsolutePositionEvent): void {
    const { x, y } = this.locate(event);
    if (!this.#isLockedByProgram()) this.move(x - this.x, y - this.y);
  }

  /** A client's lock acts through `constraint` instead. */
  #isLockedByProgram(): boolean {
    return this.isLockedByClient() ? this.#locked : this.locked;
  }
}
