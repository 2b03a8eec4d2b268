import type { InputEvent } from '../index.js';
import { fixed } from '../text/numbers.js';
import { bodyText, isContinuous, isHiddenKey, typeText } from '../tools/event-text.js';
import { toJson } from './output.js';

const ERASE_PREVIOUS_LINE = '\x1b[1A\x1b[K';

export interface PrinterOptions {
  readonly json?: boolean;
  readonly showKeycodes?: boolean;
  /** Let each event in a run of motion events overwrite the previous line. Only for terminals. */
  readonly compress?: boolean;
  /** The time that is printed as 0. */
  readonly origin?: number;
}

/** Formats events as lines in the format of `libinput debug-events`, or as JSON. */
export class EventPrinter {
  #previous: InputEvent | undefined;
  #runType = '';
  #runLength = 0;
  readonly #options: PrinterOptions;

  constructor(options: PrinterOptions) {
    this.#options = options;
  }

  /** Returns the event's line, including the line break, or '' for an event that is not shown. */
  line(event: InputEvent): string {
    const { json, showKeycodes = false, compress } = this.#options;
    if (json) {
      const isHidden = 'key' in event && !showKeycodes && isHiddenKey(event.key);
      return `${toJson(isHidden ? { ...event, key: -1 } : event)}\n`;
    }
    if (compress && event.type === 'touch-frame') return '';
    const type = typeText(event);
    const sameDevice = this.#previous?.device === event.device;
    const repeats = sameDevice && type === this.#runType && isContinuous(event);
    this.#runLength = repeats ? this.#runLength + 1 : 1;
    if (event.type !== 'touch-frame') this.#runType = type;
    this.#previous = event;

    const erase = compress && repeats ? ERASE_PREVIOUS_LINE : '';
    const device = (sameDevice ? ' ' : '-') + event.device.sysname.padEnd(7);
    const count = (repeats ? String(this.#runLength) : '').padStart(3);
    const head = `${erase}${device}  ${type.padEnd(23)} ${count}  `;
    return `${head}${this.#timeText(event)}${bodyText(event, showKeycodes)}\n`;
  }

  #timeText(event: InputEvent): string {
    // libinput prints no time for the buttons of a pad.
    if (!('time' in event) || event.type === 'tablet-pad-button') return '';
    const milliseconds = Math.max(0, Math.floor((event.time - (this.#options.origin ?? 0)) / 1000));
    return `${fixed(milliseconds / 1000, 3, 6, '+')}s\t`;
  }
}
