// Builds the Debian packages that these tests install.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll } from 'vitest';
import { run } from '../programs.js';

export const HOST_ARCHITECTURE = run('dpkg', ['--print-architecture']).trim();
const BUILD_TIMEOUT_MS = 900_000;

/** Builds evseat's package before a file's tests. The result then has its `path`. */
export function evseatPackage(architecture) {
  const result = {};
  let directory;
  beforeAll(() => {
    directory = mkdtempSync(`${tmpdir()}/evseat-test-`);
    result.path = run(process.execPath, ['scripts/package-deb.js', '--arch', architecture, directory]).trim();
  }, BUILD_TIMEOUT_MS);
  afterAll(() => rmSync(directory, { recursive: true }));
  return result;
}
