// Stores new option values, including the side effects that the declarations state with `selects` and
// `resetsWhenInactive`. Only the acceleration options have those: as in libinput, setting curves selects the
// custom profile, the custom profile has no speed, and the other profiles have no curves.
import { holds, sameValue } from './option-conditions.js';
import { DEVICE_OPTIONS, type DeviceOptions, type OptionName, type Settings } from './options.js';

type Change = readonly [name: OptionName, value: unknown];
type AnyValues = Partial<Record<OptionName, unknown>>;

const { declarations } = DEVICE_OPTIONS;

/** The options that go back to their default when another option makes them inactive. */
const DEPENDENTS = DEVICE_OPTIONS.names.filter((name) => declarations[name].resetsWhenInactive);

/** Returns the options that a change of `controller` can reset. */
const dependentsOf = (controller: OptionName): OptionName[] =>
  DEPENDENTS.filter((name) => DEVICE_OPTIONS.conditionsOf(name).some(({ option }) => option === controller));

/** The options whose change can reset other options. */
const CONTROLLERS = DEVICE_OPTIONS.names.filter((name) => dependentsOf(name).length > 0);

/** Returns the change to another option that setting this option implies, if there is one. */
export function selectedBy(name: OptionName): Change | undefined {
  const { selects } = declarations[name];
  return selects && [selects.option as OptionName, selects.values[0]];
}

/** Returns whether the values of the other options rule out a dependent option. */
function isInactive(name: OptionName, options: AnyValues): boolean {
  const { conflictsWith = [] } = declarations[name];
  const required = DEVICE_OPTIONS.requirementsOf(name);
  const isMissing = required.length > 0 && !required.some((condition) => holds(condition, options));
  return isMissing || conflictsWith.some((condition) => holds(condition, options));
}

/**
 * Returns whether a change only repeats a default next to an explicit choice, as in
 * `{ accelProfile: 'flat', accelCustom: {} }`. `device.options` and `device.defaults` have that form, and
 * passing them to `configure` must not select the custom profile.
 */
function isPlaceholder([name, value]: Change, changes: readonly Change[]): boolean {
  const selected = selectedBy(name);
  if (!selected || !sameValue(value, declarations[name].initial)) return false;
  return changes.some(([other, otherValue]) => other === selected[0] && otherValue !== selected[1]);
}

/** Puts the controlling options first, so that they do not reset values that are set in the same call. */
function inStoringOrder(changes: readonly Change[]): Change[] {
  const isController = ([name]: Change): boolean => CONTROLLERS.includes(name);
  const others = changes.filter((change) => !isController(change) && !isPlaceholder(change, changes));
  return [...changes.filter(isController), ...others];
}

/** Stores checked values one at a time. Calls `changed` after each one that makes a difference. */
export function applyOptions(
  settings: Settings,
  changes: readonly Change[],
  changed: (name: OptionName) => void,
): void {
  const stored: AnyValues = settings;
  for (const change of inStoringOrder(changes)) {
    const [name] = change;
    const selected = selectedBy(name);
    const updates = selected ? [change, selected] : [change];
    if (updates.every(([option, value]) => sameValue(stored[option], value))) continue;
    for (const [option, value] of updates) stored[option] = value;
    for (const dependent of DEPENDENTS) {
      if (isInactive(dependent, stored)) stored[dependent] = declarations[dependent].initial;
    }
    changed(name);
  }
}

/**
 * Extends `changes` so that the device ends up with the `wanted` values, although some options reset one
 * another. If a change can reset other options, the whole group is set again.
 */
export function withCoupledOptions(
  changes: DeviceOptions,
  wanted: DeviceOptions,
  defaults: DeviceOptions,
): DeviceOptions {
  let extended: AnyValues = changes;
  for (const controller of CONTROLLERS) {
    const dependents = dependentsOf(controller);
    const resetting = [controller, ...dependents.filter((name) => selectedBy(name))];
    if (!resetting.some((name) => name in changes)) continue;
    const others = dependents.filter((name) => !resetting.includes(name));
    extended = {
      ...Object.fromEntries(others.map((name) => [name, wanted[name]])),
      ...extended,
      ...Object.fromEntries(resetting.map((name) => [name, wanted[name] ?? defaults[name]])),
    };
  }
  return extended as DeviceOptions;
}

/**
 * Returns the other options that setting an option would overwrite or reset.
 *
 * @param current Values that are known to be set. An option that already has the selected value is left out.
 */
export function optionsOverwrittenBy(name: string, value: unknown, current: AnyValues): OptionName[] {
  if (!DEVICE_OPTIONS.has(name)) return [];
  const [controller, newValue] = selectedBy(name) ?? [name, value];
  const reset = dependentsOf(controller).filter((other) => isInactive(other, { [controller]: newValue }));
  return controller === name || current[controller] === newValue ? reset : [controller, ...reset];
}
