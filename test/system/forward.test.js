// Checks what a window in a real sway receives from a forwarder.
import { readdirSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Forwarder } from '../../src/wayland/index.js';
import { keyboard } from '../support/devices.js';
import { folder, Rig } from '../support/rig.js';
import { headlessSway, run, wev } from './programs.js';

const BASICS = 'xwayland disable\nswaybg_command -\n';
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

async function forwardToSway(layout, options = {}) {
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
    /** Types a key with a modifier held, which makes the forwarder send its layout. Returns the keysym. */
    async typeWithModifier(key, modifier = 'KEY_LEFTSHIFT') {
      window.output = '';
      keys.press(modifier).click(key).release(modifier);
      await window.says(/state: 0[^]*state: 0[^]*depressed: 0+\b/);
      return [...window.output.matchAll(/sym: (\w+)/g)][1][1];
    },
  };
}

/** Gives the forwarder time to read sway's IPC event, as the pause before a real key press would. */
const pause = () => new Promise((resolve) => setTimeout(resolve, 100));

test("a forwarder types in sway's layout", async () => {
  const { typeWithModifier } = await forwardToSway('de');
  expect(await typeWithModifier('KEY_Y')).toBe('Z');
});

// sway sends windows the new keymap anyway, but the forwarder only treats the key as AltGr if it has too.
test.each([
  ['a command', 'input type:keyboard xkb_layout de'],
  ['a reload', 'reload'],
])('a forwarder adopts the new keymap after %s', async (how, command) => {
  const { typeWithModifier, swaymsg, configure } = await forwardToSway('us');
  configure('de');
  swaymsg(command);
  await eventually(() => typeWithModifier('KEY_Q', 'KEY_RIGHTALT')).toBe('at');
});

test.each([
  ["sway's", 'us,de', {}],
  ['its own', 'fr', { keymap: { layout: 'us,de' } }],
])('a switch between %s layouts persists', async (whose, layout, options) => {
  const { typeWithModifier, swaymsg } = await forwardToSway(layout, options);
  expect(await typeWithModifier('KEY_Y')).toBe('Y');
  for (const letter of ['Z', 'Y', 'Z']) {
    swaymsg('input type:keyboard xkb_switch_layout next');
    await pause();
    expect([await typeWithModifier('KEY_Y'), await typeWithModifier('KEY_Y')]).toEqual([letter, letter]);
  }
});

test("a forwarder's own layout survives a reload", async () => {
  const { typeWithModifier, swaymsg } = await forwardToSway('de', { keymap: { layout: 'fr' } });
  expect(await typeWithModifier('KEY_Q')).toBe('A');
  swaymsg('reload');
  // sway replies to `reload` before it reloads, but replies to the next command only afterwards.
  swaymsg('nop');
  await eventually(() => typeWithModifier('KEY_Q')).toBe('A');
});
