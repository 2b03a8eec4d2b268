// Helpers for filling the folder that becomes a Debian package.
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const readText = (file) => readFileSync(file, 'utf8');

/** Returns the files below a folder, relative to it and sorted. */
export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
    .sort();

export function write(file, content, mode = 0o644) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { mode });
}

/** Copies the content, but not the mode. */
export const copy = (source, file, mode) => write(file, readFileSync(source), mode);

/** Copies the files whose path below `source` matches the pattern. */
export function copyFolder(source, folder, pattern = /./) {
  for (const name of filesUnder(source)) if (pattern.test(name)) copy(join(source, name), join(folder, name));
}

export function link(target, file) {
  mkdirSync(dirname(file), { recursive: true });
  symlinkSync(target, file);
}
