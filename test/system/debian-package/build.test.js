import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../../support/rig.js';
import { run } from '../programs.js';

test.each([
  ['without dpkg-deb', [], [], /dpkg-deb is not installed/],
  ['without a compiler', ['dpkg-deb'], [], /needs x86_64-linux-gnu-g\+\+; Debian has it in g\+\+[^]*--arch/],
  ['for an unknown architecture', [], ['--arch', 'i386'], /unknown architecture "i386"/],
])('the build fails with a clear message %s', (_, tools, args, message) => {
  const PATH = folder();
  for (const tool of tools) symlinkSync(run('which', [tool]).trim(), `${PATH}/${tool}`);
  const result = spawnSync(process.execPath, ['scripts/package-deb.js', ...args], {
    env: { PATH },
    encoding: 'utf8',
  });
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});
