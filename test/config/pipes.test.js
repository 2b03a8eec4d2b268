// Reading a named pipe waits for a writer, so these tests run in a process that can be given a time limit.
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../support/rig.js';
import { sectionWith } from './configured.js';

const REFUSAL = 'is a pipe or a device, not a regular file';

function folderWithPipe(name, files) {
  const directory = folder(files);
  execFileSync('mkfifo', [`${directory}/${name}`]);
  return directory;
}

const shell = (script) => execFileSync('bash', ['-c', script], { encoding: 'utf8', timeout: 30_000 });
const replay = (flags) =>
  shell(`exec ${process.execPath} dist/cli/main.js replay assets/demo.yml ${flags} 2>&1`);

test.each([
  ['--config', 'x.conf'],
  ['--quirks-dir', 'x.quirks'],
])('a named pipe in the folder of %s is reported and not read', (flag, name) => {
  const directory = folderWithPipe(name);
  const output = replay(`${flag} ${directory}`);
  expect(output).toContain(`${directory}/${name}: ${REFUSAL}`);
  expect(output).toContain('GESTURE_SWIPE_END');
});

test("a named pipe in libwacom's folder is reported and not read", () => {
  const directory = folderWithPipe('x.tablet');
  const program = `import { InputBackend } from 'evseat';
    import { tablet } from './test/support/devices.js';
    InputBackend.virtual({ wacomDir: '${directory}' }).addDevice(tablet);`;
  expect(shell(`exec ${process.execPath} --input-type=module -e "${program}" 2>&1`)).toContain(REFUSAL);
});

test('a link to /dev/null masks a file without a message, and a link to another device is refused', () => {
  const directory = folder({ 'c.conf': sectionWith('LeftHanded') });
  symlinkSync('/dev/null', `${directory}/a.conf`);
  symlinkSync('/dev/ptmx', `${directory}/b.conf`);
  expect(replay(`--config ${directory}`).match(/\w\.conf.*/g)).toEqual([`b.conf: ${REFUSAL}`]);
});

test('a pipe that the user names is read', () => {
  const text = sectionWith('AccelSpeed 1');
  const directory = folder({ 'a.conf': text });
  expect(replay(`--config <(cat ${directory}/a.conf)`)).toBe(replay(`--config ${directory}/a.conf`));
  expect(replay(`--config ${directory}/a.conf`)).not.toBe(replay(''));
});
