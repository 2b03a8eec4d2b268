// Shows the targets of `evseat calibrate`. They go to stderr, so that stdout has only the rule.
import type { WriteStream } from 'node:tty';
import { times } from '../core/lists.js';
import { TARGETS, type CalibrationPoint } from '../tools/calibrate/fit.js';
import type { TargetDisplay } from '../tools/calibrate/live.js';

const CORNERS = ['top left', 'top right', 'bottom right', 'bottom left'];

const CLEAR = '\x1b[2J\x1b[H';
/**
 * These switch to the alternate screen and hide the cursor, and undo that. Not every terminal has that
 * screen.
 */
const ENTER = '\x1b[?1049h\x1b[?25l';
const LEAVE = `${CLEAR}\x1b[?25h\x1b[?1049l`;
const STYLE = { arm: '\x1b[7m', centre: '\x1b[41m', plain: '\x1b[0m' };
/** The length of a target's arms, in cells. A cell is about twice as high as it is wide. */
const ARM = { columns: 4, rows: 2 };

/** Draws each target as a cross of cells. */
class TerminalTargets implements TargetDisplay {
  #onResize: (() => void) | null = null;
  readonly #terminal: WriteStream;

  constructor(terminal: WriteStream) {
    this.#terminal = terminal;
  }

  /** The middle of a cell can be 2% of the screen away from 10% or 90%, so the fit must use the cell's. */
  get targets(): CalibrationPoint[] {
    const { columns, rows } = this.#terminal;
    return TARGETS.map((target) => {
      const [column, row] = this.#cellOf(target);
      return { x: (column + 0.5) / columns, y: (row + 0.5) / rows };
    });
  }

  open(onMoved: () => void): void {
    this.#onResize = onMoved;
    this.#terminal.on('resize', onMoved).write(ENTER);
  }

  show(index: number, notice = ''): void {
    const { columns, rows } = this.#terminal;
    const lines = [
      `Touch the red middle of the cross at the ${CORNERS[index]} (${index + 1} of ${TARGETS.length}).`,
      notice,
      'This terminal must fill the whole screen, without bars or tabs.',
      'Many terminals do that with F11. Ctrl-C cancels.',
    ];
    const [column, row] = this.#cellOf(TARGETS[index]);
    const parts = [
      ...lines.map((line, at) =>
        this.#at(Math.max(0, (columns - line.length) >> 1), ((rows - lines.length) >> 1) + at, line),
      ),
      STYLE.arm,
      ...times(2 * ARM.columns + 1, (at) => this.#at(column - ARM.columns + at, row, ' ')),
      ...times(2 * ARM.rows + 1, (at) => this.#at(column, row - ARM.rows + at, ' ')),
      STYLE.plain + STYLE.centre + this.#at(column, row, '+') + STYLE.plain,
      // Keys that are typed meanwhile are echoed at the cursor, which must not be on the target.
      this.#at(0, (rows >> 1) + lines.length, ''),
    ];
    this.#terminal.write(CLEAR + parts.join(''));
  }

  close(): void {
    if (this.#onResize) this.#terminal.off('resize', this.#onResize).write(LEAVE);
    this.#onResize = null;
  }

  #cellOf({ x, y }: CalibrationPoint): [column: number, row: number] {
    return [Math.floor(x * this.#terminal.columns), Math.floor(y * this.#terminal.rows)];
  }

  /** Returns the codes that write text from a cell on, or nothing if the cell is off the screen. */
  #at(column: number, row: number, text: string): string {
    const { columns, rows } = this.#terminal;
    const isVisible = column >= 0 && column < columns && row >= 0 && row < rows;
    return isVisible ? `\x1b[${row + 1};${column + 1}H${text}` : '';
  }
}

/**
 * Names each target in a line of text, for a user who has marked the targets on the screen in another way.
 */
const namedTargets = (stream: WriteStream): TargetDisplay => ({
  targets: TARGETS,
  open() {},
  show(index, notice) {
    const { x, y } = TARGETS[index];
    const place = `${x * 100}% from the left and ${y * 100}% from the top`;
    const request = `Touch the screen at the ${CORNERS[index]}: ${place}.`;
    stream.write(`${notice ? `${notice} ` : ''}${request}\n`);
  },
  close() {},
});

/** Returns the display that suits a stream. A serial line is a terminal, but has no size. */
export const targetDisplay = (stream: WriteStream): TargetDisplay =>
  stream.isTTY && stream.columns > 0 && stream.rows > 0 ? new TerminalTargets(stream) : namedTargets(stream);
