// `evseat disable`: undoes `evseat enable`.
import { systemWideEvseat } from '../../drop-in/loader.js';
import { disable, incompatibilityOfEnabled } from '../../tools/install/enable.js';
import { DISABLE } from '../declarations/disable.js';
import { printResult, warn } from '../output.js';
import { parseCommand } from '../parse.js';

export function run(args: string[]): number {
  const { values } = parseCommand(DISABLE, args);
  const reason = values['if-incompatible'] ? incompatibilityOfEnabled() : undefined;
  if (values['if-incompatible'] && !reason) {
    const enabled = systemWideEvseat() !== undefined;
    printResult(values.json, { enabled, changed: false, written: [], removed: [], warnings: [] }, []);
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
