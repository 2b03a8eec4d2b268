import { chmodSync } from 'node:fs';
import module from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { enableCompileCache } from '../../src/cli/compile-cache.js';
import { folder } from '../support/rig.js';

/**
 * Returns the folders that Node is asked to use. Its function is replaced, since Node 20 does not have it.
 */
function requestedFolders(runtimeDir) {
  const original = module.enableCompileCache;
  onTestFinished(() => {
    module.enableCompileCache = original;
  });
  const requested = [];
  module.enableCompileCache = (path) => requested.push(path);
  vi.stubEnv('XDG_RUNTIME_DIR', runtimeDir);
  enableCompileCache();
  return requested;
}

function folderWithMode(mode) {
  const path = folder({});
  chmodSync(path, mode);
  return path;
}

test('the cache is kept in a private XDG_RUNTIME_DIR', () => {
  const path = folderWithMode(0o700);
  expect(requestedFolders(path)).toEqual([`${path}/evseat-compile-cache`]);
});

test.each([
  ['is empty', () => ''],
  ['does not exist', () => `${folderWithMode(0o700)}/missing`],
  ['is open to other users', () => folderWithMode(0o777)],
])('there is no cache if XDG_RUNTIME_DIR %s', (_, runtimeDir) => {
  expect(requestedFolders(runtimeDir())).toEqual([]);
});

test('there is no cache if XDG_RUNTIME_DIR belongs to another user, as under sudo', () => {
  vi.spyOn(process, 'geteuid').mockReturnValue(process.geteuid() + 1);
  expect(requestedFolders(folderWithMode(0o700))).toEqual([]);
});
