import { clamp } from '../../../core/geometry.js';
import type { InputEvent, ScrollSource } from '../../../device/events.js';
import { CLICK, Key } from '../../../evdev/codes.js';
import type { ProtocolObject } from '../../protocol.js';
import { ClientDevice } from './client-device.js';

const INVALID_AXIS = 0;
const INVALID_AXIS_SOURCE = 1;
/** By the values of wl_pointer.axis_source. The last one is a tilted wheel. */
const SOURCES: readonly ScrollSource[] = ['wheel', 'finger', 'continuous', 'wheel'];
/** The scroll distance of one wheel click, for a client that gives only the distance or only the clicks. */
const DEGREES_PER_CLICK = 15;
/** Keeps `axis_value120` within its 32 bits. */
const MAX_CLICKS = 2 ** 20;

/** What the requests of one frame have said about one axis. */
interface AxisChange {
  readonly value: number;
  readonly clicks: number;
}

function wheelStep({ value, clicks }: AxisChange = { value: 0, clicks: 0 }): {
  value: number | null;
  v120: number;
} {
  const v120 = Math.round(clamp(clicks || value / DEGREES_PER_CLICK, -MAX_CLICKS, MAX_CLICKS) * CLICK);
  return { value: value || clicks * DEGREES_PER_CLICK || null, v120 };
}

/** Implements zwlr_virtual_pointer_v1. Its motion is not accelerated, and its buttons are not debounced. */
export class VirtualPointer extends ClientDevice {
  /** The scrolling that waits for `frame`: vertical, then horizontal. */
  readonly #axes: (AxisChange | undefined)[] = [];
  #source: ScrollSource = 'wheel';

  /** @param output The name of the output for absolute motion, or null for the whole layout. */
  serve(object: ProtocolObject<'zwlr_virtual_pointer_v1'>, output: string | null): void {
    if (output) this.device.configure({ output });
    const scroll = (_time: number, axis: number, value = 0, clicks = 0): void => {
      if (axis > 1) return object.postError?.(INVALID_AXIS, `${axis} is not a valid axis`);
      const before = this.#axes[axis] ?? { value: 0, clicks: 0 };
      this.#axes[axis] = { value: before.value + value, clicks: before.clicks + clicks };
    };
    object.handle({
      motion: (_time, dx, dy) =>
        this.run(() =>
          this.send({
            type: 'pointer-motion',
            ...this.stamp,
            dx,
            dy,
            dxUnaccelerated: dx,
            dyUnaccelerated: dy,
          }),
        ),
      motion_absolute: (_time, x, y, width, height) => {
        if (width === 0 || height === 0) return;
        const position = { x, y, normalizedX: x / width, normalizedY: y / height };
        this.run(() => this.send({ type: 'pointer-motion-absolute', ...this.stamp, ...position }));
      },
      button: (_time, button, state) => {
        if (button < Key.COUNT) this.run(() => this.setPressed(button, state !== 0));
      },
      axis: scroll,
      axis_discrete: scroll,
      axis_stop: scroll,
      axis_source: (source) => {
        if (source < SOURCES.length) this.#source = SOURCES[source];
        else object.postError?.(INVALID_AXIS_SOURCE, `${source} is not a valid axis source`);
      },
      frame: () => this.run(() => this.#sendScroll()),
    });
  }

  protected eventFor(button: number, pressed: boolean): InputEvent {
    const seatCount = this.seat.pointer.held.countOf(button) + (pressed ? 1 : -1);
    return { type: 'pointer-button', ...this.stamp, button, pressed, seatCount };
  }

  #sendScroll(): void {
    const changes = this.#axes.splice(0);
    const source = changes.some((change) => change?.clicks) ? 'wheel' : this.#source;
    const [vertical, horizontal] = [changes[0], changes[1]].map((change) =>
      source === 'wheel' ? wheelStep(change) : { value: change?.value ?? null, v120: 0 },
    );
    if (vertical.value === null && horizontal.value === null) return;
    this.send({
      type: 'pointer-scroll',
      ...this.stamp,
      source,
      vertical: vertical.value,
      horizontal: horizontal.value,
      verticalV120: vertical.v120,
      horizontalV120: horizontal.v120,
      verticalClicks: Math.trunc(vertical.v120 / CLICK),
      horizontalClicks: Math.trunc(horizontal.v120 / CLICK),
      kinetic: false,
    });
  }
}
