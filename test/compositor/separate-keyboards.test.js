import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Keymap } from '../../src/compositor/index.js';
import { keyboard } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { Rig } from '../support/rig.js';

function setUp(keymapOptions = { layout: 'us' }, scannerOptions = {}) {
  const rig = new Rig();
  const [strokes, warnings] = [[], []];
  const keymap = new Keymap({ ...keymapOptions, onWarning: (message) => warnings.push(message) });
  const detach = keymap.on('key', (stroke) => strokes.push(stroke)).attach(rig.input);
  const user = rig.add(keyboard);
  const scanner = rig.add(keyboard, { separateModifiers: true, ...scannerOptions });
  const textOf = ({ hardware }) =>
    strokes.flatMap(({ device, text }) => (device === hardware.device ? text : [])).join('');
  return { rig, keymap, detach, strokes, warnings, user, scanner, textOf };
}

describe.runIf(hasKeymaps)('a keyboard with separateModifiers', () => {
  test("ignores the user's Caps Lock and Shift, and does not change what the user types", () => {
    const { keymap, user, scanner, textOf } = setUp();
    user.click('KEY_CAPSLOCK').press('KEY_LEFTSHIFT');
    scanner.click('KEY_A', 'KEY_1').press('KEY_LEFTSHIFT').click('KEY_B');
    user.release('KEY_LEFTSHIFT').click('KEY_2', 'KEY_C');
    expect([textOf(scanner), textOf(user)]).toEqual(['a1B', '2C']);
    expect([keymap.modifiers, keymap.heldKeys]).toEqual([['capsLock'], []]);
  });

  test('types a key that the user is holding, and does not stop its repeat', () => {
    const { user, scanner, textOf } = setUp({ layout: 'us', repeatDelay: 300, repeatRate: 10 });
    user.hardware.send({ KEY_A: 1 });
    for (const frame of [{ KEY_A: 1 }, { KEY_A: 0 }, { KEY_B: 1 }]) scanner.hardware.send(frame);
    scanner.rest(450);
    expect([textOf(user), textOf(scanner)]).toEqual(['aaa', 'abbb']);
  });

  test('stops repeating when the keymap is detached', () => {
    const { scanner, textOf, detach } = setUp();
    scanner.press('KEY_B');
    detach();
    scanner.rest(2000);
    expect(textOf(scanner)).toBe('b');
  });

  test("neither completes nor cancels the user's dead key", () => {
    const { user, scanner, textOf } = setUp({ layout: 'de' });
    user.click('KEY_EQUAL');
    scanner.click('KEY_E');
    user.click('KEY_A');
    expect([textOf(scanner), textOf(user)]).toEqual(['e', 'á']);
  });

  test.each([
    ["the seat's layout by default", { layout: 'de' }, {}, 'z'],
    ['its own layout', { layout: 'de' }, { xkbLayout: 'us' }, 'y'],
    [
      "its own layout without the seat's variant",
      { layout: 'us', variant: 'dvorak' },
      { xkbLayout: 'us' },
      'y',
    ],
  ])('types in %s', (_, seatNames, ownNames, expected) => {
    const { scanner, textOf } = setUp(seatNames, ownNames);
    expect(textOf(scanner.click('KEY_Y'))).toBe(expected);
  });

  test("follows a change of the seat's layout or of its own, but not of the active group", () => {
    const { keymap, scanner, textOf } = setUp({ layout: 'us,de' });
    keymap.set({ group: 1 });
    scanner.click('KEY_Y');
    keymap.configure({ layout: 'de' });
    scanner.click('KEY_Y').hardware.device.configure({ xkbLayout: 'fr' });
    expect(textOf(scanner.click('KEY_Q'))).toBe('yza');
  });

  test("uses the seat's layout if its own does not exist, with one warning", () => {
    const { scanner, textOf, warnings } = setUp({ layout: 'de' }, { xkbLayout: 'nowhere' });
    expect(textOf(scanner.click('KEY_Y', 'KEY_Y'))).toBe('zz');
    expect(warnings).toEqual([
      expect.stringContaining(`uses the seat's layout: no keymap for layout "nowhere"`),
    ]);
  });

  test('has its own LEDs for as long as the option is set', () => {
    const { user, scanner } = setUp();
    const leds = () => [user.hardware.leds, scanner.hardware.leds];
    user.click('KEY_CAPSLOCK');
    scanner.click('KEY_NUMLOCK');
    expect(leds()).toEqual([['LED_CAPSL'], ['LED_NUML']]);
    scanner.hardware.device.configure({ separateModifiers: false });
    expect(leds()).toEqual([['LED_CAPSL'], ['LED_CAPSL']]);
    scanner.hardware.device.configure({ separateModifiers: true });
    expect(leds()).toEqual([['LED_CAPSL'], []]);
  });

  test('leaves nothing held, whenever the option changes', () => {
    const step = fc.tuple(fc.nat(1), fc.constantFrom('KEY_LEFTSHIFT', 'KEY_A', 'option'), fc.boolean());
    const property = fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
      const { rig, keymap, strokes, user, scanner } = setUp();
      for (const [index, what, on] of steps) {
        const { hardware } = [user, scanner][index];
        if (what === 'option') hardware.device.configure({ separateModifiers: on });
        else hardware.send({ [what]: Number(on) });
      }
      rig.input.suspend();
      rig.wait(2000);
      const presses = strokes.filter(({ pressed }) => pressed).length;
      expect([keymap.heldKeys, keymap.modifiers, presses]).toEqual([[], [], strokes.length / 2]);
    });
    fc.assert(property, {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns: Number(process.env.PROPERTY_RUNS ?? 25),
    });
  });
});

test.runIf(hasKeymaps)('a keymap accepts a key event without a device', () => {
  const stroke = new Keymap({ layout: 'us' }).handle({
    type: 'keyboard-key',
    time: 0,
    key: 30,
    pressed: true,
  });
  expect(stroke.text).toBe('a');
});
