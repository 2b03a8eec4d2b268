// Builds the addon and libinput.so.10, unless a prebuilt package has them. A failed build fails the
// installation, because npm hides the output of a script that succeeds.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isTemporaryClone } from './git-install.js';

function hasPrebuilt() {
  try {
    return Boolean(createRequire(import.meta.url)(`evseat-${process.platform}-${process.arch}-gnu`));
  } catch {
    return false;
  }
}

/** Makes node-gyp use the headers that are installed with Node, so that it does not download them. */
function headerFlags() {
  const prefix = dirname(dirname(process.execPath));
  const hasOwn = existsSync(join(prefix, 'include/node/common.gypi'));
  return hasOwn && !process.env.npm_config_nodedir ? [`--nodedir=${prefix}`] : [];
}

const ADVICE = `To build it, install g++, make, python3 and Node's headers.
To install evseat without it, set EVSEAT_SKIP_BUILD=1. Replay and the quirks tools do not need it.`;

function build() {
  // With -k, make finishes one of the two even if the other fails.
  const env = { ...process.env, MAKEFLAGS: `${process.env.MAKEFLAGS ?? ''} -k` };
  const args = ['rebuild', '--jobs=max', ...headerFlags()];
  const { status, stderr, error } = spawnSync('node-gyp', args, { env, encoding: 'utf8' });
  if (status === 0) return;
  const missing = existsSync('build/Release/evseat.node') ? 'libinput.so.10' : 'the native addon';
  console.error(`${error?.message ?? stderr}\nevseat: ${missing} was not built.\n${ADVICE}`);
  process.exitCode = 1;
}

// What is built in the temporary clone of a git URL is not installed.
if (process.env.EVSEAT_SKIP_BUILD !== '1' && !isTemporaryClone() && !hasPrebuilt()) build();
