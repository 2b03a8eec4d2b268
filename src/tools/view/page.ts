import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { VirtualBackend } from '../../backend/virtual-backend.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import { loadRecording } from '../../recording/load.js';
import { Player } from '../../recording/player.js';
import { playSteps, type ReplayOptions } from '../../recording/replay.js';
import { bodyText, comesInRuns, typeText } from '../event-text.js';
import { packageFile } from '../../text/package-file.js';
import { DeviceTrace, FINEST_STEP, round } from './trace.js';

/** Events that come in runs get one row for this long. */
const RUN_LENGTH = 100 * MS;

export interface ViewOptions extends ReplayOptions {
  readonly showKeycodes?: boolean;
  /** Called for each event, to set options on a device or a tool as it appears. */
  readonly onEvent?: (event: InputEvent) => void;
}

type Row = [time: number, sysname: string, type: string, text: string, count: number];

const asset = (name: string): string => readFileSync(packageFile(`assets/${name}`), 'utf8');

function collect(file: string, options: ViewOptions): object {
  const recording = loadRecording(file, options.description);
  const input = new VirtualBackend(options);
  const traces = new Map<Device, DeviceTrace>();
  const rows: Row[] = [];
  const runs = new Map<string, Row>();
  const pointer: number[] = [];
  const clicks: number[] = [];
  let [x, y] = [0, 0];
  input.on('event', (event) => {
    options.onEvent?.(event);
    const { device } = event;
    const time = 'time' in event ? event.time : input.now;
    if (event.type === 'device-added') traces.set(device, new DeviceTrace(device));
    traces.get(device)?.noteEvent(event);
    if (event.type === 'pointer-motion') {
      [x, y] = [x + event.dx, y + event.dy];
      if (pointer.length === 0) pointer.push(Math.round(time / MS), 0, 0);
      if (time - pointer.at(-3)! * MS >= FINEST_STEP || pointer.length === 3) {
        pointer.push(Math.round(time / MS), 0, 0);
      }
      pointer.splice(-2, 2, round(x), round(y));
    }
    if (event.type === 'pointer-button' && event.pressed) {
      clicks.push(Math.round(time / MS), round(x), round(y));
    }
    if (event.type === 'touch-frame') return;
    const run = comesInRuns(event) ? runs.get(device.sysname + event.type) : undefined;
    if (run && time - run[0] * MS < RUN_LENGTH) return void run[4]++;
    rows.push([
      Math.round(time / MS),
      device.sysname,
      typeText(event),
      bodyText(event, options.showKeycodes ?? false)
        .trim()
        .replaceAll('\t', '  '),
      1,
    ]);
    runs.set(device.sysname + event.type, rows.at(-1)!);
  });
  for (const steps = playSteps(new Player(recording, input), input); !steps.next().done;) {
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
    pointer,
    clicks,
    rows: rows.sort((a, b) => a[0] - b[0]),
  };
}

/** One self-contained web page that shows a recording. Throws a FileError. */
export function viewRecording(file: string, options: ViewOptions = {}): string {
  // Names from the file reach the page only as JSON, in which no tag can start.
  const data = JSON.stringify(collect(file, options)).replaceAll('<', '\\u003c');
  return `${asset('view.html')}<script type="application/json" id="data">${data}</script>\n<script type="module">\n${asset('view.js')}</script>\n`;
}
