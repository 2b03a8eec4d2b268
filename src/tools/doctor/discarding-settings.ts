// Finds the settings of the user's that discard input, by replaying the input without each of them.
import { sameValue } from '../../device/option-conditions.js';
import type { OptionName } from '../../device/options.js';
import { DeviceAnalysis, type AnalysisOptions } from './analysis.js';
import { optionsChange } from './change.js';
import type { DeviceRecording, ReplayResult } from './replay.js';

export const EVENT_CODE_QUIRK = 'the quirk AttrEventCode';

export interface DiscardingSetting {
  /** Such as `the option remap`. */
  readonly setting: string;
  readonly without: ReplayResult;
}

/**
 * Yields each setting without which the input arrives. The last may be the configuration as a whole. Each
 * takes a replay, so stop as soon as the input is explained.
 */
export function* discardingSettings(
  analysis: DeviceAnalysis,
  arrivesIn: (result: ReplayResult) => boolean,
): Generator<DiscardingSetting, undefined> {
  const { recording, context, options, input, baseline } = analysis;
  const replayWith = (device: Partial<DeviceRecording>, others: AnalysisOptions): ReplayResult =>
    new DeviceAnalysis({ ...recording, ...device }, context, { ...options, ...others }, input).baseline;
  const ifArrives = (setting: string, without: ReplayResult): DiscardingSetting[] =>
    arrivesIn(without) ? [{ setting, without }] : [];

  const { AttrEventCode, ...quirks } = recording.quirks;
  if (AttrEventCode) yield* ifArrives(EVENT_CODE_QUIRK, replayWith({ quirks }, {}));
  if (baseline.plugins.length > 0) yield* ifArrives('a plugin', replayWith({}, { pluginDirs: [] }));
  const unconfigured = replayWith({ options: {} }, { config: undefined });
  if (!arrivesIn(unconfigured)) return;
  const defaults = unconfigured.options;
  for (const name of Object.keys(defaults) as OptionName[]) {
    if (sameValue(defaults[name], baseline.options[name])) continue;
    yield* ifArrives(`the option ${name}`, analysis.with(optionsChange({ [name]: defaults[name] })).baseline);
  }
  yield { setting: 'the configuration', without: unconfigured };
}
