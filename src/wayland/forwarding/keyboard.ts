import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import type { Device } from '../../device/device.js';
import type { EventOf, InputEvent } from '../../device/events.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';

const NAMES = ['rules', 'model', 'layout', 'variant', 'options'] as const;

/**
 * Sends keys through a zwp_virtual_keyboard_v1. That protocol makes the client supply the keymap and track
 * the modifiers.
 */
export class VirtualKeyboard {
  /** The text of the keymap that is sent to the compositor. */
  text!: string;
  #keymap!: Keymap;
  /** Where the keymap came from. A new compositor keymap only replaces one that came from the compositor. */
  #chosenBy: 'compositor' | 'caller' | 'device';
  readonly #devices = new Set<Device>();
  #held: EventOf<'keyboard-key'>[] = [];
  #suppressModifiers = false;
  readonly #keyboard: ProtocolObject;
  readonly #options: KeymapOptions;

  /** Throws if no keymap can be compiled from `options`. */
  constructor(keyboard: ProtocolObject, options: KeymapOptions, compositorKeymap: string | undefined) {
    this.#keyboard = keyboard;
    this.#options = options;
    this.#chosenBy = NAMES.some((name) => options[name] !== undefined) ? 'caller' : 'compositor';
    if (compositorKeymap) this.useCompositorKeymap(compositorKeymap);
    if (!this.#keymap) this.#setKeymap(new Keymap(options));
  }

  get layouts(): string[] {
    return this.#keymap.layouts;
  }

  /** The names of the forwarded devices that have letter keys. */
  get letterKeyboardNames(): string[] {
    return [...this.#devices].filter((device) => device.hasCode('KEY_A')).map(({ name }) => name);
  }

  /**
   * Uses the keymap of the first device that has `xkb*` options. The caller's names override the device's.
   * Throws if the names are invalid.
   */
  useDeviceKeymap(device: Device): void {
    const names = Keymap.optionsOf(device);
    if (this.#chosenBy === 'device' || Object.keys(names).length === 0) return;
    this.#setKeymap(new Keymap({ ...names, ...this.#options }));
    this.#chosenBy = 'device';
  }

  /** Uses the compositor's keymap, unless the caller or a device has chosen one. Returns whether it did. */
  useCompositorKeymap(text: string): boolean {
    if (this.#chosenBy !== 'compositor' || text === this.text) return false;
    let keymap: Keymap;
    try {
      keymap = Keymap.fromText(text);
    } catch {
      // The compositor's libxkbcommon may be newer than ours, and use syntax that ours rejects.
      return false;
    }
    this.#setKeymap(keymap, text);
    return true;
  }

  /** Call this when the compositor may have replaced the virtual keyboard's keymap with its own. */
  resendKeymap(): void {
    sendKeymap(this.#keyboard, this.text);
    this.#sendModifiers();
  }

  /**
   * Switches the layout. Pass false for `notifyCompositor` if the compositor has already switched this
   * virtual keyboard, because sending the switch back could cause an endless loop.
   */
  setGroup(group: number, notifyCompositor: boolean): void {
    if (group === this.#keymap.masks.group || this.layouts[group] === undefined) return;
    this.#suppressModifiers = !notifyCompositor;
    this.#keymap.set({ group });
    this.#suppressModifiers = false;
  }

  /** Adds a forwarded device, and keeps its LEDs in sync with the keymap. */
  add(device: Device): void {
    this.#devices.add(device);
    this.#keymap.addKeyboard(device);
  }

  remove(device: Device): void {
    this.#devices.delete(device);
    this.#keymap.handle({ type: 'device-removed', device });
  }

  handle(event: InputEvent): void {
    if (event.type !== 'keyboard-key') return;
    if (event.pressed) this.#held.push(event);
    else this.#held = this.#held.filter(({ device, key }) => device !== event.device || key !== event.key);
    // All devices share one virtual keyboard, and so one state, even with `separateModifiers`.
    this.#keymap.handleKey(event);
  }

  /** Switches to a new keymap. Held keys and locked modifiers carry over, so that no release is lost. */
  #setKeymap(keymap: Keymap, text = keymap.text): void {
    const modifiers = (this.#keymap as Keymap | undefined)?.modifiers ?? [];
    for (const press of this.#held) keymap.handleKey(press);
    keymap.set({ capsLock: modifiers.includes('capsLock'), numLock: modifiers.includes('numLock') });
    for (const device of this.#devices) keymap.addKeyboard(device);
    keymap.on('key', ({ time, key, pressed }) =>
      this.#keyboard.send('key', toMilliseconds(time), key, Number(pressed)),
    );
    keymap.on('modifiers', () => this.#sendModifiers());
    this.#keymap = keymap;
    this.text = text;
    this.resendKeymap();
  }

  #sendModifiers(): void {
    const { depressed, latched, locked, group } = this.#keymap.masks;
    if (!this.#suppressModifiers) this.#keyboard.send('modifiers', depressed, latched, locked, group);
  }
}
