import { readSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../../src/index.js';
import { keyboard, mouse } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { file } from '../../support/rig.js';
import { Desktop } from './desktop.js';

const powerButton = { name: 'Power Button', codes: ['KEY_POWER'] };
const NO_MODIFIERS = 'modifiers SERIAL 0 0 0 0';

function setUpKeyboard(hooks, options) {
  const desktop = new Desktop(hooks, options);
  return { desktop, keys: desktop.plug(keyboard, 'keyboard') };
}

/** Collects the layout name of each keymap that client `a` is sent from now on. */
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
  test('a new wl_keyboard gets the keymap, repeat_info from version 4 on, and enter if it has the focus', () => {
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

  test('a wl_keyboard that is created before there is a keymap gets no events until there is one', () => {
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

  test('a key is sent with its evdev code and state, and the modifiers are sent after it', () => {
    const { desktop, keys } = setUpKeyboard();
    keys.press('KEY_A');
    desktop.expectSent('a keyboard.key SERIAL NOW 30 1');
    keys.rest(2000).release('KEY_A');
    desktop.expectSent('a keyboard.key SERIAL NOW 30 0');
    keys.click('KEY_CAPSLOCK');
    desktop.take();
    keys.press('KEY_LEFTSHIFT');
    desktop.expectSent('a keyboard.key SERIAL NOW 42 1', 'a keyboard.modifiers SERIAL 1 0 2 0');
    desktop.seat.keymap.set({ capsLock: false });
    desktop.expectSent('a keyboard.modifiers SERIAL 1 0 0 0');
  });

  test('a focus change sends the held keys, even without a call to refocus', () => {
    const { desktop, keys } = setUpKeyboard();
    keys.click('KEY_A').press('KEY_LEFTCTRL');
    desktop.take();
    desktop.focused = desktop.right;
    keys.release('KEY_LEFTCTRL');
    desktop.expectSent(
      'a keyboard.leave SERIAL left',
      'b keyboard.enter SERIAL right [29]',
      'b keyboard.modifiers SERIAL 4 0 0 0',
      'b keyboard.key SERIAL NOW 29 0',
      `b keyboard.${NO_MODIFIERS}`,
    );
    expect(desktop.seat.keyboardFocus).toBe(desktop.right);
  });

  test('a surface that is destroyed gets no leave and no keys', () => {
    const { desktop, keys } = setUpKeyboard();
    desktop.left.destroy();
    keys.click('KEY_A');
    desktop.focus(desktop.right);
    desktop.expectSent('b keyboard.enter SERIAL right []', `b keyboard.${NO_MODIFIERS}`);
  });

  test('a key that two keyboards hold is down until both release it', () => {
    const { desktop, keys } = setUpKeyboard();
    const second = desktop.rig.add(keyboard);
    keys.press('KEY_LEFTSHIFT');
    desktop.take();
    second.press('KEY_LEFTSHIFT');
    keys.release('KEY_LEFTSHIFT');
    desktop.expectSent();
    expect([desktop.seat.heldKeys, desktop.seat.keymap.modifiers]).toEqual([[42], ['shift']]);
    second.release('KEY_LEFTSHIFT');
    desktop.expectSent('a keyboard.key SERIAL NOW 42 0', `a keyboard.${NO_MODIFIERS}`);
    keys.click('KEY_CAPSLOCK');
    expect(second.hardware.leds).toEqual(['LED_CAPSL']);
  });

  test('findPress finds a key while it is down and its surface has the keyboard focus', () => {
    const { desktop, keys } = setUpKeyboard();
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
    const { desktop, keys } = setUpKeyboard({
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

  test('takeKey gets keysyms and modifiers, and a key that it takes repeats', () => {
    const taken = [];
    const takeKey = (stroke) => stroke.baseName === 'z' && taken.push(stroke) > 0;
    const { desktop, keys } = setUpKeyboard(
      { takeKey },
      { keymap: { layout: 'de', repeatDelay: 200, repeatRate: 10 } },
    );
    keys.press('KEY_LEFTMETA', 'KEY_LEFTSHIFT');
    desktop.take();
    keys.press('KEY_Y').rest(300).release('KEY_Y').rest(1000);
    desktop.expectSent();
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
    ['ends when another key is pressed', ({ keys }) => keys.press('KEY_B'), 0],
    ['ends when a repeat is not taken', ({ keys }) => keys.release('KEY_LEFTMETA'), 1],
    ['ends when a grab begins', ({ desktop }, onKey) => desktop.seat.grab(['keyboard'], { onKey }), 0],
    ['ends when the adapter closes', ({ desktop }) => desktop.adapter.close(), 0],
    ['continues when Shift is pressed and released', ({ keys }) => keys.click('KEY_LEFTSHIFT'), 5],
  ])('the repeat %s', (_, act, expected) => {
    let repeats = 0;
    const takeKey = ({ baseName, modifiers, repeated }) => {
      repeats += Number(repeated);
      return baseName === 'a' && modifiers.includes('logo');
    };
    const session = setUpKeyboard({ takeKey }, { keymap: { repeatDelay: 550, repeatRate: 10 } });
    session.keys.press('KEY_LEFTMETA', 'KEY_A');
    const end = session.desktop.input.now + 1_000_000;
    act(session, takeKey);
    session.desktop.input.clock.advanceTo(end);
    expect(repeats).toBe(expected);
  });

  test('a client that got a press gets its release, and a modifier that is taken still applies', () => {
    const { desktop, keys } = setUpKeyboard({ takeKey: ({ pressed, name }) => !pressed || name === 'Alt_L' });
    keys.press('KEY_LEFTALT').rest(2000);
    desktop.expectSent('a keyboard.modifiers SERIAL 8 0 0 0');
    keys.press('KEY_A');
    desktop.take();
    keys.release('KEY_A');
    desktop.expectSent('a keyboard.key SERIAL NOW 30 0');
  });

  test('a grab gets keys with their text and repeats, instead of the hooks and the client', () => {
    const typed = [];
    const { desktop, keys } = setUpKeyboard({ intercept: () => true, takeKey: () => true });
    const grab = desktop.seat.grab(['keyboard'], { onKey: (stroke) => typed.push(stroke.text) });
    desktop.expectSent('a keyboard.leave SERIAL left');
    keys.click('KEY_H').press('KEY_I').rest(650).press('KEY_LEFTSHIFT');
    desktop.expectSent();
    expect([typed.join(''), desktop.seat.keyboardFocus]).toEqual(['hiiii', null]);
    grab.end();
    desktop.expectSent('a keyboard.enter SERIAL left []', 'a keyboard.modifiers SERIAL 1 0 0 0');
    keys.release('KEY_I');
    desktop.expectSent();
  });

  test('a key that starts a grab is not down for the client afterwards, and one that ends it is not typed', () => {
    let grab;
    const onKey = ({ name }) => name === 'Return' && grab.end();
    const { desktop, keys } = setUpKeyboard({
      takeKey({ name, pressed }, seat) {
        if (name === 'l' && pressed) grab = seat.grab(['keyboard'], { onKey });
      },
    });
    keys.press('KEY_L', 'KEY_ENTER').release('KEY_ENTER', 'KEY_L');
    desktop.expectSent(
      'a keyboard.leave SERIAL left',
      'a keyboard.enter SERIAL left []',
      `a keyboard.${NO_MODIFIERS}`,
    );
  });

  test('an untilReleased grab ends when the last key is released', () => {
    const { desktop, keys } = setUpKeyboard();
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

  test('a keyboard selects the layout, and a power button does not, whether added first or pressed later', () => {
    const desktop = new Desktop({}, { keymap: { layout: 'us', variant: 'dvorak' } });
    const power = desktop.rig.add(powerButton);
    expect(layoutOf(desktop)).toBe('English (Dvorak)');
    desktop.rig.add(keyboard, { xkbLayout: 'de' });
    desktop.rig.add(keyboard);
    desktop.rig.add(mouse);
    power.click('KEY_POWER');
    expect(layoutOf(desktop)).toBe('German');
  });

  test.each([
    ['its own layout does not inherit the variant', { xkbLayout: 'us' }, 'English (US)'],
    ['its own variant applies to the default layout', { xkbVariant: 'colemak' }, 'English (Colemak)'],
    ['only XKB options keeps the variant', { xkbOptions: 'caps:escape' }, 'English (Dvorak)'],
  ])('a keyboard with %s', (_, options, expected) => {
    const desktop = new Desktop({}, { keymap: { layout: 'us', variant: 'dvorak' } });
    desktop.rig.add(keyboard, options).click('KEY_Q');
    expect(layoutOf(desktop)).toBe(expected);
  });

  test('among the initial devices, the first keyboard with xkb options selects the layout', () => {
    const before = (rig) => {
      rig.add(powerButton, { xkbLayout: 'fr' });
      rig.add(keyboard, { xkbLayout: 'de' });
      rig.add(keyboard, { xkbLayout: 'it' });
      rig.add(keyboard);
    };
    expect(layoutOf(new Desktop({}, { before }))).toBe('German');
  });

  test('each keyboard types in its own layout, and Shift and Caps Lock are shared', () => {
    const { desktop, keys } = setUpKeyboard({}, { keymap: { layout: 'us' } });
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

  test('setting or clearing an xkb option reaches clients at once', () => {
    const { desktop, keys } = setUpKeyboard({}, { keymap: { layout: 'us' } });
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
    const { desktop } = setUpKeyboard({}, { config });
    const layouts = layoutsSent(desktop);
    writeFileSync(path, section('fr'));
    config.reload();
    expect(layouts).toEqual(['French']);
  });

  test('keys from a remapped mouse, and changes to other options, do not change the layout', () => {
    const { desktop, keys } = setUpKeyboard({}, { keymap: { layout: 'us' } });
    desktop.rig.add(keyboard, { xkbLayout: 'de' });
    desktop.rig.add(mouse, { remap: { BTN_SIDE: 'KEY_Q' } }).click('BTN_SIDE');
    keys.device.configure({ bounceKeysDelay: 10 });
    expect([desktop.a.last('key').slice(2), layoutOf(desktop)]).toEqual([[16, 0], 'German']);
  });

  test('the xkb options of a keypad apply only while it is in use', () => {
    const { desktop, keys } = setUpKeyboard({}, { keymap: { layout: 'us' } });
    const keypad = desktop.rig.add({ name: 'Keypad', codes: ['KEY_KP1', 'KEY_KPDOT'] }, { xkbLayout: 'de' });
    const layouts = layoutsSent(desktop);
    expect(layoutOf(desktop)).toBe('English (US)');
    keypad.click('KEY_KPDOT');
    keypad.device.configure({ xkbLayout: 'fr' });
    keys.click('KEY_A');
    expect(layouts).toEqual(['German', 'French', 'English (US)']);
  });

  test('removing the keyboard in use selects the best remaining one, and removing another changes nothing', () => {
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

  test('an invalid layout is logged once and falls back to the default, and an invalid option keeps the layout', () => {
    const { desktop, keys } = setUpKeyboard({}, { keymap: { layout: 'de' } });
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

  test('configureKeymap changes the layout and the repeat at run time, also for seats that are added later', () => {
    const { desktop, keys } = setUpKeyboard();
    const layouts = layoutsSent(desktop);
    desktop.adapter.configureKeymap({ repeatRate: 40 });
    desktop.expectSent('a keyboard.repeat_info 40 600', 'b keyboard.repeat_info 40 600');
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

  test("the compositor's direct changes to a seat's keymap are kept", () => {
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

  test('the constructor throws for a keymap that does not exist', () => {
    expect(() => new Desktop({}, { keymap: { layout: 'qq' } })).toThrow('no keymap for layout "qq"');
  });
});

describe.runIf(hasKeymaps)('a shortcuts inhibitor', () => {
  function setUpInhibitor() {
    const { desktop } = setUpKeyboard({ allowsInhibitor: (surface) => !surface.isRefused });
    const manager = desktop.b.bind('zwp_keyboard_shortcuts_inhibit_manager_v1');
    const inhibit = () => manager.request('inhibit_shortcuts', desktop.right, desktop.b.newest('seat'));
    const state = () => [
      desktop.seat.shortcutsInhibited,
      ...desktop.take(/inhibit/).map((line) => line.split('.')[1]),
    ];
    return { desktop, inhibit, state };
  }

  test('is active while its surface has the keyboard focus and the compositor allows it', () => {
    const { desktop, inhibit, state } = setUpInhibitor();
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

  test('is limited to one per surface at a time', () => {
    const { desktop, inhibit, state } = setUpInhibitor();
    desktop.focus(desktop.right);
    inhibit().destroy();
    expect(state()).toEqual([false, 'active']);
    inhibit();
    inhibit();
    expect(desktop.take(/inhibit/)).toEqual([
      'b keyboard_shortcuts_inhibitor.active',
      'b keyboard_shortcuts_inhibit_manager error 0: the surface already inhibits shortcuts',
    ]);
  });
});
