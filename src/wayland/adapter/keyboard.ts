import { HeldCodes } from '../../compositor/follow-seat.js';
import { KeyRepeat } from '../../compositor/key-repeat.js';
import type { Keymap, KeyStroke } from '../../compositor/keymap.js';
import type { EventOf } from '../../device/events.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, Objects } from './objects.js';
import type { HeldPress } from './scene.js';

const REPEAT_INFO_SINCE = 4;

interface KeymapSettings {
  readonly text: string;
  readonly rate: number;
  readonly delay: number;
}

/** A press that the compositor has let pass. */
interface Press {
  readonly serial: number;
  readonly surface: ProtocolObject | null;
}

/** wl_keyboard. Clients repeat their keys themselves; those that the compositor takes are repeated here. */
export class KeyboardAdapter {
  readonly keyboards = new Objects();
  readonly held = new HeldCodes();
  /** The surface that the scene wants to have the keyboard. A grab may keep it from that. */
  wanted: ProtocolObject | null = null;
  #focus: ProtocolObject | null = null;
  #keymap: Keymap | null = null;
  /** What clients have been told of the keymap. */
  #told!: KeymapSettings;
  /** The keys that are down as far as clients know. */
  readonly #presses = new Map<number, Press>();
  /** The modifiers that a key changes have to follow that key. */
  #isKeyUnderWay = false;
  #areModifiersDue = false;
  #repeat: KeyRepeat | null = null;
  /** The grab that took the repeating key; none if the scene did. */
  #repeatGrab: ActiveGrab | undefined;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  get surface(): ProtocolObject | null {
    return ifAlive(this.#focus);
  }

  use(keymap: Keymap): void {
    this.#keymap = keymap;
    this.#repeat = new KeyRepeat(this.#context.input, keymap, (key, time) => this.#repeatKey(key, time));
    keymap.on('configure', () => this.#keymapChanged(keymap));
    keymap.on('modifiers', () => {
      this.#areModifiersDue = true;
      if (!this.#isKeyUnderWay) this.#flushModifiers();
    });
    this.#told = settingsOf(keymap);
    for (const keyboard of this.keyboards.all) this.#introduce(keyboard);
  }

  bind(keyboard: ProtocolObject): void {
    this.keyboards.add(keyboard);
    if (this.#keymap) this.#introduce(keyboard);
  }

  /** The seat has lost its last keyboard. */
  withdraw(): void {
    this.#repeat?.stop();
    this.#leave();
    this.keyboards.all.clear();
  }

  findPress(serial: number): HeldPress | null {
    const { surface } = this;
    const press = [...this.#presses.values()].find((candidate) => candidate.serial === serial);
    return surface && press?.surface === surface ? { kind: 'keyboard', surface } : null;
  }

  /** Asks the scene who has the keyboard. Returns whether that has changed. */
  refocus(): boolean {
    this.wanted = ifAlive(this.#context.scene.keyboardFocus(this.#context.seat));
    const focus = this.#context.allows('keyboard', this.wanted) ? this.wanted : null;
    if (focus === this.#focus) return false;
    this.#leave();
    this.#focus = focus;
    this.#enter(this.#receivers());
    return true;
  }

  key(event: EventOf<'keyboard-key'>): void {
    const { key, pressed, time } = event;
    const changesSeat = this.held.change(key, pressed);
    if (!changesSeat) return void this.#keymap!.handle(event);

    this.#isKeyUnderWay = true;
    const isTaken = this.#offer(event);
    const isDue = pressed ? !isTaken : this.#presses.has(key);
    if (isDue) this.#sendKey(key, pressed, time);
    this.#isKeyUnderWay = false;
    this.#flushModifiers();
  }

  /** Passes a key through the keymap and shows it to the compositor. Returns whether that takes it. */
  #offer(event: EventOf<'keyboard-key'>): boolean {
    const { key, pressed, time } = event;
    const grab = this.#grab();
    // `intercept` sees the keymap as it was before the key.
    const isIntercepted =
      pressed && !grab && this.#context.ask(() => this.#context.scene.intercept?.(event, this.#context.seat));
    const isTaken = this.#context.ask(() => {
      const stroke = this.#keymap!.handle(event)!;
      return !isIntercepted && this.#show(stroke, grab);
    });

    if (!pressed) {
      this.#repeat!.release(key);
    } else if (this.#keymap!.repeats(key)) {
      this.#repeatGrab = grab;
      if (isTaken) this.#repeat!.start(key, time);
      else this.#repeat!.stop();
    }
    // A hook may have started a grab.
    return isIntercepted || isTaken || this.#grab() !== undefined;
  }

  #show(stroke: KeyStroke, grab: ActiveGrab | undefined): boolean | void {
    const { scene, seat } = this.#context;
    if (!grab) return scene.takeKey?.(stroke, seat);
    grab.options.onKey?.(stroke, seat);
    return true;
  }

  /** The shortcut that locks the screen must not go on into the password. */
  #repeatKey(key: number, time: number): void {
    const grab = this.#grab();
    let goesOn: boolean | void = false;
    try {
      if (grab === this.#repeatGrab) goesOn = this.#show(this.#keymap!.repeatOf(key, time), grab);
    } finally {
      if (!goesOn) this.#repeat!.stop();
    }
  }

  #grab(): ActiveGrab | undefined {
    return this.#context.grabAgainst('keyboard', () => this.wanted);
  }

  /** A keyboard hears nothing before it has a keymap. */
  #receivers(): ProtocolObject[] {
    return this.#keymap ? this.keyboards.for(this.surface) : [];
  }

  #sendKey(key: number, pressed: boolean, time: number): void {
    const serial = this.#context.nextSerial();
    if (pressed) this.#presses.set(key, { serial, surface: this.surface });
    else this.#presses.delete(key);
    for (const keyboard of this.#receivers()) {
      keyboard.send('key', serial, toMilliseconds(time), key, Number(pressed));
    }
  }

  #flushModifiers(): void {
    if (this.#areModifiersDue) this.#sendModifiers(this.#receivers());
    this.#areModifiersDue = false;
  }

  #keymapChanged(keymap: Keymap): void {
    const before = this.#told;
    const { text, rate, delay } = settingsOf(keymap);
    this.#told = { text, rate, delay };
    for (const keyboard of this.keyboards.all) {
      if (text !== before.text) sendKeymap(keyboard, text);
      if (rate !== before.rate || delay !== before.delay) this.#sendRepeat(keyboard);
    }
  }

  #introduce(keyboard: ProtocolObject): void {
    sendKeymap(keyboard, this.#told.text);
    this.#sendRepeat(keyboard);
    if (keyboard.client === this.surface?.client) this.#enter([keyboard]);
  }

  #sendRepeat(keyboard: ProtocolObject): void {
    if (keyboard.version >= REPEAT_INFO_SINCE) {
      keyboard.send('repeat_info', this.#told.rate, this.#told.delay);
    }
  }

  #leave(): void {
    const serial = this.#context.nextSerial();
    for (const keyboard of this.#receivers()) keyboard.send('leave', serial, this.#focus);
  }

  #enter(keyboards: readonly ProtocolObject[]): void {
    const serial = this.#context.nextSerial();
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

/** The protocol has whole numbers, and a rate of 0 would turn the repeat off. */
function settingsOf({ text, repeatRate, repeatDelay }: Keymap): KeymapSettings {
  return { text, rate: Math.ceil(repeatRate), delay: Math.round(repeatDelay) };
}
