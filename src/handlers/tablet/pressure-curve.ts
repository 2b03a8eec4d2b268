const STEPS = 1024;
const PRECISION = 1e-9;

/** One coordinate of a cubic Bézier curve's four control points. */
type Controls = readonly number[];

function bezier([a, b, c, d]: Controls, t: number): number {
  return (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t ** 2 * c + t ** 3 * d;
}

/** The t at which a curve that never falls reaches `value`, found by bisection. */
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

/** A cubic Bézier curve over pressure, as a table, so that no frame has to solve it. */
export class PressureCurve {
  /** One entry more than the steps need, so that full pressure has a next one too. */
  readonly #table = new Float64Array(STEPS + 2);

  /** Null for a curve that changes nothing. */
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

  /** @param pressure From 0 to 1. */
  apply(pressure: number): number {
    const position = pressure * STEPS;
    const step = Math.trunc(position);
    return this.#table[step] + (this.#table[step + 1] - this.#table[step]) * (position - step);
  }
}
