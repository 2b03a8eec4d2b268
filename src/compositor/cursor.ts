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
  readonly button: number;
  readonly count: number;
}

export interface CursorSnapshot extends Readonly<Point> {
  /** The motion since the last poll, also that which an edge or a lock has stopped. */
  readonly dx: number;
  readonly dy: number;
  readonly buttons: readonly number[];
  readonly presses: readonly ButtonTally[];
  readonly releases: readonly ButtonTally[];
  readonly visible: boolean;
}

/** Plain data, so it can be stored as JSON. */
export interface SavedCursor extends Readonly<Point> {
  readonly locked: boolean;
  readonly confinement: readonly Rectangle[];
  readonly hideCount: number;
  readonly hideRegion: readonly Rectangle[];
}

interface Placed {
  readonly device: Device;
  readonly normalizedX: number;
  readonly normalizedY: number;
}

/** A pointer on a layout of outputs, in logical pixels. It emits `move` when its position changes. */
export class Cursor extends EventEmitter<{ move: (position: Point) => void }> {
  /** While locked, only `warp` moves it. */
  locked = false;
  #layout: Layout;
  #position: Point;
  #confinement: readonly Rectangle[] = [];
  #reach: readonly Rectangle[];
  #hideCount = 0;
  #hideRegion: readonly Rectangle[] = [];
  readonly #held = new HeldCodes();
  readonly #motion: Point = { x: 0, y: 0 };
  readonly #presses = new Map<number, ButtonTally>();
  readonly #releases = new Map<number, ButtonTally>();

  /** It starts in the middle of the first output. */
  constructor(outputs: readonly Output[]) {
    super();
    this.#layout = new Layout(outputs);
    this.#reach = this.#layout.boxes;
    this.#position = this.#layout.place(0, false, 0.5, 0.5);
  }

  get x(): number {
    return this.#position.x;
  }

  get y(): number {
    return this.#position.y;
  }

  get visible(): boolean {
    return this.#hideCount === 0 && !this.#hideRegion.some((area) => contains(area, this.x, this.y));
  }

  /** Follows a backend, or one logical seat of it. Returns a function that stops that. */
  attach(input: Backend, logicalSeat?: string): () => void {
    return followSeat(input, logicalSeat, (event) => this.handle(event));
  }

  /** Pointers and tablet tools move it; touches do not. */
  handle(event: InputEvent): void {
    if (event.type === 'pointer-motion') {
      this.move(event.dx, event.dy);
    } else if (event.type === 'pointer-button') {
      const { button, pressed } = event;
      const tallies = pressed ? this.#presses : this.#releases;
      if (this.#held.change(button, pressed)) {
        tallies.set(button, { button, count: (tallies.get(button)?.count ?? 0) + 1, ...this.#position });
      }
    } else if ('tool' in event && DeviceHandle.controlOf(event.device).settings.positionMode === 'relative') {
      this.move(event.dx, event.dy);
    } else if (
      event.type === 'pointer-motion-absolute' ||
      ('tool' in event && event.inProximity && event.type !== 'tablet-tool-button')
    ) {
      const { x, y } = this.locate(event);
      if (!this.locked) this.move(x - this.x, y - this.y);
    }
  }

  /**
   * Where a touch, a tool or an absolute pointer is in the layout: on the output that the device's option `output` names,
   * else across all. A screen with only one output to be on turns with that.
   */
  locate({ device, normalizedX, normalizedY }: Placed): Point {
    const layout = this.#layout;
    const { settings, traits } = DeviceHandle.controlOf(device);
    const isScreen = traits.capabilities.includes('touch') || traits.codes.properties.has(Prop.DIRECT);
    const chosen = layout.indexOf(settings.output);
    const index = chosen < 0 && isScreen && layout.outputs.length === 1 ? 0 : chosen;
    return layout.place(
      index,
      isScreen || traits.capabilities.includes('tablet-tool'),
      normalizedX,
      normalizedY,
    );
  }

  move(dx: number, dy: number): void {
    if (!this.locked) this.warp(this.x + dx, this.y + dy);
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

  /** Each `hide` needs one `show`. */
  hide(): void {
    this.#hideCount++;
  }

  show(): void {
    this.#hideCount = Math.max(0, this.#hideCount - 1);
  }

  hideWithin(region: readonly Rectangle[]): void {
    this.#hideRegion = [...region];
  }

  /** The state now, and what has happened since the last call. */
  poll(): CursorSnapshot {
    const { x: dx, y: dy } = this.#motion;
    const [presses, releases] = [[...this.#presses.values()], [...this.#releases.values()]];
    this.#motion.x = this.#motion.y = 0;
    this.#presses.clear();
    this.#releases.clear();
    return { ...this.#position, dx, dy, buttons: this.#held.codes, presses, releases, visible: this.visible };
  }

  /** Buttons are not saved: they are as the hand holds them. */
  save(): SavedCursor {
    return {
      ...this.#position,
      locked: this.locked,
      confinement: [...this.#confinement],
      hideCount: this.#hideCount,
      hideRegion: [...this.#hideRegion],
    };
  }

  restore(saved: SavedCursor): void {
    this.locked = saved.locked;
    this.#hideCount = saved.hideCount;
    this.hideWithin(saved.hideRegion);
    this.confine(saved.confinement);
    this.warp(saved.x, saved.y);
  }
}
