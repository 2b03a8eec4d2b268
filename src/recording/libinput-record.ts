import { isRecord } from '../device/option-values.js';
import { Abs, Ev } from '../evdev/codes.js';
import type { AxisInfo, DeviceDescription, SystemInfo } from '../evdev/description.js';
import { parseQuirkList } from '../quirks/parse-line.js';
import { printable, quoted } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { FrameList, isInt32 } from './frame-list.js';
import { scanRecording, type Scan } from './record-scanner.js';
import {
  MAX_RECORDED_DEVICES,
  placeDevice,
  type Action,
  type RecordedDevice,
  type Recording,
} from './recording.js';
import { parseYaml, type YamlDocument } from './yaml.js';

const VERBS = ['add', 'remove', 'suspend', 'resume', 'move', 'configure', 'configure-tool'];
const LONGEST_NAME = 1024;

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (node: unknown): Fields => (isRecord(node) ? node : {});

/** Releases from 1.31.3 on write each % of a name twice. */
function doublesPercent(version: unknown): boolean {
  return (
    typeof version === 'string' &&
    /^\d+\.\d+/.test(version) &&
    version.localeCompare('1.31.3', 'en', { numeric: true }) >= 0
  );
}

class Reader {
  private readonly problems: Problem[];
  private readonly document: YamlDocument;
  private readonly root: Fields;

  constructor(
    private readonly file: string,
    private readonly scan: Scan,
  ) {
    this.problems = scan.problems;
    this.document = parseYaml(file, scan.yaml, scan.lines);
    this.root = fieldsOf(this.document.root);
  }

  read(): Recording {
    const { root } = this;
    if (!Array.isArray(root.devices) || root.devices.length === 0) {
      throw new FileError(
        this.file,
        'not a recording: it has neither the "devices" of libinput record nor the lines of evemu',
      );
    }
    if ((root.version ?? 1) !== 1) {
      throw new FileError(
        this.file,
        `format version ${printable(JSON.stringify(root.version).slice(0, 40))} is unknown; only the number 1 is`,
      );
    }
    if (root.devices.length > MAX_RECORDED_DEVICES) {
      throw this.error(root.devices, `more than the limit of ${MAX_RECORDED_DEVICES} devices`);
    }
    const dmi = fieldsOf(root.system).dmi ?? root.dmi;
    const system = { dmi: typeof dmi === 'string' && dmi.startsWith('dmi:') ? dmi : null, deviceTree: null };

    const failures: FileError[] = [];
    const indexes: number[] = [];
    const devices = (root.devices as unknown[]).flatMap((node, index) =>
      this.attempt(failures, 'device', () => {
        const device = this.readDevice(node, index, system);
        indexes.push(index);
        return [device];
      }),
    );
    if (devices.length === 0) throw failures[0];
    if (typeof root.ndevices === 'number' && root.ndevices > root.devices.length) {
      this.problems.push({
        severity: 'warning',
        file: this.file,
        message: `it announces ${root.ndevices} devices but holds ${root.devices.length}; it may be cut off`,
      });
    }
    const actions = this.list(root.actions, root, 'actions').flatMap((node) =>
      this.attempt([], 'action', () => [this.readAction(node, indexes)]),
    );
    return { devices, actions: actions.sort((a, b) => a.time - b.time), problems: this.problems };
  }

  private attempt<T>(failures: FileError[], what: string, read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      failures.push(error);
      this.problems.push({
        severity: 'error',
        file: this.file,
        line: error.line,
        message: `${error.reason} (the ${what} is skipped)`,
      });
      return [];
    }
  }

  private error(node: unknown, reason: string, parent?: unknown): FileError {
    return new FileError(this.file, reason, this.document.lineOf(node) ?? this.document.lineOf(parent));
  }

  private list(node: unknown, parent: unknown, what: string): unknown[] {
    if (node === null || node === undefined || Array.isArray(node)) return node ?? [];
    throw this.error(node, `"${what}" must be a list`, parent);
  }

  private integers(node: unknown, parent: unknown, what: string, count?: number): number[] {
    const list = this.list(node, parent, what);
    if (list.every(isInt32) && list.length === (count ?? list.length)) return list;
    throw this.error(
      node,
      `"${what}" must be a list of ${count === undefined ? '' : `${count} `}whole numbers`,
      parent,
    );
  }

  private byNumber<T>(
    node: unknown,
    what: string,
    limit: number,
    read: (value: unknown) => T,
  ): Record<number, T> {
    return Object.fromEntries(
      Object.entries(fieldsOf(node)).map(([key, value]) => {
        if (!/^\d+$/.test(key) || Number(key) > limit) {
          throw this.error(value, `${quoted(key)} under "${what}" is not a number from 0 to ${limit}`, node);
        }
        return [Number(key), read(value)];
      }),
    );
  }

  private readDescription(evdev: unknown, device: unknown): DeviceDescription {
    if (!isRecord(evdev) || typeof evdev.name !== 'string' || !isRecord(evdev.codes)) {
      throw this.error(evdev, 'a device needs "evdev" with a name, an id and codes', device);
    }
    if (evdev.name.length > LONGEST_NAME) {
      throw this.error(evdev, `the name is longer than the limit of ${LONGEST_NAME} characters`);
    }
    const [bus, vendor, product, version] = this.integers(evdev.id, evdev, 'id', 4);
    const text = (value: unknown): string => (typeof value === 'string' ? value.slice(0, LONGEST_NAME) : '');
    return {
      name: doublesPercent(fieldsOf(this.root.libinput).version)
        ? evdev.name.replaceAll('%%', '%')
        : evdev.name,
      id: { bus, vendor, product, version },
      phys: text(evdev.phys),
      uniq: text(evdev.uniq),
      codes: this.byNumber(evdev.codes, 'codes', Ev.MAX, (codes) =>
        [...new Set(this.integers(codes, evdev.codes, 'codes'))].filter((code) => code >= 0 && code < 0x300),
      ),
      axes: this.byNumber(evdev.absinfo, 'absinfo', Abs.COUNT - 1, (axis): AxisInfo => {
        const [min, max, fuzz, flat, resolution] = this.integers(axis, evdev.absinfo, 'absinfo', 5);
        return { min, max, fuzz, flat, resolution };
      }),
      properties: this.integers(evdev.properties, evdev, 'properties'),
    };
  }

  private readDevice(node: unknown, index: number, system: SystemInfo): RecordedDevice {
    const device = fieldsOf(node);
    const { properties, virtual } = fieldsOf(device.udev);
    const strings = (list: unknown, what: string): string[] =>
      this.list(list, device, what).map((item) => (typeof item === 'string' ? item : JSON.stringify(item)));
    const udev = Object.fromEntries(
      strings(properties, 'properties').flatMap((pair) => {
        const equals = pair.indexOf('=');
        return equals > 0 ? [[pair.slice(0, equals), pair.slice(equals + 1)]] : [];
      }),
    );
    const quirks =
      'quirks' in device
        ? parseQuirkList(strings(device.quirks, 'quirks'), (message, item) => {
            this.problems.push({
              severity: 'warning',
              file: this.file,
              line: (this.document.lineOf(device.quirks) ?? 0) + item + 1,
              message,
            });
          })
        : undefined;
    const placed = placeDevice(this.readDescription(device.evdev, node), index, {
      udev,
      virtual: virtual === true,
      system,
    });
    return {
      ...placed,
      quirks,
      events:
        (typeof device.events === 'number' && this.scan.frames[device.events]) || this.readEvents(device),
    };
  }

  /** Events in a style that the scanner leaves to YAML, such as JSON. */
  private readEvents(device: Fields): Int32Array {
    const frames = new FrameList();
    for (const item of this.list(device.events, device, 'events')) {
      for (const row of this.list(fieldsOf(item).evdev, item, 'evdev')) {
        const [seconds, microseconds, type, code, value] = this.integers(row, item, 'evdev', 5);
        if (!frames.add(seconds * 1e6 + microseconds, type, code, value)) {
          throw this.error(row, 'a number in this event is out of range');
        }
      }
      frames.endFrame();
    }
    return frames.finish();
  }

  /** @param indexes The places in the file of the devices that could be read. */
  private readAction(node: unknown, indexes: readonly number[]): Action {
    const { time, do: verb, device = indexes[0], options, logicalSeat } = fieldsOf(node);
    const fail = (reason: string): FileError => this.error(node, reason, this.root.actions);
    if (!Number.isSafeInteger(time) || (time as number) < 0) throw fail('an action needs a "time" in µs');
    if (!VERBS.includes(verb as string)) throw fail(`"do" must be one of ${VERBS.join(', ')}`);
    if (!indexes.includes(device as number)) throw fail('"device" must be the index of a device, from 0');
    if (verb === 'move' && (typeof logicalSeat !== 'string' || logicalSeat === '')) {
      throw fail('"move" needs a "logicalSeat"');
    }
    if ((verb as string).startsWith('configure') && !isRecord(options)) {
      throw fail(`"${verb as string}" needs "options"`);
    }
    return { time, do: verb, device: indexes.indexOf(device as number), options, logicalSeat } as Action;
  }
}

/** Reads what any release of `libinput record` wrote. A broken device or action costs only itself. */
export function parseLibinputRecord(file: string, text: string): Recording {
  return new Reader(file, scanRecording(file, text)).read();
}
