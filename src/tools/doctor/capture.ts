import { existsSync } from 'node:fs';
import { MS } from '../../core/timers.js';
import { Ev, Word } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { RawEvents, timeAt } from '../../evdev/raw-events.js';
import { withDevices } from '../devices.js';
import { RawInput } from '../raw-input.js';
import { eventsOfType } from './raw.js';

/** What a live device has sent, with times in µs from the start. It is kept in memory only. */
export interface Capture {
  readonly info: DeviceInfo;
  readonly events: Int32Array;
  readonly end: number;
}

/** The clock of the kernel's events. */
const monotonicNow = (): number => Number(process.hrtime.bigint() / 1000n);

/** The keys and switches that are on now, each as its type and code. */
function codesThatAreOn(path: string): [type: number, code: number][] {
  return withDevices([path], { log: () => {} }, ({ manager }) =>
    [...manager.devices.values()].flatMap(({ state }) => {
      const on = (type: number, values: ArrayLike<number>): [number, number][] =>
        Array.from(values).flatMap((value, code) => (value ? [[type, code] as [number, number]] : []));
      return [...on(Ev.KEY, state.keys), ...on(Ev.SW, state.switches)];
    }),
  );
}

/** Listens to a device until the time is up or the signal is aborted. `started` is called once it is open. */
export async function capture(
  path: string,
  seconds: number,
  signal?: AbortSignal,
  started?: () => void,
): Promise<Capture> {
  const input = new RawInput([path]);
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, seconds * 1000);
  const heard = new RawEvents();
  const origin = monotonicNow();
  try {
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    const reading = input.read((_, words, start, end) => {
      for (let at = start; at < end; at += Word.PER_EVENT) {
        const typeAndCode = words[at + Word.TYPE_CODE];
        heard.push(
          Math.max(MS, timeAt(words, at) - origin),
          typeAndCode & 0xffff,
          typeAndCode >>> 16,
          words[at + Word.VALUE],
        );
      }
    }, stop.signal);
    started?.();
    await reading;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    input.close();
  }
  const end = monotonicNow() - origin;

  // What is on now, and has never changed, was on all along.
  const first = new RawEvents();
  const unplugged = !existsSync(path);
  for (const [type, code] of unplugged ? [] : codesThatAreOn(path)) {
    const changed = [...eventsOfType(heard.words, type)].some(
      (event) => event.code === code && event.value < 2,
    );
    if (!changed) first.push(0, type, code, 1);
  }
  if (first.length > 0) first.report(0);
  const events = new Int32Array(first.length + heard.length);
  events.set(first.words);
  events.set(heard.words, first.length);
  return { info: input.devices[0], events, end };
}
