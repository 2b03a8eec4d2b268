// Makes the tables of docs/options.md from the options' declarations and their doc comments.
import { readdirSync, readFileSync } from 'node:fs';
import { DEVICE_OPTIONS, TOOL_OPTIONS } from '#internals';

export const OPTIONS_PAGE = 'docs/options.md';

const DECLARED = { ...DEVICE_OPTIONS.declarations, ...TOOL_OPTIONS.declarations };
const SOURCES = [...readdirSync('src/device/options').map((name) => `options/${name}`), 'tool-options.ts'];
const HEADER =
  '| Option | Effect | Values | Default | Devices | Name in files |\n|---|---|---|---|---|---|\n';

const GROUP = /^(?:export )?const (\w+) = \{$(.*?)^\};/gms;
const DOCUMENTED_OPTION = /\/\*\*(.*?)\*\/\s*(\w+): option\(/gs;
/** A comment in the page names a group, and the table under it is replaced. */
const TABLE = /^(<!-- (\w+) -->\n)(?:\|.*\n)*/gm;

const code = (text) => `\`${text}\``;

function rowOf(name, comment) {
  const { values, initial, initialFor, scope, xorg = [] } = DECLARED[name];
  const [effect, stated] = comment
    .replace(/\s*\n\s*\*?\s*/g, ' ')
    .trim()
    .split(' Default: ');
  const shown = code(JSON.stringify(initial));
  const truth = initialFor ? `${shown}, or the device's own.` : `${shown}.`;
  if (stated !== truth) throw new Error(`the doc comment of ${name} must end with "Default: ${truth}"`);
  const cells = [code(name), effect, values.description, shown + (initialFor ? '†' : ''), scope.description];
  return `| ${[...cells, xorg.map(code).join(', ')].join(' | ')} |\n`;
}

function readGroups() {
  const text = SOURCES.map((name) => readFileSync(`src/device/${name}`, 'utf8')).join('');
  const rowsIn = (body) =>
    [...body.matchAll(DOCUMENTED_OPTION)].map(([, comment, name]) => rowOf(name, comment));
  return new Map([...text.matchAll(GROUP)].map(([, name, body]) => [name, rowsIn(body)]));
}

/** Throws if an option would be in no table. */
export function withCurrentTables(page) {
  const groups = readGroups();
  const renewed = page.replace(TABLE, (_, marker, group) => marker + HEADER + groups.get(group).join(''));
  const missing = Object.keys(DECLARED).filter((name) => !renewed.includes(`\n| ${code(name)} |`));
  if (missing.length > 0) throw new Error(`${OPTIONS_PAGE} has no table with ${missing.join(', ')}`);
  return renewed;
}
