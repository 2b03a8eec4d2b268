import { EventEmitter } from 'eventemitter3';
import type { Backend } from '../backend/backend.js';
import type { Device, Leds } from '../device/device.js';
import type { DeviceConfiguredEvent, EventOf, InputEvent } from '../device/events.js';
import { addon } from '../native/addon.js';
import type { KeyMeaning, NativeKeymap } from '../native/xkb.js';
import { messageOf, quoted } from '../text/printable.js';
import { ComposeState } from './compose-state.js';
import { HeldCodes } from './held-codes.js';
import { KeyRepeat } from './key-repeat.js';
import { SeparateKeyboards } from './separate-keyboards.js';
import { attachToSeat, isOnSeat } from './subscribe-to-seat.js';
import { compile, describeNames, namesForKeyboard, withChanges, type XkbNames } from './xkb-names.js';
import { unknownNames } from './xkb-rules.js';

/** An XKB key code is the evdev code plus this offset. */
const XKB_OFFSET = 8;
const DEFAULT_REPEAT_DELAY = 600;
const DEFAULT_REPEAT_RATE = 25;
const MAX_REPEAT_RATE = 1000;
/** Compiled keymaps are cached, because alternating between two keyboards switches the keymap each time. */
const MAX_CACHED_KEYMAPS = 8;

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

/** The name of a keyboard modifier. `logo` is the Super or Windows key. */
export type Modifier = 'shift' | 'capsLock' | 'ctrl' | 'alt' | 'numLock' | 'logo' | 'altGr';

/** The options of a `Keymap`: the XKB names that select it, and its key repeat and compose settings. */
export interface KeymapOptions extends XkbNames {
  /** How long a key must be held before it repeats, in ms. The default is 600. */
  readonly repeatDelay?: number;
  /** The number of repeats per second, up to 1000. The default is 25, and 0 turns key repeat off. */
  readonly repeatRate?: number;
  /** The locale whose compose table is used. The default comes from `LC_ALL`, `LC_CTYPE` or `LANG`. */
  readonly locale?: string;
  /**
   * Called with a warning about a model or option that XKB does not know, or about a missing compose table.
   * By default, warnings are written to stderr.
   */
  readonly onWarning?: (message: string) => void;
}

/**
 * A key press, repeat or release. It is interpreted with the modifiers that were in effect just before it, so
 * a modifier key's stroke does not include its own effect.
 */
export interface KeyStroke {
  /** The keyboard that sent the key. For a repeat, it is the one that pressed the key. */
  readonly device: Device;
  /** The time of the stroke in µs, on the backend's clock. */
  readonly time: number;
  /** The key's evdev code. */
  readonly key: number;
  /** True for a press or a repeat, and false for a release. */
  readonly pressed: boolean;
  /** True if the stroke is an automatic repeat of a held key. */
  readonly repeated: boolean;
  /** The XKB keysym that the key produces with the current modifiers, or 0 if it produces none. */
  readonly keysym: number;
  /** The keysym's name, such as `adiaeresis` or `exclam`. */
  readonly name: string;
  /** The name of the key's keysym without modifiers, such as `1` for `exclam`. Use it to match shortcuts. */
  readonly baseName: string;
  /** The modifiers in effect, including Caps Lock and Num Lock. */
  readonly modifiers: readonly Modifier[];
  /**
   * The text that the stroke types. It is empty for a release, and for a dead key, whose accent is combined
   * with the next key.
   */
  readonly text: string;
}

/** The modifier masks and the layout group, in the form that `wl_keyboard.modifiers` sends them. */
export interface ModifierMasks {
  /** The mask of the modifiers whose keys are held down. */
  readonly depressed: number;
  /** The mask of the latched modifiers, which apply to the next key only. */
  readonly latched: number;
  /** The mask of the locked modifiers, such as Caps Lock. */
  readonly locked: number;
  /** The index of the active layout, counted from 0. */
  readonly group: number;
}

/** The state that `Keymap.set` changes. An omitted property keeps its current value. */
export interface KeymapLocks {
  /** The index of the layout to activate, counted from 0. */
  readonly group?: number;
  /** Whether Caps Lock is on. */
  readonly capsLock?: boolean;
  /** Whether Num Lock is on. */
  readonly numLock?: boolean;
}

/** The events that a `Keymap` emits. */
export interface KeymapEvents {
  /** Emitted for each key press, repeat and release. */
  key: (stroke: KeyStroke) => void;
  /** Emitted when the modifiers or the active layout change. */
  modifiers: (masks: ModifierMasks) => void;
  /** Emitted after `configure` has changed the options. */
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

/**
 * The XKB keymap and keyboard state of one seat. It turns key events into keysyms and text, repeats held
 * keys, and updates the LEDs of the seat's keyboards. It needs libxkbcommon.
 *
 * A keyboard with the option `separateModifiers` has a state of its own, in the layout of its `xkb*` options
 * if it has any. Its strokes are emitted like any other. It has no effect on `modifiers`, `masks` and
 * `heldKeys`, and `set` has no effect on it.
 */
export class Keymap extends EventEmitter<KeymapEvents> {
  /**
   * @internal The names that a separate keyboard takes where it has none. Set this if the keymap's own names
   * change with the keyboard that is in use.
   */
  defaultNames: XkbNames | null = null;
  #options: KeymapOptions;
  #native: NativeKeymap;
  #compose: ComposeState;
  /** Compiled keymaps by their XKB names, oldest first. Each one remembers its active layout. */
  readonly #compiled = new Map<string, NativeKeymap>();
  readonly #keyboards = new Set<Device>();
  readonly #held = new HeldCodes();
  readonly #pressedBy = new Map<number, Device>();
  readonly #separate = new SeparateKeyboards(
    (device) => this.#createSeparate(device),
    (device) => this.addKeyboard(device),
  );
  /** For the keymap of a separate keyboard: the options that it was last asked to take. */
  #requested = '';
  #leds: Leds = {};
  #repeat: KeyRepeat | null = null;
  /** The backend that the keymap is attached to. */
  #input: Backend | null = null;

  /** Returns the XKB names from a keyboard's `xkb*` options, which InputClass files can set. */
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

  /** @internal Compiles a keymap that a compositor has sent. Throws if the text is not a valid keymap. */
  static fromText(text: string): Keymap {
    return new Keymap({}, new (addon().xkb.Keymap)(text));
  }

  /**
   * Compiles a keymap. Throws if libxkbcommon is missing, if it does not know the rules, a layout or a
   * variant, or if a repeat setting is out of range.
   */
  constructor(options?: KeymapOptions);
  /** @internal */
  constructor(options: KeymapOptions, native: NativeKeymap);
  constructor(options: KeymapOptions = {}, native?: NativeKeymap) {
    super();
    checkRepeat(options);
    this.#options = options;
    this.#native = native ?? this.#keymapFor(options);
    this.#compose = this.#createComposeState();
  }

  /** How long a key must be held before it repeats, in ms. */
  get repeatDelay(): number {
    return this.#options.repeatDelay ?? DEFAULT_REPEAT_DELAY;
  }

  /** The number of repeats per second, or 0 if key repeat is off. */
  get repeatRate(): number {
    return this.#options.repeatRate ?? DEFAULT_REPEAT_RATE;
  }

  /** The keymap in XKB's text format, as it is sent to Wayland clients. */
  get text(): string {
    return this.#native.text();
  }

  /** The current modifier masks and layout group, as they are sent to Wayland clients. */
  get masks(): ModifierMasks {
    return this.#native.masks();
  }

  /** The modifiers in effect, including Caps Lock and Num Lock. */
  get modifiers(): Modifier[] {
    const { depressed, latched, locked } = this.masks;
    const inEffect = depressed | latched | locked;
    return (Object.keys(MODIFIER_BITS) as Modifier[]).filter((name) => inEffect & MODIFIER_BITS[name]);
  }

  /** The keys that are down, as evdev codes. */
  get heldKeys(): number[] {
    return this.#held.codes;
  }

  /** The display names of the layouts, such as `German`, indexed by group. */
  get layouts(): string[] {
    return this.#native.layoutNames();
  }

  /**
   * Passes a backend's events to `handle`: all of them, or only those of `logicalSeat` if that is given. Held
   * keys repeat on the backend's clock. Returns a function that detaches the keymap.
   */
  attach(input: Backend, logicalSeat?: string): () => void {
    for (const device of input.devices) if (isOnSeat(device, logicalSeat)) this.#addDevice(device);
    this.#repeatOn(input);
    const onConfigured = ({ device }: DeviceConfiguredEvent): void => {
      if (isOnSeat(device, logicalSeat) && !device.removed) this.keymapOf(device);
    };
    input.on('device-configured', onConfigured);
    const unsubscribe = attachToSeat(input, logicalSeat, this);
    return () => {
      unsubscribe();
      input.off('device-configured', onConfigured);
      this.#repeatOn(null);
    };
  }

  /**
   * Keeps a keyboard's LEDs in sync with this keymap. `handle` calls this for each `device-added` event.
   * Devices that are not keyboards are ignored.
   */
  addKeyboard(device: Device): void {
    if (!device.capabilities.includes('keyboard')) return;
    this.#keyboards.add(device);
    device.setLeds(this.#leds);
  }

  /**
   * Updates the state from one event, and returns the resulting stroke, or null if there is none. If two
   * keyboards hold the same key, only the first press and the last release produce strokes.
   */
  handle(event: InputEvent): KeyStroke | null {
    if (event.type === 'device-added') this.#addDevice(event.device);
    if (event.type === 'device-removed') {
      this.#keyboards.delete(event.device);
      this.#separate.remove(event.device);
    }
    if (event.type !== 'keyboard-key') return null;
    const keymap = this.keymapOf(event.device);
    this.#separate.countKey(event.device, event.pressed);
    return keymap.#handleKey(event, this);
  }

  /** @internal Like `handle`, but the key changes this keymap's own state, whatever its device's options. */
  handleKey(event: EventOf<'keyboard-key'>): KeyStroke | null {
    return this.#handleKey(event, this);
  }

  /**
   * @internal Returns the keymap to which `handle` would pass a device's next key. That is this one, unless
   * the device has `separateModifiers`. A separate keymap emits its own `modifiers` and `configure`.
   */
  keymapOf(device: Device): Keymap {
    const keymap = this.#separate.stateOf(device);
    if (!keymap) return this;
    const defaults = this.defaultNames ?? this.#options;
    const options = { ...this.#options, ...namesForKeyboard(defaults, Keymap.optionsOf(device)) };
    const requested = JSON.stringify(options);
    if (requested === keymap.#requested) return keymap;
    keymap.#requested = requested;
    try {
      keymap.configure(options);
    } catch (error) {
      // An invalid name in a configuration file must not disable the keyboard.
      warn(options, `${quoted(device.name)} uses the seat's layout: ${messageOf(error)}`);
      keymap.configure({ ...options, ...namesForKeyboard(defaults, {}) });
    }
    return keymap;
  }

  /**
   * Changes the XKB names, the repeat settings or the locale. Omitted options keep their values, except that
   * a new layout clears the old variant. Held keys and locked modifiers carry over. If the new options are
   * invalid, this throws and changes nothing.
   */
  configure(changes: KeymapOptions): void {
    const before = this.#options;
    const options = withChanges(before, changes);
    checkRepeat(options);
    const namesChanged = describeNames(options) !== describeNames(before);
    if (namesChanged) this.#switchTo(this.#keymapFor(options));
    this.#options = options;
    if (options.locale !== before.locale) this.#compose = this.#createComposeState();
    this.emit('configure');
    if (namesChanged) this.#emitModifiers();
  }

  /**
   * Sets the layout group, Caps Lock or Num Lock. If a key that shifts the group is being held, its shift is
   * added to the new group. Throws a `RangeError` if the keymap has no such group.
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
    this.#emitModifiers();
  }

  /** @internal Returns the keysyms that a key would produce if it were pressed now. */
  meaningOf(key: number): KeyMeaning {
    return this.#native.describe(key + XKB_OFFSET);
  }

  /** @internal Returns the mask of the modifiers that holding a key depresses. */
  depressedBy(key: number): number {
    return this.#native.depressedBy(key + XKB_OFFSET);
  }

  /** @internal Whether a key repeats when held. Modifier keys do not. */
  repeats(key: number): boolean {
    return this.meaningOf(key).repeats;
  }

  /** @internal Returns the stroke for a repeat of a held key, with the current modifiers. */
  repeatOf(key: number, time: number): KeyStroke {
    return this.#strokeOf(this.#pressedBy.get(key)!, key, time, 'repeat');
  }

  /** `seat` is the keymap that emits the strokes, which differs from this one for a separate keyboard. */
  #handleKey({ device, time, key, pressed }: EventOf<'keyboard-key'>, seat: Keymap): KeyStroke | null {
    const changesSeatState = this.#held.update(key, pressed);
    if (!changesSeatState) return null;

    if (pressed) {
      this.#pressedBy.set(key, device);
      if (seat.listenerCount('key') > 0 && this.repeats(key)) this.#startRepeat(key, time, seat);
    } else {
      this.#pressedBy.delete(key);
      this.#repeat?.release(key);
    }
    const stroke = this.#strokeOf(device, key, time, pressed ? 'press' : 'release');
    try {
      seat.emit('key', stroke);
    } finally {
      const hasChanged = this.#native.update(key + XKB_OFFSET, pressed);
      if (hasChanged) this.#emitModifiers();
    }
    return stroke;
  }

  #addDevice(device: Device): void {
    this.keymapOf(device).addKeyboard(device);
  }

  #createSeparate(device: Device): Keymap {
    const keymap = new Keymap(this.#options);
    this.#keyboards.delete(device);
    keymap.addKeyboard(device);
    return keymap;
  }

  /** Stops all repeats, and sets the backend on whose clock keys repeat from now on. */
  #repeatOn(input: Backend | null): void {
    this.#input = input;
    for (const keymap of [this, ...this.#separate.states]) {
      keymap.#repeat?.stop();
      keymap.#repeat = null;
    }
  }

  #startRepeat(key: number, time: number, seat: Keymap): void {
    if (!seat.#input) return;
    this.#repeat ??= new KeyRepeat(seat.#input, seat, (held, now) =>
      seat.emit('key', this.repeatOf(held, now)),
    );
    this.#repeat.start(key, time);
  }

  #strokeOf(device: Device, key: number, time: number, action: 'press' | 'repeat' | 'release'): KeyStroke {
    const meaning = this.meaningOf(key);
    return {
      device,
      time,
      key,
      pressed: action !== 'release',
      repeated: action === 'repeat',
      keysym: meaning.keysym,
      name: meaning.name,
      baseName: meaning.baseName,
      modifiers: this.modifiers,
      text: action === 'release' ? '' : this.#compose[action](meaning),
    };
  }

  #keymapFor(options: KeymapOptions): NativeKeymap {
    const names = describeNames(options);
    const cached = this.#compiled.get(names);
    if (cached) return cached;
    const native = compile(options);
    for (const message of unknownNames(options)) warn(options, message);
    if (this.#compiled.size === MAX_CACHED_KEYMAPS) this.#compiled.delete([...this.#compiled.keys()][0]);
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
    this.#compose.reset();
  }

  #createComposeState(): ComposeState {
    return new ComposeState(this.#options.locale, (message) => warn(this.#options, message));
  }

  #emitModifiers(): void {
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
