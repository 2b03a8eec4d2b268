// Opens device nodes and LED files, either directly or through the host's hooks. The hooks correspond to
// libinput's `open_restricted` and `close_restricted`.
import { closeSync, constants, openSync, readSync } from 'node:fs';
import type { Log } from '../../core/log.js';
import { messageOf } from '../../text/printable.js';
import { describeFileError } from '../../text/read-text.js';
import { readSysfs } from '../sysfs.js';

/** Node has no constant for this flag. The value is correct for x64 and arm64. */
const O_CLOEXEC = 0o2000000;
const NODE_FLAGS = constants.O_RDWR | constants.O_NONBLOCK | O_CLOEXEC;
const LED_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | O_CLOEXEC;
const MAX_LED_BYTES = 16;
const ERROR_HINTS: Partial<Record<string, string>> = {
  EACCES: '; join the group "input", or open devices through a session',
  EMFILE: '; seatd gives a client 128 devices, and "ulimit -n" limits a process',
};

/** Hooks for opening and closing device nodes, for a host that gets them from a session manager. */
export interface DeviceAccess {
  /**
   * Opens a file and returns its descriptor, or throws. `flags` are open(2) flags, and include `O_CLOEXEC`.
   * It is called for event nodes, and for the mode LEDs of tablet pads in sysfs. If it throws for an LED,
   * evseat reads the file directly.
   */
  readonly openDevice?: (path: string, flags: number) => number;
  /** Called once for each descriptor that `openDevice` has returned. The default closes the descriptor. */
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
    // Write access is needed only to set LEDs.
    return openSync(path, flags & ~constants.O_RDWR);
  }
}

function open(path: string, flags: number, access: DeviceAccess, log: Log): OpenFile {
  const { openDevice = openDirectly, closeDevice = closeSync } = access;
  const fd = openDevice(path, flags);
  if (!Number.isInteger(fd) || fd < 0) throw new Error(`openDevice returned ${fd} instead of a descriptor`);
  const close = (): void => {
    try {
      closeDevice(fd);
    } catch (error) {
      log.error('caller', `closeDevice threw: ${messageOf(error)}`);
    }
  };
  return { fd, close };
}

/** Opens an event node. On failure, throws an error with the reason and, where possible, a hint. */
export function openNode(path: string, access: DeviceAccess, log: Log): OpenFile {
  try {
    return open(path, NODE_FLAGS, access, log);
  } catch (error) {
    const hint = ERROR_HINTS[codeOf(error) ?? ''] ?? '';
    throw new Error(`cannot open ${path}: ${describeFileError(error)}${hint}`, { cause: error });
  }
}

/** Returns the content of an LED's file in sysfs, or null if it cannot be read. */
export function readLedFile(path: string, access: DeviceAccess, log: Log): string | null {
  let file: OpenFile | undefined;
  try {
    file = open(path, LED_FLAGS, access, log);
    const content = Buffer.alloc(MAX_LED_BYTES);
    return content.toString('utf8', 0, readSync(file.fd, content, 0, content.length, 0));
  } catch {
    // Session managers open only device nodes, but LED files are readable by everyone.
    return readSysfs(path);
  } finally {
    file?.close();
  }
}
