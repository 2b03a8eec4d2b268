import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Key } from '../../evdev/codes.js';
import { matchGlob } from '../../text/glob.js';
import { isInternalKeyboard } from '../generic/switches.js';
import type { HandlerContext, Peer } from '../handler.js';
import type { DeliberateUse } from './deliberate-use.js';

/** A single key may be a shortcut, so the first key pauses the touchpad only for this long. */
const FIRST_KEY_TIMEOUT = 200 * MS;

const MODIFIERS: ReadonlySet<number> = new Set([
  Key.LEFTCTRL,
  Key.RIGHTCTRL,
  Key.LEFTALT,
  Key.RIGHTALT,
  Key.LEFTMETA,
  Key.RIGHTMETA,
  Key.FN,
  Key.CAPSLOCK,
  Key.TAB,
  Key.COMPOSE,
]);
/** The keys below KEY_F1 count as typing, except for these and the modifiers. */
const NOT_TYPING: ReadonlySet<number> = new Set([Key.ESC, Key.LEFTSHIFT, Key.RIGHTSHIFT, Key.KPASTERISK]);

/** Returns what a key means to disable-while-typing, or null if it has no effect. */
export function typingRoleOf(key: number): 'typing' | 'modifier' | null {
  if (MODIFIERS.has(key)) return 'modifier';
  return key < Key.F1 && !NOT_TYPING.has(key) ? 'typing' : null;
}

/** The calls with which DWT and DWTP pause the touchpad. */
export interface Pausable {
  beginPause(time: number): void;
  endPause(time: number): void;
}

/**
 * libinput's disable-while-typing (DWT). Watches the keyboards that are paired with a touchpad, and pauses
 * the touchpad while the user types.
 */
export class DisableWhileTyping {
  /** Whether the touchpad is paused because of typing. */
  active = false;
  /** The time of the latest key. A key that is held counts again each time the timeout expires. */
  lastTime = NEVER;
  /** The number of keys so far that have started or extended a pause. */
  keysTyped = 0;
  /** The number of consecutive keys so far, until it reaches `disableWhileTypingKeystrokes`. */
  #keystrokes = 0;
  readonly #keyboards = new Set<Peer>();
  readonly #heldKeys = new Set<number>();
  readonly #heldModifiers = new Set<number>();
  readonly #timer: Timer;
  readonly #supported: boolean;
  readonly #context: HandlerContext;
  readonly #touchpad: Pausable;
  readonly #deliberateUse: DeliberateUse;
  readonly #keyboardHook: EventHook = { before: (event) => this.#onKeyboardEvent(event) };

  constructor(context: HandlerContext, touchpad: Pausable, deliberateUse: DeliberateUse) {
    this.#context = context;
    this.#touchpad = touchpad;
    this.#deliberateUse = deliberateUse;
    this.#supported = context.device.supports('disableWhileTyping');
    this.#timer = context.createTimer((time) => {
      const keyIsHeld = this.enabled && this.#heldKeys.size > 0;
      if (keyIsHeld) this.#extendPause(time, context.settings.disableWhileTypingTimeout * MS);
      else this.#end(time);
    });
  }

  get enabled(): boolean {
    const { settings } = this.#context;
    return this.#supported ? settings.disableWhileTyping : settings.disableWhileTypingKeyboard !== '';
  }

  peerAdded(peer: Peer): void {
    if (this.#keyboards.has(peer) || !this.#shouldPair(peer)) return;
    this.#keyboards.add(peer);
    peer.hooks.add(this.#keyboardHook);
  }

  peerRemoved(peer: Peer): void {
    if (!this.#keyboards.delete(peer)) return;
    peer.hooks.remove(this.#keyboardHook);
    this.active = false;
    // The releases of the keyboard's keys will not arrive.
    this.#heldKeys.clear();
    this.#heldModifiers.clear();
  }

  /** Pairs and unpairs keyboards after `disableWhileTypingKeyboard` has changed. */
  updatePairing(): void {
    for (const peer of this.#context.peers) {
      if (this.#shouldPair(peer) && !peer.suspended) this.peerAdded(peer);
      else this.peerRemoved(peer);
    }
  }

  endEarly(time: number): void {
    this.#timer.cancel();
    this.#end(time);
  }

  #shouldPair({ traits, device }: Peer): boolean {
    const { settings, traits: own } = this.#context;
    const wanted = settings.disableWhileTypingKeyboard;
    if (wanted !== '' && traits.capabilities.includes('keyboard') && matchGlob(wanted, device.name)) {
      return true;
    }
    if (own.touchpad!.internal) return isInternalKeyboard(traits);
    return (
      own.touchpad!.combo &&
      traits.typingKeyboard &&
      device.id.vendor === own.info.id.vendor &&
      device.id.product === own.info.id.product
    );
  }

  #onKeyboardEvent(event: TimedEvent): void {
    if (event.type !== 'keyboard-key') return;
    const { key, time } = event;
    if (!event.pressed) {
      this.#heldKeys.delete(key);
      this.#heldModifiers.delete(key);
    } else if (this.enabled) {
      this.#onKeyPress(key, time);
    }
  }

  #onKeyPress(key: number, time: number): void {
    // A shortcut does not start a pause, because the user may be using the touchpad with the other hand.
    const isShortcut = !this.active && this.#heldModifiers.size > 0;
    const role = typingRoleOf(key);
    if (role === 'modifier') this.#heldModifiers.add(key);
    else if (role === 'typing' && !isShortcut) this.#onTypingKey(key, time);
  }

  #onTypingKey(key: number, time: number): void {
    const { settings } = this.#context;
    const timeout = settings.disableWhileTypingTimeout * MS;
    const starts = !this.active;
    if (starts && this.#deliberateUse.inProgressAt(time)) {
      return this.#context.log.debug('typing does not pause the touchpad, which is in use');
    }
    if (starts) {
      this.#keystrokes = time - this.lastTime <= timeout ? this.#keystrokes + 1 : 1;
      this.lastTime = time;
      if (this.#keystrokes < settings.disableWhileTypingKeystrokes) return;
      this.#touchpad.beginPause(time);
      this.active = true;
    }
    this.#heldKeys.add(key);
    this.keysTyped++;
    const isFirstKey = starts && settings.disableWhileTypingKeystrokes === 1;
    this.#extendPause(time, isFirstKey ? FIRST_KEY_TIMEOUT : timeout);
  }

  #extendPause(time: number, duration: number): void {
    this.lastTime = time;
    this.#timer.set(time + duration);
  }

  #end(time: number): void {
    this.active = false;
    this.#keystrokes = 0;
    this.#touchpad.endPause(time);
  }
}
