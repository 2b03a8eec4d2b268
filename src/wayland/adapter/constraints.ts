import { intersection, nearestIn } from '../../compositor/outputs.js';
import { contains, type Point, type Rectangle } from '../../core/geometry.js';
import type { ProtocolObject } from '../protocol.js';
import { rectanglesOf } from '../region.js';
import type { Focus, SeatContext } from './context.js';
import { isAlive } from './objects.js';

const ALREADY_CONSTRAINED = 1;
const PERSISTENT = 2;
const EVENTS = {
  lock: { begin: 'locked', end: 'unlocked' },
  confine: { begin: 'confined', end: 'unconfined' },
} as const;

export type ConstraintKind = keyof typeof EVENTS;

/** What a client can change about a constraint, in its surface's coordinates. */
interface Shape {
  /** Null for the whole surface. */
  readonly region: readonly Rectangle[] | null;
  /** Where the cursor is to be after a lock. */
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
  shape: Shape;
  /** Takes effect with the surface's next commit. */
  pending: Shape;
}

/**
 * Pointer locks and confinements. One begins when the pointer is in its region, and ends when another client
 * gets the keyboard, so that the user can always get out.
 */
export class Constraints {
  readonly #bySurface = new WeakMap<ProtocolObject, Constraint>();
  #active: { readonly constraint: Constraint; readonly focus: Focus } | null = null;
  readonly #context: SeatContext;
  readonly #changed: () => void;

  /** @param changed Has `update` called again. */
  constructor(context: SeatContext, changed: () => void) {
    this.#context = context;
    this.#changed = changed;
  }

  get activeKind(): ConstraintKind | undefined {
    return this.#active?.constraint.kind;
  }

  add(request: ConstraintRequest): void {
    const { manager, object, surface, region } = request;
    if (this.#bySurface.has(surface)) {
      return manager.postError?.(ALREADY_CONSTRAINED, 'the surface has a pointer constraint already');
    }
    const shape = { region: rectanglesOf(region), hint: null };
    const constraint: Constraint = { ...request, shape, pending: shape };
    this.#bySurface.set(surface, constraint);
    object.handle({
      set_region: (newRegion: ProtocolObject | null) => {
        constraint.pending = { ...constraint.pending, region: rectanglesOf(newRegion) };
      },
      set_cursor_position_hint: (x: number, y: number) => {
        constraint.pending = { ...constraint.pending, hint: { x, y } };
      },
    });
    object.onDestroy(() => this.#remove(constraint));
    this.#changed();
  }

  commit(surface: ProtocolObject): void {
    const constraint = this.#bySurface.get(surface);
    if (!constraint) return;
    constraint.shape = constraint.pending;
    this.#changed();
  }

  /** Begins and ends constraints for the pointer's focus. It may move the cursor into a new region. */
  update(focus: Focus | null): void {
    const { cursor } = this.#context.seat;
    const constraint = focus && this.#bySurface.get(focus.surface);
    if (!constraint || !this.#hasKeyboard(constraint)) return this.#end();
    const area = this.#areaOf(constraint, focus);
    const isInside = area.some((part) => contains(part, cursor.x, cursor.y));
    const wasActive = constraint === this.#active?.constraint;
    const pullsIn = wasActive && constraint.kind === 'confine' && area.length > 0;
    if (!isInside && !pullsIn) return this.#end();

    if (!wasActive) {
      this.#end();
      constraint.object.send(EVENTS[constraint.kind].begin);
    }
    this.#active = { constraint, focus };
    cursor.constraint = (wanted) => {
      if (!isAlive(constraint.surface)) return wanted;
      return constraint.kind === 'lock' ? cursor : nearestIn(area, wanted.x, wanted.y);
    };
    if (!isInside) this.#warpInto(area, cursor);
  }

  #end(): void {
    if (!this.#active) return;
    const { object, kind, lifetime, surface } = this.#active.constraint;
    this.#free();
    object.send(EVENTS[kind].end);
    if (lifetime !== PERSISTENT) this.#bySurface.delete(surface);
  }

  #remove(constraint: Constraint): void {
    const { surface, shape } = constraint;
    if (this.#bySurface.get(surface) === constraint) this.#bySurface.delete(surface);
    if (this.#active?.constraint !== constraint) return;
    const { focus } = this.#active;
    this.#free();
    if (shape.hint && isAlive(surface)) {
      const wholeSurface = this.#inLayout(this.#context.scene.inputRegion!(surface), focus);
      this.#warpInto(wholeSurface, { x: focus.origin.x + shape.hint.x, y: focus.origin.y + shape.hint.y });
    }
    this.#changed();
  }

  #free(): void {
    this.#active = null;
    this.#context.seat.cursor.constraint = null;
  }

  /** A seat on which nobody has the keyboard, as a kiosk's may be, stands in no constraint's way. */
  #hasKeyboard({ surface }: Constraint): boolean {
    const { client } = this.#context.seat.keyboardFocus ?? surface;
    return client === surface.client && this.#context.allows('keyboard', surface);
  }

  #areaOf({ surface, shape: { region } }: Constraint, focus: Focus): Rectangle[] {
    const input = this.#context.scene.inputRegion!(surface);
    const common = region?.flatMap((part) => input.flatMap((other) => intersection(part, other)));
    return this.#inLayout(common ?? input, focus);
  }

  #inLayout(area: readonly Rectangle[], { origin }: Focus): Rectangle[] {
    return area.map((part) => ({ ...part, x: part.x + origin.x, y: part.y + origin.y }));
  }

  #warpInto(area: readonly Rectangle[], near: Readonly<Point>): void {
    if (area.length === 0) return;
    const { x, y } = nearestIn(area, near.x, near.y);
    this.#context.seat.cursor.warp(x, y);
  }
}
