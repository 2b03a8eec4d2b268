import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Configuration } from '../seat/configuration.js';
import { quoted } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';
import { readConfigFiles, type ConfigPath } from './config-files.js';
import { idleLinesAmong, placeOf, unmatchedGlob } from './idle-lines.js';
import { ignoringSection, sectionsFor } from './matching.js';
import { resolveOptions, type Resolution } from './resolve.js';
import type { ConfigSection } from './sections.js';

/** InputClass files. Give it to a backend as `config`. */
export class Config implements Configuration {
  /** What was wrong in the files when they were last read. */
  problems: readonly Problem[] = [];
  /** @internal */
  sections: readonly ConfigSection[] = [];
  readonly #paths: readonly ConfigPath[];
  readonly #commandLine: readonly ConfigSection[];
  readonly #subscribers = new Set<() => void>();

  /** @internal */
  constructor(paths: readonly ConfigPath[], commandLine: readonly ConfigSection[] = []) {
    this.#paths = paths;
    this.#commandLine = commandLine;
    this.reload();
  }

  /**
   * Reads the files again, and brings the devices of its backends in line. If a path has gone, it throws a
   * FileError and nothing changes.
   */
  reload(): void {
    const { sections, problems } = readConfigFiles(this.#paths);
    this.sections = [...sections, ...this.#commandLine];
    this.problems = problems;
    for (const changed of [...this.#subscribers]) changed();
  }

  /** Why the files leave a device out, or null if they do not. */
  ignores(device: DeviceInfo): string | null {
    const section = ignoringSection(sectionsFor(this.sections, device));
    if (!section) return null;
    if (section.kind === 'CommandLine') return '--set has Ignore';
    return formatProblem({ ...section, message: `the section ${quoted(section.identifier)} sets Ignore` });
  }

  /** The options that the files give a device. `refused` gets each line that it does not take, in words. */
  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions {
    const { options, outcomes } = this.resolve(device);
    for (const outcome of outcomes) {
      if (outcome.refusal) refused(formatProblem({ ...placeOf(outcome), message: outcome.refusal }));
    }
    return options;
  }

  /** A warning for each line that reaches some of these devices, and has no effect on any. */
  idleLines(devices: readonly Device[]): Problem[] {
    return [
      ...this.#commandLine.flatMap((section) => unmatchedGlob(section, devices)),
      ...idleLinesAmong(devices.flatMap((device) => this.resolve(device).outcomes)),
    ];
  }

  /** Calls back after each `reload`. Returns a function that ends the subscription. */
  subscribe(changed: () => void): () => void {
    this.#subscribers.add(changed);
    return () => this.#subscribers.delete(changed);
  }

  /** @internal */
  resolve(device: Device): Resolution {
    return resolveOptions(sectionsFor(this.sections, device.info), device);
  }
}

/**
 * Reads xorg.conf files, and the `*.conf` files of directories, in order. Throws a FileError for a path that
 * does not exist.
 */
export function loadConfig(...paths: string[]): Config {
  return new Config(paths.map((path) => ({ path, need: 'required' })));
}
