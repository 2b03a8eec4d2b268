// `evseat forward`: sends events to a running compositor through its virtual pointer and keyboard protocols.
import { play } from '../../index.js';
import { SessionError } from '../../sources/live/session.js';
import { messageOf } from '../../text/printable.js';
import { Forwarder } from '../../wayland/index.js';
import { UsageError } from '../command.js';
import { FORWARD } from '../declarations/forward.js';
import { openLiveInput, untilInterrupted, whyNoDevices } from '../live-input.js';
import { warn } from '../output.js';
import { parseCommand } from '../parse.js';
import { Settings } from '../settings.js';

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
  const { values, positionals } = parseCommand(FORWARD, args);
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
    input.on('event', settings.noteToolOptions);
    settings.reloadOnHangUp();
    const status = untilInterrupted(input);
    await forwarder.run(input);
    return await status;
  } finally {
    forwarder.close();
  }
}
