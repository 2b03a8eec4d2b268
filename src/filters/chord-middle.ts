import { Btn, Ev } from '../evdev/codes.js';
import type { Frame } from '../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from './filter.js';

/** For mice whose middle button reports left and right in one frame. */
class ChordMiddle implements FrameFilter {
  /** Those of left (1) and right (2) that are down as parts of a chord. */
  private chord = 0;

  constructor(private readonly context: BuiltInContext) {}

  get codes(): readonly string[] {
    return this.context.settings.chordMiddle || this.chord !== 0 ? ['BTN_LEFT', 'BTN_RIGHT'] : [];
  }

  process(frame: Frame): void {
    const left = frame.indexOf(Ev.KEY, Btn.LEFT);
    const right = frame.indexOf(Ev.KEY, Btn.RIGHT);
    const both = left >= 0 && right >= 0 && frame.valueAt(left) !== 0 && frame.valueAt(right) !== 0;
    if (both && this.chord === 0 && this.context.settings.chordMiddle) {
      this.chord = 3;
      frame.remove(Ev.KEY, Btn.LEFT).remove(Ev.KEY, Btn.RIGHT).push(Ev.KEY, Btn.MIDDLE, 1);
    } else if (this.chord !== 0) {
      this.swallow(frame, Btn.LEFT, 1);
      this.swallow(frame, Btn.RIGHT, 2);
      if (this.chord === 0) frame.push(Ev.KEY, Btn.MIDDLE, 0);
    }
    this.context.emit(frame);
  }

  reset(): void {
    this.chord = 0;
  }

  private swallow(frame: Frame, button: number, bit: number): void {
    const index = frame.indexOf(Ev.KEY, button);
    if (index < 0) return;
    const released = frame.valueAt(index) === 0;
    this.chord = released ? this.chord & ~bit : this.chord | bit;
    // A release does no harm, and is needed if the button was down before the chord.
    if (!released) frame.remove(Ev.KEY, button);
  }
}

export const chordMiddle: BuiltInFilter = {
  name: 'chord-middle',
  create: (context) => (context.device.supports('chordMiddle') ? new ChordMiddle(context) : undefined),
};
