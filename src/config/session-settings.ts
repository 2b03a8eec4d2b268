// The settings that `evseat set` gives a running engine process. They are parsed like `--set`, and take
// precedence over it. A later one takes precedence over an earlier one.
import { Rank } from './assignment.js';
import { optionsNamedBy, readCommandLine, SettingError, splitSetting } from './command-line.js';
import type { ConfigSection } from './sections.js';
import { normalizeName } from './syntax.js';

export const MAX_SESSION_SETTINGS = 128;
/** For all settings together, as JSON. The library keeps them, and sends them in one record. */
const MAX_SESSION_BYTES = 32 * 1024;
/** For a setting and its glob together. It leaves room for the rest of a line in a configuration file. */
export const MAX_SETTING_LENGTH = 4000;
/** What messages name in place of a file. */
export const SESSION_SOURCE = 'evseat set';

export interface SessionSetting {
  /** OPTION=VALUE, as for `--set`. */
  readonly text: string;
  /** A glob for the names of the devices that it applies to. */
  readonly applyTo?: string;
}

/** Throws a SettingError. */
export function readSessionSetting({ text, applyTo }: SessionSetting): ConfigSection {
  if (text.length + (applyTo?.length ?? 0) > MAX_SETTING_LENGTH) {
    throw new SettingError(`a setting is longer than the limit of ${MAX_SETTING_LENGTH} characters`);
  }
  const section = readCommandLine([text], applyTo);
  const assignments = section.assignments.map((assignment) => ({ ...assignment, rank: Rank.SESSION, text }));
  return { ...section, file: SESSION_SOURCE, assignments };
}

/** Two settings with the same key set the same thing, so the later one makes the earlier one needless. */
export function keyOf(setting: SessionSetting): string {
  return normalizeName(readSessionSetting(setting).assignments.at(0)?.name ?? 'Ignore');
}

/** A request without a glob is about all devices, so it covers the settings with any glob. */
const isCoveredBy = (setting: SessionSetting, applyTo: string | undefined): boolean =>
  applyTo === undefined || setting.applyTo === applyTo;

/** Returns whether a newer setting makes an older one needless. */
export const replaces = (newer: SessionSetting, older: SessionSetting): boolean =>
  isCoveredBy(older, newer.applyTo) && keyOf(newer) === keyOf(older);

/** Returns the options that a name stands for. `Ignore` is not an option, and stands for itself. */
function targetsOf(name: string): readonly string[] {
  const options = optionsNamedBy(name);
  return options.length > 0 ? options : [normalizeName(name).replace(/^no/, '')];
}

/**
 * Returns the test for the settings that `evseat unset` removes. Throws a SettingError for an unknown name.
 */
export function unsetBy(
  names: readonly string[],
  applyTo: string | undefined,
): (setting: SessionSetting) => boolean {
  const unwanted = new Set(names.flatMap(targetsOf));
  return (setting) =>
    isCoveredBy(setting, applyTo) &&
    targetsOf(splitSetting(setting.text).name).some((target) => unwanted.has(target));
}

function assertWithinLimits(settings: readonly SessionSetting[]): void {
  if (
    settings.length > MAX_SESSION_SETTINGS ||
    Buffer.byteLength(JSON.stringify(settings)) > MAX_SESSION_BYTES
  ) {
    throw new SettingError(
      `the limit for a session is ${MAX_SESSION_SETTINGS} settings, of ${MAX_SESSION_BYTES / 1024} KiB in all`,
    );
  }
}

/** Appends settings, and drops those that they replace. Throws a SettingError. */
export function withSettings(
  current: readonly SessionSetting[],
  added: readonly SessionSetting[],
): SessionSetting[] {
  assertWithinLimits(added);
  const all = [...current, ...added];
  const keys = all.map(keyOf);
  const isReplaced = (setting: SessionSetting, index: number): boolean =>
    all.some(
      ({ applyTo }, later) => later > index && keys[later] === keys[index] && isCoveredBy(setting, applyTo),
    );
  const kept = all.filter((setting, index) => !isReplaced(setting, index));
  assertWithinLimits(kept);
  return kept;
}
