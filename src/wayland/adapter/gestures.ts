import type { Device } from '../../device/device.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { Objects } from './objects.js';
import type { PointerAdapter } from './pointer.js';
import type { AnyGestureEvent } from './scene.js';

export type GestureKind = 'swipe' | 'pinch' | 'hold';

interface Gesture {
  readonly device: Device;
  readonly surface: ProtocolObject | null;
  readonly receivers: readonly ProtocolObject[];
}

/** Pointer gestures. Clients get one at a time, and it stays with the objects that saw it begin. */
export class GestureAdapter {
  readonly objects: Readonly<Record<GestureKind, Objects>> = {
    swipe: new Objects(),
    pinch: new Objects(),
    hold: new Objects(),
  };
  #running: Gesture | null = null;
  readonly #context: SeatContext;
  readonly #pointer: PointerAdapter;

  constructor(context: SeatContext, pointer: PointerAdapter) {
    this.#context = context;
    this.#pointer = pointer;
  }

  handle(event: AnyGestureEvent): void {
    const { scene, seat } = this.#context;
    const isTaken = this.#pointer.offer(event, () => scene.takeGesture?.(event, seat));
    if (!this.#running) {
      if (!isTaken && event.type.endsWith('-begin')) this.#begin(event);
      return;
    }
    if (this.#running.device !== event.device) return;
    const time = toMilliseconds(event.time);
    if (isTaken) this.#end(event.time, true);
    else if ('cancelled' in event) this.#end(event.time, event.cancelled);
    else if ('angleDelta' in event) {
      this.#send('update', time, event.dx, event.dy, event.scale, event.angleDelta);
    } else if ('dx' in event) this.#send('update', time, event.dx, event.dy);
  }

  yieldTo(grab: ActiveGrab): void {
    if (grab.kinds.includes('pointer') && grab.refuses(this.#running?.surface)) this.cancel();
  }

  cancel(): void {
    this.#end(this.#context.now, true);
  }

  #begin({ type, device, time, fingers }: AnyGestureEvent): void {
    const { surface } = this.#pointer;
    const kind = type.split('-')[1] as GestureKind;
    this.#running = { device, surface, receivers: this.objects[kind].for(surface) };
    this.#send('begin', this.#context.nextSerial(), toMilliseconds(time), surface, fingers);
  }

  #end(time: number, cancelled: boolean): void {
    this.#send('end', this.#context.nextSerial(), toMilliseconds(time), Number(cancelled));
    this.#running = null;
  }

  #send(message: string, ...args: unknown[]): void {
    for (const receiver of this.#running?.receivers ?? []) receiver.send(message, ...args);
  }
}
