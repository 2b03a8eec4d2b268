// The engine process starts and restarts on unusual systems, and after its files have changed.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { file, folder } from '../../support/rig.js';
import { inputClass } from '../../support/samples.js';
import {
  assignSeat,
  KEYBOARD_ADDED,
  copyOfProject,
  installHost,
  isRoot,
  oneKeyboard,
  rotationIn,
  startHost,
  startRemote,
  KEYBOARD_REMOVED,
} from './hosts.js';

const [PR_SET_DUMPABLE, PR_SET_MDWE, REFUSE_EXEC_GAIN] = [4, 65, 1];

/** A host on a copy of the project and of Node, with a setting and a filter that imports evseat. */
function hostOnCopy(installNode = (path) => copyFileSync(process.execPath, path)) {
  const root = copyOfProject();
  installNode(`${root}/node`);
  const source = `import { eventCode } from 'evseat';
    export default { name: 'printer', create: () => console.log('code', eventCode('KEY_ESC').code) };`;
  const options = {
    replay: oneKeyboard(),
    filters: [file('a.mjs', source)],
    settings: { set: ['rotation=90'] },
  };
  const env = { EVSEAT_NODE: `${root}/node`, EVSEAT_RUN: JSON.stringify(options) };
  return { root, c: startRemote([installHost(root)], env) };
}

function expectFullRestart(context) {
  context.runFor(200);
  context.c.journal.length = 0;
  process.kill(context.engine, 'SIGKILL');
  context.expect(KEYBOARD_REMOVED, KEYBOARD_ADDED);
  expect(rotationIn(context)).toBe(90);
  context.collect(() => context.log.includes('engine: code 1'));
}

test.each([
  ['Node and evseat have been removed', (root) => rmSync(root, { recursive: true })],
  [
    'the engine program has been overwritten in place',
    (root) => writeFileSync(`${root}/dist/drop-in/main.js`, '{'),
  ],
  [
    'Node and the addon have been replaced',
    (root) => {
      for (const path of [`${root}/node`, `${root}/build/Release/evseat.node`]) {
        rmSync(path);
        copyFileSync('/bin/false', path);
      }
    },
  ],
])(
  'after %s, the engine process restarts with its settings and filters, and a new context works',
  (_, change) => {
    const { root, c } = hostOnCopy();
    const context = assignSeat(c);
    change(root);
    expectFullRestart(context);
    context.close();
    assignSeat(c).expect(KEYBOARD_ADDED);
  },
);

test('a restart after Node and evseat have been removed also works under a non-dumpable host', () => {
  const { root, c } = hostOnCopy();
  c.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
  const context = assignSeat(c);
  rmSync(root, { recursive: true });
  expectFullRestart(context);
});

test('if the old Node no longer runs, as when its libraries have been upgraded, the installed one is used', () => {
  const script = `#!/bin/sh\n[ -e "$0.works" ] && exec ${process.execPath} "$@"`;
  const { root, c } = hostOnCopy((path) => {
    for (const name of [path, `${path}.works`]) writeFileSync(name, script, { mode: 0o755 });
  });
  const context = assignSeat(c);
  rmSync(`${root}/node.works`);
  for (let restart = 0; restart < 2; restart++) expectFullRestart(context);
});

test.runIf(isRoot)('a user with no HOME and no entry in the user database gets an engine process', () => {
  const root = copyOfProject();
  writeFileSync(`${root}/keyboard.yml`, readFileSync(oneKeyboard()));
  chmodSync(`${root}/keyboard.yml`, 0o644);
  const options = { replay: `${root}/keyboard.yml`, settings: { set: ['rotation=90'] } };
  const argv = ['setpriv', '--reuid=54321', '--regid=54321', '--clear-groups', installHost(root)];
  const context = assignSeat(
    startRemote(argv, { PATH: process.env.PATH, EVSEAT_RUN: JSON.stringify(options) }),
  );
  expect([context.queued(), rotationIn(context)]).toEqual([[KEYBOARD_ADDED], 90]);
  expect(context.log).not.toContain('restarts');
});

test('the engine process runs where memory may not be both writable and executable', ({ skip }) => {
  const { c } = hostOnCopy();
  // This is what systemd's MemoryDenyWriteExecute sets.
  skip(c.prctl(PR_SET_MDWE, REFUSE_EXEC_GAIN, 0, 0, 0) !== 0, 'needs Linux 6.3');
  const context = assignSeat(c);
  context.expect(KEYBOARD_ADDED);
  expectFullRestart(context);
});

test("named pipes among the user's files are reported, and the other files apply", () => {
  const home = folder({ 'evseat/a.conf': inputClass('Option "RotationAngle" "90"') });
  const pipes = ['evseat/x.conf', 'filter.mjs'].map((name) => `${home}/${name}`);
  execFileSync('mkfifo', pipes);
  const options = { replay: oneKeyboard(), filters: [pipes[1]], settings: { config: undefined } };
  const context = assignSeat(startHost(options, { XDG_CONFIG_HOME: home }));
  expect([context.queued(), rotationIn(context)]).toEqual([[KEYBOARD_ADDED], 90]);
  for (const pipe of pipes) expect(context.log).toContain(`${pipe}: is a pipe or a device`);
  expect(context.log).not.toContain('restarts');
});
