import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { UdevProperties } from '../../evdev/description.js';
import { addon, type Udev } from '../../native/addon.js';

const PATIENCE_MS = 2000;
const RETRY_MS = 10;

export const udevIsRunning = (): boolean => existsSync('/run/udev/control');

/** Null where there is no udev database to ask, as in most containers. */
export function openUdev(): Udev | null {
  try {
    return existsSync('/run/udev/data') ? new (addon().udev.Udev)() : null;
  } catch {
    return null;
  }
}

/** A type that is set on the parent counts for the node too. */
export function withParentTypes(udev: Udev, syspath: string, own: UdevProperties): UdevProperties {
  const inherited = Object.entries(udev.properties(dirname(syspath)) ?? {}).filter(
    ([name, value]) => name.startsWith('ID_INPUT') && value === '1',
  );
  return { ...own, ...Object.fromEntries(inherited) };
}

/** Null if udev knows nothing of the device. With `wait`, a device that udev is still working on gets two seconds. */
export function udevPropertiesOf(
  udev: Udev | null,
  syspath: string | null,
  wait = false,
): UdevProperties | null {
  if (!udev || !syspath) return null;
  for (let waited = 0; ; waited += RETRY_MS) {
    const own = udev.properties(syspath);
    if (own) return withParentTypes(udev, syspath, own);
    if (!wait || waited >= PATIENCE_MS || !udevIsRunning() || !existsSync(syspath)) return null;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}
