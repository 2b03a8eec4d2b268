// One process and one test at a time: they share the kernel and udev.
import { canWriteRules, PREFIX, SEAT, writeRules } from './machine.js';

if (canWriteRules) {
  process.on(
    'exit',
    writeRules('72-evseat-test', `SUBSYSTEM=="input", ATTRS{name}=="${PREFIX}*", ENV{ID_SEAT}="${SEAT}"`),
  );
}

for (const part of ['devices', 'seats', 'losses', 'tools', 'machine-only']) {
  await import(`./parts/${part}.js`);
}
