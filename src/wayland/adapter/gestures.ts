import type { Device } from '../../device/device.js';
import type { EventOf, EventType } from '../../device/events.js';
import { toMilliseconds, type ProtocolDisplay, type ProtocolObject } from '../protocol.js';
import { Objects } from './scene.js';

export type GestureKind = 'swipe' | 'pinch' | 'hold';
export type AnyGestureEvent = EventOf<Extract<EventType, `gesture-${string}`>>;

/** Pointer gestures. A seat has one at a time, and it stays with the objects that saw it begin. */
export class GestureAdapter {
  readonly objects: Readonly<Record<GestureKind, Objects>> = {
    swipe: new Objects(),
    pinch: new Objects(),
    hold: new Objects(),
  };
  private running: { device: Device; receivers: ProtocolObject[] } | null = null;

  constructor(private readonly display: ProtocolDisplay) {}

  handle(event: AnyGestureEvent, surface: ProtocolObject | undefined): void {
    const [, kind, phase] = event.type.split('-');
    if (phase === 'begin') {
      this.running ??= { device: event.device, receivers: this.objects[kind as GestureKind].for(surface) };
    }
    if (this.running?.device !== event.device) return;
    const time = toMilliseconds(event.time);
    const args =
      'angleDelta' in event
        ? [time, event.dx, event.dy, event.scale, event.angleDelta]
        : 'dx' in event
          ? [time, event.dx, event.dy]
          : 'cancelled' in event
            ? [this.display.nextSerial(), time, Number(event.cancelled)]
            : [this.display.nextSerial(), time, surface, event.fingers];
    for (const receiver of this.running.receivers) receiver.send(phase, ...args);
    if (phase === 'end') this.running = null;
  }
}
