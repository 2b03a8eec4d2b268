// What `evseat doctor --recent` and `evseat record --recent` share.
import { failureLine } from '../control/host-label.js';
import type { Host } from '../control/protocol.js';
import type { Gap } from '../recording/recent/gaps.js';
import type { RecentDescription } from '../recording/recent/snapshot.js';
import { toRecording, type RecentRecording } from '../recording/recent/to-recording.js';
import { messageOf } from '../text/printable.js';
import { UsageError } from './command.js';
import { parsePid, requireAnswers } from './engines.js';
import { deviceLabel } from './output.js';

export interface HostRecording {
  readonly host: Host;
  readonly recording: RecentRecording;
}

/** Returns the recent input of each running engine process. Throws if there is none. */
export async function fetchRecentInput(pid: string | undefined): Promise<HostRecording[]> {
  const answers = await requireAnswers({ is: 'recent' }, parsePid(pid));
  return answers.map(({ host, reply, data }) => {
    try {
      return { host, recording: toRecording({ description: reply as RecentDescription, data }) };
    } catch (error) {
      const message = `its recent input cannot be read: ${messageOf(error)}`;
      throw new Error(failureLine({ host, message }), { cause: error });
    }
  });
}

/**
 * Throws a UsageError if --recent is combined with an argument or with a flag that it does not use, or if
 * --pid is given without it.
 *
 * @param allowed The flags that work with --recent, besides --pid and --json.
 */
export function checkRecentUsage(
  values: Readonly<Record<string, unknown>>,
  positionals: readonly string[],
  allowed: readonly string[],
): void {
  const given = Object.keys(values).filter((flag) => values[flag] !== undefined);
  if (!values.recent) {
    if (given.includes('pid')) throw new UsageError('--pid needs --recent');
    return;
  }
  if (positionals.length > 0) throw new UsageError('--recent covers all devices, and takes no argument');
  const other = given.find((flag) => !['recent', 'pid', 'json', ...allowed].includes(flag));
  if (other) throw new UsageError(`--${other} cannot be used with --recent`);
}

export const noteLine = ({ device, message }: Omit<Gap, 'topic'>): string =>
  `${deviceLabel(device)}: ${message}`;

/** Formats the length of the window, which is less than 30 s in a young session. */
export const lastSeconds = (seconds: number): string => `the last ${Math.ceil(seconds)} s`;
