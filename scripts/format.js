// Formats every source file. With --check it changes nothing, and fails if a file would change.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// The version is fixed, because different versions of clang-format produce different output.
const CLANG_FORMAT = 'clang-format-14';

const check = process.argv.includes('--check');
const listing = ['ls-files', '--cached', '--others', '--exclude-standard', '*.c', '*.cc', '*.h'];
const nativeFiles = execFileSync('git', listing, { encoding: 'utf8' }).split('\n').filter(existsSync);

function run(command, ...args) {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit' });
  if (error) console.error(`cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exitCode = 1;
}

run('node_modules/.bin/prettier', '--cache', '--log-level=warn', check ? '--check' : '--write', '.');
run(CLANG_FORMAT, ...(check ? ['--dry-run', '--Werror'] : ['-i']), ...nativeFiles);
