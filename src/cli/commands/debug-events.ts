// `evseat debug-events`, the counterpart of `libinput debug-events`.
import { parseFlags } from '../command.js';
import { EventPrinter } from '../event-printer.js';
import { openLiveInput, SOURCE_FLAGS, SOURCE_USAGE, untilInterrupted, whyNoDevices } from '../live-input.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat debug-events [options] [PATH…]

Prints live events, one per line, until Ctrl-C.

${SOURCE_USAGE}
  --grab                grab the devices, so that no other program gets their input
  --json                print JSON
  --show-keycodes       do not hide letter keys (in JSON a hidden key is -1)
  --quiet               print no events
  --compress-motion-events   on a terminal, let each motion overwrite the one before
${SETTINGS_USAGE}`;

const flag = { type: 'boolean' } as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(translateLibinputFlags(args), {
    ...SOURCE_FLAGS,
    ...SETTING_FLAGS,
    grab: flag,
    json: flag,
    'show-keycodes': flag,
    quiet: flag,
    'compress-motion-events': flag,
  });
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
  input.on('event', settings.configureTool).on('event', (event) => {
    // Closing the backend removes every device. libinput's tool does not print those events either.
    if (!values.quiet && !input.closed) process.stdout.write(printer.line(event));
  });
  settings.reloadOnHangUp();
  const status = await untilInterrupted(input);
  settings.reportUnused();
  return status;
}
