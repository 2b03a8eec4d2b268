// Collects the path of each touch on a touchpad during a replay.
import type { TouchReport } from '../../handlers/touchpad/report.js';

/** One touch on a touchpad, from its first frame to its last. */
export interface TouchPath {
  /** The times of its first and last frame, in µs. */
  readonly start: number;
  end: number;
  /** The engine's report on the touch after each frame that changed it. */
  readonly reports: TouchReport[];
  /** The reports whose motion the engine discarded as a cursor jump, with their times. */
  readonly jumps: { readonly index: number; readonly time: number }[];
}

export const isSameReport = (a: TouchReport, b: TouchReport): boolean =>
  a.x === b.x &&
  a.y === b.y &&
  a.pressure === b.pressure &&
  a.major === b.major &&
  a.minor === b.minor &&
  a.kind === b.kind;

/**
 * Returns the motion from the previous report to this one, in mm. It is zero for the first report, and for an
 * index past the last.
 */
export function stepTo({ reports }: TouchPath, index: number): { x: number; y: number; length: number } {
  const [from, to] = [reports[index - 1], reports[index]] as (TouchReport | undefined)[];
  const [x, y] = from && to ? [to.x - from.x, to.y - from.y] : [0, 0];
  return { x, y, length: Math.hypot(x, y) };
}

/**
 * Returns the distance in mm that a touch moved while `counts` was true for it. Cursor jumps are not
 * included.
 */
export function travel(path: TouchPath, counts: (report: TouchReport) => boolean = () => true): number {
  const { reports, jumps } = path;
  const jumpIndexes = new Set(jumps.map(({ index }) => index));
  const lengthOf = (report: TouchReport, index: number): number =>
    counts(report) && !jumpIndexes.has(index) ? stepTo(path, index).length : 0;
  return reports.reduce((sum, report, index) => sum + lengthOf(report, index), 0);
}

export class TouchPathLog {
  readonly paths: TouchPath[] = [];
  #open = new Map<number, TouchPath>();
  #jumpCount = 0;

  /** Call this after each frame, with the engine's touches and its total number of cursor jumps so far. */
  addFrame(time: number, touches: readonly TouchReport[], jumpCount: number): void {
    const moved: TouchPath[] = [];
    const open = new Map<number, TouchPath>();
    for (const touch of touches) {
      const path = this.#open.get(touch.index) ?? { start: time, end: time, reports: [], jumps: [] };
      path.end = time;
      open.set(touch.index, path);
      const last = path.reports.at(-1);
      if (!last) this.paths.push(path);
      if (last && isSameReport(last, touch)) continue;
      path.reports.push(touch);
      moved.push(path);
    }
    this.#open = open;

    // The engine does not report which touches jumped, so assume that it was those that moved farthest.
    const lastStep = (path: TouchPath): number => stepTo(path, path.reports.length - 1).length;
    const jumped = moved.sort((a, b) => lastStep(b) - lastStep(a)).slice(0, jumpCount - this.#jumpCount);
    for (const { jumps, reports } of jumped) jumps.push({ index: reports.length - 1, time });
    this.#jumpCount = jumpCount;
  }
}
