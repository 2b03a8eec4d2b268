// Before `evseat enable` existed, the manual had users link the library into /usr/local/lib.
import { existsSync, lstatSync, readlinkSync, rmSync } from 'node:fs';
import { isEvseatLibrary } from '../../drop-in/loader.js';

export const HAND_MADE_LINK = '/usr/local/lib/libinput.so.10';

/** A libinput that was built from source has a link of the same name, which must be left alone. */
export function hasHandMadeLink(): boolean {
  if (!lstatSync(HAND_MADE_LINK, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  return existsSync(HAND_MADE_LINK)
    ? isEvseatLibrary(HAND_MADE_LINK)
    : readlinkSync(HAND_MADE_LINK).includes('evseat');
}

/** Returns the links that it has removed. The caller must rebuild the loader's cache. */
export function removeHandMadeLink(): string[] {
  if (!hasHandMadeLink()) return [];
  rmSync(HAND_MADE_LINK);
  return [HAND_MADE_LINK];
}
