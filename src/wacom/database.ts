import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '../core/log.js';
import { Bus, Prop, Vendor } from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import { messageOf } from '../text/printable.js';
import { formatProblem } from '../text/problem.js';
import { fileFailure, readText } from '../text/read-text.js';
import { parseKeyFile, Section } from './key-file.js';
import type { StylusModel, TabletDatabase, TabletModel } from './model.js';
import { readPadButtons, readPadControls } from './pad-layout.js';

const MAX_FILE_BYTES = 2 ** 20;
const BUS_NAMES = new Map<number, string>([
  [Bus.USB, 'usb'],
  [Bus.I2C, 'i2c'],
  [Bus.BLUETOOTH, 'bluetooth'],
]);
const AES_PEN = 0x11;
const GENERIC_IDS = { first: 0xffffb, last: 0xfffff };

interface Source {
  readonly file: string;
  readonly text: string;
}

const matchKey = (bus: string, vendor: number, product: number, name = '', uniq = ''): string =>
  [bus, vendor, product, name, uniq].join('\n');

/** `0x56a:0x802`, or a bare ID of Wacom's. */
function stylusKey(text: string): string {
  const numbers = text.split(':').map((part) => parseInt(part, 16));
  const id = numbers.at(-1)!;
  return `${numbers.length > 1 ? numbers[0] : id >= GENERIC_IDS.first && id <= GENERIC_IDS.last ? 0 : Vendor.WACOM}:${id}`;
}

function parseMatch(entry: string): string {
  const separator = /^\w+:/.test(entry) ? ':' : '|';
  const [bus, vendor, product, ...rest] = entry.split(separator);
  const [name, uniq] = separator === ':' ? [rest.join(':')] : rest;
  return matchKey(bus.trim().toLowerCase(), parseInt(vendor, 16), parseInt(product, 16), name, uniq);
}

/** From the most specific to the least. */
function matchKeysFor({ id, name, uniq, syspath }: DeviceInfo): string[] {
  const family = uniq.split('_').length > 2 ? uniq.slice(0, uniq.lastIndexOf('_')) : uniq;
  const buses = [...BUS_NAMES.values()];
  const own = BUS_NAMES.get(id.bus);
  const serial = !own && /\/(tty|serio)/.test(syspath ?? '');
  const identities = [
    [name, family],
    ['', family],
    [name, ''],
    ['', ''],
  ];
  return [
    ...(serial ? [matchKey('serial', 0, 0)] : []),
    ...(own ? [own] : buses).flatMap((bus) =>
      identities.map(([byName, byUniq]) => matchKey(bus, id.vendor, id.product, byName, byUniq)),
    ),
    ...buses.map((bus) => matchKey(bus, id.vendor, id.product)),
  ];
}

/** libwacom's data files. Nothing is read until a tablet asks, and then only the match lines of the other tablets. */
export class WacomDatabase implements TabletDatabase {
  private loaded = false;
  private readonly tablets = new Map<string, Source>();
  private readonly styli = new Map<string, Section>();
  private readonly unparsedStyli: Source[] = [];

  constructor(
    private readonly directory: string | undefined,
    private readonly log: Log,
  ) {}

  findTablet(device: DeviceInfo): TabletModel | null {
    this.load();
    const source = matchKeysFor(device)
      .map((key) => this.tablets.get(key))
      .find(Boolean);
    if (!source) return null;
    const sections = this.parse(source);
    const [about, features, buttons] = ['device', 'features', 'buttons'].map(
      (name) => sections.get(name) ?? new Section(),
    );
    const aesGroup = `@${this.stylus(stylusKey(AES_PEN.toString(16)))?.words('group')[0]}`;
    const direct = device.properties.includes(Prop.DIRECT) && !device.properties.includes(Prop.POINTER);
    const [vendor, product] = ([...about.list('pairedids'), ...about.list('pairedid')][0] ?? '')
      .split(/[|:]/)
      .slice(1)
      .map((number) => parseInt(number, 16));
    return {
      pairedWith: vendor >= 0 && product >= 0 ? { vendor, product } : null,
      reversible: features.flag('reversible'),
      integrated: about.values.has('integratedin')
        ? about.words('integratedin').some((place) => place === 'display' || place === 'system')
        : direct,
      activeElectrostatic:
        device.id.vendor === Vendor.WACOM &&
        about.words('styli').some((item) => item === aesGroup || stylusKey(item).endsWith(`:${AES_PEN}`)),
      buttons: readPadButtons(buttons, about.words('class')[0]),
      controls: readPadControls(buttons, features),
    };
  }

  findStylus(id: number): StylusModel | null {
    this.load();
    const entry = this.stylus(stylusKey(id.toString(16)));
    if (!entry) return null;
    const erases = (stylus: Section | undefined): boolean =>
      !['none', undefined].includes(stylus?.words('erasertype')[0]);
    return {
      name: entry.flag('isgenericstylus') ? null : (entry.values.get('name') ?? null),
      puck: entry.words('type')[0] === 'puck',
      buttons: entry.count('buttons', 16),
      axes: entry.words('axes'),
      wheel: entry.flag('haswheel'),
      hasEraserEnd:
        entry.words('erasertype')[0] === 'invert' &&
        entry.list('pairedstylusids').some((paired) => erases(this.stylus(stylusKey(paired)))),
    };
  }

  private stylus(key: string): Section | undefined {
    for (const source of this.unparsedStyli.splice(0)) {
      for (const [name, section] of this.parse(source)) {
        if (!this.styli.has(stylusKey(name))) this.styli.set(stylusKey(name), section);
      }
    }
    const entry = this.styli.get(key);
    const original = this.styli.get(stylusKey(entry?.values.get('aliasof') ?? ''));
    for (const [name, value] of original?.values ?? []) {
      if (!entry?.values.has(name)) entry?.values.set(name, value);
    }
    return entry;
  }

  private parse({ file, text }: Source): Map<string, Section> {
    return parseKeyFile(text, (line) =>
      this.log.limited(
        file,
        0,
        'file',
        formatProblem({ file, line, message: 'neither a [Section] nor a Key=value in one; skipped' }),
      ),
    );
  }

  private load(): void {
    if (this.loaded) return;
    this.loaded = true;
    const usual = (): string[] => [
      join(process.env.XDG_CONFIG_HOME || join(process.env.HOME ?? '/', '.config'), 'libwacom'),
      '/etc/libwacom',
      '/usr/share/libwacom',
    ];
    const seen = new Set<string>();
    for (const directory of this.directory === undefined ? usual() : [this.directory]) {
      for (const name of this.list(directory)) {
        if (!/\.(tablet|stylus)$/.test(name) || seen.has(name)) continue;
        seen.add(name);
        this.read(`${directory}/${name}`);
      }
    }
    if (seen.size === 0) {
      this.log.info("libwacom's database is not installed, so all tablets count as unknown ones");
    }
  }

  private list(directory: string): string[] {
    try {
      return readdirSync(directory);
    } catch (error) {
      if (this.directory !== undefined) this.log.warning('caller', `${directory}: ${fileFailure(error)}`);
      return [];
    }
  }

  private read(file: string): void {
    try {
      const source = { file, text: readText(file, MAX_FILE_BYTES).text };
      if (file.endsWith('.stylus')) return void this.unparsedStyli.push(source);
      const matches = /^[ \t]*DeviceMatch[ \t]*=(.*)/im.exec(source.text)?.[1].trim().split(';') ?? [];
      for (const key of matches.filter(Boolean).map((entry) => parseMatch(entry.trimStart()))) {
        if (!this.tablets.has(key)) this.tablets.set(key, source);
      }
    } catch (error) {
      this.log.warning('file', messageOf(error));
    }
  }
}
