// Runs npm in this checkout, for the scripts that set it up.
import { spawnSync } from 'node:child_process';

export const INSTALL_DEPENDENCIES = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
/** These override what a script inherits from the npm that runs it. */
const FLAGS = ['--global=false', '--location=project', '--dry-run=false', '--loglevel=error'];

/** Returns whether npm succeeded. It prints only to stderr. */
export function npm(...args) {
  console.error(`evseat: npm ${args.join(' ')}`);
  return spawnSync('npm', [...args, ...FLAGS], { stdio: ['ignore', 2, 2] }).status === 0;
}
