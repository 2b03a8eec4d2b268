import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileAddon } from '../../scripts/compile-addon.js';
import { folder } from '../support/rig.js';
import { run } from './programs.js';

test.each([
  ['address', 'asan'],
  ['thread', 'tsan'],
])("the addon's tests pass under the %s sanitizer", (sanitizer, library) => {
  const directory = folder();
  compileAddon('g++', `${directory}/evseat.node`, `-fsanitize=${sanitizer}`, '-g');
  // Node itself is not instrumented, so its leaks at exit and its own thread synchronization are ignored.
  const options = `log_path=${directory}/report`;
  const env = {
    ...process.env,
    CI: '1',
    EVSEAT_ADDON: `${directory}/evseat.node`,
    ASAN_OPTIONS: `${options}:detect_leaks=0`,
    TSAN_OPTIONS: `${options}:ignore_noninstrumented_modules=1`,
  };
  const preload = `LD_PRELOAD=${run('g++', [`-print-file-name=lib${library}.so`]).trim()}`;
  const tests = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--testTimeout=200000',
    // The addon forks to compile a client's keymap. Unlike glibc's, this sanitizer's allocator stays locked
    // in the child if one of V8's threads was using it.
    ...(sanitizer === 'address' ? ['--execArgv=--single-threaded'] : []),
    'test/native',
    'test/backend/live',
    'test/sources/live/session',
    ...(sanitizer === 'address' ? ['adapter', 'compositor', 'forwarding', 'fuzz'] : []),
  ];
  const { status, stdout, stderr } = spawnSync('env', [preload, process.execPath, ...tests], {
    env,
    encoding: 'utf8',
  });
  const reports = readdirSync(directory)
    .filter((name) => name.startsWith('report'))
    .map((name) => readFileSync(`${directory}/${name}`, 'utf8'));
  expect({ status, reports: reports.join().slice(0, 4000) }, stdout + stderr).toEqual({
    status: 0,
    reports: '',
  });
});
