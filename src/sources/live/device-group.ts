import { readdirSync, realpathSync } from 'node:fs';
import { Vendor } from '../../evdev/codes.js';
import type { DeviceDescription, DeviceInfo } from '../../evdev/description.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { describeFromSysfs } from '../sysfs.js';

const EXPRESSKEY_REMOTE = 0x0331;

/** The remote has a receiver of its own, so it is taken to belong to the Wacom device that is plugged in nearest to it. */
function nearestTablet(syspath: string): DeviceDescription | undefined {
  const shared = (other: string): number => [...other].findIndex((char, index) => char !== syspath[index]);
  try {
    const others = readdirSync('/sys/class/input')
      .filter((name) => name.startsWith('event'))
      .map((name) => realpathSync(`/sys/class/input/${name}`));
    const nearestFirst = others.sort((a, b) => shared(b) - shared(a)).map(describeFromSysfs);
    return nearestFirst.find(
      ({ id, phys }) => id.vendor === Vendor.WACOM && id.product !== EXPRESSKEY_REMOTE && phys !== '',
    );
  } catch {
    return undefined;
  }
}

/** LIBINPUT_DEVICE_GROUP, as libinput's udev helper computes it: the IDs, and the port without the part that tells the interfaces apart. */
export function deviceGroupOf(info: DeviceInfo, tablets: TabletDatabase): string | undefined {
  if (info.phys === '') return undefined;
  const wacom = info.id.vendor === Vendor.WACOM;
  const device = {
    ...info,
    ...(wacom && info.id.product === EXPRESSKEY_REMOTE && info.syspath ? nearestTablet(info.syspath) : {}),
  };
  const { vendor, product } = (wacom ? tablets.findTablet(device)?.pairedWith : null) ?? device.id;
  const phys = device.phys.replaceAll('%', '%%').replace(/\p{Cc}/gu, '?');
  const group =
    `${[info.id.bus, vendor, product].map((number) => number.toString(16)).join('/')}:${phys}`.split(
      '/input',
    )[0];
  return group.lastIndexOf('.') > group.lastIndexOf('-') ? group.slice(0, group.lastIndexOf('.')) : group;
}
