import type { ProtocolObject } from '../protocol.js';
import type { Grab, GrabEnd, GrabOptions, InputKind, WaylandSeat } from './scene.js';

const KINDS: readonly InputKind[] = ['pointer', 'touch', 'tool', 'keyboard'];

/** What grabs need of a seat. */
export interface GrabbableSeat extends WaylandSeat {
  holds(kind: InputKind): boolean;
  /** Ends the implicit grabs of the kinds that a new grab takes. */
  yieldTo(grab: ActiveGrab): void;
  refocus(): void;
}

export class ActiveGrab implements Grab {
  active = true;

  /** @param seat Null for all seats, those to come included. */
  constructor(
    readonly seat: WaylandSeat | null,
    readonly kinds: readonly InputKind[],
    readonly options: GrabOptions,
    readonly end: () => void,
  ) {}

  isOn(seat: WaylandSeat): boolean {
    return this.seat === null || this.seat === seat;
  }

  /** Input that is over no surface is the grab's too. */
  refuses(surface: ProtocolObject | null | undefined): boolean {
    return !surface || !this.options.allows?.(surface);
  }
}

/** The grabs of all seats. A surface gets input only if every grab allows it, so none can undo a lock. */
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
        (seat === null || older.isOn(seat)) &&
        older.kinds.some((kind) => kinds.includes(kind)),
    );
    this.#grabs = [...this.#grabs, grab];
    for (const grabbed of this.#seatsOf(grab)) {
      grabbed.yieldTo(grab);
      grabbed.refocus();
    }
    for (const older of interrupted) this.#finish(older, 'interrupted');
    return grab;
  }

  /** The newest grab that keeps some input from the surface that it would go to. */
  against(
    seat: WaylandSeat,
    kind: InputKind,
    destination: () => ProtocolObject | null | undefined,
  ): ActiveGrab | undefined {
    return this.#grabs.findLast(
      (grab) => grab.isOn(seat) && grab.kinds.includes(kind) && grab.refuses(destination()),
    );
  }

  /** Ends the grabs that have waited for everything to be released. */
  endReleased(): void {
    for (const grab of this.#grabs.filter(({ options }) => options.untilReleased)) {
      const isHeld = this.#seatsOf(grab).some((seat) => grab.kinds.some((kind) => seat.holds(kind)));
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
    return this.#seats().filter((seat) => grab.isOn(seat));
  }
}
