import { Compass, directionsOf, GridPoint, type Point } from '../../core/geometry.js';
import { MS } from '../../core/timers.js';
import { palmZoneSizes } from '../../device/palm-zones.js';
import type { SharedState } from './shared-state.js';
import type { Touch } from './touch.js';
import type { ZoneEdges } from './zones.js';

/** A touch that leaves a zone within this time, towards the middle of the touchpad, is a finger. */
const EXIT_TIMEOUT = 200 * MS;
const SIDEWAYS = Compass.ALL & ~Compass.N & ~Compass.S;
const DOWNWARDS = Compass.SE | Compass.S | Compass.SW;

/**
 * The zones for libinput's edge palm detection. They run along the sides and the top of the touchpad,
 * where a palm tends to brush it during typing.
 */
export class PalmEdges {
  #left = -Infinity;
  #right = Infinity;
  #top = -Infinity;
  readonly #landings: Point[];
  readonly #shared: SharedState;

  constructor(shared: SharedState) {
    this.#shared = shared;
    this.#landings = shared.touches.all.map(() => new GridPoint());
  }

  /** A finger that is down stays a finger, because the zones matter only where a touch lands. */
  applySettings(): void {
    const { context, surface } = this.#shared;
    const { side, top } = palmZoneSizes(context.traits, context.settings.palmEdgeWidth);
    // Touchpads report positions beyond their ranges, so a zone of size 0 would still catch some.
    this.#left = side > 0 ? surface.xAt(side) : -Infinity;
    this.#right = side > 0 ? surface.xAt(surface.width - side) : Infinity;
    this.#top = top > 0 ? surface.yAt(top) : -Infinity;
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
