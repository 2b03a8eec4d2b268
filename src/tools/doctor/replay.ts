// Replays one device's recording through the engine, and collects the results.
import type { BackendOptions } from '../../backend/backend.js';
import type { InputEvent, TimedEvent } from '../../device/events.js';
import type { DeviceOptions } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { Thresholds } from '../../handlers/touchpad/report.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import type { ZoneReport } from '../../handlers/touchpad/zones.js';
import type { PluginStatus } from '../../plugins/plugin-set.js';
import type { Quirks } from '../../quirks/keys.js';
import { Player } from '../../recording/player.js';
import { playSteps, replayBackend } from '../../recording/replay.js';
import type { ExcludedDevice } from '../../seat/device-node.js';
import type { ManagedDevice } from '../../seat/managed-device.js';
import { TouchPathLog, type TouchPath } from './touch-paths.js';

/** The events that report motion. Only their times are kept, which saves memory on a long recording. */
const MOTION_EVENTS = new Set<InputEvent['type']>([
  'pointer-motion',
  'pointer-motion-absolute',
  'touch-motion',
  'gesture-swipe-update',
  'gesture-pinch-update',
]);
/** A position is off the screen if it is outside by more than this fraction of the screen's size. */
const SCREEN_MARGIN = 0.1;

/** A device and the events that it sent. */
export interface DeviceRecording {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  /** An array of `struct input_event`. */
  readonly events: Int32Array;
  /** Options that are set on top of the configuration. */
  readonly options?: DeviceOptions;
  /** A keyboard that is on the same seat during the replay. */
  readonly keyboard?: DeviceRecording;
}

/** The events that a replay gave. */
export class Output {
  /** The presses, releases, wheel movements and other events that are not motion. */
  readonly events: TimedEvent[] = [];
  /** The time of each event that moves the pointer, a touch or a tool, or that scrolls without a wheel. */
  readonly motions: number[] = [];
  /** The number of events with an absolute position, and of those among them that are off the screen. */
  positions = 0;
  offScreen = 0;

  add(event: InputEvent): void {
    if (!('time' in event) || event.type === 'touch-frame') return;
    if ('normalizedX' in event) {
      const fromCentre = Math.max(Math.abs(event.normalizedX - 0.5), Math.abs(event.normalizedY - 0.5));
      this.positions++;
      if (fromCentre > 0.5 + SCREEN_MARGIN) this.offScreen++;
    }
    if (event.type === 'tablet-tool-axis' && event.wheel === 0) {
      if (event.changed.includes('x') || event.changed.includes('y')) this.motions.push(event.time);
    } else if (
      MOTION_EVENTS.has(event.type) ||
      (event.type === 'pointer-scroll' && event.source !== 'wheel')
    ) {
      this.motions.push(event.time);
    } else {
      this.events.push(event);
    }
  }
}

export interface ReplayResult extends Readonly<Omit<Output, 'add'>> {
  /** Null if the engine excluded the device. */
  readonly traits: Traits | null;
  readonly excluded: ExcludedDevice | null;
  /** The device's options. There are none if it is excluded. */
  readonly options: DeviceOptions;
  /** False if the recording sets an option that the device does not have. */
  readonly hasOptions: boolean;
  /** The engine's messages about invalid udev properties of the device. */
  readonly propertyErrors: readonly string[];
  readonly plugins: readonly PluginStatus[];
  /** The touches and the zones of a touchpad. For other devices they are empty, and `thresholds` is null. */
  readonly paths: readonly TouchPath[];
  readonly zones: readonly ZoneReport[];
  readonly thresholds: Thresholds | null;
}

/** Looks into the engine during a replay. */
export interface ReplayWatcher {
  onStart(device: ManagedDevice): void;
  /** Called after each frame and timeout. */
  onStep(device: ManagedDevice, time: number): void;
}

export function replayDevice(
  recording: DeviceRecording,
  options: BackendOptions,
  watcher?: ReplayWatcher,
): ReplayResult {
  const { info, keyboard, options: wanted = {} } = recording;
  const propertyErrors: string[] = [];
  const output = new Output();
  const backend = replayBackend({
    config: options.config,
    wacomDir: options.wacomDir,
    pluginDirs: options.pluginDirs,
    log: ({ device, fault, message }) => device && fault === 'file' && propertyErrors.push(message),
  });
  const collect = (event: InputEvent): void => output.add(event);
  try {
    backend.on('event', collect);
    const devices = [recording, ...(keyboard ? [keyboard] : [])].map((each) => ({
      ...each,
      guessedTypes: false,
    }));
    const player = new Player({ devices, actions: [], problems: [] }, backend);
    player.setUp();
    const managed = [...backend.manager.devices.values()].find(({ node }) => node.sysname === info.sysname);
    const hasOptions = Object.keys(wanted).every((name) => managed && name in managed.device.options);
    if (hasOptions) managed?.device.configure(wanted);
    if (managed) watcher?.onStart(managed);

    const touchpad = managed?.handler instanceof TouchpadHandler ? managed.handler : null;
    const log = new TouchPathLog();
    for (const steps = playSteps(player, backend); !steps.next().done;) {
      if (touchpad) log.addFrame(backend.now, touchpad.reportTouches(), touchpad.jumpCount);
      if (managed) watcher?.onStep(managed, backend.now);
    }
    return {
      ...output,
      traits: managed?.traits ?? null,
      excluded: backend.excluded.at(0) ?? null,
      options: managed?.device.options ?? {},
      hasOptions,
      propertyErrors,
      plugins: backend.plugins.status,
      paths: log.paths,
      zones: touchpad?.reportZones() ?? [],
      thresholds: touchpad?.thresholds ?? null,
    };
  } finally {
    // Closing releases whatever is still down, which is not part of the input.
    backend.off('event', collect);
    backend.close();
  }
}
