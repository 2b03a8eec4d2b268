// Tracks which resources still exist. A resource is the server's side of a client's Wayland object.
import type { ProtocolObject } from '../protocol.js';

const liveness = new WeakMap<ProtocolObject, boolean>();

/** Returns false once the client has destroyed a surface. No event may refer to it after that. */
export function isAlive(surface: ProtocolObject): boolean {
  if (!liveness.has(surface)) {
    liveness.set(surface, true);
    surface.onDestroy(() => liveness.set(surface, false));
  }
  return liveness.get(surface)!;
}

export const ifAlive = (surface: ProtocolObject | null | undefined): ProtocolObject | null =>
  surface && isAlive(surface) ? surface : null;

/** The resources of one interface, from all clients. Each is removed when it is destroyed. */
export class ResourceSet {
  readonly all = new Set<ProtocolObject>();

  add(resource: ProtocolObject): void {
    this.all.add(resource);
    resource.onDestroy(() => this.all.delete(resource));
  }

  /** Returns the resources of the client that owns a surface. */
  forClientOf(surface: ProtocolObject | null | undefined): ProtocolObject[] {
    return [...this.all].filter(({ client }) => client === surface?.client);
  }
}
