import { Btn, Ev } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, FrameFilter } from './filter.js';
import { forOption } from './for-option.js';

const BUTTONS = [Btn.LEFT, Btn.RIGHT];

function presses(frame: Frame, button: number): boolean {
  const index = frame.indexOf(Ev.KEY, button);
  return index >= 0 && frame.valueAt(index) !== 0;
}

/**
 * Implements `chordMiddle`, for mice whose middle button reports a left and a right press in one frame. The
 * option comes from the X.Org mouse driver. libinput has no equivalent; its middle button emulation
 * (`MiddleEmulation`) waits for the second button instead.
 */
class ChordMiddle implements FrameFilter {
  /** Which of the left and right buttons are down as part of a chord. */
  readonly #chord = new Set<number>();
  readonly #context: BuiltInContext;

  constructor(context: BuiltInContext) {
    this.#context = context;
  }

  get codes(): readonly string[] {
    return this.#context.settings.chordMiddle || this.#chord.size > 0 ? ['BTN_LEFT', 'BTN_RIGHT'] : [];
  }

  process(frame: Frame): void {
    if (this.#chord.size > 0) {
      for (const button of BUTTONS) this.#trackButton(frame, button);
      if (this.#chord.size === 0) frame.push(Ev.KEY, Btn.MIDDLE, 0);
    } else if (this.#context.settings.chordMiddle && BUTTONS.every((button) => presses(frame, button))) {
      for (const button of BUTTONS) this.#trackButton(frame, button);
      frame.push(Ev.KEY, Btn.MIDDLE, 1);
    }
    this.#context.emit(frame);
  }

  reset(): void {
    this.#chord.clear();
  }

  #trackButton(frame: Frame, button: number): void {
    if (presses(frame, button)) {
      this.#chord.add(button);
      frame.remove(Ev.KEY, button);
    } else if (frame.indexOf(Ev.KEY, button) >= 0) {
      // The release stays in the frame. It is harmless, and it is needed if the button was already down
      // before the chord.
      this.#chord.delete(button);
    }
  }
}

export const chordMiddle = forOption('chordMiddle', ChordMiddle);
