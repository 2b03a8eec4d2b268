// The parts of device classification that are specific to touchpads.
import { rangeOf, type CodeSet } from '../evdev/code-set.js';
import { Abs, Btn, Bus, Ev, FINGER_COUNT_KEYS, Prop, Vendor } from '../evdev/codes.js';
import type { DeviceId } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import type { Quirks } from '../quirks/keys.js';
import { quirkUnless } from '../quirks/usage.js';
import { hasTouchPositions, setResolutionBySize } from './axes.js';
import { UnusableDeviceError, type ContactDetection, type TouchpadTraits } from './traits.js';

/** The size in mm that is assumed for a touchpad that reports no resolution. */
const ASSUMED_SIZE = { width: 69, height: 50 };
const SLOTS_FOR_SIZE_DETECTION = 5;
/** The default touch thresholds, as fractions of the pressure range. */
const DEFAULT_PRESSURE_RANGE = { high: 0.12, low: 0.1 };

export function checkTouchpad(codes: CodeSet): void {
  for (const [type, code] of [
    [Ev.ABS, Abs.X],
    [Ev.KEY, Btn.TOUCH],
    [Ev.KEY, Btn.TOOL_FINGER],
  ]) {
    if (!codes.has(type, code)) {
      throw new UnusableDeviceError(`it is tagged as a touchpad, but lacks ${codeName(type, code)}`);
    }
  }
}

export function assumeTouchpadSize(codes: CodeSet): void {
  const position = hasTouchPositions(codes) ? Abs.MT_POSITION_X : Abs.X;
  for (const pair of new Set([Abs.X, position])) setResolutionBySize(codes, pair, ASSUMED_SIZE, position);
}

/** On a pressure pad, the pressure axis measures physical force instead of the size of the contact. */
function isPressurePad(codes: CodeSet): boolean {
  const measuresForce = codes.hasAbs(Abs.MT_PRESSURE) && codes.axis(Abs.MT_PRESSURE).resolution !== 0;
  return measuresForce || codes.properties.has(Prop.PRESSUREPAD);
}

/** Chooses how touches are detected. A quirk whose two thresholds are equal disables its method. */
function contactOf(codes: CodeSet, quirks: Quirks, slots: number, multitouch: boolean): ContactDetection {
  const size = quirkUnless(
    quirks,
    'AttrTouchSizeRange',
    !codes.hasAbs(Abs.MT_TOUCH_MAJOR) && 'it has no size axis (ABS_MT_TOUCH_MAJOR)',
    slots < SLOTS_FOR_SIZE_DETECTION && `it has fewer than ${SLOTS_FOR_SIZE_DETECTION} slots`,
  );
  const bySize = size !== undefined && size.high !== size.low;
  const code = multitouch ? Abs.MT_PRESSURE : Abs.PRESSURE;
  const hasPressure = codes.hasAbs(code) && !isPressurePad(codes);
  const range = quirkUnless(
    quirks,
    'AttrPressureRange',
    bySize && 'touches are detected by size, since AttrTouchSizeRange wins over it',
    !codes.hasAbs(code) && 'it has no pressure axis',
    !hasPressure && 'it is a pressure pad, whose pressure axis is not used',
  );
  if (bySize) return { method: 'size', high: size.high, low: size.low };

  const axis = codes.axis(code);
  const at = (fraction: number): number => Math.trunc(axis.min + fraction * rangeOf(axis));
  const { high, low } = range ?? {
    high: at(DEFAULT_PRESSURE_RANGE.high),
    low: at(DEFAULT_PRESSURE_RANGE.low),
  };
  const switchedOff = range !== undefined && high === low;
  const fitsAxis = low >= axis.min && high <= axis.max;
  return { method: hasPressure && fitsAxis && !switchedOff ? 'pressure' : 'key', high, low };
}

/** Guesses whether a touchpad is built in, for the case that udev does not say. */
export function seemsInternal(id: DeviceId, quirks: Quirks): boolean {
  return id.bus !== Bus.BLUETOOTH && id.vendor !== Vendor.LOGITECH && !quirks.ModelWacomTouchpad;
}

/** Returns the traits of a touchpad, and disables the axes in `codes` that must not be used. */
export function classifyTouchpad(
  quirks: Quirks,
  codes: CodeSet,
  slots: number,
  place: Pick<TouchpadTraits, 'internal' | 'onTablet'>,
): TouchpadTraits {
  const semiMt = codes.properties.has(Prop.SEMI_MT);
  const multitouch = slots > 0 && !semiMt && !quirks.ModelHPPavilionDM4Touchpad;
  if (!multitouch) for (let code = Abs.MT_SLOT; code < Abs.COUNT; code++) codes.setCode(Ev.ABS, code, false);
  const contact = contactOf(codes, quirks, slots, multitouch);
  if (isPressurePad(codes)) {
    codes.setCode(Ev.ABS, Abs.MT_PRESSURE, false);
    codes.setCode(Ev.ABS, Abs.PRESSURE, false);
  }
  const oneButton = quirks.ModelAppleTouchpadOneButton === true;
  return {
    internal: place.internal,
    combo: quirks.AttrTPKComboLayout === 'below',
    onTablet: place.onTablet,
    semiMt,
    multitouch,
    fingers: Math.max(
      multitouch ? slots : 1,
      FINGER_COUNT_KEYS.findLastIndex((key) => codes.hasKey(key)) + 1,
    ),
    clickpad:
      codes.properties.has(Prop.BUTTONPAD) ||
      (codes.hasKey(Btn.LEFT) && !codes.hasKey(Btn.RIGHT) && !oneButton),
    oneButton,
    topButtons: codes.properties.has(Prop.TOPBUTTONPAD),
    round: quirks.ModelCircularTouchpad === true,
    contact,
  };
}
