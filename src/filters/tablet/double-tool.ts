import { Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from '../filter.js';
import { changeOf, forTablets, withoutPenAndEraser } from './tool-keys.js';

/** The number of possible changes: the pen and the eraser can each enter and leave proximity. */
const KINDS_OF_CHANGE = 4;

/**
 * Works around tablets that report the eraser while the pen is still in proximity. The eraser takes
 * precedence. libinput has the same workaround.
 */
class DoubleTool implements FrameFilter {
  readonly codes = ['BTN_TOOL_PEN', 'BTN_TOOL_RUBBER'];
  #penOn = false;
  #eraserOn = false;
  #penIgnored = false;
  #sawBothTools = false;
  readonly #changesSeen = new Set<string>();
  readonly #copy: Frame;
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
    this.#copy = context.createFrame();
  }

  process(frame: Frame): void {
    const pen = changeOf(frame, Btn.TOOL_PEN);
    const eraser = changeOf(frame, Btn.TOOL_RUBBER);
    if (pen) {
      this.#penOn = pen === 'enters';
      this.#changesSeen.add(`pen ${pen}`);
    }
    if (eraser) {
      this.#eraserOn = eraser === 'enters';
      this.#changesSeen.add(`eraser ${eraser}`);
    }

    if (this.#changesSeen.size === KINDS_OF_CHANGE && !this.#sawBothTools) {
      // This tablet has reported both tools correctly, so it does not need the workaround.
      this.#context.retire();
      this.#context.emit(frame);
    } else if (eraser === 'enters' && this.#penOn) {
      if (!pen) this.#emitWith(frame, Btn.TOOL_PEN, 0);
      this.#emitWith(frame, Btn.TOOL_RUBBER, 1);
      this.#ignorePen();
    } else if (eraser === 'leaves') {
      this.#emitWith(frame, Btn.TOOL_RUBBER, 0);
      if (pen === 'enters') this.#emitWith(frame, Btn.TOOL_PEN, 1);
      this.#penIgnored = false;
    } else if ((pen && this.#eraserOn) || this.#penIgnored) {
      this.#ignorePen();
      withoutPenAndEraser(frame);
      if (frame.length > 0) this.#context.emit(frame);
    } else {
      this.#context.emit(frame);
    }
  }

  #ignorePen(): void {
    this.#penIgnored = true;
    this.#sawBothTools = true;
  }

  #emitWith(frame: Frame, tool: number, value: number): void {
    this.#context.emit(withoutPenAndEraser(this.#copy.copyFrom(frame)).push(Ev.KEY, tool, value));
  }
}

export const doubleTool = forTablets('double-tool', (context) => new DoubleTool(context));
