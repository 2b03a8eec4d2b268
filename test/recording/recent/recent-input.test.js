import { describe, expect, test } from 'vitest';
import { evdev, loadConfig } from '../../../src/index.js';
import { gapsOf } from '../../../src/recording/recent/gaps.js';
import { RecentInput } from '../../../src/recording/recent/recent-input.js';
import { toRecording } from '../../../src/recording/recent/to-recording.js';
import { RawEvents } from '../../../src/evdev/raw-events.js';
import * as devices from '../../support/devices.js';
import { phrase } from '../../support/phrase.js';
import { comparable, RecentRig } from '../../support/recent.js';
import { file } from '../../support/rig.js';

const { clickpad, mouse, touchscreen, tablet, absolutePointer } = devices;
const keyboard = devices.withQuirks(devices.keyboard, 'AttrKeyboardIntegration=internal');
const withScanCodes = (spec) => ({ ...spec, codes: [...spec.codes, 'MSC_SCAN'] });
const OPT_IN = 'Section "InputClass"\nIdentifier "all"\nOption "KeepRecentInput" "on"\nEndSection\n';

const keysOf = (events) =>
  events.filter(({ type }) => type === 'keyboard-key').map(({ key, pressed }) => [key, pressed]);
const buttonsOf = (events) => events.filter(({ type }) => type === 'pointer-button').map(phrase);
const topicsOf = (rig) => gapsOf(rig.recording()).map(({ device, topic }) => `${device.name}: ${topic}`);

describe('keys', () => {
  /** Types with overlapping keys and scan codes, and returns everything that would be given out. */
  function afterTyping(spec, keys, options) {
    const rig = new RecentRig();
    rig.add(clickpad);
    const typist = rig.add(spec, options);
    const send = (key, value) => {
      rig.wait(40);
      typist.send({ MSC_SCAN: 0x70000 + evdev[key], [key]: value });
    };
    keys.forEach((key, index) => {
      if (index > 0 && keys[index - 1] === key) throw new Error('the keys overlap, so they must differ');
      send(key, 1);
      if (index > 0) send(keys[index - 1], 0);
    });
    // The last key is still down when the devices are opened again.
    rig.input.suspend();
    rig.wait(10);
    rig.input.resume();
    return { ...rig.snapshot(), text: rig.text() };
  }

  const letters = ['KEY_H', 'KEY_U', 'KEY_N', 'KEY_T', 'KEY_2', 'KEY_SPACE'];
  test.each([
    ['a keyboard', keyboard],
    ['a mouse with keys', { ...mouse, codes: [...mouse.codes, ...letters] }],
    ['a touchpad with keys', { ...clickpad, codes: [...clickpad.codes, ...letters] }],
    ['a keyboard with a mouse', { ...keyboard, codes: [...keyboard.codes, ...mouse.codes] }],
  ])('different words on %s give the same bytes', (_, spec) => {
    const one = afterTyping(withScanCodes(spec), letters);
    const other = afterTyping(withScanCodes(spec), ['KEY_U', 'KEY_2', 'KEY_U', 'KEY_H', 'KEY_U', 'KEY_N']);
    expect(one.data.length).toBeGreaterThan(0);
    expect(one).toEqual(other);
  });

  test.each([
    [{ remap: { KEY_H: ['KEY_H', 'KEY_LEFTCTRL'] } }],
    [{ remap: { KEY_H: ['KEY_H', 'KEY_J'] } }],
    [{ remap: { KEY_H: 'KEY_F1' } }],
    [{ remap: { KEY_H: [] } }],
    [{ remap: { KEY_H: 'BTN_LEFT' } }],
    [{ remap: { KEY_KP1: 'KEY_1' } }],
    [{ remap: { KEY_LEFTSHIFT: ['KEY_LEFTSHIFT', 'KEY_RIGHTALT'] } }],
    [{ remap: { 'KEY_LEFTCTRL+KEY_H': 'KEY_H' } }],
    [{ remap: { 'KEY_H+KEY_F1': [] } }],
    [{ remap: { KEY_H: 'WHEEL_UP' } }],
    [{ remap: { KEY_H: ['KEY_H', 'WHEEL_UP'] } }],
    [{ remap: { KEY_H: 'KEY_U' } }],
    [{ remap: { KEY_H: 'KEY_H', 'KEY_LEFTCTRL+KEY_F1': 'KEY_H' } }],
    [{ remapTap: { KEY_H: 'KEY_H' } }],
    [{ remapTap: { KEY_CAPSLOCK: 'KEY_H' } }],
    [{ bounceKeysDelay: 500 }],
  ])('none are kept with %j, which would single out a key', (options) => {
    const one = afterTyping(keyboard, ['KEY_LEFTSHIFT', 'KEY_H', 'KEY_KP1', 'KEY_U', 'KEY_H'], options);
    const other = afterTyping(keyboard, ['KEY_KP2', 'KEY_U', 'KEY_N', 'KEY_T', 'KEY_X'], options);
    expect(one).toEqual(other);
    expect(one.data).toHaveLength(0);
    expect(one.text).toContain('# event1: its keys are not kept');
  });

  test('they are kept with a remap that swaps letters or modifiers, or changes Caps Lock', () => {
    const remap = { KEY_H: 'KEY_U', KEY_U: 'KEY_H', KEY_LEFTALT: 'KEY_LEFTMETA', KEY_CAPSLOCK: 'KEY_ESC' };
    const one = afterTyping(keyboard, ['KEY_H', 'KEY_U'], { remap });
    expect(one.data.length).toBeGreaterThan(0);
    expect(one).toEqual(afterTyping(keyboard, ['KEY_N', 'KEY_T'], { remap }));
  });

  test('they are kept if only sources that the keyboard lacks give letters', () => {
    const remap = { BTN_SIDE: 'KEY_H', WHEEL_UP: 'KEY_H', SWIPE_3_UP: 'KEY_H' };
    expect(afterTyping(keyboard, ['KEY_H', 'KEY_U'], { remap }).data.length).toBeGreaterThan(0);
  });

  test('a key that is down when such an option is set is released, and the note ends with the window', () => {
    const rig = new RecentRig();
    rig.add(clickpad);
    const typist = rig.add(keyboard).press('KEY_H').rest(10);
    typist.device.configure({ bounceKeysDelay: 50 });
    typist.release('KEY_H').click('KEY_U').rest(10).device.configure({ bounceKeysDelay: 0 });
    typist.click('KEY_N');
    expect(keysOf(rig.replayed()).map(([, pressed]) => pressed)).toEqual([true, false, true, false]);
    expect(topicsOf(rig)).toEqual(['Virtual Keyboard: no-keys']);
    rig.wait(30_000);
    expect(topicsOf(rig)).toEqual([]);
  });

  test.each(['remap', 'remapTap'])('a change of %s does not tell whether it has released the key', (name) => {
    const [one, other] = ['KEY_H', 'KEY_N'].map((key) => {
      const rig = new RecentRig();
      rig.add(clickpad);
      const typist = rig.add(keyboard, { remap: { KEY_H: 'KEY_H' } }).press(key);
      typist.rest(10).device.configure({ [name]: { KEY_F1: 'KEY_F2' } });
      typist.release(key).click('KEY_T');
      return rig.snapshot();
    });
    expect(one.data.length).toBeGreaterThan(0);
    expect(one).toEqual(other);
  });

  test('the options do not tell which key was pressed', () => {
    const remap = { KEY_H: 'KEY_J', BTN_LEFT: ['KEY_LEFTCTRL', 'KEY_Z'] };
    const rig = new RecentRig();
    rig.add({ ...keyboard, codes: [...keyboard.codes, ...mouse.codes] }, { remap, bounceKeysDelay: 50 });
    expect(rig.recording().actions.map(({ options }) => options)).toEqual([
      { remap: { BTN_LEFT: ['KEY_LEFTCTRL', 'KEY_A'] } },
    ]);
  });

  test('they keep what wheels and tapped buttons give, but no entry whose source has a key', () => {
    const remap = { WHEEL_UP: 'KEY_Z', BTN_SIDE: 'WHEEL_DOWN', 'KEY_LEFTCTRL+WHEEL_UP': [] };
    const remapTap = { KEY_CAPSLOCK: 'KEY_ESC', BTN_EXTRA: 'KEY_X' };
    const rig = new RecentRig();
    rig.add(mouse, { remap, remapTap });
    expect(rig.recording().actions.map(({ options }) => options)).toEqual([
      { remap: { WHEEL_UP: 'KEY_A', BTN_SIDE: 'WHEEL_DOWN' }, remapTap: { BTN_EXTRA: 'KEY_A' } },
    ]);
    expect(topicsOf(rig)).toEqual(['Virtual Mouse: pointer-keys']);
  });

  test('only typing keys and modifiers are kept, as KEY_A and KEY_LEFTCTRL', () => {
    const rig = new RecentRig();
    rig.add(clickpad);
    rig.add(keyboard).click('KEY_LEFTSHIFT', 'KEY_F5', 'KEY_KP7', 'KEY_ENTER', 'KEY_RIGHTALT');
    const { KEY_A, KEY_LEFTCTRL } = evdev;
    expect(keysOf(rig.replayed())).toEqual([
      [KEY_A, true],
      [KEY_A, false],
      [KEY_LEFTCTRL, true],
      [KEY_LEFTCTRL, false],
    ]);
  });

  test('nothing of a keyboard is kept on a seat without a touchpad', () => {
    const rig = new RecentRig();
    rig.add(mouse);
    rig.add(withScanCodes(keyboard)).click('KEY_H', 'KEY_LEFTCTRL');
    expect(rig.snapshot().data).toHaveLength(0);
  });

  test('a keyboard that lacks KEY_A pauses the touchpad in the replay too', () => {
    const rig = new RecentRig();
    const pad = rig.add(clickpad, { tap: true, disableWhileTypingKeyboard: 'Digits' });
    rig.add({ name: 'Digits', codes: ['KEY_1', 'KEY_2'] }).click('KEY_1');
    pad.tap([50, 30]).rest(1000).tap([50, 30]);
    expect(buttonsOf(rig.replayed())).toEqual(['BTN_LEFT down', 'BTN_LEFT up']);
  });
});

describe('positions on a screen', () => {
  const USES = [
    ['touchscreen', touchscreen, (screen, x) => screen.tap([x, 20]), 'not-kept'],
    ['protocol A screen', devices.protocolAScreen, (screen, x) => screen.tap([x, 20]), 'not-kept'],
    ['pen', tablet, (pen, x) => pen.enter(x, 20).press(0.5).move(5, 5).press(0).leave(), 'not-kept'],
    [
      'absolute pointer',
      absolutePointer,
      (pointer, x) => pointer.turn({ ABS_X: x, ABS_Y: 7 }).click('BTN_LEFT'),
      'no-positions',
    ],
  ];

  test.each(USES)('of a %s are not kept by default', (_, spec, use, topic) => {
    const [one, other] = [10, 40].map((x) => {
      const rig = new RecentRig();
      use(rig.add(spec), x);
      return rig;
    });
    expect(one.snapshot()).toEqual(other.snapshot());
    expect(topicsOf(one)).toEqual([`${spec.name}: ${topic}`]);
  });

  test.each(USES)('of a %s are kept if a file asks for it', (_, spec, use) => {
    const rig = new RecentRig({ config: loadConfig(file('a.conf', OPT_IN)) });
    use(rig.add(spec), 10);
    const replayed = comparable(rig.replayed());
    expect(replayed.length).toBeGreaterThan(2);
    expect(replayed).toEqual(comparable(rig.all));
  });

  test('the clicks of an absolute pointer are kept without them', () => {
    const rig = new RecentRig();
    rig.add(absolutePointer).turn({ ABS_X: 5, ABS_Y: 7 }).click('BTN_LEFT');
    expect(comparable(rig.replayed()).map(({ type }) => type)).toEqual(['pointer-button', 'pointer-button']);
  });

  test('are forgotten when the option is switched off', () => {
    const rig = new RecentRig();
    const screen = rig.add(touchscreen, { keepRecentInput: true }).tap([10, 20]);
    expect(rig.snapshot().data.length).toBeGreaterThan(0);
    screen.device.configure({ keepRecentInput: false });
    expect(rig.snapshot().data).toHaveLength(0);
    expect(rig.snapshot().description.devices.map(({ state }) => state)).toEqual([[]]);
  });
});

describe('the window', () => {
  test('is empty before there is a backend', () => {
    expect(toRecording(new RecentInput().snapshot())).toMatchObject({ devices: [], start: 0, end: 0 });
  });

  test('gives out nothing of input and devices that are older than 30 s', () => {
    const [one, other] = [10, 40].map((x) => {
      const rig = new RecentRig();
      rig.add(touchscreen, { keepRecentInput: true }).tap([x, 20]);
      rig.add(clickpad).tap([x, 20]);
      rig
        .add({ ...mouse, name: `Mouse ${x}` })
        .move(x, 0)
        .hardware.unplug();
      rig.wait(30_001);
      return rig.snapshot();
    });
    expect(one.data).toHaveLength(0);
    expect(one).toEqual(other);
  });

  test('includes a frame that is exactly 30 s old, on a clock beyond 32 bits', () => {
    const rig = new RecentRig();
    const hand = rig.add(mouse).rest(400 * 86_400_000);
    hand
      .click('BTN_LEFT')
      .rest(200)
      .click('BTN_RIGHT')
      .rest(30_000 - 30);
    expect(comparable(rig.replayed())).toEqual(comparable(rig.all).slice(2));
  });

  test('starts with the fingers and buttons that are down, and they do not tap', () => {
    const rig = new RecentRig();
    const pad = rig.add(clickpad, { tap: true, accelProfile: 'flat' }).down([20, 20]).move(20, 5);
    const hand = rig.add(mouse).press('BTN_RIGHT').rest(500);
    const start = rig.input.now;
    pad.move(0.5, 0, 50).up();
    hand.release('BTN_RIGHT').rest(30_000 - (rig.input.now - start) / 1000);
    const inWindow = (events) => comparable(events, start).filter(({ type }) => type.startsWith('pointer'));
    expect(buttonsOf(rig.replayed())).toEqual(['BTN_RIGHT down', 'BTN_RIGHT up']);
    // The replay takes the finger's first step to see that it is pointing.
    expect(inWindow(rig.replayed())).toEqual(inWindow(rig.all).slice(1));
  });

  test('an 8 kHz mouse keeps its last 10.6 to 10.9 s in 2 MiB, and does not push out a touchpad', () => {
    const rig = new RecentRig();
    rig.add(clickpad, { tap: true }).tap([50, 30]);
    const hand = rig.add(mouse).press('BTN_RIGHT');
    rig.input.removeAllListeners('event');
    hand.move(1, 1, 8000 * 12, 0.125).release('BTN_RIGHT');
    const recording = rig.recording();
    const { words, lostUntil, state } = recording.sources[1];
    expect(4 * words).toBeLessThanOrEqual(2 * 2 ** 20);
    expect((rig.input.now - lostUntil) / 1e6).toSatisfy((seconds) => seconds > 10.55 && seconds < 11);
    expect(state).toEqual([[evdev.EV_KEY, evdev.BTN_RIGHT, 1]]);
    expect(recording.sources[0]).toMatchObject({ lostUntil: null, words: expect.toSatisfy((n) => n > 0) });
    expect(topicsOf(rig)).toEqual(['Virtual Mouse: ring-full']);
  }, 60_000);

  test('a slower mouse keeps all 30 s, however long it runs', () => {
    const rig = new RecentRig();
    rig.add(mouse).move(1, 1, 20_000, 4);
    expect(rig.recording().sources[0]).toMatchObject({ lostUntil: null, words: 6 * (30_000 / 4 + 1) });
  }, 60_000);

  test('becomes shorter if more devices come and go than a recording can have', () => {
    const rig = new RecentRig();
    const hand = rig.add(mouse);
    for (let count = 0; count < 300; count++) {
      hand.click('BTN_LEFT').rest(1).hardware.unplug();
      hand.hardware.plug();
    }
    expect(rig.recording().devices).toHaveLength(256);
    expect(buttonsOf(rig.replayed())).toHaveLength(2 * 255);
  }, 60_000);

  test('becomes shorter after thousands of changes, and keeps their result', () => {
    const rig = new RecentRig();
    const hand = rig.add(mouse, { leftHanded: true }).move(1, 1);
    for (let count = 1; count <= 4200; count++) {
      hand.rest(1).device.configure({ scrollFactor: count / 1000 + 1 });
    }
    const { actions, start, end } = rig.recording();
    expect(end - start).toBe(4096 * 1000);
    expect(actions[0].options).toEqual({ leftHanded: true, scrollFactor: 1.104 });
  }, 60_000);
});

describe('a replay', () => {
  test('has the state that SYN_DROPPED hid', () => {
    const rig = new RecentRig();
    const hand = rig.add(mouse).press('BTN_LEFT').rest(100);
    hand.turn([
      ['SYN_DROPPED', 0],
      ['BTN_LEFT', 0],
      ['BTN_RIGHT', 1],
    ]);
    expect(buttonsOf(rig.replayed())).toEqual(['BTN_LEFT down', 'BTN_LEFT up', 'BTN_RIGHT down']);
  });

  test('applies an option to a frame that was waiting while it was set', () => {
    const rig = new RecentRig();
    const hand = rig.add(mouse).move(1, 1).rest(5000);
    hand.device.configure({ leftHanded: true });
    const late = rig.input.now - 500;
    const { words } = new RawEvents().push(late, evdev.EV_KEY, evdev.BTN_LEFT, 1).report(late);
    const [node] = rig.input.manager.devices.keys();
    rig.input.virtual.emitFrom(node.hardware, words, 0, words.length);
    expect(buttonsOf(rig.all)).toEqual(['BTN_RIGHT down']);
    expect(buttonsOf(rig.replayed())).toEqual(['BTN_RIGHT down']);
  });

  test('counts a mouse from the same scan as the touchpad', () => {
    const mode = OPT_IN.replace('"KeepRecentInput" "on"', '"SendEventsMode" "disabled-on-external-mouse"');
    const rig = new RecentRig({ config: loadConfig(file('a.conf', mode)) });
    rig.add(mouse);
    const pad = rig.add(clickpad);
    rig.input.suspend();
    rig.wait(100);
    rig.input.resume();
    pad.rest(100).down([50, 30]).move(20, 0).up();
    expect(comparable(rig.all)).toEqual([]);
    expect(comparable(rig.replayed())).toEqual([]);
  });

  test.each([
    ['before', [devices.switches, clickpad], 1],
    ['after', [clickpad, devices.switches], 0],
  ])('knows that the lid was closed %s the touchpad was added', (_, specs, clicks) => {
    const rig = new RecentRig();
    const added = specs.map((spec) =>
      spec === clickpad ? rig.add(spec, { tap: true }) : rig.add(spec).turn({ SW_LID: 1 }),
    );
    added[specs.indexOf(clickpad)].rest(40_000).tap([50, 30]).rest(1000);
    expect(buttonsOf(rig.all)).toHaveLength(2 * clicks);
    expect(buttonsOf(rig.replayed())).toHaveLength(2 * clicks);
  });

  test('has the quirks and the logical seat', () => {
    const rig = new RecentRig();
    const spec = devices.withQuirks(
      devices.trackpoint,
      'AttrTrackpointMultiplier=1.75',
      'AttrEventCode=-BTN_RIGHT',
    );
    const stick = rig.add(spec).rest(10);
    stick.device.moveToSeat('second');
    stick.move(3, 3, 5).click('BTN_RIGHT');
    expect(comparable(rig.replayed())).toEqual(comparable(rig.all));
    expect(rig.replayed().at(-1).device.logicalSeat).toBe('second');
  });

  test('says what it cannot reproduce', () => {
    const filter = { name: 'none', create: ({ emit }) => ({ process: emit }) };
    const rig = new RecentRig({ filters: [filter] });
    rig.add(mouse).move(1, 1);
    rig.add(keyboard, { mouseKeys: true });
    expect(topicsOf(rig)).toEqual(['Virtual Mouse: filtered', 'Virtual Keyboard: pointer-keys']);
    expect(rig.text()).toContain('# event0: a --filter module saw its input');
  });
});

test('data of the wrong length is refused', () => {
  const rig = new RecentRig();
  rig.add(mouse).move(1, 1);
  const { description, data } = rig.snapshot();
  expect(() => toRecording({ description, data: data.subarray(1) })).toThrow('incomplete');
});
