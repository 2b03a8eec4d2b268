// What a window in a real sway gets from a forwarder.
import { readdirSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Forwarder } from '../../src/wayland/index.js';
import { keyboard } from '../support/devices.js';
import { folder, Rig } from '../support/rig.js';
import { headlessSway, run, wev } from './programs.js';

const BASICS = 'xwayland disable\nswaybg_command -\n';
const patiently = (look) => expect.poll(look, { timeout: 30_000 });

async function forwardingToSway(layout, options = {}) {
  vi.stubEnv('SWAYSOCK', undefined);
  const directory = folder();
  const configure = (names) =>
    writeFileSync(`${directory}/config`, `${BASICS}input type:keyboard xkb_layout ${names}\n`);
  configure(layout);
  const socket = await headlessSway(directory);
  const window = wev(socket);
  await window.says(/activated/);

  const rig = new Rig();
  const keys = rig.add(keyboard);
  const running = (await Forwarder.connect({ socket, ...options })).run(rig.input);
  onTestFinished(() => {
    rig.input.close();
    return running;
  });
  await window.says(/wl_keyboard\] enter/);
  const ipc = readdirSync(directory).find((name) => name.startsWith('sway-ipc'));
  return {
    configure,
    swaymsg: (command) => run('swaymsg', ['-s', `${directory}/${ipc}`, command]),
    /** Types a key with Shift, which makes the forwarder send its layout, and returns the keysym. */
    async shifted(key, modifier = 'KEY_LEFTSHIFT') {
      window.output = '';
      keys.press(modifier).click(key).release(modifier);
      await window.says(/state: 0[^]*state: 0[^]*depressed: 0+\b/);
      return [...window.output.matchAll(/sym: (\w+)/g)][1][1];
    },
  };
}

/** Lets the forwarder read what sway has said, as the time that a hand takes would. */
const moment = () => new Promise((resolve) => setTimeout(resolve, 100));

test("it types in sway's layout", async () => {
  const { shifted } = await forwardingToSway('de');
  expect(await shifted('KEY_Y')).toBe('Z');
});

// Windows get the new keymap from sway anyway, but only a forwarder that has it too knows the key as AltGr.
test.each([
  ['a command', 'input type:keyboard xkb_layout de'],
  ['a reload', 'reload'],
])('it follows %s to another keymap', async (how, command) => {
  const { shifted, swaymsg, configure } = await forwardingToSway('us');
  configure('de');
  swaymsg(command);
  await patiently(() => shifted('KEY_Q', 'KEY_RIGHTALT')).toBe('at');
});

test.each([
  ["sway's", 'us,de', {}],
  ['its own', 'fr', { keymap: { layout: 'us,de' } }],
])('a switch between %s layouts lasts', async (whose, layout, options) => {
  const { shifted, swaymsg } = await forwardingToSway(layout, options);
  expect(await shifted('KEY_Y')).toBe('Y');
  for (const letter of ['Z', 'Y', 'Z']) {
    swaymsg('input type:keyboard xkb_switch_layout next');
    await moment();
    expect([await shifted('KEY_Y'), await shifted('KEY_Y')]).toEqual([letter, letter]);
  }
});

test('a layout of its own outlasts a reload', async () => {
  const { shifted, swaymsg } = await forwardingToSway('de', { keymap: { layout: 'fr' } });
  expect(await shifted('KEY_Q')).toBe('A');
  swaymsg('reload');
  // sway answers a reload before it does it, and any later command after.
  swaymsg('nop');
  await patiently(() => shifted('KEY_Q')).toBe('A');
});
