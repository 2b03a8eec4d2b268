// Implements `evseat view`: replays a recording, and embeds the results in a page that assets/view.js draws.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import { loadRecording } from '../../recording/load.js';
import { Player, type IsOverridden } from '../../recording/player.js';
import { playSteps, replayBackend, type ReplayOptions } from '../../recording/replay.js';
import { bodyText, isContinuous, typeText } from '../event-text.js';
import { packageFile } from '../../text/package-file.js';
import { DeviceTrace, MIN_POINT_INTERVAL, round } from './trace.js';

/** Continuous events of one type, such as motion, share one row for this long. */
const RUN_DURATION = 100 * MS;

/** The options of `viewRecording`. */
export interface ViewOptions extends ReplayOptions {
  /** Show the names of letter keys, instead of hiding them. The default is false. */
  readonly showKeycodes?: boolean;
  /** Called for each event. Use it to set options on a device or a tool when it appears. */
  readonly onEvent?: (event: InputEvent) => void;
  /** @internal */
  readonly isOverridden?: IsOverridden;
}

type Row = [time: number, sysname: string, type: string, text: string, count: number];

const asset = (name: string): string => readFileSync(packageFile(`assets/${name}`), 'utf8');

const toMs = (time: number): number => Math.round(time / MS);

/**
 * Collects the pointer's path and its clicks. Each point is three numbers: the time in ms, and x and y in
 * pixels.
 */
class PointerTrace {
  readonly path: number[] = [];
  readonly clicks: number[] = [];
  #x = 0;
  #y = 0;

  addEvent(event: InputEvent): void {
    const { path } = this;
    if (event.type === 'pointer-button' && event.pressed) {
      this.clicks.push(toMs(event.time), round(this.#x), round(this.#y));
    }
    if (event.type !== 'pointer-motion') return;
    const isFirst = path.length === 0;
    if (isFirst) path.push(toMs(event.time), 0, 0);
    // Motion within MIN_POINT_INTERVAL of the latest point moves that point, instead of adding one.
    if (isFirst || event.time - path.at(-3)! * MS >= MIN_POINT_INTERVAL) path.push(toMs(event.time), 0, 0);
    this.#x += event.dx;
    this.#y += event.dy;
    path.splice(-2, 2, round(this.#x), round(this.#y));
  }
}

/** Collects the rows of the page's event list. */
class Timeline {
  readonly rows: Row[] = [];
  readonly #latest = new Map<string, Row>();
  readonly #showKeycodes: boolean;

  constructor(showKeycodes: boolean) {
    this.#showKeycodes = showKeycodes;
  }

  addEvent(event: InputEvent, time: number): void {
    if (event.type === 'touch-frame') return;
    const { sysname } = event.device;
    const run = isContinuous(event) ? this.#latest.get(sysname + event.type) : undefined;
    if (run && time - run[0] * MS < RUN_DURATION) {
      run[4]++;
      return;
    }
    const text = bodyText(event, this.#showKeycodes).trim().replaceAll('\t', '  ');
    const row: Row = [toMs(time), sysname, typeText(event), text, 1];
    this.rows.push(row);
    this.#latest.set(sysname + event.type, row);
  }
}

function collect(file: string, options: ViewOptions): object {
  const recording = loadRecording(file, options.description);
  const input = replayBackend(options);
  const traces = new Map<Device, DeviceTrace>();
  const pointer = new PointerTrace();
  const timeline = new Timeline(options.showKeycodes ?? false);
  input.on('event', (event) => {
    options.onEvent?.(event);
    if (event.type === 'device-added') traces.set(event.device, new DeviceTrace(event.device));
    traces.get(event.device)?.addEvent(event);
    pointer.addEvent(event);
    timeline.addEvent(event, 'time' in event ? event.time : input.now);
  });
  for (
    const steps = playSteps(new Player(recording, input, options.isOverridden), input);
    !steps.next().done;
  ) {
    for (const trace of traces.values()) trace.addFrame(input.now);
  }
  const duration = Math.max(1, Math.ceil(input.now / MS));
  const { excluded } = input;
  input.removeAllListeners().close();
  return {
    title: basename(file),
    duration,
    devices: [...traces.values()],
    excluded,
    pointer: pointer.path,
    clicks: pointer.clicks,
    rows: timeline.rows.sort((a, b) => a[0] - b[0]),
  };
}

/**
 * Returns the HTML of a self-contained web page that shows a recording. Throws a FileError if it cannot be
 * read.
 */
export function viewRecording(file: string, options: ViewOptions = {}): string {
  // Names from the recording enter the page only as JSON, with "<" escaped so that they cannot start a tag.
  const data = JSON.stringify(collect(file, options)).replaceAll('<', '\\u003c');
  return `${asset('view.html')}<script type="application/json" id="data">${data}</script>\n<script type="module">\n${asset('view.js')}</script>\n`;
}
