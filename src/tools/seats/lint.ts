// Finds the mistakes in udev rules that do not depend on any device.
import { ignoredByUdev, readsProperty, propertyValueError, TYPE_TAGS } from '../../device/udev-properties.js';
import { EXPONENTS_SINCE } from '../../quirks/releases.js';
import { findInvisible, revealInvisibles, withoutInvisibles } from '../../text/invisible.js';
import { nearest } from '../../text/nearest.js';
import { hasExponent } from '../../text/numbers.js';
import type { Problem } from '../../text/problem.js';
import { quirkForProperty } from '../quirks/hwdb.js';
import { matrixWarning } from './matrix.js';
import { settingsOf } from './rule-effect.js';
import {
  assignmentsOf,
  hasSubstitution,
  isCondition,
  valueOf,
  type Rule,
  type RulesFile,
  type Term,
} from './udev-rules.js';

const ID_NAMES = /^(ID_(USB_)?(VENDOR|MODEL)_ID|idVendor|idProduct|id\/(vendor|product|bustype|version))$/;
const SEAT_NAME = /^(seat[\w-]+)?$/;
/** The candidates to suggest for a misspelt property name. */
const USUAL_PROPERTIES = [
  ...['ID_SEAT', 'WL_SEAT', 'WL_OUTPUT', 'MOUSE_DPI', 'MOUSE_WHEEL_CLICK_ANGLE', 'MOUSE_WHEEL_CLICK_COUNT'],
  ...['CALIBRATION_MATRIX', 'DEVICE_GROUP', 'IGNORE_DEVICE'].map((name) => `LIBINPUT_${name}`),
  ...['ID_INTEGRATION', 'ID_INPUT_TOUCHPAD_INTEGRATION'],
  ...TYPE_TAGS.map((tag) => `ID_INPUT_${tag}`),
];
/** Properties that outdated advice recommends, each with what to use instead. */
const FORMER_PROPERTIES = new Map([
  [
    'WL_CALIBRATION',
    'write LIBINPUT_CALIBRATION_MATRIX, whose offsets (the third and the sixth number) are 0 to 1 and not pixels: divide them by the width and the height of the screen',
  ],
  ['POINTINGSTICK_CONST_ACCEL', 'the quirk AttrTrackpointMultiplier takes its place'],
  ['XDG_SEAT', 'write ID_SEAT'],
]);

type LintMessage = readonly [Problem['severity'], string];
type Assignment = Pick<Term, 'name' | 'value' | 'text'>;

/** Returns advice if a property that evseat never reads looks like a mistake for one that it does read. */
function adviceForUnread({ name, value }: Assignment): string | undefined {
  const invisible = findInvisible(name);
  const bare = withoutInvisibles(name).trim().toUpperCase();
  if (readsProperty(bare)) return invisible ? `its name has ${invisible.name}` : `write ${bare}`;
  const quirk = quirkForProperty(`${name}=${value}`);
  if (quirk) return quirk.startsWith('#') ? 'libinput has dropped it' : `it is now the quirk ${quirk}`;
  if (FORMER_PROPERTIES.has(name)) return FORMER_PROPERTIES.get(name);
  // Other programs use names such as ID_INPUT_3D_MOUSE. So unless a name has one of libinput's prefixes, it
  // counts as misspelt only if it is almost identical to a known one.
  const suggestion = nearest(name, USUAL_PROPERTIES);
  const isOurs = /^(LIBINPUT_(?!MODEL_)|WL_|MOUSE_)/.test(name);
  const isNear = suggestion?.replace(/[_S]/g, '') === name.replace(/[-_S]/g, '');
  return suggestion && (isOurs || isNear) ? `did you mean ${suggestion}?` : undefined;
}

/** Finds the mistakes in the assignment of a property, in a rule or in the hwdb. */
export function lintAssignment(term: Assignment): LintMessage[] {
  const { name, value, text } = term;
  if (!readsProperty(name)) {
    const advice = adviceForUnread(term);
    return advice ? [['error', `${text} is never read; ${advice}`]] : [];
  }
  const invisible = findInvisible(value);
  if (invisible) return [['error', `the value in ${text} has ${invisible.name}`]];
  if (hasSubstitution(value)) return [];
  const valueError = propertyValueError(name, value);
  if (valueError) {
    const commas = value.includes(',') ? ', without commas' : '';
    return [['error', `the value in ${text} would be ignored: ${valueError}${commas}`]];
  }
  const warning = matrixWarning(name, value);
  if (warning) return [['warning', `the matrix in ${text} ${warning}`]];
  if (name === 'LIBINPUT_CALIBRATION_MATRIX' && value.split(' ').some(hasExponent)) {
    return [
      ['warning', `libinput before 1.${EXPONENTS_SINCE} ignores ${text}, because a number has an exponent`],
    ];
  }
  if (name === 'ID_SEAT' && !SEAT_NAME.test(value)) {
    return [
      [
        'warning',
        `logind does not accept the seat name in ${text}: a name is "seat" followed by letters, digits, - or _`,
      ],
    ];
  }
  const meantAsNo = /^(false|no|off)$/i.test(value) && ignoredByUdev({ [name]: value });
  return meantAsNo
    ? [['error', `${text} causes the device to be ignored, as does every value except 0`]]
    : [];
}

function lintCondition({ name, value, operator, prefix, text }: Term): LintMessage[] {
  if (prefix === 'i') return [['warning', `${text} needs udev 257; older ones ignore the rule`]];
  if (!ID_NAMES.test(name) || operator !== '==' || /[*?[]/.test(value.replace(/\*$/, ''))) return [];
  const ids = value.split('|');
  const proper = ids.map((id) => {
    const bare = id.toLowerCase().replace(/^0x/, '');
    return /^[\da-f]+$/.test(bare) ? bare.padStart(4, '0') : bare;
  });
  if (proper.join('|') === value) return [];
  const noneRight = ids.every((id, index) => id !== proper[index]);
  const advice = `udev writes IDs in lower case, with four digits and without 0x; write "${proper.join('|')}"`;
  return [
    noneRight
      ? ['error', `${text} never matches: ${advice}`]
      : ['warning', `part of ${text} never matches: ${advice}`],
  ];
}

function lintRule(rule: Rule, { rules }: RulesFile): LintMessage[] {
  const { terms } = rule;
  const found = [
    ...terms.filter(isCondition).flatMap(lintCondition),
    ...assignmentsOf(rule).flatMap(lintAssignment),
  ];
  const compared = terms.findLast(
    ({ key, name, operator }) => key === 'ENV' && operator === '==' && readsProperty(name),
  );
  if (compared && terms.every(({ operator }) => operator === '==' || operator === '!=')) {
    found.push(['error', `the rule assigns nothing: == compares; write ${compared.text.replace('==', '=')}`]);
  }
  if (terms.some(({ text }) => text === 'ACTION=="add"') && settingsOf(rule).length > 0) {
    found.push([
      'warning',
      'with ACTION=="add" the device loses these properties at its next change event; write ACTION!="remove"',
    ]);
  }
  const label = valueOf(rule, 'GOTO');
  if (
    label !== undefined &&
    !rules.findLast((other) => other.line > rule.line && valueOf(other, 'LABEL') === label)
  ) {
    found.push(['error', `no LABEL="${label}" follows, so udev ignores the GOTO`]);
  }
  return found;
}

export function lintRules(parsed: RulesFile): Problem[] {
  return parsed.rules.flatMap((rule) =>
    lintRule(rule, parsed).map(([severity, message]) => ({
      severity,
      file: rule.file,
      line: rule.line,
      message: revealInvisibles(message),
    })),
  );
}
