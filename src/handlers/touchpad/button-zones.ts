import type { Point } from '../../core/geometry.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext } from '../handler.js';
import type { Surface } from './surface.js';
import type { ZoneEdges } from './zones.js';

/** The height of the bottom buttons: a fraction of the touchpad's height, up to a maximum. */
const BOTTOM_STRIP = { fraction: 0.15, maxMm: 10 };
/** Where the middle buttons begin and end, as fractions of the width. */
const BOTTOM_MIDDLE = { from: 0.375, to: 0.625 };
const TOP_MIDDLE = { from: 0.4, to: 0.6 };
/** The width of the middle button if it is marked on the touchpad. A visible button can be narrower. */
const MARKED_MIDDLE_MM = 10;
/**
 * The height of the top buttons. They grow while the touchpad is suspended, when nothing else on it works.
 */
const TOP_STRIP_MM = { normal: 10, suspended: 30 };

/** Bit flags. A top button is TOP combined with its side. A bottom button is only its side. */
export const enum Zone {
  NONE = 0,
  MAIN = 1,
  LEFT = 2,
  MIDDLE = 4,
  RIGHT = 8,
  TOP = 16,
}

/** The geometry of a clickpad's software buttons: finds the zone that contains a position. */
export class ButtonZones {
  #bottom = Infinity;
  #middleFrom = 0;
  #rightFrom = 0;
  #top = -Infinity;
  readonly #hasVisibleMarker: boolean;
  readonly #context: HandlerContext;
  readonly #surface: Surface;

  constructor(context: HandlerContext, surface: Surface) {
    this.#context = context;
    this.#surface = surface;
    const { quirks, touchpad } = context.traits;
    const ignoreReason = !touchpad!.clickpad && 'it is not a clickpad';
    this.#hasVisibleMarker = quirkUnless(quirks, 'ModelTouchpadVisibleMarker', ignoreReason) === true;
    this.layOutBottom(false);
    this.layOutTop(false);
  }

  /**
   * With middle button emulation there is no middle zone, because left and right together make that click.
   */
  layOutBottom(middleEmulation: boolean): void {
    const { width, height } = this.#surface;
    const { settings } = this.#context;
    const stripFrom = Math.max(height - BOTTOM_STRIP.maxMm, height * (1 - BOTTOM_STRIP.fraction));
    this.#bottom = settings.clickMethod === 'button-areas' ? this.#surface.yAt(stripFrom) : Infinity;
    if (middleEmulation) {
      this.#placeMiddle(width / 2, width / 2);
    } else if (this.#hasVisibleMarker) {
      this.#placeMiddle(width / 2 - MARKED_MIDDLE_MM / 2, width / 2 + MARKED_MIDDLE_MM / 2);
    } else {
      this.#placeMiddle(width * BOTTOM_MIDDLE.from, width * BOTTOM_MIDDLE.to);
    }
  }

  layOutTop(suspended: boolean): void {
    if (!this.#context.traits.touchpad!.topButtons) return;
    this.#top = this.#surface.yAt(suspended ? TOP_STRIP_MM.suspended : TOP_STRIP_MM.normal);
  }

  at({ x, y }: Point): Zone {
    if (y >= this.#bottom) return this.#bottomButtonAt(x);
    return y > this.#top ? Zone.MAIN : Zone.TOP | this.#topButtonAt(x);
  }

  report(): ZoneEdges[] {
    const [topFrom, topTo] = [TOP_MIDDLE.from, TOP_MIDDLE.to].map((fraction) => this.#xAtFraction(fraction));
    const strip = (edges: Partial<ZoneEdges>, middleFrom: number, rightFrom: number): ZoneEdges[] => [
      { ...edges, kind: 'button', button: 'left', right: middleFrom },
      { ...edges, kind: 'button', button: 'middle', left: middleFrom, right: rightFrom },
      { ...edges, kind: 'button', button: 'right', left: rightFrom },
    ];
    return [
      ...strip({ top: this.#bottom }, this.#middleFrom, this.#rightFrom),
      ...strip({ bottom: this.#top }, topFrom, topTo),
    ];
  }

  #xAtFraction(fraction: number): number {
    return this.#surface.xAt(this.#surface.width * fraction);
  }

  #placeMiddle(fromMm: number, toMm: number): void {
    this.#middleFrom = this.#surface.xAt(fromMm);
    this.#rightFrom = this.#surface.xAt(toMm);
  }

  #bottomButtonAt(x: number): Zone {
    if (x > this.#rightFrom) return Zone.RIGHT;
    return x > this.#middleFrom ? Zone.MIDDLE : Zone.LEFT;
  }

  #topButtonAt(x: number): Zone {
    if (x > this.#xAtFraction(TOP_MIDDLE.to)) return Zone.RIGHT;
    return x >= this.#xAtFraction(TOP_MIDDLE.from) ? Zone.MIDDLE : Zone.LEFT;
  }
}
