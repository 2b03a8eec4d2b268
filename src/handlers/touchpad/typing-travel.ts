import { GridPoint, length } from '../../core/geometry.js';
import type { DisableWhileTyping } from './disable-while-typing.js';
import type { PalmDetector } from './palm.js';
import type { SharedState } from './shared-state.js';
import { Palm, Phase, type Touch } from './touch.js';

/**
 * Implements `disableWhileTypingTravel`, which libinput does not have. A touch that moves that far after the
 * latest key is not a resting palm, so it ends disable-while-typing early. The straight-line distance counts,
 * not the length of the path, because a trembling palm would eventually reach any path length.
 */
export class TypingTravel {
  /** Each touch's displacement since it landed, or since the latest key if that was later. */
  readonly #displacements: GridPoint[];
  #keysSeen = 0;
  readonly #shared: SharedState;
  readonly #dwt: DisableWhileTyping;
  readonly #palms: PalmDetector;

  constructor(shared: SharedState, dwt: DisableWhileTyping, palms: PalmDetector) {
    this.#shared = shared;
    this.#dwt = dwt;
    this.#palms = palms;
    this.#displacements = shared.touches.all.map(() => new GridPoint());
  }

  /** Call in each frame while disable-while-typing is active. */
  update(): void {
    const { touches, context } = this.#shared;
    const threshold = context.settings.disableWhileTypingTravel;
    for (const touch of touches.all) this.#accumulate(touch);
    this.#keysSeen = this.#dwt.keysTyped;
    if (!touches.all.some((touch) => this.#travelOf(touch) >= threshold)) return;

    this.#dwt.endEarly(touches.time);
    // The other fingers of a scroll or a swipe lag a little, so half the distance is enough for them. A touch
    // that has moved less stays a palm.
    for (const touch of touches.all) {
      if (this.#travelOf(touch) >= threshold / 2) this.#palms.markAsFinger(touch);
    }
  }

  #accumulate({ index, phase, history }: Touch): void {
    const displacement = this.#displacements[index];
    if (phase !== Phase.CONTINUING || this.#dwt.keysTyped !== this.#keysSeen) {
      displacement.x = 0;
      displacement.y = 0;
    }
    if (phase !== Phase.CONTINUING) return;
    displacement.x += history.dx;
    displacement.y += history.dy;
  }

  /** Returns the distance in mm, or 0 for a touch that is a palm for a reason other than typing. */
  #travelOf({ index, palm }: Touch): number {
    if (palm !== Palm.NONE && palm !== Palm.TYPING) return 0;
    const { surface } = this.#shared;
    return length(surface.mmX(this.#displacements[index].x), surface.mmY(this.#displacements[index].y));
  }
}
