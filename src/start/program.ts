// A desktop waits for two programs: the command, and then the drop-in's engine. Compiling them is most of
// what evseat adds to Node's own start, so the build and the install run each once, and keep V8's code.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

export type ImportModule = (url: string) => Promise<unknown>;

/** What a program exports. */
export interface Program {
  /** @param importModule Stands in for `import()`, which code from V8's cache cannot use. */
  main(words: string[], importModule: ImportModule): Promise<void>;
  /** Does what a start does, with no effect outside the process. Throws if the program cannot work. */
  warmUp(): void;
}

/** The files in a program's folder. */
export const FILES = {
  /** What Node is started with. */
  starter: 'main.js',
  program: 'program.js',
  /** A copy of all that the program was made of when it last warmed up. */
  seal: 'program.seal',
  /** V8 would take the code of a Node that differs only in its patches, so the name tells them apart. */
  cache: `program.${process.version}-${process.arch}.cache`,
} as const;

/** All that is read to start a program, with its code last. */
export const PARTS = ['package.json', FILES.starter, FILES.program] as const;

/** Files are compared in pieces, since fresh memory for all of them would cost more than reading them. */
const PIECE_BYTES = 32_768;

function withOpenFile<T>(path: string, use: (fd: number) => T): T {
  const fd = openSync(path, 'r');
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

function matchesSeal(folder: string, seal: number): boolean {
  const [piece, sealed] = [Buffer.alloc(PIECE_BYTES), Buffer.alloc(PIECE_BYTES)];
  const comesNextInSeal = (part: number): boolean => {
    const size = readSync(part, piece);
    if (size === 0) return true;
    const sealedSize = readSync(seal, sealed, 0, size, null);
    return piece.compare(sealed, 0, sealedSize, 0, size) === 0 && comesNextInSeal(part);
  };
  const hasAll = PARTS.every((name) => withOpenFile(join(folder, name), comesNextInSeal));
  return hasAll && readSync(seal, sealed) === 0;
}

/** Whether these very files have warmed up before. */
export function isSealed(folder: string): boolean {
  try {
    return withOpenFile(join(folder, FILES.seal), (seal) => matchesSeal(folder, seal));
  } catch {
    return false;
  }
}

/** Runs a program's top level, as `require` would. */
export function evaluate(
  folder: string,
  code: Buffer,
  cachedData?: Buffer,
): { program: Program; script: Script } {
  const filename = join(folder, FILES.program);
  const script = new Script(`(function (exports, require, __filename) {${code.toString()}\n})`, {
    filename,
    cachedData,
  });
  const program = {} as Program;
  const topLevel = script.runInThisContext() as (...parameters: unknown[]) => void;
  topLevel(program, createRequire(filename), filename);
  return { program, script };
}

/** Undefined if there is none for this Node, or the code has changed since: V8 checks only its length. */
function readCache(folder: string): { code: Buffer; cachedData: Buffer } | undefined {
  try {
    const cachedData = readFileSync(join(folder, FILES.cache));
    const code = readFileSync(join(folder, FILES.program));
    return isSealed(folder) ? { code, cachedData } : undefined;
  } catch {
    return undefined;
  }
}

export function loadProgram(folder: string): Program {
  // Node applies source maps only to what it has loaded itself.
  const cache = process.sourceMapsEnabled ? undefined : readCache(folder);
  if (cache) return evaluate(folder, cache.code, cache.cachedData).program;
  const file = join(folder, FILES.program);
  return createRequire(file)(file) as Program;
}
