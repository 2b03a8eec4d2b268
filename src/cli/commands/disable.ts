// `evseat disable`: undoes `evseat enable`.
import { disable, incompatibilityOfEnabled } from '../../tools/install/enable.js';
import { expectArguments, parseFlags } from '../command.js';
import { printResult, warn } from '../output.js';

export const usage = `Usage: sudo evseat disable [options]

Undoes "evseat enable": compositors use the system's libinput from their next start.

  --if-incompatible     do it only if the system's libinput has symbols that evseat lacks
  --json                print JSON`;

export function run(args: string[]): number {
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseFlags(args, { 'if-incompatible': flag, json: flag });
  expectArguments(positionals);
  const reason = values['if-incompatible'] ? incompatibilityOfEnabled() : undefined;
  if (values['if-incompatible'] && !reason) {
    printResult(values.json, { changed: false, written: [], removed: [], warnings: [] }, []);
    return 0;
  }
  const result = disable();
  printResult(values.json, { enabled: false, ...result, reason }, [
    ...result.removed.map((file) => `Removed ${file}.`),
    ...(result.changed
      ? [
          `evseat is now disabled${reason ? `: ${reason}` : ''}.`,
          'A compositor that is running keeps using it until you log out, and the login screen until it restarts.',
        ]
      : ['evseat is already disabled.']),
  ]);
  if (!values.json) result.warnings.forEach(warn);
  return 0;
}
