import { Movement, type Accelerator } from '../../acceleration/accelerator.js';
import { createAccelerator, updateAccelerator } from '../../acceleration/create.js';
import type { OptionName } from '../../device/options.js';
import type { HandlerContext } from '../handler.js';
import { ButtonOutput } from './buttons.js';
import { directionMap, motionMap, transformationMap, type LinearMap } from './linear-map.js';
import { ScrollOutput } from './scroll.js';
import { WheelOutput } from './wheel.js';

/** Sends the events that mice and touchpads have in common: motion, buttons and scrolling. */
export class PointerOutput {
  readonly buttons: ButtonOutput;
  readonly scroll: ScrollOutput;
  accelerator: Accelerator;
  /** Rotates and mirrors movements other than pointer motion, such as a touchpad's scrolling and gestures. */
  directionMap: LinearMap;
  #orientation: LinearMap;
  #transformation: LinearMap;
  readonly #unaccelerated = new Movement();
  readonly #generated = new Movement();
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { traits, settings } = context;
    const wheels = new WheelOutput(context);
    this.buttons = new ButtonOutput(context, wheels);
    this.scroll = new ScrollOutput(context, wheels, this.buttons);
    this.accelerator = createAccelerator(traits, settings);
    this.directionMap = directionMap(settings);
    this.#orientation = motionMap(settings);
    this.#transformation = transformationMap(settings);
  }

  /** Applies the rotation, inversion, axis swap and sensitivity options to a movement, in place. */
  orient(movement: Movement): void {
    if (!this.#orientation.isIdentity) this.#orientation.apply(movement);
  }

  /** Accelerates a movement in place, and sends it. Call `orient` first. */
  move(movement: Movement): void {
    const { x, y } = movement;
    this.accelerator.motion(movement);
    // libinput drops motion that is zero after acceleration for a mouse, but not for a touchpad.
    if (movement.isZero && this.#context.traits.touchpad === null) return;
    this.#unaccelerated.x = x;
    this.#unaccelerated.y = y;
    this.#post(movement);
  }

  /** Sends generated motion, such as edge motion, in pixels and without acceleration. */
  moveUnaccelerated(time: number, dx: number, dy: number): void {
    this.#unaccelerated.set(dx, dy, time);
    this.#post(this.#generated.set(dx, dy, time));
  }

  optionChanged(name: OptionName): void {
    const { traits, settings, now } = this.#context;
    this.accelerator = updateAccelerator(this.accelerator, name, traits, settings);
    if (name === 'dragLockButtons') this.buttons.resetDragLock(now);
    this.scroll.applySettings();
    this.directionMap = directionMap(settings);
    this.#orientation = motionMap(settings);
    this.#transformation = transformationMap(settings);
  }

  releaseAll(time: number): void {
    this.buttons.releaseAll(time);
    // As in libinput, a device that is removed in the middle of a scroll sends no scroll stop.
    if (this.#context.removed) this.scroll.haltCoasting(time);
    else this.scroll.stopAll(time);
  }

  #post(movement: Movement): void {
    const transformation = this.#transformation;
    if (!transformation.isIdentity) {
      transformation.apply(movement);
      transformation.apply(this.#unaccelerated);
    }
    this.#context.post({
      type: 'pointer-motion',
      device: this.#context.device,
      time: movement.time,
      dx: movement.x,
      dy: movement.y,
      dxUnaccelerated: this.#unaccelerated.x,
      dyUnaccelerated: this.#unaccelerated.y,
    });
  }
}
