import { XButton } from './x-buttons.js';

/** Sets of scroll axes, as bits. */
export const enum Axes {
  NONE = 0,
  VERTICAL = 1,
  HORIZONTAL = 2,
  BOTH = 3,
}

/** The axes along which a step goes. */
export function axesOf(x: number, y: number): Axes {
  return (y === 0 ? Axes.NONE : Axes.VERTICAL) | (x === 0 ? Axes.NONE : Axes.HORIZONTAL);
}

/** A *direction* is the X button that stands for scrolling that way. Values grow downwards and rightwards. */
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
