import type { ProtocolObject } from '../protocol.js';
import type { Grab, GrabEnd, GrabOptions, InputKind, WaylandSeat } from './scene.js';

const KINDS: readonly InputKind[] = ['pointer', 'touch', 'tool', 'keyboard'];

/** What `Grabs` needs from a seat. */
export interface GrabbableSeat extends WaylandSeat {
  hasAnyDown(kind: InputKind): boolean;
  /** Ends the implicit grabs on the kinds of input that a new grab takes. */
  handleGrabStart(grab: ActiveGrab): void;
  refocus(): void;
}

/** A grab that the compositor has started with `WaylandSeat.grab` or `WaylandAdapter.grab`. */
export class ActiveGrab implements Grab {
  active = true;

  /** @param seat Null for a grab on all seats, including those that are added later. */
  constructor(
    readonly seat: WaylandSeat | null,
    readonly kinds: readonly InputKind[],
    readonly options: GrabOptions,
    readonly end: () => void,
  ) {}

  appliesTo(seat: WaylandSeat): boolean {
    return this.seat === null || this.seat === seat;
  }

  /** Whether the grab keeps input from a surface. It also takes input that is not over any surface. */
  blocks(surface: ProtocolObject | null | undefined): boolean {
    return !surface || !this.options.allows?.(surface);
  }
}

/**
 * The compositor's grabs on all seats. A surface gets input only if every grab allows it, so a later grab
 * cannot bypass a screen lock.
 */
export class Grabs {
  /** Oldest first. */
  #grabs: readonly ActiveGrab[] = [];
  readonly #seats: () => GrabbableSeat[];

  constructor(seats: () => GrabbableSeat[]) {
    this.#seats = seats;
  }

  start(seat: WaylandSeat | null, kinds: readonly InputKind[], options: GrabOptions): Grab {
    if (!Array.isArray(kinds) || kinds.length === 0 || !kinds.every((kind) => KINDS.includes(kind))) {
      throw new TypeError(`a grab takes a list of one or more of ${KINDS.join(', ')}`);
    }
    const grab: ActiveGrab = new ActiveGrab(seat, [...kinds], options, () => this.#finish(grab, 'ended'));
    const interrupted = this.#grabs.filter(
      (older) =>
        older.options.untilReleased &&
        (seat === null || older.appliesTo(seat)) &&
        older.kinds.some((kind) => kinds.includes(kind)),
    );
    this.#grabs = [...this.#grabs, grab];
    for (const grabbed of this.#seatsOf(grab)) {
      grabbed.handleGrabStart(grab);
      grabbed.refocus();
    }
    for (const older of interrupted) this.#finish(older, 'interrupted');
    return grab;
  }

  /** Returns the newest grab that keeps this kind of input from its destination surface. */
  findBlocking(
    seat: WaylandSeat,
    kind: InputKind,
    destination: () => ProtocolObject | null | undefined,
  ): ActiveGrab | undefined {
    return this.#grabs.findLast(
      (grab) => grab.appliesTo(seat) && grab.kinds.includes(kind) && grab.blocks(destination()),
    );
  }

  /** Ends each `untilReleased` grab whose kinds of input have nothing down any more. */
  endReleased(): void {
    for (const grab of this.#grabs.filter(({ options }) => options.untilReleased)) {
      const isHeld = this.#seatsOf(grab).some((seat) => grab.kinds.some((kind) => seat.hasAnyDown(kind)));
      if (!isHeld) this.#finish(grab, 'released');
    }
  }

  #finish(grab: ActiveGrab, reason: GrabEnd): void {
    if (!grab.active) return;
    grab.active = false;
    this.#grabs = this.#grabs.filter((other) => other !== grab);
    try {
      grab.options.onEnd?.(reason);
    } finally {
      for (const seat of this.#seatsOf(grab)) seat.refocus();
    }
  }

  #seatsOf(grab: ActiveGrab): GrabbableSeat[] {
    return this.#seats().filter((seat) => grab.appliesTo(seat));
  }
}
