import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../backend/backend.js';
import { MS, type Timer } from '../core/timers.js';
import type { Device, Leds } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import { addon } from '../native/addon.js';
import type { NativeKeymap } from '../native/xkb.js';
import { messageOf, quoted } from '../text/printable.js';
import { followSeat, HeldCodes } from './follow-seat.js';

const XKB_OFFSET = 8;
const NAMES = ['rules', 'model', 'layout', 'variant', 'options'] as const;
const MODIFIER_BITS = { shift: 1, capsLock: 2, ctrl: 4, alt: 8, numLock: 16, logo: 64, altGr: 128 } as const;
const LED_NAMES = {
  numLock: 'Num Lock',
  capsLock: 'Caps Lock',
  scrollLock: 'Scroll Lock',
  compose: 'Compose',
  kana: 'Kana',
};

export type Modifier = keyof typeof MODIFIER_BITS;

/** A name that is left out comes from `XKB_DEFAULT_*`, or is the system's default. */
export type KeymapOptions = { readonly [Name in (typeof NAMES)[number]]?: string } & {
  /** In ms; 600 unless given. */
  readonly repeatDelay?: number;
  /** A second; 25 unless given, and 0 for none. */
  readonly repeatRate?: number;
};

export interface KeyStroke {
  readonly time: number;
  /** The evdev code. */
  readonly key: number;
  readonly pressed: boolean;
  readonly repeated: boolean;
  readonly keysym: number;
  /** The keysym's name, such as `adiaeresis`. */
  readonly name: string;
  /** What it types; empty for a release. */
  readonly text: string;
}

/** As wl_keyboard.modifiers carries them. */
export interface ModifierMasks {
  readonly depressed: number;
  readonly latched: number;
  readonly locked: number;
  readonly group: number;
}

/** The XKB state of one seat. It emits `key` for presses, repeats and releases, and `modifiers`; and it keeps the LEDs of its keyboards. */
export class Keymap extends EventEmitter<{
  key: (stroke: KeyStroke) => void;
  modifiers: (masks: ModifierMasks) => void;
}> {
  readonly repeatDelay: number;
  readonly repeatRate: number;
  readonly #native: NativeKeymap;
  readonly #keyboards = new Set<Device>();
  readonly #held = new HeldCodes();
  #leds: Leds = {};
  #repeatTimer: Timer | null = null;
  #repeating = 0;

  /** The names that a keyboard's `xkb*` options give, which InputClass files can set. */
  static optionsOf({ options }: Device): KeymapOptions {
    const names = [
      options.xkbRules,
      options.xkbModel,
      options.xkbLayout,
      options.xkbVariant,
      options.xkbOptions,
    ];
    return Object.fromEntries(NAMES.flatMap((name, index) => (names[index] ? [[name, names[index]]] : [])));
  }

  /** Throws if libxkbcommon is missing, or does not know one of the names. */
  constructor(options: KeymapOptions = {}) {
    super();
    ({ repeatDelay: this.repeatDelay = 600, repeatRate: this.repeatRate = 25 } = options);
    if (!(this.repeatDelay >= 0 && this.repeatRate >= 0 && this.repeatRate <= 1000)) {
      throw new RangeError('repeatDelay cannot be negative, and repeatRate goes from 0 to 1000');
    }
    const { rules = '', model = '', layout = '', variant = '', options: extras = '' } = options;
    const { xkb } = addon();
    try {
      this.#native = new xkb.Keymap(rules, model, layout, variant, extras);
    } catch (error) {
      const asked =
        NAMES.flatMap((name) => (options[name] ? [`${name} ${quoted(options[name])}`] : [])).join(', ') ||
        'the default names';
      throw new Error(`no keymap for ${asked}: ${messageOf((error as Error).message.trim())}`, {
        cause: error,
      });
    }
  }

  /** In XKB's text format, as Wayland clients get it. */
  get text(): string {
    return this.#native.text();
  }

  get masks(): ModifierMasks {
    return this.#native.masks();
  }

  /** Those in effect. */
  get modifiers(): Modifier[] {
    const { depressed, latched, locked } = this.masks;
    return (Object.keys(MODIFIER_BITS) as Modifier[]).filter(
      (name) => (depressed | latched | locked) & MODIFIER_BITS[name],
    );
  }

  /** As evdev codes. */
  get heldKeys(): number[] {
    return this.#held.codes;
  }

  /** The names of the layouts, such as `German`, by group. */
  get layouts(): string[] {
    return [0, 1, 2, 3].flatMap((group) => this.#native.layoutName(group) ?? []);
  }

  /** Follows a backend, or one logical seat of it, and repeats keys on its clock. Returns a function that stops that. */
  attach(input: Backend, logicalSeat?: string): () => void {
    for (const device of input.devices) {
      if (logicalSeat === undefined || device.logicalSeat === logicalSeat) this.addKeyboard(device);
    }
    const timer = input.createTimer((time) => {
      timer.set(time + (1000 * MS) / this.repeatRate);
      input.callListener(() => this.#emitKey(time, this.#repeating, true, true));
    });
    this.#repeatTimer = timer;
    const stop = followSeat(input, logicalSeat, (event) => this.handle(event));
    return () => {
      stop();
      timer.cancel();
      this.#repeatTimer = null;
    };
  }

  /** Keeps a keyboard's LEDs in step. `handle` does this for each that is added. */
  addKeyboard(device: Device): void {
    if (!device.capabilities.includes('keyboard')) return;
    this.#keyboards.add(device);
    device.setLeds(this.#leds);
  }

  /** A key that two keyboards hold counts once. Returns the stroke, if the event makes one. */
  handle(event: InputEvent): KeyStroke | null {
    if (event.type === 'device-added') this.addKeyboard(event.device);
    if (event.type === 'device-removed') this.#keyboards.delete(event.device);
    if (event.type !== 'keyboard-key' || !this.#held.change(event.key, event.pressed)) return null;
    const { time, key, pressed } = event;
    if (!pressed && key === this.#repeating) this.#repeatTimer?.cancel();
    if (
      pressed &&
      this.repeatRate > 0 &&
      this.listenerCount('key') > 0 &&
      this.#native.describe(key + XKB_OFFSET).repeats
    ) {
      this.#repeating = key;
      this.#repeatTimer?.set(time + this.repeatDelay * MS);
    }
    try {
      return this.#emitKey(time, key, pressed, false);
    } finally {
      // A key means what it meant before it changed the modifiers.
      if (this.#native.update(key + XKB_OFFSET, pressed)) this.#changed();
    }
  }

  /** Sets the layout group, or the locks. */
  set({
    group,
    capsLock,
    numLock,
  }: {
    readonly group?: number;
    readonly capsLock?: boolean;
    readonly numLock?: boolean;
  }): void {
    const { masks, layouts } = this;
    if (group !== undefined && layouts[group] === undefined) {
      throw new RangeError(`there is no group ${group}; the keymap has ${layouts.length}`);
    }
    const withLock = (locked: number, bit: number, on: boolean | undefined): number =>
      on === undefined ? locked : on ? locked | bit : locked & ~bit;
    this.#native.lock(
      withLock(withLock(masks.locked, MODIFIER_BITS.capsLock, capsLock), MODIFIER_BITS.numLock, numLock),
      group ?? masks.group,
    );
    this.#changed();
  }

  #emitKey(time: number, key: number, pressed: boolean, repeated: boolean): KeyStroke {
    const { keysym, name, text } = this.#native.describe(key + XKB_OFFSET);
    const stroke = { time, key, pressed, repeated, keysym, name, text: pressed ? text : '' };
    this.emit('key', stroke);
    return stroke;
  }

  #changed(): void {
    const leds = Object.fromEntries(
      Object.entries(LED_NAMES)
        .filter(([, name]) => this.#native.isLit(name))
        .map(([led]) => [led, true]),
    );
    if (Object.keys(leds).join() !== Object.keys(this.#leds).join()) {
      for (const keyboard of this.#keyboards) keyboard.setLeds(leds);
    }
    this.#leds = leds;
    this.emit('modifiers', this.masks);
  }
}
