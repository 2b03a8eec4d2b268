// Plays one device's recording through the engine, as it is or with a change, and keeps what came of it.
import type { BackendOptions } from '../../backend/backend.js';
import { VirtualBackend } from '../../backend/virtual-backend.js';
import type { InputEvent } from '../../device/events.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { Thresholds } from '../../handlers/touchpad/report.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import { settingsOf, withSettings, type Quirks } from '../../quirks/keys.js';
import { parseQuirkList } from '../../quirks/parse-line.js';
import { Player } from '../../recording/player.js';
import { playSteps } from '../../recording/replay.js';
import type { ExcludedDevice } from '../../seat/device-node.js';
import type { AxisRange, Change } from './finding.js';
import { StrokeLog, type Stroke } from './strokes.js';

/** Only these are looked at, which spares keeping the motion of a long recording. */
const KEPT_EVENTS = new Set(['keyboard-key', 'pointer-button', 'pointer-scroll', 'switch-toggle']);

/** A device, and what it has sent. */
export interface Sample {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  /** `struct input_event`s. */
  readonly events: Int32Array;
}

export interface Trial {
  /** Null if the device is left out. */
  readonly traits: Traits | null;
  readonly excluded: ExcludedDevice | null;
  /** False if the device does not have the options of the change. */
  readonly tookChange: boolean;
  readonly events: readonly InputEvent[];
  /** What the engine has said of the device's udev properties. */
  readonly complaints: readonly string[];
  /** The rest is about a touchpad. */
  readonly strokes: readonly Stroke[];
  readonly thresholds: Thresholds | null;
}

function withAxes(info: DeviceInfo, [x, y]: readonly [AxisRange, AxisRange]): DeviceInfo {
  const axes = { ...info.axes };
  const ranges = [
    [Abs.X, x],
    [Abs.Y, y],
    [Abs.MT_POSITION_X, x],
    [Abs.MT_POSITION_Y, y],
  ] as const;
  for (const [code, range] of ranges) axes[code] &&= { ...axes[code], ...range };
  return { ...info, axes };
}

/** The quirks with some lines after them, as the last section of the last file would have it. */
export function withLines(quirks: Quirks, lines: readonly string[]): Quirks {
  const added = parseQuirkList(lines, (message) => {
    throw new RangeError(message);
  });
  return withSettings(quirks, settingsOf(added));
}

export function runTrial(sample: Sample, options: BackendOptions, change?: Change): Trial {
  const info = change?.kind === 'hwdb' ? withAxes(sample.info, change.axes) : sample.info;
  const quirks = change?.kind === 'quirks' ? withLines(sample.quirks, change.lines) : sample.quirks;
  const complaints: string[] = [];
  const events: InputEvent[] = [];
  const backend = new VirtualBackend({
    config: options.config,
    wacomDir: options.wacomDir,
    log: ({ device, fault, message }) => device && fault === 'file' && complaints.push(message),
  });
  try {
    backend.on('event', (event) => KEPT_EVENTS.has(event.type) && events.push(event));
    const devices = [{ info, quirks, events: sample.events, guessedTypes: false }];
    const player = new Player({ devices, actions: [], problems: [] }, backend);
    player.setUp();
    const managed = [...backend.manager.devices.values()].at(0);
    const wanted = change?.kind === 'options' ? change.options : {};
    const tookChange = Object.keys(wanted).every((name) => managed && name in managed.device.options);
    if (tookChange) managed?.device.configure(wanted);

    const touchpad = managed?.handler instanceof TouchpadHandler ? managed.handler : null;
    const log = new StrokeLog();
    for (const steps = playSteps(player, backend); !steps.next().done;) {
      if (touchpad) log.note(touchpad.reportTouches(), touchpad.jumpCount);
    }
    return {
      traits: managed?.traits ?? null,
      excluded: backend.excluded.at(0) ?? null,
      tookChange,
      events: [...events],
      complaints,
      strokes: log.strokes,
      thresholds: touchpad?.thresholds ?? null,
    };
  } finally {
    backend.close();
  }
}
