// How a filter outside any project imports evseat. Node's module hooks differ between its versions.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folder } from '../../support/rig.js';
import { compileProgram } from './build.js';
import { oneKeyboard } from './hosts.js';

test('a filter imports evseat and its subpaths, require() is unchanged, and Node prints no warning', () => {
  const directory = folder({
    'filter.mjs': `import { createRequire } from 'node:module';
      import { eventCode } from 'evseat';
      import { Cursor } from 'evseat/compositor';
      const required = createRequire(new URL('other/index.js', import.meta.url))('evseat');
      const create = () => console.log(eventCode('KEY_ESC').code, Cursor.name, required);
      export default { name: 'printer', create };`,
    'other/node_modules/evseat/index.js': 'module.exports = "another copy";',
  });
  const flags = ['--filter', `${directory}/filter.mjs`, '--replay', oneKeyboard()];
  const words = ['dist/cli/main.js', 'run', ...flags, '--', compileProgram('list-seat')];
  const { stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  expect(stderr).toMatch(/^.*engine: 1 Cursor another copy\n$/);
});
