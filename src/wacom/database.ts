import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '../core/log.js';
import { Prop, Vendor } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { messageOf } from '../text/printable.js';
import { formatProblem } from '../text/problem.js';
import { describeFileError, readText, assertNotStream } from '../text/read-text.js';
import { parseKeyFile, Section } from './key-file.js';
import { matchKeysFor, matchKeysIn, parseMatch } from './matches.js';
import type { StylusModel, TabletDatabase, TabletModel } from './model.js';
import { readPadButtons, readPadControls } from './pad-layout.js';
import { Styli } from './styli.js';

const MAX_FILE_BYTES = 2 ** 20;

interface Source {
  readonly file: string;
  readonly text: string;
}

/** The directories that libwacom searches. A file overrides files of the same name in later directories. */
function defaultDirectories(): string[] {
  const userConfig = process.env.XDG_CONFIG_HOME || join(process.env.HOME ?? '/', '.config');
  return [join(userConfig, 'libwacom'), '/etc/libwacom', '/usr/share/libwacom'];
}

function pairedDevice(deviceSection: Section): TabletModel['pairedWith'] {
  const entry = deviceSection.list('pairedids', 'pairedid').at(0);
  if (entry === undefined) return null;
  const { vendor, product } = parseMatch(entry);
  return Number.isNaN(vendor) || Number.isNaN(product) ? null : { vendor, product };
}

/** Whether the tablet is built in. Without an `IntegratedIn` key, the kernel's input properties decide. */
function isIntegrated(deviceSection: Section, { properties }: DeviceInfo): boolean {
  if (!deviceSection.values.has('integratedin')) {
    return properties.includes(Prop.DIRECT) && !properties.includes(Prop.POINTER);
  }
  return deviceSection.words('integratedin').some((place) => place === 'display' || place === 'system');
}

/**
 * Looks up tablets and styli in libwacom's data files, without using the library itself. The files are read
 * at the first lookup. Only the matching tablet's file is parsed in full; of the others, only `DeviceMatch`
 * is.
 */
export class WacomDatabase implements TabletDatabase {
  #loaded = false;
  /** The tablet files by match key (see `matches.ts`). */
  readonly #tabletFiles = new Map<string, Source>();
  readonly #stylusFiles: Source[] = [];
  #parsedStyli: Styli | null = null;
  readonly #directory: string | undefined;
  readonly #log: Log;

  /** @param directory The only directory to search, instead of libwacom's default ones. */
  constructor(directory: string | undefined, log: Log) {
    this.#directory = directory;
    this.#log = log;
  }

  findTablet(device: DeviceInfo): TabletModel | null {
    this.#load();
    const source = matchKeysFor(device)
      .map((key) => this.#tabletFiles.get(key))
      .find(Boolean);
    if (!source) return null;
    const sections = this.#parse(source);
    const [deviceSection, features, buttons] = ['device', 'features', 'buttons'].map(
      (name) => sections.get(name) ?? new Section(),
    );
    return {
      pairedWith: pairedDevice(deviceSection),
      reversible: features.flag('reversible'),
      integrated: isIntegrated(deviceSection, device),
      activeElectrostatic:
        device.id.vendor === Vendor.WACOM &&
        deviceSection.words('styli').some((item) => this.#styli.includesAesPen(item)),
      buttons: readPadButtons(buttons, deviceSection.word('class')),
      controls: readPadControls(buttons, features),
    };
  }

  findStylus(id: number): StylusModel | null {
    this.#load();
    return this.#styli.find(id);
  }

  get #styli(): Styli {
    this.#parsedStyli ??= new Styli(this.#stylusFiles.flatMap((source) => [...this.#parse(source)]));
    return this.#parsedStyli;
  }

  #parse({ file, text }: Source): Map<string, Section> {
    const message = 'neither a [Section] nor a Key=value in one; skipped';
    return parseKeyFile(text, (line) =>
      this.#log.warnRateLimited(file, 0, 'file', formatProblem({ file, line, message })),
    );
  }

  #load(): void {
    if (this.#loaded) return;
    this.#loaded = true;
    const seen = new Set<string>();
    for (const directory of this.#directory === undefined ? defaultDirectories() : [this.#directory]) {
      for (const name of this.#list(directory)) {
        if (!/\.(tablet|stylus)$/.test(name) || seen.has(name)) continue;
        seen.add(name);
        this.#read(`${directory}/${name}`);
      }
    }
    if (seen.size === 0) {
      this.#log.info("libwacom's database is not installed, so all tablets are treated as unknown models");
    }
  }

  #list(directory: string): string[] {
    try {
      return readdirSync(directory);
    } catch (error) {
      // It is not an error if one of the default directories is missing.
      if (this.#directory !== undefined) {
        this.#log.warning('caller', `${directory}: ${describeFileError(error)}`);
      }
      return [];
    }
  }

  #read(file: string): void {
    try {
      assertNotStream(file);
      this.#addFile({ file, text: readText(file, MAX_FILE_BYTES).text });
    } catch (error) {
      this.#log.warning('file', messageOf(error));
    }
  }

  #addFile(source: Source): void {
    if (source.file.endsWith('.stylus')) {
      this.#stylusFiles.push(source);
      return;
    }
    for (const key of matchKeysIn(source.text)) {
      if (!this.#tabletFiles.has(key)) this.#tabletFiles.set(key, source);
    }
  }
}
