import type { OptionName } from '../../device/options.js';
import type { CompanionHandler } from '../companion.js';
import type { HandlerContext } from '../handler.js';
import { DwellClick } from './dwell-click.js';
import { TouchAssist, type TouchHost } from './touch-assist.js';

/**
 * The accessibility features that work on a device's events instead of its frames. Each is an event hook,
 * and is created when one of its options is first set. libinput has none of them.
 */
export class Assists {
  #dwellClick: DwellClick | undefined;
  #touchAssist: TouchAssist | undefined;
  readonly #context: HandlerContext;
  readonly #host: TouchHost;
  readonly #getPointer: () => CompanionHandler;

  /** @param getPointer Returns the device's pointer companion, and adds it if necessary. */
  constructor(context: HandlerContext, host: TouchHost, getPointer: () => CompanionHandler) {
    this.#context = context;
    this.#host = host;
    this.#getPointer = getPointer;
  }

  /** Whether the device needs a pointer companion, for long presses or gestures. */
  get needsPointer(): boolean {
    const { longPressTime, touchGestures } = this.#context.settings;
    return longPressTime > 0 || touchGestures;
  }

  optionChanged(name: OptionName): void {
    if (name === 'dwellClickTime') {
      this.#dwellClick ??= new DwellClick(this.#context);
      this.#dwellClick.applySettings();
    }
    if (name === 'longPressTime' || name === 'touchGestures') {
      this.#touchAssist ??= new TouchAssist(this.#context, this.#host, this.#getPointer);
      this.#touchAssist.applySettings();
    }
  }

  onDeviceSuspended(): void {
    this.#dwellClick?.cancel();
  }
}
