// Runs as root in the virtual machine. It plugs in the devices, and serves the requests of machine.js, which
// arrive on a serial port as lines of JSON.
import { execFile } from 'node:child_process';
import { createReadStream, openSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { createDevice } from '../../kernel/uinput.js';
import { clickpad, keyboard, mouse, palmScreen, touchscreen } from '../../support/devices.js';

const SPECS = { keyboard, mouse, touchpad: clickpad, touchscreen: { ...palmScreen, name: touchscreen.name } };
const devices = Object.fromEntries(Object.entries(SPECS).map(([name, spec]) => [name, createDevice(spec)]));

const handlers = {
  run: (script) =>
    new Promise((resolve) => {
      execFile('bash', ['-ec', script], { maxBuffer: Infinity }, (error, stdout, stderr) =>
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    }),
  read: (path) => readFileSync(path, 'utf8'),
  plug(name) {
    devices[name] = createDevice(SPECS[name]);
  },
  input(steps) {
    for (const [device, method, ...args] of steps) devices[device][method](...args);
  },
};

const port = openSync('/dev/virtio-ports/agent', 'r+');
const send = (message) => writeFileSync(port, `${JSON.stringify(message)}\n`);

createInterface(createReadStream(null, { fd: port })).on('line', async (line) => {
  const { id, type, argument } = JSON.parse(line);
  try {
    send({ id, result: await handlers[type](argument) });
  } catch (error) {
    send({ id, error: error.message });
  }
});
send({ id: 'boot' });
