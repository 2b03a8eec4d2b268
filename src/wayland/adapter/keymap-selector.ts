import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import { describeNames, namesForKeyboard, withChanges, type XkbNames } from '../../compositor/xkb-names.js';
import type { Device } from '../../device/device.js';
import { messageOf } from '../../text/printable.js';
import type { SeatContext } from './context.js';

/**
 * How strongly a device is preferred as the source of the keymap. "Configured" means that it has `xkb*`
 * options, and a "keypad" is any device without letter keys.
 */
const enum Priority {
  /** An unconfigured device without letters, such as a power button, or a mouse's companion keyboard. */
  NONE,
  CONFIGURED_KEYPAD,
  KEYBOARD,
  CONFIGURED_KEYBOARD,
}

/** Keeps a seat's keymap configured for the keyboard that is in use. */
export class KeymapSelector {
  keymap: Keymap | null = null;
  /** The XKB names from the options of each device that has keys, unless it has `separateModifiers`. */
  readonly #keyboards = new Map<Device, XkbNames>();
  #current: Device | null = null;
  /**
   * The names that were last applied. The keymap is reconfigured only when they change, so changes that the
   * compositor makes to it directly are kept until then.
   */
  #applied: string | null = null;
  #defaults: KeymapOptions;
  readonly #context: SeatContext;
  readonly #onCreated: (keymap: Keymap) => void;

  constructor(defaults: KeymapOptions, context: SeatContext, onCreated: (keymap: Keymap) => void) {
    this.#defaults = defaults;
    this.#context = context;
    this.#onCreated = onCreated;
  }

  /** The options for the dead keys of a keymap that does not come from names. */
  get composeOptions(): KeymapOptions {
    return { locale: this.#defaults.locale, onWarning: (message) => this.#warn(message) };
  }

  add(device: Device): void {
    if (!device.capabilities.includes('keyboard')) return;
    if (!device.options.separateModifiers) this.#keyboards.set(device, Keymap.optionsOf(device));
    if (!this.keymap || this.#priorityOf(device) > this.#priorityOf(this.#current)) this.#select(device);
    this.keymap!.keymapOf(device).addKeyboard(device);
  }

  /** Creates the keymap before the seat has a keyboard. */
  useDefaults(): void {
    this.#select(null);
  }

  remove(device: Device): void {
    this.#keyboards.delete(device);
    if (device !== this.#current) return;
    this.#current = null;
    const best = [...this.#keyboards.keys()].sort((a, b) => this.#priorityOf(b) - this.#priorityOf(a)).at(0);
    if (best) this.markInUse(best);
  }

  /** Call when the `xkb*` options or `separateModifiers` of one of the seat's devices have changed. */
  handleOptionsChanged(device: Device): void {
    if (!this.keymap || !device.capabilities.includes('keyboard')) return;
    if (device.options.separateModifiers) {
      this.remove(device);
      this.#select(this.#current);
    } else {
      this.#keyboards.set(device, Keymap.optionsOf(device));
      if (this.#priorityOf(device) >= this.#priorityOf(this.#current)) this.#select(device);
    }
    // This applies the options to a separate keyboard's keymap and LEDs.
    this.keymap.keymapOf(device);
  }

  /** Switches to the keymap of a device that is being typed on, unless its priority is NONE. */
  markInUse(device: Device): void {
    if (this.#priorityOf(device) !== Priority.NONE) this.#select(device);
  }

  changeDefaults(changes: KeymapOptions): void {
    const { repeatDelay, repeatRate, locale } = changes;
    this.#defaults = withChanges(this.#defaults, changes);
    if (!this.keymap) return;
    this.keymap.defaultNames = this.#defaults;
    this.keymap.configure({ repeatDelay, repeatRate, locale });
    this.#select(this.#current);
  }

  #priorityOf(device: Device | null): Priority {
    if (!device || !this.#keyboards.has(device)) return Priority.NONE;
    const hasLetters = device.hasCode('KEY_Q') && !device.companionOf;
    const isConfigured = Object.keys(this.#keyboards.get(device)!).length > 0;
    if (isConfigured) return hasLetters ? Priority.CONFIGURED_KEYBOARD : Priority.CONFIGURED_KEYPAD;
    return hasLetters ? Priority.KEYBOARD : Priority.NONE;
  }

  #select(device: Device | null): void {
    this.#current = device;
    const ownNames = this.#keyboards.get(device!) ?? {};
    try {
      this.#apply(ownNames);
    } catch (error) {
      if (Object.keys(ownNames).length === 0) throw error;
      // An invalid name in a configuration file must not disable the keyboard, so use the defaults.
      this.#context.input.manager.log.forDevice(device!.sysname).error('file', messageOf(error));
      this.#keyboards.set(device!, {});
      this.#apply({});
    }
  }

  #apply(ownNames: XkbNames): void {
    const names = namesForKeyboard(this.#defaults, ownNames);
    if (describeNames(names) === this.#applied) return;
    if (this.keymap) {
      this.keymap.configure(names);
    } else {
      this.keymap = this.#context.guard.guardListeners(
        new Keymap({ ...this.#defaults, ...names, ...this.composeOptions }),
      );
      this.keymap.defaultNames = this.#defaults;
      this.#onCreated(this.keymap);
    }
    this.#applied = describeNames(names);
  }

  #warn(message: string): void {
    const { onWarning } = this.#defaults;
    if (onWarning) this.#context.guard.call(() => onWarning(message));
    else this.#context.input.manager.log.warning('file', message);
  }
}
