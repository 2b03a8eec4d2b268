import type { OptionName } from '../../device/options.js';
import { Ev, isButtonCode, isKeyCode } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, BuiltInFrameFilter } from '../filter.js';

const NO_CODES: readonly string[] = [];

function isKeyOrButtonAt(frame: Frame, index: number): boolean {
  const code = frame.codeAt(index);
  return frame.typeAt(index) === Ev.KEY && (isKeyCode(code) || isButtonCode(code));
}

/**
 * The base class for filters that one option enables and that handle keys one at a time. While the option is
 * off, the filter receives no frames. A key may have been pressed before the option was turned on, so a
 * subclass must pass on any release that it does not expect.
 */
export abstract class KeyFilter implements BuiltInFrameFilter {
  /** The frame that is reused for output. It is created on first use, because most devices never need it. */
  #output: Frame | undefined;
  readonly #option: OptionName;

  constructor(
    protected readonly context: BuiltInContext,
    option: OptionName,
  ) {
    this.#option = option;
  }

  get codes(): readonly string[] | undefined {
    return this.isOn ? undefined : NO_CODES;
  }

  /** Splits a frame that has a key for `handle`: first the other events, then each key and button in turn. */
  process(frame: Frame): void {
    const keys: [code: number, pressed: boolean][] = [];
    for (let index = 0; index < frame.length; index++) {
      if (isKeyOrButtonAt(frame, index)) keys.push([frame.codeAt(index), frame.valueAt(index) !== 0]);
    }
    if (!keys.some(([code]) => this.wantsKey(code))) return this.context.emit(frame);

    const { time } = frame;
    for (const [code] of keys) frame.remove(Ev.KEY, code);
    if (frame.length > 0) this.context.emit(frame);
    for (const [code, pressed] of keys) {
      if (this.wantsKey(code)) this.handle(time, code, pressed);
      else this.send(time, code, pressed);
    }
  }

  optionChanged(name: OptionName): void {
    if (name === this.#option) this.applyOption(this.context.now);
  }

  abstract reset(): void;

  protected abstract get isOn(): boolean;

  /** Whether this key or button is passed to `handle`. */
  protected wantsKey(code: number): boolean {
    return isKeyCode(code);
  }

  protected abstract handle(time: number, code: number, pressed: boolean): void;

  /** Called when the option changes. It must release any key that only this filter is holding down. */
  protected abstract applyOption(time: number): void;

  protected send(time: number, code: number, pressed: boolean): void {
    this.context.emit(this.frameAt(time).push(Ev.KEY, code, Number(pressed)));
  }

  protected frameAt(time: number): Frame {
    this.#output ??= this.context.createFrame();
    return this.#output.reset(time);
  }
}
