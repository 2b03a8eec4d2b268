// What the commands that talk to running engine processes share: the flag --pid, and reporting failures.
import { askEngines, type EngineAnswer } from '../control/client.js';
import { failureLine } from '../control/host-label.js';
import type { ControlRequest, Replies } from '../control/protocol.js';
import { quoted } from '../text/printable.js';
import { UsageError } from './command.js';
import { warn } from './output.js';

/** Parses the value of --pid. Throws a UsageError. */
export function parsePid(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new UsageError(`--pid takes a process ID, not ${quoted(text)}`);
  return Number(text);
}

export function noEngineMessage(pid: number | undefined): string {
  const subject = pid === undefined ? 'no compositor of this user is' : `no compositor with pid ${pid} is`;
  return `${subject} on evseat; "evseat status" shows what is running`;
}

/**
 * Returns the answers of the running engine processes, and warns about those that fail. Throws if none
 * answers.
 */
export async function requireAnswers<Request extends ControlRequest>(
  request: Request,
  pid: number | undefined,
): Promise<readonly EngineAnswer<Replies[Request['is']]>[]> {
  const { answers, failures } = await askEngines(request, { pid });
  if (answers.length === 0) throw new Error(failures.map(failureLine).join('; ') || noEngineMessage(pid));
  for (const failure of failures) warn(failureLine(failure));
  return answers;
}
