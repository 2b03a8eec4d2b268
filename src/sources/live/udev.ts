// Reads the udev properties of devices, and detects when udev has not processed a new device yet.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { UdevProperties } from '../../evdev/description.js';
import { addon, type Udev } from '../../native/addon.js';

export const UDEV_DATABASE = '/run/udev/data';
/** How long `addPath` waits for udev. */
const WAIT_MS = 2000;
const RETRY_MS = 10;
/** If udev has not processed a node within this time, assume that it never will. */
const NEW_NODE_TIMEOUT_MS = 30_000;

export const udevIsRunning = (): boolean => existsSync('/run/udev/control');

/** Returns null if there is no udev database, as in most containers, or if libudev cannot be used. */
export function openUdev(): Udev | null {
  try {
    return existsSync(UDEV_DATABASE) ? new (addon().udev.Udev)() : null;
  } catch {
    return null;
  }
}

/** Adds the ID_INPUT* types of the parent device, which also apply to the event node. */
export function withParentTypes(udev: Udev, syspath: string, own: UdevProperties): UdevProperties {
  const inherited = Object.entries(udev.properties(dirname(syspath)) ?? {}).filter(
    ([name, value]) => name.startsWith('ID_INPUT') && value === '1',
  );
  return { ...own, ...Object.fromEntries(inherited) };
}

function isNew(syspath: string): boolean {
  const stats = statSync(`/dev/input/${basename(syspath)}`, { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.ctimeMs < NEW_NODE_TIMEOUT_MS;
}

/** Returns false if the database is empty, or was created by hand with entries only for the device nodes. */
function isDatabaseMaintainedByUdev(): boolean {
  try {
    return readdirSync(UDEV_DATABASE).some((name) => name.startsWith('+'));
  } catch {
    return false;
  }
}

/**
 * Returns whether a device was just added and udev has not processed it yet. Its node may nevertheless have a
 * database entry, left by the previous device with the same number. The parent's name is never reused, and
 * udev processes the parent first, so an entry that is older than the parent's is stale.
 */
export function isPendingInUdev(udev: Udev, syspath: string): boolean {
  const [own, parent] = [udev.properties(syspath), udev.properties(dirname(syspath))];
  const initializedAt = (properties: UdevProperties): number => Number(properties.USEC_INITIALIZED ?? 0);
  if (own && parent && initializedAt(own) >= initializedAt(parent)) return false;
  return isNew(syspath) && isDatabaseMaintainedByUdev();
}

function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/**
 * Returns a device's udev properties, or null if udev has none. With `wait`, blocks for up to two seconds
 * while udev is still processing the device.
 */
export function udevPropertiesOf(
  udev: Udev | null,
  syspath: string | null,
  { wait = false } = {},
): UdevProperties | null {
  if (!udev || !syspath) return null;
  for (let waited = 0; isPendingInUdev(udev, syspath); waited += RETRY_MS) {
    if (!wait || waited >= WAIT_MS || !existsSync(syspath)) return null;
    sleep(RETRY_MS);
  }
  const own = udev.properties(syspath);
  return own && withParentTypes(udev, syspath, own);
}
