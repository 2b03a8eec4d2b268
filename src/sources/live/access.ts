import { closeSync, constants, openSync, readSync } from 'node:fs';
import type { Log } from '../../core/log.js';
import { messageOf } from '../../text/printable.js';
import { fileFailure } from '../../text/read-text.js';
import { readSysfs } from '../sysfs.js';

/** Node has no constant for it. The value is that of x64 and arm64. */
const O_CLOEXEC = 0o2000000;
const NODE_FLAGS = constants.O_RDWR | constants.O_NONBLOCK | O_CLOEXEC;
const LED_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | O_CLOEXEC;
const MAX_LED_BYTES = 16;
const ADVICE: Partial<Record<string, string>> = {
  EACCES: '; join the group "input", or open devices through a session',
  EMFILE: '; seatd gives a client 128 devices, and "ulimit -n" limits a process',
};

/** How device nodes are opened, for a host that gets them from a session manager. */
export interface DeviceAccess {
  /**
   * Returns a descriptor, or throws. `flags` are those of open(2), with `O_CLOEXEC`. Besides event nodes it
   * is asked for a tablet pad's mode LEDs in sysfs; if it refuses one of those, evseat reads it directly.
   */
  readonly openDevice?: (path: string, flags: number) => number;
  /** Called once for each descriptor that `openDevice` has given. By default it is just closed. */
  readonly closeDevice?: (fd: number) => void;
}

interface OpenFile {
  readonly fd: number;
  readonly close: () => void;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

function openDirectly(path: string, flags: number): number {
  try {
    return openSync(path, flags);
  } catch (error) {
    if (codeOf(error) !== 'EACCES' && codeOf(error) !== 'EROFS') throw error;
    // Reading is enough for all but the LEDs.
    return openSync(path, flags & ~constants.O_RDWR);
  }
}

function open(path: string, flags: number, access: DeviceAccess, log: Log): OpenFile {
  const { openDevice = openDirectly, closeDevice = closeSync } = access;
  const fd = openDevice(path, flags);
  if (!Number.isInteger(fd) || fd < 0) throw new Error(`openDevice gave ${fd} instead of a descriptor`);
  const close = (): void => {
    try {
      closeDevice(fd);
    } catch (error) {
      log.error('caller', `closeDevice threw: ${messageOf(error)}`);
    }
  };
  return { fd, close };
}

/** Opens an event node, or throws an error that says why not. */
export function openNode(path: string, access: DeviceAccess, log: Log): OpenFile {
  try {
    return open(path, NODE_FLAGS, access, log);
  } catch (error) {
    const advice = ADVICE[codeOf(error) ?? ''] ?? '';
    throw new Error(`cannot open ${path}: ${fileFailure(error)}${advice}`, { cause: error });
  }
}

/** The text of an LED's file in sysfs, or null. */
export function readThrough(path: string, access: DeviceAccess, log: Log): string | null {
  let file: OpenFile | undefined;
  try {
    file = open(path, LED_FLAGS, access, log);
    const content = Buffer.alloc(MAX_LED_BYTES);
    return content.toString('utf8', 0, readSync(file.fd, content, 0, content.length, 0));
  } catch {
    // Session managers give out only device nodes, but anyone may read an LED.
    return readSysfs(path);
  } finally {
    file?.close();
  }
}
