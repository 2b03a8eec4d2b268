import { closeSync, constants, openSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Log } from '../../../src/core/log.js';
import { openNode, readLedFile } from '../../../src/sources/live/access.js';
import { readModeLed } from '../../../src/sources/mode-leds.js';
import { file, folder } from '../../support/rig.js';

const { O_NONBLOCK, O_RDONLY, O_RDWR } = constants;
const O_CLOEXEC = 0o2000000;
const quiet = new Log(() => {}, 'error');
const failWith = (code) => () => {
  throw Object.assign(new Error('refused'), { code });
};

function hooks() {
  const calls = [];
  return {
    calls,
    openDevice(path, flags) {
      calls.push([path, flags]);
      return openSync(path, flags);
    },
    closeDevice(fd) {
      calls.push('closed');
      closeSync(fd);
    },
  };
}

test("a node is opened through the host's hooks, with libinput's flags", () => {
  const [path, host] = [file('event0', ''), hooks()];
  openNode(path, host, quiet).close();
  expect(host.calls).toEqual([[path, O_RDWR | O_NONBLOCK | O_CLOEXEC], 'closed']);
});

test.each([
  [
    'throws EACCES',
    failWith('EACCES'),
    'permission denied; join the group "input", or open devices through a session',
  ],
  [
    'throws EMFILE',
    failWith('EMFILE'),
    'refused; seatd gives a client 128 devices, and "ulimit -n" limits a process',
  ],
  ['throws another error', failWith('EIO'), 'refused'],
  ['returns a negative errno', () => -13, 'openDevice returned -13 instead of a descriptor'],
  ['returns nothing', () => undefined, 'openDevice returned undefined instead of a descriptor'],
])('the error gives the reason when openDevice %s', (_, openDevice, reason) => {
  expect(() => openNode('/node', { openDevice }, quiet)).toThrow(new Error(`cannot open /node: ${reason}`));
});

test('a close hook that throws is only logged', () => {
  const entries = [];
  const log = new Log((entry) => entries.push(entry), 'error');
  openNode('/node', { openDevice: () => 0, closeDevice: failWith('EIO') }, log).close();
  expect(entries).toMatchObject([{ fault: 'caller', message: 'closeDevice threw: refused' }]);
});

test("a pad's mode LED is read through the hooks, or directly if openDevice throws", () => {
  const led = 'input7/input7::wacom-1.2/brightness';
  const sysfs = folder({ [led]: '127\n' });
  const pad = { udev: {}, syspath: `${sysfs}/input7/event3` };
  const brightness = (mode, host) => readModeLed(pad, 1, mode, (path) => readLedFile(path, host, quiet));
  const host = hooks();
  expect([brightness(2, host), brightness(3, host)]).toEqual([127, null]);
  // As in libinput, the hook is also called for a missing LED, because the host may see files that evseat
  // cannot.
  const asked = (name) => [`${sysfs}/${name}`, O_RDONLY | O_NONBLOCK | O_CLOEXEC];
  expect(host.calls).toEqual([asked(led), 'closed', asked(led.replace('1.2', '1.3'))]);
  expect(brightness(2, { openDevice: failWith('ENOENT') })).toBe(127);
});
