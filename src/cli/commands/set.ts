// `evseat set`: changes options in the running engine processes, and can save them.
import { dirname } from 'node:path';
import { optionsNamedBy, splitSetting } from '../../config/command-line.js';
import { switchesDevicesOff } from '../../config/keyboard-check.js';
import { SavedSettings, savedSettingsFile } from '../../config/saved-settings.js';
import { withSettings } from '../../config/session-settings.js';
import { askEngines } from '../../control/client.js';
import { failureLine, hostLabel } from '../../control/host-label.js';
import { UsageError } from '../command.js';
import { SET } from '../declarations/set.js';
import { parsePid } from '../engines.js';
import { warn } from '../output.js';
import { parseCommand } from '../parse.js';
import {
  assertAnswered,
  checkArguments,
  printChange,
  withWarnings,
  type ChangeResults,
} from '../session-change.js';

function isOptionName(word: string): boolean {
  try {
    optionsNamedBy(word);
    return true;
  } catch {
    return false;
  }
}

/**
 * Rejects `OPTION VALUE`, as `swaymsg input` takes it. A name alone would be read as switching the option on.
 */
function assertNoSeparateValue(words: readonly string[]): void {
  const isValue = (word: string): boolean => !word.includes('=') && !isOptionName(word);
  const index = words.findIndex((word, at) => at > 0 && isValue(word) && isOptionName(words[at - 1]));
  if (index > 0) {
    throw new UsageError(`a value follows an equals sign: write ${words[index - 1]}=${words[index]}`);
  }
}

function prepareSaving(settings: readonly string[], applyTo: string | undefined): SavedSettings {
  const saved = new SavedSettings(savedSettingsFile());
  for (const text of settings) saved.add(text, applyTo);
  return saved;
}

function warnIfNotRead(results: ChangeResults, file: string): ChangeResults {
  return withWarnings(results, ({ host, reply }) =>
    reply.configuration.some((path) => path === file || path === dirname(file))
      ? []
      : [
          `${hostLabel(host)} does not read ${file}, so the saved settings will not apply when it starts again`,
        ],
  );
}

/** No engine process may be running to give this warning, and logging out does not undo a saved setting. */
function warnIfSavedForKeyboards(settings: readonly string[], applyTo: string | undefined): void {
  if (applyTo !== undefined && applyTo !== '*') return;
  for (const text of settings.filter(switchesDevicesOff)) {
    const undo = `evseat unset ${splitSetting(text).name} --save`;
    warn(
      `${text} is saved for all devices, so later sessions have no working keyboard; "${undo}" undoes that`,
    );
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals: settings } = parseCommand(SET, args);
  const [pid, applyTo] = [parsePid(values.pid), values['apply-to']];
  assertNoSeparateValue(settings);
  const added = settings.map((text) => ({ text, applyTo }));
  checkArguments(() => withSettings([], added));
  const saved = values.save ? checkArguments(() => prepareSaving(settings, applyTo)) : undefined;

  // If one compositor would refuse the settings, neither another one nor the file gets them.
  const trial = await askEngines({ is: 'set', settings, applyTo, checkOnly: true }, { pid });
  const refusal = trial.failures.find(({ refused }) => refused);
  if (refusal) throw new Error(failureLine(refusal));
  if (!saved) assertAnswered(trial, pid);
  saved?.write();

  const results = await askEngines({ is: 'set', settings, applyTo }, { pid });
  if (!saved) return printChange(results, values.json);
  warnIfSavedForKeyboards(settings, applyTo);
  const { file } = saved;
  return printChange(warnIfNotRead(results, file), values.json, { file, message: `Saved in ${file}` });
}
