import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { SWITCH_NAMES } from '../../device/switch-names.js';
import type { Traits } from '../../device/traits.js';
import { Ev, Sw } from '../../evdev/codes.js';
import type { Quirks } from '../../quirks/keys.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext, Peer } from '../handler.js';

export const isInternalKeyboard = (traits: Traits): boolean => traits.keyboardIntegration === 'internal';
export const hasSwitch = (traits: Traits, code: number): boolean =>
  traits.capabilities.includes('switch') && traits.codes.has(Ev.SW, code);

/**
 * Handles the lid, tablet-mode and keypad-slide switches. Lid switches can get stuck, so a key event from the
 * internal keyboard counts as opening the lid. In libinput this is part of the fallback dispatch.
 */
export class Switches {
  /** Whether each switch is on, indexed by evdev code. */
  readonly #states = new Map<number, boolean>();
  /** The state of each switch as last reported to the host. */
  readonly #reported = new Map<number, boolean>();
  /** The seat's internal keyboards. Each has `#keyboardHook` on it while the lid is closed. */
  readonly #keyboards = new Set<Peer>();
  readonly #lidReliability: Quirks['AttrLidSwitchReliability'];
  readonly #context: HandlerContext;
  readonly #keyboardHook: EventHook = { before: (event) => this.#openLidOnKey(event) };

  constructor(context: HandlerContext) {
    this.#context = context;
    const { traits } = context;
    const noLid = !hasSwitch(traits, Sw.LID) && 'it has no lid switch';
    this.#lidReliability = quirkUnless(traits.quirks, 'AttrLidSwitchReliability', noLid) ?? 'reliable';
    this.#loadKernelState(Sw.TABLET_MODE);
    this.#loadKernelState(Sw.KEYPAD_SLIDE);
  }

  isOn(code: number): boolean {
    return this.#states.get(code) ?? false;
  }

  /** Reports the switches that were already on when the device was opened. */
  reportInitialState(): void {
    // The lid's initial state is read this late so that, as in libinput, keyboards that were added before the
    // lid switch do not open it.
    this.#loadKernelState(Sw.LID);
    for (const code of SWITCH_NAMES.keys()) {
      if (code !== Sw.LID || this.#lidReliability === 'reliable') this.#report(this.#context.now, code);
    }
  }

  set(time: number, code: number, on: boolean): void {
    if (!SWITCH_NAMES.has(code)) return;
    if (code === Sw.LID) {
      for (const keyboard of this.#keyboards) this.#watch(keyboard, on);
    }
    if (this.isOn(code) === on) return;
    this.#states.set(code, on);
    this.#report(time, code);
  }

  peerAdded(peer: Peer): void {
    if (!hasSwitch(this.#context.traits, Sw.LID) || !isInternalKeyboard(peer.traits)) return;
    this.#keyboards.add(peer);
    this.#watch(peer, this.isOn(Sw.LID));
  }

  peerRemoved(peer: Peer): void {
    this.#watch(peer, false);
    this.#keyboards.delete(peer);
  }

  #loadKernelState(code: number): void {
    const { traits, state } = this.#context;
    this.#states.set(code, hasSwitch(traits, code) && state.switches[code] !== 0);
  }

  #watch(keyboard: Peer, watched: boolean): void {
    keyboard.hooks.remove(this.#keyboardHook);
    if (watched) keyboard.hooks.add(this.#keyboardHook);
  }

  #openLidOnKey(event: TimedEvent): void {
    if (event.type !== 'keyboard-key' || !this.isOn(Sw.LID)) return;
    this.#context.log.debug('a key was typed, so the lid must be open');
    this.#states.set(Sw.LID, false);
    if (this.#lidReliability === 'write_open') this.#context.write(Ev.SW, Sw.LID, 0);
    this.#report(event.time, Sw.LID);
  }

  #report(time: number, code: number): void {
    const on = this.isOn(code);
    if (on === (this.#reported.get(code) ?? false)) return;
    this.#reported.set(code, on);
    this.#context.post({
      type: 'switch-toggle',
      device: this.#context.device,
      time,
      switch: SWITCH_NAMES.get(code)!,
      on,
    });
  }
}
