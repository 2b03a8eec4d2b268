// `evseat forward`: sends events to a running compositor through its virtual pointer and keyboard protocols.
import { play } from '../../index.js';
import { SessionError } from '../../sources/live/session.js';
import { messageOf } from '../../text/printable.js';
import { Forwarder } from '../../wayland/index.js';
import { parseFlags, UsageError } from '../command.js';
import { openLiveInput, SOURCE_FLAGS, SOURCE_USAGE, untilInterrupted, whyNoDevices } from '../live-input.js';
import { warn } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat forward [options] [PATH…]

Feeds pointer and keyboard events into the compositor at WAYLAND_DISPLAY, which needs the virtual pointer and
keyboard protocols (sway and other wlroots compositors have them). Each live device is grabbed once none of its
keys is down, and released while another virtual terminal is active. Touchscreens, tablets, switches and power
buttons are left to the compositor.

${SOURCE_USAGE}
  --replay FILE         play a recording in real time, instead of reading live devices
  --layout NAME         use this keymap instead of the compositor's; also --variant, --model, --rules, --xkb-options
${SETTINGS_USAGE}`;

/** Like `openLiveInput`, but explains why --session fails while a compositor is running. */
const openBesideCompositor: typeof openLiveInput = (values, paths, options) => {
  try {
    return openLiveInput(values, paths, options);
  } catch (error) {
    if (!(error instanceof SessionError)) throw error;
    throw new Error(
      `--session cannot be used here: a session can have only one controller, which is probably the compositor. Leave --session out and join the group "input", or start the compositor with "evseat run" (${messageOf(error.cause)})`,
      { cause: error },
    );
  }
};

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
        ? openBesideCompositor(values, positionals, settings.backendOptions)
        : play(replay, settings.backendOptions);
    if (replay === undefined && input.devices.length === 0) warn(whyNoDevices(input));
    input.on('event', settings.configureTool);
    settings.reloadOnHangUp();
    const status = untilInterrupted(input);
    await forwarder.run(input);
    return await status;
  } finally {
    forwarder.close();
  }
}
