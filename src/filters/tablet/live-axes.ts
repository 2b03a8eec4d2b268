import { Ev } from '../../evdev/codes.js';
import { forTablets } from './tool-keys.js';

/**
 * The tablet handler reads the latest axis values instead of those in the frame. Normally these are the
 * kernel's, but if an earlier filter may rewrite axes, this filter keeps a separate copy up to date. libinput
 * has no equivalent filter.
 */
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
