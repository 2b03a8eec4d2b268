// The engine process gets none of the host's privileges, and does not expose keystrokes to other processes.
import {
  chownSync,
  copyFileSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyboard, mouse } from '../../support/devices.js';
import { file, folder } from '../../support/rig.js';
import { inputClass } from '../../support/samples.js';
import { run } from '../programs.js';
import { compileProgram } from './build.js';
import { fieldOf } from './context.js';
import {
  AS_NOBODY,
  assignSeat,
  copyOfProject,
  installHost,
  isRoot,
  oneKeyboard,
  startHost,
  startRemote,
  withDevices,
} from './hosts.js';

const NOBODY = 65534;
const PR_SET_DUMPABLE = 4;
const CAP_DAC_READ_SEARCH = 1 << 2;

const statusOf = (pid, ...names) => names.map((name) => fieldOf(`/proc/${pid}/status`, name));
const capabilitiesOf = (pid) =>
  statusOf(pid, 'CapPrm', 'CapEff', 'CapInh', 'CapAmb').map((hex) => parseInt(hex, 16));
/** The kernel gives these files to root when a process is not dumpable. */
const isDumpable = (pid) => statSync(`/proc/${pid}/mem`).uid !== 0;

describe.runIf(isRoot)('privileges', () => {
  test.each([
    ['is setuid and setgid', (host) => run('chmod', ['ug+s', host]), []],
    ['has file capabilities', (host) => run('setcap', ['cap_sys_nice,cap_sys_admin=ep', host]), []],
    ['has ambient capabilities', () => {}, ['--inh-caps=+sys_admin', '--ambient-caps=+sys_admin']],
  ])(
    "under a host that %s, each engine process has the real user's IDs and no capabilities, and is not dumpable",
    (_, grant, flags) => {
      const host = installHost(copyOfProject());
      grant(host);
      const c = startRemote([...AS_NOBODY, ...flags, host], { PATH: process.env.PATH });
      const context = assignSeat(c);
      expect(capabilitiesOf(c.child.pid)[1]).toBeGreaterThan(0);
      const first = context.engine;
      const describeEngine = ({ engine } = context) => [
        ...statusOf(engine, 'Uid', 'Gid', 'NoNewPrivs'),
        capabilitiesOf(engine),
        isDumpable(engine),
      ];
      const ids = Array(4).fill(NOBODY).join('\t');
      expect(describeEngine()).toEqual([ids, ids, '1', [0, 0, 0, 0], false]);
      process.kill(first, 'SIGKILL');
      context.collect(() => ![first, undefined].includes(context.engine));
      expect(describeEngine()).toEqual([ids, ids, '1', [0, 0, 0, 0], false]);
    },
  );

  test("root's engine process has no capabilities either", () => {
    const root = copyOfProject();
    copyFileSync(process.execPath, `${root}/node`);
    const c = startRemote([`${root}/node`, `${root}/dist/cli/main.js`, 'run', '--', installHost(root)], {});
    expect(capabilitiesOf(assignSeat(c).engine)).toEqual([0, 0, 0, 0]);
  });

  test.each([
    ["in another user's home", (home) => `${home}/a.conf`],
    ["that links into another user's home", (home, link) => symlinkSync(`${home}/a.conf`, link) ?? link],
  ])("root's engine process keeps only CAP_DAC_READ_SEARCH if a flag names a file %s", (_, pathIn) => {
    const home = folder({ 'a.conf': inputClass('Option "RotationAngle" "90"') });
    chownSync(home, NOBODY, NOBODY);
    const { c, context, devices } = withDevices([mouse], {
      settings: { config: [pathIn(home, `${folder()}/link.conf`)] },
    });
    expect(c.device_config_rotation_get_angle(devices[0])).toBe(90);
    expect(capabilitiesOf(context.engine)).toEqual([CAP_DAC_READ_SEARCH, CAP_DAC_READ_SEARCH, 0, 0]);
  });

  test('a user other than root cannot keep CAP_DAC_READ_SEARCH', () => {
    const ambient = ['--inh-caps=+dac_read_search', '--ambient-caps=+dac_read_search'];
    const c = startRemote([...AS_NOBODY, ...ambient, installHost(copyOfProject())], {
      PATH: process.env.PATH,
      EVSEAT_READ_ANY_FILE: '1',
    });
    expect(capabilitiesOf(assignSeat(c).engine)).toEqual([0, 0, 0, 0]);
  });

  test('under a non-dumpable host, the engine process is non-dumpable from its first instruction', () => {
    const root = copyOfProject();
    copyFileSync(compileProgram('report-dumpable'), `${root}/report`);
    const c = startRemote([...AS_NOBODY, installHost(root)], {
      PATH: process.env.PATH,
      EVSEAT_NODE: `${root}/report`,
    });
    c.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
    c.open_context();
    expect(c.stderr).toContain('engine: not dumpable');
  });

  test('the engine process becomes non-dumpable if the host does so after creating its context', () => {
    const c = startRemote([...AS_NOBODY, installHost(copyOfProject())], { PATH: process.env.PATH });
    const context = c.open_context();
    expect(isDumpable(context.engine)).toBe(true);
    c.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
    c.udev_assign_seat(context.pointer, 'seat0');
    expect(isDumpable(context.engine)).toBe(false);
  });
});

function tcpSocketsOf(pid) {
  const targets = readdirSync(`/proc/${pid}/fd`).map((fd) => readlinkSync(`/proc/${pid}/fd/${fd}`));
  const table = ['tcp', 'tcp6'].map((name) => readFileSync(`/proc/${pid}/net/${name}`, 'utf8')).join('');
  return targets.filter((target) => table.includes(` ${/^socket:\[(\d+)/.exec(target)?.[1]} `));
}

test('SIGUSR1 does not open the inspector, even before the engine process has a handler for it', () => {
  const early =
    "process.kill(process.pid, 'SIGUSR1'); for (const end = Date.now() + 500; Date.now() < end; );";
  const program = readFileSync('dist/drop-in/main.js', 'utf8').replace('"use strict";', `$& ${early}`);
  const c = startHost({}, { EVSEAT_ENGINE: file('main.js', program) });
  const context = assignSeat(c);
  context.collect(() => /inspector.*failed|Debugger listening/.test(c.stderr + context.log));
  const { engine } = context;
  process.kill(engine, 'SIGUSR1');
  context.runFor(500);
  expect([context.engine, tcpSocketsOf(engine)]).toEqual([engine, []]);
});

test('no variable that starts with NODE_ reaches the engine process, and the others do', () => {
  const variables = {
    NODE_OPTIONS: '--require=/gone.js',
    NODE_DEBUG: 'module',
    NODE_PATH: '/',
    NODELESS: '1',
  };
  const c = startHost({ replay: oneKeyboard() }, variables);
  const context = assignSeat(c);
  const environment = readFileSync(`/proc/${context.engine}/environ`, 'utf8').split('\0');
  expect(environment.filter((variable) => /^NODE[^=]/.test(variable))).toEqual(['NODELESS=1']);
  expect([context.queued(), context.log]).toEqual([[`${keyboard.name} added`], '']);
});
