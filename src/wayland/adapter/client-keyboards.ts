import { Key } from '../../evdev/codes.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { KeyboardState } from './keyboard-state.js';
import { ifAlive, ResourceSet } from './resources.js';
import type { HeldPress } from './scene.js';

const REPEAT_INFO_SINCE = 4;
/** More keys than this would not fit in `wl_keyboard.enter`. Only virtual keyboards can hold so many. */
const MAX_PRESSES: number = Key.COUNT;

/** A key that clients have been told is down. */
interface Press {
  readonly serial: number;
  readonly surface: ProtocolObject | null;
  readonly state: KeyboardState;
  /** True if the compositor has sent it, and no keyboard holds it. */
  readonly isSynthetic: boolean;
}

/**
 * Implements wl_keyboard. A client knows only one keymap and one set of modifiers, so the focused client is
 * sent those of a key's state before the key. Other clients get only the keymap of the shared state.
 */
export class ClientKeyboards {
  /** The state of the seat's ordinary keyboards. Until there is one, clients get no events. */
  shared: KeyboardState | null = null;
  /** The state that the focused client has been sent. */
  active: KeyboardState | null = null;
  readonly #keyboards = new ResourceSet();
  readonly #sentKeymaps = new WeakMap<ProtocolObject, string>();
  #repeatInfo = { rate: 0, delay: 0 };
  #focus: ProtocolObject | null = null;
  /** False while the listeners hear of a new focus, before its client does. */
  #hasEntered = false;
  readonly #presses = new Map<number, Press>();
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get surface(): ProtocolObject | null {
    return ifAlive(this.#focus);
  }

  start(shared: KeyboardState): void {
    this.shared = shared;
    this.active = shared;
    this.#repeatInfo = repeatInfoOf(shared);
    for (const keyboard of this.#keyboards.all) this.#sendInitialState(keyboard);
  }

  bind(keyboard: ProtocolObject): void {
    this.#keyboards.add(keyboard);
    if (this.shared) this.#sendInitialState(keyboard);
  }

  /** Sends `leave`, and nothing after that, to the existing wl_keyboards. */
  dropResources(): void {
    this.#leave();
    this.#keyboards.all.clear();
  }

  findPress(serial: number): HeldPress | null {
    const { surface } = this;
    const press = [...this.#presses.values()].find((candidate) => candidate.serial === serial);
    return surface && press?.surface === surface ? { kind: 'keyboard', surface } : null;
  }

  /** Sends `leave` and `enter`. Returns whether the focus changed. */
  setFocus(focus: ProtocolObject | null): boolean {
    if (focus === this.#focus) return false;
    const previous = this.surface;
    this.#leave();
    this.#focus = focus;
    this.#hasEntered = false;
    // No client is entered now, so this only forgets them.
    this.releaseSynthetic();
    this.#context.events.emit('keyboard-focus', { surface: focus, previous }, this.#context.seat);
    // A listener may have moved the focus again.
    if (this.#hasEntered) return true;
    this.#hasEntered = true;
    this.#enter(this.#receivers());
    return true;
  }

  press(state: KeyboardState, key: number, time: number): void {
    const isSynthetic = state.held.countOf(key) === 0;
    const earlier = this.#presses.get(key);
    if (earlier?.state === state && earlier.isSynthetic === isSynthetic) return;
    // Another state may hold the same key code, and a client must not get two presses in a row.
    if (earlier) this.release(earlier.state, key, time);
    if (this.#presses.size >= MAX_PRESSES) return;
    if (state !== this.active) this.activate(state);
    const serial = this.#context.nextInputSerial(this.surface);
    const press = { serial, surface: this.surface, state, isSynthetic };
    this.#presses.set(key, press);
    this.#sendKey(press, serial, time, key);
  }

  /** Does nothing unless clients have been sent a press from this state. */
  release(state: KeyboardState, key: number, time: number): void {
    const press = this.#presses.get(key);
    if (press?.state !== state) return;
    this.#presses.delete(key);
    this.#sendKey(press, this.#context.nextInputSerial(this.surface), time, key);
  }

  /** Releases the keys that only the compositor holds: all of them, or those that it sent for one state. */
  releaseSynthetic(only?: KeyboardState): void {
    for (const [key, { state, isSynthetic }] of this.#presses) {
      if (isSynthetic) this.release(only ?? state, key, this.#context.now);
    }
  }

  /** Sends the focused client a state's modifiers, and its keymap if the client has another one. */
  activate(state: KeyboardState): void {
    this.active = state;
    for (const keyboard of this.#receivers()) this.#sendKeymap(keyboard, state);
    this.#sendModifiers(this.#receivers());
  }

  /** Sends the keymaps and the repeat settings that have changed. */
  sendSettings(): void {
    const before = this.#repeatInfo;
    const { rate, delay } = repeatInfoOf(this.shared!);
    this.#repeatInfo = { rate, delay };
    for (const keyboard of this.#keyboards.all) {
      this.#sendKeymap(keyboard, this.#stateFor(keyboard));
      if (rate !== before.rate || delay !== before.delay) this.#sendRepeatInfo(keyboard);
    }
  }

  /** The focused client's wl_keyboards. */
  #receivers(): ProtocolObject[] {
    return this.shared && this.#hasEntered ? this.#keyboards.forClientOf(this.surface) : [];
  }

  #stateFor(keyboard: ProtocolObject): KeyboardState {
    return keyboard.client === this.surface?.client ? this.active! : this.shared!;
  }

  #sendInitialState(keyboard: ProtocolObject): void {
    this.#sendKeymap(keyboard, this.#stateFor(keyboard));
    this.#sendRepeatInfo(keyboard);
    if (this.#receivers().includes(keyboard)) this.#enter([keyboard]);
  }

  #sendKeymap(keyboard: ProtocolObject, { text }: KeyboardState): void {
    if (this.#sentKeymaps.get(keyboard) !== text) sendKeymap(keyboard, text);
    this.#sentKeymaps.set(keyboard, text);
  }

  #sendRepeatInfo(keyboard: ProtocolObject): void {
    const { rate, delay } = this.#repeatInfo;
    if (keyboard.version >= REPEAT_INFO_SINCE) keyboard.send('repeat_info', rate, delay);
  }

  #sendKey({ state, isSynthetic }: Press, serial: number, time: number, key: number): void {
    for (const keyboard of this.#receivers()) {
      keyboard.send('key', serial, toMilliseconds(time), key, Number(this.#presses.has(key)));
    }
    if (isSynthetic && state.keymap.depressedBy(key) !== 0) this.#sendModifiers(this.#receivers());
  }

  #leave(): void {
    const serial = this.#context.nextSerial();
    for (const keyboard of this.#receivers()) keyboard.send('leave', serial, this.#focus);
  }

  #enter(keyboards: readonly ProtocolObject[]): void {
    const serial = this.#context.nextInputSerial(this.surface);
    for (const keyboard of keyboards) {
      this.#sendKeymap(keyboard, this.active!);
      keyboard.send('enter', serial, this.#focus, Uint32Array.from(this.#presses.keys()));
    }
    this.#sendModifiers(keyboards);
  }

  #sendModifiers(keyboards: readonly ProtocolObject[]): void {
    if (keyboards.length === 0) return;
    const { masks, keymap } = this.active!;
    let { depressed } = masks;
    for (const [key, { state, isSynthetic }] of this.#presses) {
      if (isSynthetic && state === this.active) depressed |= keymap.depressedBy(key);
    }
    const serial = this.#context.nextSerial();
    for (const keyboard of keyboards) {
      keyboard.send('modifiers', serial, depressed, masks.latched, masks.locked, masks.group);
    }
  }
}

/** The protocol uses integers. The rate is rounded up, because 0 would turn key repeat off. */
function repeatInfoOf({ keymap }: KeyboardState): { rate: number; delay: number } {
  return { rate: Math.ceil(keymap.repeatRate), delay: Math.round(keymap.repeatDelay) };
}
