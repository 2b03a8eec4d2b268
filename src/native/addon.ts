// Loads the native addon and declares its types. The addon's source is in native/addon/.
import { existsSync } from 'node:fs';
import { packageFile, requireAtRunTime } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import type { LuaModule } from './lua.js';
import type { ProcessModule } from './process.js';
import type { SocketsModule } from './sockets.js';
import type { XkbModule } from './xkb.js';

/** The elements of the Float64Array in which the reader describes each delivery. */
export const enum Report {
  /** The number of records that have been written to the records array. */
  RECORDS,
  /** In µs. All input from before this time has been read. */
  TIME,
  /** 1 if a watched descriptor is readable. */
  WATCHED_FD_READY,
  LENGTH,
}

/** The elements of the Float64Array that is a `Progress` of native/addon/ring-reader.h. */
export const enum Progress {
  NEXT_WORK,
  OUTPUT_END,
  LENGTH,
}

/**
 * Reads evdev devices, using a separate thread when the event loop is late; see native/addon/ring-reader.h. A
 * delivery is one call of the `deliver` callback, with the records read since the previous one.
 */
export interface Reader {
  /** Returns a descriptor that is readable when there is work to do, or -1 after `close`. */
  fd(): number;
  /** Starts to read a non-blocking descriptor, and labels its records with the ID `stream`. */
  add(fd: number, stream: number): void;
  /** Stops reading a descriptor. Returns whether its stream had overflowed the ring. */
  remove(fd: number): boolean;
  /** Triggers a delivery whenever the descriptor is readable. The descriptor is not read. */
  watch(fd: number): void;
  /** Makes a delivery synchronously. */
  dispatch(): void;
  /** Requests a delivery at this time. 0 cancels the request. */
  setDeadline(microseconds: number): void;
  /** If the reader was created with `dedicatedLoop`, call this before blocking the event loop. */
  expectDelay(): void;
  /** Requests a delivery in the next iteration of the event loop. */
  wake(): void;
  /** From now on, keeps this `Progress` up to date. */
  reportProgressTo(progress: Float64Array): void;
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
  /**
   * Returns the properties of each pending message, including ACTION and DEVPATH, and whether any messages
   * were lost.
   */
  receive(): { messages: Record<string, string>[]; overflowed: boolean };
  close(): void;
}

export interface NativeSeat {
  name(): string;
  fd(): number;
  /**
   * Returns one boolean for each state change: true if the seat became active. Throws if the connection to
   * the session manager is lost.
   */
  dispatch(): boolean[];
  disable(): void;
  openDevice(path: string): { id: number; fd: number };
  closeDevice(id: number): void;
  switchTo(session: number): void;
  close(): void;
}

/** The addon's exports. Each property is a submodule, implemented by one source file in native/addon/. */
export interface Addon {
  readonly reader: {
    Reader: new (
      records: Int32Array,
      report: Float64Array,
      batchMicroseconds: number,
      deliver: () => void,
      dedicatedLoop: boolean,
    ) => Reader;
  };
  readonly poll: {
    /**
     * Calls `ready` when the descriptor is ready. If `failed` is true, the descriptor has an error, such as a
     * reset connection, and `ready` is not called again. With `urgent` it waits for POLLPRI instead, which is
     * how a sysfs file signals a change.
     */
    Poll: new (fd: number, ready: (failed: boolean) => void, urgent?: boolean) => Poll;
  };
  readonly udev: { Udev: new () => Udev };
  readonly session: { Seat: new () => NativeSeat };
  readonly xkb: XkbModule;
  readonly lua: LuaModule;
  readonly files: {
    ioctl(fd: number, request: number, argument: NodeJS.TypedArray | number): number;
    Notifier: new () => { fd(): number; watch(directory: string): boolean; close(): void };
    createMemoryFile(content: Uint8Array): number;
    makeNonBlocking(fd: number): void;
    /** Returns whether a sysfs file has changed since it was last read through this descriptor. */
    hasChanged(fd: number): boolean;
    /** Identifies the process at the other end of a Unix socket. */
    peerOf(fd: number): { pid: number; uid: number };
    duplicate(fd: number): number;
    /** Maps the start of a file as shared memory, for the rest of the process's life. */
    map(fd: number, bytes: number): ArrayBuffer;
    /**
     * Closes a descriptor when this thread ends, even if it is a worker that is terminated. Until then, close
     * it only with `close`, or its number could be closed a second time.
     */
    closeWithThread(fd: number): void;
    close(fd: number): void;
  };
  readonly sockets: SocketsModule;
  readonly process: ProcessModule;
  readonly realTime: {
    /** Makes the main thread lose its real-time priority if it ever runs this long without sleeping. */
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

/** Returns the addon, loading it on first use. The prebuilt package is preferred over a local build. */
export function addon(): Addon {
  loaded ??= load();
  return loaded.addon;
}

export function hasAddon(): boolean {
  try {
    return Boolean(addon());
  } catch {
    return false;
  }
}

/** Loads the addon from a path that need not end in `.node`, such as one in /proc/self/fd. */
export function loadAddonFrom(file: string): void {
  const module = { exports: {} };
  process.dlopen(module, file);
  loaded = { addon: module.exports as Addon, file };
}

/** Returns the path of the addon that is in use. */
export function addonFile(): string {
  loaded ??= load();
  return loaded.file;
}
