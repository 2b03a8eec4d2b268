// `evseat demo`: prints live events or, if no device can be read, those of a bundled recording.
import { InputBackend, play } from '../../index.js';
import { packageFile } from '../../text/package-file.js';
import { messageOf } from '../../text/printable.js';
import { DEMO } from '../declarations/demo.js';
import { EventPrinter } from '../event-printer.js';
import { untilInterrupted, whyNoDevices } from '../live-input.js';
import { warn } from '../output.js';
import { parseCommand } from '../parse.js';

const RECORDING = packageFile('assets/demo.yml');

function liveOrRecorded(): InputBackend {
  let reason: string;
  try {
    const input = InputBackend.udev();
    if (input.devices.length > 0) return input;
    reason = whyNoDevices(input);
    input.close();
  } catch (error) {
    reason = messageOf(error);
  }
  warn(`${reason}. Playing a demo recording instead.`);
  return play(RECORDING);
}

export async function run(args: string[]): Promise<number> {
  parseCommand(DEMO, args);
  const input = liveOrRecorded();
  const printer = new EventPrinter({ origin: input.now });
  input.on('device-added', ({ device }) => {
    if (device.supports('tap')) device.configure({ tap: true });
  });
  input.on('event', (event) => {
    if (!input.closed) process.stdout.write(printer.line(event));
  });
  return untilInterrupted(input);
}
