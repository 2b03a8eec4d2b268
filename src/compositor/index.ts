/**
 * What a seat keeps between events: a cursor on outputs, and a keymap.
 *
 *     const cursor = new Cursor([{ name: 'DP-1', width: 1920, height: 1080 }]);
 *     cursor.attach(input);
 *     const keymap = new Keymap({ layout: 'de' });
 *     keymap.attach(input);
 *     await waitFor(input, { button: { modifiers: ['ctrl'] }, keymap, timeout: 5000 });
 */
export type { Point, Rectangle } from '../core/geometry.js';
export { Cursor, type CursorSnapshot, type SavedCursor } from './cursor.js';
export { Keymap, type KeymapOptions, type KeyStroke, type Modifier, type ModifierMasks } from './keymap.js';
export type { Output, Transform } from './outputs.js';
export { waitFor, type WaitConditions, type WaitResult } from './wait-for.js';
