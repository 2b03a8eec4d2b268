import { intersection, nearestIn } from '../../compositor/outputs.js';
import { contains, type Point, type Rectangle } from '../../core/geometry.js';
import type { Handlers, ProtocolObject } from '../protocol.js';
import { rectanglesOf } from '../region.js';
import type { Focus, SeatContext } from './context.js';
import { isAlive } from './resources.js';
import type { PointerConstraint } from './scene.js';

const ALREADY_CONSTRAINED = 1;
const PERSISTENT = 2;
const EVENTS = {
  lock: { begin: 'locked', end: 'unlocked' },
  confine: { begin: 'confined', end: 'unconfined' },
} as const;

export type ConstraintKind = keyof typeof EVENTS;

/** The double-buffered state of a constraint, in its surface's coordinates. */
interface ConstraintState {
  /** Null for the whole surface. */
  readonly region: readonly Rectangle[] | null;
  /** Where the client wants the cursor to be when a lock ends. */
  readonly hint: Point | null;
}

export interface ConstraintRequest {
  readonly kind: ConstraintKind;
  readonly manager: ProtocolObject;
  readonly object: ProtocolObject;
  readonly surface: ProtocolObject;
  readonly region: ProtocolObject | null;
  readonly lifetime: number;
}

interface Constraint extends ConstraintRequest {
  /** What the compositor is told. */
  readonly summary: PointerConstraint;
  current: ConstraintState;
  /** Takes effect with the surface's next commit. */
  pending: ConstraintState;
}

/**
 * Implements pointer locks and confinements (zwp_pointer_constraints_v1). A constraint becomes active when
 * the pointer is in its region. It ends when another client gets the keyboard focus, so that the user can
 * always escape it.
 */
export class Constraints {
  readonly #bySurface = new WeakMap<ProtocolObject, Constraint>();
  #active: { readonly constraint: Constraint; readonly focus: Focus } | null = null;
  readonly #context: SeatContext;
  readonly #requestUpdate: () => void;

  /** @param requestUpdate Called when a constraint has changed. It must result in a call to `update`. */
  constructor(context: SeatContext, requestUpdate: () => void) {
    this.#context = context;
    this.#requestUpdate = requestUpdate;
    context.seat.cursor.isLockedByClient = () => this.active?.kind === 'lock';
  }

  get active(): PointerConstraint | null {
    const constraint = this.#active?.constraint;
    return constraint && isAlive(constraint.surface) ? constraint.summary : null;
  }

  get activeKind(): ConstraintKind | undefined {
    return this.#active?.constraint.kind;
  }

  add(request: ConstraintRequest): void {
    const { kind, manager, object, surface, region } = request;
    if (this.#bySurface.has(surface)) {
      return manager.postError?.(ALREADY_CONSTRAINED, 'the surface already has a pointer constraint');
    }
    const current = { region: rectanglesOf(region), hint: null };
    const constraint: Constraint = { ...request, summary: { kind, surface }, current, pending: current };
    this.#bySurface.set(surface, constraint);
    const { set_region, set_cursor_position_hint }: Handlers<'zwp_locked_pointer_v1'> = {
      set_region: (newRegion) => {
        constraint.pending = { ...constraint.pending, region: rectanglesOf(newRegion) };
      },
      set_cursor_position_hint: (x, y) => {
        constraint.pending = { ...constraint.pending, hint: { x, y } };
      },
    };
    object.handle(kind === 'lock' ? { set_region, set_cursor_position_hint } : { set_region });
    object.onDestroy(() => this.#context.guard.run(() => this.#remove(constraint)));
    this.#requestUpdate();
  }

  commit(surface: ProtocolObject): void {
    const constraint = this.#bySurface.get(surface);
    if (!constraint) return;
    constraint.current = constraint.pending;
    this.#requestUpdate();
  }

  /** Activates or ends constraints to match the pointer focus. It may move the cursor into a new region. */
  update(focus: Focus | null): void {
    const { cursor } = this.#context.seat;
    const constraint = focus && this.#bySurface.get(focus.surface);
    if (!constraint || !this.#hasKeyboardFocus(constraint)) return this.#end();
    const area = this.#areaOf(constraint, focus);
    const isInside = area.some((part) => contains(part, cursor.x, cursor.y));
    const wasActive = constraint === this.#active?.constraint;
    const warpsInside = wasActive && constraint.kind === 'confine' && area.length > 0;
    if (!isInside && !warpsInside) return this.#end();

    if (!wasActive) {
      this.#end();
      constraint.object.send(EVENTS[constraint.kind].begin);
    }
    this.#active = { constraint, focus };
    cursor.constraint = (requested) => {
      if (!isAlive(constraint.surface)) return requested;
      return constraint.kind === 'lock' ? cursor : nearestIn(area, requested.x, requested.y);
    };
    if (!isInside) this.#warpInto(area, cursor);
  }

  #end(): void {
    if (!this.#active) return;
    const { object, kind, lifetime, surface } = this.#active.constraint;
    this.#clearActive();
    object.send(EVENTS[kind].end);
    if (lifetime !== PERSISTENT) this.#bySurface.delete(surface);
  }

  #remove(constraint: Constraint): void {
    const { surface, current } = constraint;
    if (this.#bySurface.get(surface) === constraint) this.#bySurface.delete(surface);
    if (this.#active?.constraint !== constraint) return;
    const { focus } = this.#active;
    this.#clearActive();
    if (current.hint && isAlive(surface)) {
      const wholeSurface = this.#toLayout(this.#inputRegionOf(surface), focus);
      this.#warpInto(wholeSurface, {
        x: focus.origin.x + current.hint.x,
        y: focus.origin.y + current.hint.y,
      });
    }
    this.#requestUpdate();
  }

  #clearActive(): void {
    this.#active = null;
    this.#context.seat.cursor.constraint = null;
  }

  /** Also true if no surface has the keyboard focus, as on a kiosk, so that constraints work there too. */
  #hasKeyboardFocus({ surface }: Constraint): boolean {
    const { client } = this.#context.seat.keyboardFocus ?? surface;
    return client === surface.client && this.#context.allows('keyboard', surface);
  }

  #areaOf({ surface, current: { region } }: Constraint, focus: Focus): Rectangle[] {
    const input = this.#inputRegionOf(surface);
    const common = region?.flatMap((part) => input.flatMap((other) => intersection(part, other)));
    return this.#toLayout(common ?? input, focus);
  }

  #inputRegionOf(surface: ProtocolObject): readonly Rectangle[] {
    return this.#context.guard.ask(() => this.#context.scene.inputRegion!(surface), []);
  }

  #toLayout(area: readonly Rectangle[], { origin }: Focus): Rectangle[] {
    return area.map((part) => ({ ...part, x: part.x + origin.x, y: part.y + origin.y }));
  }

  #warpInto(area: readonly Rectangle[], near: Readonly<Point>): void {
    if (area.length === 0) return;
    const { x, y } = nearestIn(area, near.x, near.y);
    this.#context.seat.cursor.warp(x, y);
  }
}
