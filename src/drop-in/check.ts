// Checks whether the drop-in can work on this machine, for `evseat run` and `evseat doctor`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addon, addonFile } from '../native/addon.js';
import { packageFile } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import { describeFileError } from '../text/read-text.js';
import { VERSION } from './records-version.js';

/**
 * What the engine process prints when its self-test passes. The exit status alone is not enough, because an
 * empty file would also exit with 0.
 */
export const SELF_TEST_PASSED = 'the engine works\n';
const REBUILD = 'install g++, make and python3, and run "npm rebuild evseat"';
/** In ms. */
const SELF_TEST_TIMEOUT = 30_000;
/**
 * The fields of a 64-bit ELF header that locate the section header table, which is the last part of the file.
 */
const ELF = { headerBytes: 64, tableOffset: 0x28, entryBytes: 0x3a, entryCount: 0x3c };

export interface DropInCheck {
  readonly ok: boolean;
  readonly message: string;
  readonly remedy?: string;
}

export const engineFile = (): string => packageFile('dist/drop-in/main.js');

/** The library is in the same folder as the addon. Throws if the addon does not load. */
export const libraryFile = (): string => join(dirname(addonFile()), 'libinput.so.10');

/** The dynamic loader would crash on a truncated file instead of rejecting it. */
function isTruncated(elf: Buffer): boolean {
  if (elf.length < ELF.headerBytes) return true;
  const tableBytes = elf.readUInt16LE(ELF.entryBytes) * elf.readUInt16LE(ELF.entryCount);
  return Number(elf.readBigUInt64LE(ELF.tableOffset)) + tableBytes > elf.length;
}

function libraryProblem(file: string): string | undefined {
  let content: Buffer;
  try {
    content = readFileSync(file);
  } catch (error) {
    return `cannot be read: ${describeFileError(error)}`;
  }
  if (isTruncated(content)) return 'is damaged';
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
  // The loader splits LD_LIBRARY_PATH at ":" and ";", and expands these names after "$".
  if (/[:;]|\$\{?(ORIGIN|LIB|PLATFORM)/.test(file)) {
    const remedy = 'install evseat in a folder without ":", ";" or "$" in its path';
    return { ok: false, message: `the loader cannot be pointed to ${file}`, remedy };
  }
  const problem = libraryProblem(file);
  if (problem) return { ok: false, message: `${file} ${problem}`, remedy: REBUILD };
  return { ok: true, message: `${file} loads` };
}

function engineProblem(file: string): string | undefined {
  const options = { encoding: 'utf8', timeout: SELF_TEST_TIMEOUT } as const;
  const selfTest = spawnSync(process.execPath, [file], options);
  if (selfTest.status === 0) {
    return selfTest.stdout.endsWith(SELF_TEST_PASSED) ? undefined : `${file} is damaged`;
  }
  const thrown = selfTest.error?.message ?? /^\w*Error.*/m.exec(selfTest.stderr)?.[0];
  return thrown ?? selfTest.signal ?? `exit status ${selfTest.status}`;
}

/** Runs the self-test of the engine process. */
export function checkEngine(file = engineFile()): DropInCheck {
  const problem = engineProblem(file);
  if (problem === undefined) return { ok: true, message: 'the engine process starts' };
  return {
    ok: false,
    message: `the engine process does not start: ${problem}`,
    remedy: 'install evseat again',
  };
}

/** Checks the library and the engine process. It opens no device, and does not throw. */
export const checkDropIn = (): DropInCheck[] => [checkLibrary(), checkEngine()];
