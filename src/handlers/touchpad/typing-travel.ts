import { GridPoint, length } from '../../core/geometry.js';
import type { Palms } from './palm.js';
import type { Parts } from './parts.js';
import { Palm, Phase, type Touch } from './touch.js';
import type { Typing } from './typing.js';

/**
 * `disableWhileTypingTravel`: a touch that gets so far after the latest key is no resting palm, and ends the
 * pause. It counts the distance and not the path, or a palm would get there by trembling.
 */
export class TypingTravel {
  /** Each touch's movement since it landed, or since the key. */
  readonly #moves: GridPoint[];
  #keysSeen = 0;
  readonly #parts: Parts;
  readonly #typing: Typing;
  readonly #palms: Palms;

  constructor(parts: Parts, typing: Typing, palms: Palms) {
    this.#parts = parts;
    this.#typing = typing;
    this.#palms = palms;
    this.#moves = parts.touches.all.map(() => new GridPoint());
  }

  /** Call in each frame of a pause. */
  watch(): void {
    const { touches, context } = this.#parts;
    const wanted = context.settings.disableWhileTypingTravel;
    for (const touch of touches.all) this.#follow(touch);
    this.#keysSeen = this.#typing.keysTyped;
    if (!touches.all.some((touch) => this.#travelOf(touch) >= wanted)) return;

    this.#typing.endEarly(touches.time);
    // The other fingers of a scroll or a swipe lag a little. A palm that has stayed put remains one.
    for (const touch of touches.all) {
      if (this.#travelOf(touch) >= wanted / 2) this.#palms.acquit(touch);
    }
  }

  #follow({ index, phase, history }: Touch): void {
    const move = this.#moves[index];
    if (phase !== Phase.CONTINUING || this.#typing.keysTyped !== this.#keysSeen) {
      move.x = 0;
      move.y = 0;
    }
    if (phase !== Phase.CONTINUING) return;
    move.x += history.dx;
    move.y += history.dy;
  }

  /** In mm; 0 for a touch that is a palm for some other reason. */
  #travelOf({ index, palm }: Touch): number {
    if (palm !== Palm.NONE && palm !== Palm.TYPING) return 0;
    const { surface } = this.#parts;
    return length(surface.mmX(this.#moves[index].x), surface.mmY(this.#moves[index].y));
  }
}
