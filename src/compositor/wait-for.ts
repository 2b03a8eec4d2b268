import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import { MS } from '../core/timers.js';
import type { Device } from '../device/device.js';
import type { EventOf, EventType, InputEvent } from '../device/events.js';
import { addon } from '../native/addon.js';
import { quoted } from '../text/printable.js';
import type { Cursor } from './cursor.js';
import type { Keymap, Modifier } from './keymap.js';
import { asPointerButton } from './pointer-buttons.js';
import { isOnSeat, sharesSeat } from './subscribe-to-seat.js';

/**
 * Describes the pointer button event that `waitFor` waits for. A pen's tip counts as `BTN_LEFT`, and its
 * buttons as `BTN_MIDDLE`, `BTN_RIGHT` and `BTN_SIDE`.
 */
export interface ButtonCondition {
  /** The button's evdev code. By default, any button matches. */
  readonly code?: number;
  /** True to wait for a press, which is the default, or false to wait for a release. */
  readonly pressed?: boolean;
  /**
   * The modifiers that must be in effect. No others may be, apart from Caps Lock and Num Lock. By default,
   * modifiers are ignored. It requires `WaitConditions.keymap`.
   */
  readonly modifiers?: readonly Modifier[];
}

/** Describes a key event that `waitFor` waits for. By default, a press of any key matches. */
export interface KeyCondition {
  /** The key's evdev code. */
  readonly code?: number;
  /**
   * The name of an XKB keysym, such as `Return`, `Page_Up` or `y`, which the key must produce with the
   * current modifiers or with none. It requires `WaitConditions.keymap`.
   */
  readonly name?: string;
  /** True to wait for a press, which is the default, or false to wait for a release. */
  readonly pressed?: boolean;
  /** The modifiers that must be in effect just before the event, as in `ButtonCondition`. */
  readonly modifiers?: readonly Modifier[];
}

/** What `waitFor` waits for. The wait ends as soon as any one of the conditions is met. */
export interface WaitConditions<Type extends EventType = EventType> {
  /** Ends the wait on an event of one of these types. */
  readonly types?: readonly Type[];
  /** Ends the wait on a matching pointer button event. */
  readonly button?: ButtonCondition;
  /** Ends the wait on a key event that matches this, or one of these. */
  readonly key?: KeyCondition | readonly KeyCondition[];
  /**
   * The logical seat whose events count. By default it is the seat that `cursor` and `keymap` belong to.
   * Without those, the events of all seats count.
   */
  readonly seat?: string;
  /** Ends the wait when the cursor enters this rectangle. It requires `cursor`. */
  readonly enter?: Rectangle;
  /** Ends the wait when the cursor leaves this rectangle. It requires `cursor`. */
  readonly leave?: Rectangle;
  /** Ends the wait after this many ms on the backend's clock. By default, there is no limit. */
  readonly timeout?: number;
  /** Aborts the wait, which rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The cursor that `enter` and `leave` refer to. It must be attached to the backend. */
  readonly cursor?: Cursor;
  /** The keymap that modifiers and key names refer to. It must be attached to the backend. */
  readonly keymap?: Keymap;
}

/** How a wait ended. `reason` tells which other fields there are. */
export type WaitResult<Type extends EventType = EventType> =
  | {
      /** An event had one of the `types`. */
      readonly reason: 'event';
      /** The event that ended the wait. */
      readonly event: EventOf<Type>;
    }
  | {
      /** The condition `button` was met. */
      readonly reason: 'button';
      /** The press or release that ended the wait. For a tablet tool, it is derived from the tool's event. */
      readonly event: EventOf<'pointer-button'>;
    }
  | {
      /** The condition `key` was met. */
      readonly reason: 'key';
      /** The press or release that ended the wait. */
      readonly event: EventOf<'keyboard-key'>;
    }
  | {
      /** The cursor moved into the rectangle `enter`, or out of the rectangle `leave`. */
      readonly reason: 'enter' | 'leave';
      /** The cursor's horizontal position. */
      readonly x: number;
      /** The cursor's vertical position. */
      readonly y: number;
    }
  | {
      /** The timeout expired, or the backend closed, before any condition was met. */
      readonly reason: 'timeout' | 'closed';
    };

function hasModifiers(keymap: Keymap, required: readonly Modifier[]): boolean {
  const inEffect = keymap.modifiers;
  const hasAll = required.every((name) => inEffect.includes(name));
  const hasNoOther = inEffect.every((name) => required.includes(name) || name.endsWith('Lock'));
  return hasAll && hasNoOther;
}

function matchesButton(button: ButtonCondition, event: EventOf<'pointer-button'>, keymap?: Keymap): boolean {
  const { code = event.button, pressed = true, modifiers } = button;
  if (event.button !== code || event.pressed !== pressed) return false;
  return !modifiers || hasModifiers(keymap!, modifiers);
}

/** Throws if the condition is invalid. Otherwise returns it with the keysym's name as a keymap reports it. */
function checkKey(key: KeyCondition, keymap?: Keymap): KeyCondition {
  if (!key || typeof key !== 'object' || typeof (key.code ?? 0) !== 'number') {
    throw new TypeError("a key is given as { code: evdev.KEY_ENTER } or { name: 'Return' }");
  }
  if (key.name === undefined) return key;
  if (!keymap) throw new TypeError('waiting for a key by its name needs the keymap');
  const name = addon().xkb.canonicalKeysymName(key.name);
  if (name === null) throw new RangeError(`${quoted(key.name)} is not the name of an XKB keysym`);
  return { ...key, name };
}

function matchesKey(key: KeyCondition, event: EventOf<'keyboard-key'>, seatKeymap?: Keymap): boolean {
  const { code = event.key, name, pressed = true, modifiers } = key;
  if (event.key !== code || event.pressed !== pressed) return false;
  if (!seatKeymap) return true;
  const keymap = seatKeymap.keymapOf(event.device);
  const meaning = keymap.meaningOf(event.key);
  const hasName = name === undefined || name === meaning.name || name === meaning.baseName;
  return hasName && (!modifiers || hasModifiers(keymap, modifiers));
}

function isOnWantedSeat({ seat, cursor, keymap }: WaitConditions, device: Device): boolean {
  if (seat !== undefined) return isOnSeat(device, seat);
  return (!cursor || sharesSeat(cursor, device)) && (!keymap || sharesSeat(keymap, device));
}

/**
 * Waits until one of several conditions is met or the backend closes. The promise rejects if the conditions
 * are invalid, or with the signal's reason if the wait is aborted.
 */
export function waitFor<Type extends EventType = EventType>(
  input: Backend,
  conditions: WaitConditions<Type> & Partial<Record<'key', undefined>>,
): Promise<Exclude<WaitResult<Type>, Record<'reason', 'key'>>>;
/** The same, for conditions that include `key`. */
export function waitFor<Type extends EventType = EventType>(
  input: Backend,
  conditions: WaitConditions<Type>,
): Promise<WaitResult<Type>>;
export function waitFor(input: Backend, conditions: WaitConditions): Promise<WaitResult> {
  const { types = [], enter, leave, timeout, signal, cursor, keymap, button } = conditions;
  return new Promise((resolve, reject) => {
    if ((enter || leave) && !cursor) {
      throw new TypeError('waiting to enter or leave a rectangle needs the cursor');
    }
    const keys = [conditions.key ?? []].flat().map((key) => checkKey(key, keymap));
    if (!keymap && [button, ...keys].some((condition) => condition?.modifiers)) {
      throw new TypeError('waiting for modifiers needs the keymap');
    }
    if (timeout !== undefined && !(timeout >= 0)) throw new RangeError('the timeout cannot be negative');
    signal?.throwIfAborted();
    if (input.closed) return resolve({ reason: 'closed' });

    const stop = (): void => {
      input.off('keyboard-key', onKey).off('event', onEvent).off('close', onClose);
      cursor?.off('move', onMove);
      signal?.removeEventListener('abort', onAbort);
      timer.cancel();
    };
    const finish = (result: WaitResult): void => {
      resolve(result);
      stop();
    };
    // This runs before the listeners for `event`, so an attached keymap is still as it was before the key.
    const onKey = (event: EventOf<'keyboard-key'>): void => {
      if (!isOnWantedSeat(conditions, event.device)) return;
      if (keys.some((key) => matchesKey(key, event, keymap))) finish({ reason: 'key', event });
    };
    const onEvent = (event: InputEvent): void => {
      if (!isOnWantedSeat(conditions, event.device)) return;
      // A caller that asks for a tool's events by their type gets them unchanged.
      const change = 'tool' in event && types.includes(event.type) ? null : asPointerButton(event);
      if (button && change && matchesButton(button, change, keymap)) {
        finish({ reason: 'button', event: change });
      } else if (types.includes(event.type)) finish({ reason: 'event', event });
    };
    let before: Point = { x: cursor?.x ?? 0, y: cursor?.y ?? 0 };
    const onMove = (now: Point): void => {
      const crosses = (area: Rectangle | undefined, from: Point, to: Point): boolean =>
        area !== undefined && !contains(area, from.x, from.y) && contains(area, to.x, to.y);
      if (crosses(enter, before, now)) finish({ reason: 'enter', ...now });
      else if (crosses(leave, now, before)) finish({ reason: 'leave', ...now });
      before = now;
    };
    const onClose = (): void => finish({ reason: 'closed' });
    const onAbort = (): void => {
      reject(signal?.reason as Error);
      stop();
    };
    const timer = input.createTimer(() => finish({ reason: 'timeout' }));

    input.on('keyboard-key', onKey).on('event', onEvent).on('close', onClose);
    cursor?.on('move', onMove);
    signal?.addEventListener('abort', onAbort);
    if (timeout !== undefined && timeout < Infinity) timer.set(input.now + timeout * MS);
  });
}
