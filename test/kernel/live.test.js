// One process and one test at a time: they share the kernel and udev.
// PARTS=devices,losses runs only those files of parts/.
import { readdirSync } from 'node:fs';
import { canWriteRules, OURS, SEAT, writeRules } from './machine.js';

if (canWriteRules) {
  process.on('exit', writeRules('72-evseat-test', `${OURS}, ENV{ID_SEAT}="${SEAT}"`));
}

const allParts = readdirSync(new URL('parts', import.meta.url))
  .filter((name) => name.endsWith('.js'))
  .map((name) => name.slice(0, -'.js'.length));

for (const part of process.env.PARTS?.split(',') ?? allParts) await import(`./parts/${part}.js`);
