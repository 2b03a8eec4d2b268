// The sets of devices on which options are available. Declarations import this file as `on`, as in
// `on.touchpads`.
import { Btn, Prop } from '../evdev/codes.js';
import type { Availability } from './option-table.js';
import type { Traits } from './traits.js';

const withCompanions = (
  description: string,
  includes: (device: Traits) => boolean,
): Availability<Traits> => ({
  description,
  includes,
});

/**
 * Defines a set that excludes companions. A companion emits events to which its owner's options have already
 * been applied, so most options would be applied twice.
 */
const withoutCompanions = (
  description: string,
  includes: (device: Traits) => boolean,
): Availability<Traits> => withCompanions(description, (device) => !device.companion && includes(device));

const hasKeys = (device: Traits): boolean => device.capabilities.includes('keyboard');
const hasPositions = ({ kind, position }: Traits): boolean =>
  position !== null && kind !== 'touchpad' && kind !== 'pad';
const hasLeftAndRight = ({ kind, codes }: Traits): boolean =>
  kind === 'generic' && codes.hasKey(Btn.LEFT) && codes.hasKey(Btn.RIGHT);
const isIndirectTablet = ({ kind, codes }: Traits): boolean =>
  kind === 'tablet' && !codes.properties.has(Prop.DIRECT);
const isAbsolutePointer = (device: Traits): boolean =>
  device.kind === 'generic' &&
  device.position !== null &&
  device.slots === 0 &&
  pointers.includes(device) &&
  !device.capabilities.includes('touch');

export const all = withCompanions('all devices', () => true);
export const keyboards = withoutCompanions('keyboards', hasKeys);
export const withLayout = withCompanions('keyboards', hasKeys);
export const pointers = withoutCompanions('mice and touchpads', (device) =>
  device.capabilities.includes('pointer'),
);
export const mice = withoutCompanions('mice', (device) => device.relative);
export const moving = withoutCompanions(
  'mice and touchpads',
  (device) => device.relative || device.kind === 'touchpad',
);
export const accelerated = withoutCompanions(
  'mice, touchpads and tablets',
  (device) => moving.includes(device) || device.capabilities.includes('tablet-tool'),
);
export const withButtons = withoutCompanions(
  'mice',
  (device) => device.kind === 'generic' && pointers.includes(device),
);
export const buttonScrolling = withoutCompanions('mice', (device) => device.mouse && device.relative);
export const scrolling = withoutCompanions(
  'mice and touchpads',
  (device) => buttonScrolling.includes(device) || device.kind === 'touchpad',
);
export const withDpi = withoutCompanions(
  'mice, but not trackpoints',
  (device) => device.relative && !device.trackpoint,
);
export const rotatable = withoutCompanions(
  'all but touchpads, tablets and trackpoints',
  (device) => device.kind === 'generic' && !device.trackpoint,
);
export const leftAndRight = withoutCompanions('mice with a left and a right button', hasLeftAndRight);

export const touchpads = withoutCompanions('touchpads', (device) => device.kind === 'touchpad');
export const threeSlotTouchpads = withoutCompanions(
  'touchpads with three slots or more',
  (device) => device.capabilities.includes('gesture') && device.slots >= 3,
);
export const clickpads = withoutCompanions(
  'clickpads',
  ({ touchpad }) => touchpad !== null && (touchpad.clickpad || touchpad.oneButton),
);
export const withClickfinger = withoutCompanions(
  'multitouch clickpads',
  ({ touchpad }) => touchpad !== null && ((touchpad.clickpad && touchpad.multitouch) || touchpad.oneButton),
);
export const belowKeyboard = withoutCompanions(
  'touchpads that are built in or part of a keyboard',
  ({ touchpad }) => touchpad !== null && (touchpad.internal || touchpad.combo),
);
export const internalTouchpads = withoutCompanions(
  'built-in touchpads',
  ({ touchpad }) => touchpad?.internal === true,
);
export const withPressureOrSize = withoutCompanions(
  'touchpads with pressure or touch size',
  ({ touchpad }) => touchpad !== null && touchpad.contact.method !== 'key',
);

export const tablets = withoutCompanions('tablets', (device) => device.kind === 'tablet');
export const indirectTablets = withoutCompanions('tablets that are not screens', isIndirectTablet);
export const switchablePosition = withoutCompanions(
  'tablets and absolute pointers',
  (device) => device.kind === 'tablet' || isAbsolutePointer(device),
);
export const absolute = withoutCompanions('touchscreens, tablets and absolute pointers', hasPositions);
export const mappedToOutput = withCompanions(absolute.description, hasPositions);
export const movingOrAbsolute = withoutCompanions(
  'mice, touchpads, touchscreens, tablets and absolute pointers',
  (device) => moving.includes(device) || absolute.includes(device),
);
export const touchscreens = withoutCompanions('touchscreens', (device) =>
  device.capabilities.includes('touch'),
);
export const threeSlotTouchscreens = withoutCompanions(
  'touchscreens with three slots or more',
  (device) => touchscreens.includes(device) && device.slots >= 3,
);

/** Clickpads are excluded, because the button that their single switch produces depends on the fingers. */
export const withRemappableKeys = withoutCompanions('devices with keys or separate buttons', (device) => {
  if (device.kind === 'generic') return hasKeys(device) || pointers.includes(device);
  return !clickpads.includes(device);
});
export const remappable = withoutCompanions(
  'devices with keys, buttons or touches',
  (device) =>
    withRemappableKeys.includes(device) || touchpads.includes(device) || touchscreens.includes(device),
);

export const reversible = withoutCompanions('mice, touchpads, and reversible tablets', (device) => {
  if (device.kind === 'tablet' || device.kind === 'pad') return device.model?.reversible ?? true;
  return device.touchpad ? !device.touchpad.oneButton : device.mouse;
});

export const calibratable = withoutCompanions(
  'touchscreens, absolute pointers and screen tablets',
  (device) => {
    if (device.kind !== 'tablet') return device.kind === 'generic' && device.position !== null;
    return !isIndirectTablet(device) || (device.model?.integrated ?? true);
  },
);

export const optionalMiddle = withoutCompanions('mice with three buttons, and clickpads', (device) => {
  const middle = device.codes.hasKey(Btn.MIDDLE);
  return device.touchpad
    ? device.touchpad.clickpad || (middle && device.quirks.ModelALPSSerialTouchpad === true)
    : middle && hasLeftAndRight(device);
});

export const withoutMiddle = withoutCompanions(
  'mice and touchpads with just two buttons',
  (device) =>
    !device.codes.hasKey(Btn.MIDDLE) &&
    (device.touchpad ? !clickpads.includes(device) : hasLeftAndRight(device)),
);

export const timedMiddle = withoutCompanions(
  'devices with separate buttons',
  (device) =>
    withoutMiddle.includes(device) || (optionalMiddle.includes(device) && !clickpads.includes(device)),
);
