import { Keymap, type KeymapOptions } from '../../compositor/keymap.js';
import type { Device } from '../../device/device.js';
import type { EventOf, InputEvent } from '../../device/events.js';
import { sendKeymap } from '../keymap-file.js';
import { toMilliseconds, type ProtocolObject } from '../protocol.js';

const NAMES = ['rules', 'model', 'layout', 'variant', 'options'] as const;

/** Sends keys through a zwp_virtual_keyboard_v1, whose client has to keep the keymap and the modifiers. */
export class VirtualKeyboard {
  /** The keymap as it is sent. */
  text!: string;
  #keymap!: Keymap;
  /** Whose choice the keymap is. Only the compositor's is given up for a later one of the compositor. */
  #chosenBy: 'compositor' | 'caller' | 'device';
  readonly #devices = new Set<Device>();
  #held: EventOf<'keyboard-key'>[] = [];
  #silent = false;
  readonly #keyboard: ProtocolObject;
  readonly #options: KeymapOptions;

  /** Throws if `options` name no keymap. */
  constructor(keyboard: ProtocolObject, options: KeymapOptions, compositorKeymap: string | undefined) {
    this.#keyboard = keyboard;
    this.#options = options;
    this.#chosenBy = NAMES.some((name) => options[name] !== undefined) ? 'caller' : 'compositor';
    if (compositorKeymap) this.follow(compositorKeymap);
    if (!this.#keymap) this.#use(new Keymap(options));
  }

  get layouts(): string[] {
    return this.#keymap.layouts;
  }

  /** The names of the forwarded devices that have letters. */
  get typingKeyboards(): string[] {
    return [...this.#devices].filter((device) => device.hasCode('KEY_A')).map(({ name }) => name);
  }

  /**
   * The first device with `xkb*` options chooses the keymap, below the caller's names. Throws for bad ones.
   */
  takeNamesOf(device: Device): void {
    const names = Keymap.optionsOf(device);
    if (this.#chosenBy === 'device' || Object.keys(names).length === 0) return;
    this.#use(new Keymap({ ...names, ...this.#options }));
    this.#chosenBy = 'device';
  }

  /** Takes the compositor's keymap, unless somebody has chosen one. Returns whether it did. */
  follow(text: string): boolean {
    if (this.#chosenBy !== 'compositor' || text === this.text) return false;
    let keymap: Keymap;
    try {
      keymap = Keymap.fromText(text);
    } catch {
      // The compositor's libxkbcommon may be newer than the one here.
      return false;
    }
    this.#use(keymap, text);
    return true;
  }

  /** The compositor may have put a keymap of its own on the keyboard. */
  sendKeymapAgain(): void {
    sendKeymap(this.#keyboard, this.text);
    this.#sendModifiers();
  }

  /** Switches the layout. Telling the compositor of its own switch could start an echo that never ends. */
  setGroup(group: number, tellCompositor: boolean): void {
    if (group === this.#keymap.masks.group || this.layouts[group] === undefined) return;
    this.#silent = !tellCompositor;
    this.#keymap.set({ group });
    this.#silent = false;
  }

  /** Keeps its LEDs in step. */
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
    this.#keymap.handle(event);
  }

  /** Held keys and the locks carry over, so that no release is lost. */
  #use(keymap: Keymap, text = keymap.text): void {
    const modifiers = (this.#keymap as Keymap | undefined)?.modifiers ?? [];
    for (const press of this.#held) keymap.handle(press);
    keymap.set({ capsLock: modifiers.includes('capsLock'), numLock: modifiers.includes('numLock') });
    for (const device of this.#devices) keymap.addKeyboard(device);
    keymap.on('key', ({ time, key, pressed }) =>
      this.#keyboard.send('key', toMilliseconds(time), key, Number(pressed)),
    );
    keymap.on('modifiers', () => this.#sendModifiers());
    this.#keymap = keymap;
    this.text = text;
    this.sendKeymapAgain();
  }

  #sendModifiers(): void {
    const { depressed, latched, locked, group } = this.#keymap.masks;
    if (!this.#silent) this.#keyboard.send('modifiers', depressed, latched, locked, group);
  }
}
