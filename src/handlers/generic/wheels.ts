import { Movement } from '../../acceleration/accelerator.js';
import { isUpsideDown } from '../../device/options/motion.js';
import { CLICK, Rel } from '../../evdev/codes.js';
import { findCode } from '../../evdev/names.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext } from '../handler.js';
import { Axes, directionOf } from '../output/axes.js';
import type { PointerOutput } from '../output/pointer.js';
import { XButton } from '../output/x-buttons.js';
import type { ButtonScroll } from './button-scroll.js';

interface Wheel {
  readonly axis: Axes;
  /** The evdev code that counts whole clicks. */
  readonly lowRes: number;
  /** The evdev code that counts 120ths of a click. */
  readonly hiRes: number;
  /** -1 for the vertical wheel, whose kernel values increase upwards, unlike those of every other axis. */
  readonly sign: number;
}

const VERTICAL: Wheel = { axis: Axes.VERTICAL, lowRes: Rel.WHEEL, hiRes: Rel.WHEEL_HI_RES, sign: -1 };
const HORIZONTAL: Wheel = { axis: Axes.HORIZONTAL, lowRes: Rel.HWHEEL, hiRes: Rel.HWHEEL_HI_RES, sign: 1 };

/** The X buttons that an axis clicks: the first for up or left, the second for down or right. */
type ButtonPair = readonly number[];

/**
 * Turns wheel movement into scroll events, as libinput's fallback dispatch does. It also implements
 * `zAxisMapping` and `relativeAxisButtons`, which have no equivalent in libinput.
 */
export class Wheels {
  /** The movement of each relative axis in the current frame, indexed by evdev code. */
  readonly #sums = new Int32Array(Rel.COUNT);
  readonly #buttonsOfAxis = new Map<number, ButtonPair>();
  readonly #movement = new Movement();
  /** The device is a Lenovo ScrollPoint, whose "wheel" is a small joystick that scrolls continuously. */
  readonly #isScrollPoint: boolean;
  readonly #invertsHorizontal: boolean;
  readonly #context: HandlerContext;
  readonly #output: PointerOutput;
  readonly #buttonScroll: ButtonScroll;

  constructor(context: HandlerContext, output: PointerOutput, buttonScroll: ButtonScroll) {
    this.#context = context;
    this.#output = output;
    this.#buttonScroll = buttonScroll;
    const { codes, quirks } = context.traits;
    const has = ({ lowRes, hiRes }: Wheel): boolean => codes.hasRel(lowRes) || codes.hasRel(hiRes);
    const noWheel = !has(VERTICAL) && !has(HORIZONTAL) && 'it has no wheel';
    const noHorizontalWheel = !has(HORIZONTAL) && 'it has no horizontal wheel';
    this.#isScrollPoint = quirkUnless(quirks, 'ModelLenovoScrollPoint', noWheel) === true;
    this.#invertsHorizontal =
      quirkUnless(quirks, 'ModelInvertHorizontalScrolling', noHorizontalWheel) === true;
  }

  /** Whether `relativeAxisButtons` maps this axis to buttons, which replaces its usual meaning. */
  hasButtons(code: number): boolean {
    return this.#buttonsOfAxis.has(code);
  }

  applySettings(): void {
    this.#buttonsOfAxis.clear();
    for (const [name, buttons] of Object.entries(this.#context.settings.relativeAxisButtons)) {
      this.#buttonsOfAxis.set(findCode(name)!.code, buttons);
    }
  }

  add(code: number, value: number): void {
    this.#sums[code] += value;
  }

  /** Sends the movement that has been added since the last call. */
  flush(time: number): void {
    // Any wheel movement interrupts kinetic scrolling, even if options discard or delay its event.
    if (this.#hasTurned(VERTICAL) || this.#hasTurned(HORIZONTAL)) this.#context.seatHooks.interrupt(time);
    for (const [code, buttons] of this.#buttonsOfAxis) this.#clickButtons(time, code, buttons);
    if (this.#isScrollPoint) this.#sendScrollPoint(time);
    else this.#sendWheels(time);
    this.#sums.fill(0);
  }

  #clickButtons(time: number, code: number, buttons: ButtonPair): void {
    const wheel = [VERTICAL, HORIZONTAL].find(({ lowRes, hiRes }) => code === lowRes || code === hiRes);
    const value = this.#sums[code] * (wheel?.sign ?? 1);
    const v120 = Math.abs(value) * (code === wheel?.hiRes ? 1 : CLICK);
    if (value !== 0) this.#output.scroll.wheel(time, buttons[value < 0 ? 0 : 1], v120);
    if (!wheel) return;
    this.#sums[wheel.lowRes] = 0;
    this.#sums[wheel.hiRes] = 0;
  }

  #sendScrollPoint(time: number): void {
    this.#movement.set(this.#clicksOf(HORIZONTAL), this.#clicksOf(VERTICAL), time);
    this.#movement.scale(this.#signOfRotation);
    this.#output.accelerator.wheel(this.#movement);
    this.#buttonScroll.scroll(this.#movement);
  }

  #sendWheels(time: number): void {
    const movement = this.#movement;
    movement.set(this.#v120Of(HORIZONTAL), this.#v120Of(VERTICAL), time);
    if (!movement.isZero) this.#output.accelerator.wheel(movement);
    const sign = this.#signOfRotation;
    const horizontalSign = this.#invertsHorizontal ? -sign : sign;
    this.#sendWheel(time, HORIZONTAL, Math.trunc(movement.x), horizontalSign);
    this.#sendWheel(time, VERTICAL, Math.trunc(movement.y), sign);
  }

  get #signOfRotation(): number {
    return isUpsideDown(this.#context.settings.rotation) ? -1 : 1;
  }

  #hasTurned({ lowRes, hiRes }: Wheel): boolean {
    return this.#sums[lowRes] !== 0 || this.#sums[hiRes] !== 0;
  }

  #clicksOf({ lowRes, sign }: Wheel): number {
    return sign * this.#sums[lowRes];
  }

  /**
   * Returns a wheel's movement in 120ths of a click. With `highResolutionWheel` off, it uses the kernel's own
   * clicks where there are any, because those line up with the wheel's detents.
   */
  #v120Of(wheel: Wheel): number {
    const { settings, traits } = this.#context;
    const byClicks = !settings.highResolutionWheel && traits.codes.hasRel(wheel.lowRes);
    return byClicks ? this.#clicksOf(wheel) * CLICK : wheel.sign * this.#sums[wheel.hiRes];
  }

  /**
   * Sends one wheel's movement as scrolling, buttons or pointer motion, depending on `zAxisMapping`.
   *
   * @param sign -1 to reverse the movement, otherwise 1.
   */
  #sendWheel(time: number, wheel: Wheel, v120: number, sign: number): void {
    const { settings } = this.#context;
    const { zAxisMapping: mapping } = settings;
    const clicks = settings.highResolutionWheel ? this.#clicksOf(wheel) : v120 / CLICK;
    // A frame may have a click without a high-resolution value, or the reverse.
    const stepSign = Math.sign(v120 || clicks);
    if (stepSign === 0) return;
    const direction = directionOf(wheel.axis, sign * stepSign);
    if (typeof mapping !== 'string') {
      const button = mapping[direction - XButton.SCROLL_UP] ?? direction;
      this.#output.scroll.wheel(time, button, stepSign * v120, stepSign * clicks);
    } else if (wheel === HORIZONTAL) {
      this.#output.scroll.wheel(time, direction, stepSign * v120, stepSign * clicks);
    } else if (v120 !== 0) {
      const pixels = (sign * v120) / CLICK;
      this.#output.moveUnaccelerated(time, mapping === 'x' ? pixels : 0, mapping === 'y' ? pixels : 0);
    }
  }
}
