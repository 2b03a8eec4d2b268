import { Vendor } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { TabletDatabase } from '../wacom/model.js';

/**
 * Adds the ID_INPUT_* properties that libwacom's udev rules would set on a tablet's pen, pad and touch
 * devices. It is used for devices that udev has not processed.
 */
export function withTabletTypes(info: DeviceInfo, tablets: TabletDatabase): DeviceInfo {
  const part = / (Finger|Pad|Keyboard)$/.exec(info.name)?.[1];
  const likely = info.id.vendor === Vendor.WACOM || part === 'Finger' || part === 'Pad';
  const model = likely && part !== 'Keyboard' ? tablets.findTablet(info) : null;
  if (!model) return info;
  const udev: Record<string, string | undefined> = { ...info.udev, ID_INPUT_TABLET: '1' };
  delete udev.ID_INPUT_JOYSTICK;
  if (part === 'Finger') udev[model.integrated ? 'ID_INPUT_TOUCHSCREEN' : 'ID_INPUT_TOUCHPAD'] = '1';
  if (part === 'Pad') udev.ID_INPUT_TABLET_PAD = '1';
  return { ...info, udev };
}
