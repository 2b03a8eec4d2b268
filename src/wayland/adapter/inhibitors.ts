import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';

const ALREADY_INHIBITED = 0;

/**
 * Implements keyboard shortcuts inhibitors, with which a surface such as a virtual machine's window asks to
 * receive the compositor's shortcuts too.
 */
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
      return manager.postError?.(ALREADY_INHIBITED, 'the surface already inhibits shortcuts');
    }
    const refocus = (): void => this.#context.guard.run(() => this.refocus());
    this.#bySurface.set(surface, inhibitor);
    inhibitor.onDestroy(() => {
      this.#bySurface.delete(surface);
      refocus();
    });
    refocus();
  }

  refocus(): void {
    const { guard, scene, seat } = this.#context;
    const surface = seat.keyboardFocus;
    const requested = surface && this.#bySurface.get(surface);
    const isGranted = requested && guard.ask(() => scene.allowsInhibitor!(surface, seat), false);
    const granted = isGranted ? requested : null;
    if (granted === this.#active) return;
    // An inhibitor whose surface only loses the keyboard focus is not sent `inactive`.
    if (requested && requested === this.#active) requested.send('inactive');
    granted?.send('active');
    this.#active = granted;
  }
}
