import { describe, expect, test } from 'vitest';
import { CodeTable } from '../../src/evdev/code-set.js';
import { Decoder, Stop } from '../../src/evdev/decoder.js';
import { KernelState, slotCountOf } from '../../src/evdev/kernel-state.js';
import { frameEnd, RawEvents, timeAt } from '../../src/evdev/raw-events.js';
import { eventsBetween } from '../../src/evdev/resync.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';
import { mouse, touchscreen } from '../support/devices.js';
import { eventsIn, textOf } from '../support/filter-bench.js';
import { Rig, sum } from '../support/rig.js';

const long = (text) => text.replace(/\b(SLOT|TRACKING_ID|POSITION_X|TOUCH_MAJOR|TOOL_Y)=/g, 'ABS_MT_$1=');
const short = (text) => text.replaceAll('ABS_MT_', '');

function wordsOf(text, time = 0) {
  const raw = new RawEvents();
  for (const event of eventsIn(long(text))) raw.push(time, ...event);
  return raw.words;
}

function stateAfter(text, slotCount = 3) {
  const state = new KernelState(slotCount);
  for (const event of eventsIn(long(text))) state.apply(...event);
  return state;
}

const decoderOf = (state) =>
  new Decoder(state, { routes: new Int32Array(CodeTable.SIZE).fill(1), keepsKeyRepeats: false });

function framesIn(words, decoder = decoderOf(new KernelState(3))) {
  const frames = [];
  for (let at = 0; at < words.length;) {
    at = decoder.read(words, at, words.length);
    if (decoder.stop !== Stop.OUT_OF_DATA) frames.push(short(textOf(decoder.frame)));
  }
  return frames;
}

describe('the decoder', () => {
  test.each([
    ['key repeats', 'KEY_A=2 KEY_B=1', 'KEY_B=1'],
    ['types that the engine does not read', 'LED_CAPSL=1 REL_X=2', 'REL_X=2'],
    ['the end of a touch that has not begun', 'TRACKING_ID=-1 POSITION_X=-1', 'POSITION_X=-1'],
    [
      'a second tracking ID for an active touch',
      'TRACKING_ID=1 TRACKING_ID=2 TRACKING_ID=-1',
      'TRACKING_ID=1 TRACKING_ID=-1',
    ],
  ])('drops %s', (_, given, wanted) => {
    expect(framesIn(wordsOf(`${given} SYN_REPORT`))).toEqual([wanted]);
  });

  test('treats an out-of-range slot as the last slot', () => {
    expect(framesIn(wordsOf('SLOT=-1 SLOT=0 SLOT=3 SYN_REPORT'))).toEqual(['SLOT=2 SLOT=0 SLOT=2']);
  });

  test.each([3, 0])('keeps the state as the kernel does, with %i slots', (slotCount) => {
    const text =
      'KEY_A=1 KEY_B=1 KEY_B=0 SW_LID=1 SW_TABLET_MODE=0 ABS_X=5 REL_Y=7 SLOT=1 TOUCH_MAJOR=4 TRACKING_ID=9';
    const state = new KernelState(slotCount);
    framesIn(wordsOf(text), decoderOf(state));
    expect(state).toEqual(stateAfter(text, slotCount));
    expect([
      state.keys[30],
      state.keys[48],
      ...state.switches.slice(0, 2),
      ...state.axes.slice(0, 2),
    ]).toEqual([1, 0, 1, 0, 5, 0]);
    expect(slotCount > 0 ? state.slotValue(1, 0x30) : state.axes[0x30]).toBe(4);
  });

  test('joins a frame that arrives in parts, unless the decoder is restarted', () => {
    const decoder = decoderOf(new KernelState(0));
    expect(framesIn(wordsOf('REL_X=1'), decoder)).toEqual([]);
    expect(framesIn(wordsOf('SYN_MT_REPORT SYN_REPORT REL_X=3'), decoder)).toEqual([
      'REL_X=1 SYN_MT_REPORT=0',
    ]);
    decoder.restart();
    expect(framesIn(wordsOf('REL_Y=4 SYN_REPORT'), decoder)).toEqual(['REL_Y=4']);
  });

  test.each([
    ['SYN_REPORT=0', Stop.FRAME, false],
    ['SYN_REPORT=1', Stop.FRAME, true],
    ['SYN_CONFIG=1', Stop.FRAME, false],
    ['SYN_DROPPED=0', Stop.DROPPED, false],
  ])('%s ends a frame, with its time', (text, stop, repeat) => {
    const decoder = decoderOf(new KernelState(0));
    framesIn(wordsOf(text, 7_000_123), decoder);
    expect([decoder.stop, decoder.frame.repeat, decoder.frame.time]).toEqual([stop, repeat, 7_000_123]);
  });

  test('does not mistake an out-of-range code for a code of the next type', () => {
    expect(framesIn(new RawEvents().push(0, 1, 0x300, 1).report(0).words)).toEqual(['']);
  });

  test('splits an overlong frame, so that a release at its end is not lost', () => {
    const rig = new Rig();
    const user = rig.add(mouse).press('BTN_LEFT');
    user.rest(100).turn([...Array(3000).fill(['REL_X', 1]), ['BTN_LEFT', 0]]);
    const events = rig.take();
    expect(events.map((event) => event.dxUnaccelerated ?? event.pressed)).toEqual([true, 2048, 952, false]);
    expect(sum(events.slice(1), 'time')).toBe(3 * rig.input.now);
  });
});

describe('resync after SYN_DROPPED', () => {
  /** Returns the frames that lead from one state to another, and checks that decoding them gets there. */
  function between(before, after, slotCount) {
    const [seen, actual] = [before, after].map((text) => stateAfter(text, slotCount));
    const frames = framesIn(eventsBetween(seen, actual, 0), decoderOf(seen));
    expect(seen).toEqual(actual);
    return frames;
  }

  test('keys, switches and axes that differ are sent', () => {
    const frames = between('KEY_A=1 KEY_B=1 ABS_Y=2', 'KEY_B=1 KEY_C=1 SW_LID=1 ABS_X=4 ABS_Y=2', 0);
    expect(frames).toEqual(['KEY_A=0 KEY_C=1 SW_LID=1 ABS_X=4']);
  });

  test('a touch that continues only moves, and the current slot is restored', () => {
    const frames = between('SLOT=1 TRACKING_ID=5', 'SLOT=1 TRACKING_ID=5 POSITION_X=9 TOOL_Y=1 SLOT=2');
    expect(frames).toEqual(['SLOT=1 POSITION_X=9 TOOL_Y=1 SLOT=2']);
  });

  test('a touch that was replaced ends in a frame of its own', () => {
    const frames = between('TRACKING_ID=5 POSITION_X=1', 'TRACKING_ID=6 POSITION_X=1');
    expect(frames).toEqual(['SLOT=0 TRACKING_ID=-1', 'SLOT=0 TRACKING_ID=6 SLOT=0']);
  });

  test('the fake finger count is updated in the frame that ends a touch', () => {
    const two = (id) => `TRACKING_ID=5 SLOT=1 TRACKING_ID=${id} BTN_TOOL_DOUBLETAP=1`;
    expect(between(two(6), two(7))).toEqual([
      'SLOT=1 TRACKING_ID=-1 BTN_TOOL_FINGER=1 BTN_TOOL_DOUBLETAP=0',
      'BTN_TOOL_FINGER=0 BTN_TOOL_DOUBLETAP=1 SLOT=1 TRACKING_ID=7 SLOT=1',
    ]);
    expect(between('TRACKING_ID=5 SLOT=1 TRACKING_ID=6', 'TRACKING_ID=5')[0]).toBe('SLOT=1 TRACKING_ID=-1');
  });
});

test.each([
  [{ ABS_MT_SLOT: { max: 9 } }, 10],
  [{ ABS_MT_SLOT: { max: -5 } }, 1],
  [{ ABS_MT_SLOT: { max: 256 } }, 256],
  [{ ABS_MT_SLOT: { max: 9 }, ABS_RESERVED: { max: 1 } }, 0],
  [{}, 0],
])('the axes %j have %i slots', (axes, count) => {
  expect(slotCountOf(describeSpec({ ...touchscreen, axes }, 'event0'))).toBe(count);
});

test("a state's current slot is always in range, and a copy has the whole state", () => {
  const state = stateAfter('KEY_A=1 SW_LID=1 SLOT=7 POSITION_X=3');
  expect([state.currentSlot, state.slotValue(2, 0x35)]).toEqual([2, 3]);
  state.selectValidSlot();
  const copy = new KernelState(3);
  copy.copyFrom(state);
  expect(copy).toEqual(stateAfter('KEY_A=1 SW_LID=1 SLOT=2 POSITION_X=3'));

  const slotless = stateAfter('SLOT=7', 0);
  slotless.selectValidSlot();
  expect(slotless.axes[0x2f]).toBe(7);
});

test('raw events keep their times when the buffer grows, and frameEnd finds the frames', () => {
  const raw = new RawEvents();
  for (let index = 0; index < 40; index++) raw.push(5e6 + index, 2, 0, 1).report(5e6 + index);
  const { words } = raw.push(9e6, 2, 0, 1);
  expect([timeAt(words, 0), timeAt(words, 79 * 6)]).toEqual([5e6, 5e6 + 39]);
  expect([0, 6, 480].map((at) => frameEnd(words, at, words.length))).toEqual([12, 12, 486]);
});
