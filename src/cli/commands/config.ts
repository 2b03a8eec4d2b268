// `evseat config explain`: its flags and its text output.
import { loadConfig } from '../../index.js';
import { revealInvisibles } from '../../text/invisible.js';
import { explainConfig, type ConfigExplanation } from '../../tools/config-explain.js';
import { UsageError } from '../command.js';
import { CONFIG } from '../declarations/config.js';
import { deviceLabel, hasError, printResult, problemLine } from '../output.js';
import { parseCommand } from '../parse.js';
import { quirksOptionsOf } from '../quirk-flags.js';

const MAX_SHOWN_LENGTH = 200;

type Section = ConfigExplanation['sections'][number];
type Device = ConfigExplanation['devices'][number];

const locationText = ({ identifier, file, line }: Pick<Section, 'identifier' | 'file' | 'line'>): string =>
  `"${identifier}" (${file}:${line})`;

const shortened = (text: string): string =>
  revealInvisibles(text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text);

function reachLines({ reaches, nearest }: Section): string[] {
  if (reaches.length > 0) return reaches.map((device) => `reaches ${deviceLabel(device)}`);
  if (!nearest) return ['matches no device, because there is no usable device to check it against'];
  const reasons = nearest.failing.map(
    ({ line, text, actual }) =>
      `line ${line}: ${revealInvisibles(text)} fails; the device has ${shortened(actual)}`,
  );
  if (reasons.length === 0) reasons.push('an earlier InputDevice section already applies to it');
  return [`matches no device; the nearest is ${deviceLabel(nearest)}`, ...indented(reasons)];
}

function optionLines(option: Device['options'][number]): string[] {
  const { text, overriddenBy, unsupported, dormant } = option;
  const status = overriddenBy ? `is overridden by ${locationText(overriddenBy)}` : 'wins';
  const lines = [`${text}: ${locationText(option)} ${status}`];
  if (unsupported) lines.push(`    but the default stays: ${unsupported}`);
  if (dormant) lines.push(`    but it has no effect: ${dormant}`);
  return lines;
}

function deviceLines({ ignoredBy, leftOut, options }: Device): string[] {
  if (leftOut) return [`is left out, so no section applies to it: ${leftOut}`];
  if (ignoredBy) return [`is ignored, by ${locationText(ignoredBy)}`];
  return options.length === 0 ? ['keeps its defaults'] : options.flatMap(optionLines);
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}

function explanationLines(
  { problems, sections, devices }: ConfigExplanation,
  paths: readonly string[],
): string[] {
  return [
    ...problems.map(problemLine),
    ...(sections.length === 0
      ? [`No usable InputClass or InputDevice section is in ${paths.join(', ')}`]
      : []),
    ...sections.flatMap((section) => [`Section ${locationText(section)}`, ...indented(reachLines(section))]),
    ...devices.flatMap((device) => [`Device ${deviceLabel(device)}`, ...indented(deviceLines(device))]),
  ];
}

export function run(args: string[]): number {
  const { values, positionals } = parseCommand(CONFIG, args);
  const paths = values.config ?? positionals.splice(0, 1);
  if (paths.length === 0) throw new UsageError('FILE or DIR is missing');
  const explanation = explainConfig(
    loadConfig(...paths),
    [...positionals, ...(values.device ?? [])],
    quirksOptionsOf(values),
  );
  printResult(values.json, explanation, explanationLines(explanation, paths));
  return hasError(explanation.problems) ? 1 : 0;
}
