import type { InputEvent, SwitchName } from '../../device/events.js';
import type { Traits } from '../../device/traits.js';
import { Ev, Sw } from '../../evdev/codes.js';
import type { HandlerContext, Peer } from '../handler.js';

const NAMES = new Map<number, SwitchName>([
  [Sw.LID, 'lid'],
  [Sw.TABLET_MODE, 'tablet-mode'],
  [Sw.KEYPAD_SLIDE, 'keypad-slide'],
]);

export const isInternalKeyboard = (traits: Traits): boolean =>
  traits.typingKeyboard && traits.quirks.AttrKeyboardIntegration === 'internal';
export const hasSwitch = (traits: Traits, code: number): boolean =>
  traits.capabilities.includes('switch') && traits.codes.has(Ev.SW, code);

/** The lid, tablet-mode and keypad switches. Lid switches stick, so typing on the built-in keyboard counts as opening the lid. */
export class Switches {
  private readonly on = new Set<number>();
  /** Those that the compositor has been told are on. */
  private readonly announced = new Set<number>();
  private readonly keyboards = new Map<Peer, boolean>();

  constructor(private readonly context: HandlerContext) {}

  isOn(code: number): boolean {
    return this.on.has(code);
  }

  /** Reads the switches that were on before the device was opened. */
  adoptState(codes: readonly number[]): void {
    for (const code of codes) {
      if (hasSwitch(this.context.traits, code) && this.context.state.switches[code]) this.on.add(code);
    }
  }

  announce(): void {
    this.adoptState([Sw.LID]);
    const reliableLid = (this.context.traits.quirks.AttrLidSwitchReliability ?? 'reliable') === 'reliable';
    for (const code of NAMES.keys()) if (code !== Sw.LID || reliableLid) this.report(this.context.now, code);
  }

  set(time: number, code: number, on: boolean): void {
    if (!NAMES.has(code)) return;
    if (code === Sw.LID) for (const keyboard of this.keyboards.keys()) this.watch(keyboard, on);
    if (this.on.has(code) === on) return;
    this.on[on ? 'add' : 'delete'](code);
    this.report(time, code);
  }

  peerAdded(peer: Peer): void {
    if (hasSwitch(this.context.traits, Sw.LID) && isInternalKeyboard(peer.traits)) {
      this.watch(peer, this.on.has(Sw.LID));
    }
  }

  peerRemoved(peer: Peer): void {
    peer.unwatch(this.keyTyped);
    this.keyboards.delete(peer);
  }

  private watch(keyboard: Peer, watched: boolean): void {
    if (watched !== (this.keyboards.get(keyboard) ?? false)) {
      keyboard[watched ? 'watch' : 'unwatch'](this.keyTyped);
    }
    this.keyboards.set(keyboard, watched);
  }

  private readonly keyTyped = (event: InputEvent): void => {
    if (event.type !== 'keyboard-key' || !this.on.delete(Sw.LID)) return;
    this.context.log.debug('a key was typed, so the lid must be open');
    if (this.context.traits.quirks.AttrLidSwitchReliability === 'write_open') {
      this.context.write(Ev.SW, Sw.LID, 0);
    }
    this.report(event.time, Sw.LID);
  };

  private report(time: number, code: number): void {
    const on = this.on.has(code);
    if (this.announced.has(code) === on) return;
    this.announced[on ? 'add' : 'delete'](code);
    this.context.post({
      type: 'switch-toggle',
      device: this.context.device,
      time,
      switch: NAMES.get(code)!,
      on,
    });
  }
}
