// Converts the YAML header of a `libinput record` file to devices and actions.
import { isRecord } from '../../device/option-values.js';
import { Abs, Ev, Key } from '../../evdev/codes.js';
import type { AxisInfo, DeviceDescription, UdevProperties } from '../../evdev/description.js';
import { mergeQuirks } from '../../quirks/keys.js';
import { parseListedSettings } from '../../quirks/parse-line.js';
import { printable, quoted } from '../../text/printable.js';
import { FileError, type Problem } from '../../text/problem.js';
import { MAX_NAME_LENGTH, NAME_TOO_LONG } from '../format.js';
import { FrameList, isInt32 } from '../frame-list.js';
import type { LineDiagnostics } from '../line-diagnostics.js';
import {
  MAX_RECORDED_DEVICES,
  NOT_A_RECORDING,
  buildDeviceInfo,
  TOO_MANY_DEVICES,
  type Action,
  type RecordedDevice,
  type Recording,
} from '../recording.js';
import { readAction } from './actions.js';
import { LimitError, type HeaderLine } from './header.js';
import type { Scan, ScannedEvents } from './scanner.js';
import { parseYaml, type YamlDocument } from './yaml.js';

/** These keys belong at a deeper level. Finding one here means that a line has lost its indentation. */
const MISPLACED_AT_TOP = ['evdev', 'udev', 'quirks', 'name', 'id', 'codes', 'absinfo', 'properties'];
const MISPLACED_IN_DEVICE = ['id', 'codes', 'absinfo', 'properties', 'virtual'];

type Fields = Readonly<Record<string, unknown>>;

export interface HeaderResult extends Recording {
  /** True if all devices were read, every list of events belongs to a device, and no key is misplaced. */
  readonly isComplete: boolean;
}

const fieldsOf = (node: unknown): Fields => (isRecord(node) ? node : {});
const hasAny = (node: unknown, keys: readonly string[]): boolean => keys.some((key) => key in fieldsOf(node));

/** From release 1.31.3, libinput writes each % in a name twice. */
function doublesPercent(version: unknown): boolean {
  return (
    typeof version === 'string' &&
    /^\d+\.\d+/.test(version) &&
    version.localeCompare('1.31.3', 'en', { numeric: true }) >= 0
  );
}

class Reader {
  readonly #file: string;
  readonly #document: YamlDocument;
  readonly #root: Fields;
  readonly #errors: Problem[] = [];
  readonly #unusedLists: Set<ScannedEvents>;
  readonly #lists: readonly ScannedEvents[];
  readonly #comments: Scan['comments'];
  readonly #diagnostics: LineDiagnostics;

  constructor(header: readonly HeaderLine[], { lists, comments }: Scan, diagnostics: LineDiagnostics) {
    this.#lists = lists;
    this.#comments = comments;
    this.#diagnostics = diagnostics;
    this.#file = diagnostics.file;
    this.#document = parseYaml(this.#file, header);
    this.#root = fieldsOf(this.#document.root);
    this.#unusedLists = new Set(lists);
  }

  read(): HeaderResult {
    const nodes = this.#deviceNodes();
    const byIndex = this.#readDevices(nodes);
    if (typeof this.#root.ndevices === 'number' && this.#root.ndevices > nodes.length) {
      this.#diagnostics.warn(
        undefined,
        `it declares ${this.#root.ndevices} devices but contains ${nodes.length}; it may be cut off`,
      );
    }
    for (const { line } of this.#unusedLists) {
      this.#diagnostics.warn(line, 'these events belong to no device, and are skipped');
    }
    const actions = this.#readActions([...byIndex.keys()]);
    const isMisnested =
      hasAny(this.#root, MISPLACED_AT_TOP) || nodes.some((node) => hasAny(node, MISPLACED_IN_DEVICE));
    return {
      devices: [...byIndex.values()],
      actions,
      problems: [...this.#errors, ...this.#diagnostics.problems],
      isComplete: byIndex.size === nodes.length && this.#unusedLists.size === 0 && !isMisnested,
    };
  }

  #deviceNodes(): unknown[] {
    const { devices, version } = this.#root;
    if (!Array.isArray(devices) || devices.length === 0) throw new FileError(this.#file, NOT_A_RECORDING);
    if ((version ?? 1) !== 1) {
      const shown = printable(JSON.stringify(version).slice(0, 40));
      throw new FileError(
        this.#file,
        `format version ${shown} is unknown; only version 1, written as a number, is supported`,
      );
    }
    if (devices.length > MAX_RECORDED_DEVICES) {
      throw new LimitError(this.#file, TOO_MANY_DEVICES, this.#document.lineOf(devices));
    }
    return devices;
  }

  /** Returns the valid devices, keyed by their index in the file. Throws if there are none. */
  #readDevices(nodes: readonly unknown[]): Map<number, RecordedDevice> {
    const devices = new Map<number, RecordedDevice>();
    const failures: FileError[] = [];
    for (const [index, node] of nodes.entries()) {
      try {
        devices.set(index, this.#readDevice(fieldsOf(node), index, nodes[index + 1]));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        failures.push(error);
        this.#skip('device', error);
      }
    }
    if (devices.size === 0) throw failures[0];
    return devices;
  }

  #readActions(indexes: readonly number[]): Action[] {
    const actions: Action[] = [];
    for (const node of this.#list(this.#root.actions, this.#root, 'actions')) {
      const action = readAction(node, indexes);
      if (typeof action === 'string') this.#skip('action', this.#error(node, action, this.#root.actions));
      else actions.push(action);
    }
    return actions.sort((a, b) => a.time - b.time);
  }

  #readDevice(device: Fields, index: number, next: unknown): RecordedDevice {
    const events = this.#readEvents(device);
    const completed = this.#completeFromComments(device, next);
    const description = this.#readDescription(completed ?? device.evdev, device);
    if (!completed && !hasAny(device, ['udev', 'events']) && !hasAny(device.evdev, ['properties'])) {
      this.#diagnostics.warn(
        this.#document.lineOf(device),
        'the description of this device may be cut short',
      );
    }
    const dmi = fieldsOf(this.#root.system).dmi ?? this.#root.dmi;
    const { info, guessedTypes } = buildDeviceInfo(description, index, {
      udev: this.#readProperties(device),
      virtual: fieldsOf(device.udev).virtual === true,
      system: { dmi: typeof dmi === 'string' && dmi.startsWith('dmi:') ? dmi : null, deviceTree: null },
    });
    return { info, guessedTypes, ...this.#readQuirks(device), events };
  }

  /** Returns the device's `evdev` if it is cut short and the comments can complete it. */
  #completeFromComments(device: Fields, next: unknown): Fields | undefined {
    const [first = Infinity, last = Infinity] = [device, next].map((node) => this.#document.lineOf(node));
    const comments = this.#comments.between(first, last);
    const completed = comments?.complete(fieldsOf(device.evdev));
    if (completed) {
      this.#diagnostics.warn(comments!.line, 'the description is cut short, so these comments complete it');
    }
    return completed;
  }

  #readDescription(evdev: unknown, device: Fields): DeviceDescription {
    if (!isRecord(evdev)) throw this.#error(evdev, 'the device lacks "evdev", its description', device);
    if (typeof evdev.name !== 'string') throw this.#error(evdev, 'the description lacks its "name"', device);
    if (!isRecord(evdev.codes)) throw this.#error(evdev, 'the description lacks its "codes"', device);
    if (evdev.name.length > MAX_NAME_LENGTH) throw this.#error(evdev, NAME_TOO_LONG);
    const [bus, vendor, product, version] = this.#integers(evdev.id, evdev, 'id', 4);
    const text = (value: unknown): string =>
      typeof value === 'string' ? value.slice(0, MAX_NAME_LENGTH) : '';
    const readCodes = (codes: unknown): number[] =>
      [...new Set(this.#integers(codes, evdev.codes, 'codes'))].filter(
        (code) => code >= 0 && code < Key.COUNT,
      );
    const readAxis = (axis: unknown): AxisInfo => {
      const [min, max, fuzz, flat, resolution] = this.#integers(axis, evdev.absinfo, 'absinfo', 5);
      return { min, max, fuzz, flat, resolution };
    };
    return {
      name: doublesPercent(fieldsOf(this.#root.libinput).version)
        ? evdev.name.replaceAll('%%', '%')
        : evdev.name,
      id: { bus, vendor, product, version },
      phys: text(evdev.phys),
      uniq: text(evdev.uniq),
      codes: this.#byNumber(evdev.codes, 'codes', Ev.MAX, readCodes),
      axes: this.#byNumber(evdev.absinfo, 'absinfo', Abs.COUNT - 1, readAxis),
      properties: this.#integers(evdev.properties, evdev, 'properties'),
    };
  }

  #readProperties(device: Fields): UdevProperties {
    const pairs = this.#strings(fieldsOf(device.udev).properties, device, 'properties');
    return Object.fromEntries(
      pairs.flatMap((pair) => {
        const equals = pair.indexOf('=');
        return equals > 0 ? [[pair.slice(0, equals), pair.slice(equals + 1)]] : [];
      }),
    );
  }

  #readQuirks(device: Fields): Pick<RecordedDevice, 'quirks' | 'quirksSection'> {
    if (!('quirks' in device)) return { quirks: undefined };
    const line = this.#document.lineOf(device.quirks) ?? 0;
    const settings = parseListedSettings(this.#strings(device.quirks, device, 'quirks'), (message, index) =>
      this.#diagnostics.warn(line + 1 + index, message),
    ).map(({ key, value, index }) => ({ key, value, line: line + 1 + index }));
    return {
      quirks: mergeQuirks(settings),
      quirksSection: { title: 'recording', file: this.#file, line, matches: [], settings, unused: [] },
    };
  }

  #readEvents(device: Fields): Int32Array {
    const scanned = typeof device.events === 'number' ? this.#lists[device.events] : undefined;
    if (scanned) {
      this.#unusedLists.delete(scanned);
      return scanned.events;
    }
    // The events are in a style that the scanner leaves to the YAML parser, such as JSON.
    const frames = new FrameList(this.#diagnostics);
    for (const item of this.#list(device.events, device, 'events')) {
      for (const row of this.#list(fieldsOf(item).evdev, item, 'evdev')) {
        const [seconds, microseconds, type, code, value] = this.#integers(row, item, 'evdev', 5);
        frames.add(this.#document.lineOf(row)!, seconds * 1e6 + microseconds, type, code, value);
      }
      frames.endFrame();
    }
    return frames.finish();
  }

  #list(node: unknown, parent: unknown, what: string): unknown[] {
    if (node === null || node === undefined || Array.isArray(node)) return node ?? [];
    throw this.#error(node, `"${what}" must be a list`, parent);
  }

  #strings(node: unknown, parent: unknown, what: string): string[] {
    return this.#list(node, parent, what).map((item) =>
      typeof item === 'string' ? item : JSON.stringify(item),
    );
  }

  #integers(node: unknown, parent: unknown, what: string, count?: number): number[] {
    const list = this.#list(node, parent, what);
    if (list.every(isInt32) && list.length === (count ?? list.length)) return list;
    const amount = count === undefined ? '' : `${count} `;
    throw this.#error(node, `"${what}" must be a list of ${amount}whole numbers`, parent);
  }

  #byNumber<T>(node: unknown, what: string, limit: number, read: (value: unknown) => T): Record<number, T> {
    return Object.fromEntries(
      Object.entries(fieldsOf(node)).map(([key, value]) => {
        if (!/^\d+$/.test(key) || Number(key) > limit) {
          throw this.#error(value, `${quoted(key)} under "${what}" is not a number from 0 to ${limit}`, node);
        }
        return [Number(key), read(value)];
      }),
    );
  }

  /** @param parent Provides the line number if `node` is a scalar, for which no line is recorded. */
  #error(node: unknown, reason: string, parent?: unknown): FileError {
    return new FileError(this.#file, reason, this.#document.lineOf(node) ?? this.#document.lineOf(parent));
  }

  #skip(what: 'device' | 'action', { file, line, reason }: FileError): void {
    this.#errors.push({ severity: 'error', file, line, message: `${reason} (the ${what} is skipped)` });
  }
}

/** Parses a header, and gives each device its list of events. Throws a FileError. */
export function readHeader(
  header: readonly HeaderLine[],
  scan: Scan,
  diagnostics: LineDiagnostics,
): HeaderResult {
  return new Reader(header, scan, diagnostics).read();
}
