import { InputBackend, Session, type LiveBackend, type LiveOptions } from '../index.js';
import { interruption, UsageError } from './command.js';

export const SOURCE_FLAGS = {
  udev: { type: 'string' },
  device: { type: 'string', multiple: true },
  session: { type: 'boolean' },
} as const;

export const SOURCE_USAGE = `  --udev SEAT           the devices of a seat, with hot-plug (the default is seat0)
  --device PATH         just this device; repeatable
  --session             open devices through seatd or logind`;

export function openLiveInput(
  values: { udev?: string; device?: string[]; session?: boolean },
  positionals: readonly string[],
  given: LiveOptions,
): LiveBackend {
  const paths = [...(values.device ?? []), ...positionals];
  if (paths.length > 0 && values.udev !== undefined) {
    throw new UsageError('give either --udev or devices, not both');
  }
  const session = values.session ? Session.open() : undefined;
  const options = { ...given, session };
  const input =
    paths.length > 0 ? InputBackend.path(options) : InputBackend.udev({ ...options, seat: values.udev });
  input.once('close', () => session?.close());
  try {
    // In one go, so that options which depend on other devices see all that were named.
    if ('addPath' in input) input.manager.perform(() => paths.forEach((path) => input.addPath(path)));
  } catch (error) {
    input.close();
    throw error;
  }
  return input;
}

/** Why a backend has no device. */
export function whyNoDevices({ excluded }: InputBackend): string {
  if (excluded.some(({ explanation }) => explanation.includes('permission denied'))) {
    return 'no input device can be read: this user is not in the group "input" (add it with "sudo usermod -aG input $USER" and log in again)';
  }
  return excluded.length > 0
    ? `none of the ${excluded.length} input devices is usable on this seat; "evseat seats" says why`
    : 'no input devices are present';
}

/** Resolves when the backend has closed, by itself or after Ctrl-C. */
export function untilInterrupted(input: InputBackend): Promise<void> {
  interruption().addEventListener('abort', () => input.close());
  return new Promise((resolve) => input.once('close', resolve));
}
