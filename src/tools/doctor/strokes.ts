import type { TouchReport } from '../../handlers/touchpad/report.js';

/** One touch on a touchpad, from when the kernel began it to when it ended it. */
export interface Stroke {
  /** The engine's report after each frame that changed it. */
  readonly reports: TouchReport[];
  /** The indexes of the reports whose step the engine left out as a jump. */
  readonly jumps: number[];
}

const isSame = (a: TouchReport, b: TouchReport): boolean =>
  a.x === b.x &&
  a.y === b.y &&
  a.pressure === b.pressure &&
  a.major === b.major &&
  a.minor === b.minor &&
  a.kind === b.kind;

/** The step that led to a report, in mm; none for the first, and past the last. */
export function stepTo({ reports }: Stroke, index: number): { x: number; y: number; length: number } {
  const [from, to] = [reports[index - 1], reports[index]] as (TouchReport | undefined)[];
  const [x, y] = from && to ? [to.x - from.x, to.y - from.y] : [0, 0];
  return { x, y, length: Math.hypot(x, y) };
}

/** How far a touch went, in mm, while a condition held for it. */
export function travel(stroke: Stroke, counts: (report: TouchReport) => boolean = () => true): number {
  const { reports, jumps } = stroke;
  const leaps = new Set(jumps);
  const lengthOf = (report: TouchReport, index: number): number =>
    counts(report) && !leaps.has(index) ? stepTo(stroke, index).length : 0;
  return reports.reduce((sum, report, index) => sum + lengthOf(report, index), 0);
}

export class StrokeLog {
  readonly strokes: Stroke[] = [];
  #open = new Map<number, Stroke>();
  #jumpCount = 0;

  /** Call after each frame, with the engine's touches and the jumps that it has counted so far. */
  note(touches: readonly TouchReport[], jumpCount: number): void {
    const moved: Stroke[] = [];
    const open = new Map<number, Stroke>();
    for (const touch of touches) {
      const stroke = this.#open.get(touch.index) ?? { reports: [], jumps: [] };
      open.set(touch.index, stroke);
      const last = stroke.reports.at(-1);
      if (!last) this.strokes.push(stroke);
      if (last && isSame(last, touch)) continue;
      stroke.reports.push(touch);
      moved.push(stroke);
    }
    this.#open = open;

    // The engine does not say which touches jumped: it is those that went farthest.
    const lastStep = (stroke: Stroke): number => stepTo(stroke, stroke.reports.length - 1).length;
    const jumped = moved.sort((a, b) => lastStep(b) - lastStep(a)).slice(0, jumpCount - this.#jumpCount);
    for (const { jumps, reports } of jumped) jumps.push(reports.length - 1);
    this.#jumpCount = jumpCount;
  }
}
