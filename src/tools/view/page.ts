// Implements `evseat view`: replays a recording, and embeds the results in a page that assets/view/ draws.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { logToStderr } from '../../backend/backend.js';
import { Log, type LogEntry } from '../../core/log.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import { loadRecording } from '../../recording/load.js';
import { Player, type IsOverridden } from '../../recording/player.js';
import { playSteps, replayBackend, type ReplayOptions } from '../../recording/replay.js';
import { bodyText, isContinuous, typeText } from '../event-text.js';
import { packageFile } from '../../text/package-file.js';
import { packKernelEvents } from './kernel-events.js';
import { NoteCollector } from './notes.js';
import { DeviceSummaries } from './summary.js';
import { DeviceTrace } from './trace.js';
import { MIN_POINT_INTERVAL, round, toMs } from './units.js';

/** Continuous events of one type, such as motion, share one row for this long. */
const RUN_DURATION = 100 * MS;
/** The page's modules, each after those that it imports. */
const MODULES = ['data', 'draw', 'charts', 'devices', 'notes', 'kernel', 'events', 'timeline', 'main'];

/** The options of `viewRecording`. */
export interface ViewOptions extends ReplayOptions {
  /** Show the names of letter keys, instead of hiding them. The default is false. */
  readonly showKeycodes?: boolean;
  /** Called for each event. Use it to set options on a device or a tool when it appears. */
  readonly onEvent?: (event: InputEvent) => void;
  /** @internal */
  readonly isOverridden?: IsOverridden;
}

type Row = [time: number, sysname: string, type: string, text: string, count: number, end: number];

const asset = (name: string): string => readFileSync(packageFile(`assets/view/${name}`), 'utf8');

/** Joins the modules into one, because a page in one file cannot import anything. */
const script = (): string =>
  MODULES.map((name) => asset(`${name}.js`).replace(/^import [^;]*;\n|^export /gm, '')).join('\n');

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
      run[5] = toMs(time);
      return;
    }
    const text = bodyText(event, this.#showKeycodes).trim().replaceAll('\t', '  ');
    const row: Row = [toMs(time), sysname, typeText(event), text, 1, toMs(time)];
    this.rows.push(row);
    this.#latest.set(sysname + event.type, row);
  }
}

function collect(file: string, options: ViewOptions): object {
  const recording = loadRecording(file, options.description);
  const { showKeycodes = false, log = logToStderr, logLevel = 'warning' } = options;
  const callersLog = new Log(log, logLevel);
  let notes: NoteCollector | undefined = undefined;
  // The page has the messages of the level `info`, whether or not the caller gets them.
  const input = replayBackend({
    ...options,
    logLevel: logLevel === 'debug' ? 'debug' : 'info',
    log(entry: LogEntry) {
      if (callersLog.includes(entry.level)) log(entry);
      notes?.addMessage(entry);
    },
  });
  notes = new NoteCollector(input, recording, options);
  const summaries = new DeviceSummaries();
  const traces = new Map<Device, DeviceTrace>();
  const pointer = new PointerTrace();
  const timeline = new Timeline(showKeycodes);
  input.on('event', (event) => {
    options.onEvent?.(event);
    if (event.type === 'device-added') traces.set(event.device, new DeviceTrace(event.device));
    traces.get(event.device)?.addEvent(event);
    pointer.addEvent(event);
    notes.addEvent(event);
    summaries.addEvent(event);
    timeline.addEvent(event, 'time' in event ? event.time : input.now);
  });
  input.on('device-configured', ({ device }) => traces.get(device)?.onConfigured());
  for (
    const steps = playSteps(new Player(recording, input, options.isOverridden), input);
    !steps.next().done;
  ) {
    for (const trace of traces.values()) trace.addFrame(input.now);
    notes.update(input.now);
  }
  const data = {
    title: basename(file),
    duration: Math.max(1, Math.ceil(input.now / MS)),
    summaries: recording.devices.map((device) => summaries.summaryOf(device, input)),
    notes: notes.finish(input.now),
    kernel: packKernelEvents(recording.devices, showKeycodes),
    devices: [...traces.values()],
    pointer: pointer.path,
    clicks: pointer.clicks,
    rows: timeline.rows.sort((a, b) => a[0] - b[0]),
  };
  input.removeAllListeners().close();
  return data;
}

/**
 * Returns the HTML of a self-contained web page that shows a recording. Throws a FileError if it cannot be
 * read.
 */
export function viewRecording(file: string, options: ViewOptions = {}): string {
  // Names from the recording enter the page only as JSON, with "<" escaped so that they cannot start a tag.
  const data = JSON.stringify(collect(file, options)).replaceAll('<', '\\u003c');
  return `${asset('page.html')}<script type="application/json" id="data">${data}</script>\n<script type="module">\n${script()}</script>\n`;
}
