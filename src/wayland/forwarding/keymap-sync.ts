// Keeps the virtual keyboard's keymap and active layout in sync with the compositor's.
import type { WaylandClient } from '../wire/client.js';
import type { VirtualKeyboard } from './keyboard.js';
import { sameLayouts, type SeatKeymaps } from './seat-keymaps.js';
import type { SwayIpc, SwayKeyboard } from './sway-ipc.js';

/**
 * Works with any compositor, but tracks only the seat's keymap. Wayland does not report layout switches to a
 * client that has no window.
 */
export function syncWithSeatKeymap(keyboard: VirtualKeyboard, seatKeymaps: SeatKeymaps): void {
  seatKeymaps.onChange = (text, isReal) => {
    if (text === keyboard.text) return;
    const switched = isReal && keyboard.useCompositorKeymap(text);
    if (!switched) keyboard.resendKeymap();
  };
}

/** Uses sway's IPC, which also reports each keyboard's keymap and every layout switch. */
export async function syncWithSway(
  keyboard: VirtualKeyboard,
  seatKeymaps: SeatKeymaps,
  sway: SwayIpc,
  client: WaylandClient,
): Promise<void> {
  const layoutSwitched = ({ layouts, group, isVirtual }: SwayKeyboard): void => {
    if (sameLayouts(layouts, keyboard.layouts)) keyboard.setGroup(group, !isVirtual);
  };

  const updateKeymap = async (changed: SwayKeyboard): Promise<void> => {
    // If sway has a keymap for one of the forwarded keyboards, prefer it. The keymap that sway gives the
    // virtual keyboard comes from the settings for all keyboards.
    const forwarded = (await sway.keyboards()).find(({ name }) =>
      keyboard.letterKeyboardNames.includes(name),
    );
    const source = forwarded ?? (changed.isVirtual ? changed : undefined);
    // The keymap's text arrives on the Wayland socket, not on the IPC socket.
    await client.roundTrip();
    const text = source && seatKeymaps.find(source.layouts);
    const switched = text !== undefined && keyboard.useCompositorKeymap(text);
    if (!switched && changed.isVirtual) keyboard.resendKeymap();
  };

  let pending = Promise.resolve();
  const enqueue = (step: () => void | Promise<void>): void => {
    // A step can only fail if the connection is lost, and the forwarder reports that.
    pending = pending.then(step).catch(() => {});
  };

  await sway.subscribe({
    layoutSwitched,
    keymapChanged: (changed) => enqueue(() => updateKeymap(changed)),
    reloaded: () => enqueue(() => keyboard.resendKeymap()),
  });
  for (const swayKeyboard of await sway.keyboards()) {
    if (!swayKeyboard.isVirtual && swayKeyboard.group > 0) layoutSwitched(swayKeyboard);
  }
}
