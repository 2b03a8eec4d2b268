// Captures a few seconds of input from a live device, for the doctor to analyse.
import { existsSync } from 'node:fs';
import { MS } from '../../core/timers.js';
import { Ev, Word } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { RawEvents, timeAt } from '../../evdev/raw-events.js';
import { withDevices } from '../devices.js';
import { RawInput } from '../raw-input.js';
import { eventsOfType } from './raw.js';

/** The events that a live device sent, with times in µs since the start. They are kept only in memory. */
export interface Capture {
  readonly info: DeviceInfo;
  readonly events: Int32Array;
  readonly end: number;
}

/** The current time in µs, on the clock that the kernel uses for input events. */
const monotonicNow = (): number => Number(process.hrtime.bigint() / 1000n);

/** Returns the keys that are down and the switches that are on, each as its event type and code. */
function codesThatAreOn(path: string): [type: number, code: number][] {
  return withDevices([path], { log: () => {} }, ({ manager }) =>
    [...manager.devices.values()].flatMap(({ state }) => {
      const on = (type: number, values: ArrayLike<number>): [number, number][] =>
        Array.from(values).flatMap((value, code) => (value ? [[type, code] as [number, number]] : []));
      return [...on(Ev.KEY, state.keys), ...on(Ev.SW, state.switches)];
    }),
  );
}

/**
 * Reads a device until the time is up or the signal is aborted. `started` is called once the device is open.
 */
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
  const captured = new RawEvents();
  const origin = monotonicNow();
  try {
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    const reading = input.read((_, words, start, end) => {
      for (let at = start; at < end; at += Word.PER_EVENT) {
        const typeAndCode = words[at + Word.TYPE_CODE];
        captured.push(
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

  // A key or switch that is on now and never changed was on from the start, so add an event for it at time 0.
  const first = new RawEvents();
  const unplugged = !existsSync(path);
  for (const [type, code] of unplugged ? [] : codesThatAreOn(path)) {
    const changed = [...eventsOfType(captured.words, type)].some(
      (event) => event.code === code && event.value < 2,
    );
    if (!changed) first.push(0, type, code, 1);
  }
  if (first.length > 0) first.report(0);
  const events = new Int32Array(first.length + captured.length);
  events.set(first.words);
  events.set(captured.words, first.length);
  return { info: input.devices[0], events, end };
}
