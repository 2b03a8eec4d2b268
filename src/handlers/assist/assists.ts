import type { OptionName } from '../../device/options.js';
import { EDGE_TRIGGERS, type Trigger } from '../../device/remap-names.js';
import type { CompanionHandler } from '../companion.js';
import type { Handler, HandlerContext } from '../handler.js';
import { DwellClick } from './dwell-click.js';
import { TouchAssist, type TouchHost } from './touch-assist.js';

/** The gestures of a touchscreen that `remap` can bind without `touchGestures`. */
const TAPS_AND_EDGES: readonly Trigger[] = ['TAP_4', ...EDGE_TRIGGERS];

type AssistContext = HandlerContext & { readonly handler: Handler };

/**
 * The accessibility features that work on a device's events instead of its frames. Each is an event hook,
 * and is created when one of its options is first set. libinput has none of them.
 */
export class Assists {
  #dwellClick: DwellClick | undefined;
  #touchAssist: TouchAssist | undefined;
  readonly #context: AssistContext;
  readonly #host: TouchHost;
  readonly #getPointer: () => CompanionHandler;

  /** @param getPointer Returns the device's pointer companion, and adds it if necessary. */
  constructor(context: AssistContext, host: TouchHost, getPointer: () => CompanionHandler) {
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
    if (!this.#touchAssist && this.#needsTouchAssist) {
      const touchCount = this.#context.handler.activeTouchCount?.() ?? 0;
      this.#touchAssist = new TouchAssist(this.#context, this.#host, this.#getPointer, touchCount);
    }
    this.#touchAssist?.applySettings();
  }

  onDeviceSuspended(): void {
    this.#dwellClick?.cancel();
  }

  get #needsTouchAssist(): boolean {
    const { traits, settings, remap } = this.#context;
    if (!traits.capabilities.includes('touch') || !traits.position) return false;
    return this.needsPointer || settings.maxTouches > 0 || TAPS_AND_EDGES.some((name) => remap.lists(name));
  }
}
