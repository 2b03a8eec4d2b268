// Keeps the virtual keyboard's keymap and layout in step with the compositor.
import type { WaylandClient } from '../wire/client.js';
import type { VirtualKeyboard } from './keyboard.js';
import { sameLayouts, type OfferedKeymaps } from './offered-keymaps.js';
import type { SwayIpc, SwayKeyboard } from './sway-ipc.js';

/** All that any compositor tells a client without a window is the keymap of its seat. */
export function followSeatKeymap(keyboard: VirtualKeyboard, offered: OfferedKeymaps): void {
  offered.onChange = (text, isReal) => {
    if (text === keyboard.text) return;
    const followed = isReal && keyboard.follow(text);
    if (!followed) keyboard.sendKeymapAgain();
  };
}

/** sway also tells which keyboard has which keymap, and when a layout is switched. */
export async function followSway(
  keyboard: VirtualKeyboard,
  offered: OfferedKeymaps,
  sway: SwayIpc,
  client: WaylandClient,
): Promise<void> {
  const layoutSwitched = ({ layouts, group, isVirtual }: SwayKeyboard): void => {
    if (sameLayouts(layouts, keyboard.layouts)) keyboard.setGroup(group, !isVirtual);
  };

  const takeKeymap = async (changed: SwayKeyboard): Promise<void> => {
    // What the user has set for a keyboard that is forwarded counts for more than what is set for all.
    const forwarded = (await sway.keyboards()).find(({ name }) => keyboard.typingKeyboards.includes(name));
    const model = forwarded ?? (changed.isVirtual ? changed : undefined);
    // The keymap itself comes on the other socket.
    await client.roundTrip();
    const text = model && offered.find(model.layouts);
    const followed = text !== undefined && keyboard.follow(text);
    if (!followed && changed.isVirtual) keyboard.sendKeymapAgain();
  };

  let pending = Promise.resolve();
  const inTurn = (step: () => void | Promise<void>): void => {
    // A step fails only with the connection, which the forwarder reports.
    pending = pending.then(step).catch(() => {});
  };

  await sway.subscribe({
    layoutSwitched,
    keymapChanged: (changed) => inTurn(() => takeKeymap(changed)),
    reloaded: () => inTurn(() => keyboard.sendKeymapAgain()),
  });
  for (const known of await sway.keyboards()) if (!known.isVirtual && known.group > 0) layoutSwitched(known);
}
