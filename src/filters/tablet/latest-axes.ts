import { Ev } from '../../evdev/codes.js';
import { forTablets } from './tool-keys.js';

/**
 * Records the latest value of each absolute axis, because the tablet handler reads those instead of the
 * values in the frame. Normally the handler reads the kernel's state and this filter is idle. It keeps a
 * separate copy only if an earlier filter may rewrite axes. libinput has no equivalent filter.
 */
export const latestAxes = forTablets('latest-axes', (context) => ({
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
