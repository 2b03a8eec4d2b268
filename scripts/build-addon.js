// Builds the addon and libinput.so.10, unless a prebuilt package has them. A failed build fails the
// installation, because npm hides the output of a script that succeeds. The exception is a machine without
// build tools, where the parts of evseat that need no native code can still be installed.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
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

function missingTools() {
  const [compiler] = (process.env.CXX || 'g++').trim().split(' ');
  return [compiler, 'make', 'python3'].filter((tool) => spawnSync(tool, ['--version']).error);
}

/** Writes to the terminal if npm would hide stderr. */
function warn(text) {
  try {
    writeFileSync(process.stderr.isTTY ? process.stderr.fd : '/dev/tty', `${text}\n`, { flag: 'r+' });
  } catch {
    console.error(text);
  }
}

function build() {
  // With -k, make finishes one of the two even if the other fails.
  const env = { ...process.env, MAKEFLAGS: `${process.env.MAKEFLAGS ?? ''} -k` };
  const args = ['rebuild', '--jobs=max', ...headerFlags()];
  const { status, stderr, error } = spawnSync('node-gyp', args, { env, encoding: 'utf8' });
  if (status === 0) return;
  const failure = `evseat: ${existsSync('build/Release/evseat.node') ? 'libinput.so.10' : 'the native addon'} was not built`;
  const tools = missingTools();
  if (tools.length > 0) {
    warn(`${failure}, so only replay and the tools that work on files are available.`);
    warn(`evseat: for live input, install ${tools.join(', ')}, and run "npm rebuild evseat".`);
    return;
  }
  console.error(`${error?.message ?? stderr}\n${failure}.`);
  console.error(
    'To install evseat without it, set EVSEAT_SKIP_BUILD=1. Replay and the quirks tools do not need it.',
  );
  process.exitCode = 1;
}

// What is built in the temporary clone of a git URL is not installed.
if (process.env.EVSEAT_SKIP_BUILD !== '1' && !isTemporaryClone() && !hasPrebuilt()) build();
