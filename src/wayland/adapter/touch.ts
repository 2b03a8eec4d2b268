import type { EventOf, EventType } from '../../device/events.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { focusAt, localTo, Objects, type Focus, type SeatContext } from './scene.js';

export type AnyTouchEvent = EventOf<Extract<EventType, `touch-${string}`>>;

/** wl_touch. Each touch stays with the surface that it landed on. */
export class TouchAdapter {
  readonly touches = new Objects();
  private readonly points = new Map<number, Focus & { readonly receivers: ProtocolObject[] }>();
  private readonly awaitingFrame = new Set<ProtocolObject>();

  constructor(private readonly context: SeatContext) {}

  handle(event: AnyTouchEvent): void {
    if (event.type === 'touch-frame') return this.closeFrame();
    const { context, points } = this;
    const { seatSlot: id } = event;
    const time = toMilliseconds(event.time);
    const position = 'x' in event ? context.seat.cursor.locate(event) : { x: 0, y: 0 };
    const landed = event.type === 'touch-down' ? focusAt(context, position) : null;
    if (landed) points.set(id, { ...landed, receivers: this.touches.for(landed.surface) });
    const point = points.get(id);
    if (!point) return;
    if (event.type === 'touch-cancel') return this.cancel(point.surface.client, point.receivers);

    if (event.type === 'touch-up') points.delete(id);
    const args =
      event.type === 'touch-down'
        ? [context.display.nextSerial(), time, point.surface, id, ...localTo(point, position)]
        : event.type === 'touch-up'
          ? [context.display.nextSerial(), time, id]
          : [time, id, ...localTo(point, position)];
    // As libinput does, a device sometimes leaves a frame open; clients would wait for it.
    if (this.awaitingFrame.size === 0) queueMicrotask(() => this.closeFrame());
    for (const touch of point.receivers) {
      touch.send(event.type.slice('touch-'.length), ...args);
      this.awaitingFrame.add(touch);
    }
  }

  /** The protocol can only cancel all touches of a client. */
  private cancel(client: object, receivers: readonly ProtocolObject[]): void {
    for (const [id, { surface }] of this.points) if (surface.client === client) this.points.delete(id);
    this.closeFrame();
    for (const touch of receivers) touch.send('cancel');
  }

  private closeFrame(): void {
    for (const touch of this.awaitingFrame) touch.send('frame');
    this.awaitingFrame.clear();
  }
}
