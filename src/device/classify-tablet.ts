// The parts of device classification that are specific to tablets and totems.
import { rangeOf, type CodeSet } from '../evdev/code-set.js';
import { Abs, Btn, Ev, MtTool, Vendor } from '../evdev/codes.js';
import { hasTouchPositions } from './axes.js';
import type { DeviceSize } from './capabilities.js';
import { UnusableDeviceError } from './traits.js';

const NO_SIZE =
  'its size is unknown, as the kernel gives no resolution; the quirk AttrSizeHint=<width>x<height> (mm) or AttrResolutionHint supplies it';

/** A device that has no tip, or that reports fingers, is something else, such as a dial or a touchscreen. */
function noPenError(codes: CodeSet): UnusableDeviceError {
  const problem = 'it is tagged as a tablet, but has no pen';
  const hasTip = codes.hasKey(Btn.TOUCH) || codes.hasAbs(Abs.PRESSURE);
  if (!hasTip || hasTouchPositions(codes)) {
    return new UnusableDeviceError(`${problem}; a udev rule can clear ID_INPUT_TABLET`);
  }
  const quirk = 'AttrEventCode=+BTN_TOOL_PEN';
  return new UnusableDeviceError(`${problem}; the quirk ${quirk} supplies one`, quirk);
}

/**
 * Throws an UnusableDeviceError if a tablet cannot be used. Otherwise corrects the codes that its driver
 * announces.
 */
export function prepareTablet(codes: CodeSet, vendor: number, size: DeviceSize | null): void {
  if (!codes.hasAbs(Abs.X)) {
    throw new UnusableDeviceError('it is tagged as a tablet, but has no position axes');
  }
  if (!codes.hasKey(Btn.TOOL_PEN) && !codes.hasKey(Btn.STYLUS)) throw noPenError(codes);
  if (!size) throw new UnusableDeviceError(NO_SIZE, 'AttrSizeHint');

  codes.setCode(Ev.KEY, Btn.TOOL_PEN, true);
  if (vendor !== Vendor.WACOM) {
    for (const tool of [Btn.TOOL_MOUSE, Btn.TOOL_LENS]) codes.setCode(Ev.KEY, tool, false);
  }
  const bothTilts = codes.hasAbs(Abs.TILT_X) && codes.hasAbs(Abs.TILT_Y);
  for (const code of [Abs.TILT_X, Abs.TILT_Y]) {
    const axis = codes.axis(code);
    if (!bothTilts) codes.setCode(Ev.ABS, code, false);
    // An even number of values has no centre value to mean upright, so the range is extended by one.
    else if (axis.resolution === 0 && rangeOf(axis) % 2 === 0) codes.setAxis(code, { max: axis.max + 1 });
  }
}

/** Throws an UnusableDeviceError if a device lacks the axes that a Dell Canvas Totem needs. */
export function checkTotem(codes: CodeSet, size: DeviceSize | null): void {
  const dials = codes.hasAbs(Abs.MT_TOOL_TYPE) && codes.axis(Abs.MT_TOOL_TYPE).max >= MtTool.DIAL;
  const sized = [Abs.MT_TOUCH_MAJOR, Abs.MT_TOUCH_MINOR].every(
    (code) => codes.hasAbs(code) && codes.axis(code).resolution > 0,
  );
  if (!hasTouchPositions(codes) || !codes.hasAbs(Abs.MT_SLOT) || !dials || !sized) {
    throw new UnusableDeviceError(
      'the quirk ModelDellCanvasTotem matches it, but it lacks the slots, tool type or touch sizes of a totem',
    );
  }
  if (!size) throw new UnusableDeviceError(NO_SIZE, 'AttrSizeHint');
}
