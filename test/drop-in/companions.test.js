// How companions are reported to a host with a udev context, and to one with a path context.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { maskOf } from '../../src/drop-in/wire.js';
import { keyboard, mouse, touchscreen } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { file, folder } from '../support/rig.js';
import { namesOf, only, startReplay, startReplayOnSeat } from './fake-library.js';

const [KEY_ESC, KEY_F5, KEY_WAKEUP, BTN_LEFT, BTN_RIGHT] = [1, 63, 143, 272, 273];
const capabilities = (...names) => maskOf('capability', names);
const remapping = (entries) =>
  `Section "InputClass"\nIdentifier "a"\nOption "Remap" "${entries}"\nEndSection\n`;
const pressesIn = (records) =>
  records.filter((record) => 'code' in record).map(({ device, code, pressed }) => [device, code, pressed]);

/** A host that has added the recording's one device by its path. */
async function addedByPath(act, settings) {
  const library = await startReplay(act, { settings });
  library.devices = only('deviceAdded', await library.ask('addPath', { path: '/dev/input/event0' }));
  library.id = library.result;
  return library;
}

async function save(library, config, text) {
  writeFileSync(`${config}/a.conf`, text);
  return library.until(({ is }) => is === 'optionsChanged');
}

describe.runIf(hasAddon)('a host with a seat', () => {
  test('gets a device in the group of the owner, with no node', async () => {
    const { devices } = await startReplayOnSeat((recorder) => recorder.add(keyboard), {
      settings: { set: ['mouseKeys=on'] },
    });
    expect(devices).toMatchObject([
      { sysname: 'event0', capabilities: capabilities('keyboard') },
      { node: '', group: devices[0].group, capabilities: capabilities('pointer') },
    ]);
  });

  test('gets KEY_WAKEUP in place of the touch that wakes the screen', async () => {
    const library = await startReplayOnSeat((recorder) => recorder.add(touchscreen).rest(2000).tap([9, 9]), {
      settings: { set: ['wakeTouchAfter=1000'] },
    });
    const [, { id }] = library.devices;
    const records = await library.playToEnd();
    expect(pressesIn(records)).toEqual([
      [id, KEY_WAKEUP, 1],
      [id, KEY_WAKEUP, 0],
    ]);
    expect(namesOf(records).filter((name) => name.startsWith('touch'))).toEqual([]);
  });

  test('gets sysnames that are valid in a D-Bus object path', async () => {
    const filter = file(
      'filter.mjs',
      `export default {
        name: 'with-companions',
        create: ({ emit }) => ({ emits: ['KEY_F5', 'SW_TABLET_MODE'], process: emit }),
      };`,
    );
    const { devices } = await startReplayOnSeat((recorder) => recorder.add(mouse), { filters: [filter] });
    expect(devices.map(({ sysname }) => sysname)).toEqual([
      'event0',
      'event0_keyboard',
      'event0_tablet_mode',
    ]);
  });
});

describe.runIf(hasAddon)('a host that adds paths', () => {
  const clickSide = (recorder) => recorder.add(mouse).click('BTN_SIDE');

  test.each([
    [
      'mouseKeys=on',
      (recorder) => recorder.add(keyboard).click('KEY_KP5'),
      ['keyboard', 'pointer'],
      BTN_LEFT,
    ],
    ['remap=BTN_SIDE=KEY_F5', clickSide, ['keyboard', 'pointer'], KEY_F5],
    [
      'longPressTime=300',
      (recorder) => recorder.add(touchscreen).down([50, 50]).rest(400).up(),
      ['pointer', 'touch', 'gesture'],
      BTN_RIGHT,
    ],
  ])(
    'with %s gets one device that also has the capabilities of the companion',
    async (setting, act, names, code) => {
      const library = await addedByPath(act, { set: [setting] });
      const { id } = library;
      expect(library.devices).toMatchObject([
        { id, capabilities: capabilities(...names), keys: expect.arrayContaining([code]) },
      ]);
      expect(pressesIn(await library.playToEnd())).toEqual([
        [id, code, 1],
        [id, code, 0],
      ]);
    },
  );

  test('sees the keys of the companion released before the device is removed', async () => {
    const holdSide = (recorder) => recorder.add(mouse).press('BTN_SIDE').rest(100);
    const library = await addedByPath(holdSide, { set: ['remap=BTN_SIDE=KEY_F5'] });
    await library.playToEnd();
    expect(await library.ask('removeDevice', { device: library.id })).toMatchObject([
      { is: 'keyboard-key', device: library.id, code: KEY_F5, pressed: 0 },
      { is: 'deviceRemoved', id: library.id },
    ]);
  });

  test('keeps its one device when the option is removed and set again', async () => {
    const config = folder({ 'a.conf': remapping('BTN_SIDE=KEY_F5') });
    const library = await addedByPath(clickSide, { config: [config] });
    const records = [
      ...(await save(library, config, '')),
      ...(await library.ask('ping')),
      ...(await save(library, config, remapping('BTN_SIDE=KEY_ESC'))),
      ...(await library.playToEnd()),
    ];
    expect(namesOf(records).filter((name) => name.startsWith('device'))).toEqual([]);
    expect(pressesIn(records)).toEqual([
      [library.id, KEY_ESC, 1],
      [library.id, KEY_ESC, 0],
    ]);
  });

  test('gets a second device for an option that is set later, since capabilities never change', async () => {
    const config = folder({ 'a.conf': '' });
    const library = await addedByPath(clickSide, { config: [config] });
    const records = [
      ...(await save(library, config, remapping('BTN_SIDE=KEY_F5'))),
      ...(await library.playToEnd()),
    ];
    const [companion] = only('deviceAdded', records);
    expect(companion).toMatchObject({ node: '', capabilities: capabilities('keyboard') });
    expect(pressesIn(records)[0]).toEqual([companion.id, KEY_F5, 1]);
  });
});
