import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMANDS_PAGE, withCommandTables } from '../../scripts/command-tables.js';
import { UsageError } from '../../src/cli/command.js';
import { COMMANDS } from '../../src/cli/declarations/index.js';
import { commandHelp, overview } from '../../src/cli/help.js';
import { parseCommand } from '../../src/cli/parse.js';
import { readCommandLine } from '../../src/config/command-line.js';
import { QUANTITIES } from '../../src/tools/measure.js';

const declarationOf = (name) => COMMANDS.find((command) => command.name === name);
const PHRASE = /^[a-z].*[^.]$/;

/** Splits a command line as a shell does. */
const wordsOf = (line) =>
  execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
    .trimEnd()
    .split('\n');

test('each command has a declaration, and each declaration has a command', () => {
  expect(COMMANDS.map(({ name }) => `${name}.ts`).sort()).toEqual(readdirSync('src/cli/commands').sort());
});

describe.each(COMMANDS.map((command) => [command.name, command]))('%s', (name, command) => {
  test('has help for itself, its subcommands and its flags', () => {
    const summaries = [command, ...Object.values(command.subcommands ?? {})].map(({ summary }) => summary);
    for (const summary of summaries) expect(summary).toMatch(PHRASE);
    for (const [flag, { help }] of Object.entries(command.flags)) expect(help, `--${flag}`).toMatch(PHRASE);
    expect(command.description.join(' ')).toMatch(/^[A-Z].*\.$/);
  });

  test('has examples that it accepts', () => {
    expect(command.examples).not.toEqual([]);
    for (const [line] of command.examples) {
      const [program, word, ...args] = wordsOf(line.replace(/^sudo /, ''));
      expect([program, word]).toEqual(['evseat', name]);
      const { values, positionals } = parseCommand(command, args);
      expect(() => readCommandLine(name === 'set' ? positionals : (values.set ?? []))).not.toThrow();
    }
  });
});

test('the tables in the manual match the declarations; "npm run docs" updates them', () => {
  const page = readFileSync(COMMANDS_PAGE, 'utf8');
  expect(page).toBe(withCommandTables(page));
  for (const { name } of COMMANDS) expect(page).toContain(`\n| \`${name}\` |`);
});

test('measure has a subcommand for each quantity', () => {
  expect(Object.keys(declarationOf('measure').subcommands).sort()).toEqual([...QUANTITIES].sort());
});

test('the help fits in 80 columns', () => {
  const lines = [overview(COMMANDS), ...COMMANDS.map(commandHelp)].join('\n').split('\n');
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

test('the help shows each part of a declaration', () => {
  const file = { name: 'FILE', kind: 'file' };
  expect(
    commandHelp({
      name: 'try',
      description: ['Tries files.'],
      arguments: [{ ...file, optional: true, repeatable: true }],
      subcommands: { once: { summary: 'try one file', arguments: [file] } },
      flags: {
        input: { short: 'i', value: file, repeatable: true, help: 'read FILE' },
        old: { fromLibinput: true, help: 'is only in the man page' },
      },
      exitStatuses: { 1: 'A file is wrong.' },
      examples: [['evseat try a', 'Try a']],
    }),
  ).toBe(`Usage: evseat try [options] [FILE...]
       evseat try once [options] FILE

Tries files.

Subcommands:
  once  try one file

Options:
  -i, --input FILE  read FILE; repeatable

Exit status:
  1  A file is wrong.

Examples:
  # Try a
  evseat try a`);
});

describe('parsing', () => {
  function parse(line) {
    const [name, ...args] = line.split(' ');
    return parseCommand(declarationOf(name), args);
  }

  test.each([
    ['seats a b', { subcommand: undefined, positionals: ['a', 'b'], values: {} }],
    ['seats --seat rule check a', { subcommand: 'check', positionals: ['a'], values: { seat: 'rule' } }],
    ['measure touchpad-size a', { subcommand: 'touchpad-size', positionals: ['a'], values: {} }],
    ['record -o a --al', { positionals: [], values: { 'output-file': 'a', all: true } }],
    ['replay a --enable-tap --set x', { positionals: ['a'], values: { set: ['tap=true', 'x'] } }],
  ])('accepts "%s"', (line, expected) => {
    expect(parse(line)).toEqual(expected);
  });

  test.each([
    ['demo a', 'unexpected argument "a"'],
    ['quirks', 'expected one of list, explain, validate, new'],
    ['quirks constructor', 'expected one of list, explain, validate, new, not "constructor"'],
    ['quirks list a b', 'unexpected argument "b"'],
    ['seats check', 'FILE.rules is missing'],
    ['measure touchpad-size', 'DEVICE is missing'],
    ['doctor --enable-tap', "Unknown option '--enable-tap'"],
  ])('rejects "%s"', (line, message) => {
    expect(() => parse(line)).toThrow(new UsageError(message));
  });
});
