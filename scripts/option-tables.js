// Generates the tables of docs/options.md from the options' declarations and their doc comments.
import { readdirSync, readFileSync } from 'node:fs';
import { evdev } from 'evseat';
import { DEVICE_OPTIONS, TOOL_OPTIONS } from '#internals';

export const OPTIONS_PAGE = 'docs/options.md';

const DECLARED = { ...DEVICE_OPTIONS.declarations, ...TOOL_OPTIONS.declarations };
const FOLDER = new URL('../src/device/', import.meta.url);
const SOURCES = [
  ...readdirSync(new URL('options', FOLDER)).map((name) => `options/${name}`),
  'tool-options.ts',
];
const COLUMNS = ['Option', 'Effect', 'Values', 'Default', 'Requires', 'Devices', 'Name in files'];
const HEADER = `| ${COLUMNS.join(' | ')} |\n|${'---|'.repeat(COLUMNS.length)}\n`;

const GROUP = /^(?:export )?const (\w+) = \{$(.*?)^\};/gms;
const DOCUMENTED_OPTION = /\/\*\*(.*?)\*\/\s*(\w+): option\(/gs;
/** An HTML comment in the page names a group of options. The table below it is replaced. */
const TABLE = /^(<!-- (\w+) -->\n)(?:\|.*\n)*/gm;

const code = (text) => `\`${text}\``;

/** Returns a default as the manual shows it. A button code is followed by its name. */
function defaultOf({ values, initial }) {
  const [buttonName] =
    Object.entries(evdev).find(([name, value]) => name.startsWith('BTN_') && value === initial) ?? [];
  const takesButtons = values.parse('BTN_LEFT') === evdev.BTN_LEFT;
  return code(JSON.stringify(initial)) + (takesButtons && buttonName ? ` (${code(buttonName)})` : '');
}

function conditionText({ option, values, negated }) {
  if (negated && typeof values[0] === 'boolean') return `${code(option)} ${!values[0]}`;
  const shown = values
    .map((value) => (['""', '{}'].includes(JSON.stringify(value)) ? 'empty' : String(value)))
    .join(' or ');
  return `${code(option)} ${negated ? 'not ' : ''}${shown}`;
}

function requirementsText({ requires = [], selects, conflictsWith = [], exceptOn }) {
  const parts = [
    (selects ? [selects] : requires).map(conditionText).join(', or '),
    ...conflictsWith.map((condition) => conditionText({ ...condition, negated: !condition.negated })),
  ];
  return parts.filter(Boolean).join('; ') + (exceptOn ? ` (except on ${exceptOn.description})` : '');
}

function describeOption(name, comment) {
  const declaration = DECLARED[name];
  const [effect, statedDefault] = comment
    .replace(/\s*\n\s*\*?\s*/g, ' ')
    .trim()
    .split(' Default: ');
  const shown = defaultOf(declaration);
  const expected = declaration.initialFor ? `${shown}, or the device's own.` : `${shown}.`;
  if (statedDefault !== expected) {
    throw new Error(`the doc comment of ${name} must end with "Default: ${expected}"`);
  }
  return { name, declaration, effect, initial: shown, requirements: requirementsText(declaration) };
}

function rowOf({ name, declaration, effect, initial, requirements }) {
  const { values, initialFor, availableOn, xorg = [] } = declaration;
  const cells = [
    code(name),
    effect,
    values.description,
    initial + (initialFor ? '†' : ''),
    requirements,
    availableOn.description,
    xorg.map(code).join(', '),
  ];
  return `| ${cells.join(' | ')} |\n`;
}

/** Returns the options of each group, each with its declaration and its texts in Markdown. */
export function readOptionGroups() {
  const text = SOURCES.map((name) => readFileSync(new URL(name, FOLDER), 'utf8')).join('');
  const optionsIn = (body) =>
    [...body.matchAll(DOCUMENTED_OPTION)].map(([, comment, name]) => describeOption(name, comment));
  return new Map([...text.matchAll(GROUP)].map(([, name, body]) => [name, optionsIn(body)]));
}

/** Returns the page with its tables generated again. Throws if an option would be missing from them. */
export function withCurrentTables(page) {
  const groups = readOptionGroups();
  const updated = page.replace(
    TABLE,
    (_, marker, group) => marker + HEADER + groups.get(group).map(rowOf).join(''),
  );
  const missing = Object.keys(DECLARED).filter((name) => !updated.includes(`\n| ${code(name)} |`));
  if (missing.length > 0) throw new Error(`${OPTIONS_PAGE} has no table with ${missing.join(', ')}`);
  return updated;
}
