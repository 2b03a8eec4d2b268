// A user's filter: the end of its life, other devices, key repeats, and the built-in features.
import { describe, expect, test } from 'vitest';
import { evdev } from '../../src/index.js';
import { clickpad, fineMouse, keyboard, mouse, palmScreen, withQuirks } from '../support/devices.js';
import { textOf } from '../support/filter-bench.js';
import { click, Rig } from '../support/rig.js';

const filter = (create) => ({ name: 'mine', create });
const { EV_KEY, KEY_F1, KEY_F2 } = evdev;

test.each([
  ['the device is unplugged', ({ keys }) => keys.hardware.unplug(), ['reset', 'destroy']],
  ['the backend is suspended', ({ rig }) => rig.input.suspend(), ['reset', 'destroy']],
  ['the backend is closed', ({ rig }) => rig.input.close(), ['reset', 'destroy']],
  ['the filter is removed', ({ remove }) => remove(), ['destroy']],
  ['the filter throws', ({ keys }) => keys.press('KEY_A'), ['destroy']],
])('destroy is the last call when %s', (_, act, expected) => {
  const calls = [];
  const rig = new Rig();
  const remove = rig.input.addFilter(
    filter(() => ({
      process: () => JSON.parse('{'),
      reset: () => calls.push('reset'),
      destroy: () => calls.push('destroy'),
    })),
  );
  act({ rig, remove, keys: rig.add(keyboard) });
  rig.input.close();
  expect(calls).toEqual(expected);
});

test('an error in destroy is logged, and the device is still removed', () => {
  const rig = new Rig({
    filters: [filter(({ emit }) => ({ process: emit, destroy: () => JSON.parse('{') }))],
  });
  rig.add(keyboard).press('KEY_A').hardware.unplug();
  expect([rig.takeSummary(), rig.log.length]).toEqual([[...click('KEY_A'), 'device-removed'], 1]);
});

describe('emitTo', () => {
  const spy = (seen) =>
    filter(({ emit, device }) => ({
      codes: ['KEY_F1', 'KEY_F2'],
      process(frame) {
        seen.push(`${device.name} ${textOf(frame)}`);
        emit(frame);
      },
    }));

  /** The mouse's left button is F1 on the keyboard, its right button fails, and its middle one retires. */
  function setUp({ before = [], after = [] } = {}) {
    const rig = new Rig({ filters: before });
    const keys = rig.add({ ...keyboard, name: 'keys' });
    const target = keys.device;
    const remove = rig.input.addFilter(
      filter(({ device, emitTo, retire }) => {
        if (device === target) return undefined;
        return {
          process(frame) {
            if (frame.codeAt(0) === evdev.BTN_RIGHT) throw new Error('no');
            if (frame.codeAt(0) === evdev.BTN_MIDDLE) return retire();
            frame.set(0, EV_KEY, KEY_F1, frame.valueAt(0));
            emitTo(target, frame);
          },
        };
      }),
    );
    for (const later of after) rig.input.addFilter(later);
    const keyEvents = () =>
      rig.take('keyboard-key').map(({ device, key, pressed }) => [device.name, key, pressed]);
    return { rig, keys, remove, keyEvents, buttons: rig.add(mouse) };
  }
  const F1_CLICK = [
    ['keys', KEY_F1, true],
    ['keys', KEY_F1, false],
  ];

  test('passes only the later filters of the other device', () => {
    const [earlier, later] = [[], []];
    const { buttons, keyEvents } = setUp({ before: [spy(earlier)], after: [spy(later)] });
    buttons.click('BTN_LEFT');
    expect([keyEvents(), earlier, later]).toEqual([F1_CLICK, [], ['keys KEY_F1=1', 'keys KEY_F1=0']]);
  });

  test.each([
    ['its device is unplugged', ({ buttons }) => buttons.hardware.unplug()],
    ['its device is disabled', ({ buttons }) => buttons.device.configure({ sendEvents: 'disabled' })],
    ['it is removed', ({ remove }) => remove()],
    ['it throws', ({ buttons }) => buttons.press('BTN_RIGHT')],
    ['it retires', ({ buttons }) => buttons.press('BTN_MIDDLE')],
  ])("a filter's key is released when %s", (_, act) => {
    const parts = setUp();
    parts.buttons.press('BTN_LEFT');
    act(parts);
    expect(parts.keyEvents()).toEqual(F1_CLICK);
  });

  test('the other device keeps its own keys if the filter holds none there', () => {
    const { buttons, keys, keyEvents } = setUp();
    keys.press('KEY_F2');
    buttons.click('BTN_LEFT').hardware.unplug();
    expect(keyEvents()).toEqual([['keys', KEY_F2, true], ...F1_CLICK]);
  });

  test.each([
    ['disabled', (keys) => keys.device.configure({ sendEvents: 'disabled' })],
    ['removed', (keys) => keys.hardware.unplug()],
  ])('a frame for a device that is %s is dropped', (_, act) => {
    const { rig, buttons, keys, keyEvents } = setUp();
    act(keys);
    buttons.click('BTN_LEFT');
    expect([keyEvents(), rig.log]).toEqual([[], []]);
  });
});

test('only a filter that asks for key repeats sees them, and the host never does', () => {
  const seen = [];
  const spy = (keyRepeats) =>
    filter(({ emit }) => ({
      keyRepeats,
      process(frame) {
        seen.push(textOf(frame));
        emit(frame);
      },
    }));
  for (const filters of [[spy(true), spy(undefined)], [spy(true)]]) {
    const rig = new Rig({ filters });
    rig.add(keyboard).send({ KEY_A: 2, KEY_B: 1 });
    expect(rig.takeSummary()).toEqual(['KEY_B down']);
  }
  expect(seen).toEqual(['KEY_A=2 KEY_B=1', 'KEY_B=1', 'KEY_A=2 KEY_B=1']);
});

describe('disableFeature', () => {
  const withFuzz = (axes) =>
    Object.fromEntries(
      Object.entries(axes).map(([name, axis]) => [name, /_[XY]$/.test(name) ? { ...axis, fuzz: 80 } : axis]),
    );
  const withAxis = (name, max) => ({ ...clickpad, axes: { ...clickpad.axes, [name]: { min: 0, max } } });
  const slide = (point) => (fingers) => fingers.down(point).move(0, 20, 400);
  const PALMS = 'touchpad-palm-detection';

  test.each([
    [
      'a bounce',
      'button-debouncing',
      mouse,
      (buttons) => [1, 0, 1].forEach((value) => buttons.rest(2).send({ BTN_LEFT: value })),
      'BTN_LEFT up',
    ],
    [
      'a small step',
      'wheel-debouncing',
      fineMouse,
      (wheel) => wheel.turn({ REL_WHEEL_HI_RES: 8 }),
      'wheel scroll',
    ],
    [
      'a move within the fuzz',
      'touchpad-hysteresis',
      { ...clickpad, axes: withFuzz(clickpad.axes) },
      (fingers) => fingers.down([40, 20]).move(1.5, 0, 100),
      'motion',
    ],
    [
      'a jump',
      'touchpad-jump-detection',
      clickpad,
      (fingers) => fingers.down([20, 20]).rest(10).move(0, 0, 40).move(60, 0, 8),
      'motion',
    ],
    ['a touch at the edge', PALMS, clickpad, slide([1, 20]), 'motion'],
    ['a firm touch', PALMS, withAxis('ABS_MT_PRESSURE', 255), slide([40, 20, { pressure: 200 }]), 'motion'],
    [
      'a large touch',
      PALMS,
      withQuirks(withAxis('ABS_MT_TOUCH_MAJOR', 255), 'AttrPalmSizeThreshold=50'),
      slide([40, 20, { major: 99 }]),
      'motion',
    ],
    [
      "the firmware's palm",
      PALMS,
      withAxis('ABS_MT_TOOL_TYPE', 2),
      slide([40, 20, { palm: true }]),
      'motion',
    ],
  ])('%s gets through without %s, until the filter is removed', (_, feature, spec, act, phrase) => {
    const getsThrough = (removeFirst) => {
      const rig = new Rig();
      const remove = rig.input.addFilter(filter(({ disableFeature }) => disableFeature(feature)));
      const simulator = rig.add(spec);
      if (removeFirst) remove();
      act(simulator);
      return rig.takeSummary().includes(phrase);
    };
    expect([getsThrough(false), getsThrough(true)]).toEqual([true, false]);
  });

  test('an unknown name is an error of the filter', () => {
    const rig = new Rig({ filters: [filter(({ disableFeature }) => disableFeature('toString'))] });
    rig.add(palmScreen);
    expect(rig.messages).toMatch(/it threw: there is no feature "toString", only button-debouncing, /);
  });
});
