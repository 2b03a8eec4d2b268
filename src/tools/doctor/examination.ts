import type { BackendOptions } from '../../backend/backend.js';
import type { Size } from '../../device/device.js';
import { OVERRIDES } from '../../quirks/files.js';
import { hex4 } from '../../text/numbers.js';
import { printable } from '../../text/printable.js';
import { hwdbEntry } from '../hwdb-entry.js';
import type { LibinputOptions } from '../quirks/libinput.js';
import { sectionAfter } from '../quirks/new-section.js';
import type { Change, Remedy } from './finding.js';
import { runTrial, type Sample, type Trial } from './trial.js';

/** How a device is examined. */
export interface ExaminationOptions
  extends Pick<BackendOptions, 'config' | 'quirksDir' | 'wacomDir'>, LibinputOptions {
  /** A touchpad or tablet as a ruler measures it, in mm. Without it, only an absurd size is noticed. */
  readonly size?: Size;
  /** Name letter keys too. The default is false. */
  readonly showKeycodes?: boolean;
}

/** What was going on around a device. */
export interface Surroundings {
  /** When the recording ends, in µs. */
  readonly end: number;
  /** When a built-in keyboard or touchpad of the same recording last sent something; -Infinity if never. */
  readonly lastBuiltInUse: number;
}

/** One device under examination: its recording, how that plays as it is, and trials of remedies. */
export class Examination {
  readonly asItIs: Trial;

  constructor(
    readonly sample: Sample,
    readonly surroundings: Surroundings,
    readonly options: ExaminationOptions,
  ) {
    this.asItIs = runTrial(sample, options);
  }

  /**
   * The first of some changes that helps, as a list of one remedy or none.
   * @param outcomeOf Says what has become better in a trial; false if too little has.
   */
  firstThatHelps(changes: readonly Change[], outcomeOf: (trial: Trial) => string | false): Remedy[] {
    for (const change of changes) {
      const trial = runTrial(this.sample, this.options, change);
      const outcome = trial.tookChange && outcomeOf(trial);
      if (outcome) return [{ kind: change.kind, ...this.#write(change), outcome }];
    }
    return [];
  }

  #write(change: Change): Pick<Remedy, 'settings' | 'text'> {
    const { info, quirks } = this.sample;
    if (change.kind === 'hwdb') return hwdbEntry(info, change.axes);
    if (change.kind === 'quirks') {
      const section = sectionAfter(quirks, info, change.lines, this.options);
      const where = `# Add this to ${OVERRIDES} ("sudo mkdir -p /etc/libinput" first).`;
      return { settings: change.lines, text: `${where}\n${section}` };
    }
    const options = Object.entries(change.options);
    const settings = options.map(([name, value]) => `${name}=${String(value)}`);
    // MatchProduct looks for a part of the name, so the longest will do that a file can hold as it is.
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
