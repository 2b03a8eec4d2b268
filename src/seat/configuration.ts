// The interface through which a backend gets options from configuration files, and the code that applies
// them.
import type { Log } from '../core/log.js';
import { withCoupledOptions } from '../device/apply-options.js';
import { sameValue } from '../device/option-conditions.js';
import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import type { ToolOptions } from '../device/tool-options.js';
import type { TabletTool } from '../device/tool.js';
import type { DeviceInfo } from '../evdev/description.js';
import { messageOf } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';

/**
 * Decides which devices a backend ignores, and which options the others get when they are added. `loadConfig`
 * creates one from InputClass files.
 */
export interface Configuration {
  /** The errors and warnings that were found in the files. A backend logs them. */
  readonly problems: readonly Problem[];
  /** @internal How often the files have been read. `evseat set` changes a configuration without that. */
  readonly readCount?: number;
  /** Returns why a device is to be ignored, or null if it is to be used. */
  ignores(device: DeviceInfo): string | null;
  /**
   * Returns the options for a device. The result must hold only options that the device supports; for each of
   * the others, `refused` is called with a message.
   */
  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions;
  /**
   * Returns the options for a tool that is used on a tablet. The result must hold only options that the tool
   * supports. A backend applies them when the tool enters proximity.
   */
  optionsForTool?(tablet: Device, tool: TabletTool): ToolOptions;
  /**
   * Returns a warning for each line that applies to some of these devices but has no effect on any of them. A
   * backend logs each warning once.
   */
  idleLines?(devices: readonly Device[]): readonly Problem[];
  /**
   * Registers a function to call when the configuration has changed. Returns a function that unsubscribes.
   */
  subscribe(changed: () => void): () => void;
}

interface Configurable {
  readonly device: Device;
  readonly log: Log;
  configure(options: DeviceOptions): void;
}

/** The tablet that a tool was last used on, and the options that the configuration gave it there. */
interface AppliedToTool {
  readonly tablet: Device;
  readonly options: ToolOptions;
}

/**
 * Returns the changes that lead from one set of configured options to the next. An option whose value in the
 * files has not changed is left out, so it keeps any value that the host has set since.
 */
function changesBetween<Options extends object>(
  before: Options,
  wanted: Options,
  defaults: Options,
): Options {
  const names = Object.keys({ ...before, ...wanted }) as (keyof Options)[];
  const changed = names.filter((name) => !sameValue(before[name], wanted[name]));
  return Object.fromEntries(changed.map((name) => [name, wanted[name] ?? defaults[name]])) as Options;
}

/**
 * Applies a configuration to devices and tablet tools. After a reload, it resets the options that are no
 * longer set.
 */
export class AppliedConfiguration {
  readonly #applied = new WeakMap<Device, DeviceOptions>();
  readonly #tools = new Map<TabletTool, AppliedToTool>();
  readonly #reportedLines = new Set<string>();
  #appliedSinceReport = false;
  #reportedReadCount: number | undefined;
  readonly #configuration: Configuration;
  readonly #log: Log;

  constructor(configuration: Configuration, log: Log) {
    this.#configuration = configuration;
    this.#log = log;
  }

  /** Logs the problems in the files, unless they have not been read since the last call. */
  reportProblems(): void {
    const { readCount } = this.#configuration;
    if (readCount !== undefined && readCount === this.#reportedReadCount) return;
    this.#reportedReadCount = readCount;
    this.#reportedLines.clear();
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

  /** Call this when a tool enters proximity. */
  applyToTool(tablet: Device, tool: TabletTool): void {
    if (this.#tools.get(tool)?.tablet === tablet) return;
    this.#dropForgottenTools();
    this.#configureTool(tablet, tool);
  }

  /** Call this when the configuration has changed. */
  applyToKnownTools(): void {
    this.#dropForgottenTools();
    for (const [tool, { tablet }] of this.#tools) this.#configureTool(tablet, tool);
  }

  /**
   * Logs the lines that have no effect. Call it after a whole batch of devices has been added, because a line
   * that does nothing on one device may be meant for the next.
   */
  reportIneffectiveLines(devices: () => Device[]): void {
    if (!this.#appliedSinceReport) return;
    this.#appliedSinceReport = false;
    for (const line of this.#configuration.idleLines?.(devices()).map(formatProblem) ?? []) {
      if (!this.#reportedLines.has(line)) this.#log.warning('file', line);
      this.#reportedLines.add(line);
    }
  }

  #dropForgottenTools(): void {
    for (const tool of this.#tools.keys()) if (tool.forgotten) this.#tools.delete(tool);
  }

  #configureTool(tablet: Device, tool: TabletTool): void {
    try {
      const before = this.#tools.get(tool)?.options ?? {};
      const options = this.#configuration.optionsForTool?.(tablet, tool) ?? {};
      this.#tools.set(tool, { tablet, options });
      tool.configure(changesBetween(before, options, tool.defaults));
    } catch (error) {
      this.#log
        .forDevice(tablet.sysname)
        .error('caller', `cannot apply the configuration: ${messageOf(error)}`);
    }
  }

  /** Returns the options to set on a device now. */
  #changesFor({ device, log }: Configurable): DeviceOptions {
    const before = this.#applied.get(device) ?? {};
    const wanted = this.#configuration.optionsFor(device, (message) => {
      if (!device.companionOf) log.info(message);
    });
    this.#applied.set(device, wanted);
    const { defaults } = device;
    return withCoupledOptions(changesBetween(before, wanted, defaults), wanted, defaults);
  }
}
