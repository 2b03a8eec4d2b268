/**
 * The switch of the touchpad's fast path. In nearly all frames the same fingers just move on, so whatever was
 * worked out from their phases and verdicts still holds. Such a frame is *steady*, and stages skip that work.
 *
 * Nobody has to remember this class: `Touch` reports each change of a phase or a verdict by itself, and
 * `Touches` reports the keys and tracking IDs that it reads. The events are the same if no frame is steady.
 */
export class Steadiness {
  /** Whether nothing has changed in this frame or in the one before. */
  steady = false;
  #changedInThisFrame = true;

  noteChange(): void {
    this.steady = false;
    this.#changedInThisFrame = true;
  }

  /** A change also costs the next frame, since the stages that came before it have not seen it yet. */
  endFrame(): void {
    this.steady = !this.#changedInThisFrame;
    this.#changedInThisFrame = false;
  }
}
