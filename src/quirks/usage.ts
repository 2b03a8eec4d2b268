// How the engine lets `quirks explain` know what it made of a device's quirks. The tool sets the device up
// with quirks that are watched: a key counts as in effect if it is read then, with nothing in its way.
import type { QuirkName, Quirks } from './keys.js';

/** Why a quirk cannot act on a device, as a clause ("it has no pressure axis"); false if that is not so. */
export type Obstacle = string | false;

/** What the engine has done with some quirks so far. */
export interface QuirkUsage {
  /** To be handed to the engine. */
  readonly quirks: Quirks;
  /** The keys that it has read. */
  readonly read: ReadonlySet<string>;
  /** The keys that it has passed over, each with the first reason that it gave. */
  readonly passedOver: ReadonlyMap<string, string>;
}

const reasonsByQuirks = new WeakMap<Quirks, Map<string, string>>();

/**
 * Reads a quirk that some devices cannot use. With an obstacle, it counts as unset. Call it while the device
 * is set up, not for each frame.
 *
 *     quirkUnless(quirks, 'AttrPalmSizeThreshold', !hasSize && 'it has no ABS_MT_TOUCH_MAJOR')
 */
export function quirkUnless<Name extends QuirkName>(
  quirks: Quirks,
  name: Name,
  ...obstacles: Obstacle[]
): Quirks[Name] | undefined {
  const obstacle = obstacles.find(Boolean);
  if (!obstacle) return quirks[name];
  const reasons = reasonsByQuirks.get(quirks);
  if (reasons && !reasons.has(name)) reasons.set(name, obstacle);
  return undefined;
}

/** Wraps some quirks, to note which of them are read. */
export function watchQuirks(given: Quirks): QuirkUsage {
  const read = new Set<string>();
  const passedOver = new Map<string, string>();
  const quirks = new Proxy(given, {
    get(target, name: QuirkName) {
      read.add(name);
      return target[name];
    },
  });
  reasonsByQuirks.set(quirks, passedOver);
  return { quirks, read, passedOver };
}
