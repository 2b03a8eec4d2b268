import { tablet, withQuirks } from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';

export const unsmoothed = (spec) => withQuirks(spec, 'AttrTabletSmoothing=0');
export const withAxes = (spec, axes) => ({ ...spec, axes: { ...spec.axes, ...axes } });

/** A pen that only knows whether it touches. */
export const pressureless = { ...tablet, axes: { ABS_X: tablet.axes.ABS_X, ABS_Y: tablet.axes.ABS_Y } };

/** A rig with one tablet, and the pen on it. `wacomFiles` are all of libwacom's database. */
export function withPen(spec, options, wacomFiles) {
  const rig = new Rig({ wacomDir: folder(wacomFiles), logLevel: 'info' });
  return [rig, rig.add(spec, options)];
}

/** The tool of a short visit. */
export function toolOf(rig, pen, frame, key) {
  pen.enter(20, 20, frame, key).leave();
  return rig.take('tablet-tool-proximity').at(-1).tool;
}
