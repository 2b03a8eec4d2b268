import { tablet, withQuirks } from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';

export const unsmoothed = (spec) => withQuirks(spec, 'AttrTabletSmoothing=0');
export const withAxes = (spec, axes) => ({ ...spec, axes: { ...spec.axes, ...axes } });

/** A tablet without a pressure axis, which reports only BTN_TOUCH. */
export const pressureless = { ...tablet, axes: { ABS_X: tablet.axes.ABS_X, ABS_Y: tablet.axes.ABS_Y } };

/** Returns a rig with one tablet, and that tablet's pen. `wacomFiles` are the whole libwacom database. */
export function withPen(spec, options, wacomFiles) {
  const rig = new Rig({ wacomDir: folder(wacomFiles), logLevel: 'info' });
  return [rig, rig.add(spec, options)];
}

/** Brings a tool into proximity and out again, and returns the tool that the events carry. */
export function toolOf(rig, pen, frame, key) {
  pen.enter(20, 20, frame, key).leave();
  return rig.take('tablet-tool-proximity').at(-1).tool;
}
