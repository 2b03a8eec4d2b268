import type { ProtocolObject } from '../protocol.js';

const liveness = new WeakMap<ProtocolObject, boolean>();

/** Nothing may be sent about a surface that its client has destroyed. */
export function isAlive(surface: ProtocolObject): boolean {
  if (!liveness.has(surface)) {
    liveness.set(surface, true);
    surface.onDestroy(() => liveness.set(surface, false));
  }
  return liveness.get(surface)!;
}

export const ifAlive = (surface: ProtocolObject | null | undefined): ProtocolObject | null =>
  surface && isAlive(surface) ? surface : null;

/** The living objects of one interface, of all clients. */
export class Objects {
  readonly all = new Set<ProtocolObject>();

  add(object: ProtocolObject): void {
    this.all.add(object);
    object.onDestroy(() => this.all.delete(object));
  }

  /** Those of the client that a surface belongs to. */
  for(surface: ProtocolObject | null | undefined): ProtocolObject[] {
    return [...this.all].filter(({ client }) => client === surface?.client);
  }
}
