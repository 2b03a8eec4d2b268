import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import type { Device } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import { Prop } from '../evdev/codes.js';
import { DeviceHandle } from '../seat/device-handle.js';
import { followSeat, HeldCodes } from './follow-seat.js';
import { intersection, Layout, nearestIn, type Output } from './outputs.js';

/** How often a button went down, or up, and where it last did. */
export interface ButtonTally extends Readonly<Point> {
  /** The evdev code. */
  readonly button: number;
  /** How often, since the last poll. */
  readonly count: number;
}

/** Where the cursor is, and what has happened since the last poll. */
export interface CursorSnapshot extends Readonly<Point> {
  /** The motion to the right in logical pixels, also that which an edge or a lock has stopped. */
  readonly dx: number;
  /** The motion downwards, likewise. */
  readonly dy: number;
  /** The buttons that are down, as evdev codes. */
  readonly buttons: readonly number[];
  /** One tally for each button that went down. */
  readonly presses: readonly ButtonTally[];
  /** One tally for each button that went up. */
  readonly releases: readonly ButtonTally[];
  /** Whether the cursor is to be drawn. */
  readonly visible: boolean;
}

/** A cursor's state. It is plain data, so it can be stored as JSON. */
export interface SavedCursor extends Readonly<Point> {
  /** As `Cursor.locked`. */
  readonly locked: boolean;
  /** What `confine` was given. */
  readonly confinement: readonly Rectangle[];
  /** The calls of `hide` that still await their `show`. */
  readonly hideCount: number;
  /** What `hideWithin` was given. */
  readonly hideRegion: readonly Rectangle[];
}

/** An event with a place on its device. */
interface Placed {
  /** The device that it came from. */
  readonly device: Device;
  /** A fraction of the device's width. */
  readonly normalizedX: number;
  /** A fraction of the device's height. */
  readonly normalizedY: number;
}

/** The events of a Cursor. */
export interface CursorEvents {
  /** Its position has changed. */
  move: (position: Point) => void;
}

/** A pointer on a layout of outputs, in logical pixels. It emits `move` when its position changes. */
export class Cursor extends EventEmitter<CursorEvents> {
  /** While locked, only `warp` moves it. */
  locked = false;
  /** @internal A client's lock or confinement: where the cursor ends up when a device moves it to a point. */
  constraint: ((wanted: Point) => Point) | null = null;
  #layout: Layout;
  #position: Point;
  #confinement: readonly Rectangle[] = [];
  /** Where it may be: the parts of the outputs that are within the confinement. */
  #reach: readonly Rectangle[];
  #hideCount = 0;
  #hideRegion: readonly Rectangle[] = [];
  readonly #held = new HeldCodes();
  #motion: Point = { x: 0, y: 0 };
  readonly #presses = new Map<number, ButtonTally>();
  readonly #releases = new Map<number, ButtonTally>();

  /** It starts in the middle of the first output. */
  constructor(outputs: readonly Output[]) {
    super();
    this.#layout = new Layout(outputs);
    this.#reach = this.#layout.boxes;
    this.#position = this.#layout.place(0, false, 0.5, 0.5);
  }

  /** From the left of the layout, in logical pixels. */
  get x(): number {
    return this.#position.x;
  }

  /** From the top of the layout, in logical pixels. */
  get y(): number {
    return this.#position.y;
  }

  /** Whether it is to be drawn, after `hide` and `hideWithin`. */
  get visible(): boolean {
    return this.#hideCount === 0 && !this.#hideRegion.some((area) => contains(area, this.x, this.y));
  }

  /** Follows a backend, or one logical seat of it. Returns a function that stops that. */
  attach(input: Backend, logicalSeat?: string): () => void {
    return followSeat(input, logicalSeat, (event) => this.handle(event));
  }

  /** Takes in one event. Pointers and tablet tools move it; touches do not. */
  handle(event: InputEvent): void {
    if (event.type === 'pointer-motion') {
      this.move(event.dx, event.dy);
    } else if (event.type === 'pointer-motion-absolute') {
      this.#moveTo(event);
    } else if (event.type === 'pointer-button') {
      this.#tally(event.button, event.pressed);
    } else if ('tool' in event) {
      const { positionMode } = DeviceHandle.controlOf(event.device).settings;
      if (positionMode === 'relative') this.move(event.dx, event.dy);
      else if (event.inProximity && event.type !== 'tablet-tool-button') this.#moveTo(event);
    }
  }

  /**
   * Where a touch, a tool or an absolute pointer is in the layout: on the output that the device's option
   * `output` names, else across all. A screen with only one output to be on turns with that.
   */
  locate({ device, normalizedX, normalizedY }: Placed): Point {
    const layout = this.#layout;
    const { settings, traits } = DeviceHandle.controlOf(device);
    const isScreen = traits.capabilities.includes('touch') || traits.codes.properties.has(Prop.DIRECT);
    const chosen = layout.indexOf(settings.output);
    const index = chosen < 0 && isScreen && layout.outputs.length === 1 ? 0 : chosen;
    const turnsWithOutput = isScreen || traits.capabilities.includes('tablet-tool');
    return layout.place(index, turnsWithOutput, normalizedX, normalizedY);
  }

  /** Moves it by some logical pixels, as a mouse would. */
  move(dx: number, dy: number): void {
    const wanted = { x: this.x + dx, y: this.y + dy };
    const { x, y } = this.constraint?.(wanted) ?? wanted;
    if (!this.locked) this.warp(x, y);
    this.#motion.x += dx;
    this.#motion.y += dy;
  }

  /** Goes to the nearest point that it may be at. */
  warp(x: number, y: number): void {
    if (!Number.isFinite(x + y)) throw new RangeError(`the cursor cannot go to ${x}, ${y}`);
    const position = nearestIn(this.#reach, x, y);
    if (position.x === this.x && position.y === this.y) return;
    this.#position = position;
    this.emit('move', { ...position });
  }

  /** Replaces the outputs. A cursor that is on none of them goes to the nearest. */
  setOutputs(outputs: readonly Output[]): void {
    this.#layout = new Layout(outputs);
    this.confine(this.#confinement);
  }

  /** Keeps it within some rectangles. An empty region, or one that is on no output, frees it. */
  confine(region: readonly Rectangle[]): void {
    const { boxes } = this.#layout;
    const reach = region.flatMap((area) => boxes.flatMap((box) => intersection(area, box)));
    this.#confinement = [...region];
    this.#reach = reach.length > 0 ? reach : boxes;
    this.warp(this.x, this.y);
  }

  /** Hides it. Each `hide` needs one `show`. */
  hide(): void {
    this.#hideCount++;
  }

  /** Undoes one `hide`. */
  show(): void {
    this.#hideCount = Math.max(0, this.#hideCount - 1);
  }

  /** Hides it while it is in one of these rectangles. */
  hideWithin(region: readonly Rectangle[]): void {
    this.#hideRegion = [...region];
  }

  /** The state now, and what has happened since the last call. */
  poll(): CursorSnapshot {
    const { x: dx, y: dy } = this.#motion;
    const presses = [...this.#presses.values()];
    const releases = [...this.#releases.values()];
    this.#motion = { x: 0, y: 0 };
    this.#presses.clear();
    this.#releases.clear();
    return { ...this.#position, dx, dy, buttons: this.#held.codes, presses, releases, visible: this.visible };
  }

  /** Its state, for `restore`. Buttons are not saved: they are as the hand holds them. */
  save(): SavedCursor {
    return {
      ...this.#position,
      locked: this.locked,
      confinement: [...this.#confinement],
      hideCount: this.#hideCount,
      hideRegion: [...this.#hideRegion],
    };
  }

  /** Goes back to what `save` gave. */
  restore(saved: SavedCursor): void {
    this.locked = saved.locked;
    this.#hideCount = saved.hideCount;
    this.hideWithin(saved.hideRegion);
    this.confine(saved.confinement);
    this.warp(saved.x, saved.y);
  }

  #moveTo(event: Placed): void {
    const { x, y } = this.locate(event);
    if (!this.locked) this.move(x - this.x, y - this.y);
  }

  #tally(button: number, pressed: boolean): void {
    const changesSeat = this.#held.change(button, pressed);
    if (!changesSeat) return;
    const tallies = pressed ? this.#presses : this.#releases;
    tallies.set(button, { button, count: (tallies.get(button)?.count ?? 0) + 1, ...this.#position });
  }
}
