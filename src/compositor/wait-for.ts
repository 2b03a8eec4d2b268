import type { Backend } from '../backend/backend.js';
import { contains, type Point, type Rectangle } from '../core/geometry.js';
import { MS } from '../core/timers.js';
import type { EventOf, EventType, InputEvent } from '../device/events.js';
import type { Cursor } from './cursor.js';
import type { Keymap, Modifier } from './keymap.js';

export interface WaitConditions {
  readonly types?: readonly EventType[];
  /** A press, unless `pressed` is false, of any button unless `code` is given. Exactly these modifiers, the locks aside. */
  readonly button?: {
    readonly code?: number;
    readonly pressed?: boolean;
    readonly modifiers?: readonly Modifier[];
  };
  /** The cursor crosses into, or out of, a rectangle. */
  readonly enter?: Rectangle;
  readonly leave?: Rectangle;
  /** In ms, on the backend's clock. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
  /** Needed for `enter` and `leave`; `keymap` for `modifiers`. */
  readonly cursor?: Cursor;
  readonly keymap?: Keymap;
}

export type WaitResult =
  | { readonly reason: 'event'; readonly event: InputEvent }
  | { readonly reason: 'button'; readonly event: EventOf<'pointer-button'> }
  | { readonly reason: 'enter' | 'leave'; readonly x: number; readonly y: number }
  | { readonly reason: 'timeout' | 'closed' };

function isWanted({ button, keymap }: WaitConditions, event: EventOf<'pointer-button'>): boolean {
  if (
    !button ||
    event.pressed !== (button.pressed ?? true) ||
    event.button !== (button.code ?? event.button)
  ) {
    return false;
  }
  const { modifiers: wanted } = button;
  const active = keymap?.modifiers ?? [];
  return (
    !wanted ||
    (wanted.every((name) => active.includes(name)) &&
      active.every((name) => wanted.includes(name) || name.endsWith('Lock')))
  );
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
