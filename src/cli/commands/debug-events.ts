// `evseat debug-events`, the counterpart of `libinput debug-events`.
import { DEBUG_EVENTS } from '../declarations/debug-events.js';
import { EventPrinter } from '../event-printer.js';
import { openLiveInput, untilInterrupted, whyNoDevices } from '../live-input.js';
import { parseCommand } from '../parse.js';
import { Settings } from '../settings.js';

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(DEBUG_EVENTS, args);
  const settings = new Settings(values);
  const input = openLiveInput(values, positionals, { ...settings.backendOptions, grab: values.grab });
  const printer = new EventPrinter({
    json: values.json,
    showKeycodes: values['show-keycodes'],
    compress: values['compress-motion-events'] && process.stdout.isTTY,
    origin: input.now,
  });
  if (input.devices.length === 0 && !input.suspended) {
    console.error(`Expected device added events on startup but got none: ${whyNoDevices(input)}`);
  }
  input.on('event', settings.noteToolOptions).on('event', (event) => {
    // Closing the backend removes every device. libinput's tool does not print those events either.
    if (!values.quiet && !input.closed) process.stdout.write(printer.line(event));
  });
  settings.reloadOnHangUp();
  const status = await untilInterrupted(input);
  settings.reportUnused();
  return status;
}
