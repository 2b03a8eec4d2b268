import { Abs } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { Axis } from './axes.js';
import { isFullRange, pressureSensorOf, type PressureSensor } from './pressure.js';
import type { Tool } from './tool.js';

/** Whether the tool touches the tablet: by its pressure, or by BTN_TOUCH on a tablet without that. */
export class Tip {
  /** As last reported. */
  down = false;
  /** Changes that are yet to be reported. */
  #goesDown = false;
  #goesUp = false;
  /** The user has set a pressure range for this visit, so wear is not looked for. */
  #hasCustomRange = false;
  readonly #sensor: PressureSensor | null;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#sensor = pressureSensorOf(context.traits);
  }

  get changes(): boolean {
    return this.#goesDown || this.#goesUp;
  }

  /** Takes in BTN_TOUCH. */
  noteTouch(down: boolean): void {
    if (this.#sensor !== null) return;
    if (down) this.#goesDown = true;
    else this.#goesUp = true;
  }

  /** Sets a tool's thresholds as it comes near. */
  prepareVisit(tool: Tool): void {
    if (this.#sensor === null) return;
    const { toolPressureRange } = this.#context.settings;
    const range = isFullRange(tool.range) ? toolPressureRange : tool.range;
    this.#hasCustomRange = tool.wantsRange || !isFullRange(toolPressureRange);
    if (tool.wantsRange) tool.pressure.ruleOutWear();
    tool.pressure.enter(this.#sensor, range, this.#hasCustomRange);
  }

  /** @param changed The axes that have changed in this frame, as bits of Axis. */
  followPressure(tool: Tool, changed: number, entering: boolean): void {
    if (this.#sensor === null || !(tool.axes & Axis.PRESSURE)) return;
    const pressure = this.#context.tablet.axes[Abs.PRESSURE];
    if (!this.#hasCustomRange && !tool.wantsRange) {
      if (changed & Axis.PRESSURE) tool.pressure.observe(this.#sensor, pressure);
      if (entering && !tool.pressure.hasOffset) this.#lookForWear(this.#sensor, tool);
    }
    if (this.down) this.#goesUp = pressure <= tool.pressure.lower;
    else this.#goesDown = pressure >= tool.pressure.upper;
  }

  /** Lets one change take effect. If the tip has gone both down and up, going up waits for the next frame. */
  advance(): void {
    this.down = this.#goesDown;
    if (this.#goesDown) this.#goesDown = false;
    else this.#goesUp = false;
  }

  forgetChanges(): void {
    this.#goesDown = false;
    this.#goesUp = false;
  }

  #lookForWear(sensor: PressureSensor, { type, pressure: scale }: Tool): void {
    const { tablet, log } = this.#context;
    scale.lookForWear(sensor, tablet.axes[Abs.PRESSURE], tablet.axes[Abs.DISTANCE]);
    if (scale.hasOffset) {
      log.info(`the ${type} reports pressure in the air, as a worn tip does; that much is taken off`);
    }
  }
}
