// Runs one built-in filter in isolation: it feeds the filter frames and collects what the filter emits.
import { Log } from '../../src/core/log.js';
import { TimerQueue } from '../../src/core/timers.js';
import { classify } from '../../src/device/classify.js';
import { ALL_FEATURES } from '../../src/device/features.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { Frame } from '../../src/evdev/frame.js';
import { codeName, eventCode } from '../../src/evdev/names.js';
import { parseQuirkList } from '../../src/quirks/parse-line.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';

const NO_TABLETS = { findTablet: () => null };

/** Classifies a device spec as the engine would. `changes` override fields of its description. */
export function traitsOf(spec, { log = () => {}, tablets = NO_TABLETS, ...changes } = {}) {
  const quirks = parseQuirkList(spec.quirks ?? [], (message) => {
    throw new Error(message);
  });
  return classify({ ...describeSpec(spec, 'event0'), ...changes }, quirks, tablets, new Log(log, 'debug'));
}

/** Parses text such as `'REL_X=3 BTN_LEFT=1'` into `[type, code, value]` triples. */
export function eventsIn(text) {
  const pairs = text
    .split(' ')
    .filter(Boolean)
    .map((word) => word.split('='));
  return pairs.map(([name, value]) => [eventCode(name).type, eventCode(name).code, Number(value ?? 0)]);
}

export function frameOf(text, time = 0) {
  const frame = new Frame().reset(time);
  for (const event of eventsIn(text)) frame.push(...event);
  return frame;
}

export function textOf(frame) {
  const wordAt = (_, at) => `${codeName(frame.typeAt(at), frame.codeAt(at))}=${frame.valueAt(at)}`;
  return Array.from({ length: frame.length }, wordAt).join(' ');
}

export class FilterBench {
  messages = [];
  retired = false;
  #timers = new TimerQueue();
  #emitted = [];

  constructor(definition, spec, options = {}) {
    const traits = traitsOf(spec);
    const timers = [];
    this.#timers.now = 0;
    this.context = {
      traits,
      settings: { ...DEVICE_OPTIONS.defaults(traits), ...options },
      device: { supports: (name) => DEVICE_OPTIONS.supports(traits, name) },
      features: ALL_FEATURES,
      tablet: { eraserButton: 0 },
      log: new Log(({ message }) => this.messages.push(message), 'debug'),
      emit: (frame) => this.#emitted.push(`${frame.time / 1000}: ${textOf(frame)}`),
      createFrame: () => frameOf(''),
      createTimer: (callback) => timers[timers.push(this.#timers.create(callback)) - 1],
      retire: () => {
        this.retired = true;
        for (const timer of timers) timer.cancel();
      },
    };
    this.filter = definition.create(this.context);
  }

  /** Sends a frame at a time in ms. As in the chain, a frame that the filter does not want bypasses it. */
  at(ms, text) {
    this.#timers.advanceTo(ms * 1000);
    const { codes } = this.filter;
    const isWanted = !codes || text.split(/[ =]/).some((word) => codes.includes(word));
    if (isWanted && !this.retired) this.filter.process(frameOf(text, ms * 1000));
    else this.context.emit(frameOf(text, ms * 1000));
    return this;
  }

  /** Advances to a time in ms, and returns the frames emitted since the last call as `'ms: CODE=value …'`. */
  take(ms = this.#timers.now / 1000) {
    this.#timers.advanceTo(ms * 1000);
    return this.#emitted.splice(0);
  }
}
