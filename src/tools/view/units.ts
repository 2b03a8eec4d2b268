// The page has times in whole ms, and other numbers with two decimals.
import { MS } from '../../core/timers.js';

/**
 * The shortest time between two points of a path. More detail would not be visible, and a page with five
 * minutes of 8 kHz input would not open.
 */
export const MIN_POINT_INTERVAL = 8 * MS;

export const toMs = (time: number): number => Math.round(time / MS);
export const round = (value: number): number => Math.round(value * 100) / 100;
