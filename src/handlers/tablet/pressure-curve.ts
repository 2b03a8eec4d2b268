const STEPS = 1024;
const PRECISION = 1e-9;

/** The x or the y coordinates of the four control points of a cubic Bézier curve. */
type Controls = readonly number[];

function bezier([a, b, c, d]: Controls, t: number): number {
  return (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t ** 2 * c + t ** 3 * d;
}

/** Finds by bisection the t at which a non-decreasing curve reaches `value`. */
function solve(controls: Controls, value: number): number {
  let low = 0;
  let high = 1;
  while (high - low > PRECISION) {
    const middle = (low + high) / 2;
    if (bezier(controls, middle) < value) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Implements `pressureCurve`, a cubic Bézier curve, as a lookup table so that no frame has to solve it.
 * libinput has no equivalent; the option comes from the X.Org drivers.
 */
export class PressureCurve {
  /** The table has one extra entry, so that interpolation also works at full pressure. */
  readonly #table = new Float64Array(STEPS + 2);

  /** Returns null if the curve is the identity. */
  static from([x0, y0, x1, y1, x2, y2, x3, y3]: readonly number[]): PressureCurve | null {
    const inputs = [x0, x1, x2, x3];
    const outputs = [y0, y1, y2, y3];
    const straight = x0 === 0 && x3 === 1 && inputs.every((input, index) => input === outputs[index]);
    return straight ? null : new PressureCurve(inputs, outputs);
  }

  private constructor(inputs: Controls, outputs: Controls) {
    for (let step = 0; step < STEPS; step++) this.#table[step] = bezier(outputs, solve(inputs, step / STEPS));
    this.#table.fill(bezier(outputs, 1), STEPS);
  }

  /** @param pressure A value from 0 to 1. */
  apply(pressure: number): number {
    const position = pressure * STEPS;
    const step = Math.trunc(position);
    return this.#table[step] + (this.#table[step + 1] - this.#table[step]) * (position - step);
  }
}
