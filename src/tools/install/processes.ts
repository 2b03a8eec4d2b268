// Reads what /proc says about the running processes. Anybody can read a process's name, parent and user. Its
// libraries, environment and files are hidden if it is another user's or has privileges.
import { readdirSync, readlinkSync } from 'node:fs';
import { readSysfs } from '../../sources/sysfs.js';

/** USER_HZ is 100 on every architecture that evseat supports. */
const MS_PER_TICK = 10;
/** The positions of fields in /proc/PID/stat, counted from the one after the name. */
const STAT = { state: 0, parent: 1, flags: 6, startTime: 19 };
const PF_FORKNOEXEC = 0x40;

export interface RunningProcess {
  readonly pid: number;
  readonly parent: number;
  /** At most 15 bytes, and untrusted. */
  readonly name: string;
  /** Whether it is a copy of another process, and has not run a program of its own. */
  readonly isFork: boolean;
  /** The real IDs. */
  readonly uid: number;
  readonly gid: number;
  /** In ms since 1970. */
  readonly started: number;
}

function unlessDenied<T>(read: () => T): T | null {
  try {
    return read();
  } catch {
    return null;
  }
}

function describeProcess(pid: number, bootTime: number): RunningProcess | null {
  const [, name, rest] = /^\d+ \((.*)\) (.*)$/s.exec(readSysfs(`/proc/${pid}/stat`) ?? '') ?? [];
  const [, uid, gid] = /^Uid:\s+(\d+).*\nGid:\s+(\d+)/m.exec(readSysfs(`/proc/${pid}/status`) ?? '') ?? [];
  const fields = rest?.split(' ');
  if (!fields || !uid || fields[STAT.state] === 'Z') return null;
  const started = bootTime + Number(fields[STAT.startTime]) * MS_PER_TICK;
  const isFork = (Number(fields[STAT.flags]) & PF_FORKNOEXEC) !== 0;
  return {
    pid,
    parent: Number(fields[STAT.parent]),
    name,
    isFork,
    uid: Number(uid),
    gid: Number(gid),
    started,
  };
}

/** In the order of their pids. */
export function runningProcesses(): RunningProcess[] {
  const bootTime = Date.now() - parseFloat(readSysfs('/proc/uptime') ?? '') * 1000;
  const pids = (unlessDenied(() => readdirSync('/proc')) ?? []).map(Number).filter(Number.isInteger);
  return pids.sort((a, b) => a - b).flatMap((pid) => describeProcess(pid, bootTime) ?? []);
}

/** Returns the paths of the files that a process has mapped, or null if they are hidden. */
export function mappedFiles(pid: number): string[] | null {
  const maps = readSysfs(`/proc/${pid}/maps`);
  return maps ? [...new Set(maps.match(/(?<= )\/.*?(?=(?: \(deleted\))?$)/gm))] : null;
}

/** Empty if they are hidden. */
export const openFilesOf = (pid: number): string[] =>
  (unlessDenied(() => readdirSync(`/proc/${pid}/fd`)) ?? []).flatMap(
    (fd) => unlessDenied(() => readlinkSync(`/proc/${pid}/fd/${fd}`)) ?? [],
  );

/** Whether a process was started with an environment variable. Null if its environment is hidden. */
export function hasVariable(pid: number, name: string): boolean | null {
  const variables = readSysfs(`/proc/${pid}/environ`)?.split('\0');
  return variables ? variables.some((variable) => variable.startsWith(`${name}=`)) : null;
}

/** Returns the path of a process's program or, if that is hidden, its first argument. */
export const programOf = (pid: number): string | undefined =>
  unlessDenied(() => readlinkSync(`/proc/${pid}/exe`)) ?? readSysfs(`/proc/${pid}/cmdline`)?.split('\0')[0];
