// Finding plugin files, and following their changes.
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { addon, hasAddon } from '../../src/native/addon.js';
import { keyboard, mouse } from '../support/devices.js';
import { hasLua } from '../support/native.js';
import { click, folder, SAVED_AS } from '../support/rig.js';
import { mapKey, onDevice, onFrame, REGISTER } from '../support/plugin-texts.js';
import { rigWith } from './rig.js';

const saying = (text) => `${REGISTER} libinput:log_error("${text}")`;
const states = (rig) => rig.input.plugins.status.map(({ state }) => state);

test('pluginDirs must be a list', () => {
  expect(() => InputBackend.virtual({ pluginDirs: '/etc' })).toThrow('pluginDirs is an array of paths');
});

test('a missing folder is reported', () => {
  const rig = rigWith({}, { pluginDirs: ['/nonexistent'] });
  expect(rig.lines).toEqual(['/nonexistent: there is no such folder of plugins']);
});

describe.skipIf(!hasAddon())('without Lua', () => {
  function withoutLua() {
    const load = vi.spyOn(addon().lua, 'load').mockImplementation(() => {
      throw new Error('liblua5.4.so.0 is not installed');
    });
    onTestFinished(() => load.mockRestore());
    return load;
  }

  test('a folder without plugins needs none, and adds no filter', () => {
    const load = withoutLua();
    const rig = rigWith({ 'notes.txt': 'x' });
    expect([load.mock.calls, rig.lines, rig.input.manager.filters.all]).toEqual([[], [], []]);
  });

  test('that is said once, and input works', () => {
    withoutLua();
    const rig = rigWith({ 'a.lua': mapKey('KEY_A', 'KEY_B'), 'b.lua': REGISTER });
    rig.add(keyboard).click('KEY_A');
    expect([rig.takeSummary(), states(rig)]).toEqual([click('KEY_A'), ['failed', 'failed']]);
    expect(rig.lines).toEqual([
      expect.stringMatching(/^no plugin is loaded, .* liblua5.4-0: liblua5.4.so.0 is not/),
    ]);
  });
});

describe.skipIf(!hasLua)('loading', () => {
  test('plugins run in the order of their names, and the earlier folder hides the later one', () => {
    const first = folder({
      '2.lua': saying('first'),
      '4.lua': '',
      '.5.lua': saying('x'),
      '6.lua~': saying('x'),
    });
    symlinkSync('/dev/null', `${first}/7.lua`);
    const second = folder(Object.fromEntries([1, 2, 3, 4, 7].map((n) => [`${n}.lua`, saying('second')])));
    const rig = rigWith({}, { pluginDirs: [first, second, first] });
    expect(rig.lines).toEqual(['1.lua: second', '2.lua: first', '3.lua: second']);
  });

  test('plugins run before the filters', () => {
    const seen = [];
    const spy = { name: 'spy', create: () => ({ process: (frame) => seen.push(frame.codeAt(0)) }) };
    rigWith(mapKey('KEY_A', 'KEY_ESC'), { filters: [spy] })
      .add(keyboard)
      .press('KEY_A');
    expect(seen).toEqual([1]);
  });

  test.each(Object.keys(SAVED_AS))('a file with %s works, and its lines are counted', (form) => {
    const text = SAVED_AS[form](`${REGISTER}\nerror("é")\n`);
    const line = form === 'a Latin-1 comment' ? 3 : 2;
    expect(rigWith({ 'a.lua': text }).lines).toEqual([`a.lua:${line}: é; the plugin is unloaded`]);
  });

  test('a file that cannot be read does not affect the others', () => {
    const directory = folder({ 'a.lua': ' '.repeat(2 ** 20 + 1), 'd.lua': saying('here') });
    mkdirSync(`${directory}/b.lua`);
    symlinkSync('missing', `${directory}/c.lua`);
    const { messages } = rigWith({}, { pluginDirs: [directory] });
    expect(messages.replaceAll(`${directory}/`, '').split('\n')).toEqual([
      'a.lua: larger than the limit of 1 MiB; the plugin is not loaded',
      'b.lua: is a directory; the plugin is not loaded',
      'c.lua: no such file; the plugin is not loaded',
      'd.lua: here',
    ]);
  });

  test('plugins past the limit are left out', () => {
    const files = Array.from({ length: 17 }, (_, index) => [`${10 + index}.lua`, onFrame('')]);
    const rig = rigWith(Object.fromEntries(files));
    rig.add(keyboard).click('KEY_A');
    expect([rig.takeSummary(), rig.lines]).toEqual([
      click('KEY_A'),
      ['26.lua: the limit is 16 plugins and filters together; the plugin is not loaded'],
    ]);
  });
});

describe.skipIf(!hasLua)('saving a file', () => {
  /** Changes a file, or removes it, and waits until the backend has followed. */
  async function save(rig, name, text) {
    const reloaded = vi.spyOn(rig.input.manager, 'performForFilter');
    if (text === undefined) rmSync(`${rig.directory}/${name}`);
    else writeFileSync(`${rig.directory}/${name}`, text);
    await vi.waitFor(() => expect(reloaded).toHaveBeenCalled(), { timeout: 20_000, interval: 20 });
    reloaded.mockRestore();
  }

  test('replaces the plugin, releases its keys, and keeps the device', async () => {
    const rig = rigWith(mapKey('KEY_A', 'KEY_B'));
    const keys = rig.add(keyboard).press('KEY_A');
    await save(rig, 'a.lua', mapKey('KEY_A', 'KEY_C'));
    keys.release('KEY_A').click('KEY_A');
    await save(rig, 'a.lua', undefined);
    keys.click('KEY_A');
    expect([rig.takeSummary(), rig.lines]).toEqual([
      ['B', 'C', 'A'].flatMap((key) => click(`KEY_${key}`)),
      [],
    ]);
  });

  test('loads a new or a corrected plugin in its place, and the others keep their state', async () => {
    const counting = mapKey('KEY_B', 'KEY_C', 'count = (count or 0) + 1 libinput:log_error(count)');
    const rig = rigWith({ 'b.lua': counting });
    const keys = rig.add(keyboard).click('KEY_A');
    await save(rig, 'a.lua', 'nonsense');
    expect(states(rig)).toEqual(['failed', 'loaded']);
    await save(rig, 'a.lua', mapKey('KEY_A', 'KEY_B'));
    keys.click('KEY_A');
    expect([rig.takeSummary(), rig.lines.at(-1), states(rig)]).toEqual([
      [...click('KEY_A'), ...click('KEY_C')],
      'b.lua: 4',
      ['loaded', 'loaded'],
    ]);
  });

  test('adds a device again only if its codes change, and tries an unusable one', async () => {
    const adding = (code) =>
      onDevice(`if device:name() ~= "half" then device:enable_evdev_usage(evdev.BTN_TASK) else ${code} end`);
    const rig = rigWith(adding(''));
    const buttons = rig.add(mouse);
    const half = rig.input.addDevice({
      name: 'half',
      codes: ['REL_X', 'BTN_LEFT'],
      udev: { ID_INPUT_MOUSE: '1' },
    });
    const { device } = buttons;
    await save(rig, 'a.lua', adding('device:enable_evdev_usage(evdev.REL_Y)'));
    expect([buttons.device === device, half.device.capabilities]).toEqual([true, ['pointer']]);
    await save(rig, 'a.lua', REGISTER);
    expect([device.removed, buttons.device.hasCode('BTN_TASK'), rig.input.excluded.length]).toEqual([
      true,
      false,
      1,
    ]);
  });

  test('keeps the changes of a plugin that has unloaded itself', async () => {
    const rig = rigWith(onDevice('device:disable_evdev_usage(evdev.BTN_SIDE) libinput:unregister()'));
    const { device } = rig.add(mouse);
    await save(rig, 'b.lua', REGISTER);
    expect([device.removed, device.hasCode('BTN_SIDE'), states(rig)]).toEqual([
      false,
      false,
      ['unregistered', 'loaded'],
    ]);
  });
});
