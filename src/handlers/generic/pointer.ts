import { Movement } from '../../acceleration/accelerator.js';
import type { OptionName } from '../../device/options.js';
import { Btn, Key, Rel } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { swapLeftAndRight } from '../output/buttons.js';
import { MiddleEmulation } from '../output/middle-emulation.js';
import { PointerOutput } from '../output/pointer.js';
import { ButtonScroll } from './button-scroll.js';
import { EmulatedWheel } from './emulated-wheel.js';
import { Wheels } from './wheels.js';

/** The state of a physical button, as bits. */
const enum Held {
  /** As of this frame. */
  NOW = 1,
  /** As of the frame before. */
  BEFORE = 2,
}

/** The motion, wheels and buttons of a mouse, trackball or pointing stick. */
export class Pointer {
  readonly output: PointerOutput;
  readonly wheels: Wheels;
  readonly buttonScroll: ButtonScroll;
  readonly movement = new Movement();
  /** Whether options have taken x or y away from the pointer. */
  divertsMotion = false;
  readonly #emulatedWheel: EmulatedWheel;
  readonly #middle: MiddleEmulation;
  #leftHanded = false;
  /** Bits of Held, by evdev code. */
  readonly #held = new Uint8Array(Key.COUNT);
  /** The buttons of this frame lie between these codes, which saves looking at all the others. */
  #lowestChanged = Key.COUNT;
  #highestChanged = 0;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const output = new PointerOutput(context);
    this.output = output;
    this.buttonScroll = new ButtonScroll(context, output);
    this.#emulatedWheel = new EmulatedWheel(context, output);
    this.wheels = new Wheels(context, output, this.buttonScroll);
    this.#middle = new MiddleEmulation(context, (time, code, pressed) =>
      this.#routeButton(time, code, pressed),
    );
  }

  /** Sends `movement`. */
  move(): void {
    const { movement, output } = this;
    if (this.divertsMotion) {
      this.#divertMotion();
      if (movement.isZero) return;
    }
    output.orient(movement);
    if (this.#emulatedWheel.engaged) this.#emulatedWheel.move(movement);
    else if (this.buttonScroll.engaged) this.buttonScroll.move(movement);
    else output.move(movement);
  }

  noteButton(code: number, pressed: boolean): void {
    if (pressed) this.#held[code] |= Held.NOW;
    else this.#held[code] &= ~Held.NOW;
    this.#lowestChanged = Math.min(this.#lowestChanged, code);
    this.#highestChanged = Math.max(this.#highestChanged, code);
  }

  /** Sends the buttons that differ from the frame before, by ascending code. */
  flushButtons(time: number): void {
    const { releases } = this.output.buttons;
    for (let code = this.#lowestChanged; code <= this.#highestChanged; code++) {
      const pressed = this.#held[code] === Held.NOW;
      const released = this.#held[code] === Held.BEFORE;
      if (!pressed && !released) continue;
      this.#held[code] = pressed ? Held.NOW | Held.BEFORE : 0;
      this.#middle.handle(time, this.#leftHanded ? swapLeftAndRight(code) : code, pressed);
    }
    this.#lowestChanged = Key.COUNT;
    this.#highestChanged = 0;
    if (this.output.buttons.releases !== releases) this.#applyWhenIdle();
  }

  optionChanged(name: OptionName): void {
    this.output.optionChanged(name);
    this.#middle.applySetting();
    this.wheels.applySettings();
    this.divertsMotion = this.wheels.hasButtons(Rel.X) || this.wheels.hasButtons(Rel.Y);
    this.#applyWhenIdle();
  }

  releaseAll(time: number): void {
    this.output.releaseAll(time);
    this.#held.fill(0);
    this.#middle.reset();
    this.buttonScroll.forget();
    this.#emulatedWheel.reset();
    this.#applyWhenIdle();
  }

  #routeButton(time: number, code: number, pressed: boolean): void {
    const { buttonScroll } = this;
    if (this.#emulatedWheel.owns(code, pressed)) this.#emulatedWheel.handleButton(time, code, pressed);
    else if (buttonScroll.owns(code, pressed)) buttonScroll.handleButton(time, pressed);
    else this.output.buttons.set(time, code, pressed);
  }

  /** Hands the axes that have been given buttons over to the wheels. */
  #divertMotion(): void {
    const { movement, wheels } = this;
    if (wheels.hasButtons(Rel.X)) {
      wheels.add(Rel.X, movement.x);
      movement.x = 0;
    }
    if (wheels.hasButtons(Rel.Y)) {
      wheels.add(Rel.Y, movement.y);
      movement.y = 0;
    }
  }

  /** These settings change what a button means, so they wait until none is down. */
  #applyWhenIdle(): void {
    for (let code = Btn.LEFT; code < Btn.JOYSTICK; code++) {
      if (this.#held[code] !== 0) return;
    }
    this.#leftHanded = this.#context.settings.leftHanded;
    this.buttonScroll.applySettings();
  }
}
