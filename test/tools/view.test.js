// Tests the data in the page of `evseat view`. test/system/view.test.js tests what a browser makes of it.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Ev, Rel } from '../../src/evdev/codes.js';
import { RawEvents } from '../../src/evdev/raw-events.js';
import { viewRecording } from '../../src/tools/index.js';
import { packKernelEvents } from '../../src/tools/view/kernel-events.js';
import { evseat } from '../cli/in-process.js';
import * as devices from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file } from '../support/rig.js';

const { clickpad, keyboard, mouse, twoSlotPad, withQuirks, withUdev } = devices;

const dataIn = (page) => JSON.parse(/id="data">(.*?)<\/script>/.exec(page)[1]);

function recorded(spec, act, options) {
  const recorder = new Recorder();
  act(recorder.add(spec, options), recorder);
  return file('input.yml', recorder.text);
}

const viewed = (...args) => dataIn(viewRecording(recorded(...args), { log() {} }));

test.each([
  [
    'a light touch',
    withQuirks(twoSlotPad, 'AttrPressureRange=80:70'),
    (pad) => pad.rest(100).down([30, 30]).move(9, 0).up(),
    {},
    [100, 310, 'touch', /too light: its pressure is 50/],
  ],
  [
    'a palm at the edge',
    clickpad,
    (pad) => pad.down([1, 20]).move(0, 20).up(),
    {},
    [0, 210, 'touch', /palm: it landed at the edge/],
  ],
  ['a tap while tapping is off', clickpad, (pad) => pad.tap([30, 30]), {}, [0, 30, 'tap', /tapping is off/]],
  [
    'a disabled button',
    mouse,
    (pointer) => pointer.click('BTN_LEFT'),
    { buttonMapping: [0, 2, 3] },
    [30, 30, 'click', /buttonMapping/],
  ],
  [
    'a disabled device',
    mouse,
    (pointer) => pointer.move(1, 1, 5),
    { sendEvents: 'disabled' },
    [0, 50, 'device', /sendEvents/],
  ],
  [
    'a touch out of range',
    devices.touchscreen,
    (screen) => screen.rest(70).tap([900, 30]),
    {},
    [70, 70, 'info', /outside expected range/],
  ],
  [
    'positions without BTN_TOUCH',
    devices.singleTouchScreen,
    (screen) => [100, 300, 500, 700, 900].forEach((ABS_X) => screen.rest(10).send({ ABS_X, ABS_Y: 9 })),
    {},
    [10, 50, 'touch', /only when the kernel sends BTN_TOUCH/],
  ],
  [
    'a palm on a touchscreen',
    devices.palmScreen,
    (screen) => screen.rest(10).tap([30, 30, { palm: true }]),
    {},
    [10, 40, 'touch', /firmware reports it as a palm/],
  ],
  [
    'a light stroke',
    devices.tablet,
    (pen) => pen.enter(30, 30).press(0.02).move(9, 0).press(0).leave(),
    {},
    [10, 115, 'stroke', /only at a pressure of 50/],
  ],
  [
    'a wheel click without its high-resolution event',
    devices.fineMouse,
    (pointer) => pointer.turn({ REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 }).rest(500).turn({ REL_WHEEL: 1 }),
    {},
    [520, 520, 'wheel click', /REL_WHEEL_HI_RES/],
  ],
  [
    'a key that is dropped, and is never released',
    keyboard,
    (keys) => keys.click('KEY_A').press('KEY_A'),
    { bounceKeysDelay: 100 },
    [90, 90, 'keystroke', /^the option bounceKeysDelay discards it$/],
  ],
  [
    'a click that a quirk drops while the mouse moves',
    withQuirks(mouse, 'AttrEventCode=-BTN_RIGHT'),
    (pointer) => pointer.press('BTN_RIGHT').move(3, 3, 9).release('BTN_RIGHT'),
    {},
    [30, 150, 'click', /^the quirk AttrEventCode discards it$/],
  ],
  [
    'a palm beside a finger on a touchscreen',
    devices.palmScreen,
    (screen) =>
      screen
        .down([30, 30])
        .rest(100)
        .down([90, 60, { palm: true }])
        .move(9, 0)
        .up(),
    {},
    [100, 310, 'touch', /firmware reports it as a palm/],
  ],
])('the timeline has a note on %s', (_, spec, act, options, [start, end, what, reason]) => {
  expect(viewed(spec, act, options).notes).toMatchObject([
    { start, end, what, sysname: 'event0', reason: expect.stringMatching(reason) },
  ]);
});

test('each lost keystroke is put down to the setting that discards it', async () => {
  const path = recorded(keyboard, (keys) => keys.click('KEY_F1', 'KEY_F2', 'KEY_F2', 'KEY_F3'));
  const flags = ['--quirk', 'AttrEventCode=-KEY_F1', '--set', 'bounceKeysDelay=100'];
  await evseat('view', path, '-o', `${path}.html`, ...flags);
  expect(dataIn(readFileSync(`${path}.html`, 'utf8')).notes.map(({ reason }) => reason)).toEqual([
    'the quirk AttrEventCode discards it',
    'the option bounceKeysDelay discards it',
  ]);
});

test('input that works gets no note', () => {
  const { notes } = viewed(clickpad, (pad, recorder) => {
    pad.down([30, 30]).move(30, 0).click().up().rest(500).down([30, 20], [45, 20]).move(0, 20).up();
    recorder.add(keyboard).click('KEY_A', 'KEY_B');
    recorder.add(keyboard, { remap: { KEY_A: 'BTN_LEFT' } }).click('KEY_A');
    recorder.add(mouse).move(3, 3, 9).click('BTN_LEFT').turn({ REL_WHEEL: 1 });
    recorder.add(devices.touchscreen).down([30, 30]).move(20, 0).up();
    recorder.add(devices.tablet).enter(30, 30).press(0.5).move(9, 9).press(0).leave();
  });
  expect(notes).toEqual([]);
});

test('the caller gets only the messages of its log level', () => {
  const path = recorded(withUdev(devices.touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '1' }), (screen) =>
    screen.tap([900, 30]),
  );
  const levels = [];
  const { notes } = dataIn(viewRecording(path, { log: ({ level }) => levels.push(level) }));
  expect([levels, notes.map(({ what }) => what)]).toEqual([['warning'], ['warning', 'info']]);
});

test('the summary has the quirks and options in force, also for a device that is left out', async () => {
  const path = recorded(withQuirks(twoSlotPad, 'AttrPressureRange=80:70'), (pad, recorder) => {
    pad.tap([30, 30]);
    recorder.add(withQuirks(mouse, 'AttrEventCode=-REL_Y')).move(1, 1);
  });
  await evseat('view', path, '-o', `${path}.html`, '--quirk', 'AttrPressureRange=20:10', '--set', 'tap=true');
  expect(dataIn(readFileSync(`${path}.html`, 'utf8')).summaries).toMatchObject([
    { quirks: ['AttrPressureRange=20:10'], options: ['tap=true'], frames: 2, events: 2 },
    {
      quirks: expect.arrayContaining(['AttrEventCode=-REL_Y;']),
      leftOut: expect.stringMatching(/only one of REL_X/),
      frames: 1,
      events: 0,
    },
  ]);
});

test("a touchscreen's positions are drawn even if they give no touch", () => {
  const kindsOf = (act) => viewed(devices.singleTouchScreen, act).devices[0].segments.map(({ kind }) => kind);
  expect(kindsOf((screen) => screen.send({ ABS_X: 100, ABS_Y: 100 }))).toEqual(['no touch']);
  expect(kindsOf((screen) => screen.down([9, 9]).move(9, 9).up())).toEqual(['finger']);
});

test('a touchpad that goes by size has its sizes charted against their thresholds', () => {
  const spec = withQuirks(devices.sizePad, 'AttrTouchSizeRange=150:130', 'AttrPalmSizeThreshold=800');
  expect(viewed(spec, (pad) => pad.tap([30, 30, { major: 321 }])).devices[0]).toMatchObject({
    level: 'Touch size',
    thresholds: { down: 150, up: 130, palm: 800 },
    segments: [{ points: [0, 30, 30, 321] }],
  });
});

test('the page is the same whatever letters were typed, unless the key codes are asked for', () => {
  const pageOf = (keys, showKeycodes) => {
    const path = recorded({ ...keyboard, codes: [...keyboard.codes, 'MSC_RAW', 'MSC_SCAN'] }, (board) => {
      for (const key of keys) {
        const scan = key.charCodeAt(0);
        board.turn({ MSC_RAW: scan, MSC_SCAN: scan, [`KEY_${key}`]: 1 }).release(`KEY_${key}`);
      }
    });
    return viewRecording(path, { showKeycodes });
  };
  expect(pageOf('SECRET', false)).toBe(pageOf('AAA123', false));
  expect(dataIn(pageOf('SE', true)).kernel.names).toEqual(['MSC_RAW', 'MSC_SCAN', 'KEY_S', 'KEY_E']);
});

test('of a long recording, only frames with nothing but motion are left out', () => {
  const events = new RawEvents();
  for (let frame = 0; frame < 600_000; frame++) {
    events.push(frame * 125, Ev.REL, frame % 1000 === 0 ? Rel.WHEEL : Rel.X, 1).report(frame * 125);
  }
  const { names, thinning, frames } = packKernelEvents([{ events: events.words }], false);
  const words = new Int32Array(Uint8Array.from(inflateSync(Buffer.from(frames[0], 'base64'))).buffer);
  const count = (name) => words.filter((word, at) => at % 4 === 2 && names[word] === name).length;
  expect([thinning, count('REL_WHEEL'), count('REL_X')]).toEqual([2, 600, 299_700]);
});
