import { clamp, type Point } from '../../core/geometry.js';
import { MS } from '../../core/timers.js';
import type { CompanionKind } from '../../device/companions.js';
import { Btn, Ev, Key, Rel } from '../../evdev/codes.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from './key-filter.js';

/** A short press moves the pointer by one pixel, for aiming. After this delay it moves continuously. */
const REPEAT_DELAY = 160 * MS;
const TICK = 10 * MS;
/** The speed in pixels per tick. It rises linearly from `first` to `top` over the time `ramp`. */
const SPEED = { first: 1, top: 10, ramp: 1000 * MS };

const DIRECTIONS: ReadonlyMap<number, Point> = new Map([
  [Key.KP7, { x: -1, y: -1 }],
  [Key.KP8, { x: 0, y: -1 }],
  [Key.KP9, { x: 1, y: -1 }],
  [Key.KP4, { x: -1, y: 0 }],
  [Key.KP6, { x: 1, y: 0 }],
  [Key.KP1, { x: -1, y: 1 }],
  [Key.KP2, { x: 0, y: 1 }],
  [Key.KP3, { x: 1, y: 1 }],
]);
const BUTTON_CHOICES: ReadonlyMap<number, number> = new Map([
  [Key.KPSLASH, Btn.LEFT],
  [Key.KPASTERISK, Btn.MIDDLE],
  [Key.KPMINUS, Btn.RIGHT],
]);
const CLICKING_KEYS: readonly number[] = [Key.KP5, Key.KPPLUS, Key.KP0, Key.KPDOT];

/**
 * Implements `mouseKeys`: the numeric keypad controls the pointer, with the same keys as X's MouseKeys. The
 * motion and buttons come from the keyboard's companion device. libinput has no equivalent.
 */
class MouseKeys extends KeyFilter {
  readonly #heldDirections = new Set<Point>();
  #repeatStart = 0;
  readonly #timer = this.context.createTimer((time) => this.#repeatMotion(time));
  #chosenButton: number = Btn.LEFT;
  /** The button that is down, or 0. */
  #heldButton = 0;
  /** The button was pressed with keypad 0, so it stays down when keypad 5 is released. */
  #dragging = false;

  /**
   * A keyboard without a keypad, such as a power button, needs no pointer. With `remap`, any keyboard may
   * produce keypad keys.
   */
  get companions(): readonly CompanionKind[] {
    const { traits, settings } = this.context;
    const mayHaveKeypad = traits.codes.hasKey(Key.KP5) || Object.keys(settings.remap).length > 0;
    return this.isOn && mayHaveKeypad ? ['pointer'] : [];
  }

  reset(): void {
    this.#heldDirections.clear();
    this.#timer.cancel();
    this.#heldButton = 0;
    this.#dragging = false;
  }

  protected get isOn(): boolean {
    return this.context.settings.mouseKeys;
  }

  protected override wantsKey(code: number): boolean {
    return DIRECTIONS.has(code) || BUTTON_CHOICES.has(code) || CLICKING_KEYS.includes(code);
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    if (pressed) this.context.seatHooks.beforeInput(time, code);
    // The key may have been pressed before the option was set. If not, the handler ignores this release.
    if (!pressed) this.send(time, code, false);
    const direction = DIRECTIONS.get(code);
    if (direction) this.#handleDirectionKey(time, direction, pressed);
    else if (pressed) this.#handleButtonKey(time, code);
    else if (code === Key.KP5 && !this.#dragging) this.#releaseButton(time);
  }

  protected applyOption(time: number): void {
    this.#releaseButton(time);
    this.reset();
  }

  #handleButtonKey(time: number, code: number): void {
    if (code === Key.KP0) {
      this.#dragging = true;
      this.#pressButton(time);
    } else if (code === Key.KP5) {
      // During a drag, releasing keypad 5 ends the drag.
      this.#dragging = false;
      this.#pressButton(time);
    } else if (code === Key.KPPLUS) {
      this.#releaseButton(time);
      this.#click(time);
      this.#click(time);
    } else if (code === Key.KPDOT) {
      this.#releaseButton(time);
    }
    this.#chosenButton = BUTTON_CHOICES.get(code) ?? this.#chosenButton;
  }

  #click(time: number): void {
    this.#pressButton(time);
    this.#releaseButton(time);
  }

  #pressButton(time: number): void {
    if (this.#heldButton !== 0) return;
    this.#heldButton = this.#chosenButton;
    this.context.companions.send(this.frameAt(time).push(Ev.KEY, this.#heldButton, 1));
  }

  #releaseButton(time: number): void {
    if (this.#heldButton === 0) return;
    this.context.companions.send(this.frameAt(time).push(Ev.KEY, this.#heldButton, 0));
    this.#heldButton = 0;
  }

  #handleDirectionKey(time: number, direction: Point, pressed: boolean): void {
    if (!pressed) {
      this.#heldDirections.delete(direction);
      if (this.#heldDirections.size === 0) this.#timer.cancel();
      return;
    }
    this.#heldDirections.add(direction);
    this.#move(time, direction.x, direction.y);
    // A second key changes the direction of the continuous motion without resetting its speed.
    if (this.#timer.pending) return;
    this.#repeatStart = time + REPEAT_DELAY;
    this.#timer.set(this.#repeatStart);
  }

  #repeatMotion(time: number): void {
    const held = [...this.#heldDirections];
    const heading = (axis: 'x' | 'y'): number =>
      Math.sign(held.reduce((sum, direction) => sum + direction[axis], 0));
    const progress = clamp((time - this.#repeatStart) / SPEED.ramp, 0, 1);
    const pixels = Math.round(SPEED.first + progress * (SPEED.top - SPEED.first));
    this.#timer.set(time + TICK);
    this.#move(time, heading('x') * pixels, heading('y') * pixels);
  }

  #move(time: number, dx: number, dy: number): void {
    this.context.companions.send(this.frameAt(time).push(Ev.REL, Rel.X, dx).push(Ev.REL, Rel.Y, dy));
  }
}

export const mouseKeys = forOption('mouseKeys', MouseKeys);
