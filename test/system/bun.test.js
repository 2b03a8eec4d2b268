import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { file, folder } from '../support/rig.js';
import { run } from './programs.js';

const PROGRAM = `
  import { InputBackend, virtualDevices } from '${resolve('dist/index.js')}';
  import { WaylandServer } from '${resolve('dist/wayland/index.js')}';
  const attempts = [
    () => InputBackend.udev(),
    () => InputBackend.path(),
    () => new WaylandServer({ socket: import.meta.dir + '/wayland' }),
    () => new WaylandServer({ socket: import.meta.dir + '/' + 'long'.repeat(40) }),
  ];
  for (const attempt of attempts) {
    try {
      attempt();
    } catch (error) {
      console.log(error.message);
    }
  }
  InputBackend.virtual().on('pointer-motion', ({ dxUnaccelerated }) => console.log(dxUnaccelerated))
    .addDevice(virtualDevices.mouse).send({ REL_X: 3 });`;

test('under Bun, features that need libuv throw, and the rest work', () => {
  // Bun is installed here because it is too large to be a dependency of the project.
  const prefix = folder();
  const bun = `@oven/bun-linux-${process.arch === 'arm64' ? 'aarch64' : 'x64'}`;
  run('npm', ['install', '--prefix', prefix, '--no-save', '--no-audit', '--no-fund', `${bun}@1`]);
  const output = run(`${prefix}/node_modules/${bun}/bin/bun`, [file('program.js', PROGRAM)], {
    env: { ...process.env, DO_NOT_TRACK: '1', BUN_ENABLE_CRASH_REPORTING: '0' },
  });
  const needsNode = expect.stringContaining("need Node's event loop");
  expect(output.trim().split('\n')).toEqual([
    needsNode,
    needsNode,
    needsNode,
    expect.stringMatching(/long/),
    '3',
  ]);
});
