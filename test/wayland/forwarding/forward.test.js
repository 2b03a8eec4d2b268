import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Keymap } from '../../../src/compositor/index.js';
import { Forwarder } from '../../../src/wayland/index.js';
import { sendKeymap } from '../../../src/wayland/keymap-file.js';
import { keyboard, mouse, touchscreen } from '../../support/devices.js';
import { forwardTarget } from '../../support/forward-target.js';
import { hasKeymaps } from '../../support/native.js';
import { click, folder, Rig } from '../../support/rig.js';

const [SHIFT, CAPS_LOCK] = [1, 2];
const KEYBOARD_CAPABILITY = 2;
const eventually = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });
const keymapText = (layout) => new Keymap({ layout }).text;

/** Connects a forwarder to a mock compositor, whose seat has a keyboard if `seatLayout` is given. */
async function connect({ seatLayout, ...options } = {}) {
  vi.stubEnv('SWAYSOCK', undefined);
  vi.stubEnv('XKB_DEFAULT_LAYOUT', 'us');
  const target = forwardTarget(`${folder()}/wayland`);
  onTestFinished(() => target.display.close());
  const seatKeyboards = [];
  const offer = (text) => seatKeyboards.forEach((object) => sendKeymap(object, text));
  target.onSeat = (seat) => {
    seat.send('capabilities', seatLayout ? KEYBOARD_CAPABILITY : 0);
    seat.handle({
      get_keyboard(object) {
        seatKeyboards.push(object);
        offer(keymapText(seatLayout));
      },
    });
  };
  const notices = [];
  const notify = (message) => notices.push(message);
  const forwarder = await Forwarder.connect({ socket: target.display.path, notify, ...options });
  onTestFinished(() => forwarder.close());
  const layouts = () => target.keymaps.map((text) => /name\[\w+\]="(.*)"/.exec(text)[1]);
  return { target, forwarder, notices, offer, layouts, rig: new Rig() };
}

describe.runIf(hasKeymaps)('a forwarder', () => {
  test('forwards existing and later devices, and releases everything when the backend closes', async () => {
    const { target, forwarder, notices, rig, layouts } = await connect();
    const early = rig.add(keyboard).press('KEY_B');
    const running = forwarder.run(rig.input);
    const [one, two] = [0, 1].map(() => rig.add(mouse, { accelProfile: 'flat' }));
    early.release('KEY_B').click('KEY_A').press('KEY_LEFTSHIFT');
    for (const user of [one, two]) user.press('BTN_LEFT');
    one.release('BTN_LEFT');
    rig.add(touchscreen).tap([10, 10]);
    await eventually(() => target.modifiers).toEqual([SHIFT, 0, 0, 0]);
    rig.input.close();
    await running;
    expect(target.presses).toEqual([
      ...click('KEY_A'),
      'KEY_LEFTSHIFT down',
      'BTN_LEFT down',
      'KEY_LEFTSHIFT up',
      'BTN_LEFT up',
    ]);
    expect(layouts()).toEqual(['English (US)']);
    expect(notices).toEqual([
      `event3 "${touchscreen.name}": left to the compositor, since the protocols cannot carry touch events`,
    ]);
  });

  test('sends motion and wheels with their values', async () => {
    const { target, forwarder, rig } = await connect();
    const running = forwarder.run(rig.input);
    const { hardware } = rig.add(mouse, { accelProfile: 'flat' });
    rig.wait(7);
    hardware.send({ REL_X: 3, REL_Y: -2 });
    hardware.send({ REL_WHEEL: -1 });
    rig.input.close();
    await running;
    expect(target.pointer).toEqual([
      ['motion', 7, 3, -2],
      ['frame'],
      ['axis_discrete', 7, 0, 15, 1],
      ['axis_source', 0],
      ['frame'],
    ]);
  });

  test("adopts the seat's keymap and keeps held keys and locks, but ignores a synthetic keymap", async () => {
    const { target, forwarder, rig, offer, layouts } = await connect({ seatLayout: 'de' });
    forwarder.run(rig.input).catch(() => {});
    const keys = rig.add(keyboard).click('KEY_CAPSLOCK').press('KEY_LEFTSHIFT');
    offer(keymapText('fr'));
    await eventually(layouts).toEqual(['German', 'French']);
    await eventually(() => target.modifiers).toEqual([SHIFT, 0, CAPS_LOCK, 0]);
    keys.release('KEY_LEFTSHIFT');
    offer(keymapText('us').replaceAll('<AC01>', '<K1>'));
    await eventually(layouts).toEqual(['German', 'French', 'French']);
    expect(target.presses.at(-1)).toBe('KEY_LEFTSHIFT up');
    forwarder.close();
  });

  test("restores the caller's layout when the compositor may have replaced it", async () => {
    const { offer, layouts } = await connect({ seatLayout: 'de', keymap: { layout: 'fr' } });
    offer(keymapText('us'));
    await eventually(layouts).toEqual(['French', 'French']);
  });

  test("prefers the first keyboard's own layout to the compositor's, and reports an invalid one", async () => {
    const { forwarder, rig, offer, layouts, notices } = await connect({ seatLayout: 'de' });
    for (const xkbLayout of ['nonesuch', 'fr', 'us']) rig.add(keyboard, { xkbLayout });
    forwarder.run(rig.input).catch(() => {});
    offer(keymapText('es'));
    await eventually(layouts).toEqual(['German', 'French', 'French']);
    expect(notices).toEqual([expect.stringMatching(/^event0 .*nonesuch/)]);
  });

  test('closes the backend and rejects when the compositor disconnects', async () => {
    const { target, forwarder, rig } = await connect();
    const running = forwarder.run(rig.input);
    target.display.close();
    await expect(running).rejects.toThrow('the compositor has closed the connection');
    expect(rig.input.closed).toBe(true);
  });
});
