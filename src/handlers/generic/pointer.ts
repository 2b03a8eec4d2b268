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

const enum Switch {
  DOWN = 1,
  REPORTED_DOWN = 2,
}

/** The motion, wheels and buttons of a mouse, trackball or pointing stick. */
export class Pointer {
  readonly output: PointerOutput;
  readonly wheels: Wheels;
  readonly movement = new Movement();
  /** Whether options have taken x or y away from the pointer. */
  divertsMotion = false;
  private readonly buttonScroll: ButtonScroll;
  private readonly emulatedWheel: EmulatedWheel;
  private readonly middle: MiddleEmulation;
  private leftHanded = false;
  private readonly switches = new Uint8Array(Key.COUNT);
  private lowestChanged = Key.COUNT;
  private highestChanged = 0;

  constructor(private readonly context: HandlerContext) {
    const output = (this.output = new PointerOutput(context));
    this.buttonScroll = new ButtonScroll(context, output);
    this.emulatedWheel = new EmulatedWheel(context, output);
    this.wheels = new Wheels(context, output, this.buttonScroll);
    this.middle = new MiddleEmulation(context, (time, code, pressed) => {
      if (
        !this.emulatedWheel.takesButton(time, code, pressed) &&
        !this.buttonScroll.takesButton(time, code, pressed)
      ) {
        output.buttons.set(time, code, pressed);
      }
    });
  }

  /** Sends `movement`. */
  move(): void {
    const { movement, output } = this;
    if (this.divertsMotion && this.divert()) return;
    output.orient(movement);
    if (this.emulatedWheel.engaged) this.emulatedWheel.move(movement);
    else if (this.buttonScroll.engaged) this.buttonScroll.move(movement);
    else output.move(movement);
  }

  noteButton(code: number, pressed: boolean): void {
    this.switches[code] = (this.switches[code] & Switch.REPORTED_DOWN) | (pressed ? Switch.DOWN : 0);
    this.lowestChanged = Math.min(this.lowestChanged, code);
    this.highestChanged = Math.max(this.highestChanged, code);
  }

  /** Sends the buttons that differ from the frame before, by ascending code. */
  flushButtons(time: number): void {
    const { switches } = this;
    const { releases } = this.output.buttons;
    for (let code = this.lowestChanged; code <= this.highestChanged; code++) {
      const pressed = switches[code] === Switch.DOWN;
      if (!pressed && switches[code] !== Switch.REPORTED_DOWN) continue;
      switches[code] = pressed ? Switch.DOWN | Switch.REPORTED_DOWN : 0;
      this.middle.handle(time, this.leftHanded ? swapLeftAndRight(code) : code, pressed);
    }
    this.lowestChanged = Key.COUNT;
    this.highestChanged = 0;
    if (this.output.buttons.releases !== releases) this.applyWhenIdle();
  }

  optionChanged(name: OptionName): void {
    this.output.optionChanged(name);
    this.middle.applySetting();
    this.wheels.applySettings();
    this.divertsMotion = this.wheels.takes(Rel.X) || this.wheels.takes(Rel.Y);
    this.applyWhenIdle();
  }

  /** Forgets the buttons, which the caller releases. */
  reset(): void {
    this.switches.fill(0);
    this.middle.reset();
    this.buttonScroll.reset();
    this.emulatedWheel.reset();
    this.applyWhenIdle();
  }

  /** Returns whether nothing is left of the movement. */
  private divert(): boolean {
    const { movement, wheels } = this;
    if (wheels.takes(Rel.X)) [wheels.sums[Rel.X], movement.x] = [movement.x, 0];
    if (wheels.takes(Rel.Y)) [wheels.sums[Rel.Y], movement.y] = [movement.y, 0];
    return movement.isZero;
  }

  /** These settings change what a button means, so they wait until none is down. */
  private applyWhenIdle(): void {
    for (let code = Btn.LEFT; code < Btn.JOYSTICK; code++) if (this.switches[code] !== 0) return;
    this.leftHanded = this.context.settings.leftHanded;
    this.buttonScroll.applySettings();
  }
}
