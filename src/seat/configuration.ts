import type { Log } from '../core/log.js';
import { sameValue, withCoupledOptions } from '../device/apply-options.js';
import type { Device } from '../device/device.js';
import type { DeviceOptions, OptionName } from '../device/options.js';
import type { DeviceInfo } from '../evdev/description.js';
import { messageOf } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';

/** Decides on devices as they are added. `loadConfig` makes one from InputClass files. */
export interface Configuration {
  /** What is wrong in its files. A backend logs these. */
  readonly problems: readonly Problem[];
  /** Why the device is to be left out, or null. */
  ignores(device: DeviceInfo): string | null;
  /** Only options that the device takes. The others are passed to `refused`, in words. */
  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions;
  /** The lines that reach some of these devices, and have no effect on any. A backend logs each once. */
  idleLines?(devices: readonly Device[]): readonly Problem[];
  /** Returns a function that ends the subscription. */
  subscribe(changed: () => void): () => void;
}

interface Configurable {
  readonly device: Device;
  readonly log: Log;
  configure(options: DeviceOptions): void;
}

/** Applies a configuration to devices, and takes back what a newer one no longer sets. */
export class AppliedConfiguration {
  readonly #applied = new WeakMap<Device, DeviceOptions>();
  readonly #idleLinesReported = new Set<string>();
  #appliedSinceReport = false;
  readonly #configuration: Configuration;
  readonly #log: Log;

  constructor(configuration: Configuration, log: Log) {
    this.#configuration = configuration;
    this.#log = log;
  }

  /** The files have been read, for the first time or again. */
  reportProblems(): void {
    this.#idleLinesReported.clear();
    for (const problem of this.#configuration.problems) {
      this.#log[problem.severity]('file', formatProblem(problem));
    }
  }

  applyTo(target: Configurable): void {
    this.#appliedSinceReport = true;
    try {
      target.configure(this.#changesFor(target));
    } catch (error) {
      target.log.error('caller', `cannot apply the configuration: ${messageOf(error)}`);
    }
  }

  /** Waits for a whole batch of devices, since a line that one has no use for may be meant for the next. */
  reportIdleLines(devices: () => Device[]): void {
    if (!this.#appliedSinceReport) return;
    this.#appliedSinceReport = false;
    for (const line of this.#configuration.idleLines?.(devices()).map(formatProblem) ?? []) {
      if (!this.#idleLinesReported.has(line)) this.#log.warning('file', line);
      this.#idleLinesReported.add(line);
    }
  }

  /**
   * What to set on a device now. An option that the files leave as it was stays as the host may have set it.
   */
  #changesFor({ device, log }: Configurable): DeviceOptions {
    const before = this.#applied.get(device) ?? {};
    const wanted = this.#configuration.optionsFor(device, (message) => {
      if (!device.companionOf) log.info(message);
    });
    this.#applied.set(device, wanted);
    const { defaults } = device;
    const names = Object.keys({ ...before, ...wanted }) as OptionName[];
    const changed = names.filter((name) => !sameValue(before[name], wanted[name]));
    const changes = Object.fromEntries(changed.map((name) => [name, wanted[name] ?? defaults[name]]));
    return withCoupledOptions(changes, wanted, defaults);
  }
}
