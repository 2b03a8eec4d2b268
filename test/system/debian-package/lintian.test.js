import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { run } from '../programs.js';
import { evseatPackage } from './packages.js';

const packages = ['amd64', 'arm64'].map(evseatPackage);

test('lintian has no error or warning for either package', () => {
  const args = ['--fail-on=error,warning', '--no-cfg', ...packages.map(({ path }) => path)];
  const { status, stdout } = spawnSync('lintian', args, { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
});

test('the package has the man pages and the completions', () => {
  const files = run('dpkg-deb', ['--contents', packages[0].path]).match(/(?<= \.\/usr\/share\/).*/g);
  expect(files).toEqual(
    expect.arrayContaining([
      'man/man1/evseat.1.gz',
      'man/man1/evseat-set.1.gz',
      'man/man7/evseat-options.7.gz',
      'bash-completion/completions/evseat',
      'zsh/vendor-completions/_evseat',
      'fish/vendor_completions.d/evseat.fish',
    ]),
  );
});
