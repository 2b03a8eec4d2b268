// Decides which quirks a device gets. The backends and the tools all ask here, so that they agree.
import type { DeviceInfo } from '../evdev/description.js';
import { quoted } from '../text/printable.js';
import { QuirksDatabase, readQuirksFile, sectionApplies } from './database.js';
import type { ExtraQuirks } from './extra.js';
import { systemQuirksPaths, userQuirksFiles } from './files.js';
import { formatQuirks, quirkKey, type Quirks } from './keys.js';
import type { Line } from './parse-file.js';

/** Selects the quirks files to read. */
export interface QuirksOptions {
  /** Reads quirks files only from this directory, instead of the system's directories. */
  readonly quirksDir?: string;
  /** @internal */
  readonly extraQuirks?: ExtraQuirks;
}

/** Whether the quirks have a setting's value or, for a list, each of its items. */
function hasSetting(quirks: Quirks, { key, value }: Line<keyof Quirks>): boolean {
  if (!(key in quirks)) return false;
  const { type, accumulates } = quirkKey(key);
  const [has, wanted] = [type.format(quirks[key]), type.format(value)];
  return accumulates ? wanted.split(';').every((item) => has.split(';').includes(item)) : has === wanted;
}

export class QuirksLookup {
  #database: QuirksDatabase | undefined;
  readonly #options: QuirksOptions;
  readonly #onLoad: (database: QuirksDatabase) => void;

  /**
   * The system's files are read when they are first needed. A `quirksDir` is read at once, and a FileError is
   * thrown if that fails.
   */
  constructor(options: QuirksOptions, onLoad: (database: QuirksDatabase) => void = () => {}) {
    this.#options = options;
    this.#onLoad = onLoad;
    if (options.quirksDir !== undefined) this.#load();
  }

  get database(): QuirksDatabase {
    return this.#database ?? this.#load();
  }

  /** @param own The list of a recorded or virtual device, which takes the place of the quirks files. */
  quirksFor(device: DeviceInfo, own?: Quirks): Quirks {
    const quirks = own ?? this.database.lookUp(device);
    return this.#options.extraQuirks?.addTo(quirks, device) ?? quirks;
  }

  /**
   * Returns a warning if a recording's own list keeps the `quirksDir`, or a file that the user has written,
   * from taking effect. That the list overrides libinput's files is its purpose, and gives no warning.
   */
  overrideWarning(device: DeviceInfo, recorded: Quirks): string | null {
    const overridden = this.#overriddenPath(device, recorded);
    if (overridden === undefined) return null;
    return `the recording lists the quirks of ${quoted(device.name)}, so a replay does not use those in ${overridden}; to add to the list, give --quirks-file or --quirk`;
  }

  #overriddenPath(device: DeviceInfo, recorded: Quirks): string | undefined {
    const { quirksDir } = this.#options;
    if (quirksDir !== undefined) {
      const [fromFiles, listed] = [this.database.lookUp(device), recorded].map(formatQuirks);
      const differs = fromFiles.join('\n') !== listed.join('\n');
      return differs && this.database.sections.length > 0 ? quirksDir : undefined;
    }
    const sections = userQuirksFiles(systemQuirksPaths())
      .flatMap((file) => readQuirksFile(file).sections)
      .filter((section) => sectionApplies(section, device));
    // Of several lines with one key, only the last is meant to be in the list.
    const lastLines = new Map(
      sections.flatMap((section) =>
        section.settings.map((setting) => [setting.key, { setting, file: section.file }] as const),
      ),
    );
    const withExtra = this.quirksFor(device, recorded);
    return [...lastLines.values()].find(
      ({ setting }) => !hasSetting(recorded, setting) && !hasSetting(withExtra, setting),
    )?.file;
  }

  #load(): QuirksDatabase {
    this.#database = new QuirksDatabase(this.#options.quirksDir);
    this.#onLoad(this.#database);
    return this.#database;
  }
}
