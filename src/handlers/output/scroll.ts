import type { Point } from '../../core/geometry.js';
import type { ScrollSource } from '../../device/events.js';
import { CLICK } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { KineticScroll, type CoastSink } from './kinetic-scroll.js';
import { isScrollButton, mapXButton, XButton } from './x-buttons.js';

const PIXELS_PER_CLICK = 15;
/** A garbled value must not turn into millions of button clicks. */
export const MOST_CLICKS_AT_ONCE = 100;

export const enum Axes {
  NONE = 0,
  VERTICAL = 1,
  HORIZONTAL = 2,
  BOTH = 3,
}

export function directionOf(axis: Axes, value: number): number {
  return (axis === Axes.VERTICAL ? XButton.SCROLL_UP : XButton.SCROLL_LEFT) + (value > 0 ? 1 : 0);
}

const axisOf = (direction: number): Axes =>
  direction < XButton.SCROLL_LEFT ? Axes.VERTICAL : Axes.HORIZONTAL;
const signOf = (direction: number): number => (direction % 2 === 0 ? -1 : 1);

/** The way out for scrolling: natural direction, speed, the button mapping and coasting. Values grow downwards and to the right. */
export class ScrollOutput implements CoastSink {
  private readonly source: ScrollSource;
  private readonly kinetic: KineticScroll;
  private coastingAxes = Axes.NONE;
  /** Parts of a unit that are owed: of v120 by axis (1, 2), and of a button click by direction (4 to 7). */
  private readonly owed = new Float64Array(XButton.SIDE);
  private readonly step: Point = { x: 0.5, y: 0.5 };

  constructor(
    private readonly context: HandlerContext,
    private readonly click: (time: number, button: number) => void,
  ) {
    this.source = context.traits.touchpad ? 'finger' : 'continuous';
    this.kinetic = new KineticScroll(context, this);
  }

  /** A wheel has turned, in 120ths of a click. `direction` is the X button that stands for it. */
  wheel(time: number, direction: number, amount: number): void {
    const { settings } = this.context;
    const natural = settings.naturalScroll && isScrollButton(direction);
    const target = mapXButton(settings.buttonMapping, natural ? direction ^ 1 : direction);
    if (isScrollButton(target)) {
      this.postWheel(time, target, amount * settings.scrollFactor * settings.wheelScrollFactor);
    } else this.clickFor(time, target, isScrollButton(direction) ? direction : 0, amount / CLICK);
  }

  postWheel(time: number, direction: number, amount: number): void {
    const { context, owed } = this;
    const axis = axisOf(direction);
    owed[axis] += signOf(direction) * amount;
    const v120 = Math.trunc(owed[axis]);
    owed[axis] -= v120;
    const vertical = axis === Axes.VERTICAL;
    if (v120 === 0 || !(vertical || context.settings.horizontalScroll)) return;
    this.kinetic.halt(time);
    const { wheelAngle } = context.traits;
    context.post({
      type: 'pointer-scroll',
      device: context.device,
      time,
      source: 'wheel',
      vertical: vertical ? (v120 / CLICK) * wheelAngle.vertical : null,
      horizontal: vertical ? null : (v120 / CLICK) * wheelAngle.horizontal,
      verticalV120: vertical ? v120 : 0,
      horizontalV120: vertical ? 0 : v120,
      kinetic: false,
    });
  }

  /** Fingers, or a pointer with its scroll button held, have moved. In pixels. */
  move(time: number, x: number, y: number): void {
    const { settings } = this.context;
    const { step } = this;
    const speed =
      settings.scrollFactor *
      (this.source === 'finger' ? settings.fingerScrollFactor : settings.buttonScrollFactor);
    const factor =
      (settings.naturalScroll ? -speed : speed) * (PIXELS_PER_CLICK / settings.scrollPixelDistance);
    step.x = x * factor;
    step.y = y * factor;
    if (this.remapped) this.remapStep(time);
    if (!settings.horizontalScroll) step.x = 0;
    if (step.x === 0 && step.y === 0) return;
    if (settings.kineticScroll) {
      this.kinetic.halt(time);
      this.kinetic.track(time, step.x, step.y);
    }
    this.post(time, step.y || null, step.x || null, false);
  }

  /** @param letGo The hand has left, rather than being interrupted, so the scroll may coast. */
  stop(time: number, axes: Axes, letGo: boolean): void {
    this.kinetic.halt(time);
    const { settings } = this.context;
    this.coastingAxes =
      (this.remapped ? Axes.BOTH : axes) & (settings.horizontalScroll ? Axes.BOTH : Axes.VERTICAL);
    if (!(letGo && settings.kineticScroll && this.kinetic.fling(time))) this.postStop(time, false);
  }

  haltCoasting(time: number): void {
    this.kinetic.halt(time);
  }

  coast(time: number, x: number, y: number): void {
    const vertical = (this.coastingAxes & Axes.VERTICAL && y) || null;
    this.post(time, vertical, (this.coastingAxes & Axes.HORIZONTAL && x) || null, true);
  }

  coastEnded(time: number): void {
    this.postStop(time, true);
  }

  private get remapped(): boolean {
    const { buttonMapping } = this.context.settings;
    for (let button = XButton.SCROLL_UP; button <= buttonMapping.length && isScrollButton(button); button++) {
      if (buttonMapping[button - 1] !== button) return true;
    }
    return false;
  }

  private remapStep(time: number): void {
    const { step } = this;
    const { x, y } = step;
    step.x = step.y = 0;
    this.addRemapped(time, directionOf(Axes.VERTICAL, y), Math.abs(y));
    this.addRemapped(time, directionOf(Axes.HORIZONTAL, x), Math.abs(x));
  }

  private addRemapped(time: number, direction: number, pixels: number): void {
    const target = mapXButton(this.context.settings.buttonMapping, direction);
    if (isScrollButton(target)) {
      this.step[axisOf(target) === Axes.VERTICAL ? 'y' : 'x'] += signOf(target) * pixels;
    } else this.clickFor(time, target, direction, pixels / PIXELS_PER_CLICK);
  }

  private clickFor(time: number, button: number, account: number, clicks: number): void {
    const { owed } = this;
    for (
      owed[account] = Math.min(owed[account] + clicks, MOST_CLICKS_AT_ONCE);
      owed[account] >= 1;
      owed[account]--
    ) {
      this.click(time, button);
    }
  }

  private postStop(time: number, kinetic: boolean): void {
    this.post(
      time,
      this.coastingAxes & Axes.VERTICAL ? 0 : null,
      this.coastingAxes & Axes.HORIZONTAL ? 0 : null,
      kinetic,
    );
  }

  private post(time: number, vertical: number | null, horizontal: number | null, kinetic: boolean): void {
    if (vertical === null && horizontal === null) return;
    const { context, source } = this;
    context.post({
      type: 'pointer-scroll',
      device: context.device,
      time,
      source,
      vertical,
      horizontal,
      verticalV120: 0,
      horizontalV120: 0,
      kinetic,
    });
  }
}
