import type { Device } from '../../device/device.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { ResourceSet } from './resources.js';
import type { PointerAdapter } from './pointer.js';
import type { AnyGestureEvent } from './scene.js';

export type GestureKind = 'swipe' | 'pinch' | 'hold';

interface Gesture {
  readonly device: Device;
  readonly surface: ProtocolObject | null;
  readonly receivers: readonly ProtocolObject[];
}

/**
 * Implements zwp_pointer_gestures_v1. Only one gesture is sent at a time, and all of its events go to the
 * resources that received its `begin`.
 */
export class GestureAdapter {
  readonly resources: Readonly<Record<GestureKind, ResourceSet>> = {
    swipe: new ResourceSet(),
    pinch: new ResourceSet(),
    hold: new ResourceSet(),
  };
  #active: Gesture | null = null;
  readonly #context: SeatContext;
  readonly #pointer: PointerAdapter;

  constructor(context: SeatContext, pointer: PointerAdapter) {
    this.#context = context;
    this.#pointer = pointer;
  }

  handle(event: AnyGestureEvent): void {
    const { scene, seat } = this.#context;
    const isTaken = this.#pointer.offerToCompositor(event, () => scene.takeGesture?.(event, seat));
    if (!this.#active) {
      if (!isTaken && event.type.endsWith('-begin')) this.#begin(event);
      return;
    }
    if (this.#active.device !== event.device) return;
    const time = toMilliseconds(event.time);
    if (isTaken) this.#end(event.time, true);
    else if ('cancelled' in event) this.#end(event.time, event.cancelled);
    else if ('angleDelta' in event) {
      this.#send('update', time, event.dx, event.dy, event.scale, event.angleDelta);
    } else if ('dx' in event) this.#send('update', time, event.dx, event.dy);
  }

  handleGrabStart(grab: ActiveGrab): void {
    if (grab.kinds.includes('pointer') && grab.blocks(this.#active?.surface)) this.cancel();
  }

  cancel(): void {
    this.#end(this.#context.now, true);
  }

  #begin({ type, device, time, fingers }: AnyGestureEvent): void {
    const { surface } = this.#pointer;
    const kind = type.split('-')[1] as GestureKind;
    this.#active = { device, surface, receivers: this.resources[kind].forClientOf(surface) };
    this.#send('begin', this.#context.nextSerial(), toMilliseconds(time), surface, fingers);
  }

  #end(time: number, cancelled: boolean): void {
    this.#send('end', this.#context.nextSerial(), toMilliseconds(time), Number(cancelled));
    this.#active = null;
  }

  #send(message: string, ...args: unknown[]): void {
    for (const receiver of this.#active?.receivers ?? []) receiver.send(message, ...args);
  }
}
