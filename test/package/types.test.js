import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../support/rig.js';

const SCRIPT = resolve('scripts/generate-request-types.js');
const TABLE = 'src/wayland/protocol-requests.ts';
const generate = (cwd, ...flags) =>
  spawnSync(process.execPath, [SCRIPT, ...flags], { cwd, encoding: 'utf8' });

test("the programs in types/ compile against the package's declarations, with only the expected errors", () => {
  const result = spawnSync('node_modules/.bin/tsc', ['-p', 'test/package/types'], { encoding: 'utf8' });
  expect(result).toMatchObject({ stdout: '', status: 0 });
}, 120_000);

test('the types of the requests are up to date', () => {
  expect(generate('.', '--check')).toMatchObject({ status: 0, stderr: '' });
}, 60_000);

test('a new protocol file fails --check, until the types are generated again', () => {
  const root = folder();
  for (const path of ['protocols', TABLE]) cpSync(path, `${root}/${path}`, { recursive: true });
  const argument = '<arg name="new_owner" type="object" interface="wl_seat" allow-null="true"/>';
  const lamp = `<interface name="lamp" version="1"><request name="give">${argument}</request></interface>`;
  writeFileSync(`${root}/protocols/lamp.xml`, `<protocol name="lamp">${lamp}</protocol>`);
  expect(generate(root, '--check')).toMatchObject({ status: 1, stderr: expect.stringContaining(TABLE) });
  expect(generate(root).status).toBe(0);
  expect(readFileSync(`${root}/${TABLE}`, 'utf8')).toContain("give: [newOwner: 'object:wl_seat?'];");
}, 60_000);
