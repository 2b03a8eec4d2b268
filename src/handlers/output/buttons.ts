import { Btn, Key } from '../../evdev/codes.js';
import type { HandlerContext } from '../handler.js';
import { DragLock } from './drag-lock.js';
import { codeOfXButton, isScrollButton, mapXButton, XButton, xButtonOfCode } from './x-buttons.js';

export function swapLeftAndRight(code: number): number {
  return code === Btn.LEFT ? Btn.RIGHT : code === Btn.RIGHT ? Btn.LEFT : code;
}

/** Merges overlapping presses of one code: only the first press and the last release count. */
class PressCounts {
  private readonly counts = new Uint8Array(Key.COUNT);

  isDown(code: number): boolean {
    return this.counts[code] > 0;
  }

  /** Returns whether the code went down or up. */
  change(code: number, pressed: boolean): boolean {
    return pressed ? ++this.counts[code] === 1 : this.counts[code] > 0 && --this.counts[code] === 0;
  }
}

/** The way out for pointer buttons: drag lock, then the button mapping. Each press that it sends gets one release. */
export class ButtonOutput {
  /** Grows with each release, so that callers can tell whether one went out. */
  releases = 0;
  private readonly requested = new PressCounts();
  private readonly unmapped = new PressCounts();
  private readonly sent = new PressCounts();
  /** What each code was mapped to at its press; the mapping may have changed since. */
  private readonly sentAs = new Uint16Array(Key.COUNT);
  private readonly dragLock = new DragLock((time, code, pressed) => this.map(time, code, pressed));

  constructor(
    private readonly context: HandlerContext,
    private readonly scrollOneClick: (time: number, direction: number) => void,
  ) {}

  set(time: number, code: number, pressed: boolean): void {
    if (!this.requested.change(code, pressed)) return;
    if (!pressed) this.releases++;
    this.dragLock.handle(time, code, pressed);
  }

  /** A press and a release of an X button that has been mapped already. */
  click(time: number, button: number): void {
    this.send(time, codeOfXButton(button), true);
    this.send(time, codeOfXButton(button), false);
  }

  release(time: number, code: number): void {
    while (this.requested.isDown(code)) this.set(time, code, false);
  }

  unlock(time: number): void {
    this.dragLock.configure(this.context.settings.dragLockButtons, time);
  }

  private map(time: number, code: number, pressed: boolean): void {
    if (!this.unmapped.change(code, pressed)) return;
    if (pressed) {
      const button = xButtonOfCode(code);
      const target = mapXButton(this.context.settings.buttonMapping, button);
      if (isScrollButton(target)) this.scrollOneClick(time, target);
      this.sentAs[code] = button === XButton.NONE ? code : codeOfXButton(target);
    }
    this.send(time, this.sentAs[code], pressed);
  }

  private send(time: number, button: number, pressed: boolean): void {
    if (button === 0 || !this.sent.change(button, pressed)) return;
    const { context } = this;
    context.post({
      type: 'pointer-button',
      device: context.device,
      time,
      button,
      pressed,
      seatCount: context.seat.count(button, pressed),
    });
  }
}
