import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { evseatPackage } from './packages.js';

const packages = ['amd64', 'arm64'].map(evseatPackage);

test('lintian has no error for either package', () => {
  const args = ['--fail-on=error', '--no-cfg', ...packages.map(({ path }) => path)];
  const { status, stdout } = spawnSync('lintian', args, { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
});
