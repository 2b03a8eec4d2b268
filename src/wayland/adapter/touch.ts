import type { Point } from '../../core/geometry.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { isSamePoint, toSurfaceLocal, movementBetween, type Focus, type SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, ResourceSet } from './resources.js';
import type { AnyTouchEvent, HeldPress, SeatTouch } from './scene.js';

/** A touch that is being sent to a client. */
interface ClientTouch {
  focus: Focus;
  /** The position that was last sent, in surface coordinates. */
  sentPosition: Point;
  readonly serial: number;
  readonly receivers: readonly ProtocolObject[];
}

interface Finger {
  readonly id: number;
  position: Point;
  clientTouch: ClientTouch | null;
}

/** Implements wl_touch. Each touch stays with the surface on which it began. */
export class TouchAdapter {
  readonly touches = new ResourceSet();
  /** Oldest first. */
  readonly #fingers = new Map<number, Finger>();
  readonly #awaitingFrame = new Set<ProtocolObject>();
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get points(): SeatTouch[] {
    return [...this.#fingers.values()].map(({ id, position, clientTouch }) => ({
      id,
      ...position,
      surface: ifAlive(clientTouch?.focus.surface),
    }));
  }

  findPress(serial: number): HeldPress | null {
    const clientTouch = this.#clientTouches().find((candidate) => candidate.serial === serial);
    return clientTouch ? { kind: 'touch', surface: clientTouch.focus.surface } : null;
  }

  handle(event: AnyTouchEvent): void {
    const context = this.#context;
    const { seatSlot: id, time } = event;
    if (event.type === 'touch-down') {
      this.#fingers.set(id, { id, position: context.seat.cursor.locate(event), clientTouch: null });
    }
    const finger = this.#fingers.get(id);
    if (!finger) return;
    const from = finger.position;
    if (event.type === 'touch-motion') finger.position = context.seat.cursor.locate(event);
    const [oldest] = this.#fingers.values();
    const isTaken = context.offerToCompositor({
      kind: 'touch',
      event,
      movement: finger === oldest ? movementBetween(from, finger.position) : null,
      destination: () =>
        (event.type === 'touch-down' ? context.focusAt(from) : finger.clientTouch?.focus)?.surface,
      hook: () => context.scene.takeTouch?.(event, context.seat),
    });

    if (isTaken || event.type === 'touch-cancel') this.#cancel(finger.clientTouch);
    else if (event.type === 'touch-down') this.#sendDown(finger, time);
    else if (event.type === 'touch-motion') this.#sendMotion(finger, time);
    else this.#sendUp(finger, time);
    if (event.type === 'touch-up' || event.type === 'touch-cancel') this.#fingers.delete(id);
  }

  /** Sends motion for surfaces that have moved under a finger. */
  refocus(time: number): void {
    for (const finger of this.#fingers.values()) this.#sendMotion(finger, time);
    this.closeFrame();
  }

  handleGrabStart(grab: ActiveGrab): void {
    if (!grab.kinds.includes('touch')) return;
    for (const finger of this.#fingers.values()) {
      if (grab.blocks(finger.clientTouch?.focus.surface)) this.#cancel(finger.clientTouch);
    }
  }

  cancelAll(): void {
    for (const finger of this.#fingers.values()) this.#cancel(finger.clientTouch);
  }

  closeFrame(): void {
    for (const touch of this.#awaitingFrame) touch.send('frame');
    this.#awaitingFrame.clear();
  }

  #clientTouches(): ClientTouch[] {
    return [...this.#fingers.values()].flatMap(({ clientTouch }) => clientTouch ?? []);
  }

  #sendDown(finger: Finger, time: number): void {
    const focus = this.#context.focusAt(finger.position);
    if (!focus) return;
    const sentPosition = toSurfaceLocal(focus, finger.position);
    const serial = this.#context.nextInputSerial(focus.surface);
    finger.clientTouch = { focus, sentPosition, serial, receivers: this.touches.forClientOf(focus.surface) };
    this.#send(
      finger.clientTouch,
      'down',
      serial,
      toMilliseconds(time),
      focus.surface,
      finger.id,
      sentPosition.x,
      sentPosition.y,
    );
  }

  #sendUp({ id, clientTouch }: Finger, time: number): void {
    const serial = this.#context.nextInputSerial(clientTouch?.focus.surface);
    this.#send(clientTouch, 'up', serial, toMilliseconds(time), id);
  }

  #sendMotion({ id, position, clientTouch }: Finger, time: number): void {
    // If the client has destroyed the surface, send no motion, but keep the touch so that it gets its `up`.
    if (!clientTouch || !ifAlive(clientTouch.focus.surface)) return;
    const focus = this.#context.updateOrigin(clientTouch.focus, position);
    if (!focus) return this.#cancel(clientTouch);
    const local = toSurfaceLocal(focus, position);
    clientTouch.focus = focus;
    if (isSamePoint(local, clientTouch.sentPosition)) return;
    clientTouch.sentPosition = local;
    this.#send(clientTouch, 'motion', toMilliseconds(time), id, local.x, local.y);
  }

  /** The protocol cannot cancel a single touch, so this cancels all touches of the client. */
  #cancel(clientTouch: ClientTouch | null): void {
    if (!clientTouch) return;
    const { surface } = clientTouch.focus;
    for (const finger of this.#fingers.values()) {
      if (finger.clientTouch?.focus.surface.client === surface.client) finger.clientTouch = null;
    }
    this.closeFrame();
    for (const touch of this.touches.forClientOf(surface)) touch.send('cancel');
  }

  #send(clientTouch: ClientTouch | null, message: string, ...args: unknown[]): void {
    for (const touch of clientTouch?.receivers ?? []) {
      // As in libinput, a touch event is not always followed by a frame event, but clients wait for one.
      if (this.#awaitingFrame.size === 0) queueMicrotask(() => this.closeFrame());
      touch.send(message, ...args);
      this.#awaitingFrame.add(touch);
    }
  }
}
