import { basename, dirname } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { readSysfs } from './sysfs.js';

/** The brightness of a pad's mode LED in sysfs, or null. */
export function readModeLed(
  { udev, syspath }: DeviceInfo,
  group: number,
  mode: number,
  readFile = readSysfs,
): number | null {
  const parent = syspath && dirname(syspath);
  const prefix =
    udev.LIBINPUT_TEST_TABLET_PAD_SYSFS_PATH ?? (parent && `${parent}/${basename(parent)}::wacom-`);
  const brightness = prefix ? parseInt(readFile(`${prefix}${group}.${mode}/brightness`) ?? '') : NaN;
  return Number.isNaN(brightness) ? null : brightness;
}
