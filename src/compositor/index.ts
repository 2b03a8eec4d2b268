/**
 * The input state that a compositor keeps for each seat: a cursor on a layout of outputs, and an XKB keymap.
 *
 * ```js
 * const cursor = new Cursor([{ name: 'DP-1', width: 1920, height: 1080 }]);
 * cursor.attach(input);
 * const keymap = new Keymap({ layout: 'de' });
 * keymap.attach(input);
 * await waitFor(input, { button: { modifiers: ['ctrl'] }, keymap, timeout: 5000 });
 * ```
 *
 * @module evseat/compositor
 */
export type { Point, Rectangle } from '../core/geometry.js';
export { Cursor, type AbsolutePositionEvent, type CursorEvents, type SavedCursor } from './cursor.js';
export {
  Keymap,
  type KeyStroke,
  type KeymapEvents,
  type KeymapLocks,
  type KeymapOptions,
  type Modifier,
  type ModifierMasks,
} from './keymap.js';
export type { Output, Transform } from './outputs.js';
export type { ButtonCount, CursorSnapshot, TouchPoint } from './polled-input.js';
export {
  waitFor,
  type ButtonCondition,
  type KeyCondition,
  type WaitConditions,
  type WaitResult,
} from './wait-for.js';
