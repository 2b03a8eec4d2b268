// The result of waitFor has the type that its conditions allow.
import type { EventOf, InputBackend, InputEvent } from 'evseat';
import { waitFor, type WaitConditions, type WaitResult } from 'evseat/compositor';
import { typeOf } from './type-of.js';

declare const input: InputBackend;
declare const anyConditions: WaitConditions;

const touch = await waitFor(input, { types: ['touch-down', 'touch-up'], button: {} });
if (touch.reason === 'event') typeOf(touch.event).is<EventOf<'touch-down' | 'touch-up'>>(true);
if (touch.reason === 'button') typeOf(touch.event).is<EventOf<'pointer-button'>>(true);
typeOf(touch.reason).is<'event' | 'button' | 'enter' | 'leave' | 'timeout' | 'closed'>(true);

const key = await waitFor(input, { key: [{ code: 1 }], types: ['switch-toggle'], seat: 'second' });
if (key.reason === 'key') typeOf(key.event).is<EventOf<'keyboard-key'>>(true);
if (key.reason === 'event') typeOf(key.event).is<EventOf<'switch-toggle'>>(true);

const anything = await waitFor(input, anyConditions);
if (anything.reason === 'event') typeOf(anything.event).is<InputEvent>(true);
export const results: WaitResult[] = [touch, key, anything];

// @ts-expect-error There is no such type of event.
await waitFor(input, { types: ['touch-dwon'] });
// @ts-expect-error There is no such condition.
await waitFor(input, { buton: {}, timeout: 1 });
