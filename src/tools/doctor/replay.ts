// Replays one device's recording through the engine, with or without a change, and collects the results.
import type { BackendOptions } from '../../backend/backend.js';
import type { InputEvent } from '../../device/events.js';
import type { Traits } from '../../device/traits.js';
import { Abs } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { Thresholds } from '../../handlers/touchpad/report.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import type { PluginStatus } from '../../plugins/plugin-set.js';
import { settingsOf, withSettings, type Quirks } from '../../quirks/keys.js';
import { parseQuirkList } from '../../quirks/parse-line.js';
import { Player } from '../../recording/player.js';
import { playSteps, replayBackend } from '../../recording/replay.js';
import type { ExcludedDevice } from '../../seat/device-node.js';
import type { AxisRange, Change } from './finding.js';
import { TouchPathLog, type TouchPath } from './touch-paths.js';

/** The event types that the checks need. Dropping the others saves memory on a long recording. */
const KEPT_EVENTS = new Set(['keyboard-key', 'pointer-button', 'pointer-scroll', 'switch-toggle']);

/** A device and the events that it sent. */
export interface DeviceRecording {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  /** An array of `struct input_event`. */
  readonly events: Int32Array;
}

export interface ReplayResult {
  /** Null if the engine excluded the device. */
  readonly traits: Traits | null;
  readonly excluded: ExcludedDevice | null;
  /** False if the change sets an option that the device does not have. */
  readonly changeApplied: boolean;
  readonly events: readonly InputEvent[];
  /** The engine's messages about invalid udev properties of the device. */
  readonly propertyErrors: readonly string[];
  readonly plugins: readonly PluginStatus[];
  /** The touches on a touchpad. For other devices this is empty, and `thresholds` is null. */
  readonly paths: readonly TouchPath[];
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

/** Applies `Key=value` lines on top of `quirks`, as if they were the last section of the last file. */
export function withLines(quirks: Quirks, lines: readonly string[]): Quirks {
  const added = parseQuirkList(lines, (message) => {
    throw new RangeError(message);
  });
  return withSettings(quirks, settingsOf(added));
}

export function replayDevice(
  recording: DeviceRecording,
  options: BackendOptions,
  change?: Change,
): ReplayResult {
  const info = change?.kind === 'hwdb' ? withAxes(recording.info, change.axes) : recording.info;
  const quirks = change?.kind === 'quirks' ? withLines(recording.quirks, change.lines) : recording.quirks;
  const propertyErrors: string[] = [];
  const events: InputEvent[] = [];
  const backend = replayBackend({
    config: options.config,
    wacomDir: options.wacomDir,
    pluginDirs: options.pluginDirs,
    log: ({ device, fault, message }) => device && fault === 'file' && propertyErrors.push(message),
  });
  try {
    backend.on('event', (event) => KEPT_EVENTS.has(event.type) && events.push(event));
    const devices = [{ info, quirks, events: recording.events, guessedTypes: false }];
    const player = new Player({ devices, actions: [], problems: [] }, backend);
    player.setUp();
    const managed = [...backend.manager.devices.values()].at(0);
    const wanted = change?.kind === 'options' ? change.options : {};
    const changeApplied = Object.keys(wanted).every((name) => managed && name in managed.device.options);
    if (changeApplied) managed?.device.configure(wanted);

    const touchpad = managed?.handler instanceof TouchpadHandler ? managed.handler : null;
    const log = new TouchPathLog();
    for (const steps = playSteps(player, backend); !steps.next().done;) {
      if (touchpad) log.addFrame(touchpad.reportTouches(), touchpad.jumpCount);
    }
    return {
      traits: managed?.traits ?? null,
      excluded: backend.excluded.at(0) ?? null,
      changeApplied,
      events: [...events],
      propertyErrors,
      plugins: backend.plugins.status,
      paths: log.paths,
      thresholds: touchpad?.thresholds ?? null,
    };
  } finally {
    backend.close();
  }
}
