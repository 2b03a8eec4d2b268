// Builds the addon unless a prebuilt one loads. A failure is no reason to fail the install: much works without it.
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

if (!hasPrebuilt()) {
  // Node's own headers save a download.
  const prefix = dirname(dirname(process.execPath));
  const headers =
    !process.env.npm_config_nodedir && existsSync(join(prefix, 'include/node/common.gypi'))
      ? [`--nodedir=${prefix}`]
      : [];
  const { status, stderr, error } = spawnSync('node-gyp', ['rebuild', '--jobs=max', ...headers], {
    encoding: 'utf8',
  });
  if (status !== 0) {
    console.error(
      `${error?.message ?? stderr}\nevseat: the native addon was not built; it needs g++, make and python3. Replay and the quirks tools work without it.`,
    );
  }
}
