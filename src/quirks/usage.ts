// Lets `quirks explain` find out what the engine did with a device's quirks. The tool sets the device up with
// quirks wrapped by `watchQuirks`. A key counts as in effect if the engine reads it during that set-up.
import type { QuirkName, Quirks } from './keys.js';

/**
 * Why a quirk cannot apply to a device, as a clause such as "it has no pressure axis". False if it can apply.
 */
export type IgnoreReason = string | false;

/** A record of what the engine has done with a set of quirks so far. */
export interface QuirkUsage {
  /** The wrapped quirks, to be passed to the engine. */
  readonly quirks: Quirks;
  /** The keys that the engine has read. */
  readonly read: ReadonlySet<string>;
  /** The keys that the engine has ignored, each with the first reason that it gave. */
  readonly ignored: ReadonlyMap<string, string>;
}

const reasonsByQuirks = new WeakMap<Quirks, Map<string, string>>();

/**
 * Reads a quirk that some devices cannot use. If any of `ignoreReasons` is a string, the quirk is treated as
 * unset, and the reason is recorded for `quirks explain`. Call this while the device is set up, not for each
 * frame.
 *
 *     quirkUnless(quirks, 'AttrPalmSizeThreshold', !hasSize && 'it has no ABS_MT_TOUCH_MAJOR')
 */
export function quirkUnless<Name extends QuirkName>(
  quirks: Quirks,
  name: Name,
  ...ignoreReasons: IgnoreReason[]
): Quirks[Name] | undefined {
  const reason = ignoreReasons.find(Boolean);
  if (!reason) return quirks[name];
  const reasons = reasonsByQuirks.get(quirks);
  if (reasons && !reasons.has(name)) reasons.set(name, reason);
  return undefined;
}

/** Wraps a set of quirks in a proxy that records which keys are read. */
export function watchQuirks(given: Quirks): QuirkUsage {
  const read = new Set<string>();
  const ignored = new Map<string, string>();
  const quirks = new Proxy(given, {
    get(target, name: QuirkName) {
      read.add(name);
      return target[name];
    },
  });
  reasonsByQuirks.set(quirks, ignored);
  return { quirks, read, ignored };
}
