import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate, FILES, PARTS } from './program.js';

/** A program that starts meanwhile finds either all of it or none. */
function writeWhole(file: string, content: Buffer): void {
  const unfinished = `${file}.${process.pid}`;
  writeFileSync(unfinished, content, { flush: true });
  renameSync(unfinished, file);
}

/** Warms a program up, and keeps V8's code for this Node. Throws if the program does not work. */
export function sealProgram(folder: string): void {
  const parts = PARTS.map((name) => readFileSync(join(folder, name)));
  const { program, script } = evaluate(folder, parts.at(-1)!);
  program.warmUp();
  // The new seal must not vouch for what was compiled from older code.
  for (const name of readdirSync(folder)) {
    if (name.endsWith('.cache')) rmSync(join(folder, name));
  }
  writeWhole(join(folder, FILES.seal), Buffer.concat(parts));
  writeWhole(join(folder, FILES.cache), script.createCachedData());
}
