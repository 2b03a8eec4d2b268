import { HeldCodes } from '../../compositor/held-codes.js';
import { KeyRepeat } from '../../compositor/key-repeat.js';
import type { Keymap, KeyStroke } from '../../compositor/keymap.js';
import type { EventOf } from '../../device/events.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, ResourceSet } from './resources.js';
import type { HeldPress } from './scene.js';

const REPEAT_INFO_SINCE = 4;

interface KeymapSettings {
  readonly text: string;
  readonly rate: number;
  readonly delay: number;
}

/** A key press that the compositor did not take. */
interface Press {
  readonly serial: number;
  readonly surface: ProtocolObject | null;
}

/**
 * Implements wl_keyboard. Clients repeat keys themselves, so only the keys that the compositor takes are
 * repeated here.
 */
export class KeyboardAdapter {
  readonly keyboards = new ResourceSet();
  readonly held = new HeldCodes();
  /** The surface that the scene wants to focus. A grab may prevent it from getting the focus. */
  requestedFocus: ProtocolObject | null = null;
  #focus: ProtocolObject | null = null;
  /** False while the listeners hear of a new focus, before its client does. */
  #hasEntered = false;
  #keymap: Keymap | null = null;
  /** The keymap and repeat settings that were last sent to clients. */
  #sentSettings!: KeymapSettings;
  /** The keys that clients have been told are down. */
  readonly #presses = new Map<number, Press>();
  /** While a key is being handled, modifier changes are delayed, because they must be sent after the key. */
  #isHandlingKey = false;
  #hasPendingModifiers = false;
  #repeat: KeyRepeat | null = null;
  /** The grab that took the repeating key, or undefined if a scene hook took it. */
  #repeatGrab: ActiveGrab | undefined;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get surface(): ProtocolObject | null {
    return ifAlive(this.#focus);
  }

  setKeymap(keymap: Keymap): void {
    this.#keymap = keymap;
    this.#repeat = new KeyRepeat(this.#context.input, keymap, (key, time) => this.#repeatKey(key, time));
    keymap.on('configure', () => this.#keymapChanged(keymap));
    keymap.on('modifiers', () => {
      this.#hasPendingModifiers = true;
      if (!this.#isHandlingKey) this.#flushModifiers();
    });
    this.#sentSettings = settingsOf(keymap);
    for (const keyboard of this.keyboards.all) this.#sendInitialState(keyboard);
  }

  bind(keyboard: ProtocolObject): void {
    this.keyboards.add(keyboard);
    if (this.#keymap) this.#sendInitialState(keyboard);
  }

  /** Called when the seat loses its last keyboard. */
  handleCapabilityLost(): void {
    this.#repeat?.stop();
    this.#leave();
    this.keyboards.all.clear();
  }

  findPress(serial: number): HeldPress | null {
    const { surface } = this;
    const press = [...this.#presses.values()].find((candidate) => candidate.serial === serial);
    return surface && press?.surface === surface ? { kind: 'keyboard', surface } : null;
  }

  /** Asks the scene for the keyboard focus, and sends leave and enter. Returns whether the focus changed. */
  refocus(): boolean {
    const { events, guard, scene, seat } = this.#context;
    this.requestedFocus = ifAlive(guard.ask(() => scene.keyboardFocus(seat), this.requestedFocus));
    const focus = this.#context.allows('keyboard', this.requestedFocus) ? this.requestedFocus : null;
    if (focus === this.#focus) return false;
    this.#leave();
    const previous = this.surface;
    this.#focus = focus;
    this.#hasEntered = false;
    events.emit('keyboard-focus', { surface: focus, previous }, seat);
    // A listener may have moved the focus again.
    if (this.#hasEntered) return true;
    this.#hasEntered = true;
    this.#enter(this.#receivers());
    return true;
  }

  handleKey(event: EventOf<'keyboard-key'>): void {
    const { key, pressed, time } = event;
    const changesSeatState = this.held.update(key, pressed);
    if (!changesSeatState) return void this.#keymap!.handle(event);

    this.#isHandlingKey = true;
    const isTaken = this.#offerToCompositor(event);
    const shouldSend = pressed ? !isTaken : this.#presses.has(key);
    if (shouldSend) this.#sendKey(key, pressed, time);
    this.#isHandlingKey = false;
    this.#flushModifiers();
  }

  /** Feeds a key to the keymap and offers it to the compositor. Returns whether the compositor took it. */
  #offerToCompositor(event: EventOf<'keyboard-key'>): boolean {
    const { key, pressed, time } = event;
    const grab = this.#blockingGrab();
    // `intercept` sees the keymap as it was before the key.
    const isIntercepted =
      pressed &&
      !grab &&
      this.#context.callHook(() => this.#context.scene.intercept?.(event, this.#context.seat));
    const isTaken = this.#context.callHook(() => {
      const stroke = this.#keymap!.handle(event)!;
      return !isIntercepted && this.#callKeyHook(stroke, grab);
    });

    if (!pressed) {
      this.#repeat!.release(key);
    } else if (this.#keymap!.repeats(key)) {
      this.#repeatGrab = grab;
      if (isTaken) this.#repeat!.start(key, time);
      else this.#repeat!.stop();
    }
    // A hook may have started a grab.
    return isIntercepted || isTaken || this.#blockingGrab() !== undefined;
  }

  #callKeyHook(stroke: KeyStroke, grab: ActiveGrab | undefined): boolean | void {
    const { scene, seat } = this.#context;
    if (!grab) return scene.takeKey?.(stroke, seat);
    grab.options.onKey?.(stroke, seat);
    return true;
  }

  /** The repeat stops if the grab changes, so that a lock shortcut does not repeat into the password. */
  #repeatKey(key: number, time: number): void {
    const grab = this.#blockingGrab();
    let keepsRepeating: boolean | void = false;
    try {
      if (grab === this.#repeatGrab) {
        keepsRepeating = this.#callKeyHook(this.#keymap!.repeatOf(key, time), grab);
      }
    } finally {
      if (!keepsRepeating) this.#repeat!.stop();
    }
  }

  #blockingGrab(): ActiveGrab | undefined {
    return this.#context.blockingGrab('keyboard', () => this.requestedFocus);
  }

  /** The focused client's wl_keyboards. There are none until there is a keymap to interpret keys with. */
  #receivers(): ProtocolObject[] {
    return this.#keymap && this.#hasEntered ? this.keyboards.forClientOf(this.surface) : [];
  }

  #sendKey(key: number, pressed: boolean, time: number): void {
    const serial = this.#context.nextInputSerial(this.surface);
    if (pressed) this.#presses.set(key, { serial, surface: this.surface });
    else this.#presses.delete(key);
    for (const keyboard of this.#receivers()) {
      keyboard.send('key', serial, toMilliseconds(time), key, Number(pressed));
    }
  }

  #flushModifiers(): void {
    if (this.#hasPendingModifiers) this.#sendModifiers(this.#receivers());
    this.#hasPendingModifiers = false;
  }

  #keymapChanged(keymap: Keymap): void {
    const before = this.#sentSettings;
    const { text, rate, delay } = settingsOf(keymap);
    this.#sentSettings = { text, rate, delay };
    for (const keyboard of this.keyboards.all) {
      if (text !== before.text) sendKeymap(keyboard, text);
      if (rate !== before.rate || delay !== before.delay) this.#sendRepeatInfo(keyboard);
    }
  }

  #sendInitialState(keyboard: ProtocolObject): void {
    sendKeymap(keyboard, this.#sentSettings.text);
    this.#sendRepeatInfo(keyboard);
    if (keyboard.client === this.surface?.client) this.#enter([keyboard]);
  }

  #sendRepeatInfo(keyboard: ProtocolObject): void {
    if (keyboard.version >= REPEAT_INFO_SINCE) {
      keyboard.send('repeat_info', this.#sentSettings.rate, this.#sentSettings.delay);
    }
  }

  #leave(): void {
    const serial = this.#context.nextSerial();
    for (const keyboard of this.#receivers()) keyboard.send('leave', serial, this.#focus);
  }

  #enter(keyboards: readonly ProtocolObject[]): void {
    const serial = this.#context.nextInputSerial(this.surface);
    for (const keyboard of keyboards) {
      keyboard.send('enter', serial, this.#focus, Uint32Array.from(this.#presses.keys()));
    }
    this.#sendModifiers(keyboards);
  }

  #sendModifiers(keyboards: readonly ProtocolObject[]): void {
    if (keyboards.length === 0) return;
    const { depressed, latched, locked, group } = this.#keymap!.masks;
    const serial = this.#context.nextSerial();
    for (const keyboard of keyboards) keyboard.send('modifiers', serial, depressed, latched, locked, group);
  }
}

/** The protocol uses integers. The rate is rounded up, because 0 would turn key repeat off. */
function settingsOf({ text, repeatRate, repeatDelay }: Keymap): KeymapSettings {
  return { text, rate: Math.ceil(repeatRate), delay: Math.round(repeatDelay) };
}
