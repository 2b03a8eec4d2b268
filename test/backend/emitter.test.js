import { once } from 'node:events';
import { EventEmitter } from 'eventemitter3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputBackend } from '../../src/index.js';

const NAMES = ['event', 'close', 'keyboard-key'];
const METHODS = ['on', 'addListener', 'once', 'off', 'removeListener', 'removeAllListeners', 'emit'];

/** Applies the calls to an emitter, and returns all that can be observed after each. */
function observe(emitter, calls) {
  const seen = [];
  const contexts = [undefined, { id: 'first' }, { id: 'second' }];
  const listeners = [0, 1].map(
    (index) =>
      function (...args) {
        seen.push(['called', index, this === emitter ? 'emitter' : this.id, args]);
      },
  );
  for (const [method, name, listener, context] of calls) {
    if (method === 'emit') seen.push(emitter.emit(name, 'a', 'b'));
    else emitter[method](name, listeners[listener], contexts[context]);
    const indexes = emitter.listeners(name).map((known) => listeners.indexOf(known));
    seen.push([emitter.eventNames().sort(), emitter.listenerCount(name), indexes]);
  }
  return seen;
}

test("a backend's emitter methods give the same results as eventemitter3's", () => {
  const call = fc.tuple(fc.constantFrom(...METHODS), fc.constantFrom(...NAMES), fc.nat(1), fc.nat(2));
  fc.assert(
    fc.property(fc.array(call, { maxLength: 40, size: 'max' }), (calls) => {
      expect(observe(InputBackend.virtual(), calls)).toEqual(observe(new EventEmitter(), calls));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('a listener that is not a function is refused', () => {
  expect(() => InputBackend.virtual().on('event', 'listener')).toThrow(TypeError);
});

test("Node's events.once accepts a backend", async () => {
  const input = InputBackend.virtual();
  const closed = once(input, 'close');
  input.close();
  await closed;
  expect(input.eventNames()).toEqual([]);
});
