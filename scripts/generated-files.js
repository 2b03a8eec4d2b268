import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

/**
 * Writes a script's generated files, which are given as contents by path. If the script was run with --check,
 * this writes nothing, and makes the script fail if a file is out of date.
 */
export function updateGeneratedFiles(script, files) {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  for (const [path, content] of Object.entries(files)) {
    // Rewriting an unchanged file would make the next build compile it again.
    if (existsSync(path) && readFileSync(path, 'utf8') === content) continue;
    if (check) {
      console.error(`${path} is out of date: run "node ${script}"`);
      process.exitCode = 1;
    } else {
      writeFileSync(path, content);
    }
  }
}
