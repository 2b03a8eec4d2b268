// Filters that use promises and Node's timers, in a real engine process.
import { expect, test } from 'vitest';
import { keyboard, mouse } from '../../support/devices.js';
import { file } from '../../support/rig.js';
import { startReplay } from './hosts.js';

const moduleWith = (name, create, prelude = '') =>
  file(`${name}.mjs`, `${prelude}\nexport default { name: '${name}', create: ${create} };`);

/** The source of a `create` that turns one key into another, and runs a statement for each frame. */
const remapping = (from, to, statement = '') => `({ emit }) => ({ process(frame) {
  const index = frame.indexOf(1, ${from});
  if (index >= 0) frame.set(index, 1, ${to}, frame.valueAt(index));
  emit(frame);
  ${statement};
} })`;
const [F1, F2, F3, F4] = [59, 60, 61, 62];
const OOPS = 'const oops = () => { throw new Error("oops"); };';

test.each([
  ['a rejected promise', 'Promise.reject("oops")', 'the filter "bad"'],
  ['a timer that throws', 'setTimeout(oops)', 'the filter "bad"'],
  ['an interval that keeps throwing', 'setInterval(oops, 5)', 'the filter "bad"'],
  ['a microtask that throws', 'queueMicrotask(oops)', 'bad'],
  ["a timer of the module's that throws", 'globalThis.armed = true', 'bad.mjs'],
])('%s switches off only that filter, and releases its key', (_, statement, culprit) => {
  const prelude = `${OOPS} setInterval(() => globalThis.armed && oops(), 5);`;
  const filters = [
    moduleWith('bad', remapping(F1, F2, statement), prelude),
    moduleWith('good', remapping(F3, F4)),
  ];
  const act = (recorder) =>
    recorder.add(keyboard).press('KEY_F1').rest(1500).release('KEY_F1').click('KEY_F1', 'KEY_F3');
  const { context } = startReplay(act, { noWait: false, filters });
  const { engine } = context;
  const keys = ['F2', 'F1', 'F4'].flatMap((name) => [`KEY_${name} down`, `KEY_${name} up`]);
  context.expect(`${keyboard.name} added`, ...keys);
  expect(context.log).toMatch(
    new RegExp(`^log 30 evseat: .*${culprit}.* is switched off, because it threw: oops$`),
  );
  expect(context.engine).toBe(engine);
});

test.each([false, true])('what a filter emits after a timeout arrives at once (noWait: %s)', (noWait) => {
  const late = moduleWith('late', '({ emit }) => ({ process: (frame) => setTimeout(emit, 100, frame) })');
  // The click is so short that debouncing delays the release with a timer.
  const act = (recorder) =>
    recorder.add(mouse).press('BTN_LEFT').rest(5).release('BTN_LEFT').turn({ REL_WHEEL: 1 });
  const { context } = startReplay(act, { noWait, filters: [late] });
  const [WHEEL, LEGACY_WHEEL] = ['404', '403'];
  expect(context.take(5).slice(1).sort()).toEqual([LEGACY_WHEEL, WHEEL, 'BTN_LEFT down', 'BTN_LEFT up']);
});
