// The built-in features that a user's filter can switch off for a device. They have libinput's names.

/**
 * A part of evseat's own processing that a filter can switch off, usually to replace it with its own.
 *
 * - `button-debouncing`: bounces of a button's switch are passed on.
 * - `wheel-debouncing`: the first small steps of a high-resolution wheel are not held back.
 * - `touchpad-hysteresis`: the touchpad's fuzz is ignored. A finger that wobbles still turns hysteresis on.
 * - `touchpad-jump-detection`: a touch that jumps moves the pointer.
 * - `touchpad-palm-detection`: no touch is a palm because of its position, pressure or size, or because the
 *   firmware says so. Disable-while-typing still applies.
 */
export type BuiltInFeature =
  | 'button-debouncing'
  | 'wheel-debouncing'
  | 'touchpad-hysteresis'
  | 'touchpad-jump-detection'
  | 'touchpad-palm-detection';

/** Whether each feature is on. */
export type Features = Record<BuiltInFeature, boolean>;

export const ALL_FEATURES: Readonly<Features> = {
  'button-debouncing': true,
  'wheel-debouncing': true,
  'touchpad-hysteresis': true,
  'touchpad-jump-detection': true,
  'touchpad-palm-detection': true,
};

/** Throws a RangeError that lists the features, unless the name is one of them. */
export function assertFeature(name: string): asserts name is BuiltInFeature {
  if (Object.hasOwn(ALL_FEATURES, name)) return;
  throw new RangeError(`there is no feature "${name}", only ${Object.keys(ALL_FEATURES).join(', ')}`);
}
