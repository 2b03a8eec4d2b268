import { axisMap } from './axis-map.js';
import { chordMiddle } from './chord-middle.js';
import { debounce } from './debounce.js';
import type { BuiltInFilter } from './filter.js';
import { foreignEvents } from './foreign-events.js';
import { bounceKeys } from './keys/bounce-keys.js';
import { mouseKeys } from './keys/mouse-keys.js';
import { remap } from './keys/remap.js';
import { slowKeys } from './keys/slow-keys.js';
import { stickyKeys } from './keys/sticky-keys.js';
import { protocolA } from './protocol-a.js';
import { eraserAsButton } from './tablet/eraser-button.js';
import { idleTimeout } from './tablet/idle-timeout.js';
import { liveAxes } from './tablet/live-axes.js';
import { missingTool } from './tablet/missing-tool.js';
import { twoTools } from './tablet/two-tools.js';
import { wheelDebounce } from './wheel-debounce.js';
import { wheelAccumulation, wheelEmulation } from './wheel.js';

/** The built-in filters, in the order in which a frame passes through them. The user's filters come first. */
export const BUILT_IN_FILTERS: readonly BuiltInFilter[] = [
  foreignEvents,
  axisMap,
  // Workarounds for hardware problems and differences.
  protocolA,
  liveAxes,
  missingTool,
  twoTools,
  idleTimeout,
  eraserAsButton,
  chordMiddle,
  debounce,
  wheelDebounce,
  wheelEmulation,
  wheelAccumulation,
  // Keyboard accessibility and remapping: first drop unintended presses, then interpret the others.
  bounceKeys,
  slowKeys,
  remap,
  mouseKeys,
  stickyKeys,
];
