// Tries a library as a privileged compositor or the login screen would: with a clean environment, and not as
// root.
import { spawnSync } from 'node:child_process';
import { CLEAN_ENVIRONMENT } from '../../drop-in/loader.js';
import { addonFile } from '../../native/addon.js';

const NOBODY = 65534;
/** In ms. The library gives up on each of two Nodes after at most 45 s. */
const TIMEOUT = 100_000;
/** It loads the addon first, because `nobody` may be unable to read the installation that runs the trial. */
const HOST = `
  const [addon, library] = process.argv.slice(1);
  const { startsEngine } = require(addon).process;
  try {
    process.setgroups([]);
    process.setgid(${NOBODY});
    process.setuid(${NOBODY});
  } catch {
    // This is an ordinary user already, or root in a container that has no other users.
  }
  process.exitCode = startsEngine(library) ? 0 : 1;`;

/** Returns why the library does not start an engine process, or undefined if it does. */
export function whyEngineDoesNotStart(library: string): string | undefined {
  const options = { env: CLEAN_ENVIRONMENT, cwd: '/', encoding: 'utf8', timeout: TIMEOUT } as const;
  const args = ['--eval', HOST, '--', addonFile(), library];
  const { status, signal, stderr, error } = spawnSync(process.execPath, args, options);
  if (status === 0) return undefined;
  if (error) return error.message;
  const thrown = /(?<=^|engine: )\w*Error: .*/m.exec(stderr)?.[0];
  const logged = /(?<=cannot start the engine process: ).*/.exec(stderr)?.[0];
  const causes = [logged, thrown].filter(Boolean).join(': ');
  return causes || (signal ? `the trial ended with ${signal}` : stderr.trim().split('\n')[0]);
}
