// `evseat seats`, with its subcommands rule and check.
import { whyNoAccess } from '../../tools/access.js';
import { describeDevices, surveySeats, type SeatSurvey } from '../../tools/devices.js';
import { checkSeatRules, type RulesReport } from '../../tools/seats/check.js';
import { adviceOnGraphics, lacksGraphics } from '../../tools/seats/graphics.js';
import { PropertyProbe } from '../../tools/seats/property-use.js';
import { seatRule } from '../../tools/seats/rule.js';
import { SEATS } from '../declarations/seats.js';
import { deviceArgument, devicesAt, warnOfOverriddenQuirks } from '../device-argument.js';
import { deviceLabel, hasError, printResult, problemLine, warn } from '../output.js';
import { expectOneOf, parseCommand } from '../parse.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';

function treeLines({ seats, excluded }: SeatSurvey): string[] {
  return [
    ...(seats.length + excluded.length > 0 ? [] : ['No input devices are present.']),
    ...seats.flatMap(({ name, logicalSeats, hasGraphics }) => [
      lacksGraphics({ name, hasGraphics }) ? `${name}: ${adviceOnGraphics(name)}` : name,
      ...logicalSeats.flatMap((logical) => [
        `  ${logical.name}`,
        ...logical.groups.flatMap((group) => [
          `    group ${group.number}${group.name ? ` (${group.name})` : ''}`,
          ...group.devices.map((device) => `      ${deviceLabel(device)}: ${device.capabilities.join(', ')}`),
        ]),
      ]),
    ]),
    ...(excluded.length > 0
      ? ['Left out', ...excluded.map((device) => `  ${deviceLabel(device)}: ${device.explanation}`)]
      : []),
  ];
}

function ruleLines(file: string, report: RulesReport['rules'][number]): string[] {
  const { line, sets, reaches, breaks, mayReach, cannotJudge, lostOn, noEffectOn, nearest } = report;
  const indented = (reasons: readonly string[]): string[] => reasons.map((reason) => `        ${reason}`);
  const working = reaches.filter(
    (device) => !breaks.some((broken) => deviceLabel(broken) === deviceLabel(device)),
  );
  const lines = [
    ...working.map((device) => `    reaches ${deviceLabel(device)}`),
    ...breaks.flatMap((device) => [`    breaks ${deviceLabel(device)}`, ...indented(device.reasons)]),
    ...mayReach.map((device) => `    may reach ${deviceLabel(device)}`),
    ...cannotJudge.map((term) => `    cannot judge ${term}`),
    ...lostOn.flatMap((device) => [`    matches ${deviceLabel(device)}, but`, ...indented(device.reasons)]),
    ...noEffectOn.flatMap((device) => [
      `    no effect on ${deviceLabel(device)}`,
      ...indented(device.reasons),
    ]),
  ];
  if (lines.length === 0 && nearest) {
    lines.push(`    reaches no device; the nearest is ${deviceLabel(nearest)}`, ...indented(nearest.reasons));
  }
  if (lines.length === 0) lines.push('    reaches no device, because there is no device to check it against');
  return [`${file}:${line}: sets ${sets.join(', ')}`, ...lines];
}

function reportLines(file: string, { problems, rules }: RulesReport): string[] {
  return [
    ...problems.map(problemLine),
    ...(rules.length > 0 ? [] : [`${file}: no rule sets a property that evseat reads`]),
    ...rules.flatMap((rule) => ruleLines(file, rule)),
  ];
}

export function run(args: string[]): number {
  const { values, positionals, subcommand } = parseCommand(SEATS, args);
  const quirks = quirksOptionsOf(values);
  if (subcommand === 'rule') {
    const { seat, logical: logicalSeat, group, output, ignore, by = 'id' } = values;
    const device = deviceArgument(positionals[0], values.index);
    const rule = seatRule(device, {
      seat,
      logicalSeat,
      group,
      output,
      ignore,
      by: expectOneOf(by, SEATS.flags.by.value.kind),
    });
    const unused =
      output &&
      new PropertyProbe(quirks).whyUnused(device, { ...device.udev, WL_OUTPUT: output }, 'WL_OUTPUT');
    if (unused) warn(`WL_OUTPUT has no effect on ${deviceLabel(device)}: ${unused}`);
    printResult(values.json, rule, rule.text.trimEnd().split('\n'));
    return 0;
  }
  if (subcommand === 'check') {
    const [file, ...paths] = positionals;
    const devices = paths.length > 0 ? paths.flatMap(devicesAt) : describeDevices();
    for (const device of devices) warnOfOverriddenQuirks(device, quirks);
    const report = checkSeatRules(file, devices, quirks);
    printResult(values.json, report, reportLines(file, report));
    return hasError(report.problems) ? 1 : 0;
  }
  const survey = surveySeats(positionals, quirks);
  printResult(values.json, survey, treeLines(survey));
  warnOfUnusedQuirks(quirks);
  const noAccess = positionals.length === 0 ? whyNoAccess(survey.excluded) : null;
  if (noAccess) warn(`${noAccess.message}; ${noAccess.remedy}`);
  return 0;
}
