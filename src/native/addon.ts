import { existsSync } from 'node:fs';
import { packageFile, requireAtRunTime } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import type { ProcessPart } from './process.js';
import type { SocketsPart } from './sockets.js';
import type { XkbPart } from './xkb.js';

/** The slots of the Float64Array in which the reader describes a delivery. */
export const enum Report {
  /** How many are now in the array of records. */
  RECORDS,
  /** In µs. No input from before it is left unread. */
  TIME,
  /** 1 if a watched descriptor is readable. */
  NEWS,
  LENGTH,
}

export interface Reader {
  /** Readable when there is work; -1 once closed. */
  fd(): number;
  add(fd: number, stream: number): void;
  /** Returns whether the ring had overflowed for it. */
  remove(fd: number): boolean;
  /** Makes a delivery whenever the descriptor is readable. */
  watch(fd: number): void;
  /** Makes a delivery before it returns. */
  dispatch(): void;
  /** Asks for a delivery at this time; 0 for none. */
  setDeadline(microseconds: number): void;
  /** With `promptLoop`, call this before the loop blocks. */
  expectDelay(): void;
  /** Asks for a delivery in the loop's next turn. */
  wake(): void;
  close(): void;
}

export interface Poll {
  wantWritable(wanted: boolean): void;
  close(): void;
}

export interface Udev {
  enumerate(): string[];
  properties(syspath: string): Record<string, string> | null;
  monitor(): number;
  /** The messages that wait, ACTION and DEVPATH among their properties, and whether some were lost. */
  receive(): { messages: Record<string, string>[]; overflowed: boolean };
  close(): void;
}

export interface NativeSeat {
  name(): string;
  fd(): number;
  /** For each change, whether the seat became active. Throws if the session manager has gone. */
  dispatch(): boolean[];
  disable(): void;
  openDevice(path: string): { id: number; fd: number };
  closeDevice(id: number): void;
  switchTo(session: number): void;
  close(): void;
}

/** One property for each source file in native/addon/, which has the details. */
export interface Addon {
  readonly reader: {
    Reader: new (
      records: Int32Array,
      report: Float64Array,
      batchMicroseconds: number,
      deliver: () => void,
      promptLoop: boolean,
    ) => Reader;
  };
  /** `failed`: the descriptor has an error, such as a reset connection, and `ready` is not called again. */
  readonly poll: {
    /** With `urgent` it waits for urgent data instead, which is how a file in sysfs tells of a change. */
    Poll: new (fd: number, ready: (failed: boolean) => void, urgent?: boolean) => Poll;
  };
  readonly udev: { Udev: new () => Udev };
  readonly session: { Seat: new () => NativeSeat };
  readonly xkb: XkbPart;
  readonly files: {
    ioctl(fd: number, request: number, argument: NodeJS.TypedArray | number): number;
    Notifier: new () => { fd(): number; watch(directory: string): boolean; close(): void };
    createMemoryFile(content: Uint8Array): number;
    makeNonBlocking(fd: number): void;
    /** Whether a file in sysfs has changed since it was last read through this descriptor. */
    hasChanged(fd: number): boolean;
    /** The process at the other end of a local socket. */
    peerOf(fd: number): { pid: number; uid: number };
    duplicate(fd: number): number;
    close(fd: number): void;
  };
  readonly sockets: SocketsPart;
  readonly process: ProcessPart;
  readonly realTime: {
    /** From now on, the main thread loses real-time priority if it runs for so many µs without sleeping. */
    limit(microseconds: number): void;
  };
}

let loaded: { readonly addon: Addon; readonly file: string } | undefined;

function candidates(): string[] {
  const { EVSEAT_ADDON: chosen } = process.env;
  if (chosen) return [chosen];
  const prebuilt = `evseat-${process.platform}-${process.arch}-gnu`;
  const local = packageFile('build/Release/evseat.node');
  return existsSync(local) ? [prebuilt, local] : [prebuilt];
}

function load(): NonNullable<typeof loaded> {
  let failure = 'is not built';
  for (const candidate of candidates()) {
    try {
      return { addon: requireAtRunTime(candidate) as Addon, file: requireAtRunTime.resolve(candidate) };
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
      if (!isMissing) failure = `does not load (${messageOf(error)})`;
    }
  }
  throw new Error(
    `this needs evseat's native addon, which ${failure}: install g++, make and python3, and run "npm rebuild evseat". Replay and the quirks tools work without it`,
  );
}

/** The prebuilt addon for this platform, or else the one built here. It is loaded on first use. */
export function addon(): Addon {
  loaded ??= load();
  return loaded.addon;
}

/** Loads the addon from a path that need not be a file's name, such as one in /proc/self/fd. */
export function loadAddonFrom(file: string): void {
  const module = { exports: {} };
  process.dlopen(module, file);
  loaded = { addon: module.exports as Addon, file };
}

/** The path of the addon that is in use. */
export function addonFile(): string {
  loaded ??= load();
  return loaded.file;
}
