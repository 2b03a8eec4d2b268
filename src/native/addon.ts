import { existsSync } from 'node:fs';
import { packageFile, requireAtRunTime } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import type { SocketsPart } from './sockets.js';
import type { XkbPart } from './xkb.js';

export interface Reader {
  fd(): number;
  add(fd: number, stream: number): void;
  /** Returns whether the ring had overflowed for it. */
  remove(fd: number): boolean;
  watch(fd: number): void;
  /** Returns whether a watched descriptor is readable. */
  acknowledge(): boolean;
  /** Returns the number of records. */
  take(into: Int32Array): number;
  /** 0 for none. */
  setDeadline(microseconds: number): void;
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
  receive(): Record<string, string> | null;
  close(): void;
}

export interface NativeSeat {
  name(): string;
  fd(): number;
  dispatch(): boolean[];
  disable(): void;
  openDevice(path: string): { id: number; fd: number };
  closeDevice(id: number): void;
  switchTo(session: number): void;
  close(): void;
}

/** One property for each source file in native/, which has the details. */
export interface Addon {
  readonly reader: { Reader: new (capacity: number) => Reader };
  /** `failed`: the descriptor has an error, such as a reset connection, and `ready` is not called again. */
  readonly poll: { Poll: new (fd: number, ready: (failed: boolean) => void) => Poll };
  readonly udev: { Udev: new () => Udev };
  readonly session: { Seat: new () => NativeSeat };
  readonly xkb: XkbPart;
  readonly files: {
    ioctl(fd: number, request: number, argument: NodeJS.TypedArray | number): number;
    Notifier: new () => { fd(): number; watch(directory: string): boolean; close(): void };
    createMemoryFile(content: Uint8Array): number;
    makeNonBlocking(fd: number): void;
    duplicate(fd: number): number;
    close(fd: number): void;
  };
  readonly sockets: SocketsPart;
}

const LOCAL_BUILD = packageFile('build/Release/evseat.node');

let loaded: Addon | undefined;

/** The prebuilt addon for this platform, or else the one built here. It is loaded on first use. */
export function addon(): Addon {
  if (loaded) return loaded;
  const { EVSEAT_ADDON: chosen } = process.env;
  let failure = 'is not built';
  for (const candidate of chosen
    ? [chosen]
    : [`evseat-${process.platform}-${process.arch}-gnu`, ...(existsSync(LOCAL_BUILD) ? [LOCAL_BUILD] : [])]) {
    try {
      return (loaded = requireAtRunTime(candidate) as Addon);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') {
        failure = `does not load (${messageOf(error)})`;
      }
    }
  }
  throw new Error(
    `this needs evseat's native addon, which ${failure}: install g++, make and python3, and run "npm rebuild evseat". Replay and the quirks tools work without it`,
  );
}
