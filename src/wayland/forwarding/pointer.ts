import { HeldCodes } from '../../compositor/held-codes.js';
import { clamp } from '../../core/geometry.js';
import type { InputEvent, PointerScrollEvent } from '../../device/events.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { AXIS_SOURCES, ScrollAxes } from '../scroll-axes.js';

/** The range in which absolute positions are sent. */
const EXTENT = 65536;

/** Sends pointer events through a zwlr_virtual_pointer_v1. */
export class VirtualPointer {
  readonly #buttons = new HeldCodes();
  readonly #axes = new ScrollAxes();
  readonly #pointer: ProtocolObject;

  constructor(pointer: ProtocolObject) {
    this.#pointer = pointer;
  }

  handle(event: InputEvent): void {
    if (!('time' in event) || !event.type.startsWith('pointer-')) return;
    const time = toMilliseconds(event.time);
    if (event.type === 'pointer-motion') {
      this.#pointer.send('motion', time, event.dx, event.dy);
    } else if (event.type === 'pointer-motion-absolute') {
      const [x, y] = [event.normalizedX, event.normalizedY].map((fraction) => clamp(fraction, 0, 1) * EXTENT);
      this.#pointer.send('motion_absolute', time, x, y, EXTENT, EXTENT);
    } else if (event.type === 'pointer-scroll') {
      this.#scroll(event, time);
    } else if (event.type === 'pointer-button') {
      const changesSeatState = this.#buttons.update(event.button, event.pressed);
      if (changesSeatState) this.#pointer.send('button', time, event.button, Number(event.pressed));
    }
    this.#pointer.send('frame');
  }

  #scroll(event: PointerScrollEvent, time: number): void {
    for (const { axis, value, clicks, clicksValue } of this.#axes.steps(event)) {
      if (event.source === 'wheel' && clicks === 0) continue;
      if (event.source === 'wheel') this.#pointer.send('axis_discrete', time, axis, clicksValue, clicks);
      else if (value === 0) this.#pointer.send('axis_stop', time, axis);
      else this.#pointer.send('axis', time, axis, value);
      // wlroots applies the source to the most recently sent axis, so it must come after the axis.
      this.#pointer.send('axis_source', AXIS_SOURCES[event.source]);
    }
  }
}
