import { DEVICE_OPTIONS, type OptionName, type Settings } from './options.js';

type Change = readonly [name: OptionName, value: unknown];

const NO_CURVES = DEVICE_OPTIONS.declarations.accelCustom.initial;

/** Option values are small, and plain JSON. */
export const sameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * The profile goes first, because leaving the custom one resets the speed. Empty curves beside a profile are
 * what `options` and `defaults` hold for a device without any, so they do not choose the custom profile.
 */
function inWorkingOrder(changes: readonly Change[]): Change[] {
  const profile = changes.find(([name]) => name === 'accelProfile');
  if (!profile) return [...changes];
  const isPlaceholder = ([name, value]: Change): boolean =>
    name === 'accelCustom' && profile[1] !== 'custom' && sameValue(value, NO_CURVES);
  return [profile, ...changes.filter((change) => change !== profile && !isPlaceholder(change))];
}

/** As in libinput, the custom profile has no speed, and the others have no curves. */
function store(settings: Settings, [name, value]: Change): void {
  (settings as Record<OptionName, unknown>)[name] = value;
  if (name === 'accelCustom') settings.accelProfile = 'custom';
  if (settings.accelProfile === 'custom') settings.accelSpeed = 0;
  else settings.accelCustom = NO_CURVES;
}

/** Stores checked values one by one, and reports each that makes a difference before it stores the next. */
export function applyOptions(
  settings: Settings,
  changes: readonly Change[],
  changed: (name: OptionName) => void,
): void {
  for (const change of inWorkingOrder(changes)) {
    const [name, value] = change;
    const choosesCustom = name === 'accelCustom' && settings.accelProfile !== 'custom';
    if (sameValue(settings[name], value) && !choosesCustom) continue;
    store(settings, change);
    changed(name);
  }
}
