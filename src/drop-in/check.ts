// Whether the drop-in can work on this machine, and why not.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addon, addonFile } from '../native/addon.js';
import { packageFile } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import { fileFailure } from '../text/read-text.js';
import { VERSION } from './records-version.js';

/** What the engine prints at the end of a trial. An empty file would end without an error too. */
export const TRIAL_PASSED = 'the engine works\n';
const REBUILD = 'install g++, make and python3, and run "npm rebuild evseat"';
/** In ms. */
const LONGEST_ENGINE_START = 30_000;
/** Where a 64-bit ELF file says where its table of sections is, which is its last part. */
const ELF = { headerBytes: 64, tableOffset: 0x28, entryBytes: 0x3a, entryCount: 0x3c };

export interface DropInCheck {
  readonly ok: boolean;
  readonly message: string;
  readonly remedy?: string;
}

export const engineFile = (): string => packageFile('dist/drop-in/main.js');

/** The library lies beside the addon. Throws if that does not load. */
export const libraryFile = (): string => join(dirname(addonFile()), 'libinput.so.10');

/** The loader would crash on such a file, instead of refusing it. */
function isCutShort(elf: Buffer): boolean {
  if (elf.length < ELF.headerBytes) return true;
  const tableBytes = elf.readUInt16LE(ELF.entryBytes) * elf.readUInt16LE(ELF.entryCount);
  return Number(elf.readBigUInt64LE(ELF.tableOffset)) + tableBytes > elf.length;
}

function faultOfLibrary(file: string): string | undefined {
  let content: Buffer;
  try {
    content = readFileSync(file);
  } catch (error) {
    return `cannot be read: ${fileFailure(error)}`;
  }
  if (isCutShort(content)) return 'is damaged';
  if (!content.includes(`${VERSION}\0`)) return 'is from another version of evseat';
  try {
    addon().process.tryLibrary(file);
    return undefined;
  } catch (error) {
    return `does not load: ${messageOf(error)}`;
  }
}

export function checkLibrary(file?: string): DropInCheck {
  try {
    file ??= libraryFile();
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
  // The loader splits its search path at the first two, and expands names after the third.
  if (/[:;]|\$\{?(ORIGIN|LIB|PLATFORM)/.test(file)) {
    const remedy = 'install evseat in a folder without ":", ";" or "$" in its path';
    return { ok: false, message: `the loader cannot be pointed to ${file}`, remedy };
  }
  const fault = faultOfLibrary(file);
  if (fault) return { ok: false, message: `${file} ${fault}`, remedy: REBUILD };
  return { ok: true, message: `${file} loads` };
}

function faultOfEngine(file: string): string | undefined {
  const options = { encoding: 'utf8', timeout: LONGEST_ENGINE_START } as const;
  const trial = spawnSync(process.execPath, [file], options);
  if (trial.status === 0) return trial.stdout.endsWith(TRIAL_PASSED) ? undefined : `${file} is damaged`;
  const thrown = trial.error?.message ?? /^\w*Error.*/m.exec(trial.stderr)?.[0];
  return thrown ?? trial.signal ?? `exit status ${trial.status}`;
}

/** Tries it in a new process. */
export function checkEngine(file = engineFile()): DropInCheck {
  const fault = faultOfEngine(file);
  if (fault === undefined) return { ok: true, message: 'the engine starts' };
  return { ok: false, message: `the engine does not start: ${fault}`, remedy: 'install evseat again' };
}

/** One finding for the library and one for the engine. It opens no device, and does not throw. */
export const checkDropIn = (): DropInCheck[] => [checkLibrary(), checkEngine()];
