import type { Accelerator, Movement } from '../../acceleration/accelerator.js';
import { createAccelerator, updatedAccelerator } from '../../acceleration/choose.js';
import type { OptionName } from '../../device/options.js';
import { Btn, CLICK, Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { ButtonOutput } from './buttons.js';
import { ScrollOutput } from './scroll.js';

/** Everything that a mouse and a touchpad send alike: motion, buttons and scrolling. */
export class PointerOutput {
  readonly buttons: ButtonOutput;
  readonly scroll: ScrollOutput;
  accelerator: Accelerator;
  /** Rotation, inversion, swap and sensitivity as one 2×2 matrix; null when they change nothing. */
  private transform: Float64Array | null = null;

  constructor(private readonly context: HandlerContext) {
    this.buttons = new ButtonOutput(context, (time, direction) =>
      this.scroll.postWheel(time, direction, CLICK),
    );
    this.scroll = new ScrollOutput(context, (time, button) => this.buttons.click(time, button));
    this.accelerator = createAccelerator(context.traits, context.settings);
  }

  /** Turns a movement as the options say, in place. */
  orient(movement: Movement): void {
    const { transform } = this;
    if (transform === null) return;
    const { x, y } = movement;
    movement.x = x * transform[0] + y * transform[1];
    movement.y = x * transform[2] + y * transform[3];
  }

  /** Accelerates an oriented movement, in place, and sends it. */
  move(movement: Movement): void {
    const { context } = this;
    const { x, y } = movement;
    this.accelerator.motion(movement);
    if (movement.isZero && context.traits.touchpad === null) return;
    context.post({
      type: 'pointer-motion',
      device: context.device,
      time: movement.time,
      dx: movement.x,
      dy: movement.y,
      dxUnaccelerated: x,
      dyUnaccelerated: y,
    });
  }

  /** Sends motion that no hand made, as it is. */
  glide(time: number, dx: number, dy: number): void {
    this.context.post({
      type: 'pointer-motion',
      device: this.context.device,
      time,
      dx,
      dy,
      dxUnaccelerated: dx,
      dyUnaccelerated: dy,
    });
  }

  optionChanged(name: OptionName): void {
    const { traits, settings, now } = this.context;
    this.accelerator = updatedAccelerator(this.accelerator, name, traits, settings);
    if (name === 'dragLockButtons') this.buttons.unlock(now);
    if (name === 'kineticScroll') this.scroll.haltCoasting(now);

    const angle = (Math.PI * (settings.rotation + settings.angleOffset)) / 180;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map(Math.fround);
    const rows = [
      [cos, -sin],
      [sin, cos],
    ].map((row, index) => {
      const inverted = index === 0 ? settings.invertX : settings.invertY;
      return row.map((value) => value * (inverted ? -settings.sensitivity : settings.sensitivity));
    });
    const matrix = (settings.swapAxes ? rows.reverse() : rows).flat();
    this.transform = matrix.every((value, index) => value === (index % 3 === 0 ? 1 : 0))
      ? null
      : Float64Array.from(matrix);
  }

  releaseAll(time: number): void {
    for (let code = Btn.N0; code < Key.COUNT; code++) this.buttons.release(time, code);
    this.buttons.unlock(time);
    this.scroll.haltCoasting(time);
  }
}
