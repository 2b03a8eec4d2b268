import { MS, NEVER, type Timer } from '../../core/timers.js';
import type { EventHook } from '../../device/event-hooks.js';
import type { TimedEvent } from '../../device/events.js';
import { Key } from '../../evdev/codes.js';
import { matchGlob } from '../../text/glob.js';
import { isInternalKeyboard } from '../generic/switches.js';
import type { HandlerContext, Peer } from '../handler.js';

/** A single key may be a shortcut, so the first one blocks the pad only briefly. */
const FIRST_KEY_TIME = 200 * MS;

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
/** The typing keys are the other ones below KEY_F1. */
const NOT_TYPING: ReadonlySet<number> = new Set([Key.ESC, Key.LEFTSHIFT, Key.RIGHTSHIFT, Key.KPASTERISK]);

/** How typing and the pointing stick get in the pad's way. */
export interface Interruptible {
  interrupt(time: number): void;
  carryOn(time: number): void;
}

/** Watches the keyboards that belong to a pad, and tells when they are being typed on. */
export class Typing {
  /** Whether the pad is pausing for typing. */
  active = false;
  /** The time of the latest key. One that is held counts anew at each time-out. */
  lastTime = NEVER;
  /** Grows with each key that starts or prolongs a pause. */
  keysTyped = 0;
  /** The keys in a row so far, until they are enough for a pause. */
  #keystrokes = 0;
  readonly #keyboards = new Set<Peer>();
  readonly #heldKeys = new Set<number>();
  readonly #heldModifiers = new Set<number>();
  readonly #timer: Timer;
  readonly #offered: boolean;
  readonly #context: HandlerContext;
  readonly #pad: Interruptible;
  readonly #keyboardHook: EventHook = { before: (event) => this.#onKeyboardEvent(event) };

  constructor(context: HandlerContext, pad: Interruptible) {
    this.#context = context;
    this.#pad = pad;
    this.#offered = context.device.supports('disableWhileTyping');
    this.#timer = context.createTimer((time) => {
      const keyIsHeld = this.enabled && this.#heldKeys.size > 0;
      if (keyIsHeld) this.#prolong(time, context.settings.disableWhileTypingTimeout * MS);
      else this.#end(time);
    });
  }

  get enabled(): boolean {
    const { settings } = this.#context;
    return this.#offered ? settings.disableWhileTyping : settings.disableWhileTypingKeyboard !== '';
  }

  peerAdded(peer: Peer): void {
    if (this.#keyboards.has(peer) || !this.#belongs(peer)) return;
    this.#keyboards.add(peer);
    peer.hooks.add(this.#keyboardHook);
  }

  peerRemoved(peer: Peer): void {
    if (!this.#keyboards.delete(peer)) return;
    peer.hooks.remove(this.#keyboardHook);
    this.active = false;
    // Its releases will not be seen.
    this.#heldKeys.clear();
    this.#heldModifiers.clear();
  }

  chooseKeyboards(): void {
    for (const peer of this.#context.peers) {
      if (this.#belongs(peer) && !peer.suspended) this.peerAdded(peer);
      else this.peerRemoved(peer);
    }
  }

  endEarly(time: number): void {
    this.#timer.cancel();
    this.#end(time);
  }

  #belongs({ traits, device }: Peer): boolean {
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
      this.#pressed(key, time);
    }
  }

  #pressed(key: number, time: number): void {
    // A shortcut starts no pause, since the other hand may well be on the pad.
    const isShortcut = !this.active && this.#heldModifiers.size > 0;
    if (MODIFIERS.has(key)) this.#heldModifiers.add(key);
    else if (key < Key.F1 && !NOT_TYPING.has(key) && !isShortcut) this.#typed(key, time);
  }

  #typed(key: number, time: number): void {
    const { settings } = this.#context;
    const timeout = settings.disableWhileTypingTimeout * MS;
    const starts = !this.active;
    if (starts) {
      this.#keystrokes = time - this.lastTime <= timeout ? this.#keystrokes + 1 : 1;
      this.lastTime = time;
      if (this.#keystrokes < settings.disableWhileTypingKeystrokes) return;
      this.#pad.interrupt(time);
      this.active = true;
    }
    this.#heldKeys.add(key);
    this.keysTyped++;
    const isFirstKey = starts && settings.disableWhileTypingKeystrokes === 1;
    this.#prolong(time, isFirstKey ? FIRST_KEY_TIME : timeout);
  }

  #prolong(time: number, duration: number): void {
    this.lastTime = time;
    this.#timer.set(time + duration);
  }

  #end(time: number): void {
    this.active = false;
    this.#keystrokes = 0;
    this.#pad.carryOn(time);
  }
}
