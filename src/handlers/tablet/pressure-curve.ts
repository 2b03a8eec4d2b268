const STEPS = 1024;

/** A cubic Bézier curve over pressure, as a table, so that no frame has to solve it. */
export class PressureCurve {
  private readonly table = new Float64Array(STEPS + 2);

  /** Null for a curve that changes nothing. */
  static from(points: readonly number[]): PressureCurve | null {
    const straight =
      points[0] === 0 && points[6] === 1 && [0, 2, 4, 6].every((at) => points[at] === points[at + 1]);
    return straight ? null : new PressureCurve(points);
  }

  private constructor(points: readonly number[]) {
    const along = (t: number, axis: number): number =>
      (1 - t) ** 3 * points[axis] +
      3 * (1 - t) ** 2 * t * points[2 + axis] +
      3 * (1 - t) * t ** 2 * points[4 + axis] +
      t ** 3 * points[6 + axis];
    for (let step = 0; step < this.table.length; step++) {
      let [low, high] = [0, 1];
      while (high - low > 1e-9) {
        const middle = (low + high) / 2;
        if (along(middle, 0) < step / STEPS) low = middle;
        else high = middle;
      }
      this.table[step] = along(step >= STEPS ? 1 : low, 1);
    }
  }

  apply(pressure: number): number {
    const position = pressure * STEPS;
    const step = Math.trunc(position);
    return this.table[step] + (this.table[step + 1] - this.table[step]) * (position - step);
  }
}
