import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';

const ALREADY_INHIBITED = 0;

/** Surfaces that ask for the compositor's shortcuts too, as a virtual machine's does. */
export class ShortcutInhibitors {
  readonly #bySurface = new WeakMap<ProtocolObject, ProtocolObject>();
  #active: ProtocolObject | null = null;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get isActive(): boolean {
    return this.#active !== null;
  }

  add(manager: ProtocolObject, inhibitor: ProtocolObject, surface: ProtocolObject): void {
    if (this.#bySurface.has(surface)) {
      return manager.postError?.(ALREADY_INHIBITED, 'the surface inhibits shortcuts already');
    }
    this.#bySurface.set(surface, inhibitor);
    inhibitor.onDestroy(() => {
      this.#bySurface.delete(surface);
      this.refocus();
    });
    this.refocus();
  }

  refocus(): void {
    const { scene, seat } = this.#context;
    const surface = seat.keyboardFocus;
    const asking = surface && this.#bySurface.get(surface);
    const granted = asking && scene.allowsInhibitor!(surface, seat) ? asking : null;
    if (granted === this.#active) return;
    // One that merely loses the keyboard is not told.
    if (asking && asking === this.#active) asking.send('inactive');
    granted?.send('active');
    this.#active = granted;
  }
}
