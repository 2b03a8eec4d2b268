import type { Point } from '../core/geometry.js';
import { removeFrom } from '../core/lists.js';
import type { Device } from '../device/device.js';
import type { EventOf, PointerScrollEvent } from '../device/events.js';
import { CLICK } from '../evdev/codes.js';
import { HeldCodes } from './held-codes.js';

/** Limits the memory of a cursor that is never polled. */
const MAX_LISTED_TOUCHES = 64;

/** How many times a button was pressed or released since the last poll, and where that last happened. */
export interface ButtonCount extends Readonly<Point> {
  /** The button's evdev code. */
  readonly button: number;
  /** The number of presses or releases since the last poll. */
  readonly count: number;
}

/** A finger on a touchscreen, with its position in the layout. */
export interface TouchPoint extends Readonly<Point> {
  /** Identifies the touch from its beginning to its end. A cursor never gives two touches the same ID. */
  readonly id: number;
}

/** The result of `Cursor.poll`: the cursor's position, and what has happened since the last poll. */
export interface CursorSnapshot extends Readonly<Point> {
  /**
   * The motion to the right since the last poll, in logical pixels. It includes motion that a screen edge or
   * a lock prevented.
   */
  readonly dx: number;
  /** The downward motion since the last poll, counted in the same way as `dx`. */
  readonly dy: number;
  /**
   * The buttons that are down, as evdev codes. Here and in `presses` and `releases`, a pen's tip is
   * `BTN_LEFT`, and its buttons are `BTN_MIDDLE`, `BTN_RIGHT` and `BTN_SIDE`.
   */
  readonly buttons: readonly number[];
  /** One entry for each button that was pressed since the last poll. */
  readonly presses: readonly ButtonCount[];
  /** One entry for each button that was released since the last poll. */
  readonly releases: readonly ButtonCount[];
  /**
   * How many clicks wheels have turned since the last poll, to the right (`x`) and downwards (`y`). A
   * high-resolution wheel gives fractions.
   */
  readonly wheel: Readonly<Point>;
  /** How far touchpads and other sources than wheels have scrolled since the last poll, in pixels. */
  readonly scroll: Readonly<Point>;
  /** The fingers that are on a touchscreen, oldest first. */
  readonly touches: readonly TouchPoint[];
  /** The touches that began since the last poll, and where. Only the latest 64 are kept. */
  readonly touchDowns: readonly TouchPoint[];
  /**
   * The fingers that lifted since the last poll, and where. A touch that is cancelled, such as a palm, is not
   * listed. Only the latest 64 are kept.
   */
  readonly touchUps: readonly TouchPoint[];
  /** Whether the cursor should be drawn. */
  readonly visible: boolean;
}

/** A touch that has not ended. Its seat slot alone is not unique if a cursor serves several seats. */
interface ActiveTouch {
  readonly device: Device;
  readonly seatSlot: number;
  point: TouchPoint;
}

function addToList(list: TouchPoint[], point: TouchPoint): void {
  if (list.push(point) > MAX_LISTED_TOUCHES) list.shift();
}

/** Collects a cursor's input from one poll to the next. */
export class PolledInput {
  #motion: Point = { x: 0, y: 0 };
  /** In 120ths of a click, so that the sum of a click's fractions is exact. */
  #wheel: Point = { x: 0, y: 0 };
  #scroll: Point = { x: 0, y: 0 };
  readonly #held = new HeldCodes();
  readonly #presses = new Map<number, ButtonCount>();
  readonly #releases = new Map<number, ButtonCount>();
  readonly #touches: ActiveTouch[] = [];
  readonly #touchDowns: TouchPoint[] = [];
  readonly #touchUps: TouchPoint[] = [];
  #nextTouchId = 0;

  addMotion(dx: number, dy: number): void {
    this.#motion.x += dx;
    this.#motion.y += dy;
  }

  addButton(button: number, pressed: boolean, position: Point): void {
    const changesSeatState = this.#held.update(button, pressed);
    if (!changesSeatState) return;
    const counts = pressed ? this.#presses : this.#releases;
    counts.set(button, { button, count: (counts.get(button)?.count ?? 0) + 1, ...position });
  }

  addScroll(event: PointerScrollEvent): void {
    if (event.source === 'wheel') {
      this.#wheel.x += event.horizontalV120;
      this.#wheel.y += event.verticalV120;
    } else {
      this.#scroll.x += event.horizontal ?? 0;
      this.#scroll.y += event.vertical ?? 0;
    }
  }

  /** A touch that began before the cursor got its events is ignored. */
  placeTouch(event: EventOf<'touch-down' | 'touch-motion'>, { x, y }: Point): void {
    if (event.type === 'touch-down') {
      const point = { id: this.#nextTouchId++, x, y };
      this.#touches.push({ device: event.device, seatSlot: event.seatSlot, point });
      addToList(this.#touchDowns, point);
    } else {
      const touch = this.#findTouch(event);
      if (touch) touch.point = { id: touch.point.id, x, y };
    }
  }

  endTouch(event: EventOf<'touch-up' | 'touch-cancel'>): void {
    const touch = this.#findTouch(event);
    if (!touch) return;
    removeFrom(this.#touches, touch);
    if (event.type === 'touch-up') addToList(this.#touchUps, touch.point);
  }

  /** Returns what has been collected, and starts again. */
  take(): Omit<CursorSnapshot, 'x' | 'y' | 'visible'> {
    const collected = {
      dx: this.#motion.x,
      dy: this.#motion.y,
      buttons: this.#held.codes,
      presses: [...this.#presses.values()],
      releases: [...this.#releases.values()],
      wheel: { x: this.#wheel.x / CLICK, y: this.#wheel.y / CLICK },
      scroll: this.#scroll,
      touches: this.#touches.map(({ point }) => point),
      touchDowns: this.#touchDowns.splice(0),
      touchUps: this.#touchUps.splice(0),
    };
    this.#motion = { x: 0, y: 0 };
    this.#wheel = { x: 0, y: 0 };
    this.#scroll = { x: 0, y: 0 };
    this.#presses.clear();
    this.#releases.clear();
    return collected;
  }

  #findTouch({ device, seatSlot }: Omit<ActiveTouch, 'point'>): ActiveTouch | undefined {
    return this.#touches.find((touch) => touch.device === device && touch.seatSlot === seatSlot);
  }
}
