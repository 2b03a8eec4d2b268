import { EventEmitter } from 'eventemitter3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { keyboard, mouse } from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

describe('listeners', () => {
  test('a listener that throws does not block the others, and its error is reported', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    rig.input.on('keyboard-key', () => {
      throw new Error('mine');
    });
    expect(() => keys.press('KEY_A')).toThrow('mine');
    const errors = [];
    rig.input.on('error', (error) => errors.push(error.message));
    keys.release('KEY_A');
    expect([rig.takeSummary(), errors]).toEqual([click('KEY_A'), ['mine']]);
  });

  test("once, off and a listener's context work as on any emitter", () => {
    const rig = new Rig();
    const seen = [];
    function record({ key }) {
      seen.push(`${this.name} ${key}`);
    }
    rig.input.once('keyboard-key', record, { name: 'once' }).on('keyboard-key', record, { name: 'on' });
    const keys = rig.add(keyboard).press('KEY_1', 'KEY_2');
    rig.input.off('keyboard-key', record);
    keys.press('KEY_3');
    expect(seen).toEqual(['once 2', 'on 2', 'on 3']);
  });

  test('a listener may close the backend', () => {
    const rig = new Rig();
    rig.input.on('keyboard-key', () => rig.input.close());
    rig.add(keyboard).turn({ KEY_A: 1, KEY_B: 1 }).press('KEY_C');
    expect(rig.takeFinalSummary()).toEqual([
      'KEY_A down',
      'KEY_B down',
      'KEY_A up',
      'KEY_B up',
      'device-removed',
    ]);
  });

  test('if several listeners throw, one error contains all of their errors', () => {
    const rig = new Rig();
    const keys = rig.add(keyboard);
    const errors = [new Error('first'), new Error('second')];
    for (const error of errors) {
      rig.input.on('keyboard-key', () => {
        throw error;
      });
    }
    expect(() => keys.press('KEY_A')).toThrow(
      expect.objectContaining({ message: '2 listeners threw', errors }),
    );
  });

  test("listeners of a type run before 'event' listeners, which do not get device-configured", () => {
    const input = InputBackend.virtual();
    const { device, send } = input.addDevice(mouse);
    const received = [];
    for (const name of ['event', 'pointer-motion', 'device-configured']) {
      input.on(name, ({ type }) => received.push(`${name}: ${type}`));
    }
    send({ REL_X: 1 });
    device.configure({ leftHanded: true });
    expect(received).toEqual([
      'pointer-motion: pointer-motion',
      'event: pointer-motion',
      'device-configured: device-configured',
    ]);
  });

  test('after any changes to the listeners, the same ones are called as with eventemitter3', () => {
    const change = fc.tuple(
      fc.constantFrom(
        'on',
        'on',
        'addListener',
        'once',
        'once',
        'off',
        'removeListener',
        'removeAllListeners',
        'move',
      ),
      fc.constantFrom('pointer-motion', 'pointer-motion', 'pointer-button'),
      fc.constantFrom(0, 0, 1, undefined),
      fc.constantFrom(undefined, { name: 'one' }, { name: 'two' }),
      fc.boolean(),
    );
    function callsAfter(changes, emitter, move) {
      const calls = [];
      const listeners = [0, 1].map(
        (number) =>
          function () {
            calls.push([number, this === emitter ? 'emitter' : this.name]);
          },
      );
      for (const [method, name, listener, context, flag] of changes) {
        if (method === 'move') move();
        else if (method === 'removeAllListeners') emitter[method](flag ? name : undefined);
        else if (/off|remove/.test(method)) emitter[method](name, listeners[listener], context, flag);
        else emitter[method](name, listeners[listener ?? 1], context);
      }
      move();
      return calls;
    }
    const input = InputBackend.virtual();
    const hardware = input.addDevice(mouse);
    fc.assert(
      fc.property(fc.array(change, { maxLength: 12, size: 'max' }), (changes) => {
        const model = new EventEmitter();
        expect(callsAfter(changes, input.removeAllListeners(), () => hardware.send({ REL_X: 1 }))).toEqual(
          callsAfter(changes, model, () => model.emit('pointer-motion')),
        );
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('an iterator', () => {
  async function readAll(iterator) {
    const types = [];
    try {
      for await (const { type } of iterator) types.push(type);
    } catch (error) {
      return { types, error };
    }
    return { types };
  }

  test('yields the events, and ends when the backend closes', async () => {
    const input = InputBackend.virtual();
    const reading = readAll(input);
    input.addDevice(mouse).send({ REL_X: 1 });
    input.close();
    expect(await reading).toEqual({ types: ['device-added', 'pointer-motion', 'device-removed'] });
    expect(await readAll(input)).toEqual({ types: [] });
  });

  test('removes its listeners when its loop is exited', async () => {
    const input = InputBackend.virtual();
    const iterator = input[Symbol.asyncIterator]();
    input.addDevice(mouse);
    await iterator.return();
    expect([input.eventNames(), await iterator.next()]).toEqual([[], { done: true, value: undefined }]);
  });

  test('buffers 65,536 events; on overflow it stops listening, yields those, and then throws once', async () => {
    const input = InputBackend.virtual();
    const iterator = input[Symbol.asyncIterator]();
    const hardware = input.addDevice(mouse);
    for (let held = 1; held < 65_536; held++) hardware.send({ REL_X: 1 });
    expect(input.listenerCount('event')).toBe(1);
    hardware.send({ REL_X: 1 });
    expect(input.listenerCount('event')).toBe(0);
    const { types, error } = await readAll(iterator);
    expect([types.length, error.message]).toEqual([
      65_536,
      'the iterator fell more than 65536 events behind, and has stopped',
    ]);
    expect((await iterator.next()).done).toBe(true);
  });
});
