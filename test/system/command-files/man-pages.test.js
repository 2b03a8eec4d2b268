// Shows the man pages with the real man and groff.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { beforeAll, expect, test } from 'vitest';
import { escape } from '../../../scripts/command-files/roff.js';
import { COMMANDS } from '../../../src/cli/declarations/index.js';
import { DEVICE_OPTIONS } from '../../../src/device/options.js';
import { TOOL_OPTIONS } from '../../../src/device/tool-options.js';
import { run } from '../programs.js';

const PAGES = ['evseat', 'evseat-options', ...COMMANDS.map(({ name }) => `evseat-${name}`)];

let share;

beforeAll(() => {
  share = mkdtempSync(`${tmpdir()}/evseat-man-`);
  const env = { ...process.env, SOURCE_DATE_EPOCH: '86400' };
  run(process.execPath, [`${process.cwd()}/scripts/write-command-files.js`, '.'], { cwd: share, env });
  return () => rmSync(share, { recursive: true });
});

function man(args, input) {
  const env = { PATH: process.env.PATH, MANPATH: `${share}/man`, MANWIDTH: '80', LC_ALL: 'C.UTF-8' };
  return spawnSync('man', ['--warnings=w', ...args], { encoding: 'utf8', env, input });
}

/** Returns the text of a page, on one line. */
const textOf = (...words) =>
  man(words)
    .stdout.replace(/-\n +(?=\w)/g, '-')
    .replace(/\s+/g, ' ');

test.each(PAGES)('%s is shown without warnings, and has the date of the build', (name) => {
  expect(man([name])).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('1970-01-02') });
});

test('whatis can read the name of each page', () => {
  const files = readdirSync(`${share}/man`, { recursive: true }).filter((path) => path.includes('/'));
  const lines = run('lexgrog', files, { cwd: `${share}/man` });
  expect(lines.match(/(?<=: ")\S+(?= - \w)/g).sort()).toEqual([...PAGES].sort());
});

test('evseat(1) lists each command', () => {
  const text = textOf('evseat');
  for (const { name, summary } of COMMANDS) expect(text).toContain(`evseat-${name}(1) ${summary}`);
});

test.each(COMMANDS)(
  '"man evseat $name" has its description, flags, exit statuses and examples',
  (command) => {
    const text = textOf('evseat', command.name);
    const parts = [
      ...command.description,
      ...Object.entries(command.flags).map(
        ([name, { value, help }]) => `--${name} ${value ? `${value.name} ` : ''}${help}`,
      ),
      ...Object.entries(command.exitStatuses ?? {}).map((entry) => entry.join(' ')),
      ...command.examples.map(([line]) => line),
      ...(command.takesLibinputFlags ? ['--disable-dwt the same as --set disableWhileTyping=false'] : []),
    ];
    for (const part of parts) expect(text).toContain(part);
  },
);

test('evseat-options(7) describes each option', () => {
  const { stdout } = man(['evseat-options']);
  const terms = stdout.split(/^OPTIONS$|^SEE ALSO$/m)[1].match(/(?<=^ {7})\w+/gm);
  expect(terms.sort()).toEqual([...DEVICE_OPTIONS.names, ...TOOL_OPTIONS.names].sort());
  expect(textOf('evseat-options')).toMatch(
    / naturalScroll Reverses [^:]* Values: true or false Default: false, or the device's own /,
  );
});

test.each(['.SH a', "'br", 'a\\fBb', '~^`"--x', 'Bézier × 2…'])('the text %s is shown as it is', (text) => {
  expect(man(['--local-file', '-'], `.TH A 1\n.SH B\n${escape(text)}\n`).stdout).toContain(` ${text}\n`);
});
