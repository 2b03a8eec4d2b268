// Implements `evseat enable` and `evseat disable`.
import {
  chmodSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { checkEngine, checkLibrary, libraryFile } from '../../drop-in/check.js';
import { isOffOnKernelCommandLine, OFF_ON_KERNEL_COMMAND_LINE } from '../../drop-in/kernel-command-line.js';
import { isEvseatLibrary, loadedLibinput, systemWideEvseat } from '../../drop-in/loader.js';
import { enabledInstallation, formatLoaderConfig, LOADER_CONFIG } from '../../drop-in/loader-config.js';
import { messageOf } from '../../text/printable.js';
import { describeFileError } from '../../text/read-text.js';
import { incompatibilityOf, systemLibinputs } from './compatibility.js';
import { HAND_MADE_LINK, hasHandMadeLink, removeHandMadeLink } from './hand-made-link.js';
import { cachedLibinputs, rebuildLoaderCache } from './ldconfig.js';
import { nodePermissionProblem, packagePermissionProblem } from './permissions.js';
import { whyEngineDoesNotStart } from './trial.js';

export interface Outcome {
  /** False if the machine was in the wanted state already. */
  readonly changed: boolean;
  /** The files that were written. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly warnings: readonly string[];
}

export interface Enabled extends Outcome {
  readonly library: string;
  readonly node: string;
}

const readLoaderConfig = (): string | null =>
  existsSync(LOADER_CONFIG) ? readFileSync(LOADER_CONFIG, 'utf8') : null;

/** Replaces the file in one step, or deletes it if `text` is null. */
function writeLoaderConfig(text: string | null): void {
  // ldconfig reads only the files whose names end in .conf.
  const draft = `${LOADER_CONFIG}.${process.pid}`;
  try {
    if (text === null) return rmSync(LOADER_CONFIG, { force: true });
    writeFileSync(draft, text, { mode: 0o644, flush: true });
    // Every compositor reads the file, whatever root's umask is.
    chmodSync(draft, 0o644);
    renameSync(draft, LOADER_CONFIG);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new Error(`cannot change ${LOADER_CONFIG}: ${describeFileError(error)}`, { cause: error });
  }
}

function requireRoot(command: string): void {
  if (process.geteuid!() !== 0) throw new Error(`only root can do this; run "sudo evseat ${command}"`);
}

/** Returns why this installation must not be enabled, if there is a reason. */
function obstacleTo(library: string, node: string): string | undefined {
  // These have a meaning in ld.so.conf.
  if (/[#=\n]/.test(library) || node.includes('\n')) {
    return `the loader cannot be pointed to ${library}; install evseat in a folder without "#" or "=" in its path`;
  }
  const ofPackage = packagePermissionProblem(library);
  const permissions = ofPackage ?? nodePermissionProblem(node);
  if (permissions) {
    const part = ofPackage ? 'evseat' : 'Node';
    return `${permissions}. Every user's compositor would run ${part} from there, so install it where only root can write and everybody can read`;
  }
  const { ok, message, remedy } = checkLibrary(library);
  if (!ok) return `${message}; ${remedy}`;
  const incompatibility = incompatibilityOf(library);
  return incompatibility && `${incompatibility}; upgrade evseat`;
}

/** Throws unless a compositor that starts now gets `library`, and that can start its engine process. */
function verify(library: string): void {
  const loaded = loadedLibinput();
  if (!loaded || realpathSync(loaded) !== library) {
    throw new Error(
      `the loader picks ${loaded ?? 'no libinput'} instead of ${library}; check that /etc/ld.so.conf includes ${LOADER_CONFIG} before any other folder with a libinput`,
    );
  }
  if (isOffOnKernelCommandLine()) {
    // The library would not even try, so the engine's self-test has to do.
    const { ok, message } = checkEngine();
    if (!ok) throw new Error(message);
    return;
  }
  const reason = whyEngineDoesNotStart(loaded);
  if (reason !== undefined) throw new Error(`the library cannot start its engine process: ${reason}`);
}

/** Runs `change`. If that throws, it puts the file and the loader's cache back, and throws too. */
function withLoaderConfig(text: string, change: () => void): void {
  const before = readLoaderConfig();
  // The file's time says which compositors were started before it, so it is not written needlessly.
  if (text === before) return change();
  writeLoaderConfig(text);
  try {
    change();
  } catch (error) {
    writeLoaderConfig(before);
    let result = 'Nothing was changed';
    try {
      rebuildLoaderCache();
    } catch {
      result = `${LOADER_CONFIG} is as it was before; run "sudo ldconfig" once that works`;
    }
    throw new Error(`${messageOf(error)}. ${result}`, { cause: error });
  }
}

function warningsAbout(library: string, replaced: string | undefined): string[] {
  return [
    replaced !== undefined && replaced !== library && `this replaces another installation, ${replaced}`,
    isOffOnKernelCommandLine() &&
      `${OFF_ON_KERNEL_COMMAND_LINE}, so compositors stay on libinput until you boot without it`,
    systemLibinputs(library).length === 0 &&
      'the system has no libinput, so there is nothing to fall back to, and evseat=off has no effect',
  ].filter((warning) => warning !== false);
}

/** Makes every program that starts from now on load this installation's library. Throws if it cannot. */
export function enable(): Enabled {
  requireRoot('enable');
  const library = libraryFile();
  const node = process.execPath;
  const obstacle = obstacleTo(library, node);
  if (obstacle) {
    const state = systemWideEvseat()
      ? '. evseat stays enabled as it was; "sudo evseat disable" ends that'
      : '';
    throw new Error(obstacle + state);
  }

  const text = formatLoaderConfig(dirname(library), node);
  const written = text === readLoaderConfig() ? [] : [LOADER_CONFIG];
  const wasCached = cachedLibinputs().includes(library);
  const warnings = warningsAbout(library, enabledInstallation()?.library);
  withLoaderConfig(text, () => {
    rebuildLoaderCache();
    verify(library);
  });
  const removed = removeHandMadeLink();
  if (removed.length > 0) rebuildLoaderCache();
  const changed = written.length + removed.length > 0 || !wasCached;
  return { changed, written, removed, warnings, library, node };
}

/** Undoes `enable`, whichever installation ran it. It does not need the addon. Throws if it cannot. */
export function disable(): Outcome {
  requireRoot('disable');
  const removed = existsSync(LOADER_CONFIG) ? [LOADER_CONFIG] : [];
  const wasLoaded = loadedLibinput();
  if (removed.length > 0) writeLoaderConfig(null);
  removed.push(...removeHandMadeLink());
  // Even if nothing was removed: somebody may have deleted the file without running ldconfig.
  rebuildLoaderCache();
  const loaded = loadedLibinput();
  if (loaded && isEvseatLibrary(loaded)) {
    throw new Error(
      `the loader still finds evseat as ${loaded}, which "evseat enable" did not set up; remove that, and run "sudo ldconfig"`,
    );
  }
  const warnings = loaded ? [] : ['the system has no libinput; install it before you log out'];
  return { changed: removed.length > 0 || loaded !== wasLoaded, written: [], removed, warnings };
}

/** Says which symbols of the system's libinput the enabled library lacks, if any. */
export function incompatibilityOfEnabled(): string | undefined {
  const library = enabledInstallation()?.library ?? (hasHandMadeLink() ? HAND_MADE_LINK : undefined);
  return library && incompatibilityOf(library);
}
