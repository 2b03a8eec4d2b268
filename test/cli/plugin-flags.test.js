// The commands with Lua plugins.
import { describe, expect, test, vi } from 'vitest';
import { parseCommandLine } from '../../src/cli/commands/run.js';
import { checkPlugins } from '../../src/tools/doctor/plugins.js';
import { mapKey, onFrame, REGISTER } from '../support/plugin-texts.js';
import { keyboard } from '../support/devices.js';
import { hasLua } from '../support/native.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { evseat } from './in-process.js';

function typing(key) {
  const recorder = new Recorder();
  recorder.add(keyboard).click(key);
  return file('a.yml', recorder.text);
}

test('a missing folder is an error, and one without plugins gives a warning', async () => {
  const recording = typing('KEY_F1');
  await expect(evseat('replay', recording, '--plugin-dir=/nonexistent')).rejects.toThrow(
    '/nonexistent: there is no such folder of plugins',
  );
  const { status, stderr } = await evseat('replay', recording, '--plugin-dir', folder({ 'a.LUA': '' }));
  expect([status, stderr]).toEqual([0, expect.stringContaining('the folder has no *.lua file')]);
});

test('run passes on absolute paths', () => {
  const { options } = parseCommandLine(['--plugin-dir', 'examples/plugins', '--', 'true']);
  expect(options.pluginDirs).toEqual([`${process.cwd()}/examples/plugins`]);
});

describe.skipIf(!hasLua)('with plugins', () => {
  test.each([
    ['--plugin-dir', (first, second) => ['--plugin-dir', first, '--plugin-dir', second]],
    ["libinput's flag", (first, second) => [`--set-plugin-path=${first}:${second}`]],
  ])('replay uses the folders of %s', async (_, flagsFor) => {
    const first = folder({ 'a.lua': mapKey('KEY_F1', 'KEY_F2') });
    const second = folder({ 'b.lua': mapKey('KEY_F2', 'KEY_F3') });
    const { stdout } = await evseat(
      'replay',
      typing('KEY_F1'),
      '--show-keycodes',
      ...flagsFor(first, second),
    );
    expect(stdout.match(/KEY_F\d/g)).toEqual(['KEY_F3', 'KEY_F3']);
  });

  test('the doctor reports a plugin that fails on a recording', async () => {
    const directory = folder({ 'a.lua': onFrame('error("no")'), 'b.lua': REGISTER });
    const { status, stdout } = await evseat('doctor', typing('KEY_F1'), '--plugin-dir', directory, '--json');
    const findings = JSON.parse(stdout).findings.filter(({ topic }) => topic === 'plugin');
    expect([status, ...findings.map(({ message }) => message.replace(`${directory}/`, ''))]).toEqual([
      1,
      'a plugin has failed, and is not loaded: a.lua:2: no',
      'the plugin b.lua has handled this input without an error',
    ]);
  });

  test("the doctor lists this machine's plugins, and says which depend on the compositor", () => {
    const root = folder({ 'evseat/plugins/a.lua': REGISTER, 'libinput/b.lua': REGISTER, 'given/c.lua': 'x' });
    vi.stubEnv('XDG_CONFIG_HOME', root);
    const lines = checkPlugins([`${root}/given`], [`${root}/libinput`]).map(
      ({ severity, message }) => `${severity}: ${message.replace(`${root}/`, '')}`,
    );
    expect(lines).toEqual([
      'ok: the plugin evseat/plugins/a.lua loads',
      'ok: the plugin libinput/b.lua loads, and is used by compositors that ask libinput for plugins',
      'problem: a plugin has failed, and is not loaded: given/c.lua:1: syntax error near <eof>',
    ]);
  });
});
