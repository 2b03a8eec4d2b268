import { loadConfig } from '../../index.js';
import { explainConfig, type ConfigExplanation } from '../../tools/config-explain.js';
import { parseFlags, subcommandOf, UsageError } from '../command.js';
import { deviceLabel, hasError, printResult, problemLine } from '../output.js';

export const usage = `Usage: evseat config explain [--json] FILE|DIR [DEVICE…]
       evseat config explain [--json] --config FILE|DIR… [DEVICE…]

Shows which devices each InputClass section reaches, which section wins each option, and what a device does not support.
DEVICE is a node or a recording; without one, all devices of this machine are taken. Exits 1 if a section is broken.`;

const place = ({ identifier, file, line }: { identifier: string; file: string; line: number }): string =>
  `"${identifier}" (${file}:${line})`;

function lines({ problems, sections, devices }: ConfigExplanation): string[] {
  return [
    ...problems.map(problemLine),
    ...sections.flatMap(({ reaches, nearest, ...section }) => [
      `Section ${place(section)}`,
      ...reaches.map((device) => `    reaches ${deviceLabel(device)}`),
      ...(reaches.length > 0
        ? []
        : [
            `    matches no device${nearest ? `; the nearest is ${deviceLabel(nearest)}` : ', as there is none to try it on'}`,
          ]),
      ...(nearest?.failing.length === 0 ? ['        an earlier InputDevice section has taken it'] : []),
      ...(nearest?.failing ?? []).map(
        ({ line, text, actual }) =>
          `        line ${line}: ${text} fails; the device has ${actual.length > 200 ? `${actual.slice(0, 200)}…` : actual}`,
      ),
    ]),
    ...devices.flatMap(({ ignoredBy, options, ...device }) => [
      `Device ${deviceLabel(device)}`,
      ...(ignoredBy
        ? [`    is ignored, by ${place(ignoredBy)}`]
        : options.length === 0
          ? ['    keeps its defaults']
          : []),
      ...options.flatMap(({ text, overriddenBy, unsupported, ...source }) => [
        `    ${text}: ${overriddenBy ? `${place(source)} is overridden by ${place(overriddenBy)}` : `${place(source)} wins`}`,
        ...(unsupported ? [`        but the default stays: ${unsupported}`] : []),
      ]),
    ]),
  ];
}

export function run(args: string[]): number {
  const { values, positionals } = parseFlags(args, {
    config: { type: 'string', multiple: true },
    device: { type: 'string', multiple: true },
    json: { type: 'boolean' },
  });
  subcommandOf(positionals.shift(), ['explain']);
  const paths = values.config ?? positionals.splice(0, 1);
  if (paths.length === 0) throw new UsageError('FILE or DIR is missing');
  const explanation = explainConfig(loadConfig(...paths), [...positionals, ...(values.device ?? [])]);
  printResult(values.json, explanation, lines(explanation));
  return hasError(explanation.problems) ? 1 : 0;
}
