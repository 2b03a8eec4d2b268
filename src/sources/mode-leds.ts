import { basename, dirname } from 'node:path';
import type { DeviceInfo } from '../evdev/description.js';
import { readSysfs } from './sysfs.js';

/** Reads the brightness of a tablet pad's mode LED from sysfs. Returns null if it is not available. */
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
