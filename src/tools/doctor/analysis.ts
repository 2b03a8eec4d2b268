import type { BackendOptions } from '../../backend/backend.js';
import type { DeviceSize } from '../../device/device.js';
import { OVERRIDES } from '../../quirks/files.js';
import type { QuirksOptions } from '../../quirks/lookup.js';
import { hex4 } from '../../text/numbers.js';
import { printable } from '../../text/printable.js';
import { hwdbEntry } from '../hwdb-entry.js';
import type { LibinputOptions } from '../quirks/libinput.js';
import { formatSection } from '../quirks/new-section.js';
import type { Change, Remedy } from './finding.js';
import { replayDevice, type DeviceRecording, type ReplayResult } from './replay.js';

/** Options for the analysis of a device's input. */
export interface AnalysisOptions
  extends Pick<BackendOptions, 'config' | 'wacomDir' | 'pluginDirs'>, QuirksOptions, LibinputOptions {
  /**
   * The real size of a touchpad or tablet in mm, measured with a ruler. Without it, a wrong size is reported
   * only if it is implausible.
   */
  readonly size?: DeviceSize;
  /** Show the names of letter keys in findings, instead of hiding them. The default is false. */
  readonly showKeycodes?: boolean;
}

/** Facts about the whole recording that a device is part of. */
export interface RecordingContext {
  /** When the recording ends, in µs. */
  readonly end: number;
  /** The time of the last event from a built-in keyboard or touchpad, or -Infinity if there was none. */
  readonly lastBuiltInUse: number;
}

export function quirksRemedyText(
  { info, quirks }: Pick<DeviceRecording, 'info' | 'quirks'>,
  lines: readonly string[],
  options: LibinputOptions,
): string {
  const where = `# Add this to ${OVERRIDES} ("sudo mkdir -p /etc/libinput" first).`;
  return `${where}\n${formatSection(quirks, info, lines, options)}`;
}

/**
 * What every check of the doctor works with: one device's recording, the result of replaying it unchanged,
 * and a way to test remedies on it.
 */
export class DeviceAnalysis {
  /** The result of replaying the recording without any change. */
  readonly baseline: ReplayResult;

  constructor(
    readonly recording: DeviceRecording,
    readonly context: RecordingContext,
    readonly options: AnalysisOptions,
  ) {
    this.baseline = replayDevice(recording, options);
  }

  /**
   * Replays the recording with each change in turn, and returns a remedy for the first one that helps. The
   * returned list is empty if none does.
   *
   * @param outcomeOf Describes what improved in a replay, or returns false if it did not improve enough.
   */
  findRemedy(changes: readonly Change[], outcomeOf: (result: ReplayResult) => string | false): Remedy[] {
    for (const change of changes) {
      const result = replayDevice(this.recording, this.options, change);
      const outcome = result.changeApplied && outcomeOf(result);
      if (outcome) return [{ kind: change.kind, ...this.#formatRemedy(change), outcome }];
    }
    return [];
  }

  #formatRemedy(change: Change): Pick<Remedy, 'settings' | 'text'> {
    const { info, quirks } = this.recording;
    if (change.kind === 'hwdb') return hwdbEntry(info, change.axes);
    if (change.kind === 'quirks') {
      return { settings: change.lines, text: quirksRemedyText({ info, quirks }, change.lines, this.options) };
    }
    const options = Object.entries(change.options);
    const settings = options.map(([name, value]) => `${name}=${String(value)}`);
    // MatchProduct matches a substring, so use the longest part of the name that has no special character.
    const parts = printable(info.name)
      .split(/["|?&!\\]/)
      .map((part) => part.trim());
    const [name] = parts.sort((a, b) => b.length - a.length);
    const lines = [
      `# Give ${settings.map((setting) => `--set ${setting}`).join(' ')}, or add this to a file that --config or "evseat run" reads,`,
      `# such as ~/.config/evseat/devices.conf.`,
      'Section "InputClass"',
      `    Identifier "${settings.join(' ')}"`,
      `    MatchUSBID "${hex4(info.id.vendor)}:${hex4(info.id.product)}"`,
      ...(name ? [`    MatchProduct "${name}"`] : []),
      ...options.map(([option, value]) => `    Option "${option}" "${String(value)}"`),
      'EndSection',
    ];
    return { settings, text: lines.map((line) => `${line}\n`).join('') };
  }
}
