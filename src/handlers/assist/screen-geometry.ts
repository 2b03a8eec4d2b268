import { clamp, length, type Point } from '../../core/geometry.js';
import type { Settings } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { rangeOf } from '../../evdev/code-set.js';
import { Coordinates } from '../generic/coordinates.js';

/** In mm, for a touchscreen that does not report its size. */
const ASSUMED_SIZE = { width: 300, height: 170 };

/**
 * A touchscreen's dimensions as the user sees them, after its calibration and the other position options. The
 * mm in touch events do not serve for this: on a rotated screen, they have the length of the other axis.
 */
export class ScreenGeometry {
  /** The factors that convert `normalizedX` and `normalizedY` to mm. */
  readonly width: number;
  readonly height: number;
  /** The edges in mm. They are those of the panel, or of the picture where the panel is larger. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;

  constructor({ position, calibration, size }: Traits, settings: Settings) {
    const axes = position!;
    const panel = size ?? ASSUMED_SIZE;
    const coordinates = new Coordinates(axes, calibration);
    coordinates.applySettings(settings);
    /** Converts fractions of the panel to a normalized position. */
    const at = (x: number, y: number): Point => {
      coordinates.convert(axes.x.min + x * rangeOf(axes.x), axes.y.min + y * rangeOf(axes.y));
      return { x: coordinates.normalizedX, y: coordinates.normalizedY };
    };
    // This is measured over the middle half of the panel, because `positionRange` clamps near the edges.
    const mmPerUnit = (axis: keyof Point): number => {
      const across = (at(0.75, 0.5)[axis] - at(0.25, 0.5)[axis]) / (panel.width / 2);
      const down = (at(0.5, 0.75)[axis] - at(0.5, 0.25)[axis]) / (panel.height / 2);
      return 1 / (length(across, down) || 1 / panel.width);
    };
    this.width = mmPerUnit('x');
    this.height = mmPerUnit('y');
    const corners = [at(0, 0), at(1, 0), at(0, 1), at(1, 1)];
    const xs = corners.map(({ x }) => clamp(x, 0, 1) * this.width);
    const ys = corners.map(({ y }) => clamp(y, 0, 1) * this.height);
    this.left = Math.min(...xs);
    this.right = Math.max(...xs);
    this.top = Math.min(...ys);
    this.bottom = Math.max(...ys);
  }
}
