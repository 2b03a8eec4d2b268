// What `evseat set`, `evseat toggle` and `evseat unset` share: checking their arguments, and printing the
// result.
import { SettingError } from '../config/command-line.js';
import type { EngineResults } from '../control/client.js';
import { failureLine, hostLabel } from '../control/host-label.js';
import type { ChangeReport } from '../control/protocol.js';
import { UsageError } from './command.js';
import { noEngineMessage } from './engines.js';
import { deviceLabel, printResult, warn } from './output.js';
import { indented, optionText } from './status-text.js';

export type ChangeResults = EngineResults<ChangeReport>;

/** Runs a check of the command's arguments. A SettingError becomes a UsageError. */
export function checkArguments<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof SettingError ? new UsageError(error.message) : error;
  }
}

/** Throws unless an engine process has accepted the request. */
export function assertAnswered({ answers, failures }: ChangeResults, pid: number | undefined): void {
  if (answers.length === 0) throw new Error(failures.map(failureLine).join('; ') || noEngineMessage(pid));
}

function changeLines({ host, reply }: ChangeResults['answers'][number]): string[] {
  const lines = reply.devices.map(
    (device) => `${deviceLabel(device)}: ${device.options.map(optionText).join(', ')}`,
  );
  return [`${hostLabel(host)}:`, ...indented(lines.length > 0 ? lines : ['done'])];
}

/**
 * Prints the options as they are now, and the warnings. Returns the exit status, which is 1 if an engine
 * process has failed.
 */
export function printChange(
  { answers, failures }: ChangeResults,
  json: boolean | undefined,
  saved?: { readonly file: string; readonly message: string },
): number {
  const compositors = answers.map(({ host, uid, reply: { devices, warnings } }) => ({
    ...host,
    uid,
    devices,
    warnings,
  }));
  const unreachable = failures.map(({ host, message }) => ({ ...host, message }));
  const result = { compositors, failures: unreachable, savedIn: saved?.file ?? null };
  printResult(json, result, [...answers.flatMap(changeLines), ...(saved ? [saved.message] : [])]);
  for (const warning of new Set(compositors.flatMap(({ warnings }) => warnings))) warn(warning);
  for (const failure of failures) warn(failureLine(failure));
  return failures.length > 0 ? 1 : 0;
}

/** Adds the warnings that the command has about each engine process's reply. */
export function withWarnings(
  { answers, failures }: ChangeResults,
  warningsOf: (answer: ChangeResults['answers'][number]) => readonly string[],
): ChangeResults {
  const extended = answers.map((answer) => ({
    ...answer,
    reply: { ...answer.reply, warnings: [...answer.reply.warnings, ...warningsOf(answer)] },
  }));
  return { answers: extended, failures };
}
