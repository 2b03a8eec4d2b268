import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { VirtualBackend } from '../../backend/virtual-backend.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import { loadRecording } from '../../recording/load.js';
import { Player, type Outranks } from '../../recording/player.js';
import { playSteps, type ReplayOptions } from '../../recording/replay.js';
import { bodyText, comesInRuns, typeText } from '../event-text.js';
import { packageFile } from '../../text/package-file.js';
import { DeviceTrace, FINEST_STEP, round } from './trace.js';

/** Events that come in runs get one row for this long. */
const RUN_LENGTH = 100 * MS;

/** For `viewRecording`. */
export interface ViewOptions extends ReplayOptions {
  /** Name letter keys too. The default is false. */
  readonly showKeycodes?: boolean;
  /** Called for each event, to set options on a device or a tool as it appears. */
  readonly onEvent?: (event: InputEvent) => void;
  /** @internal */
  readonly outranks?: Outranks;
}

type Row = [time: number, sysname: string, type: string, text: string, count: number];

const asset = (name: string): string => readFileSync(packageFile(`assets/${name}`), 'utf8');

const toMs = (time: number): number => Math.round(time / MS);

/**
 * Where the pointer has been, and where it has clicked. Each point is a time in ms, and x and y in pixels.
 */
class PointerTrace {
  readonly path: number[] = [];
  readonly clicks: number[] = [];
  #x = 0;
  #y = 0;

  note(event: InputEvent): void {
    const { path } = this;
    if (event.type === 'pointer-button' && event.pressed) {
      this.clicks.push(toMs(event.time), round(this.#x), round(this.#y));
    }
    if (event.type !== 'pointer-motion') return;
    const isFirst = path.length === 0;
    if (isFirst) path.push(toMs(event.time), 0, 0);
    // Motion that comes sooner only moves the latest point.
    if (isFirst || event.time - path.at(-3)! * MS >= FINEST_STEP) path.push(toMs(event.time), 0, 0);
    this.#x += event.dx;
    this.#y += event.dy;
    path.splice(-2, 2, round(this.#x), round(this.#y));
  }
}

/** The list of events. */
class Timeline {
  readonly rows: Row[] = [];
  readonly #latest = new Map<string, Row>();
  readonly #showKeycodes: boolean;

  constructor(showKeycodes: boolean) {
    this.#showKeycodes = showKeycodes;
  }

  note(event: InputEvent, time: number): void {
    if (event.type === 'touch-frame') return;
    const { sysname } = event.device;
    const run = comesInRuns(event) ? this.#latest.get(sysname + event.type) : undefined;
    if (run && time - run[0] * MS < RUN_LENGTH) {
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
  const input = new VirtualBackend(options);
  const traces = new Map<Device, DeviceTrace>();
  const pointer = new PointerTrace();
  const timeline = new Timeline(options.showKeycodes ?? false);
  input.on('event', (event) => {
    options.onEvent?.(event);
    if (event.type === 'device-added') traces.set(event.device, new DeviceTrace(event.device));
    traces.get(event.device)?.noteEvent(event);
    pointer.note(event);
    timeline.note(event, 'time' in event ? event.time : input.now);
  });
  for (const steps = playSteps(new Player(recording, input, options.outranks), input); !steps.next().done;) {
    for (const trace of traces.values()) trace.noteFrame(input.now);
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

/** One self-contained web page that shows a recording. Throws a FileError. */
export function viewRecording(file: string, options: ViewOptions = {}): string {
  // Names from the file reach the page only as JSON, in which no tag can start.
  const data = JSON.stringify(collect(file, options)).replaceAll('<', '\\u003c');
  return `${asset('view.html')}<script type="application/json" id="data">${data}</script>\n<script type="module">\n${asset('view.js')}</script>\n`;
}
