import type { InputEvent } from '../../device/events.js';
import { DeviceHandle } from '../../seat/device-handle.js';
import type { ProtocolObject } from '../protocol.js';
import type { CallbackGuard } from './callback-guard.js';
import type { Grab, GrabEnd, GrabOptions, InputKind, WaylandSeat } from './scene.js';

const KINDS: readonly InputKind[] = ['pointer', 'touch', 'tool', 'keyboard'];

/** What `Grabs` needs from a seat. */
export interface GrabbableSeat extends WaylandSeat {
  /** Returns a value that identifies each button, finger, tool or key that is down, oldest first. */
  pressesOf(kind: InputKind): readonly unknown[];
  /** Ends the implicit grabs on the kinds of input that a new grab takes. */
  handleGrabStart(grab: ActiveGrab): void;
  handleGrabEnd(grab: ActiveGrab): void;
  refocus(): void;
}

/** Whether a release in this event is not the user's: the touch is cancelled, or the device has stopped. */
function isInterruption({ type, device }: InputEvent): boolean {
  const { removed, suspended } = DeviceHandle.controlOf(device.companionOf ?? device);
  return type === 'touch-cancel' || device.removed || removed || suspended;
}

/** The oldest press of one kind on one seat when a grab began. It is the one that drags. */
interface LeadingPress {
  readonly seat: GrabbableSeat;
  readonly kind: InputKind;
  readonly press: unknown;
}

/** A grab that the compositor has started with `WaylandSeat.grab` or `WaylandAdapter.grab`. */
export class ActiveGrab implements Grab {
  active = true;
  /** Those that are still down. */
  leadingPresses: readonly LeadingPress[] = [];
  readonly #guard: CallbackGuard;

  /** @param seat Null for a grab on all seats, including those that are added later. */
  constructor(
    readonly seat: WaylandSeat | null,
    readonly kinds: readonly InputKind[],
    readonly options: GrabOptions,
    readonly end: () => void,
    guard: CallbackGuard,
  ) {
    this.#guard = guard;
  }

  appliesTo(seat: WaylandSeat): boolean {
    return this.seat === null || this.seat === seat;
  }

  /** Whether the grab also takes away the focus for this kind of input. */
  takesFocus(kind: InputKind): boolean {
    return kind !== 'keyboard' || !this.options.keepKeyboardFocus;
  }

  /** Whether the grab keeps input from a surface. It also takes input that is not over any surface. */
  blocks(surface: ProtocolObject | null | undefined): boolean {
    return !surface || !this.#guard.ask(() => this.options.allows?.(surface), false);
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
  readonly #guard: CallbackGuard;

  constructor(seats: () => GrabbableSeat[], guard: CallbackGuard) {
    this.#seats = seats;
    this.#guard = guard;
  }

  start(seat: WaylandSeat | null, kinds: readonly InputKind[], options: GrabOptions): Grab {
    if (!Array.isArray(kinds) || kinds.length === 0 || !kinds.every((kind) => KINDS.includes(kind))) {
      throw new TypeError(`a grab takes a list of one or more of ${KINDS.join(', ')}`);
    }
    const end = (): void => this.#guard.run(() => this.#finish(grab, 'ended'));
    const grab = new ActiveGrab(seat, [...kinds], options, end, this.#guard);
    // This must not throw a callback's error, because the caller could then never end the grab.
    this.#guard.call(() => this.#guard.run(() => this.#activate(grab)));
    return grab;
  }

  /**
   * Returns the newest grab that keeps this kind of input from its destination surface. Those that take the
   * focus come first, so that an input method does not get a screen lock's password.
   */
  findBlocking(
    seat: WaylandSeat,
    kind: InputKind,
    destination: () => ProtocolObject | null | undefined,
  ): ActiveGrab | undefined {
    const blocks = (grab: ActiveGrab): boolean =>
      grab.appliesTo(seat) && grab.kinds.includes(kind) && grab.blocks(destination());
    return (
      this.#grabs.findLast((grab) => grab.takesFocus(kind) && blocks(grab)) ??
      this.#grabs.findLast((grab) => !grab.takesFocus(kind) && blocks(grab))
    );
  }

  /**
   * Ends each `untilReleased` grab whose kinds of input have nothing down any more, or whose leading press
   * has been interrupted.
   * @param event The event that has just been handled, if there is one.
   */
  endReleased(event?: InputEvent): void {
    for (const grab of this.#untilReleased()) {
      const before = grab.leadingPresses;
      grab.leadingPresses = before.filter(({ seat, kind, press }) => seat.pressesOf(kind).includes(press));
      const isHeld = this.#oldestPresses(grab).length > 0;
      if (isHeld && grab.leadingPresses.length === before.length) continue;
      if (event && isInterruption(event)) this.#finish(grab, 'interrupted');
      else if (!isHeld) this.#finish(grab, 'released');
    }
  }

  /** Interrupts every `untilReleased` grab. Call it when no more releases will come. */
  interruptAll(): void {
    for (const grab of this.#untilReleased()) this.#finish(grab, 'interrupted');
  }

  #activate(grab: ActiveGrab): void {
    const { seat } = grab;
    const kinds = grab.kinds.filter((kind) => grab.takesFocus(kind));
    const interrupted = this.#untilReleased().filter(
      (older) => (seat === null || older.appliesTo(seat)) && older.kinds.some((kind) => kinds.includes(kind)),
    );
    grab.leadingPresses = this.#oldestPresses(grab);
    this.#grabs = [...this.#grabs, grab];
    for (const grabbed of this.#seatsOf(grab)) {
      grabbed.handleGrabStart(grab);
      grabbed.refocus();
    }
    for (const older of interrupted) this.#finish(older, 'interrupted');
  }

  #untilReleased(): ActiveGrab[] {
    return this.#grabs.filter(({ options }) => options.untilReleased);
  }

  #oldestPresses(grab: ActiveGrab): LeadingPress[] {
    return this.#seatsOf(grab)
      .flatMap((seat) => grab.kinds.map((kind) => ({ seat, kind, press: seat.pressesOf(kind).at(0) })))
      .filter(({ press }) => press !== undefined);
  }

  #finish(grab: ActiveGrab, reason: GrabEnd): void {
    if (!grab.active) return;
    grab.active = false;
    this.#grabs = this.#grabs.filter((other) => other !== grab);
    this.#guard.call(() => grab.options.onEnd?.(reason));
    for (const seat of this.#seatsOf(grab)) {
      seat.handleGrabEnd(grab);
      seat.refocus();
    }
  }

  #seatsOf(grab: ActiveGrab): GrabbableSeat[] {
    return this.#seats().filter((seat) => grab.appliesTo(seat));
  }
}
