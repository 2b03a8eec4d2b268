import { play } from '../../index.js';
import { Forwarder } from '../../wayland/index.js';
import { parseFlags, UsageError } from '../command.js';
import { openLiveInput, SOURCE_FLAGS, SOURCE_USAGE, untilInterrupted, whyNoDevices } from '../live-input.js';
import { warn } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat forward [options] [PATH…]

Feeds pointer and keyboard events into the compositor at WAYLAND_DISPLAY, which needs the virtual pointer and keyboard
protocols (sway and other wlroots compositors have them). Each live device is grabbed once no key on it is down, and let
go at the end. Touchscreens, tablets and switches are left to the compositor.

${SOURCE_USAGE}
  --replay FILE         a recording, in real time, instead of live devices
  --layout NAME         the keymap; also --variant, --model, --rules and --xkb-options (else XKB_DEFAULT_*)
${SETTINGS_USAGE}`;

export async function run(args: string[]): Promise<number> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseFlags(translateLibinputFlags(args), {
    ...SOURCE_FLAGS,
    ...SETTING_FLAGS,
    replay: text,
    layout: text,
    variant: text,
    model: text,
    rules: text,
    'xkb-options': text,
  });
  const { replay, layout, variant, model, rules, 'xkb-options': options } = values;
  if (replay !== undefined && (values.udev ?? values.device ?? positionals[0]) !== undefined) {
    throw new UsageError('give either --replay or live devices, not both');
  }
  const settings = new Settings(values);
  const keymap = Object.fromEntries(
    Object.entries({ layout, variant, model, rules, options }).filter(([, name]) => name !== undefined),
  );
  const forwarder = await Forwarder.connect({ keymap, notify: warn });
  try {
    const input =
      replay === undefined
        ? openLiveInput(values, positionals, settings.backendOptions)
        : play(replay, settings.backendOptions);
    if (replay === undefined && input.devices.length === 0) warn(whyNoDevices(input));
    input.on('event', settings.apply);
    settings.reloadOnHangUp();
    void untilInterrupted(input);
    await forwarder.run(input);
  } finally {
    forwarder.close();
  }
  return 0;
}
