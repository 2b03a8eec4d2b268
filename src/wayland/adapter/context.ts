import type { EventEmitter } from 'eventemitter3';
import type { Backend } from '../../backend/backend.js';
import type { Point } from '../../core/geometry.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { CallbackGuard } from './callback-guard.js';
import type { AdapterEvents } from './events.js';
import type { ActiveGrab, Grabs } from './grabs.js';
import { InputSerials } from './input-serials.js';
import { isAlive } from './resources.js';
import type { GrabbedEvent, InputKind, GrabMovement, Scene, WaylandSeat } from './scene.js';

/** The state that all seats of one adapter share. */
export interface SharedState {
  readonly input: Backend;
  readonly scene: Scene;
  readonly display: ProtocolDisplay;
  readonly grabs: Grabs;
  readonly guard: CallbackGuard;
  /** The adapter. Its listeners are guarded. */
  readonly events: EventEmitter<AdapterEvents>;
  /** The seat that each resource belongs to. */
  readonly seatByResource: WeakMap<ProtocolObject, WaylandSeat>;
}

/** A surface that has input focus. Both points are in layout coordinates. */
export interface Focus {
  readonly surface: ProtocolObject;
  readonly origin: Readonly<Point>;
  /** The last point at which `Scene.surfaceAt` returned this surface. */
  readonly lastHit: Readonly<Point>;
}

/** An event that the compositor may take before it is sent to a client. */
interface OfferedEvent {
  readonly kind: InputKind;
  readonly event: GrabbedEvent;
  /** Returns the surface that would receive the event if there were no grab. */
  readonly destination: () => ProtocolObject | null | undefined;
  /** Calls the scene's hook for the event, and returns whether the hook takes it. */
  readonly hook: () => boolean | void;
  readonly movement?: GrabMovement | null;
}

export const toSurfaceLocal = ({ origin }: Focus, { x, y }: Readonly<Point>): Point => ({
  x: x - origin.x,
  y: y - origin.y,
});

export const isSamePoint = (a: Readonly<Point>, b: Readonly<Point>): boolean => a.x === b.x && a.y === b.y;

export function movementBetween(from: Readonly<Point>, to: Readonly<Point>): GrabMovement | null {
  return isSamePoint(from, to) ? null : { x: to.x, y: to.y, dx: to.x - from.x, dy: to.y - from.y };
}

/** Gives the parts of a seat (pointer, keyboard, touch and so on) access to the scene and the grabs. */
export class SeatContext {
  readonly input: Backend;
  readonly scene: Scene;
  readonly guard: CallbackGuard;
  readonly events: EventEmitter<AdapterEvents>;
  readonly inputSerials = new InputSerials();
  readonly #shared: SharedState;

  constructor(
    readonly seat: WaylandSeat,
    shared: SharedState,
  ) {
    this.#shared = shared;
    this.input = shared.input;
    this.scene = shared.scene;
    this.guard = shared.guard;
    this.events = shared.events;
  }

  /** The timestamp in µs for a message that was not caused by an input event. */
  get now(): number {
    return this.input.manager.now;
  }

  nextSerial(): number {
    return this.#shared.display.nextSerial();
  }

  /** Returns a serial for input to a surface's client, which `WaylandSeat.isRecentInput` then accepts. */
  nextInputSerial(surface: ProtocolObject | null | undefined): number {
    const serial = this.nextSerial();
    if (surface) this.inputSerials.add(serial, surface.client, this.now);
    return serial;
  }

  /** Records that a resource belongs to this seat. */
  registerResource(object: ProtocolObject): void {
    this.#shared.seatByResource.set(object, this.seat);
  }

  focusAt({ x, y }: Readonly<Point>): Focus | null {
    const hit = this.guard.ask(() => this.scene.surfaceAt(x, y, this.seat), null);
    if (!hit || !isAlive(hit.surface)) return null;
    return { surface: hit.surface, origin: { x: x - hit.x, y: y - hit.y }, lastHit: { x, y } };
  }

  /**
   * Updates the origin of a surface that keeps the focus, as during an implicit grab, because it may have
   * moved. Returns null if the surface is destroyed or hidden.
   */
  updateOrigin(focus: Focus, position: Readonly<Point>): Focus | null {
    if (!isAlive(focus.surface)) return null;
    if (this.scene.originOf) {
      const origin = this.guard.ask(() => this.scene.originOf!(focus.surface), focus.origin);
      return origin && { ...focus, origin: { x: origin.x, y: origin.y } };
    }
    for (const point of [position, focus.lastHit]) {
      const found = this.focusAt(point);
      if (found?.surface === focus.surface) return found;
    }
    return focus;
  }

  blockingGrab(kind: InputKind, destination: OfferedEvent['destination']): ActiveGrab | undefined {
    return this.#shared.grabs.findBlocking(this.seat, kind, destination);
  }

  /** Returns whether the grabs let a surface have the focus for this kind of input. */
  allows(kind: InputKind, surface: ProtocolObject | null | undefined): boolean {
    return !this.blockingGrab(kind, () => surface)?.takesFocus(kind);
  }

  /**
   * Passes an event to the grab that blocks it, or to the scene's hook if no grab does. Returns whether the
   * compositor has taken the event.
   */
  offerToCompositor({ kind, event, destination, hook, movement }: OfferedEvent): boolean {
    const grab = this.blockingGrab(kind, destination);
    if (!grab) {
      const isTaken = this.callHook(hook);
      // The hook may have started a grab.
      return isTaken || this.blockingGrab(kind, destination) !== undefined;
    }
    if (movement) this.guard.call(() => grab.options.onMove?.(movement, this.seat));
    if (grab.active) this.guard.call(() => grab.options.onEvent?.(event, this.seat));
    return true;
  }

  /**
   * Calls a hook, and returns whether it took the event. A hook that throws counts as having taken it: the
   * backend reports the error, and the seat's state stays consistent.
   */
  callHook(hook: () => boolean | void): boolean {
    return Boolean(this.guard.ask(hook, true));
  }
}
