// If the engine process cannot start, the program runs on the system's libinput.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { VERSION } from '../../../src/drop-in/records-version.js';
import { keyboard } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { run } from '../programs.js';
import { compileProgram, LIBRARY } from './build.js';
import { childrenOf } from './context.js';
import { copyOfProject, installHost, isRoot, oneKeyboard, startRemote } from './hosts.js';
import { LIBINPUT_PROTOTYPES } from './remote.js';

const SYSTEM_LIBINPUT = realpathSync(run('gcc', ['-print-file-name=libinput.so.10']).trim());
const PROGRAM = 'dist/drop-in/main.js';
const NODE = 'build/Release/node';
const UNSUPPORTED = 1;

function replaceNode(root, script) {
  writeFileSync(`${root}/other-node`, script, { mode: 0o755 });
  return { EVSEAT_NODE: `${root}/other-node` };
}

const editProgram = (root, edit) =>
  writeFileSync(`${root}/${PROGRAM}`, edit(readFileSync(`${root}/${PROGRAM}`, 'utf8')));

test.each([
  ['Node is missing', () => ({ EVSEAT_NODE: '/nowhere/node' }), '/nowhere/node: No such file or directory'],
  ['Node is not a valid executable', (root) => replaceNode(root, 'text'), 'other-node: Exec format error'],
  ['Node crashes', (root) => replaceNode(root, '#!/bin/sh\nkill -SEGV $$'), 'it ended with signal 11'],
  ['Node hangs', (root) => replaceNode(root, '#!/bin/sh\nexec sleep 100'), 'it hangs'],
  [
    'the engine program is missing',
    (root) => rmSync(`${root}/${PROGRAM}`),
    'main.js: No such file or directory',
  ],
  ['the engine program is empty', (root) => editProgram(root, () => ''), 'it ended with exit status 0'],
  ['the engine program is truncated', (root) => editProgram(root, () => '{'), 'SyntaxError'],
  [
    'the engine program is of another version',
    (root) => editProgram(root, (text) => text.replace(VERSION, 'other')),
    'of another version than this library',
  ],
  [
    'the addon is damaged',
    (root) => writeFileSync(`${root}/build/Release/evseat.node`, 'x'),
    'file too short',
  ],
  ['EVSEAT_RUN is not valid JSON', () => ({ EVSEAT_RUN: '{' }), 'JSON'],
])("if %s, the library says so and forwards the calls to the system's libinput", (_, damage, reason) => {
  const root = copyOfProject();
  const host = installHost(root);
  const c = startRemote([host], { EVSEAT_NODE: `${root}/${NODE}`, ...damage(root) });
  const contexts = [c.open_context('path'), c.open_context('path')];
  for (const context of contexts) expect(c.path_add_device(context.pointer, '/nowhere')).toBe(0);
  // This message is libinput's own. evseat words it differently.
  expect(contexts[0].log).toMatch(/^(log 30 client bug: Invalid path \/nowhere\n?){2}$/);
  expect(childrenOf(c.child.pid)).toEqual([]);
  expect(c.stderr).toMatch(/so this program uses the system's libinput, \/.*\n$/);
  expect(c.stderr).toContain(reason);
});

test('if the first Node does not work, the next is tried', () => {
  const root = copyOfProject();
  const host = installHost(root);
  rmSync(`${root}/${NODE}`);
  symlinkSync('/bin/false', `${root}/${NODE}`);
  const hasSystemNode = ['/usr/local/bin/node', '/usr/bin/node'].some(
    (node) => spawnSync(node, ['-v']).status === 0,
  );
  const c = startRemote([host], {});
  expect(c.open_context().engine !== undefined).toBe(hasSystemNode);
});

/** A folder with a libinput.so.10 that is built from C source. */
function fakeLibinput(source, versions) {
  const directory = folder({ 'library.c': source, ...(versions && { versions }) });
  const flags = [
    '-shared',
    '-fPIC',
    '-Wl,-soname=libinput.so.10',
    ...(versions ? ['-Wl,--version-script=versions'] : []),
  ];
  run('gcc', [...flags, 'library.c', '-o', 'libinput.so.10'], { cwd: directory });
  return directory;
}

describe('with a libinput that prints its calls', () => {
  const names = LIBINPUT_PROTOTYPES.map(({ name }) => name);
  function hostOn(functions) {
    const source = functions.map((name) => `long ${name}() { dprintf(2, "${name}\\n"); return 0; }`);
    const fake = fakeLibinput(`#include <stdio.h>\n${source.join('\n')}`);
    // The second folder is another installation of evseat, which must be skipped.
    const folders = [dirname(LIBRARY), `${copyOfProject()}/build/Release`, fake];
    return startRemote([compileProgram('remote')], {
      EVSEAT_NODE: '/nowhere',
      LD_LIBRARY_PATH: folders.join(':'),
    });
  }

  test('every function forwards to the one of the same name, even if the first call creates no context', async () => {
    const c = hostOn(names);
    const inOrder = ['libinput_config_accel_create', ...names];
    for (const name of inOrder) c[name.replace('libinput_', '')](1, 1, 1);
    await c.end();
    expect(c.stderr.match(/^libinput_\w+$/gm)).toEqual(inOrder);
  });

  test('a function that it lacks returns what a device without the feature would', () => {
    const c = hostOn(['libinput_dispatch']);
    expect(c.config_accel_create(4)).toBe(0);
    expect([c.device_config_3fg_drag_set_enabled(1, 1), c.device_config_area_has_rectangle(1)]).toEqual([
      UNSUPPORTED,
      0,
    ]);
  });
});

test.runIf(isRoot)(
  'with no libinput either, calls fail in bounded time, and the devices come once Node is there',
  () => {
    const node = `${folder()}/node`;
    const hide = `mount --bind /dev/null ${SYSTEM_LIBINPUT} && exec "$@"`;
    const c = startRemote(['unshare', '--mount', 'sh', '-c', hide, 'sh', compileProgram('remote')], {
      PATH: process.env.PATH,
      LD_LIBRARY_PATH: dirname(LIBRARY),
      EVSEAT_NODE: node,
      EVSEAT_RUN: JSON.stringify({ replay: oneKeyboard() }),
    });
    const context = c.open_context();
    expect(c.udev_assign_seat(context.pointer, 'seat0')).toBe(-1);
    symlinkSync(process.execPath, node);
    context.expect(`${keyboard.name} added`);
    expect(c.stderr).toContain('the system has no libinput to use instead');
  },
);

describe('evseat run, with a libinput that has a newer version of the symbols', () => {
  /** `needy` and `indirect` call the new function, the latter through a library of its own. */
  function newerSystem() {
    const cwd = fakeLibinput('int libinput_future() { return 42; }', 'LIBINPUT_9.99 { libinput_future; };');
    mkdirSync(`${cwd}/bin`);
    writeFileSync(`${cwd}/main.c`, 'int CALLED(); int main() { return CALLED(); }');
    writeFileSync(`${cwd}/middle.c`, 'int libinput_future(); int middle() { return libinput_future(); }');
    writeFileSync(`${cwd}/bin/script`, `#!/bin/sh\nexec ${cwd}/bin/needy`, { mode: 0o755 });
    const link = (...args) => run('gcc', [...args, `-Wl,-rpath,${cwd}`], { cwd });
    link('-DCALLED=libinput_future', 'main.c', 'libinput.so.10', '-o', 'bin/needy');
    link('-shared', '-fPIC', 'middle.c', 'libinput.so.10', '-o', 'libmiddle.so');
    link('-DCALLED=middle', 'main.c', '-L.', '-lmiddle', '-o', 'bin/indirect');
    return cwd;
  }

  const evseatRun = (args, variables) =>
    spawnSync(process.execPath, ['dist/cli/main.js', 'run', '--replay', oneKeyboard(), '--', ...args], {
      env: { ...process.env, ...variables },
      encoding: 'utf8',
    });

  test.each([
    ['needs it', ['needy'], /needy needs LIBINPUT_9.99/],
    ['needs it through a library', ['indirect'], /libmiddle.so needs LIBINPUT_9.99/],
    ['needs it behind a wrapper', ['env', 'A=b', 'needy'], /needy needs LIBINPUT_9.99/],
  ])('a program that %s runs on that libinput, with a message', (_, args, message) => {
    const { status, stderr } = evseatRun(args, { PATH: `${newerSystem()}/bin:${process.env.PATH}` });
    expect([status, stderr]).toEqual([42, expect.stringMatching(message)]);
    expect(stderr).toMatch(/on the system's libinput\n$/);
  });

  test('a script runs on that libinput too, because ldd cannot inspect it', () => {
    const system = newerSystem();
    const { status, stderr } = evseatRun([`${system}/bin/script`], { LD_LIBRARY_PATH: system });
    expect([status, stderr]).toEqual([42, expect.stringMatching(/has LIBINPUT_9.99.*cannot tell whether/)]);
  });

  test('a program that does not need it stays on evseat, with a warning', () => {
    const { stdout, stderr } = evseatRun([compileProgram('list-seat')], { LD_LIBRARY_PATH: newerSystem() });
    expect([stdout, stderr]).toEqual([`${keyboard.name}\n`, expect.stringContaining('has LIBINPUT_9.99')]);
  });
});
