// The doctor's results.
import type { NamedDevice } from '../devices.js';

/** A change that fixed a problem, and lost no other input, when the input was replayed with it. */
export interface Remedy {
  /**
   * Where the change goes: `quirks` in a quirks file, `options` in `--set` or a configuration file, `hwdb`
   * in udev's hardware database, and `udev` in a udev rules file.
   */
  readonly kind: 'quirks' | 'options' | 'hwdb' | 'udev';
  /** The settings of the change, each as `Key=value`. */
  readonly settings: readonly string[];
  /** The text to paste, with comments that say which file it goes in. */
  readonly text: string;
  /** What improved when the input was replayed with the change. */
  readonly outcome: string;
}

/** One result of `diagnose` or `checkMachine`. */
export interface Finding {
  /** A `problem` is affecting input now. A `note` may be worth knowing. `ok` means that a check passed. */
  readonly severity: 'problem' | 'note' | 'ok';
  /** A stable identifier for the kind of finding, such as `light-touches` or `permissions`. */
  readonly topic: string;
  /** The device concerned, or null if the finding is about the machine or a file. */
  readonly device: NamedDevice | null;
  /** What was observed. */
  readonly message: string;
  /** Further advice, or null. Unlike the remedies, it has not been tested on the input. */
  readonly advice: string | null;
  /** Tested changes that help. They are alternatives: applying one is enough. */
  readonly remedies: readonly Remedy[];
}

export function finding(
  severity: Finding['severity'],
  topic: string,
  message: string,
  advice?: string,
): Finding {
  return { severity, topic, device: null, message, advice: advice ?? null, remedies: [] };
}

/** Formats a count with its noun, such as "1 jump" or "2 jumps". */
export function counted(count: number, noun: string): string {
  const plural = noun.endsWith('ch') ? `${noun}es` : `${noun}s`;
  return `${count} ${count === 1 ? noun : plural}`;
}
