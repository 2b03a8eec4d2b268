import type { Backend } from '../../backend/backend.js';
import type { Point } from '../../core/geometry.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { ActiveGrab, Grabs } from './grabs.js';
import { isAlive } from './objects.js';
import type { GrabbedEvent, InputKind, Movement, Scene, WaylandSeat } from './scene.js';

/** What all seats share. */
export interface Host {
  readonly input: Backend;
  readonly scene: Scene;
  readonly display: ProtocolDisplay;
  readonly grabs: Grabs;
  /** For each protocol object, its seat. */
  readonly owners: WeakMap<ProtocolObject, WaylandSeat>;
}

/** A surface that gets input. Both points are in the layout. */
export interface Focus {
  readonly surface: ProtocolObject;
  readonly origin: Readonly<Point>;
  /** Where the scene last said that the surface is. */
  readonly lastHit: Readonly<Point>;
}

/** An event on its way to a client. */
interface Offer {
  readonly kind: InputKind;
  readonly event: GrabbedEvent;
  readonly destination: () => ProtocolObject | null | undefined;
  /** Asks the scene whether it takes the event. */
  readonly hook: () => boolean | void;
  readonly movement?: Movement | null;
}

export const localTo = ({ origin }: Focus, { x, y }: Readonly<Point>): Point => ({
  x: x - origin.x,
  y: y - origin.y,
});

export const isSamePoint = (a: Readonly<Point>, b: Readonly<Point>): boolean => a.x === b.x && a.y === b.y;

export function movementBetween(from: Readonly<Point>, to: Readonly<Point>): Movement | null {
  return isSamePoint(from, to) ? null : { x: to.x, y: to.y, dx: to.x - from.x, dy: to.y - from.y };
}

/** How the parts of a seat reach the compositor. */
export class SeatContext {
  readonly input: Backend;
  readonly scene: Scene;
  readonly #host: Host;

  constructor(
    readonly seat: WaylandSeat,
    host: Host,
  ) {
    this.#host = host;
    this.input = host.input;
    this.scene = host.scene;
  }

  /** The time for a message that no event has caused, in µs. */
  get now(): number {
    return this.input.manager.now;
  }

  nextSerial(): number {
    return this.#host.display.nextSerial();
  }

  /** Notes that an object belongs to this seat. */
  own(object: ProtocolObject): void {
    this.#host.owners.set(object, this.seat);
  }

  focusAt({ x, y }: Readonly<Point>): Focus | null {
    const hit = this.scene.surfaceAt(x, y, this.seat);
    if (!hit || !isAlive(hit.surface)) return null;
    return { surface: hit.surface, origin: { x: x - hit.x, y: y - hit.y }, lastHit: { x, y } };
  }

  /** Finds a surface again that holds on to the input, since it may have moved. Null if it is gone. */
  follow(focus: Focus, position: Readonly<Point>): Focus | null {
    if (!isAlive(focus.surface)) return null;
    if (this.scene.originOf) {
      const origin = this.scene.originOf(focus.surface);
      return origin && { ...focus, origin: { x: origin.x, y: origin.y } };
    }
    for (const point of [position, focus.lastHit]) {
      const found = this.focusAt(point);
      if (found?.surface === focus.surface) return found;
    }
    return focus;
  }

  grabAgainst(kind: InputKind, destination: Offer['destination']): ActiveGrab | undefined {
    return this.#host.grabs.against(this.seat, kind, destination);
  }

  allows(kind: InputKind, surface: ProtocolObject | null | undefined): boolean {
    return !this.grabAgainst(kind, () => surface);
  }

  /** Gives an event to the grab that wants it, or else shows it to the scene. Returns whether it is taken. */
  offer({ kind, event, destination, hook, movement }: Offer): boolean {
    const grab = this.grabAgainst(kind, destination);
    if (!grab) {
      const isTaken = this.ask(hook);
      // The hook may have started a grab.
      return isTaken || this.grabAgainst(kind, destination) !== undefined;
    }
    this.input.callListener(() => {
      if (movement) grab.options.onMove?.(movement, this.seat);
      if (grab.active) grab.options.onEvent?.(event, this.seat);
    });
    return true;
  }

  /**
   * A hook that throws has taken the event. The backend reports its error, and the seat's state stays whole.
   */
  ask(hook: () => boolean | void): boolean {
    let isTaken = true;
    this.input.callListener(() => {
      isTaken = Boolean(hook());
    });
    return isTaken;
  }
}
