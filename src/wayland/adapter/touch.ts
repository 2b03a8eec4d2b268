import type { Point } from '../../core/geometry.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { isSamePoint, localTo, movementBetween, type Focus, type SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, Objects } from './objects.js';
import type { AnyTouchEvent, HeldPress, SeatTouch } from './scene.js';

/** A touch as a client knows it. */
interface Delivery {
  focus: Focus;
  /** In the surface's coordinates. */
  told: Point;
  readonly serial: number;
  readonly receivers: readonly ProtocolObject[];
}

interface Finger {
  readonly id: number;
  position: Point;
  delivery: Delivery | null;
}

/** wl_touch. Each touch stays with the surface that it landed on. */
export class TouchAdapter {
  readonly touches = new Objects();
  /** Oldest first. */
  readonly #fingers = new Map<number, Finger>();
  readonly #awaitingFrame = new Set<ProtocolObject>();
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get points(): SeatTouch[] {
    return [...this.#fingers.values()].map(({ id, position, delivery }) => ({
      id,
      ...position,
      surface: ifAlive(delivery?.focus.surface),
    }));
  }

  findPress(serial: number): HeldPress | null {
    const delivery = this.#deliveries().find((candidate) => candidate.serial === serial);
    return delivery ? { kind: 'touch', surface: delivery.focus.surface } : null;
  }

  handle(event: AnyTouchEvent): void {
    const context = this.#context;
    const { seatSlot: id, time } = event;
    if (event.type === 'touch-down') {
      this.#fingers.set(id, { id, position: context.seat.cursor.locate(event), delivery: null });
    }
    const finger = this.#fingers.get(id);
    if (!finger) return;
    const from = finger.position;
    if (event.type === 'touch-motion') finger.position = context.seat.cursor.locate(event);
    const [oldest] = this.#fingers.values();
    const isTaken = context.offer({
      kind: 'touch',
      event,
      movement: finger === oldest ? movementBetween(from, finger.position) : null,
      destination: () =>
        (event.type === 'touch-down' ? context.focusAt(from) : finger.delivery?.focus)?.surface,
      hook: () => context.scene.takeTouch?.(event, context.seat),
    });

    if (isTaken || event.type === 'touch-cancel') this.#cancel(finger.delivery);
    else if (event.type === 'touch-down') this.#land(finger, time);
    else if (event.type === 'touch-motion') this.#move(finger, time);
    else this.#send(finger.delivery, 'up', context.nextSerial(), toMilliseconds(time), id);
    if (event.type === 'touch-up' || event.type === 'touch-cancel') this.#fingers.delete(id);
  }

  /** Tells clients of surfaces that have moved under a finger. */
  refocus(time: number): void {
    for (const finger of this.#fingers.values()) this.#move(finger, time);
    this.closeFrame();
  }

  yieldTo(grab: ActiveGrab): void {
    if (!grab.kinds.includes('touch')) return;
    for (const finger of this.#fingers.values()) {
      if (grab.refuses(finger.delivery?.focus.surface)) this.#cancel(finger.delivery);
    }
  }

  cancelAll(): void {
    for (const finger of this.#fingers.values()) this.#cancel(finger.delivery);
  }

  closeFrame(): void {
    for (const touch of this.#awaitingFrame) touch.send('frame');
    this.#awaitingFrame.clear();
  }

  #deliveries(): Delivery[] {
    return [...this.#fingers.values()].flatMap(({ delivery }) => delivery ?? []);
  }

  #land(finger: Finger, time: number): void {
    const focus = this.#context.focusAt(finger.position);
    if (!focus) return;
    const told = localTo(focus, finger.position);
    const serial = this.#context.nextSerial();
    finger.delivery = { focus, told, serial, receivers: this.touches.for(focus.surface) };
    this.#send(
      finger.delivery,
      'down',
      serial,
      toMilliseconds(time),
      focus.surface,
      finger.id,
      told.x,
      told.y,
    );
  }

  #move({ id, position, delivery }: Finger, time: number): void {
    // A client still awaits the `up` of a touch whose surface it has destroyed.
    if (!delivery || !ifAlive(delivery.focus.surface)) return;
    const focus = this.#context.follow(delivery.focus, position);
    if (!focus) return this.#cancel(delivery);
    const local = localTo(focus, position);
    delivery.focus = focus;
    if (isSamePoint(local, delivery.told)) return;
    delivery.told = local;
    this.#send(delivery, 'motion', toMilliseconds(time), id, local.x, local.y);
  }

  /** The protocol can only cancel all touches of a client. */
  #cancel(delivery: Delivery | null): void {
    if (!delivery) return;
    const { surface } = delivery.focus;
    for (const finger of this.#fingers.values()) {
      if (finger.delivery?.focus.surface.client === surface.client) finger.delivery = null;
    }
    this.closeFrame();
    for (const touch of this.touches.for(surface)) touch.send('cancel');
  }

  #send(delivery: Delivery | null, message: string, ...args: unknown[]): void {
    for (const touch of delivery?.receivers ?? []) {
      // As in libinput, a device sometimes leaves a frame open; clients would wait for it.
      if (this.#awaitingFrame.size === 0) queueMicrotask(() => this.closeFrame());
      touch.send(message, ...args);
      this.#awaitingFrame.add(touch);
    }
  }
}
