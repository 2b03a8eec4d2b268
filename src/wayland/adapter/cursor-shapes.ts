/** The values of wp_cursor_shape_device_v1.shape in order, starting at 1. */
// prettier-ignore
const SHAPES = [
  'default', 'context-menu', 'help', 'pointer', 'progress', 'wait', 'cell', 'crosshair', 'text',
  'vertical-text', 'alias', 'copy', 'move', 'no-drop', 'not-allowed', 'grab', 'grabbing',
  'e-resize', 'n-resize', 'ne-resize', 'nw-resize', 's-resize', 'se-resize', 'sw-resize', 'w-resize',
  'ew-resize', 'ns-resize', 'nesw-resize', 'nwse-resize', 'col-resize', 'row-resize',
  'all-scroll', 'zoom-in', 'zoom-out', 'dnd-ask', 'all-resize',
] as const;
const LAST_OF_VERSION_1 = 34;

/**
 * The name of a standard cursor image, as used by CSS and by cursor themes.
 * @useDeclaredType
 */
export type CursorShape = (typeof SHAPES)[number];

/** Returns undefined if this version of the protocol has no shape with that number. */
export function shapeOf(number: number, version: number): CursorShape | undefined {
  return version === 1 && number > LAST_OF_VERSION_1 ? undefined : SHAPES[number - 1];
}
