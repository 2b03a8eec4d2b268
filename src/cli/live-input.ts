// Opens live input for the commands that read it, according to their shared flags.
import { batchMicroseconds } from '../backend/live-backend.js';
import {
  InputBackend,
  Session,
  type LiveBackend,
  type LiveOptions,
  type PathBackend,
  type UdevBackend,
} from '../index.js';
import { messageOf, quoted } from '../text/printable.js';
import { interruptSignal, UsageError } from './command.js';
import type { SOURCE_FLAGS } from './declarations/shared.js';
import type { FlagValues } from './parse.js';

/** The backends that were closed because the connection to their session manager was lost. */
const closedBySessionLoss = new WeakSet<InputBackend>();

/** Parses the value of --batch-interval, in ms. Throws a UsageError. */
export function parseBatchInterval(text = '0'): number {
  // A comma before three digits is rejected, because it may be a thousands separator or a decimal comma.
  const [, digits] = /^\s*(\d*\.?\d+|\d+,\d\d?)\s*(?:ms)?\s*$/i.exec(text) ?? [];
  const interval = Number(digits?.replace(',', '.'));
  try {
    batchMicroseconds(interval);
  } catch (error) {
    throw new UsageError(`${messageOf(error)}, not ${quoted(text)}`);
  }
  return interval;
}

/** Adds the devices in one operation, so that options which depend on other devices see all of them. */
function addAll(input: PathBackend, paths: readonly string[]): void {
  input.manager.perform(() => paths.forEach((path) => input.addPath(path)));
}

export function openLiveInput(
  values: FlagValues<typeof SOURCE_FLAGS>,
  positionals: readonly string[],
  given: LiveOptions,
): LiveBackend {
  const paths = [...(values.device ?? []), ...positionals];
  if (paths.length > 0 && values.udev !== undefined) {
    throw new UsageError('give either --udev or devices, not both');
  }
  const batchInterval = parseBatchInterval(values['batch-interval']);
  const session = values.session ? Session.open() : undefined;
  const options = { ...given, session, batchInterval };
  let input: PathBackend | UdevBackend;
  try {
    input =
      paths.length > 0 ? InputBackend.path(options) : InputBackend.udev({ ...options, seat: values.udev });
  } catch (error) {
    session?.close();
    throw error;
  }
  input.once('close', () => session?.close());
  session?.once('lost', () => {
    closedBySessionLoss.add(input);
    input.close();
  });
  try {
    if ('addPath' in input) addAll(input, paths);
  } catch (error) {
    input.close();
    throw error;
  }
  return input;
}

/** Explains why a backend has no devices. */
export function whyNoDevices({ excluded }: InputBackend): string {
  if (excluded.some(({ explanation }) => explanation.includes('permission denied'))) {
    return 'no input device can be read: this user is not in the group "input" (add it with "sudo usermod -aG input $USER" and log in again)';
  }
  return excluded.length > 0
    ? `none of the ${excluded.length} input devices is usable on this seat; "evseat seats" says why`
    : 'no input devices are present';
}

/** Resolves to the exit status when the backend has closed, by itself or after Ctrl-C. */
export function untilInterrupted(input: InputBackend): Promise<number> {
  interruptSignal().addEventListener('abort', () => input.close());
  return new Promise((resolve) => input.once('close', () => resolve(closedBySessionLoss.has(input) ? 1 : 0)));
}
