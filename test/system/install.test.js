import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folder } from '../support/rig.js';
import { compileProgram } from './drop-in/build.js';
import { run } from './programs.js';

const TYPED = `import { InputBackend, virtualDevices } from 'evseat';
import { Cursor } from 'evseat/compositor';
import { validateQuirks } from 'evseat/tools';
import { WaylandServer } from 'evseat/wayland';
const input = InputBackend.virtual();
// @ts-expect-error A motion has no key.
input.on('pointer-motion', (event) => event.key);
input.on('pointer-button', ({ button }) => console.log(button.toFixed(), Cursor.name, WaylandServer.name, validateQuirks.name));
input.addDevice(virtualDevices.mouse).send({ BTN_LEFT: 1 });
`;

afterEach(() => vi.unstubAllEnvs());

function install(...args) {
  const cwd = folder({ 'package.json': '{"type":"module"}', 'main.ts': TYPED });
  run('npm', ['install', '--no-audit', '--no-fund', ...args], { cwd });
  const evseat = (...words) => spawnSync('node_modules/.bin/evseat', words, { cwd, encoding: 'utf8' });
  const node = (program) => spawnSync(process.execPath, ['-e', program], { cwd, encoding: 'utf8' });
  expect(evseat('replay', 'node_modules/evseat/assets/demo.yml').stdout).toContain('GESTURE_SWIPE_END');
  expect(evseat('quirks', 'validate', 'node_modules/evseat/quirks').status).toBe(0);
  const dropIn = (...flags) => evseat('run', ...flags, '--', compileProgram('list-seat'));
  return {
    cwd,
    dropIn,
    live: node("import('evseat').then(({ InputBackend }) => InputBackend.path().close())"),
  };
}

function expectTypedImports(cwd) {
  const { status, stdout } = spawnSync(
    resolve('node_modules/.bin/tsc'),
    [
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--typeRoots',
      resolve('node_modules/@types'),
      'main.ts',
    ],
    { cwd, encoding: 'utf8' },
  );
  expect([status, stdout, run(process.execPath, ['main.js'], { cwd })]).toEqual([
    0,
    '',
    '272 Cursor WaylandServer validateQuirks\n',
  ]);
}

function expectDropIn(dropIn, demo = 'node_modules/evseat/assets/demo.yml') {
  const listed = dropIn('--replay', demo);
  expect(listed).toMatchObject({
    status: 0,
    stdout: 'Demo touchpad\nDemo mouse\nDemo keyboard\n',
    stderr: '',
  });
}

function packed() {
  const directory = folder();
  return `${directory}/${JSON.parse(run('npm', ['pack', '--json', '--pack-destination', directory]))[0].filename}`;
}

/** Returns a prefix with Node's headers, and libuv's outside include/node, as conda-forge has them. */
function headersWithSeparateLibuv() {
  const prefix = folder();
  const installed = `${dirname(dirname(process.execPath))}/include`;
  cpSync(`${installed}/node`, `${prefix}/include/node`, { recursive: true, dereference: true });
  for (const name of ['uv.h', 'uv']) {
    const [inside, outside] = [`${prefix}/include/node/${name}`, `${prefix}/include/${name}`];
    if (existsSync(inside)) renameSync(inside, outside);
    else cpSync(`${installed}/${name}`, outside, { recursive: true });
  }
  return prefix;
}

test('after installing from npm pack, the command, the types, live input and the drop-in work', () => {
  vi.stubEnv('npm_config_nodedir', headersWithSeparateLibuv());
  const { cwd, live, dropIn } = install(packed());
  expectTypedImports(cwd);
  expectDropIn(dropIn);
  expect(live).toMatchObject({ status: 0 });
});

test('after installing from a git URL, the command, the types, live input and the drop-in work', () => {
  const { cwd, live, dropIn } = install(`git+file://${resolve('.')}`);
  expectTypedImports(cwd);
  expectDropIn(dropIn);
  expect(live).toMatchObject({ status: 0 });
});

test('a global installation from a git URL works, also after one that failed', () => {
  const prefix = folder();
  // A failed installation leaves this link. npm does not make the target of an existing link executable.
  mkdirSync(`${prefix}/bin`);
  symlinkSync('../lib/node_modules/evseat/dist/cli/main.js', `${prefix}/bin/evseat`);
  vi.stubEnv('CXXFLAGS', '-O0');
  run('npm', ['install', '--global', '--no-audit', '--prefix', prefix, `git+file://${resolve('.')}`]);
  expect(readdirSync(`${prefix}/lib/node_modules`)).toEqual(['evseat']);
  // This fails if a dependency is missing.
  run('npm', ['ls', '--global', '--all', '--prefix', prefix]);
  const dropIn = (...flags) =>
    spawnSync(`${prefix}/bin/evseat`, ['run', ...flags, '--', compileProgram('list-seat')], {
      encoding: 'utf8',
    });
  expectDropIn(dropIn, `${prefix}/lib/node_modules/evseat/assets/demo.yml`);
});

test('an installation fails if the native code does not build, and says how to install without it', () => {
  const tarball = packed();
  vi.stubEnv('CXX', 'false');
  const options = { cwd: folder({ 'package.json': '{}' }), encoding: 'utf8' };
  const attempt = () => spawnSync('npm', ['install', '--no-audit', '--loglevel=error', tarball], options);
  const { status, stderr } = attempt();
  expect(stderr).toMatch(/the native addon was not built[^]*EVSEAT_SKIP_BUILD=1/);
  expect(status).toBe(1);
  vi.stubEnv('EVSEAT_SKIP_BUILD', '1');
  expect(attempt().status).toBe(0);
});

test('without a compiler, an installation succeeds for replay, and says so on the terminal', () => {
  const options = { cwd: folder({ 'package.json': '{}' }), env: { ...process.env, CXX: 'absent-compiler' } };
  const commands = `npm install ${packed()} && node_modules/.bin/evseat replay node_modules/evseat/assets/demo.yml`;
  const terminal = run('script', ['--return', '--command', commands, '/dev/null'], options);
  expect(terminal).toMatch(/the native addon was not built[^]*install absent-compiler,[^]*GESTURE_SWIPE_END/);
});

test('without install scripts or a prebuilt addon, live input explains the fix, and programs still run', () => {
  const { cwd, live } = install('--ignore-scripts', packed());
  expect(live.stderr).toContain('npm rebuild evseat');
  const words = ['run', '--', 'sh', '-c', 'exit 7'];
  const { status, stderr } = spawnSync('node_modules/.bin/evseat', words, { cwd, encoding: 'utf8' });
  expect(stderr).toMatch(/npm rebuild evseat.*\n.*running "sh" on the system's libinput/);
  expect(status).toBe(7);
});

test('a prebuilt addon needs no build, and is preferred to a local build', () => {
  const [x64, arm64, main] = run(process.execPath, ['scripts/package-addons.js', folder()])
    .trim()
    .split('\n');
  const { cwd, live, dropIn } = install(main, { x64, arm64 }[process.arch]);
  expect([live.status, existsSync(`${cwd}/node_modules/evseat/build`)]).toEqual([0, false]);
  expect(
    Object.keys(JSON.parse(readFileSync(`${cwd}/node_modules/evseat/package.json`)).optionalDependencies),
  ).toHaveLength(2);
  expectDropIn(dropIn);
  run('install', ['-D', 'build/Release/evseat.node', `${cwd}/node_modules/evseat/build/Release/evseat.node`]);
  writeFileSync(
    `${cwd}/main.js`,
    "(await import('evseat')).InputBackend.path().close(); console.log(process.report.getReport().sharedObjects.filter((path) => path.endsWith('.node')).join())",
  );
  expect(run(process.execPath, ['main.js'], { cwd })).toMatch(/^[^,]*evseat-linux-[^,]*$/);
});
