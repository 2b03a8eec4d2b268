import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import { MS } from '../core/timers.js';
import type { EventOf, EventType, InputEvent } from '../device/events.js';
import type { Cursor } from './cursor.js';
import type { Keymap, Modifier } from './keymap.js';

/** Describes the pointer button event that `waitFor` waits for. */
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

/** What `waitFor` waits for. The wait ends as soon as any one of the conditions is met. */
export interface WaitConditions {
  /** Ends the wait on an event of one of these types. */
  readonly types?: readonly EventType[];
  /** Ends the wait on a matching pointer button event. */
  readonly button?: ButtonCondition;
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
  /** The keymap that `button.modifiers` refers to. It must be attached to the backend. */
  readonly keymap?: Keymap;
}

/** How a wait ended. `reason` tells which other fields there are. */
export type WaitResult =
  | {
      /** An event had one of the `types`. */
      readonly reason: 'event';
      /** The event that ended the wait. */
      readonly event: InputEvent;
    }
  | {
      /** The condition `button` was met. */
      readonly reason: 'button';
      /** The press or release that ended the wait. */
      readonly event: EventOf<'pointer-button'>;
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

function matchesButton({ button, keymap }: WaitConditions, event: EventOf<'pointer-button'>): boolean {
  if (!button) return false;
  const { code = event.button, pressed = true, modifiers: required } = button;
  if (event.button !== code || event.pressed !== pressed) return false;
  if (!required) return true;
  const inEffect = keymap!.modifiers;
  const hasAll = required.every((name) => inEffect.includes(name));
  const hasNoOther = inEffect.every((name) => required.includes(name) || name.endsWith('Lock'));
  return hasAll && hasNoOther;
}

/**
 * Waits until one of several conditions is met or the backend closes. The promise rejects if the conditions
 * are invalid, or with the signal's reason if the wait is aborted.
 */
export function waitFor(input: Backend, conditions: WaitConditions): Promise<WaitResult> {
  const { types = [], enter, leave, timeout, signal, cursor, keymap, button } = conditions;
  return new Promise((resolve, reject) => {
    if ((enter || leave) && !cursor) {
      throw new TypeError('waiting to enter or leave a rectangle needs the cursor');
    }
    if (button?.modifiers && !keymap) throw new TypeError('waiting for modifiers needs the keymap');
    if (timeout !== undefined && !(timeout >= 0)) throw new RangeError('the timeout cannot be negative');
    signal?.throwIfAborted();
    if (input.closed) return resolve({ reason: 'closed' });

    const stop = (): void => {
      input.off('event', onEvent).off('close', onClose);
      cursor?.off('move', onMove);
      signal?.removeEventListener('abort', onAbort);
      timer.cancel();
    };
    const finish = (result: WaitResult): void => {
      resolve(result);
      stop();
    };
    const onEvent = (event: InputEvent): void => {
      if (event.type === 'pointer-button' && matchesButton(conditions, event)) {
        finish({ reason: 'button', event });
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

    input.on('event', onEvent).on('close', onClose);
    cursor?.on('move', onMove);
    signal?.addEventListener('abort', onAbort);
    if (timeout !== undefined && timeout < Infinity) timer.set(input.now + timeout * MS);
  });
}
