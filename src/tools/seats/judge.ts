import { existsSync, readlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { readSysfs } from '../../sources/sysfs.js';
import { matchGlob } from '../../text/glob.js';
import { hex4 } from '../../text/numbers.js';
import { quoted } from '../../text/printable.js';
import { isCondition, type Rule, type Term } from './udev-rules.js';

const PARENT_KEYS = ['KERNELS', 'SUBSYSTEMS', 'DRIVERS', 'ATTRS'];
/** What a recording keeps of a device's properties; of any other it cannot say that it is unset. */
const RECORDED_PROPERTIES = /^(ID_INPUT|LIBINPUT_|MOUSE_|WL_|ID_SEAT$|ID_(BUS|VENDOR_ID|MODEL_ID)$)/;

/** A device or one of its ancestors. A value is null if it has none, and undefined if that cannot be known. */
type Level = (key: 'KERNEL' | 'SUBSYSTEM' | 'DRIVER' | 'ATTR', name: string) => string | null | undefined;

export interface Verdict {
  /** Why the rule does not apply; empty if it does, or may. */
  readonly failures: string[];
  /** The conditions that cannot be judged. */
  readonly unknown: Term[];
}

function liveLevels(syspath: string): Level[] {
  const link = (path: string): string | null => (existsSync(path) ? basename(readlinkSync(path)) : null);
  const level: Level = (key, name) =>
    key === 'KERNEL'
      ? basename(syspath)
      : key !== 'ATTR'
        ? link(`${syspath}/${key.toLowerCase()}`)
        : name.includes('..')
          ? undefined
          : readSysfs(`${syspath}/${name}`);
  return syspath.startsWith('/sys/devices/')
    ? [...(existsSync(`${syspath}/uevent`) ? [level] : []), ...liveLevels(dirname(syspath))]
    : [];
}

function recordedLevels({ sysname, name, id, phys, uniq }: DeviceInfo): Level[] {
  const level =
    (values: Record<string, string | null | undefined>, otherwise?: null): Level =>
    (key, attribute) => {
      const wanted = key === 'ATTR' ? attribute : key;
      return Object.hasOwn(values, wanted) ? values[wanted] : otherwise;
    };
  const own = {
    name,
    phys: phys || undefined,
    uniq: uniq || undefined,
    'id/bustype': hex4(id.bus),
    'id/vendor': hex4(id.vendor),
    'id/product': hex4(id.product),
    'id/version': hex4(id.version),
  };
  const usb = id.bus === Bus.USB;
  return [
    level({ KERNEL: sysname, SUBSYSTEM: 'input' }, null),
    level({ KERNEL: undefined, SUBSYSTEM: 'input', modalias: undefined, ...own }, null),
    level({
      ...Object.fromEntries(Object.keys(own).map((key) => [key, null])),
      SUBSYSTEM: usb ? 'usb' : undefined,
      idVendor: usb ? hex4(id.vendor) : null,
      idProduct: usb ? hex4(id.product) : null,
    }),
  ];
}

function compare(
  { operator, value, prefix }: Term,
  actual: string | null | undefined,
  isAttribute: boolean,
): boolean | undefined {
  if (actual === undefined || (prefix === 'e' && value.includes('\\'))) return undefined;
  if (actual === null && isAttribute) return false;
  const fold = (text: string): string =>
    Buffer.from(prefix === 'i' ? text.toLowerCase() : text).toString('latin1');
  const subject = fold(isAttribute && !/\s$/.test(value) ? (actual ?? '').trimEnd() : (actual ?? ''));
  return (
    fold(value)
      .split('|')
      .some((pattern) => (/[*?[]/.test(value) ? matchGlob(pattern, subject) : pattern === subject)) ===
    (operator === '==')
  );
}

function failure(term: Term, actual: string | null | undefined): string {
  const byCase =
    typeof actual === 'string' && term.operator === '==' && compare({ ...term, prefix: 'i' }, actual, true);
  return `${term.text} fails: ${actual ? `the device has ${quoted(actual)}` : 'the device has no such value'}${byCase ? '; only the letter case differs' : ''}`;
}

/** Follows the rules of one file for one event node, as udev would when it is plugged in. */
export class Judge {
  private readonly levels: Level[];
  private readonly environment: Map<string, string | undefined>;

  constructor(private readonly device: DeviceInfo) {
    const { syspath, id, udev, node } = device;
    this.levels = syspath ? liveLevels(syspath) : recordedLevels(device);
    const usb =
      id.bus === Bus.USB
        ? { ID_BUS: 'usb', ID_VENDOR_ID: hex4(id.vendor), ID_MODEL_ID: hex4(id.product) }
        : { ID_BUS: undefined };
    this.environment = new Map(
      Object.entries({ ...(syspath ? {} : { DEVNAME: node, SUBSYSTEM: 'input', ...usb }), ...udev }),
    );
  }

  /** A rule that applies also sets its properties, for the rules after it. */
  judge({ terms }: Rule): Verdict {
    const conditions = terms.filter(isCondition);
    const verdict = this.judgeParents(conditions.filter(({ key }) => PARENT_KEYS.includes(key)));
    for (const term of conditions.filter(({ key }) => !PARENT_KEYS.includes(key))) {
      const actual = this.valueOf(term);
      const holds = compare(term, actual, term.key === 'ATTR');
      const onParent = term.key === 'ATTR' && actual === null && this.levels[1]?.('ATTR', term.name);
      if (holds === undefined) verdict.unknown.push(term);
      else if (!holds) {
        verdict.failures.push(
          onParent
            ? `${term.text} fails on the event node, since the attribute is its parent's; write ATTRS`
            : failure(term, actual),
        );
      }
    }
    for (const { name, value } of verdict.failures.length > 0
      ? []
      : terms.filter((term) => term.key === 'ENV' && !isCondition(term))) {
      this.environment.set(name, verdict.unknown.length > 0 || /[$%]/.test(value) ? undefined : value);
    }
    return verdict;
  }

  private valueOf({ key, name, value }: Term): string | null | undefined {
    const { syspath, udev } = this.device;
    if (key === 'KERNEL' || key === 'SUBSYSTEM' || key === 'DRIVER' || key === 'ATTR') {
      return this.levels[0](key, name);
    }
    if (key === 'ENV') {
      return this.environment.has(name)
        ? this.environment.get(name)
        : syspath || RECORDED_PROPERTIES.test(name)
          ? null
          : undefined;
    }
    if (key === 'TAG' && syspath) return udev.TAGS?.split(':').find((tag) => tag === value) ?? null;
    return key === 'ACTION' ? 'add' : key === 'DEVPATH' ? syspath?.slice('/sys'.length) : undefined;
  }

  /** All of these must hold on one and the same ancestor. */
  private judgeParents(terms: readonly Term[]): Verdict {
    const valueAt = (level: Level, { key, name }: Term): string | null | undefined =>
      level(key.slice(0, -1) as 'ATTR', name);
    const results = this.levels.map((level) =>
      terms.map((term) => compare(term, valueAt(level, term), term.key === 'ATTRS')),
    );
    if (terms.length === 0 || results.some((row) => row.every(Boolean))) return { failures: [], unknown: [] };
    const possible = results.find((row) => !row.includes(false));
    if (possible) return { failures: [], unknown: terms.filter((_, index) => possible[index] === undefined) };
    const never = terms.filter((_, index) => results.every((row) => row[index] === false));
    const failures = never.map((term) =>
      failure(term, this.levels.map((level) => valueAt(level, term)).find(Boolean)),
    );
    return {
      failures:
        failures.length > 0
          ? failures
          : [
              `${terms.map(({ text }) => text).join(' and ')} hold on different parents, and udev wants them all on one`,
            ],
      unknown: [],
    };
  }
}
