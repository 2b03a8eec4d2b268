import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { UdevProperties } from '../../evdev/description.js';
import { addon, type Udev } from '../../native/addon.js';

export const UDEV_DATABASE = '/run/udev/data';
/** How long `addPath` waits for udev. */
const WAIT_MS = 2000;
const RETRY_MS = 10;
/** A node that udev has not described in this time is taken to be none of its business. */
const PATIENCE_MS = 30_000;

export const udevIsRunning = (): boolean => existsSync('/run/udev/control');

/** Null where there is no udev database to ask, as in most containers. */
export function openUdev(): Udev | null {
  try {
    return existsSync(UDEV_DATABASE) ? new (addon().udev.Udev)() : null;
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

function isNew(syspath: string): boolean {
  const stats = statSync(`/dev/input/${basename(syspath)}`, { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.ctimeMs < PATIENCE_MS;
}

/** False for a database that is empty, or that somebody has made up with entries for the nodes alone. */
function databaseIsKeptByUdev(): boolean {
  try {
    return readdirSync(UDEV_DATABASE).some((name) => name.startsWith('+'));
  } catch {
    return false;
  }
}

/**
 * Whether a device has just come, and udev has yet to describe it. Its node may have an entry all the same,
 * left by the last device with that number. The parent's name is never used twice, and udev describes the
 * parent first, so an entry that is older than the parent's is such a leftover.
 */
export function awaitsUdev(udev: Udev, syspath: string): boolean {
  const [own, parent] = [udev.properties(syspath), udev.properties(dirname(syspath))];
  const describedAt = (properties: UdevProperties): number => Number(properties.USEC_INITIALIZED ?? 0);
  if (own && parent && describedAt(own) >= describedAt(parent)) return false;
  return isNew(syspath) && databaseIsKeptByUdev();
}

function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Null if udev knows nothing of the device. With `wait`, one that udev is working on gets two seconds. */
export function udevPropertiesOf(
  udev: Udev | null,
  syspath: string | null,
  { wait = false } = {},
): UdevProperties | null {
  if (!udev || !syspath) return null;
  for (let waited = 0; awaitsUdev(udev, syspath); waited += RETRY_MS) {
    if (!wait || waited >= WAIT_MS || !existsSync(syspath)) return null;
    sleep(RETRY_MS);
  }
  const own = udev.properties(syspath);
  return own && withParentTypes(udev, syspath, own);
}
