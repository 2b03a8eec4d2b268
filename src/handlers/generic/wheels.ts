import { Movement } from '../../acceleration/accelerator.js';
import { CLICK, Rel } from '../../evdev/codes.js';
import { findCode } from '../../evdev/names.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import { Axes, directionOf } from '../output/scroll.js';
import { XButton } from '../output/x-buttons.js';
import type { ButtonScroll } from './button-scroll.js';

/** A mouse turned this far is upside down, and so is its wheel. */
const UPSIDE_DOWN = { from: 160, to: 220 };

/** The X buttons that an axis clicks: for up or left, and for down or right. */
type ButtonPair = readonly number[];

/** Wheels, and the other relative axes that options have given buttons. */
export class Wheels {
  /** What each relative axis has moved in this frame. */
  private readonly sums = new Int32Array(Rel.COUNT);
  private readonly buttonsOfAxis = new Map<number, ButtonPair>();
  private readonly movement = new Movement();
  /** Its "wheel" is a small stick, which scrolls continuously. */
  private readonly isStick: boolean;
  private readonly invertsHorizontal: boolean;

  constructor(
    private readonly context: HandlerContext,
    private readonly output: PointerOutput,
    private readonly continuous: ButtonScroll,
  ) {
    const { codes, quirks } = context.traits;
    const vertical = codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.WHEEL_HI_RES);
    const horizontal = codes.hasRel(Rel.HWHEEL) || codes.hasRel(Rel.HWHEEL_HI_RES);
    const noWheel = !vertical && !horizontal && 'it has no wheel';
    const noHorizontalWheel = !horizontal && 'it has no horizontal wheel';
    this.isStick = quirkUnless(quirks, 'ModelLenovoScrollPoint', noWheel) === true;
    this.invertsHorizontal =
      quirkUnless(quirks, 'ModelInvertHorizontalScrolling', noHorizontalWheel) === true;
  }

  /** Whether a relative axis has been given buttons, and so has lost its usual meaning. */
  hasButtons(code: number): boolean {
    return this.buttonsOfAxis.has(code);
  }

  applySettings(): void {
    this.buttonsOfAxis.clear();
    for (const [name, buttons] of Object.entries(this.context.settings.relativeAxisButtons)) {
      this.buttonsOfAxis.set(findCode(name)!.code, buttons);
    }
  }

  add(code: number, value: number): void {
    this.sums[code] += value;
  }

  /** Sends what has been added since the last call. */
  flush(time: number): void {
    for (const [code, buttons] of this.buttonsOfAxis) this.clickButtons(time, code, buttons);
    this.scroll(time);
    this.sums.fill(0);
  }

  private clickButtons(time: number, code: number, buttons: ButtonPair): void {
    const { sums } = this;
    const isVerticalWheel = code === Rel.WHEEL || code === Rel.WHEEL_HI_RES;
    const isFine = code === Rel.WHEEL_HI_RES || code === Rel.HWHEEL_HI_RES;
    // The kernel's vertical wheel grows upwards, unlike every other axis.
    const value = isVerticalWheel ? -sums[code] : sums[code];
    const v120 = Math.abs(value) * (isFine ? 1 : CLICK);
    if (value !== 0) this.output.scroll.wheel(time, buttons[value < 0 ? 0 : 1], v120);
    sums[code] = 0;
    if (code === Rel.WHEEL) sums[Rel.WHEEL_HI_RES] = 0;
    if (code === Rel.HWHEEL) sums[Rel.HWHEEL_HI_RES] = 0;
  }

  private scroll(time: number): void {
    const { sums, movement } = this;
    const { highResolutionWheel, rotation } = this.context.settings;
    if (this.isStick) movement.set(sums[Rel.HWHEEL], -sums[Rel.WHEEL], time);
    else if (highResolutionWheel) movement.set(sums[Rel.HWHEEL_HI_RES], -sums[Rel.WHEEL_HI_RES], time);
    else movement.set(sums[Rel.HWHEEL] * CLICK, -sums[Rel.WHEEL] * CLICK, time);
    if (movement.isZero) return;
    if (rotation >= UPSIDE_DOWN.from && rotation <= UPSIDE_DOWN.to) movement.scale(-1);
    this.output.accelerator.wheel(movement);
    if (this.isStick) return this.continuous.scroll(movement);
    this.turn(time, Axes.HORIZONTAL, Math.trunc(this.invertsHorizontal ? -movement.x : movement.x));
    this.turn(time, Axes.VERTICAL, Math.trunc(movement.y));
  }

  /** Sends one wheel's turn to where `zAxisMapping` says. */
  private turn(time: number, axis: Axes, v120: number): void {
    if (v120 === 0) return;
    const { output } = this;
    const { zAxisMapping: mapping } = this.context.settings;
    const direction = directionOf(axis, v120);
    if (typeof mapping !== 'string') {
      output.scroll.wheel(time, mapping[direction - XButton.SCROLL_UP] ?? direction, Math.abs(v120));
    } else if (axis === Axes.HORIZONTAL) {
      output.scroll.wheel(time, direction, Math.abs(v120));
    } else {
      output.glide(time, mapping === 'x' ? v120 / CLICK : 0, mapping === 'y' ? v120 / CLICK : 0);
    }
  }
}
