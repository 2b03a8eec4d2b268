import type { DeviceInfo } from '../../evdev/description.js';
import type { Problem } from '../../text/problem.js';
import { readText } from '../../text/read-text.js';
import type { NamedDevice } from '../devices.js';
import { Judge, type Verdict } from './judge.js';
import { isCondition, parseRules, type Rule, type Term } from './udev-rules.js';

const MAX_RULES_BYTES = 2 ** 20;
const READ_PROPERTIES = /^(ID_SEAT|WL_SEAT|WL_OUTPUT|ID_INPUT.*|LIBINPUT_.*|MOUSE_(DPI|WHEEL_CLICK_.*))$/;
const ID_NAMES = /^(ID_(USB_)?(VENDOR|MODEL)_ID|idVendor|idProduct|id\/(vendor|product|bustype|version))$/;

export interface RulesReport {
  readonly problems: readonly Problem[];
  /** The rules that set a property that evseat reads. */
  readonly rules: readonly {
    readonly line: number;
    readonly sets: readonly string[];
    readonly reaches: readonly NamedDevice[];
    /** Devices that it reaches if the conditions in `cannotJudge` hold. */
    readonly mayReach: readonly NamedDevice[];
    readonly cannotJudge: readonly string[];
    /** For a rule that reaches nothing: the device that comes nearest, and why not even that. */
    readonly nearest: (NamedDevice & { readonly reasons: readonly string[] }) | null;
  }[];
}

const isRead = ({ key, name }: Term): boolean => key === 'ENV' && READ_PROPERTIES.test(name);
const settingsOf = ({ terms }: Rule): Term[] => terms.filter((term) => isRead(term) && !isCondition(term));

function mistakesIn(rule: Rule): [Problem['severity'], string][] {
  const { terms } = rule;
  const found: [Problem['severity'], string][] = [];
  const compared = terms.findLast((term) => isRead(term) && term.operator === '==');
  if (compared && terms.every(({ operator }) => operator === '==' || operator === '!=')) {
    found.push(['error', `the rule assigns nothing: == compares; write ${compared.text.replace('==', '=')}`]);
  }
  for (const term of terms) {
    const { name, value, operator, text } = term;
    if (
      ID_NAMES.test(name) &&
      operator === '==' &&
      term.prefix !== 'i' &&
      /[A-F]|^0x/.test(value.replace(/\[.*?\]/g, ''))
    ) {
      found.push([
        'error',
        `${text} never matches: udev writes IDs in lower case, without 0x; write "${value.toLowerCase().replaceAll('0x', '')}"`,
      ]);
    }
    if (term.key === 'ENV' && !isRead(term) && READ_PROPERTIES.test(name.toUpperCase())) {
      found.push(['error', `${text} is never read; write ${name.toUpperCase()}`]);
    }
    if (term.key === 'ACTION' && text === 'ACTION=="add"' && settingsOf(rule).length > 0) {
      found.push([
        'warning',
        'with ACTION=="add" the device loses these properties at its next change event; write ACTION!="remove"',
      ]);
    }
  }
  return found;
}

/** The verdict on each rule. One that a GOTO jumps over fails, or is in doubt if the GOTO is. */
function verdictsFor(rules: readonly Rule[], device: DeviceInfo): Verdict[] {
  const judge = new Judge(device);
  let jump: { label: string; line: number; unknown: Term[] } | null = null;
  return rules.map((rule) => {
    const valueOf = (key: string): string | undefined => rule.terms.find((term) => term.key === key)?.value;
    if (jump?.label === valueOf('LABEL')) jump = null;
    if (jump?.unknown.length === 0) {
      return { failures: [`the GOTO in line ${jump.line} jumps over it`], unknown: [] };
    }
    const verdict = judge.judge(rule);
    const unknown = [...(jump?.unknown ?? []), ...verdict.unknown];
    const label = valueOf('GOTO');
    if (label !== undefined && verdict.failures.length === 0) jump ??= { label, line: rule.line, unknown };
    return { ...verdict, unknown };
  });
}

/** Which of some devices each rule of a udev rules file reaches, and why not. Throws a FileError. */
export function checkSeatRules(file: string, devices: readonly DeviceInfo[]): RulesReport {
  const { text, encoding, byteOrderMark } = readText(file, MAX_RULES_BYTES);
  const problems: Problem[] = [];
  if (encoding.startsWith('utf-16') || byteOrderMark) {
    problems.push({
      severity: 'error',
      file,
      line: 1,
      message: `udev cannot read ${encoding.startsWith('utf-16') ? 'UTF-16' : 'the byte-order mark'}; save the file as plain UTF-8`,
    });
  }
  if (!file.endsWith('.rules')) {
    problems.push({ severity: 'warning', file, message: 'udev reads only files whose names end in .rules' });
  }
  const rules = parseRules(file, text, problems);
  for (const rule of rules) {
    for (const [severity, message] of mistakesIn(rule)) {
      problems.push({ severity, file, line: rule.line, message });
    }
  }

  const verdicts = devices.map((device) => verdictsFor(rules, device));
  return {
    problems,
    rules: rules.flatMap((rule, index) => {
      if (settingsOf(rule).length === 0) return [];
      const judged = devices.map(({ sysname, name }, device) => ({
        device: { sysname, name },
        ...verdicts[device][index],
      }));
      const possible = judged.filter(({ failures }) => failures.length === 0);
      const distance = ({ failures }: Verdict): number =>
        failures.reduce((sum, reason) => sum + (reason.endsWith('case differs') ? 1 : 2), 0);
      const nearest = possible.length > 0 ? undefined : judged.sort((a, b) => distance(a) - distance(b))[0];
      return [
        {
          line: rule.line,
          sets: settingsOf(rule).map(({ name, value }) => `${name}=${value}`),
          reaches: possible.filter(({ unknown }) => unknown.length === 0).map(({ device }) => device),
          mayReach: possible.filter(({ unknown }) => unknown.length > 0).map(({ device }) => device),
          cannotJudge: [...new Set(judged.flatMap(({ unknown }) => unknown.map((term) => term.text)))],
          nearest: nearest ? { ...nearest.device, reasons: nearest.failures } : null,
        },
      ];
    }),
  };
}
