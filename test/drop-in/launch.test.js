// "evseat run", up to the point where it executes the program. test/system/drop-in/run.test.js tests the
// rest.
import { execFileSync } from 'node:child_process';
import { chmodSync, closeSync, openSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { UsageError } from '../../src/cli/command.js';
import { parseCommandLine } from '../../src/cli/commands/run.js';
import { inheritedDescriptors, openFiles, runAsChild } from '../../src/drop-in/exec.js';
import { checkDropIn, checkEngine, checkLibrary, engineFile, libraryFile } from '../../src/drop-in/check.js';
import { dropInEnvironment } from '../../src/drop-in/launch.js';
import { findProgram } from '../../src/drop-in/programs.js';
import { VERSION } from '../../src/drop-in/records-version.js';
import { hasAddon } from '../support/native.js';
import { file, folder } from '../support/rig.js';

const parse = (line) => parseCommandLine(line.split(' '));

function programs(modes) {
  const directory = folder(Object.fromEntries(Object.keys(modes).map((name) => [name, ''])));
  for (const [name, mode] of Object.entries(modes)) chmodSync(`${directory}/${name}`, mode);
  return directory;
}

describe('the command line', () => {
  test('is parsed into options with absolute paths, and everything after "--" goes to the program', () => {
    const files =
      '--config a --filter f.js --filter g.js --quirks-dir q --wacom-dir w --replay assets/demo.yml';
    const others = '--set tap=on --enable-dwt --apply-to *Pad --batch-interval 1.5 --verbose --no-wait';
    const { argv, options } = parse(`${files} ${others} -- sway --enable-tap -- x`);
    expect(argv).toEqual(['sway', '--enable-tap', '--', 'x']);
    expect(options).toEqual({
      settings: { config: [resolve('a')], set: ['tap=on', 'disableWhileTyping=true'], applyTo: '*Pad' },
      filters: [resolve('f.js'), resolve('g.js')],
      ...{ quirksDir: resolve('q'), wacomDir: resolve('w'), replay: realpathSync('assets/demo.yml') },
      ...{ batchInterval: 1.5, verbose: true, noWait: true },
    });
    expect(parse('--verbose sway').argv).toEqual(['sway']);
  });

  test.each([
    ['--verbose --', 'PROGRAM is missing'],
    ['sway -- -d', 'PROGRAM goes after "--"'],
    ['--no-wait -- sway', 'need --replay'],
    ['--description a.evemu -- sway', 'need --replay'],
    ['--set tapp=on -- sway', 'tapp'],
    ['--batch-interval soon -- sway', 'batch interval'],
  ])('%s is refused', (line, message) => {
    expect(() => parse(line)).toThrow(UsageError);
    expect(() => parse(line)).toThrow(message);
  });

  test('a recording that cannot be played is refused before the program starts', () => {
    const pipe = `${folder()}/pipe`;
    execFileSync('mkfifo', [pipe]);
    expect(() => parse('--replay missing.yml -- sway')).toThrow(/^missing.yml: /);
    expect(() => parse(`--replay ${file('a.yml', 'devices: 3')} -- sway`)).toThrow(/a.yml/);
    expect(() => parse('--replay - -- sway')).toThrow('must be a file, not a pipe');
    for (const flags of ['--replay', '--filter', '--replay assets/demo.yml --description']) {
      expect(() => parse(`${flags} ${pipe} -- sway`)).toThrow('must be a file, not a pipe');
    }
  });

  test('a configuration that only this process can open is read at once, up to a limit', () => {
    const throughDescriptor = (content) => {
      const fd = openSync(file('a.conf', content), 'r');
      onTestFinished(() => closeSync(fd));
      return parse(`--config /dev/fd/${fd} -- sway`).options.settings;
    };
    expect(Object.values(throughDescriptor('# text').snapshots)).toEqual([btoa('# text')]);
    expect(() => throughDescriptor('#'.repeat(64 * 1024 + 1))).toThrow('at most 64 KiB from pipes');
  });
});

test('a program is the first executable file of its name on the path', () => {
  const [first, second] = [programs({ a: 0o644, 'b/c': 0o755 }), programs({ a: 0o755, b: 0o755 })];
  const find = (word) => findProgram(word, `${first}:${second}`);
  expect(['a', 'b', 'b/c', `${first}/b/c`, 'c'].map(find)).toEqual([
    `${second}/a`,
    `${second}/b`,
    undefined,
    `${first}/b/c`,
    undefined,
  ]);
});

test("Node's own descriptors are not passed to the program", () => {
  const files = [
    [1, 'pipe:[1]', true],
    [3, 'anon_inode:[eventpoll]', true],
    [4, 'pipe:[2]', false],
    [5, 'pipe:[2]', true],
    [6, 'pipe:[1]', false],
    [7, 'pipe:[1]', false],
    [8, '/a', false],
    [9, '/a', true],
  ].map(([fd, target, writable]) => ({ fd, target, writable }));
  expect(inheritedDescriptors(files)).toEqual([0, 1, 2, 6, 7, 8, 9]);

  const target = realpathSync(file('a', ''));
  const opened = ['r', 'w'].map((mode) => ({ fd: openSync(target, mode), target, writable: mode === 'w' }));
  expect(openFiles()).toEqual(expect.arrayContaining(opened));
  for (const { fd } of opened) closeSync(fd);
});

test('without the addon the program is a child, and its exit status is reported as a shell would', async () => {
  const handlers = {};
  vi.spyOn(process, 'on').mockImplementation((name, handler) => Object.assign(handlers, { [name]: handler }));
  expect(await runAsChild('/bin/sh', ['sh', '-c', 'exit 5'])).toBe(5);
  const exitStatus = runAsChild('/bin/sh', ['sh', '-c', 'exec sleep 50']);
  handlers.SIGTERM();
  expect(await exitStatus).toBe(128 + 15);
});

describe.runIf(hasAddon)('with the native code', () => {
  test('the environment puts the library first in LD_LIBRARY_PATH, and names the files of the engine process', () => {
    const libraries = dirname(libraryFile());
    vi.spyOn(process, 'getuid').mockReturnValue(54321);
    expect(dropInEnvironment({ verbose: true }, { A: 'b', LD_LIBRARY_PATH: '' })).toEqual({
      A: 'b',
      LD_LIBRARY_PATH: libraries,
      EVSEAT_NODE: process.execPath,
      EVSEAT_ENGINE: resolve('dist/drop-in/main.js'),
      EVSEAT_RUN: '{"verbose":true}',
    });
    expect(dropInEnvironment({}, { LD_LIBRARY_PATH: '/opt' }).LD_LIBRARY_PATH).toBe(`${libraries}:/opt`);
  });

  test('the checks of the library and the engine process pass', () => {
    expect(checkDropIn()).toEqual([
      { ok: true, message: `${libraryFile()} loads` },
      { ok: true, message: 'the engine process starts' },
    ]);
  });

  test('each kind of failure of the checks has its own message', () => {
    const library = readFileSync(libraryFile());
    const changed = (change) => {
      const copy = Buffer.from(library);
      change(copy);
      return copy;
    };
    const problemOf = (content) => checkLibrary(file('libinput.so.10', content)).message.replace(/^\S+ /, '');
    expect([problemOf(''), problemOf(library.subarray(0, -1))]).toEqual(['is damaged', 'is damaged']);
    expect(problemOf(changed((copy) => copy.write('X', library.indexOf(VERSION))))).toBe(
      'is from another version of evseat',
    );
    expect(problemOf(changed((copy) => copy.write('X', 1)))).toMatch(/^does not load: .*ELF/);
    expect(checkLibrary('/no/libinput.so.10')).toMatchObject({
      ok: false,
      message: expect.stringContaining('cannot be read'),
      remedy: expect.stringContaining('npm rebuild evseat'),
    });
    for (const path of ['/a:b/x', '/$LIB/x']) {
      expect(checkLibrary(path)).toMatchObject({
        ok: false,
        message: `the loader cannot be pointed to ${path}`,
      });
    }
    expect(checkEngine(`${engineFile()}.gone`)).toMatchObject({
      ok: false,
      message: expect.stringMatching(/^the engine process does not start: Error: Cannot find module/),
    });
    expect(checkEngine(file('main.js', '')).message).toMatch(
      /^the engine process does not start: .* is damaged$/,
    );
  });
});
