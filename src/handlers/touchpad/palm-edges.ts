import { Compass, directionsOf, GridPoint, type Point } from '../../core/geometry.js';
import { MS } from '../../core/timers.js';
import type { Parts } from './parts.js';
import type { Touch } from './touch.js';

const NARROWEST_PAD_MM = 70;
const LOWEST_PAD_FOR_TOP_ZONE_MM = 55;
/** The zones as parts of the pad's width and height. */
const SIDE_ZONE = { part: 0.08, mostMm: 8 };
const TOP_ZONE = { part: 0.05 };
/** A touch that leaves a zone this soon, and towards the middle, is a finger. */
const ESCAPE_TIME = 200 * MS;
const SIDEWAYS = Compass.ALL & ~Compass.N & ~Compass.S;
const DOWNWARDS = Compass.SE | Compass.S | Compass.SW;

/** The zones along the sides and the top of a pad, where a typing hand brushes it. */
export class PalmEdges {
  readonly #left: number = -Infinity;
  readonly #right: number = Infinity;
  readonly #top: number = -Infinity;
  readonly #landings: Point[];
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    const { context, surface, touches } = parts;
    const { internal, combo, onTablet, topButtons } = context.traits.touchpad!;
    this.#landings = touches.all.map(() => new GridPoint());
    const belowKeyboard = (internal || combo) && !onTablet;
    if (!belowKeyboard || context.traits.quirks.ModelAppleTouchpad || surface.width < NARROWEST_PAD_MM) {
      return;
    }
    const side = Math.min(SIDE_ZONE.mostMm, surface.width * SIDE_ZONE.part);
    this.#left = surface.xAt(side);
    this.#right = surface.xAt(surface.width - side);
    if (surface.height > LOWEST_PAD_FOR_TOP_ZONE_MM && !topButtons) {
      this.#top = surface.yAt(surface.height * TOP_ZONE.part);
    }
  }

  contains(point: Point): boolean {
    return this.#atSide(point) || point.y < this.#top;
  }

  noteLanding({ index, x, y }: Touch): void {
    this.#landings[index].x = x;
    this.#landings[index].y = y;
  }

  /** Whether a touch that landed in a zone has left it as a finger would. */
  hasEscaped(touch: Touch): boolean {
    const { surface, touches } = this.#parts;
    if (touches.time - touch.beginTime >= ESCAPE_TIME || this.contains(touch)) return false;
    const landing = this.#landings[touch.index];
    const directions = directionsOf(surface.mmX(touch.x - landing.x), surface.mmY(touch.y - landing.y));
    const inwards = this.#atSide(landing) ? SIDEWAYS : DOWNWARDS;
    return (directions & ~inwards) === 0;
  }

  #atSide({ x }: Point): boolean {
    return x < this.#left || x > this.#right;
  }
}
