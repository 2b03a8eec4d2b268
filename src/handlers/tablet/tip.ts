import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axis } from './axes.js';
import { isFullRange, pressureSensorOf, type PressureSensor } from './pressure.js';
import type { Tool } from './tool.js';

/**
 * Decides whether a tool touches the tablet, which libinput calls tip down and tip up. It uses the pressure
 * thresholds, or BTN_TOUCH on a tablet without a pressure axis.
 */
export class Tip {
  /** Whether the tip is down, as last reported. */
  down = false;
  /** The changes that have not been reported yet. */
  #goesDown = false;
  #goesUp = false;
  /** A custom pressure range was set at the last proximity-in, so no pressure offset is detected. */
  #hasCustomRange = false;
  readonly #sensor: PressureSensor | null;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#sensor = pressureSensorOf(context.traits);
  }

  get hasPendingChange(): boolean {
    return this.#goesDown || this.#goesUp;
  }

  /** Stores BTN_TOUCH, which is ignored on a tablet with a pressure axis. */
  storeTouch(down: boolean): void {
    if (this.#sensor !== null) return;
    if (down) this.#goesDown = true;
    else this.#goesUp = true;
  }

  /** Sets a tool's pressure thresholds when it enters proximity. */
  prepareProximityIn(tool: Tool): void {
    if (this.#sensor === null) return;
    const { toolPressureRange } = this.#context.settings;
    const range = isFullRange(tool.range) ? toolPressureRange : tool.range;
    this.#hasCustomRange = tool.customRangeRequested || !isFullRange(toolPressureRange);
    if (tool.customRangeRequested) tool.pressure.disableOffsetDetection();
    tool.pressure.computeThresholds(this.#sensor, range, this.#hasCustomRange);
  }

  /**
   * Compares the pressure with the thresholds, after updating the pressure offset.
   *
   * @param changed The `Axis` bits of the axes that have changed in the current frame.
   */
  updateFromPressure(tool: Tool, changed: number, entering: boolean): void {
    if (this.#sensor === null || !(tool.axes & Axis.PRESSURE)) return;
    const pressure = this.#context.tablet.axes[Abs.PRESSURE];
    if (!this.#hasCustomRange && !tool.customRangeRequested) {
      if (changed & Axis.PRESSURE) tool.pressure.trackLowest(this.#sensor, pressure);
      if (entering && !tool.pressure.hasOffset) this.#detectOffset(this.#sensor, tool);
    }
    if (this.down) this.#goesUp = pressure <= tool.pressure.lower;
    else this.#goesDown = pressure >= tool.pressure.upper;
  }

  /** Returns why the tip is not down, as a clause for a message, or null if it is down. */
  ignoreReason({ pressure }: Tool): string | null {
    if (this.down) return null;
    if (this.#sensor === null) return 'without a pressure axis, the tip goes down only with BTN_TOUCH';
    return `the tip goes down only at a pressure of ${pressure.upper}`;
  }

  /** Applies one pending change. If the tip went both down and up, the up is left for the next frame. */
  applyPendingChange(): void {
    this.down = this.#goesDown;
    if (this.#goesDown) this.#goesDown = false;
    else this.#goesUp = false;
  }

  clearPendingChanges(): void {
    this.#goesDown = false;
    this.#goesUp = false;
  }

  #detectOffset(sensor: PressureSensor, { type, pressure, public: { serial } }: Tool): void {
    const { tablet, log, now } = this.#context;
    const result = pressure.detectOffset(sensor, tablet.axes[Abs.PRESSURE], tablet.axes[Abs.DISTANCE]);
    if (result === 'accepted') {
      log.info(`the ${type} reports pressure while hovering, as a worn tip does; this offset is subtracted`);
    } else if (result === 'too-large') {
      const message =
        `Ignoring pressure offset greater than 50% detected on tool ${type} (serial 0x${(serial >>> 0).toString(16)}); ` +
        'its tip may be worn or stuck';
      log.warnRateLimited('pressure-offset', now, 'kernel', message);
    }
  }
}
