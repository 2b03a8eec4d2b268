import { Compass, directionsOf, GridPoint, type Point } from '../../core/geometry.js';
import { MS } from '../../core/timers.js';
import type { SharedState } from './shared-state.js';
import type { Touch } from './touch.js';
import type { ZoneEdges } from './zones.js';

const MIN_WIDTH_MM = 70;
const MIN_HEIGHT_FOR_TOP_ZONE_MM = 55;
/** The sizes of the zones, as fractions of the touchpad's width and height. */
const SIDE_ZONE = { fraction: 0.08, maxMm: 8 };
const TOP_ZONE = { fraction: 0.05 };
/** A touch that leaves a zone within this time, towards the middle of the touchpad, is a finger. */
const EXIT_TIMEOUT = 200 * MS;
const SIDEWAYS = Compass.ALL & ~Compass.N & ~Compass.S;
const DOWNWARDS = Compass.SE | Compass.S | Compass.SW;

/**
 * The zones for libinput's edge palm detection. They run along the sides and the top of the touchpad,
 * where a palm tends to brush it during typing.
 */
export class PalmEdges {
  readonly #left: number = -Infinity;
  readonly #right: number = Infinity;
  readonly #top: number = -Infinity;
  readonly #landings: Point[];
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
    const { context, surface, touches } = shared;
    const { internal, combo, onTablet, topButtons } = context.traits.touchpad!;
    this.#landings = touches.all.map(() => new GridPoint());
    const belowKeyboard = (internal || combo) && !onTablet;
    if (!belowKeyboard || context.traits.quirks.ModelAppleTouchpad || surface.width < MIN_WIDTH_MM) {
      return;
    }
    const side = Math.min(SIDE_ZONE.maxMm, surface.width * SIDE_ZONE.fraction);
    this.#left = surface.xAt(side);
    this.#right = surface.xAt(surface.width - side);
    if (surface.height > MIN_HEIGHT_FOR_TOP_ZONE_MM && !topButtons) {
      this.#top = surface.yAt(surface.height * TOP_ZONE.fraction);
    }
  }

  contains(point: Point): boolean {
    return this.#atSide(point) || point.y < this.#top;
  }

  report(): ZoneEdges[] {
    return [
      { kind: 'palm', right: this.#left },
      { kind: 'palm', left: this.#right },
      { kind: 'palm', left: this.#left, right: this.#right, bottom: this.#top },
    ];
  }

  saveLanding({ index, x, y }: Touch): void {
    this.#landings[index].x = x;
    this.#landings[index].y = y;
  }

  /**
   * Whether a touch that landed in a zone has left it soon enough, and in the right direction, to be a
   * finger.
   */
  hasMovedInwards(touch: Touch): boolean {
    const { surface, touches } = this.#shared;
    if (touches.time - touch.beginTime >= EXIT_TIMEOUT || this.contains(touch)) return false;
    const landing = this.#landings[touch.index];
    const directions = directionsOf(surface.mmX(touch.x - landing.x), surface.mmY(touch.y - landing.y));
    const inwards = this.#atSide(landing) ? SIDEWAYS : DOWNWARDS;
    return (directions & ~inwards) === 0;
  }

  #atSide({ x }: Point): boolean {
    return x < this.#left || x > this.#right;
  }
}
