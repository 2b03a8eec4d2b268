import { Movement } from '../../acceleration/accelerator.js';
import { CLICK, Ev, Rel } from '../../evdev/codes.js';
import { findCode } from '../../evdev/names.js';
import type { HandlerContext } from '../handler.js';
import type { PointerOutput } from '../output/pointer.js';
import { Axes, directionOf } from '../output/scroll.js';
import { XButton } from '../output/x-buttons.js';
import type { ButtonScroll } from './button-scroll.js';

/** A mouse turned this far is upside down, and so is its wheel. */
const UPSIDE_DOWN = { from: 160, to: 220 };

/** Wheels, and the other relative axes that options have given buttons. */
export class Wheels {
  /** What each relative axis has moved in this frame. */
  readonly sums = new Int32Array(Rel.COUNT);
  private axisButtons: (readonly [code: number, buttons: readonly number[]])[] = [];
  private readonly movement = new Movement();

  constructor(
    private readonly context: HandlerContext,
    private readonly output: PointerOutput,
    private readonly continuous: ButtonScroll,
  ) {}

  /** Whether x or y has been given buttons, and so does not move the pointer. */
  takes(code: number): boolean {
    return this.axisButtons.some(([axis]) => axis === code);
  }

  applySettings(): void {
    this.axisButtons = Object.entries(this.context.settings.relativeAxisButtons).flatMap(
      ([name, buttons]) => {
        const axis = findCode(name);
        return axis?.type === Ev.REL ? [[axis.code, buttons] as const] : [];
      },
    );
  }

  flush(time: number): void {
    const { sums, movement, output } = this;
    const { settings, traits } = this.context;
    for (const [code, buttons] of this.axisButtons) {
      const value = code === Rel.WHEEL ? -sums[code] : sums[code];
      if (value !== 0) output.scroll.wheel(time, buttons[value < 0 ? 0 : 1], Math.abs(value) * CLICK);
      sums[code] = 0;
      if (code === Rel.WHEEL) sums[Rel.WHEEL_HI_RES] = 0;
      if (code === Rel.HWHEEL) sums[Rel.HWHEEL_HI_RES] = 0;
    }

    const stick = traits.quirks.ModelLenovoScrollPoint === true;
    const fine = settings.highResolutionWheel && !stick;
    movement.set(
      sums[fine ? Rel.HWHEEL_HI_RES : Rel.HWHEEL],
      0 - sums[fine ? Rel.WHEEL_HI_RES : Rel.WHEEL],
      time,
    );
    sums.fill(0);
    if (movement.isZero) return;
    if (!fine && !stick) movement.scale(CLICK);
    if (settings.rotation >= UPSIDE_DOWN.from && settings.rotation <= UPSIDE_DOWN.to) movement.scale(-1);
    output.accelerator.wheel(movement);
    if (stick) return this.continuous.scroll(movement);
    const [x, y] = [Math.trunc(movement.x), Math.trunc(movement.y)];
    this.turn(time, Axes.HORIZONTAL, traits.quirks.ModelInvertHorizontalScrolling ? -x : x);
    this.turn(time, Axes.VERTICAL, y);
  }

  private turn(time: number, axis: Axes, v120: number): void {
    if (v120 === 0) return;
    const { zAxisMapping: mapping } = this.context.settings;
    const direction = directionOf(axis, v120);
    if (typeof mapping !== 'string') {
      this.output.scroll.wheel(time, mapping[direction - XButton.SCROLL_UP] ?? direction, Math.abs(v120));
    } else if (axis === Axes.HORIZONTAL) this.output.scroll.wheel(time, direction, Math.abs(v120));
    else this.output.glide(time, mapping === 'x' ? v120 / CLICK : 0, mapping === 'y' ? v120 / CLICK : 0);
  }
}
