import { MS, NEVER } from '../core/timers.js';
import { Ev, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFrameFilter } from './filter.js';
import { forOption } from './for-option.js';
import { WHEEL_NAMES } from './wheel.js';

/**
 * Implements `wheelDebounceTime`. A worn wheel encoder sometimes reports a step in the wrong direction, so
 * this drops a step that reverses the direction too soon. libinput has no equivalent.
 */
class WheelDebouncer implements BuiltInFrameFilter {
  /** For each wheel, the direction and time of the last step that was passed on. */
  readonly #wheels = [
    { codes: [Rel.WHEEL_HI_RES, Rel.WHEEL], direction: 0, time: NEVER },
    { codes: [Rel.HWHEEL_HI_RES, Rel.HWHEEL], direction: 0, time: NEVER },
  ];
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
  }

  get codes(): readonly string[] {
    return this.#context.settings.wheelDebounceTime > 0 ? WHEEL_NAMES : [];
  }

  process(frame: Frame): void {
    const { settings, log } = this.#context;
    for (const wheel of this.#wheels) {
      const index = wheel.codes.map((code) => frame.indexOf(Ev.REL, code)).find((found) => found >= 0);
      const direction = index === undefined ? 0 : Math.sign(frame.valueAt(index));
      if (direction === 0) continue;
      const elapsed = frame.time - wheel.time;
      // A dropped step does not restart the time, so a real change of direction gets through after it.
      if (direction !== wheel.direction && elapsed < settings.wheelDebounceTime * MS) {
        log.debug(`a wheel step is dropped: it reversed after ${elapsed / MS} ms (wheelDebounceTime)`);
        for (const code of wheel.codes) frame.remove(Ev.REL, code);
      } else {
        wheel.direction = direction;
        wheel.time = frame.time;
      }
    }
    this.#context.emit(frame);
  }
}

export const wheelDebounce = forOption('wheelDebounceTime', WheelDebouncer);
