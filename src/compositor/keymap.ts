import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../backend/backend.js';
import type { Device, Leds } from '../device/device.js';
import type { InputEvent } from '../device/events.js';
import { addon } from '../native/addon.js';
import type { NativeKeymap } from '../native/xkb.js';
import { Composer } from './composer.js';
import { followSeat, HeldCodes } from './follow-seat.js';
import { KeyRepeat } from './key-repeat.js';
import { compile, describeNames, withChanges, type XkbNames } from './xkb-names.js';
import { unknownNames } from './xkb-rules.js';

/** XKB's key codes are this much above evdev's. */
const XKB_OFFSET = 8;
const DEFAULT_REPEAT_DELAY = 600;
const DEFAULT_REPEAT_RATE = 25;
const MAX_REPEAT_RATE = 1000;
/** Typing on two keyboards in turn switches between keymaps, which are slow to compile. */
const KEPT_KEYMAPS = 8;

const MODIFIER_BITS: Readonly<Record<Modifier, number>> = {
  shift: 1,
  capsLock: 2,
  ctrl: 4,
  alt: 8,
  numLock: 16,
  logo: 64,
  altGr: 128,
};
const LED_NAMES: Readonly<Record<keyof Leds, string>> = {
  numLock: 'Num Lock',
  capsLock: 'Caps Lock',
  scrollLock: 'Scroll Lock',
  compose: 'Compose',
  kana: 'Kana',
};

/** A modifier by name. `logo` is the Super or Windows key. */
export type Modifier = 'shift' | 'capsLock' | 'ctrl' | 'alt' | 'numLock' | 'logo' | 'altGr';

/** The names of a keymap, and how its keys repeat and compose. */
export interface KeymapOptions extends XkbNames {
  /** How long a key is held before it repeats, in ms; 600 unless given. */
  readonly repeatDelay?: number;
  /** Repeats a second, up to 1000; 25 unless given, and 0 for none. */
  readonly repeatRate?: number;
  /** Whose compose table applies; that of `LC_ALL`, `LC_CTYPE` or `LANG` unless given. */
  readonly locale?: string;
  /** Told of a model or an option that XKB does not know. It goes to stderr unless this is given. */
  readonly onWarning?: (message: string) => void;
}

/** A press, repeat or release, with its meaning just before it changed any modifier. */
export interface KeyStroke {
  /** In µs, on the backend's clock. */
  readonly time: number;
  /** The evdev code. */
  readonly key: number;
  /** True for a press and for a repeat. */
  readonly pressed: boolean;
  /** Whether it comes from the key being held. */
  readonly repeated: boolean;
  /** XKB's number for what the key means with these modifiers; 0 for nothing. */
  readonly keysym: number;
  /** The keysym's name, such as `adiaeresis` or `exclam`. */
  readonly name: string;
  /** The name that the key has without modifiers, such as `1` for `exclam`. Shortcuts bind to this. */
  readonly baseName: string;
  /** The modifiers in effect, locks included. */
  readonly modifiers: readonly Modifier[];
  /** What it types. Empty for a release and for a dead key, whose accent comes with the next key. */
  readonly text: string;
}

/** The state of the modifiers, as wl_keyboard.modifiers carries it. */
export interface ModifierMasks {
  /** The bits of the modifiers that are held. */
  readonly depressed: number;
  /** The bits of those that last for one more key. */
  readonly latched: number;
  /** The bits of those that are locked. */
  readonly locked: number;
  /** The layout in effect, from 0. */
  readonly group: number;
}

/** What `Keymap.set` changes. What is left out stays. */
export interface KeymapLocks {
  /** The layout, from 0. */
  readonly group?: number;
  /** Whether Caps Lock is on. */
  readonly capsLock?: boolean;
  /** Whether Num Lock is on. */
  readonly numLock?: boolean;
}

/** The events of a Keymap. */
export interface KeymapEvents {
  /** A press, a repeat or a release. */
  key: (stroke: KeyStroke) => void;
  /** The modifiers or the layout in effect have changed. */
  modifiers: (masks: ModifierMasks) => void;
  /** `configure` has been called. */
  configure: () => void;
}

function checkRepeat({ repeatDelay = 0, repeatRate = 0 }: KeymapOptions): void {
  if (!(repeatDelay >= 0 && repeatRate >= 0 && repeatRate <= MAX_REPEAT_RATE)) {
    throw new RangeError(`repeatDelay cannot be negative, and repeatRate goes from 0 to ${MAX_REPEAT_RATE}`);
  }
}

function withBit(mask: number, bit: number, on: boolean | undefined): number {
  if (on === undefined) return mask;
  return on ? mask | bit : mask & ~bit;
}

/** The XKB state of one seat. It turns keys into keysyms and text, and keeps the LEDs of its keyboards. */
export class Keymap extends EventEmitter<KeymapEvents> {
  #options: KeymapOptions;
  #native: NativeKeymap;
  #composer: Composer;
  /** By their names, oldest first. Each remembers which of its layouts was chosen. */
  readonly #compiled = new Map<string, NativeKeymap>();
  readonly #keyboards = new Set<Device>();
  readonly #held = new HeldCodes();
  #leds: Leds = {};
  #repeat: KeyRepeat | null = null;

  /** The names that a keyboard's `xkb*` options give, which InputClass files can set. */
  static optionsOf({ options }: Device): KeymapOptions {
    const names: XkbNames = {
      rules: options.xkbRules,
      model: options.xkbModel,
      layout: options.xkbLayout,
      variant: options.xkbVariant,
      options: options.xkbOptions,
    };
    return Object.fromEntries(Object.entries(names).filter(([, value]) => value));
  }

  /** @internal The keymap that a compositor has sent. Throws if the text is none. */
  static fromText(text: string): Keymap {
    return new Keymap({}, new (addon().xkb.Keymap)(text));
  }

  /** Throws if libxkbcommon is missing, or does not know the rules, a layout or a variant. */
  constructor(options?: KeymapOptions);
  /** @internal */
  constructor(options: KeymapOptions, native: NativeKeymap);
  constructor(options: KeymapOptions = {}, native?: NativeKeymap) {
    super();
    checkRepeat(options);
    this.#options = options;
    this.#native = native ?? this.#keymapFor(options);
    this.#composer = this.#newComposer();
  }

  /** How long a key is held before it repeats, in ms. */
  get repeatDelay(): number {
    return this.#options.repeatDelay ?? DEFAULT_REPEAT_DELAY;
  }

  /** Repeats a second; 0 for none. */
  get repeatRate(): number {
    return this.#options.repeatRate ?? DEFAULT_REPEAT_RATE;
  }

  /** The keymap in XKB's text format, as Wayland clients get it. */
  get text(): string {
    return this.#native.text();
  }

  /** The state of the modifiers, as Wayland clients get it. */
  get masks(): ModifierMasks {
    return this.#native.masks();
  }

  /** The modifiers in effect, locks included. */
  get modifiers(): Modifier[] {
    const { depressed, latched, locked } = this.masks;
    const inEffect = depressed | latched | locked;
    return (Object.keys(MODIFIER_BITS) as Modifier[]).filter((name) => inEffect & MODIFIER_BITS[name]);
  }

  /** The keys that are down, as evdev codes. */
  get heldKeys(): number[] {
    return this.#held.codes;
  }

  /** The names of the layouts, such as `German`, by group. */
  get layouts(): string[] {
    return this.#native.layoutNames();
  }

  /**
   * Follows a backend, or one logical seat of it, and repeats keys on its clock.
   * Returns a function that stops that.
   */
  attach(input: Backend, logicalSeat?: string): () => void {
    for (const device of input.devices) {
      if (logicalSeat === undefined || device.logicalSeat === logicalSeat) this.addKeyboard(device);
    }
    const repeat = new KeyRepeat(input, this, (key, time) => this.emit('key', this.repeatOf(key, time)));
    this.#repeat = repeat;
    const stopFollowing = followSeat(input, logicalSeat, (event) => this.handle(event));
    return () => {
      stopFollowing();
      repeat.stop();
      this.#repeat = null;
    };
  }

  /** Keeps a keyboard's LEDs in step. `handle` does this for each that is added. */
  addKeyboard(device: Device): void {
    if (!device.capabilities.includes('keyboard')) return;
    this.#keyboards.add(device);
    device.setLeds(this.#leds);
  }

  /**
   * Takes in one event, and returns its stroke if it makes one. A key that two keyboards hold counts once.
   */
  handle(event: InputEvent): KeyStroke | null {
    if (event.type === 'device-added') this.addKeyboard(event.device);
    if (event.type === 'device-removed') this.#keyboards.delete(event.device);
    if (event.type !== 'keyboard-key') return null;
    const { time, key, pressed } = event;
    const changesSeat = this.#held.change(key, pressed);
    if (!changesSeat) return null;

    if (!pressed) this.#repeat?.release(key);
    else if (this.listenerCount('key') > 0 && this.repeats(key)) this.#repeat?.start(key, time);
    const stroke = this.#strokeOf(key, time, pressed ? 'press' : 'release');
    try {
      this.emit('key', stroke);
    } finally {
      const hasChanged = this.#native.update(key + XKB_OFFSET, pressed);
      if (hasChanged) this.#announceModifiers();
    }
    return stroke;
  }

  /**
   * Changes the names, the repeat or the locale, or throws and changes nothing. What is left out stays, but a
   * new layout drops the old variant. Held keys and the locks carry over.
   */
  configure(changes: KeymapOptions): void {
    const before = this.#options;
    const options = withChanges(before, changes);
    checkRepeat(options);
    const hasOtherNames = describeNames(options) !== describeNames(before);
    if (hasOtherNames) this.#switchTo(this.#keymapFor(options));
    this.#options = options;
    if (options.locale !== before.locale) this.#composer = this.#newComposer();
    this.emit('configure');
    if (hasOtherNames) this.#announceModifiers();
  }

  /**
   * Sets the layout group, or the locks. A key that switches the group while it is held counts from there.
   */
  set({ group, capsLock, numLock }: KeymapLocks): void {
    const { layouts } = this;
    if (group !== undefined && layouts[group] === undefined) {
      throw new RangeError(`there is no group ${group}; the keymap has ${layouts.length}`);
    }
    let { locked } = this.masks;
    locked = withBit(locked, MODIFIER_BITS.capsLock, capsLock);
    locked = withBit(locked, MODIFIER_BITS.numLock, numLock);
    this.#native.lock(locked, group ?? this.#native.lockedLayout());
    this.#announceModifiers();
  }

  /** @internal Whether a key is one that repeats. Modifiers are not. */
  repeats(key: number): boolean {
    return this.#native.describe(key + XKB_OFFSET).repeats;
  }

  /** @internal What a key that is still held means now. */
  repeatOf(key: number, time: number): KeyStroke {
    return this.#strokeOf(key, time, 'repeat');
  }

  #strokeOf(key: number, time: number, action: 'press' | 'repeat' | 'release'): KeyStroke {
    const meaning = this.#native.describe(key + XKB_OFFSET);
    return {
      time,
      key,
      pressed: action !== 'release',
      repeated: action === 'repeat',
      keysym: meaning.keysym,
      name: meaning.name,
      baseName: meaning.baseName,
      modifiers: this.modifiers,
      text: action === 'release' ? '' : this.#composer[action](meaning),
    };
  }

  #keymapFor(options: KeymapOptions): NativeKeymap {
    const names = describeNames(options);
    const known = this.#compiled.get(names);
    if (known) return known;
    const native = compile(options);
    for (const message of unknownNames(options)) warn(options, message);
    if (this.#compiled.size === KEPT_KEYMAPS) this.#compiled.delete([...this.#compiled.keys()][0]);
    this.#compiled.set(names, native);
    return native;
  }

  #switchTo(native: NativeKeymap): void {
    const { locked } = this.masks;
    const group = native.lockedLayout();
    native.restart();
    for (const key of this.#held.codes) native.update(key + XKB_OFFSET, true);
    native.lock(locked, group);
    this.#native = native;
    this.#composer.reset();
  }

  #newComposer(): Composer {
    return new Composer(this.#options.locale, (message) => warn(this.#options, message));
  }

  #announceModifiers(): void {
    const lit = Object.entries(LED_NAMES).filter(([, name]) => this.#native.isLit(name));
    const leds = Object.fromEntries(lit.map(([led]) => [led, true]));
    if (Object.keys(leds).join() !== Object.keys(this.#leds).join()) {
      for (const keyboard of this.#keyboards) keyboard.setLeds(leds);
    }
    this.#leds = leds;
    this.emit('modifiers', this.masks);
  }
}

function warn({ onWarning }: KeymapOptions, message: string): void {
  if (onWarning) onWarning(message);
  else process.stderr.write(`evseat warning: ${message}\n`);
}
