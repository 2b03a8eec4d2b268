// Finds the seats that have a graphics device. For logind, a seat other than seat0 exists only while it has
// one.
import { existsSync, readdirSync } from 'node:fs';
import { physicalSeatOf } from '../../device/udev-properties.js';
import { storedProperties } from './udev-device.js';

/** Returns the seats that have a graphics device, or null if there is no udev database. */
export function seatsWithGraphics(root = ''): string[] | null {
  if (!existsSync(`${root}/run/udev/data`)) return null;
  const tagged = `${root}/run/udev/tags/master-of-seat`;
  const ids = existsSync(tagged) ? readdirSync(tagged) : [];
  return ids.map((id) => physicalSeatOf(storedProperties(root, id) ?? {}));
}

export const lacksGraphics = ({
  name,
  hasGraphics,
}: {
  name: string;
  hasGraphics: boolean | null;
}): boolean => hasGraphics === false && name !== 'seat0';

export const adviceOnGraphics = (seat: string): string =>
  `it has no graphics device, so logind starts no session on it; give it one with "loginctl attach ${seat} /sys/class/drm/cardN"`;
