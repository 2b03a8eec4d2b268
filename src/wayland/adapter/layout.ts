import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import { allNames, describeNames, withChanges, type XkbNames } from '../../compositor/xkb-names.js';
import type { Log } from '../../core/log.js';
import type { Device } from '../../device/device.js';
import { messageOf } from '../../text/printable.js';

/** How good a claim a device has to choose the layout. */
const enum Claim {
  /** A power button, or the keys that a mouse types. */
  NONE,
  NAMED_KEYPAD,
  KEYBOARD,
  NAMED_KEYBOARD,
}

/** Keeps a seat's keymap at the layout of the keyboard that is in use. */
export class SeatLayout {
  keymap: Keymap | null = null;
  /** For each device with keys, the names that its options give. */
  readonly #keyboards = new Map<Device, XkbNames>();
  #current: Device | null = null;
  /** The names last asked for. While they stand, what the compositor does to the keymap is left alone. */
  #applied: string | null = null;
  #defaults: KeymapOptions;
  readonly #log: Log;
  readonly #created: (keymap: Keymap) => void;

  constructor(defaults: KeymapOptions, log: Log, created: (keymap: Keymap) => void) {
    this.#defaults = defaults;
    this.#log = log;
    this.#created = created;
  }

  add(device: Device): void {
    if (!device.capabilities.includes('keyboard')) return;
    this.#keyboards.set(device, Keymap.optionsOf(device));
    if (!this.keymap || this.#claimOf(device) > this.#claimOf(this.#current)) this.#use(device);
    this.keymap!.addKeyboard(device);
  }

  remove(device: Device): void {
    this.#keyboards.delete(device);
    if (device !== this.#current) return;
    this.#current = null;
    const best = [...this.#keyboards.keys()].sort((a, b) => this.#claimOf(b) - this.#claimOf(a)).at(0);
    if (best) this.typedOn(best);
  }

  /** A device's `xkb*` options have changed. */
  renamed(device: Device): void {
    if (!this.#keyboards.has(device)) return;
    this.#keyboards.set(device, Keymap.optionsOf(device));
    if (this.#claimOf(device) >= this.#claimOf(this.#current)) this.#use(device);
  }

  typedOn(device: Device): void {
    if (this.#claimOf(device) !== Claim.NONE) this.#use(device);
  }

  changeDefaults(changes: KeymapOptions): void {
    const { repeatDelay, repeatRate, locale, onWarning } = changes;
    this.#defaults = withChanges(this.#defaults, changes);
    if (!this.keymap) return;
    this.keymap.configure({ repeatDelay, repeatRate, locale, onWarning });
    this.#use(this.#current);
  }

  #claimOf(device: Device | null): Claim {
    if (!device) return Claim.NONE;
    const hasLetters = device.hasCode('KEY_Q') && !device.companionOf;
    const isNamed = Object.keys(this.#keyboards.get(device) ?? {}).length > 0;
    if (isNamed) return hasLetters ? Claim.NAMED_KEYBOARD : Claim.NAMED_KEYPAD;
    return hasLetters ? Claim.KEYBOARD : Claim.NONE;
  }

  #use(device: Device | null): void {
    this.#current = device;
    const ownNames = this.#keyboards.get(device!) ?? {};
    try {
      this.#apply(ownNames);
    } catch (error) {
      if (Object.keys(ownNames).length === 0) throw error;
      // A wrong name in a file must not cost the keyboard.
      this.#log.forDevice(device!.sysname).error('file', messageOf(error));
      this.#keyboards.set(device!, {});
      this.#apply({});
    }
  }

  #apply(ownNames: XkbNames): void {
    const names = allNames(withChanges<XkbNames>(this.#defaults, ownNames));
    if (describeNames(names) === this.#applied) return;
    if (this.keymap) {
      this.keymap.configure(names);
    } else {
      const onWarning = this.#defaults.onWarning ?? ((message: string) => this.#log.warning('file', message));
      this.keymap = new Keymap({ ...this.#defaults, ...names, onWarning });
      this.#created(this.keymap);
    }
    this.#applied = describeNames(names);
  }
}
