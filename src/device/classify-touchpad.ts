import { rangeOf, type CodeSet } from '../evdev/code-set.js';
import { Abs, Btn, Bus, Ev, FINGER_COUNT_KEYS, Prop, Vendor } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { codeName } from '../evdev/names.js';
import type { Quirks } from '../quirks/keys.js';
import { hasTouchPositions, setResolutionBySize } from './axes.js';
import { Rejection, type Contact, type TouchpadTraits } from './traits.js';

const ASSUMED_SIZE = { width: 69, height: 50 };
const SLOTS_FOR_SIZE_DETECTION = 5;
const DEFAULT_PRESSURE_RANGE = { high: 0.12, low: 0.1 };

export function checkTouchpad(codes: CodeSet): void {
  for (const [type, code] of [
    [Ev.ABS, Abs.X],
    [Ev.KEY, Btn.TOUCH],
    [Ev.KEY, Btn.TOOL_FINGER],
  ]) {
    if (!codes.has(type, code)) {
      throw new Rejection(`it is tagged as a touchpad, but lacks ${codeName(type, code)}`);
    }
  }
}

export function assumeTouchpadSize(codes: CodeSet): void {
  const position = hasTouchPositions(codes) ? Abs.MT_POSITION_X : Abs.X;
  for (const pair of new Set([Abs.X, position])) setResolutionBySize(codes, pair, ASSUMED_SIZE, position);
}

function contactOf(codes: CodeSet, quirks: Quirks, slots: number, multitouch: boolean): Contact {
  const size = quirks.AttrTouchSizeRange;
  if (
    size &&
    size.high !== size.low &&
    codes.hasAbs(Abs.MT_TOUCH_MAJOR) &&
    slots >= SLOTS_FOR_SIZE_DETECTION
  ) {
    return { method: 'size', high: size.high, low: size.low };
  }
  const code = multitouch ? Abs.MT_PRESSURE : Abs.PRESSURE;
  const axis = codes.axis(code);
  const at = (fraction: number): number => Math.trunc(axis.min + fraction * rangeOf(axis));
  const { high, low } = quirks.AttrPressureRange ?? {
    high: at(DEFAULT_PRESSURE_RANGE.high),
    low: at(DEFAULT_PRESSURE_RANGE.low),
  };
  const switchedOff = quirks.AttrPressureRange !== undefined && high === low;
  return {
    method: codes.hasAbs(code) && !switchedOff && low >= axis.min && high <= axis.max ? 'pressure' : 'key',
    high,
    low,
  };
}

function isInternal({ udev, id }: DeviceInfo, quirks: Quirks): boolean {
  const integration = udev.ID_INPUT_TOUCHPAD_INTEGRATION;
  if (integration === 'internal' || integration === 'external') return integration === 'internal';
  return id.bus !== Bus.BLUETOOTH && id.vendor !== Vendor.LOGITECH && !quirks.ModelWacomTouchpad;
}

/** Also hides the axes that the pad is not to be read by. */
export function classifyTouchpad(
  info: DeviceInfo,
  quirks: Quirks,
  codes: CodeSet,
  slots: number,
  onTablet: boolean,
): TouchpadTraits {
  const semiMt = codes.properties.has(Prop.SEMI_MT);
  const multitouch = slots > 0 && !semiMt && !quirks.ModelHPPavilionDM4Touchpad;
  if (!multitouch) for (let code = Abs.MT_SLOT; code < Abs.COUNT; code++) codes.setCode(Ev.ABS, code, false);
  // On a pressure pad the axis is real force, not the size of the contact.
  if (
    codes.properties.has(Prop.PRESSUREPAD) ||
    (codes.hasAbs(Abs.MT_PRESSURE) && codes.axis(Abs.MT_PRESSURE).resolution !== 0)
  ) {
    codes.setCode(Ev.ABS, Abs.MT_PRESSURE, false);
    codes.setCode(Ev.ABS, Abs.PRESSURE, false);
  }
  const oneButton = quirks.ModelAppleTouchpadOneButton === true;
  return {
    internal: isInternal(info, quirks),
    combo: quirks.AttrTPKComboLayout === 'below',
    onTablet,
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
    contact: contactOf(codes, quirks, slots, multitouch),
  };
}
