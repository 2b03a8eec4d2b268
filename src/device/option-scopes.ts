// The sets of devices on which options are available. Declarations import this file as `on`, as in
// `on.touchpads`.
import { Btn, Prop } from '../evdev/codes.js';
import type { Scope } from './option-table.js';
import type { Traits } from './traits.js';

const withCompanions = (description: string, includes: (device: Traits) => boolean): Scope<Traits> => ({
  description,
  includes,
});

/**
 * Defines a set that excludes companions. A companion emits events to which its owner's options have already
 * been applied, so most options would be applied twice.
 */
const scope = (description: string, includes: (device: Traits) => boolean): Scope<Traits> =>
  withCompanions(description, (device) => !device.companion && includes(device));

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
export const keyboards = scope('keyboards', hasKeys);
export const withLayout = withCompanions('keyboards', hasKeys);
export const pointers = scope('mice and touchpads', (device) => device.capabilities.includes('pointer'));
export const mice = scope('mice', (device) => device.relative);
export const moving = scope('mice and touchpads', (device) => device.relative || device.kind === 'touchpad');
export const accelerated = scope(
  'mice, touchpads and tablets',
  (device) => moving.includes(device) || device.capabilities.includes('tablet-tool'),
);
export const withButtons = scope('mice', (device) => device.kind === 'generic' && pointers.includes(device));
export const buttonScrolling = scope('mice', (device) => device.mouse && device.relative);
export const scrolling = scope(
  'mice and touchpads',
  (device) => buttonScrolling.includes(device) || device.kind === 'touchpad',
);
export const withDpi = scope(
  'mice, but not pointing sticks',
  (device) => device.relative && !device.trackpoint,
);
export const rotatable = scope(
  'all but touchpads, tablets and pointing sticks',
  (device) => device.kind === 'generic' && !device.trackpoint,
);
export const leftAndRight = scope('mice with a left and a right button', hasLeftAndRight);

export const touchpads = scope('touchpads', (device) => device.kind === 'touchpad');
export const manyFingered = scope(
  'touchpads with three slots or more',
  (device) => device.capabilities.includes('gesture') && device.slots >= 3,
);
export const clickpads = scope(
  'clickpads',
  ({ touchpad }) => touchpad !== null && (touchpad.clickpad || touchpad.oneButton),
);
export const clickfingered = scope(
  'multitouch clickpads',
  ({ touchpad }) => touchpad !== null && ((touchpad.clickpad && touchpad.multitouch) || touchpad.oneButton),
);
export const belowKeyboard = scope(
  'touchpads beside a keyboard',
  ({ touchpad }) => touchpad !== null && (touchpad.internal || touchpad.combo),
);
export const internalTouchpads = scope('built-in touchpads', ({ touchpad }) => touchpad?.internal === true);
export const sensing = scope(
  'touchpads with pressure or touch size',
  ({ touchpad }) => touchpad !== null && touchpad.contact.method !== 'key',
);

export const tablets = scope('tablets', (device) => device.kind === 'tablet');
export const indirectTablets = scope('tablets that are not screens', isIndirectTablet);
export const switchablePosition = scope(
  'tablets and absolute pointers',
  (device) => device.kind === 'tablet' || isAbsolutePointer(device),
);
export const absolute = scope('touchscreens, tablets and absolute pointers', hasPositions);
export const mappedToOutput = withCompanions(absolute.description, hasPositions);
export const movingOrAbsolute = scope(
  'mice, touchpads, touchscreens, tablets and absolute pointers',
  (device) => moving.includes(device) || absolute.includes(device),
);
export const touchscreens = scope('touchscreens', (device) => device.capabilities.includes('touch'));
export const manyFingeredScreens = scope(
  'touchscreens with three slots or more',
  (device) => touchscreens.includes(device) && device.slots >= 3,
);

/** Clickpads are excluded, because the button that their single switch produces depends on the fingers. */
export const remappable = scope('devices with keys or separate buttons', (device) => {
  if (device.kind === 'generic') return hasKeys(device) || pointers.includes(device);
  return !clickpads.includes(device);
});

export const reversible = scope('mice, touchpads, and tablets that can be turned round', (device) => {
  if (device.kind === 'tablet' || device.kind === 'pad') return device.model?.reversible ?? true;
  return device.touchpad ? !device.touchpad.oneButton : device.mouse;
});

export const calibratable = scope('touchscreens, absolute pointers and screen tablets', (device) => {
  if (device.kind !== 'tablet') return device.kind === 'generic' && device.position !== null;
  return !isIndirectTablet(device) || (device.model?.integrated ?? true);
});

export const optionalMiddle = scope('mice with three buttons, and clickpads', (device) => {
  const middle = device.codes.hasKey(Btn.MIDDLE);
  return device.touchpad
    ? device.touchpad.clickpad || (middle && device.quirks.ModelALPSSerialTouchpad === true)
    : middle && hasLeftAndRight(device);
});

export const withoutMiddle = scope(
  'mice and touchpads with just two buttons',
  (device) =>
    !device.codes.hasKey(Btn.MIDDLE) &&
    (device.touchpad ? !clickpads.includes(device) : hasLeftAndRight(device)),
);

export const timedMiddle = scope(
  'devices with separate buttons',
  (device) =>
    withoutMiddle.includes(device) || (optionalMiddle.includes(device) && !clickpads.includes(device)),
);
