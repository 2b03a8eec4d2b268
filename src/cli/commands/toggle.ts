// `evseat toggle`: switches an option on or off in the running engine processes.
import { optionsNamedBy, splitSetting } from '../../config/command-line.js';
import { readSessionSetting } from '../../config/session-settings.js';
import { askEngines } from '../../control/client.js';
import { TOGGLE } from '../declarations/toggle.js';
import { parsePid } from '../engines.js';
import { parseCommand } from '../parse.js';
import { assertAnswered, checkArguments, printChange } from '../session-change.js';

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(TOGGLE, args);
  const [pid, applyTo] = [parsePid(values.pid), values['apply-to']];
  const [setting] = positionals;
  checkArguments(() => {
    const { name, value } = splitSetting(setting);
    return value === undefined ? optionsNamedBy(name) : readSessionSetting({ text: setting, applyTo });
  });
  const results = await askEngines({ is: 'toggle', setting, applyTo }, { pid });
  assertAnswered(results, pid);
  return printChange(results, values.json);
}
