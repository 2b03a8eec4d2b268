import { describe, expect, test, vi } from 'vitest';
import { Keymap } from '../../src/compositor/index.js';
import { unknownNames } from '../../src/compositor/xkb-rules.js';
import { keyboard } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { folder, Rig } from '../support/rig.js';

describe.runIf(hasKeymaps)('the keymap', () => {
  function setUpKeyboard(options) {
    const rig = new Rig();
    const keymap = new Keymap(options);
    const strokes = [];
    keymap.on('key', (stroke) => strokes.push(stroke)).attach(rig.input);
    return {
      rig,
      keymap,
      strokes,
      keys: rig.add(keyboard),
      text: () => strokes.map((stroke) => stroke.text).join(''),
    };
  }

  test('produces keysyms and text according to the layout and modifiers', () => {
    const { keys, keymap, strokes, text } = setUpKeyboard({ layout: 'de' });
    keys.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_APOSTROPHE');
    expect([text(), strokes.at(-1).name, keymap.modifiers]).toEqual(['zÄ', 'Adiaeresis', ['shift']]);
  });

  test('switches between layout groups', () => {
    const { keys, keymap, text } = setUpKeyboard({ layout: 'us,de' });
    keys.click('KEY_Y');
    keymap.set({ group: 1 });
    keys.click('KEY_Y');
    expect([text(), keymap.layouts[keymap.masks.group]]).toEqual(['yz', 'German']);
  });

  test('repeats a letter that is held, but not Shift', () => {
    const { keys, text } = setUpKeyboard({ layout: 'us', repeatDelay: 300, repeatRate: 10 });
    keys.press('KEY_A').rest(520).release('KEY_A').press('KEY_LEFTSHIFT').rest(2000);
    expect(text()).toBe('aaaa');
  });

  test('repeats on the backend that it was attached to last', () => {
    const { rig, keys, keymap, text } = setUpKeyboard({ layout: 'us', repeatDelay: 300, repeatRate: 10 });
    keys.click('KEY_A');
    rig.input.close();
    const next = new Rig();
    keymap.attach(next.input);
    next.add(keyboard).hardware.send({ KEY_B: 1 });
    next.wait(350);
    expect(text()).toBe('abb');
  });

  test('lights Caps Lock on every keyboard of the seat, including one that is added later', () => {
    const { rig, keys } = setUpKeyboard({ layout: 'us' });
    const second = rig.add(keyboard);
    keys.click('KEY_CAPSLOCK');
    expect([keys, second, rig.add(keyboard)].map(({ hardware }) => hardware.leds)).toEqual(
      Array(3).fill(['LED_CAPSL']),
    );
  });

  test('takes its names from the options of a keyboard', () => {
    const { device } = new Rig().add(keyboard, {
      xkbRules: 'evdev',
      xkbModel: 'pc105',
      xkbLayout: 'us',
      xkbVariant: 'dvorak',
      xkbOptions: 'caps:escape',
    });
    const { keys, text } = setUpKeyboard(Keymap.optionsOf(device));
    keys.click('KEY_S', 'KEY_CAPSLOCK');
    expect(text()).toBe('o\x1b');
  });

  test('throws an error that names a layout that does not exist', () => {
    expect(() => new Keymap({ layout: 'qq' })).toThrow('no keymap for layout "qq"');
  });

  test('applies a variant without a layout to the default layout', () => {
    vi.stubEnv('XKB_DEFAULT_LAYOUT', '');
    expect(new Keymap({ variant: 'dvorak' }).layouts).toEqual(['English (Dvorak)']);
    vi.stubEnv('XKB_DEFAULT_LAYOUT', 'de');
    expect(new Keymap({ variant: 'nodeadkeys' }).layouts).toEqual(['German (no dead keys)']);
  });

  test('warns about an unknown model and each unknown option, and still works', () => {
    const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const { keys, text } = setUpKeyboard({
      layout: 'de',
      model: 'pc1055',
      options: 'caps:escape, us,,ctrl:nocap',
    });
    keys.click('KEY_CAPSLOCK');
    expect([text(), ...written.mock.calls.flat()]).toEqual([
      '\x1b',
      'evseat warning: XKB has no model "pc1055", so that has no effect; did you mean "pc105"?\n',
      'evseat warning: XKB has no option "us", so that has no effect\n',
      'evseat warning: XKB has no option "ctrl:nocap", so that has no effect; did you mean "ctrl:nocaps"?\n',
    ]);
  });

  test("knows the system's models and options, and those of a user's own rules", () => {
    const rules = (text) => vi.stubEnv('XDG_CONFIG_HOME', folder({ 'xkb/rules/evdev': text }));
    rules(
      '! $mine = slab \\\n plank\n! model = types\n $mine = complete\n! option = symbols\n my:own = +us // no:such\n! include %S/evdev\n',
    );
    for (const model of ['pc104', 'evdev', 'thinkpad', 'plank']) {
      expect(unknownNames({ model, options: 'my:own,compose:ralt!2,misc:typo' })).toEqual([]);
    }
    expect(unknownNames({ options: 'no:such' }).length).toBe(1);
    rules('! include /somewhere/else\n');
    expect(unknownNames({ options: 'no:such' })).toEqual([]);
  });

  test.each([
    [{ capsLock: true }, 0],
    [{ group: 1 }, 1],
  ])(
    'set(%j) while a group-shift key is held results in group %i once the key is released',
    (locks, group) => {
      const { keys, keymap } = setUpKeyboard({ layout: 'us,de,fr', options: 'grp:lwin_switch' });
      keys.press('KEY_LEFTMETA');
      keymap.set(locks);
      expect(keymap.masks.group).toBe(group + 1);
      keys.release('KEY_LEFTMETA');
      expect(keymap.masks.group).toBe(group);
    },
  );

  test('sets one lock without changing the other, and rejects a group that does not exist', () => {
    const { keys, keymap } = setUpKeyboard({ layout: 'us' });
    keymap.set({ numLock: true, capsLock: true });
    keymap.set({ capsLock: false });
    expect([keymap.modifiers, keys.hardware.leds]).toEqual([['numLock'], ['LED_NUML']]);
    expect(() => keymap.set({ group: 1 })).toThrow('there is no group 1; the keymap has 1');
  });

  test('composes dead keys and Compose sequences', () => {
    const { keys, strokes, text } = setUpKeyboard({
      layout: 'de',
      options: 'compose:rctrl',
      locale: 'de_DE@euro',
    });
    keys.click('KEY_EQUAL', 'KEY_E');
    expect(strokes.map((stroke) => [stroke.name, stroke.text])).toEqual([
      ['dead_acute', ''],
      ['dead_acute', ''],
      ['e', 'é'],
      ['e', ''],
    ]);
    keys.click('KEY_EQUAL').press('KEY_LEFTSHIFT').click('KEY_A').release('KEY_LEFTSHIFT');
    keys.click('KEY_EQUAL', 'KEY_F1', 'KEY_E');
    keys.click('KEY_RIGHTCTRL').press('KEY_O').rest(700).release('KEY_O').press('KEY_E').rest(610);
    expect(text()).toBe('éÁeœe');
  });

  test("uses the locale's compose table, or the fallback table if the locale has none", () => {
    vi.stubEnv('LC_ALL', 'pt_BR.UTF-8');
    const { keys, keymap, text } = setUpKeyboard({ layout: 'de' });
    keys.click('KEY_EQUAL', 'KEY_C');
    keymap.configure({ locale: 'qq_QQ' });
    keys.click('KEY_EQUAL', 'KEY_C');
    expect(text()).toBe('çć');
  });

  test('warns once if there is no compose table, and still types', () => {
    for (const name of ['XLOCALEDIR', 'HOME', 'XDG_CONFIG_HOME']) vi.stubEnv(name, folder());
    const warnings = [];
    const { keys, text } = setUpKeyboard({
      layout: 'de',
      locale: 'de_DE',
      onWarning: (message) => warnings.push(message),
    });
    keys.click('KEY_EQUAL', 'KEY_E');
    expect([text(), warnings]).toEqual(['e', [expect.stringContaining('no compose table for "de_DE"')]]);
  });

  test('a layout change keeps held keys and locks, drops a pending dead key, and remembers each group', () => {
    const { keys, keymap, text } = setUpKeyboard({ layout: 'us,de', variant: 'dvorak,', repeatRate: 0 });
    keymap.set({ group: 1, numLock: true });
    keys.click('KEY_EQUAL').press('KEY_LEFTSHIFT');
    keymap.configure({ layout: 'fr' });
    keys.click('KEY_Q').release('KEY_LEFTSHIFT').press('KEY_Q').rest(2000).release('KEY_Q');
    keymap.configure({ layout: 'us,de', variant: 'dvorak,' });
    keys.click('KEY_Y');
    expect([text(), keymap.modifiers]).toEqual(['Aaz', ['numLock']]);
  });

  test('applies a new repeat rate to a key that is already held', () => {
    const { keys, keymap, text } = setUpKeyboard({ layout: 'us', repeatDelay: 100, repeatRate: 10 });
    keys.press('KEY_A').rest(150);
    keymap.configure({ repeatRate: 100 });
    keys.rest(70);
    keymap.configure({ repeatRate: 0 });
    keys.rest(1000);
    expect(text()).toBe('aaaaa');
  });

  test.each([{ layout: 'qq' }, { repeatRate: 1001 }, { repeatRate: -1 }, { repeatDelay: -1 }])(
    'configure(%j) throws and changes nothing',
    (changes) => {
      const keymap = new Keymap({ layout: 'de' });
      expect(() => keymap.configure({ repeatDelay: 1, ...changes })).toThrow();
      expect(keymap).toMatchObject({ layouts: ['German'], repeatDelay: 600, repeatRate: 25 });
    },
  );

  test('can be compiled from its own text', () => {
    expect(Keymap.fromText(new Keymap({ layout: 'de,fr' }).text).layouts).toEqual(['German', 'French']);
    expect(() => Keymap.fromText('nonsense')).toThrow();
  });
});
