// `evseat unset`: takes back what `evseat set` and `evseat toggle` have set.
import { optionsNamedBy } from '../../config/command-line.js';
import { SAVED_FILE_NAME, SavedSettings, savedSettingsFile } from '../../config/saved-settings.js';
import { askEngines } from '../../control/client.js';
import { parseFlags, UsageError } from '../command.js';
import { parsePid } from '../engines.js';
import {
  assertAnswered,
  checkArguments,
  printChange,
  withWarnings,
  type ChangeResults,
} from '../session-change.js';

export const usage = `Usage: evseat unset OPTION…`;

function warnIfStillSaved(results: ChangeResults): ChangeResults {
  return withWarnings(results, ({ reply }) =>
    reply.devices
      .flatMap(({ options }) => options)
      .flatMap(({ name, source }) =>
        source.kind === 'file' && source.file.endsWith(`/${SAVED_FILE_NAME}`)
          ? [`${source.file} still sets ${name}; add --save to remove it there too`]
          : [],
      ),
  );
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals: names } = parseFlags(args, {
    'apply-to': { type: 'string' },
    save: { type: 'boolean' },
    pid: { type: 'string' },
    json: { type: 'boolean' },
  });
  const [pid, applyTo] = [parsePid(values.pid), values['apply-to']];
  if (names.length === 0) throw new UsageError('OPTION is missing');
  const setting = names.find((name) => name.includes('='));
  if (setting) throw new UsageError(`unset takes no value: write ${setting.split('=')[0]}`);
  checkArguments(() => names.map(optionsNamedBy));

  if (!values.save) {
    const results = await askEngines({ is: 'unset', names, applyTo }, { pid });
    assertAnswered(results, pid);
    return printChange(warnIfStillSaved(results), values.json);
  }
  const saved = new SavedSettings(savedSettingsFile());
  const { file } = saved;
  const wasSaved = saved.remove(names, applyTo);
  saved.write();
  const results = await askEngines({ is: 'unset', names, applyTo, afterSaving: wasSaved }, { pid });
  const message = wasSaved ? `Removed from ${file}` : `Nothing to remove from ${file}`;
  return printChange(results, values.json, { file, message });
}
