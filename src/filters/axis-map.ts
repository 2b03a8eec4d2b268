import { valuatorsOf } from '../device/valuators.js';
import { Abs, CLICK, Ev, Rel } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import { codeName } from '../evdev/names.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

/** Returns the low-resolution code for a high-resolution wheel code. Other codes are returned unchanged. */
function axisOf(code: number): number {
  if (code === Rel.WHEEL_HI_RES) return Rel.WHEEL;
  return code === Rel.HWHEEL_HI_RES ? Rel.HWHEEL : code;
}

function valuatorFor(map: Readonly<Record<string, number>>, type: number, code: number): number | undefined {
  const name = codeName(type, code);
  return name === undefined ? undefined : map[name];
}

/**
 * Implements `relativeAxisMap` and `absoluteAxisMap`, which make one axis act as another. The target is a
 * valuator number: valuator n is the device's nth axis, as in the X.Org evdev driver. libinput has no
 * equivalent.
 */
class AxisMap implements FrameFilter {
  readonly #relative: number[];
  readonly #absolute: number[];
  readonly #mapped: Frame;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    const { codes } = context.traits;
    this.#relative = valuatorsOf(codes, Ev.REL);
    this.#absolute = valuatorsOf(codes, Ev.ABS);
    this.#mapped = context.createFrame();
  }

  get codes(): readonly string[] | undefined {
    const { relativeAxisMap, absoluteAxisMap } = this.#context.settings;
    return Object.keys({ ...relativeAxisMap, ...absoluteAxisMap }).length > 0 ? undefined : [];
  }

  process(frame: Frame): void {
    const mapped = this.#mapped.reset(frame.time);
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      if (type === Ev.REL) this.#mapRelative(frame.codeAt(index), frame.valueAt(index));
      else if (type === Ev.ABS) this.#mapAbsolute(frame.codeAt(index), frame.valueAt(index));
      else mapped.push(type, frame.codeAt(index), frame.valueAt(index));
    }
    this.#context.emit(mapped);
  }

  #mapRelative(code: number, value: number): void {
    const valuator = valuatorFor(this.#context.settings.relativeAxisMap, Ev.REL, axisOf(code));
    if (valuator === undefined) {
      this.#mapped.push(Ev.REL, code, value);
      return;
    }
    // Only the clicks of a wheel are mapped, so its high-resolution events are dropped.
    const target = this.#relative[valuator] as number | undefined;
    if (target === undefined || axisOf(code) !== code) return;
    this.#mapped.push(Ev.REL, target, value);
    if (this.#context.traits.emulatesHighResolutionWheel) return;
    if (target === Rel.WHEEL) this.#mapped.push(Ev.REL, Rel.WHEEL_HI_RES, value * CLICK);
    if (target === Rel.HWHEEL) this.#mapped.push(Ev.REL, Rel.HWHEEL_HI_RES, value * CLICK);
  }

  /** The multitouch positions follow the mapping of ABS_X and ABS_Y. */
  #mapAbsolute(code: number, value: number): void {
    const { codes } = this.#context.traits;
    const shift = code === Abs.MT_POSITION_X || code === Abs.MT_POSITION_Y ? Abs.MT_POSITION_X : 0;
    const valuator = valuatorFor(this.#context.settings.absoluteAxisMap, Ev.ABS, code - shift);
    if (valuator === undefined) {
      this.#mapped.push(Ev.ABS, code, value);
      return;
    }
    const target = this.#absolute[valuator] as number | undefined;
    if (target === undefined || (shift !== 0 && target > Abs.Y)) return;
    const [from, to] = [codes.axis(code), codes.axis(target + shift)];
    this.#mapped.push(
      Ev.ABS,
      target + shift,
      Math.round(to.min + ((value - from.min) * (to.max - to.min)) / (from.max - from.min || 1)),
    );
  }
}

export const axisMap: BuiltInFilter = {
  name: 'axis-map',
  create: (context) =>
    context.device.supports('relativeAxisMap') || context.device.supports('absoluteAxisMap')
      ? new AxisMap(context)
      : undefined,
};
