// The committed files that scripts/generate-drop-in.js writes must match their sources.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../support/rig.js';

const SCRIPT = resolve('scripts/generate-drop-in.js');
const generate = (cwd, ...flags) =>
  spawnSync(process.execPath, [SCRIPT, ...flags], { cwd, encoding: 'utf8' });

test('the generated files are up to date', () => {
  expect(generate('.', '--check')).toMatchObject({ status: 0, stderr: '' });
}, 60_000);

test('--check names the files that are out of date, and a run without it updates them', () => {
  const root = folder();
  for (const path of ['native/libinput', 'src/drop-in']) cpSync(path, `${root}/${path}`, { recursive: true });
  const read = (path) => readFileSync(`${root}/${path}`, 'utf8');
  const edit = (path, from, to) => writeFileSync(`${root}/${path}`, read(path).replace(from, to));
  edit('src/drop-in/records.ts', 'ping: {}', "ping: { addedField: 'real' }");
  edit('native/libinput/api_context.cc', 'libinput_ref(Context* context', '$&, int added');
  const generated = [
    'native/libinput/records.h',
    'src/drop-in/records-version.ts',
    'native/libinput/exports.inc',
  ];
  const before = generated.map(read);

  const { status, stderr } = generate(root, '--check');
  expect([status, stderr.match(/^\S+(?= is out of date)/gm)]).toEqual([1, generated]);
  expect(generated.map(read)).toEqual(before);

  expect(generate(root).status).toBe(0);
  const [header, version, exportList] = generated.map(read);
  expect(header).toContain('double added_field{};');
  expect(version).not.toBe(before[1]);
  expect(header).toContain(/evseat-records-\w+/.exec(version)[0]);
  expect(exportList).toContain('FUNCTION(libinput_ref, 2)');
}, 60_000);
