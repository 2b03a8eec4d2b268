// Finds the running compositors that are not on evseat, and says why.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { hostLabel } from '../../control/host-label.js';
import { COMPOSITORS } from '../../drop-in/compositors.js';
import { isOffOnKernelCommandLine, OFF_ON_KERNEL_COMMAND_LINE } from '../../drop-in/kernel-command-line.js';
import { isEvseatLibrary, systemWideEvseat } from '../../drop-in/loader.js';
import { enabledInstallation, LIBRARY_NAME } from '../../drop-in/loader-config.js';
import { ENGINE_PROCESS_NAME } from '../../drop-in/process-name.js';
import { findProgram, privilegeOf } from '../../drop-in/programs.js';
import { RUN_VARIABLE } from '../../drop-in/run-options.js';
import { cachedLibinputs } from './ldconfig.js';
import {
  hasVariable,
  mappedFiles,
  openFilesOf,
  programOf,
  runningProcesses,
  type RunningProcess,
} from './processes.js';
import { whyEngineDoesNotStart } from './trial.js';

export interface OtherCompositor {
  readonly pid: number;
  /** Untrusted. */
  readonly name: string;
  /** It is `evseat` if the compositor has an engine process that the caller could not ask. */
  readonly uses: 'libinput' | 'evseat' | 'unknown';
  /** A clause in lower case, with the remedy if there is one. */
  readonly reason: string;
}

export const describeOtherCompositor = (other: OtherCompositor): string =>
  `${hostLabel(other)}${other.uses === 'libinput' ? ' is on libinput' : ''}: ${other.reason}`;

type Explanation = Pick<OtherCompositor, 'uses' | 'reason'>;

const RUN_ENABLE = 'run "sudo evseat enable", and log out and in again';
/** Also matches a copy that was renamed for a bundle, but not Xorg's libinput_drv.so. */
const LIBINPUT_FILE = /\/libinput(-\w+)?\.so[.\d]*$/;
const WAYLAND_LOCK = /\/wayland-\d+\.lock$/;

const onLibinput = (reason: string): Explanation => ({ uses: 'libinput', reason });
const unknown = (reason: string): Explanation => ({ uses: 'unknown', reason });

/** Null if the process's libraries are hidden. */
const libinputsOf = (pid: number): string[] | null =>
  mappedFiles(pid)?.filter((file) => LIBINPUT_FILE.test(file)) ?? null;

/** Panels and settings programs load libinput too, but do not own a Wayland socket. */
const isCompositor = ({ pid, name }: RunningProcess): boolean =>
  COMPOSITORS.includes(name) ||
  (openFilesOf(pid).some((file) => WAYLAND_LOCK.test(file)) && Boolean(libinputsOf(pid)?.length));

/** A compositor's fork has its name, as sway's does while swaybg runs, and so may a script that starts it. */
const isNamesake = ({ pid, name, isFork }: RunningProcess, all: readonly RunningProcess[]): boolean =>
  isFork || all.some((other) => other.parent === pid && other.name === name && !other.isFork);

/** Once a file is deleted, only its name is left to go by: libinput's own ends in its full version. */
const isEvseats = (file: string): boolean =>
  existsSync(file) ? isEvseatLibrary(file) : basename(file) === LIBRARY_NAME;

/** Compares folders, because libinput may have been upgraded since the file was loaded. */
function isOwnCopy(file: string): boolean {
  try {
    const system = cachedLibinputs().filter((cached) => existsSync(cached));
    return !system.some((cached) => dirname(realpathSync(cached)) === dirname(file));
  } catch {
    // A system without ldconfig has no folder to compare with.
    return false;
  }
}

function whyUnreachable({ uid }: RunningProcess): Explanation {
  const mayAsk = [0, uid].includes(process.getuid!());
  const reason = mayAsk
    ? 'it is on evseat, but has no control socket here: it has another runtime folder or none, or runs an older evseat'
    : 'it is on evseat, but belongs to another user; run this with sudo';
  return { uses: 'evseat', reason };
}

/** Only the enabled library is tried, because any other path was chosen by the process and is not trusted. */
function whyFellBack(library: string): Explanation {
  if (isOffOnKernelCommandLine()) return onLibinput(OFF_ON_KERNEL_COMMAND_LINE);
  const cause = library === enabledInstallation()?.library ? whyEngineDoesNotStart(library) : undefined;
  const fact = 'it has loaded evseat, which fell back because its engine process could not start';
  return onLibinput(cause ? `${fact}: ${cause}` : `${fact}; the compositor's log says why`);
}

function whyNotWithoutEnable(compositor: RunningProcess): Explanation {
  const program = findProgram(programOf(compositor.pid) ?? compositor.name);
  const privilege = program && privilegeOf(program, compositor);
  if (privilege) {
    return onLibinput(
      `evseat is not enabled, and "evseat run" cannot reach ${program}, which ${privilege} and so ignores LD_LIBRARY_PATH; ${RUN_ENABLE}`,
    );
  }
  const isUnderRun = hasVariable(compositor.pid, RUN_VARIABLE);
  if (isUnderRun === null) return onLibinput(`evseat is not enabled; ${RUN_ENABLE}`);
  const start = isUnderRun
    ? 'the LD_LIBRARY_PATH of "evseat run" was changed or ignored'
    : 'it was not started by "evseat run", or by way of a launcher that drops the environment';
  return onLibinput(`evseat is not enabled, and ${start}; ${RUN_ENABLE}`);
}

/** For a compositor that has only the system's libinput, or whose libraries are hidden. */
function whyNotLoaded(compositor: RunningProcess, areLibrariesHidden: boolean): Explanation {
  if (isOffOnKernelCommandLine()) return onLibinput(OFF_ON_KERNEL_COMMAND_LINE);
  const enabled = enabledInstallation();
  const loaded = systemWideEvseat();
  if (!loaded) {
    if (!enabled) return whyNotWithoutEnable(compositor);
    return onLibinput(`evseat is enabled, but the loader does not find ${enabled.library}; ${RUN_ENABLE}`);
  }
  if (enabled && compositor.started < enabled.since) {
    return onLibinput('it was started before "evseat enable"; log out and in again');
  }
  if (!areLibrariesHidden) {
    return onLibinput(
      "evseat is enabled, but was not when it started, or its run path, LD_LIBRARY_PATH or container leads to the system's libinput",
    );
  }
  const cause = whyEngineDoesNotStart(loaded);
  if (cause) return onLibinput(`evseat is enabled, but its engine process cannot start: ${cause}`);
  return unknown(
    'evseat is enabled and works, but this compositor has no engine process, and only root can see which libinput it has loaded; run this with sudo, or look at its log',
  );
}

function explain(compositor: RunningProcess): Explanation {
  const libraries = libinputsOf(compositor.pid);
  if (!libraries) return whyNotLoaded(compositor, true);
  const evseats = libraries.find(isEvseats);
  const other = libraries.find((file) => file !== evseats);
  if (evseats && other) return whyFellBack(evseats);
  if (evseats) {
    return unknown(
      'it has loaded evseat, but has no engine process: it reads no devices, as when it is nested or headless, or the engine process is being restarted',
    );
  }
  if (!other) {
    return unknown(
      `it has not loaded ${LIBRARY_NAME}: it has libinput linked in statically, or does not use it`,
    );
  }
  if (isOwnCopy(other)) return onLibinput(`it loads its own copy, ${other}, which evseat cannot replace`);
  return whyNotLoaded(compositor, false);
}

/**
 * Returns the running compositors, in the order of their pids, except those that are known to be on evseat.
 * It needs no privileges.
 */
export function findCompositorsOnLibinput(onEvseat: readonly number[]): OtherCompositor[] {
  const processes = runningProcesses();
  const hosts = processes.filter(({ name }) => name === ENGINE_PROCESS_NAME).map(({ parent }) => parent);
  return processes
    .filter((candidate) => !onEvseat.includes(candidate.pid) && isCompositor(candidate))
    .filter((candidate) => !isNamesake(candidate, processes))
    .map((compositor) => ({
      pid: compositor.pid,
      name: compositor.name,
      ...(hosts.includes(compositor.pid) ? whyUnreachable(compositor) : explain(compositor)),
    }));
}
