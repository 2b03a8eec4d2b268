// Turns this process into another program, which is to notice as little as it can of Node having run first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants as fileConstants, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { addon } from '../native/addon.js';
import { requireAtRunTime } from '../text/package-file.js';

const STANDARD_DESCRIPTORS = [0, 1, 2];
/** A shell's status for a program that a signal has ended is this plus the signal's number. */
const SIGNAL_STATUS = 128;
const FORWARDED_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const;

/** Nothing if /proc does not have it: it may not be mounted, or the descriptor may be closed by now. */
function fromProc<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

interface OpenFile {
  readonly fd: number;
  /** As /proc shows it, such as `pipe:[4711]`. */
  readonly target: string;
  readonly writable: boolean;
}

function describeOpenFile(name: string): OpenFile {
  const link = `/proc/self/fd/${name}`;
  const writable = (lstatSync(link).mode & fileConstants.S_IWUSR) !== 0;
  return { fd: Number(name), target: readlinkSync(link), writable };
}

export function openFiles(): OpenFile[] {
  const names = fromProc(() => readdirSync('/proc/self/fd')) ?? [];
  return names.flatMap((name) => fromProc(() => describeOpenFile(name)) ?? []);
}

/**
 * Node makes the descriptors that it inherits close-on-exec, and keeps no list of them. Its own are its event
 * loops' anonymous files, and pipes of which it has both ends.
 */
export function inheritedAmong(files: readonly OpenFile[]): number[] {
  const others = files.filter(({ fd }) => !STANDARD_DESCRIPTORS.includes(fd));
  const isNodes = ({ target, writable }: OpenFile): boolean => {
    const hasOtherEnd = others.some((other) => other.target === target && other.writable !== writable);
    return target.startsWith('anon_inode:') || (target.startsWith('pipe:') && hasOtherEnd);
  };
  return [...STANDARD_DESCRIPTORS, ...others.filter((file) => !isNodes(file)).map(({ fd }) => fd)];
}

function fileLimitsOf(pid: number): { soft: number; hard: number } | undefined {
  const limits = fromProc(() => readFileSync(`/proc/${pid}/limits`, 'utf8'));
  const found = /^Max open files +(\d+) +(\d+)/m.exec(limits ?? '');
  return found ? { soft: Number(found[1]), hard: Number(found[2]) } : undefined;
}

/** Node raises the soft limit to the hard one, which breaks programs that use select(2). */
function restoreFileLimit(): void {
  const [own, parents] = [process.pid, process.ppid].map(fileLimitsOf);
  if (parents && parents.hard === own?.hard) addon().process.limitOpenFiles(parents.soft);
}

/** With `--inspect` in NODE_OPTIONS, the program would inherit the inspector's listening socket. */
function closeInspector(): void {
  if (process.features.inspector) {
    (requireAtRunTime('node:inspector') as typeof import('node:inspector')).close();
  }
}

/** It keeps the pid, and returns only by throwing. */
export function become(file: string, words: readonly string[], environment: NodeJS.ProcessEnv): never {
  const variables = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
  restoreFileLimit();
  closeInspector();
  return addon().process.execute(file, [...words], variables, Int32Array.from(inheritedAmong(openFiles())));
}

/** The next best thing, without the addon: a child that gets our signals. Gives its exit status. */
export async function runAsChild(file: string, [argv0, ...args]: readonly string[]): Promise<number> {
  const child = spawn(file, args, { argv0, stdio: 'inherit' });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? status : SIGNAL_STATUS + constants.signals[signal];
}
