// The entry point of the kernel tests. They share the kernel and udev, so they run one at a time in one
// process. PARTS=devices,losses runs only those files from parts/.
import { readdirSync } from 'node:fs';
import { canWriteRules, MATCH_TEST_DEVICES, SEAT, writeRules } from './machine.js';

if (canWriteRules) {
  process.on('exit', writeRules('72-evseat-test', `${MATCH_TEST_DEVICES}, ENV{ID_SEAT}="${SEAT}"`));
}

const allParts = readdirSync(new URL('parts', import.meta.url))
  .filter((name) => name.endsWith('.js'))
  .map((name) => name.slice(0, -'.js'.length));

for (const part of process.env.PARTS?.split(',') ?? allParts) await import(`./parts/${part}.js`);
