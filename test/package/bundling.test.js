// The built package, as a user's bundler and debugger meet it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { hasAddon } from '../support/native.js';
import { folder } from '../support/rig.js';

/** Bundles a program, takes the package away, and returns a function that runs the bundle. */
function bundled(program, format) {
  const directory = folder({
    'program.js': `import { InputBackend, virtualDevices } from 'evseat';\n${program}`,
  });
  mkdirSync(`${directory}/node_modules`);
  symlinkSync(resolve('.'), `${directory}/node_modules/evseat`);
  const outfile = `${directory}/bundle.${format === 'esm' ? 'mjs' : 'cjs'}`;
  const entryPoints = [`${directory}/program.js`];
  buildSync({ entryPoints, outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
  rmSync(`${directory}/node_modules/evseat`);
  const env = { PATH: process.env.PATH };
  return { directory, run: () => execFileSync(process.execPath, [outfile], { encoding: 'utf8', env }) };
}

test.each(['esm', 'cjs'])('a bundle (%s) that uses virtual devices needs nothing beside it', (format) => {
  const program = `const input = InputBackend.virtual();
    input.on('keyboard-key', ({ key }) => console.log(key));
    input.addDevice(virtualDevices.keyboard).send({ KEY_A: 1 });`;
  expect(bundled(program, format).run()).toBe('30\n');
});

test.runIf(hasAddon && existsSync('build/Release/evseat.node'))(
  'a bundle finds the addon in evseat/ beside it',
  () => {
    const { directory, run } = bundled(
      'const input = InputBackend.path(); console.log(input.fd > 2); input.close();',
      'esm',
    );
    cpSync('build/Release/evseat.node', `${directory}/evseat/build/Release/evseat.node`);
    expect(run()).toBe('true\n');
  },
);

test('a stack trace leads to the line in the source', () => {
  const program = `import { eventCode } from './dist/index.js';
    try { eventCode('x'); } catch ({ stack }) { console.log(stack); }`;
  const flags = ['--enable-source-maps', '--input-type=module', '-e', program];
  const [, line] = /src\/evdev\/names\.ts:(\d+)/.exec(
    execFileSync(process.execPath, flags, { encoding: 'utf8' }),
  );
  expect(readFileSync('src/evdev/names.ts', 'utf8').split('\n')[line - 1]).toContain('throw new RangeError');
});
