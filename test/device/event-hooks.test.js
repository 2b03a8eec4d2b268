import { describe, expect, test } from 'vitest';
import { EventHooks } from '../../src/device/event-hooks.js';
import { DeviceHandle } from '../../src/seat/device-handle.js';
import { keyboard } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const EVENT = { type: 'touch-frame', time: 0 };

/**
 * Returns a hook that appends each of its calls to `calls`. `result` is what it returns where that matters.
 */
function recordingHook(calls, name, result = false) {
  const record = (method) => () => {
    calls.push(`${name} ${method}`);
    return result;
  };
  return Object.fromEntries(['intercept', 'before', 'after', 'interrupt'].map((key) => [key, record(key)]));
}

/** Adds a hook for each name, in that order. */
function hooksNamed(...names) {
  const calls = [];
  const hooks = new EventHooks();
  const added = names.map((name) => recordingHook(calls, name));
  for (const hook of added) hooks.add(hook);
  return { calls, hooks, added };
}

describe('the order of hooks', () => {
  test('the newest runs first before an event, and last after it', () => {
    const { calls, hooks } = hooksNamed('old', 'new');
    hooks.before(EVENT);
    hooks.after(EVENT);
    expect(calls).toEqual(['new before', 'old before', 'old after', 'new after']);
  });

  test('a hook that is added again runs once, as the newest', () => {
    const { calls, hooks, added } = hooksNamed('a', 'b');
    hooks.add(added[0]);
    hooks.before(EVENT);
    expect(calls).toEqual(['a before', 'b before']);
  });

  test('intercept stops at the hook that drops the event, and skips the sender', () => {
    const { calls, hooks } = hooksNamed('old');
    const dropping = recordingHook(calls, 'dropping', true);
    hooks.add(dropping);
    expect([hooks.intercept(EVENT, undefined), hooks.intercept(EVENT, dropping)]).toEqual([true, false]);
    expect(calls).toEqual(['dropping intercept', 'old intercept']);
  });

  test('interrupt reaches every hook, and returns whether any stopped something', () => {
    const { calls, hooks } = hooksNamed('old');
    expect(hooks.interrupt(0)).toBe(false);
    hooks.add(recordingHook(calls, 'stopping', true));
    expect(hooks.interrupt(0)).toBe(true);
    expect(calls).toEqual(['old interrupt', 'stopping interrupt', 'old interrupt']);
  });

  test("a seat's hooks run before and after a device's, and cannot intercept", () => {
    const calls = [];
    const keys = new Rig().add(keyboard);
    const { hooks, seatHooks } = DeviceHandle.controlOf(keys.device);
    hooks.add(recordingHook(calls, 'device'));
    seatHooks.add(recordingHook(calls, 'seat', true));
    keys.press('KEY_A');
    expect(calls).toEqual(['device intercept', 'seat before', 'device before', 'device after', 'seat after']);
  });
});

describe('removing hooks', () => {
  test('a removed hook no longer runs, and removing it again does nothing', () => {
    const { calls, hooks, added } = hooksNamed('a', 'b');
    hooks.remove(added[0]);
    hooks.remove(added[0]);
    hooks.before(EVENT);
    expect([calls, hooks.isEmpty]).toEqual([['b before'], false]);
    hooks.remove(added[1]);
    expect(hooks.isEmpty).toBe(true);
  });

  test.each(['before', 'after'])('a hook that removes itself in %s does not affect the others', (method) => {
    const { calls, hooks } = hooksNamed('a');
    const once = { [method]: () => hooks.remove(once) };
    hooks.add(once);
    hooks.add(recordingHook(calls, 'b'));
    hooks[method](EVENT);
    expect(calls.toSorted()).toEqual([`a ${method}`, `b ${method}`]);
  });

  test('the seat hooks that a device owns are removed with it, and the others stay', () => {
    const calls = [];
    const rig = new Rig();
    const [unplugged, remaining] = [rig.add(keyboard), rig.add(keyboard)];
    const { seatHooks } = DeviceHandle.controlOf(remaining.device);
    seatHooks.add(recordingHook(calls, 'unplugged'), unplugged.device);
    seatHooks.add(recordingHook(calls, 'remaining'), remaining.device);
    seatHooks.add(recordingHook(calls, 'no owner'));
    unplugged.hardware.unplug();
    seatHooks.before(EVENT);
    expect(calls).toEqual(['no owner before', 'remaining before']);
  });
});
