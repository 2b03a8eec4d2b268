import { readSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../../src/index.js';
import { keyboard, mouse } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { file } from '../../support/rig.js';
import { Desktop } from './desktop.js';

const powerButton = { name: 'Power Button', codes: ['KEY_POWER'] };
const NO_MODIFIERS = 'modifiers SERIAL 0 0 0 0';

function typing(hooks, options) {
  const desktop = new Desktop(hooks, options);
  return { desktop, keys: desktop.plug(keyboard, 'keyboard') };
}

/** The names of the layouts that client `a` is sent from now on. */
function layoutsSent(desktop) {
  const layouts = [];
  desktop.onMessage = ({ client }, name, [, fd, size]) => {
    if (name !== 'keymap' || client !== desktop.a) return;
    const content = Buffer.alloc(size + 1);
    expect([readSync(fd, content, 0, size + 1, 0), content[size - 1]]).toEqual([size, 0]);
    layouts.push(/\sname\[(?:group)?1\] ?= ?"(.*)"/i.exec(content.toString())[1]);
  };
  return layouts;
}

describe.runIf(hasKeymaps)('keys', () => {
  test('a new keyboard gets the keymap, the repeat from version 4 on, and the focus if that is its own', () => {
    const desktop = new Desktop({}, { keymap: { repeatRate: 29.5, repeatDelay: 250.2 } });
    desktop.rig.add(keyboard);
    desktop.a.bind('wl_seat', 4).request('get_keyboard');
    desktop.b.bind('wl_seat', 3).request('get_keyboard');
    const keymap = `keyboard.keymap 1 FD ${Buffer.byteLength(desktop.seat.keymap.text) + 1}`;
    expect(desktop.take(/keyboard/)).toEqual([
      `a ${keymap}`,
      'a keyboard.repeat_info 30 250',
      'a keyboard.enter SERIAL left []',
      `a keyboard.${NO_MODIFIERS}`,
      `b ${keymap}`,
    ]);
  });

  test('a keyboard that was asked for too early hears nothing until there is a keymap', () => {
    const desktop = new Desktop();
    desktop.b.bind('wl_seat').request('get_keyboard');
    desktop.focus(desktop.right);
    expect([desktop.take(/keyboard/), desktop.seat.keymap]).toEqual([[], null]);
    desktop.rig.add(keyboard);
    expect(desktop.take(/keyboard/).map((line) => line.split(/[. ]/)[2])).toEqual([
      'keymap',
      'repeat_info',
      'enter',
      'modifiers',
    ]);
  });

  test('a key has its evdev code, 1 for a press and 0 for a release, and modifiers follow it', () => {
    const { desktop, keys } = typing();
    keys.press('KEY_A');
    desktop.sent('a keyboard.key SERIAL NOW 30 1');
    keys.rest(2000).release('KEY_A');
    desktop.sent('a keyboard.key SERIAL NOW 30 0');
    keys.click('KEY_CAPSLOCK');
    desktop.take();
    keys.press('KEY_LEFTSHIFT');
    desktop.sent('a keyboard.key SERIAL NOW 42 1', 'a keyboard.modifiers SERIAL 1 0 2 0');
    desktop.seat.keymap.set({ capsLock: false });
    desktop.sent('a keyboard.modifiers SERIAL 1 0 0 0');
  });

  test('the focus moves with the keys that are down, even without refocus', () => {
    const { desktop, keys } = typing();
    keys.click('KEY_A').press('KEY_LEFTCTRL');
    desktop.take();
    desktop.focused = desktop.right;
    keys.release('KEY_LEFTCTRL');
    desktop.sent(
      'a keyboard.leave SERIAL left',
      'b keyboard.enter SERIAL right [29]',
      'b keyboard.modifiers SERIAL 4 0 0 0',
      'b keyboard.key SERIAL NOW 29 0',
      `b keyboard.${NO_MODIFIERS}`,
    );
    expect(desktop.seat.keyboardFocus).toBe(desktop.right);
  });

  test('a surface that is destroyed gets no leave and no keys', () => {
    const { desktop, keys } = typing();
    desktop.left.destroy();
    keys.click('KEY_A');
    desktop.focus(desktop.right);
    desktop.sent('b keyboard.enter SERIAL right []', `b keyboard.${NO_MODIFIERS}`);
  });

  test('a key that two keyboards hold is down until both let go', () => {
    const { desktop, keys } = typing();
    const second = desktop.rig.add(keyboard);
    keys.press('KEY_LEFTSHIFT');
    desktop.take();
    second.press('KEY_LEFTSHIFT');
    keys.release('KEY_LEFTSHIFT');
    desktop.sent();
    expect([desktop.seat.heldKeys, desktop.seat.keymap.modifiers]).toEqual([[42], ['shift']]);
    second.release('KEY_LEFTSHIFT');
    desktop.sent('a keyboard.key SERIAL NOW 42 0', `a keyboard.${NO_MODIFIERS}`);
    keys.click('KEY_CAPSLOCK');
    expect(second.hardware.leds).toEqual(['LED_CAPSL']);
  });

  test('a serial is that of a press while the key is down and the surface has the keyboard', () => {
    const { desktop, keys } = typing();
    keys.press('KEY_A');
    const [serial] = desktop.a.last('key');
    expect([serial, serial - 1].map((candidate) => desktop.seat.findPress(candidate))).toEqual([
      { kind: 'keyboard', surface: desktop.left },
      null,
    ]);
    desktop.focus(desktop.right);
    expect(desktop.seat.findPress(serial)).toBe(null);
  });
});

describe.runIf(hasKeymaps)('shortcuts', () => {
  test('a key that intercept takes reaches no client and no other hook, and does not repeat', () => {
    const seen = [];
    const { desktop, keys } = typing({
      intercept: ({ key }, seat) => seen.push([key, seat.keymap.heldKeys]) > 0,
      takeKey: ({ name, pressed }) => void seen.push([name, pressed]),
    });
    keys.press('KEY_F1').rest(2000);
    desktop.focus(desktop.right);
    keys.release('KEY_F1');
    expect(desktop.take(/key |enter/)).toEqual(['b keyboard.enter SERIAL right []']);
    expect(seen).toEqual([
      [59, []],
      ['F1', false],
    ]);
  });

  test('takeKey gets keysyms and modifiers, and what it takes repeats', () => {
    const taken = [];
    const takeKey = (stroke) => stroke.baseName === 'z' && taken.push(stroke) > 0;
    const { desktop, keys } = typing(
      { takeKey },
      { keymap: { layout: 'de', repeatDelay: 200, repeatRate: 10 } },
    );
    keys.press('KEY_LEFTMETA', 'KEY_LEFTSHIFT');
    desktop.take();
    keys.press('KEY_Y').rest(300).release('KEY_Y').rest(1000);
    desktop.sent();
    expect(taken[0]).toMatchObject({ key: 21, keysym: 0x5a, name: 'Z', modifiers: ['shift', 'logo'] });
    expect(
      taken.map(({ time, pressed, repeated }) => [(time - taken[0].time) / 1000, pressed, repeated]),
    ).toEqual([
      [0, true, false],
      [200, true, true],
      [300, true, true],
      [330, false, false],
    ]);
  });

  test.each([
    ['another key is pressed', ({ keys }) => keys.press('KEY_B'), 0],
    ['a repeat is not taken', ({ keys }) => keys.release('KEY_LEFTMETA'), 1],
    ['a grab begins', ({ desktop }, onKey) => desktop.seat.grab(['keyboard'], { onKey }), 0],
    ['the adapter closes', ({ desktop }) => desktop.adapter.close(), 0],
    ['not when Shift is clicked', ({ keys }) => keys.click('KEY_LEFTSHIFT'), 5],
  ])('the repeat ends when %s', (_, act, expected) => {
    let repeats = 0;
    const takeKey = ({ baseName, modifiers, repeated }) => {
      repeats += Number(repeated);
      return baseName === 'a' && modifiers.includes('logo');
    };
    const session = typing({ takeKey }, { keymap: { repeatDelay: 550, repeatRate: 10 } });
    session.keys.press('KEY_LEFTMETA', 'KEY_A');
    const end = session.desktop.input.now + 1_000_000;
    act(session, takeKey);
    session.desktop.input.clock.advanceTo(end);
    expect(repeats).toBe(expected);
  });

  test('a release goes where its press went, and a modifier that is taken still counts', () => {
    const { desktop, keys } = typing({ takeKey: ({ pressed, name }) => !pressed || name === 'Alt_L' });
    keys.press('KEY_LEFTALT').rest(2000);
    desktop.sent('a keyboard.modifiers SERIAL 8 0 0 0');
    keys.press('KEY_A');
    desktop.take();
    keys.release('KEY_A');
    desktop.sent('a keyboard.key SERIAL NOW 30 0');
  });

  test('a grab gets keys with their text and repeats, in place of the hooks and the client', () => {
    const typed = [];
    const { desktop, keys } = typing({ intercept: () => true, takeKey: () => true });
    const grab = desktop.seat.grab(['keyboard'], { onKey: (stroke) => typed.push(stroke.text) });
    desktop.sent('a keyboard.leave SERIAL left');
    keys.click('KEY_H').press('KEY_I').rest(650).press('KEY_LEFTSHIFT');
    desktop.sent();
    expect([typed.join(''), desktop.seat.keyboardFocus]).toEqual(['hiiii', null]);
    grab.end();
    desktop.sent('a keyboard.enter SERIAL left []', 'a keyboard.modifiers SERIAL 1 0 0 0');
    keys.release('KEY_I');
    desktop.sent();
  });

  test('a key that starts a grab is not down for the client afterwards, and one that ends it is not typed', () => {
    let grab;
    const onKey = ({ name }) => name === 'Return' && grab.end();
    const { desktop, keys } = typing({
      takeKey({ name, pressed }, seat) {
        if (name === 'l' && pressed) grab = seat.grab(['keyboard'], { onKey });
      },
    });
    keys.press('KEY_L', 'KEY_ENTER').release('KEY_ENTER', 'KEY_L');
    desktop.sent(
      'a keyboard.leave SERIAL left',
      'a keyboard.enter SERIAL left []',
      `a keyboard.${NO_MODIFIERS}`,
    );
  });

  test('a grab that waits for the release ends with the last key', () => {
    const { desktop, keys } = typing();
    keys.press('KEY_LEFTALT');
    const grab = desktop.seat.grab(['keyboard'], { untilReleased: true });
    keys.click('KEY_TAB');
    expect(grab.active).toBe(true);
    keys.release('KEY_LEFTALT');
    expect([grab.active, desktop.take(/enter/)]).toEqual([false, ['a keyboard.enter SERIAL left []']]);
  });
});

describe.runIf(hasKeymaps)('layouts', () => {
  const layoutOf = (desktop) => desktop.seat.keymap.layouts[0];

  test('the keyboard chooses, not the power button that comes first or is pressed later', () => {
    const desktop = new Desktop({}, { keymap: { layout: 'us', variant: 'dvorak' } });
    const power = desktop.rig.add(powerButton);
    expect(layoutOf(desktop)).toBe('English (Dvorak)');
    desktop.rig.add(keyboard, { xkbLayout: 'de' });
    desktop.rig.add(keyboard);
    desktop.rig.add(mouse);
    power.click('KEY_POWER');
    expect(layoutOf(desktop)).toBe('German');
  });

  test('of the devices that are there at the start, a keyboard with names of its own chooses', () => {
    const before = (rig) => {
      rig.add(powerButton, { xkbLayout: 'fr' });
      rig.add(keyboard, { xkbLayout: 'de' });
      rig.add(keyboard, { xkbLayout: 'it' });
      rig.add(keyboard);
    };
    expect(layoutOf(new Desktop({}, { before }))).toBe('German');
  });

  test('each keyboard types in its own, and Shift and Caps Lock count for both', () => {
    const { desktop, keys } = typing({}, { keymap: { layout: 'us' } });
    const layouts = layoutsSent(desktop);
    const german = desktop.rig.add(keyboard, { xkbLayout: 'de' });
    keys.click('KEY_CAPSLOCK').press('KEY_LEFTSHIFT');
    desktop.take();
    german.press('KEY_Y');
    expect(desktop.take(/^a/)).toEqual([
      expect.stringMatching(/keymap 1 FD/),
      'a keyboard.modifiers SERIAL 1 0 2 0',
      'a keyboard.key SERIAL NOW 21 1',
    ]);
    keys.release('KEY_LEFTSHIFT');
    german.click('KEY_A');
    expect(layouts).toEqual(['German', 'English (US)', 'German']);
    german.hardware.unplug();
    expect(layouts.at(-1)).toBe('English (US)');
  });

  test('a change of the options reaches clients at once, and so does taking it back', () => {
    const { desktop, keys } = typing({}, { keymap: { layout: 'us' } });
    const layouts = layoutsSent(desktop);
    keys.device.configure({ xkbLayout: 'de', bounceKeysDelay: 10 });
    keys.device.configure({ xkbLayout: '' });
    expect(layouts).toEqual(['German', 'English (US)']);
    expect(desktop.take(/repeat/)).toEqual([]);
  });

  test('a reload of the configuration reaches clients', () => {
    const section = (layout) =>
      `Section "InputClass"\nIdentifier "keys"\nOption "XkbLayout" "${layout}"\nEndSection\n`;
    const path = file('keys.conf', section('de'));
    const config = loadConfig(path);
    const { desktop } = typing({}, { config });
    const layouts = layoutsSent(desktop);
    writeFileSync(path, section('fr'));
    config.reload();
    expect(layouts).toEqual(['French']);
  });

  test('the keys that a mouse types, and a change of other options, leave the layout alone', () => {
    const { desktop, keys } = typing({}, { keymap: { layout: 'us' } });
    desktop.rig.add(keyboard, { xkbLayout: 'de' });
    desktop.rig.add(mouse, { remap: { BTN_SIDE: 'KEY_Q' } }).click('BTN_SIDE');
    keys.device.configure({ bounceKeysDelay: 10 });
    expect([desktop.a.last('key').slice(2), layoutOf(desktop)]).toEqual([[16, 0], 'German']);
  });

  test('a keypad with names of its own has them only while it is used', () => {
    const { desktop, keys } = typing({}, { keymap: { layout: 'us' } });
    const keypad = desktop.rig.add({ name: 'Keypad', codes: ['KEY_KP1', 'KEY_KPDOT'] }, { xkbLayout: 'de' });
    const layouts = layoutsSent(desktop);
    expect(layoutOf(desktop)).toBe('English (US)');
    keypad.click('KEY_KPDOT');
    keypad.device.configure({ xkbLayout: 'fr' });
    keys.click('KEY_A');
    expect(layouts).toEqual(['German', 'French', 'English (US)']);
  });

  test('when the keyboard in use goes, the best of the others takes over, and when another goes nothing changes', () => {
    const desktop = new Desktop({}, { keymap: { layout: 'us' } });
    const [plain, french, german, italian] = ['', 'fr', 'de', 'it'].map((xkbLayout) =>
      desktop.rig.add(keyboard, { xkbLayout }),
    );
    plain.click('KEY_A');
    french.hardware.unplug();
    expect(layoutOf(desktop)).toBe('English (US)');
    italian.click('KEY_A').hardware.unplug();
    expect(layoutOf(desktop)).toBe('German');
    german.hardware.unplug();
    plain.hardware.unplug();
    desktop.rig.add(keyboard);
    expect(layoutOf(desktop)).toBe('English (US)');
  });

  test('a wrong layout is logged once and costs nothing else, and a wrong option leaves the layout', () => {
    const { desktop, keys } = typing({}, { keymap: { layout: 'de' } });
    keys.device.configure({ xkbLayout: 'fr' });
    keys.device.configure({ xkbLayout: 'qq' });
    keys.click('KEY_A');
    expect(layoutOf(desktop)).toBe('German');
    keys.device.configure({ xkbLayout: 'fr', xkbOptions: 'caps:escpe' });
    expect(layoutOf(desktop)).toBe('French');
    expect(desktop.rig.log).toMatchObject([
      { level: 'error', fault: 'file', device: keys.device.sysname, message: /^no keymap for layout "qq"/ },
      { level: 'warning', fault: 'file', message: /caps:escpe/ },
    ]);
  });

  test('the compositor changes the layout and the repeat at run time, for seats to come too', () => {
    const { desktop, keys } = typing();
    const layouts = layoutsSent(desktop);
    desktop.adapter.configureKeymap({ repeatRate: 40 });
    desktop.sent('a keyboard.repeat_info 40 600', 'b keyboard.repeat_info 40 600');
    desktop.adapter.configureKeymap({ repeatDelay: 300, layout: 'de' });
    expect([layouts, desktop.take(/a .*repeat/)]).toEqual([['German'], ['a keyboard.repeat_info 40 300']]);
    expect(() => desktop.adapter.configureKeymap({ layout: 'qq', repeatRate: 1 })).toThrow(
      'no keymap for layout "qq"',
    );
    keys.device.moveToSeat('second');
    expect(desktop.adapter.seats[1].keymap).toMatchObject({
      layouts: ['German'],
      repeatRate: 40,
      repeatDelay: 300,
    });
  });

  test("what the compositor does to a seat's keymap stays", () => {
    const warnings = [];
    const desktop = new Desktop({}, { keymap: { onWarning: (message) => warnings.push(message) } });
    desktop.adapter.configureKeymap({ model: 'pc1055' });
    const keys = desktop.plug(keyboard, 'keyboard');
    const layouts = layoutsSent(desktop);
    desktop.seat.keymap.configure({ layout: 'us,de', model: '' });
    desktop.seat.keymap.set({ group: 1 });
    keys.click('KEY_A');
    expect([layouts.length, desktop.a.last('modifiers').slice(1), warnings.length]).toEqual([
      1,
      [0, 0, 0, 1],
      1,
    ]);
  });

  test('a keymap that does not exist is refused at the start', () => {
    expect(() => new Desktop({}, { keymap: { layout: 'qq' } })).toThrow('no keymap for layout "qq"');
  });
});

describe.runIf(hasKeymaps)('a shortcuts inhibitor', () => {
  function inhibiting() {
    const { desktop } = typing({ allowsInhibitor: (surface) => !surface.isRefused });
    const manager = desktop.b.bind('zwp_keyboard_shortcuts_inhibit_manager_v1');
    const inhibit = () => manager.request('inhibit_shortcuts', desktop.right, desktop.b.newest('seat'));
    const state = () => [
      desktop.seat.shortcutsInhibited,
      ...desktop.take(/inhibit/).map((line) => line.split('.')[1]),
    ];
    return { desktop, inhibit, state };
  }

  test('is active while its surface has the keyboard and the compositor allows it', () => {
    const { desktop, inhibit, state } = inhibiting();
    inhibit();
    expect(state()).toEqual([false]);
    desktop.focus(desktop.right);
    desktop.adapter.refocus();
    expect(state()).toEqual([true, 'active']);
    desktop.focus(desktop.left);
    expect(state()).toEqual([false]);
    desktop.focus(desktop.right);
    desktop.right.isRefused = true;
    desktop.adapter.refocus();
    expect(state()).toEqual([false, 'active', 'inactive']);
  });

  test('may exist once for a surface at a time', () => {
    const { desktop, inhibit, state } = inhibiting();
    desktop.focus(desktop.right);
    inhibit().destroy();
    expect(state()).toEqual([false, 'active']);
    inhibit();
    inhibit();
    expect(desktop.take(/inhibit/)).toEqual([
      'b keyboard_shortcuts_inhibitor.active',
      'b keyboard_shortcuts_inhibit_manager error 0: the surface inhibits shortcuts already',
    ]);
  });
});
