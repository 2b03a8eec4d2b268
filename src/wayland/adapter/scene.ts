import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap } from '../../compositor/keymap.js';
import type { Point } from '../../core/geometry.js';
import type { InputEvent } from '../../device/events.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';

/** One logical seat, as the compositor sees it. */
export interface WaylandSeat {
  readonly name: string;
  readonly cursor: Cursor;
  /** Null until the seat has had a keyboard. */
  readonly keymap: Keymap | null;
}

/** A wl_surface, and a point in its own coordinates. */
export interface SurfacePoint extends Readonly<Point> {
  readonly surface: ProtocolObject;
}

/** What the adapter asks the compositor. */
export interface Scene {
  surfaceAt(x: number, y: number, seat: WaylandSeat): SurfacePoint | null;
  keyboardFocus(seat: WaylandSeat): ProtocolObject | null;
  /** Sees each key and button press first. True keeps it, and its release, from the clients. */
  intercept?(event: InputEvent, seat: WaylandSeat): boolean;
  /** The client under the pointer has chosen a picture for it; null hides it. */
  setCursor?(surface: ProtocolObject | null, hotspot: Point, seat: WaylandSeat): void;
}

export interface SeatContext {
  readonly seat: WaylandSeat;
  readonly scene: Scene;
  readonly display: ProtocolDisplay;
}

/** A surface that gets input, and where its origin is in the layout. */
export interface Focus {
  readonly surface: ProtocolObject;
  readonly origin: Point;
}

const liveness = new WeakMap<ProtocolObject, boolean>();

/** Nothing may be sent about a surface that its client has destroyed. */
export function isAlive(surface: ProtocolObject): boolean {
  if (!liveness.has(surface)) {
    liveness.set(surface, true);
    surface.onDestroy(() => liveness.set(surface, false));
  }
  return liveness.get(surface)!;
}

export function focusAt({ scene, seat }: SeatContext, { x, y }: Readonly<Point>): Focus | null {
  const hit = scene.surfaceAt(x, y, seat);
  return hit && isAlive(hit.surface)
    ? { surface: hit.surface, origin: { x: x - hit.x, y: y - hit.y } }
    : null;
}

export const localTo = ({ origin }: Focus, { x, y }: Readonly<Point>): [number, number] => [
  x - origin.x,
  y - origin.y,
];

/** The living objects of one interface, of all clients. */
export class Objects {
  readonly all = new Set<ProtocolObject>();

  add(object: ProtocolObject): void {
    this.all.add(object);
    object.onDestroy(() => this.all.delete(object));
  }

  /** Those of the client that a surface belongs to. */
  for(surface: ProtocolObject | null | undefined): ProtocolObject[] {
    return surface ? [...this.all].filter(({ client }) => client === surface.client) : [];
  }
}
