// Replaces this process with another program. As far as possible it undoes Node's changes to the process, so
// that the program starts as it would from a shell.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants as fileConstants, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { constants } from 'node:os';
import { addon } from '../native/addon.js';
import { requireAtRunTime } from '../text/package-file.js';

const STANDARD_DESCRIPTORS = [0, 1, 2];
/** When a signal kills a program, a shell reports this plus the signal's number as the exit status. */
const SIGNAL_STATUS = 128;
const FORWARDED_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const;

/** Returns undefined if the read fails: /proc may not be mounted, or the descriptor may have been closed. */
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
 * Picks the descriptors that this process inherited. Node marks them close-on-exec and keeps no list of them,
 * so they are found by excluding Node's own: the anonymous inodes of its event loops, and the pipes of which
 * it has both ends.
 */
export function inheritedDescriptors(files: readonly OpenFile[]): number[] {
  const others = files.filter(({ fd }) => !STANDARD_DESCRIPTORS.includes(fd));
  const belongsToNode = ({ target, writable }: OpenFile): boolean => {
    const hasOtherEnd = others.some((other) => other.target === target && other.writable !== writable);
    return target.startsWith('anon_inode:') || (target.startsWith('pipe:') && hasOtherEnd);
  };
  return [...STANDARD_DESCRIPTORS, ...others.filter((file) => !belongsToNode(file)).map(({ fd }) => fd)];
}

function fileLimitsOf(pid: number): { soft: number; hard: number } | undefined {
  const limits = fromProc(() => readFileSync(`/proc/${pid}/limits`, 'utf8'));
  const found = /^Max open files +(\d+) +(\d+)/m.exec(limits ?? '');
  return found ? { soft: Number(found[1]), hard: Number(found[2]) } : undefined;
}

/** Node raises the soft limit to the hard one, which breaks programs that use select(2). */
function restoreFileLimit(): void {
  const [own, parent] = [process.pid, process.ppid].map(fileLimitsOf);
  if (parent && parent.hard === own?.hard) addon().process.limitOpenFiles(parent.soft);
}

/** With `--inspect` in NODE_OPTIONS, the program would inherit the inspector's listening socket. */
function closeInspector(): void {
  if (process.features.inspector) {
    (requireAtRunTime('node:inspector') as typeof import('node:inspector')).close();
  }
}

/** Calls execve, so the program keeps this pid. Throws if that fails. */
export function execProgram(file: string, argv: readonly string[], environment: NodeJS.ProcessEnv): never {
  const variables = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
  restoreFileLimit();
  closeInspector();
  return addon().process.execute(
    file,
    [...argv],
    variables,
    Int32Array.from(inheritedDescriptors(openFiles())),
  );
}

/**
 * Used instead of `execProgram` when the addon is missing. Runs the program as a child, forwards signals to
 * it, and resolves to its exit status.
 */
export async function runAsChild(file: string, [argv0, ...args]: readonly string[]): Promise<number> {
  const child = spawn(file, args, { argv0, stdio: 'inherit' });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? status : SIGNAL_STATUS + constants.signals[signal];
}
