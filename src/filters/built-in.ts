import { axisMap } from './axis-map.js';
import { chordMiddle } from './chord-middle.js';
import { companionRouting } from './companion-routing.js';
import { debounce } from './debounce.js';
import type { BuiltInFilter } from './filter.js';
import { bounceKeys } from './keys/bounce-keys.js';
import { mouseKeys } from './keys/mouse-keys.js';
import { slowKeys } from './keys/slow-keys.js';
import { stickyKeys } from './keys/sticky-keys.js';
import { protocolA } from './protocol-a.js';
import { remap } from './remap/remap.js';
import { doubleTool } from './tablet/double-tool.js';
import { eraserAsButton } from './tablet/eraser-button.js';
import { forcedProximityOut } from './tablet/forced-proximity-out.js';
import { latestAxes } from './tablet/latest-axes.js';
import { missingTool } from './tablet/missing-tool.js';
import { wheelDebounce } from './wheel-debounce.js';
import { wheelAccumulation, wheelEmulation } from './wheel.js';

/** The built-in filters, in the order in which a frame passes through them. The user's filters come first. */
export const BUILT_IN_FILTERS: readonly BuiltInFilter[] = [
  companionRouting,
  axisMap,
  // Workarounds for hardware problems and differences.
  protocolA,
  latestAxes,
  missingTool,
  doubleTool,
  forcedProximityOut,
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
