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

/** Bits for the state of a physical button. */
const enum Held {
  /** The button is down in the current frame. */
  NOW = 1,
  /** The button was down in the previous frame. */
  BEFORE = 2,
}

/**
 * Handles the motion, wheels and buttons of a mouse, trackball or trackpoint. A button passes through the
 * left-handed swap, middle-button emulation, and then wheel emulation or on-button scrolling. In libinput
 * this is part of the fallback dispatch.
 */
export class Pointer {
  readonly output: PointerOutput;
  readonly wheels: Wheels;
  readonly buttonScroll: ButtonScroll;
  readonly movement = new Movement();
  /** Whether `relativeAxisButtons` maps REL_X or REL_Y to buttons, so that it no longer moves the pointer. */
  divertsMotion = false;
  readonly #emulatedWheel: EmulatedWheel;
  readonly #middle: MiddleEmulation;
  #leftHanded = false;
  /** The `Held` bits of each button, indexed by evdev code. */
  readonly #held = new Uint8Array(Key.COUNT);
  /** The range of button codes in the current frame. `flushButtons` looks only at these. */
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

  get holdsButton(): boolean {
    return this.buttonScroll.engaged || this.#held.some((bits) => bits !== 0);
  }

  /** Sends `movement` as pointer motion, or as scrolling while a scroll button is engaged. */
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

  storeButton(code: number, pressed: boolean): void {
    if (pressed) this.#held[code] |= Held.NOW;
    else this.#held[code] &= ~Held.NOW;
    this.#lowestChanged = Math.min(this.#lowestChanged, code);
    this.#highestChanged = Math.max(this.#highestChanged, code);
  }

  /** Forgets the presses that have not been flushed. Their releases are then ignored. */
  discardPresses(): void {
    for (let code = this.#lowestChanged; code <= this.#highestChanged; code++) {
      if (this.#held[code] === Held.NOW) this.#held[code] = 0;
    }
  }

  /** Sends the buttons whose state differs from the previous frame, by ascending code. */
  flushButtons(time: number): void {
    const { releaseCount } = this.output.buttons;
    for (let code = this.#lowestChanged; code <= this.#highestChanged; code++) {
      const pressed = this.#held[code] === Held.NOW;
      const released = this.#held[code] === Held.BEFORE;
      if (!pressed && !released) continue;
      this.#held[code] = pressed ? Held.NOW | Held.BEFORE : 0;
      this.#middle.handle(time, this.#leftHanded ? swapLeftAndRight(code) : code, pressed);
    }
    this.#lowestChanged = Key.COUNT;
    this.#highestChanged = 0;
    if (this.output.buttons.releaseCount !== releaseCount) this.#applyWhenIdle();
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
    this.buttonScroll.reset();
    this.#emulatedWheel.reset();
    this.#applyWhenIdle();
  }

  #routeButton(time: number, code: number, pressed: boolean): void {
    const { buttonScroll } = this;
    if (this.#emulatedWheel.consumes(code, pressed)) this.#emulatedWheel.handleButton(time, code, pressed);
    else if (buttonScroll.consumes(code, pressed)) buttonScroll.handleButton(time, pressed);
    else this.output.buttons.set(time, code, pressed);
  }

  /** Moves the motion of axes that are mapped to buttons from `movement` to `wheels`. */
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

  /** Applies the settings that change what a button means, unless a button is down. */
  #applyWhenIdle(): void {
    for (let code = Btn.LEFT; code < Btn.JOYSTICK; code++) {
      if (this.#held[code] !== 0) return;
    }
    this.#leftHanded = this.#context.settings.leftHanded;
    this.buttonScroll.applySettings();
  }
}
