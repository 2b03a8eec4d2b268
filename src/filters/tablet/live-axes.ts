import { Ev } from '../../evdev/codes.js';
import { forTablets } from './tool-keys.js';

/** Keeps the handler's axis values in step with frames that earlier filters have rewritten. */
export const liveAxes = forTablets('live-axes', (context) => ({
  get codes() {
    return context.tablet.axes === context.state.axes ? [] : undefined;
  },
  process(frame) {
    const { axes } = context.tablet;
    for (let index = 0; index < frame.length; index++) {
      if (frame.typeAt(index) === Ev.ABS) axes[frame.codeAt(index)] = frame.valueAt(index);
    }
    context.emit(frame);
  },
}));
