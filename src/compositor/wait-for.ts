import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import { MS } from '../core/timers.js';
import type { EventOf, EventType, InputEvent } from '../device/events.js';
import type { Cursor } from './cursor.js';
import type { Keymap, Modifier } from './keymap.js';

/** A pointer button to wait for. */
export interface ButtonCondition {
  /** The evdev code; any button unless given. */
  readonly code?: number;
  /** False for its release; true unless given. */
  readonly pressed?: boolean;
  /** Exactly these are in effect, besides any locks; whichever unless given. It needs `keymap`. */
  readonly modifiers?: readonly Modifier[];
}

/** What to wait for. The first that comes true ends the wait. */
export interface WaitConditions {
  /** An event of one of these types. */
  readonly types?: readonly EventType[];
  /** A pointer button. */
  readonly button?: ButtonCondition;
  /** The cursor crosses into this rectangle. It needs `cursor`. */
  readonly enter?: Rectangle;
  /** The cursor crosses out of this rectangle. It needs `cursor`. */
  readonly leave?: Rectangle;
  /** In ms, on the backend's clock; no limit unless given. */
  readonly timeout?: number;
  /** Aborts the wait. */
  readonly signal?: AbortSignal;
  /** The cursor for `enter` and `leave`, attached to the backend. */
  readonly cursor?: Cursor;
  /** The keymap for `button.modifiers`, attached to the backend. */
  readonly keymap?: Keymap;
}

interface Outcome<Reason extends string> {
  /** Which condition came true; `closed` if the backend closed first. */
  readonly reason: Reason;
}

interface EventOutcome<Reason extends string, Event> extends Outcome<Reason> {
  /** The event that ended the wait. */
  readonly event: Event;
}

/** How a wait ended. A crossing comes with the cursor's position. */
export type WaitResult =
  | EventOutcome<'event', InputEvent>
  | EventOutcome<'button', EventOf<'pointer-button'>>
  | (Outcome<'enter' | 'leave'> & Readonly<Point>)
  | Outcome<'timeout' | 'closed'>;

function isWanted({ button, keymap }: WaitConditions, event: EventOf<'pointer-button'>): boolean {
  if (!button) return false;
  const { code = event.button, pressed = true, modifiers: wanted } = button;
  if (event.button !== code || event.pressed !== pressed) return false;
  if (!wanted) return true;
  const inEffect = keymap!.modifiers;
  const hasAll = wanted.every((name) => inEffect.includes(name));
  const hasNoOther = inEffect.every((name) => wanted.includes(name) || name.endsWith('Lock'));
  return hasAll && hasNoOther;
}

/** Waits for the first of several things. It rejects with the signal's reason if that is aborted. */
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
      if (event.type === 'pointer-button' && isWanted(conditions, event)) finish({ reason: 'button', event });
      else if (types.includes(event.type)) finish({ reason: 'event', event });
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
