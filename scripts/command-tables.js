// Generates the tables of docs/commands.md from the commands' declarations.
import { readFileSync } from 'node:fs';
import { COMMANDS } from '#internals';

export const COMMANDS_PAGE = 'docs/commands.md';

/** An HTML comment in the page names a table. The table below it is replaced. */
const TABLE = /^(<!-- (\w+) -->\n)(?:\|.*\n)*/gm;

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.join(' | ')} |\n`;
const table = (columns, rows) =>
  `${row(columns)}|${'---|'.repeat(columns.length)}\n${rows.map(row).join('')}`;
const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1).replace(/"([^"]+)"/g, '`$1`')}.`;

function linkTo(manual) {
  const [page] = manual.split('#');
  if (`docs/${page}` === COMMANDS_PAGE) return `[Below](${manual.slice(page.length)})`;
  const [title] = /(?<=^# ).*/m.exec(readFileSync(`docs/${page}`, 'utf8'));
  return `[${title}](${manual})`;
}

const commandRows = ({ name, summary, subcommands = {}, manual }) => [
  [code(name), sentence(summary), linkTo(manual)],
  ...Object.entries(subcommands).map(([word, subcommand]) => [
    code(`${name} ${word}`),
    sentence(subcommand.summary),
    '',
  ]),
];

const statusRows = ({ name, exitStatuses = {} }) =>
  Object.entries(exitStatuses).map(([status, meaning]) => [
    code(name),
    status,
    meaning.replace(/--[\w-]+/g, code),
  ]);

const TABLES = {
  COMMANDS: table(['Command', 'Purpose', 'More'], COMMANDS.flatMap(commandRows)),
  EXIT_STATUSES: table(['Command', 'Status', 'Meaning'], COMMANDS.flatMap(statusRows)),
};

/** Returns the page with its tables generated again. */
export const withCommandTables = (page) => page.replace(TABLE, (_, marker, name) => marker + TABLES[name]);
