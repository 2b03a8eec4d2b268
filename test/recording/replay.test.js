import { once } from 'node:events';
import { expect, test } from 'vitest';
import { play, replay } from '../../src/index.js';
import { keyboard, mouse, tablet } from '../support/devices.js';
import { phrase } from '../support/phrase.js';
import { Recorder } from '../support/recorder.js';
import { file } from '../support/rig.js';

const replayed = (recorder, options) => [...replay(file('input', recorder.text), options)];

test('actions configure, suspend, resume, move, remove and add', () => {
  const recorder = new Recorder();
  recorder.add(mouse, { tap: true, leftHanded: true }).press('BTN_LEFT');
  recorder.add({ ...mouse, name: 'Late' });
  const actions = [
    { do: 'suspend' },
    { do: 'resume' },
    { do: 'move', logicalSeat: 'other' },
    { do: 'remove' },
    { do: 'add', device: 1 },
  ];
  recorder.actions.push(
    ...actions.map((action, index) => ({ time: (index + 1) * 100_000, device: 0, ...action })),
  );
  expect(
    replayed(recorder).map((event) =>
      event.logicalSeat ? `${event.name} on ${event.logicalSeat}` : phrase(event),
    ),
  ).toEqual([
    'Virtual Mouse on default',
    'BTN_RIGHT down',
    'BTN_RIGHT up',
    'device-removed',
    'Virtual Mouse on default',
    'device-removed',
    'Virtual Mouse on other',
    'device-removed',
    'Late on default',
  ]);
});

test('frames of several devices come in the order of their times, and an action before a frame of its time', () => {
  const recorder = new Recorder();
  const [keys, pointer] = [recorder.add(keyboard), recorder.add(mouse)];
  pointer.press('BTN_LEFT');
  keys.press('KEY_F1');
  recorder.actions.push({ time: 30_000, do: 'configure', device: 1, options: { leftHanded: true } });
  expect(replayed(recorder).slice(2, 4).map(phrase)).toEqual(['BTN_RIGHT down', 'KEY_F1 down']);
});

test("configure-tool applies to the device's most recent tool", () => {
  const recorder = new Recorder();
  recorder.add(tablet).enter(9, 9).leave();
  recorder.actions.push({
    time: 500_000,
    do: 'configure-tool',
    device: 0,
    options: { pressureRange: [0.1, 0.9] },
  });
  expect(replayed(recorder)[1].tool.options.pressureRange).toEqual([0.1, 0.9]);
});

test('frames are processed only when their events are requested', () => {
  const recorder = new Recorder();
  recorder.add(mouse).send({ BTN_LEFT: 1 });
  const events = replay(file('input', recorder.text));
  events.next().value.device.configure({ leftHanded: true });
  expect([...events].map(phrase)).toEqual(['BTN_RIGHT down']);
});

function playing(begin) {
  const recorder = new Recorder();
  recorder.add(keyboard).press('KEY_F1');
  const input = play(file('input', recorder.text), { begin });
  const seen = [];
  input.on('event', (event) => seen.push(phrase(event)));
  return { input, seen };
}

test('play adds the devices immediately, waits for `begin`, and releases keys at the end', async () => {
  const trigger = new EventTarget();
  const { input, seen } = playing(once(trigger, 'go'));
  await once(input, 'device-added');
  expect(input.now).toBe(0);
  trigger.dispatchEvent(new Event('go'));
  await once(input, 'close');
  expect(seen).toEqual(['device-added', 'KEY_F1 down', 'KEY_F1 up', 'device-removed']);
});

test('play sends no input if `begin` rejects', async () => {
  const { input, seen } = playing({ then: (_, reject) => reject(new Error('no window')) });
  await once(input, 'close');
  expect(seen).toEqual(['device-added', 'device-removed']);
});

test('play adds no devices while the host has suspended the backend', async () => {
  const { input, seen } = playing();
  input.suspend();
  await once(input, 'close');
  expect(seen).toEqual([]);
});
