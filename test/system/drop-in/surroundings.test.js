// The engine starts, and starts again, on machines that are unusual or that change under it.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { file, folder } from '../../support/rig.js';
import { inputClass } from '../../support/samples.js';
import {
  assigned,
  CAME,
  copyOfProject,
  installHost,
  isRoot,
  oneKeyboard,
  rotationIn,
  startHost,
  startRemote,
  WENT,
} from './hosts.js';

const [PR_SET_DUMPABLE, PR_SET_MDWE, REFUSE_EXEC_GAIN] = [4, 65, 1];

/** A host on a copy of the project and of Node, with a setting and a filter that imports evseat. */
function hostOnCopy(installNode = (path) => copyFileSync(process.execPath, path)) {
  const root = copyOfProject();
  installNode(`${root}/node`);
  const source = `import { eventCode } from 'evseat';
    export default { name: 'teller', create: () => console.log('code', eventCode('KEY_ESC').code) };`;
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
  context.expect(WENT, CAME);
  expect(rotationIn(context)).toBe(90);
  context.collect(() => context.log.includes('engine: code 1'));
}

test.each([
  ['Node and evseat have been removed', (root) => rmSync(root, { recursive: true })],
  ['the engine has been overwritten in place', (root) => writeFileSync(`${root}/dist/drop-in/main.js`, '{')],
  [
    'Node and the addon have been replaced',
    (root) => {
      for (const path of [`${root}/node`, `${root}/build/Release/evseat.node`]) {
        rmSync(path);
        copyFileSync('/bin/false', path);
      }
    },
  ],
])('after %s, the engine restarts with its settings and filters, and a new context works', (_, change) => {
  const { root, c } = hostOnCopy();
  const context = assigned(c);
  change(root);
  expectFullRestart(context);
  context.close();
  assigned(c).expect(CAME);
});

test('the same holds under a host that is not dumpable', () => {
  const { root, c } = hostOnCopy();
  c.prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
  const context = assigned(c);
  rmSync(root, { recursive: true });
  expectFullRestart(context);
});

test('if the old Node no longer runs, as when its libraries have been upgraded, the installed one is used', () => {
  const script = `#!/bin/sh\n[ -e "$0.works" ] && exec ${process.execPath} "$@"`;
  const { root, c } = hostOnCopy((path) => {
    for (const name of [path, `${path}.works`]) writeFileSync(name, script, { mode: 0o755 });
  });
  const context = assigned(c);
  rmSync(`${root}/node.works`);
  for (let restart = 0; restart < 2; restart++) expectFullRestart(context);
});

test.runIf(isRoot)('a user with no HOME and no entry in the user database gets an engine', () => {
  const root = copyOfProject();
  writeFileSync(`${root}/keyboard.yml`, readFileSync(oneKeyboard()));
  chmodSync(`${root}/keyboard.yml`, 0o644);
  const options = { replay: `${root}/keyboard.yml`, settings: { set: ['rotation=90'] } };
  const words = ['setpriv', '--reuid=54321', '--regid=54321', '--clear-groups', installHost(root)];
  const context = assigned(
    startRemote(words, { PATH: process.env.PATH, EVSEAT_RUN: JSON.stringify(options) }),
  );
  expect([context.queued(), rotationIn(context)]).toEqual([[CAME], 90]);
  expect(context.log).not.toContain('restarts');
});

test('the engine runs where memory may not be both writable and executable', ({ skip }) => {
  const { c } = hostOnCopy();
  // This is what systemd's MemoryDenyWriteExecute sets.
  skip(c.prctl(PR_SET_MDWE, REFUSE_EXEC_GAIN, 0, 0, 0) !== 0, 'needs Linux 6.3');
  const context = assigned(c);
  context.expect(CAME);
  expectFullRestart(context);
});

test("named pipes among the user's files are reported, and the other files apply", () => {
  const home = folder({ 'evseat/a.conf': inputClass('Option "RotationAngle" "90"') });
  const pipes = ['evseat/x.conf', 'filter.mjs'].map((name) => `${home}/${name}`);
  execFileSync('mkfifo', pipes);
  const options = { replay: oneKeyboard(), filters: [pipes[1]], settings: { config: undefined } };
  const context = assigned(startHost(options, { XDG_CONFIG_HOME: home }));
  expect([context.queued(), rotationIn(context)]).toEqual([[CAME], 90]);
  for (const pipe of pipes) expect(context.log).toContain(`${pipe}: is a pipe or a device`);
  expect(context.log).not.toContain('restarts');
});
