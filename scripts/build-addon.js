// Builds the addon and libinput.so.10, unless a prebuilt package has them. A failed build does not fail the
// installation, because much of evseat works without them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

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

function build() {
  // With -k, make finishes one of the two even if the other fails.
  const env = { ...process.env, MAKEFLAGS: `${process.env.MAKEFLAGS ?? ''} -k` };
  const args = ['rebuild', '--jobs=max', ...headerFlags()];
  const { status, stderr, error } = spawnSync('node-gyp', args, { env, encoding: 'utf8' });
  if (status === 0) return;
  const missing = existsSync('build/Release/evseat.node')
    ? 'libinput.so.10 was not built; only "evseat run" needs it.'
    : 'the native addon was not built; it needs g++, make and python3. Replay and the quirks tools work without it.';
  console.error(`${error?.message ?? stderr}\nevseat: ${missing}`);
}

if (!hasPrebuilt()) build();
