import { basename } from 'node:path';
import { MS } from '../core/timers.js';
import { FrameLimit } from '../evdev/frame.js';
import { addon } from '../native/addon.js';
import type { LuaState, LuaValue } from '../native/lua.js';
import type { Problem } from '../text/problem.js';
import { Entry, SANDBOX } from './sandbox.js';
import { TimeBudget } from './time-budget.js';
import { evdevConstants } from './usages.js';

const MAX_MEMORY_MIB = 32;
/** How often the CPU time is measured. */
const TICK = 20 * MS;
/**
 * One call of a library function, such as `string.find`, may take this many ticks. Nothing else can run
 * meanwhile, so it has to end before the drop-in's watchdog takes the engine process for hung.
 */
const MAX_LIBRARY_TICKS = 10;
/** Lua truncates a longer name in its messages. */
const MAX_CHUNK_NAME = 50;
const MAX_MESSAGE_LENGTH = 500;

/** The requests that sandbox.ts makes, by name. It has checked the types of their arguments. */
export type Requests = Readonly<Record<string, (...values: never[]) => readonly (number | string)[] | void>>;

/** Why a script has ended. `problem` is undefined if it has asked for that. */
export interface Ending {
  readonly problem?: Problem;
  readonly timedOut?: boolean;
}

/** Rewords the messages of Lua that do not name their cause. */
function explain(message: string): string {
  if (message === 'not enough memory') return `it needs more than ${MAX_MEMORY_MIB} MiB of memory`;
  const isAboutByte = /near '<\\\d{3}>'$/.test(message);
  const hint = isAboutByte ? ', which is not ASCII, like a no-break space or a curly quote' : '';
  return message.slice(0, MAX_MESSAGE_LENGTH) + hint;
}

/** One plugin file in a Lua state of its own, within the limits on memory and time. */
export class Script {
  /** The events of the frame that is being passed in either direction, as pairs of a usage and a value. */
  readonly words = new Int32Array(2 * FrameLimit.EVENTS);
  readonly budget = new TimeBudget();
  /** Undefined while it is loaded. */
  ending: Ending | undefined;
  readonly #state: LuaState;
  readonly #file: string;
  readonly #chunkName: string;
  readonly #onSlowCall: () => void;

  /** @param onSlowCall Called repeatedly during a call that takes long. */
  constructor(file: string, text: string, requests: Requests, onSlowCall: () => void) {
    this.#file = file;
    this.#onSlowCall = onSlowCall;
    this.#chunkName = basename(file)
      .replace(/[^ -~]/g, '?')
      .slice(0, MAX_CHUNK_NAME);
    const all: Requests = {
      ...requests,
      // Lua skips a first line such as "#!/usr/bin/lua" only if it reads the file itself.
      source: () => [this.#chunkName, text.replace(/^#.*/, '')],
      constants: evdevConstants,
      ticks: (count: number) => {
        this.#onSlowCall();
        return [Number(this.budget.spend(count * TICK))];
      },
      fail: (message: string, line?: number | null) => {
        this.ending = { problem: this.#problemOf(message, line) };
      },
      time_out: (line?: number | null) => this.#timeOut(line),
      unregister: () => {
        this.ending = {};
      },
    };
    const host = (name: LuaValue, ...values: LuaValue[]): ReturnType<Requests[string]> =>
      all[name as string](...(values as never[]));
    const { State } = addon().lua;
    this.#state = new State(SANDBOX, host, this.words, MAX_MEMORY_MIB * 2 ** 20, TICK, MAX_LIBRARY_TICKS);
  }

  /** Returns the entry point's result, or -1 if it has none. Check `ending` before and after. */
  call(now: number, entry: Entry, first = 0, second = 0, third = 0): number {
    this.budget.beginCall(now);
    const result = this.#state.call(entry, first, second, third);
    if (typeof result === 'number') return result;
    if (result !== null || this.ending) this.#end(result);
    return -1;
  }

  close(): void {
    this.ending ??= {};
    this.#state.close();
  }

  /** @param result The message of an error that Lua does not pass to a handler, such as a lack of memory. */
  #end(result: LuaValue | undefined): void {
    if (typeof result === 'string') this.ending = { problem: this.#problemOf(result) };
    else if (!this.ending) this.#timeOut();
    this.close();
  }

  #timeOut(line?: number | null): void {
    this.#onSlowCall();
    this.ending = { problem: this.#problemOf('it has used too much CPU time', line), timedOut: true };
  }

  /** Lua's own messages start with the place of the error, which is more exact than `runningLine`. */
  #problemOf(text: string, runningLine?: number | null): Problem {
    const place = /^(.*?):(\d+): /.exec(text);
    const isInPlugin = place?.[1] === this.#chunkName;
    const rest = isInPlugin || place?.[1] === 'evseat' ? text.slice(place[0].length) : text;
    const line = isInPlugin ? Number(place[2]) : (runningLine ?? undefined);
    return { severity: 'error', file: this.#file, line, message: explain(rest) };
  }
}
