// Computes the udev property LIBINPUT_DEVICE_GROUP, for systems without libinput's udev rules.
import { Vendor } from '../../evdev/codes.js';
import type { DeviceDescription, DeviceInfo } from '../../evdev/description.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { describeFromSysfs, eventSyspaths } from '../sysfs.js';

const EXPRESSKEY_REMOTE = 0x0331;

/**
 * Finds the Wacom device that is closest in the sysfs tree. The ExpressKey Remote has its own USB receiver,
 * so it is assumed to belong to that device.
 */
function nearestTablet(syspath: string): DeviceDescription | undefined {
  const commonLength = (other: string): number =>
    [...other].findIndex((char, index) => char !== syspath[index]);
  return eventSyspaths()
    .sort((a, b) => commonLength(b) - commonLength(a))
    .map(describeFromSysfs)
    .find(({ id, phys }) => id.vendor === Vendor.WACOM && id.product !== EXPRESSKEY_REMOTE && phys !== '');
}

/**
 * Removes the parts of `phys` that differ between the interfaces of one device: `/input0` and a final `.1`.
 */
function portOf(phys: string): string {
  const [port] = phys
    .replaceAll('%', '%%')
    .replace(/\p{Cc}/gu, '?')
    .split('/input');
  const dot = port.lastIndexOf('.');
  return dot > port.lastIndexOf('-') ? port.slice(0, dot) : port;
}

/**
 * Returns LIBINPUT_DEVICE_GROUP as libinput's udev helper computes it, from the device's IDs and its port.
 */
export function deviceGroupOf(info: DeviceInfo, tablets: TabletDatabase): string | undefined {
  if (info.phys === '') return undefined;
  const isWacom = info.id.vendor === Vendor.WACOM;
  const isRemote = isWacom && info.id.product === EXPRESSKEY_REMOTE;
  const owner = isRemote && info.syspath ? { ...info, ...nearestTablet(info.syspath) } : info;
  const paired = isWacom ? tablets.findTablet(owner)?.pairedWith : null;
  const { vendor, product } = paired ?? owner.id;
  const ids = [info.id.bus, vendor, product].map((number) => number.toString(16));
  return `${ids.join('/')}:${portOf(owner.phys)}`;
}
