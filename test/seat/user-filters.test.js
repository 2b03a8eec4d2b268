import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyboard, mouse, protocolAScreen, tablet, touchscreen } from '../support/devices.js';
import { textOf } from '../support/filter-bench.js';
import { click, Rig, sum } from '../support/rig.js';

const filter = (create, name = 'mine') => ({ name, create });
const mapKey = (from, to) =>
  filter(({ emit }) => ({
    process(frame) {
      const index = frame.indexOf(1, from);
      if (index >= 0) frame.set(index, 1, to, frame.valueAt(index));
      emit(frame);
    },
  }));
const [A, B, C] = [30, 48, 46];

function spy(seen, more) {
  const process = (emit) => (frame) => {
    seen.push(textOf(frame));
    emit(frame);
  };
  return filter(({ emit }) => ({ ...more, process: process(emit) }));
}

test('filters run once each in the order they were added, and a later one sees the codes of an earlier one', () => {
  const seen = [];
  const first = mapKey(A, 0x160);
  const rig = new Rig({
    filters: [first, first, spy(seen, { codes: ['KEY_OK', 'LED_CAPSL'] }), mapKey(0x160, C)],
  });
  rig.add(keyboard).click('KEY_A', 'KEY_B');
  expect([rig.takeFinalSummary(), seen]).toEqual([
    [...click('KEY_C'), ...click('KEY_B')],
    ['KEY_OK=1', 'KEY_OK=0'],
  ]);
});

test('a filter sees axes that the handler ignores, but none that the device lacks', () => {
  const seen = [];
  const rig = new Rig({ filters: [spy(seen)] });
  rig.add(touchscreen).hardware.send({ ABS_X: 5, REL_X: 1, SYN_MT_REPORT: 0 });
  expect(seen).toEqual(['ABS_X=5']);
});

test('events with an unsupported type or code are removed from an emitted frame', () => {
  const seen = [];
  const adding = filter(({ emit }) => ({
    process: (frame) => emit(frame.push(17, 0, 1).push(1, B, 1).push(3, 64, 1)),
  }));
  new Rig({ filters: [adding, spy(seen)] }).add(keyboard).press('KEY_A');
  expect(seen).toEqual(['KEY_A=1 KEY_B=1']);
});

test('a pen uses the axis values that a filter has rewritten, until the filter is removed', () => {
  const halving = filter(({ emit }) => ({
    process(frame) {
      const index = frame.indexOf(3, 0);
      if (index >= 0) frame.set(index, 3, 0, frame.valueAt(index) / 2);
      emit(frame.push(2, 1, 77));
    },
  }));
  const rig = new Rig();
  const pen = rig.add(tablet);
  const remove = rig.input.addFilter(halving);
  pen.enter(100, 50).leave().device.configure({ leftHanded: false, accelSpeed: 1 });
  pen.set({ BTN_TOOL_PEN: 1 }).leave();
  remove();
  pen.enter(120, 50);
  const entries = rig.take('tablet-tool-proximity').filter(({ inProximity }) => inProximity);
  expect(entries.map(({ x, y }) => [x, y])).toEqual([
    [50, 50],
    [50, 50],
    [120, 50],
  ]);
});

test('when a filter is added or removed, held keys are released with the code they were pressed with', () => {
  const rig = new Rig();
  const [keys, user] = [rig.add(keyboard).press('KEY_A'), rig.add(mouse).press('BTN_LEFT')];
  const remove = rig.input.addFilter(
    filter((context) => (context.device === keys.device ? mapKey(A, B).create(context) : undefined)),
  );
  keys.release('KEY_A').press('KEY_A');
  remove();
  keys.release('KEY_A').click('KEY_A');
  user.release('BTN_LEFT');
  rig.add(keyboard).click('KEY_A');
  expect(rig.takeFinalSummary()).toEqual([
    'KEY_A down',
    'BTN_LEFT down',
    'KEY_A up',
    ...['KEY_B', 'KEY_A'].flatMap(click),
    'BTN_LEFT up',
    ...click('KEY_A'),
  ]);
});

/** Sets up a filter that drops every frame, and exposes its context to the test. */
function setUpExposedFilter(more) {
  const rig = new Rig();
  const keys = rig.add(keyboard);
  let context;
  const remove = rig.input.addFilter(
    filter((given) => {
      context = given;
      return { process() {}, ...more };
    }),
  );
  const pressIn = (ms) =>
    context
      .createTimer(() => context.emit(context.createFrame().push(1, A, 1)))
      .set(rig.input.now + 1000 * ms);
  return { rig, keys, context, remove, pressIn };
}

test("a filter's timers and frames use the event clock, and an overdue timer fires 1 ms later", () => {
  const { rig, context, pressIn } = setUpExposedFilter();
  const start = rig.input.now;
  const cancelled = context.createTimer(() => context.retire());
  cancelled.set(start + 1);
  expect(cancelled.pending).toBe(true);
  cancelled.cancel();
  pressIn(0);
  rig.wait(10);
  expect([rig.take(), cancelled.pending]).toMatchObject([[{ key: A, time: start + 1000 }], false]);
});

test.each([
  ['it has retired', ({ context }) => context.retire(), ['KEY_B down']],
  ['it has been removed', ({ remove }) => remove(), ['KEY_B down']],
  ['its device is disabled', ({ keys }) => keys.device.configure({ sendEvents: 'disabled' }), []],
  ['its device is unplugged', ({ keys }) => keys.hardware.unplug(), ['device-removed']],
])("a filter's timer emits nothing once %s", (_, end, summary) => {
  const parts = setUpExposedFilter();
  parts.pressIn(5);
  end(parts);
  parts.keys.press('KEY_B');
  expect(parts.rig.takeFinalSummary()).toEqual(summary);
});

test('a removed filter cannot emit, and a filter is reset when its device is disabled', () => {
  const resets = [];
  const { rig, keys, context, remove } = setUpExposedFilter({ reset: () => resets.push('reset') });
  resets.length = 0;
  for (const sendEvents of ['disabled', 'enabled']) keys.device.configure({ sendEvents });
  remove();
  context.emit(context.createFrame().push(1, A, 1));
  expect([rig.takeFinalSummary(), resets]).toEqual([[], ['reset']]);
});

const oops = () => {
  throw new Error('oops');
};
test.each([
  ['in create', oops, 'oops'],
  ['in process', () => ({ process: (frame) => oops(frame.reset(0)) }), 'oops'],
  [
    'after it has emitted',
    ({ emit }) => ({ codes: ['KEY_B'], process: (frame) => oops(emit(frame)) }),
    'oops',
  ],
  ['in a timer', ({ createTimer, emit }) => createTimer(oops).set(0) ?? { process: emit }, 'oops'],
  [
    'by listing an unknown code in codes',
    () => ({ codes: ['KEY_X1'], process() {} }),
    'KEY_X1 is not the name of an evdev code',
  ],
  [
    'by listing an unknown code in emits',
    () => ({ emits: ['KEY_X2'], process() {} }),
    'KEY_X2 is not the name of an evdev code',
  ],
  [
    'by emitting something that is not a frame',
    ({ emit }) => ({ process: () => emit({ time: 1 }) }),
    'emit takes a frame with a time',
  ],
  [
    'by emitting a frame without a time',
    ({ emit }) => ({ process: (frame) => emit(frame.reset(NaN)) }),
    'emit takes a frame with a time',
  ],
])('a filter that fails %s is switched off, and input continues', (_, create, message) => {
  const rig = new Rig({ filters: [filter(create)] });
  rig.add(keyboard).click('KEY_B', 'KEY_A');
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_B'), ...click('KEY_A')]);
  const wanted = `the filter "mine" is switched off for this device, because it threw: ${message}`;
  expect(rig.log).toEqual([{ level: 'error', fault: 'caller', device: 'event0', message: wanted }]);
});

test('16 filters work on the device with the most built-in filters, and a 17th is rejected', () => {
  const everything = {
    ...protocolAScreen,
    codes: [...keyboard.codes, ...mouse.codes, 'BTN_TOUCH'],
    udev: { ID_INPUT_MOUSE: '1' },
  };
  const rig = new Rig({ filters: Array.from({ length: 16 }, (_, index) => mapKey(2 + index, 3 + index)) });
  rig.add(everything, { stickyKeys: true }).hardware.send({ KEY_1: 1 });
  expect(rig.takeSummary()).toEqual(['KEY_E down']);
  expect(() => rig.input.addFilter(mapKey(A, B))).toThrow('there are already 16 filters, which is the limit');
});

/** Lets promises and `setImmediate` callbacks run. The virtual clock does not advance. */
const loopTurn = () => new Promise((resolve) => setImmediate(resolve));

test.each([
  ['await', ({ emit }) => ({ process: async (frame) => emit(await frame) })],
  ['a callback', ({ emit }) => ({ process: (frame) => void setImmediate(emit, frame) })],
])('frames that are emitted after %s are delivered at once, each with its own events', async (_, create) => {
  const rig = new Rig({ filters: [filter(create)] });
  rig.add(keyboard).press('KEY_A').release('KEY_A').press('KEY_B');
  await loopTurn();
  expect(rig.takeSummary()).toEqual([...click('KEY_A'), 'KEY_B down']);
});

test('a filter can add many more events than the frame originally had', () => {
  const moving = filter(({ emit }) => ({
    process(frame) {
      for (let step = 0; step < 100; step++) frame.push(2, 0, 1);
      emit(frame.push(1, 272, 1));
    },
  }));
  const rig = new Rig({ filters: [moving] });
  rig.add(mouse).hardware.send({ REL_Y: 1 });
  expect(rig.takeFinalSummary()).toContain('BTN_LEFT down');
});

const rejecting = async () => oops(await null);
test.each([
  ['process', ({ emit }) => ({ process: (frame) => rejecting(emit(frame)) }), click('KEY_B')],
  ['a timer', ({ createTimer, emit }) => createTimer(rejecting).set(0) ?? { process: emit }, click('KEY_B')],
  ['create', rejecting, ['KEY_B down']],
])('a rejected promise from %s switches off only that filter', async (_, create, summary) => {
  const rig = new Rig({ filters: [filter(create), mapKey(A, B)] });
  const keys = rig.add(keyboard).press('KEY_A').rest(5);
  await loopTurn();
  expect(rig.takeSummary()).toEqual(summary);
  expect(rig.messages).toMatch(
    /^the filter "mine" is switched off for this device, because it threw: [^\n]+$/,
  );
  keys.release('KEY_A').click('KEY_C');
  expect(rig.takeSummary().slice(-2)).toEqual(click('KEY_C'));
});

test('a promise that is rejected after its device was removed causes no events', async () => {
  const rig = new Rig({ filters: [filter(({ emit }) => ({ process: (frame) => rejecting(emit(frame)) }))] });
  rig.add(keyboard).press('KEY_A').hardware.unplug();
  await loopTurn();
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_A'), 'device-removed']);
});

/** A rig with one filter, whose `retire` the test can call. */
function setUpRetirableFilter({ create }) {
  const rig = new Rig();
  rig.input.addFilter(
    filter((context) => {
      rig.retire = context.retire;
      return create(context);
    }),
  );
  return rig;
}

test.each([
  ['keyboard', keyboard, 'KEY_A', A],
  ['mouse', mouse, 'BTN_SIDE', 275],
])('retire() releases the key that a filter has pressed on a %s', (_, spec, name, code) => {
  const rig = setUpRetirableFilter(mapKey(code, B));
  const user = rig.add(spec).press(name);
  rig.retire();
  expect(rig.takeSummary().slice(-2)).toEqual(click('KEY_B'));
  user.release(name);
  expect(rig.takeFinalSummary()).toEqual([]);
});

test('retire() ends a touch whose end the filter has dropped', () => {
  const rig = setUpRetirableFilter(
    filter(({ emit }) => ({ process: (frame) => frame.valueAt(frame.indexOf(3, 57)) === -1 || emit(frame) })),
  );
  rig.add(touchscreen).down([10, 10], [50, 50]).up(1);
  rig.take();
  rig.retire();
  expect(rig.take('touch-cancel')).toHaveLength(2);
});

test('retire() leaves a key down that the filter has passed on unchanged', () => {
  const rig = new Rig({
    filters: [filter(({ emit, retire }) => ({ process: (frame) => emit(retire() ?? frame) }))],
  });
  const keys = rig.add(keyboard).press('KEY_LEFTSHIFT').click('KEY_A');
  keys.release('KEY_LEFTSHIFT');
  expect(rig.takeFinalSummary()).toEqual(['KEY_LEFTSHIFT down', ...click('KEY_A'), 'KEY_LEFTSHIFT up']);
});

test('no key stays down, no matter when a filter that swaps keys and emits late retires', () => {
  const names = ['KEY_A', 'KEY_B', 'KEY_C'];
  const steps = fc.array(fc.constantFrom(...names, 'emit', 'retire'), { maxLength: 20 });
  const property = fc.property(steps, (sequence) => {
    const late = [];
    const rig = setUpRetirableFilter(
      filter((context) => mapKey(A, B).create({ emit: (frame) => late.push(() => context.emit(frame)) })),
    );
    const keys = rig.add(keyboard);
    const down = new Set();
    for (const step of sequence) {
      if (step === 'emit') late.shift()?.();
      else if (step === 'retire') rig.retire();
      else if (down.delete(step)) keys.release(step);
      else keys.press(down.add(step) && step);
    }
    for (const name of down) keys.release(name);
    for (const emit of late) emit();
    expect(
      sum(
        rig.take('keyboard-key').map(({ pressed }) => ({ step: pressed ? 1 : -1 })),
        'step',
      ),
    ).toBe(0);
  });
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 200),
  });
});
