// GNOME is in touch mode only while there is no pointer device, and has no way to exempt one. So a companion
// can end that mode, which the user would not expect from the option that added it.
import type { InputBackend } from '../index.js';
import { quoted } from '../text/printable.js';
import { isPointerCompanion } from './descriptions.js';
import { describeHost } from './host.js';

/** Returns a warning if a companion keeps the host out of touch mode. */
export function checkTouchMode({ devices }: InputBackend): string | undefined {
  const companion = devices.find(isPointerCompanion);
  if (!companion || !devices.some(({ capabilities }) => capabilities.includes('touch'))) return undefined;
  if (describeHost().name !== 'gnome-shell') return undefined;
  return (
    `GNOME treats the companion ${quoted(companion.name)} as a mouse, so it will not enter touch mode or ` +
    'rotate the screen automatically; if you need those, unset what added the companion, such as ' +
    'longPressTime or touchGestures'
  );
}
