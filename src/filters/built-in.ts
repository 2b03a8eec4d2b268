import { axisMap } from './axis-map.js';
import { chordMiddle } from './chord-middle.js';
import { debounce } from './debounce.js';
import { eraserAsButton } from './eraser-button.js';
import type { BuiltInFilter } from './filter.js';
import { protocolA } from './protocol-a.js';
import { idleTimeout, liveAxes, missingTool, twoTools } from './tablet-repairs.js';
import { wheelAccumulation, wheelEmulation } from './wheel.js';

/** In the order in which a frame passes them, after the user's own. */
export const BUILT_IN_FILTERS: readonly BuiltInFilter[] = [
  axisMap,
  protocolA,
  liveAxes,
  missingTool,
  twoTools,
  idleTimeout,
  eraserAsButton,
  chordMiddle,
  debounce,
  wheelEmulation,
  wheelAccumulation,
];
