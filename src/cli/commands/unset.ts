// `evseat unset`: takes back what `evseat set` and `evseat toggle` have set.
import { optionsNamedBy } from '../../config/command-line.js';
import { SAVED_FILE_NAME, SavedSettings, savedSettingsFile } from '../../config/saved-settings.js';
import { askEngines } from '../../control/client.js';
import { UsageError } from '../command.js';
import { UNSET } from '../declarations/unset.js';
import { parsePid } from '../engines.js';
import { parseCommand } from '../parse.js';
import {
  assertAnswered,
  checkArguments,
  printChange,
  withWarnings,
  type ChangeResults,
} from '../session-change.js';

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
  const { values, positionals: names } = parseCommand(UNSET, args);
  const [pid, applyTo] = [parsePid(values.pid), values['apply-to']];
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
