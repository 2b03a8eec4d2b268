import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import type { ToolOptionName, ToolOptions } from '../device/tool-options.js';
import type { TabletTool } from '../device/tool.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Configuration } from '../seat/configuration.js';
import { quoted } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';
import { readConfigFiles, type ConfigPath } from './config-files.js';
import { findIneffectiveLines, locationOf, checkGlobMatches } from './ineffective-lines.js';
import { ignoringSection, sectionsFor } from './matching.js';
import { resolveOptions, type Resolution } from './resolve.js';
import type { ConfigSection } from './sections.js';
import { SESSION_SOURCE } from './session-settings.js';

/**
 * The configuration from a set of InputClass files. Create it with `loadConfig`, and pass it to a backend as
 * `config`.
 */
export class Config implements Configuration {
  /** The errors and warnings that were found when the files were last read. */
  problems: readonly Problem[] = [];
  /** @internal */
  sections: readonly ConfigSection[] = [];
  /** @internal */
  readCount = 0;
  readonly #paths: readonly ConfigPath[];
  #fromFiles: readonly ConfigSection[] = [];
  #commandLine: readonly ConfigSection[];
  readonly #subscribers = new Set<() => void>();

  /** @internal */
  constructor(paths: readonly ConfigPath[], commandLine: readonly ConfigSection[] = []) {
    this.#paths = paths;
    this.#commandLine = commandLine;
    this.reload();
  }

  /**
   * Reads the files again, and applies the result to the devices of every backend that uses this
   * configuration. If a path no longer exists, it throws a `FileError` and changes nothing.
   */
  reload(): void {
    const { sections, problems } = readConfigFiles(this.#paths);
    this.#fromFiles = sections;
    this.problems = problems;
    this.readCount++;
    this.#apply();
  }

  /** @internal Replaces the sections that follow those of the files, and applies the result. */
  setCommandLine(sections: readonly ConfigSection[]): void {
    this.#commandLine = sections;
    this.#apply();
  }

  /** Returns why the files exclude a device, or null if they do not. */
  ignores(device: DeviceInfo): string | null {
    const section = ignoringSection(sectionsFor(this.sections, device));
    if (!section) return null;
    if (section.kind === 'CommandLine') {
      return `Ignore is set with ${section.file === SESSION_SOURCE ? quoted(SESSION_SOURCE) : '--set'}`;
    }
    return formatProblem({ ...section, message: `the section ${quoted(section.identifier)} sets Ignore` });
  }

  /**
   * Returns the options that the files set for a device. Calls `refused` with a message for each line that
   * the device does not support.
   */
  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions {
    const { options, outcomes } = this.resolve(device);
    for (const outcome of outcomes) {
      if (outcome.unsupportedReason) {
        refused(formatProblem({ ...locationOf(outcome), message: outcome.unsupportedReason }));
      }
    }
    return options;
  }

  /** Returns the options that the files set for a tool on a tablet, without those that the tool lacks. */
  optionsForTool(tablet: Device, tool: TabletTool): ToolOptions {
    const given = Object.entries(this.resolve(tablet).toolOptions);
    return Object.fromEntries(given.filter(([name]) => tool.supports(name as ToolOptionName)));
  }

  /**
   * Returns a warning for each line that applies to some of these devices but has no effect on any of them.
   */
  idleLines(devices: readonly Device[]): Problem[] {
    return [
      ...this.#commandLine.flatMap((section) => checkGlobMatches(section, devices)),
      ...findIneffectiveLines(devices.flatMap((device) => this.resolve(device).outcomes)),
    ];
  }

  /** Registers a function to call after each `reload`. Returns a function that unsubscribes. */
  subscribe(changed: () => void): () => void {
    this.#subscribers.add(changed);
    return () => this.#subscribers.delete(changed);
  }

  /** @internal */
  resolve(device: Device): Resolution {
    return resolveOptions(sectionsFor(this.sections, device.info), device);
  }

  #apply(): void {
    this.sections = [...this.#fromFiles, ...this.#commandLine];
    for (const changed of [...this.#subscribers]) changed();
  }
}

/**
 * Reads InputClass sections from files in xorg.conf format, in the order given. For a directory, it reads the
 * `*.conf` files in it. Throws a `FileError` for a path that does not exist.
 */
export function loadConfig(...paths: string[]): Config {
  return new Config(paths.map((path) => ({ path, need: 'required' })));
}
