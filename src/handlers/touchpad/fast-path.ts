/**
 * Decides when the touchpad may take its fast path. libinput has no equivalent. In nearly all frames the same
 * fingers simply keep moving, so everything that was derived from their phases and states (palm, thumb,
 * pinned, software button, scroll edge) is still valid. In such a frame, `active` is true and the stages skip
 * that work.
 *
 * Stages do not need to call `invalidate`: `Touch` calls it whenever a phase or a state changes, and
 * `Touches` calls it for keys and tracking IDs. The events are the same with and without the fast path.
 */
export class FastPath {
  /** True if nothing has changed in this frame or in the previous one. */
  active = false;
  #changedInThisFrame = true;

  invalidate(): void {
    this.active = false;
    this.#changedInThisFrame = true;
  }

  /**
   * A change also disables the fast path for the next frame, because the earlier stages have not seen it yet.
   */
  endFrame(): void {
    this.active = !this.#changedInThisFrame;
    this.#changedInThisFrame = false;
  }
}
