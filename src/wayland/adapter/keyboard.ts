import { HeldCodes } from '../../compositor/follow-seat.js';
import type { Keymap } from '../../compositor/keymap.js';
import type { EventOf } from '../../device/events.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import { isAlive, Objects, type SeatContext } from './scene.js';

const REPEAT_INFO = 4;

/** wl_keyboard. Clients repeat keys themselves. */
export class KeyboardAdapter {
  keymap: Keymap | null = null;
  focus: ProtocolObject | null = null;
  private readonly keyboards = new Objects();
  private readonly held = new HeldCodes();
  /** The keys that are down as far as clients know. */
  private readonly delivered = new Set<number>();

  constructor(private readonly context: SeatContext) {}

  use(keymap: Keymap): void {
    this.keymap = keymap.on('modifiers', () => this.sendModifiers(this.keyboards.for(this.focus)));
    for (const keyboard of this.keyboards.all) this.introduce(keyboard, keymap);
  }

  bind(keyboard: ProtocolObject): void {
    this.keyboards.add(keyboard);
    if (this.keymap) this.introduce(keyboard, this.keymap);
  }

  update(): void {
    const { scene, seat, display } = this.context;
    const wanted = scene.keyboardFocus(seat);
    const before = this.focus;
    this.focus = wanted && isAlive(wanted) ? wanted : null;
    if (this.focus === before || !this.keymap) return;
    const serial = display.nextSerial();
    if (before && isAlive(before)) {
      for (const keyboard of this.keyboards.for(before)) keyboard.send('leave', serial, before);
    }
    this.enter(this.keyboards.for(this.focus));
  }

  key(event: EventOf<'keyboard-key'>): void {
    const { scene, seat, display } = this.context;
    const { key, pressed, time } = event;
    this.update();
    if (
      this.held.change(key, pressed) &&
      (pressed ? !scene.intercept?.(event, seat) && this.delivered.add(key) : this.delivered.delete(key))
    ) {
      const serial = display.nextSerial();
      for (const keyboard of this.keyboards.for(this.focus)) {
        keyboard.send('key', serial, toMilliseconds(time), key, Number(pressed));
      }
    }
    this.keymap?.handle(event);
  }

  private introduce(keyboard: ProtocolObject, keymap: Keymap): void {
    sendKeymap(keyboard, keymap.text);
    if (keyboard.version >= REPEAT_INFO) keyboard.send('repeat_info', keymap.repeatRate, keymap.repeatDelay);
    if (keyboard.client === this.focus?.client && isAlive(this.focus)) this.enter([keyboard]);
  }

  private enter(keyboards: readonly ProtocolObject[]): void {
    const serial = this.context.display.nextSerial();
    for (const keyboard of keyboards) {
      keyboard.send('enter', serial, this.focus, Uint32Array.from(this.delivered));
    }
    this.sendModifiers(keyboards);
  }

  private sendModifiers(keyboards: readonly ProtocolObject[]): void {
    const { depressed, latched, locked, group } = this.keymap!.masks;
    const serial = this.context.display.nextSerial();
    for (const keyboard of keyboards) keyboard.send('modifiers', serial, depressed, latched, locked, group);
  }
}
