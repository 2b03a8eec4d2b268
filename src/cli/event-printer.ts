import type { InputEvent } from '../index.js';
import { fixed } from '../text/numbers.js';
import { bodyText, comesInRuns, isHiddenKey, typeText } from '../tools/event-text.js';
import { toJson } from './output.js';

export interface PrinterOptions {
  readonly json?: boolean;
  readonly showKeycodes?: boolean;
  /** On a terminal, each event of a run overwrites the one before. */
  readonly compress?: boolean;
  /** The time that is printed as 0. */
  readonly origin?: number;
}

/** Lines as `libinput debug-events` prints them, or JSON. */
export class EventPrinter {
  private previous: InputEvent | undefined;
  private runType = '';
  private runLength = 0;

  constructor(private readonly options: PrinterOptions) {}

  /** With its line break; empty for an event that is not shown. */
  line(event: InputEvent): string {
    const { json, showKeycodes = false, compress, origin = 0 } = this.options;
    if (json) {
      return `${toJson('key' in event && !showKeycodes && isHiddenKey(event.key) ? { ...event, key: -1 } : event)}\n`;
    }
    if (compress && event.type === 'touch-frame') return '';
    const type = typeText(event);
    const sameDevice = this.previous?.device === event.device;
    const repeats = sameDevice && type === this.runType && comesInRuns(event);
    this.runLength = repeats ? this.runLength + 1 : 1;
    if (event.type !== 'touch-frame') this.runType = type;
    this.previous = event;
    const time =
      'time' in event && event.type !== 'tablet-pad-button'
        ? `${fixed(Math.max(0, Math.floor((event.time - origin) / 1000)) / 1000, 3, 6, '+')}s\t`
        : '';
    const head = `${sameDevice ? ' ' : '-'}${event.device.sysname.padEnd(7)}  ${type.padEnd(23)} ${(repeats ? String(this.runLength) : '').padStart(3)}  `;
    return `${compress && repeats ? '\x1b[1A\x1b[K' : ''}${head}${time}${bodyText(event, showKeycodes)}\n`;
  }
}
