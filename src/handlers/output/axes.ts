// Scroll axes and scroll directions. A direction is represented by the X button that scrolls that way.
import { XButton } from './x-buttons.js';

/** A set of scroll axes, as bits. */
export const enum Axes {
  NONE = 0,
  VERTICAL = 1,
  HORIZONTAL = 2,
  BOTH = 3,
}

/** Returns the axes on which a movement is not zero. */
export function axesOf(x: number, y: number): Axes {
  return (y === 0 ? Axes.NONE : Axes.VERTICAL) | (x === 0 ? Axes.NONE : Axes.HORIZONTAL);
}

/** Returns the direction of a scroll value. Values increase downwards and to the right. */
export function directionOf(axis: Axes, value: number): number {
  if (axis === Axes.VERTICAL) return value > 0 ? XButton.SCROLL_DOWN : XButton.SCROLL_UP;
  return value > 0 ? XButton.SCROLL_RIGHT : XButton.SCROLL_LEFT;
}

export function axisOf(direction: number): Axes {
  return direction === XButton.SCROLL_UP || direction === XButton.SCROLL_DOWN
    ? Axes.VERTICAL
    : Axes.HORIZONTAL;
}

export function signOf(direction: number): number {
  return direction === XButton.SCROLL_DOWN || direction === XButton.SCROLL_RIGHT ? 1 : -1;
}

export function oppositeOf(direction: number): number {
  return directionOf(axisOf(direction), -signOf(direction));
}
