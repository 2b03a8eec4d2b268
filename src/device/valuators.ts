// Helpers for the axis map options. A valuator is X.Org's number for an axis: its index among the device's
// relative or absolute axes.
import type { CodeSet } from '../evdev/code-set.js';
import { Abs, Ev, Rel } from '../evdev/codes.js';
import { codeName } from '../evdev/names.js';

/** High-resolution wheel axes and multitouch axes follow other axes, and have no valuator of their own. */
function isValuatorAxis(type: number, code: number): boolean {
  if (type === Ev.ABS) return code < Abs.MT_SLOT;
  return code !== Rel.WHEEL_HI_RES && code !== Rel.HWHEEL_HI_RES;
}

/** Returns the codes of a device's axes of one type, indexed by valuator. */
export function valuatorsOf(codes: CodeSet, type: number): number[] {
  return codes.list(type).filter((code) => isValuatorAxis(type, code));
}

/**
 * Returns why an axis map cannot work on a device, or null. Entries for axes that the device lacks are
 * ignored.
 */
export function missingValuator(
  codes: CodeSet,
  type: number,
  map: Readonly<Record<string, number>>,
): string | null {
  const names = valuatorsOf(codes, type).map((code) => codeName(type, code) ?? String(code));
  const unmappable = names.find((name) => map[name] >= names.length);
  if (unmappable === undefined) return null;
  const offered = names.map((name, valuator) => `${valuator} (${name})`).join(', ');
  return `it has no axis ${map[unmappable]} for ${unmappable}, only ${offered}`;
}
