import { MS, NEVER } from '../../core/timers.js';
import type { CompanionKind } from '../../device/companions.js';
import type { OptionName } from '../../device/options.js';
import type { Trigger } from '../../device/remap-names.js';
import { Btn, Ev, isButtonCode } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { Triggers } from '../filter.js';
import { forOption } from '../for-option.js';
import { KeyFilter } from '../keys/key-filter.js';
import { Bindings, isChord, type Binding, type Source } from './bindings.js';
import { HeldSources } from './held-sources.js';
import { PendingTap } from './pending-tap.js';
import { WheelClicks, WHEELS } from './wheel-clicks.js';

/** If a chord's last key follows the one before within this time, one physical key has sent them both. */
const ONE_KEY_TIME = 5 * MS;

function hasKeyValue(frame: Frame, code: number, value: number): boolean {
  const index = frame.indexOf(Ev.KEY, code);
  return index >= 0 && frame.valueAt(index) === value;
}

function toolLeaves(frame: Frame): boolean {
  for (let code = Btn.TOOL_PEN; code <= Btn.TOOL_LENS; code++) {
    if (hasKeyValue(frame, code, 0)) return true;
  }
  return false;
}

/**
 * Implements `remap` and `remapTap`. It finds keys, buttons and wheel clicks in the frames, and the handlers
 * report gestures and a pad's controls through `triggers`. A result is not mapped again, so two keys can be
 * swapped. libinput has no equivalent.
 */
class Remap extends KeyFilter implements Triggers {
  readonly triggers: Triggers = this;
  #bindings = new Bindings(this.context);
  #lastPressTime = NEVER;
  readonly #held = new HeldSources(this.context);
  readonly #tap = new PendingTap(this.context, (time, key, binding) => this.#hold(time, key, binding));
  readonly #wheels = WHEELS.map((wheel) => new WheelClicks(this.context, wheel));

  get companions(): readonly CompanionKind[] {
    return this.#bindings.companions;
  }

  override process(frame: Frame): void {
    const { time } = frame;
    const { kind } = this.context.traits;
    // A pen that leaves proximity with a button down may never report the release.
    const leaves = kind === 'tablet' && toolLeaves(frame);
    // The handler cannot take a held button once it is sending the tip.
    if (kind === 'tablet' && hasKeyValue(frame, Btn.TOUCH, 1)) this.#tap.hold(time);
    if (kind === 'generic') for (const wheel of this.#wheels) this.#handleWheel(frame, wheel);
    super.process(frame);
    if (leaves) this.#releaseAll(time);
  }

  override optionChanged(name: OptionName): void {
    const { now } = this.context;
    if (name === 'remap' || name === 'remapTap') this.applyOption(now);
    // This decides which gestures a touchscreen has.
    if (name === 'touchGestures') this.#bindings = new Bindings(this.context);
  }

  reset(): void {
    this.#tap.end();
    this.#held.reset(this.context.now);
  }

  lists(trigger: Trigger): boolean {
    return this.#bindings.of(trigger).length > 0;
  }

  has(trigger: Trigger): boolean {
    return this.lists(trigger) && this.#choose(trigger) !== undefined;
  }

  fire(time: number, trigger: Trigger): void {
    this.context.seatHooks.beforeInput(time, trigger);
    const binding = this.#choose(trigger);
    if (!binding) return;
    // With no result there is nothing to hide the modifiers from.
    if (binding.result.length === 0) return this.#held.block(time, binding);
    this.#click(time, trigger, binding);
  }

  protected get isOn(): boolean {
    return this.#bindings.needsFrames;
  }

  protected override wantsKey(code: number): boolean {
    return this.#bindings.mentions(code) || this.#tap.key !== null;
  }

  protected handle(time: number, code: number, pressed: boolean): void {
    if (pressed) return this.#press(time, code);
    if (code === this.#tap.key) {
      this.#tap.end();
      this.#click(time, code, { leadingKeys: [], result: this.#bindings.taps.get(code)! });
    }
    this.#held.release(time, code);
    // The key may have been passed on unchanged. If not, the handler ignores this release.
    if (!this.#held.holdsOwn(code)) this.send(time, code, false);
  }

  protected applyOption(time: number): void {
    this.#releaseAll(time);
    this.#bindings = new Bindings(this.context);
  }

  #choose(source: Source): Binding | undefined {
    return this.#held.choose(this.#bindings.of(source));
  }

  #press(time: number, code: number): void {
    if (this.#held.has(code) || code === this.#tap.key) return;
    const { seatHooks } = this.context;
    seatHooks.beforeInput(time, code);
    if (this.#bindings.endsChord(code)) seatHooks.beforeChord(time);
    const binding = this.#choose(code);
    const mayBeTap = binding && !isChord(binding) && this.#bindings.taps.has(code);
    if (mayBeTap) this.#tap.begin(time, code, binding);
    else this.#hold(time, code, binding);
    this.#lastPressTime = time;
  }

  #hold(time: number, code: number, binding: Binding | undefined): void {
    if (!binding) return this.send(time, code, true);
    if (binding.result.length === 0 && isButtonCode(code)) this.context.log.ignoredPress('remap', time);
    this.#held.press(time, code, binding, time - this.#lastPressTime <= ONE_KEY_TIME);
  }

  #click(time: number, source: Source, binding: Binding): void {
    this.#held.press(time, source, binding);
    this.#held.release(time, source);
  }

  #handleWheel(frame: Frame, wheel: WheelClicks): void {
    const direction = wheel.directionIn(frame);
    if (direction === null) return;
    const { time } = frame;
    this.context.seatHooks.beforeInput(time, direction);
    if (!this.has(direction)) return wheel.reset();
    this.context.seatHooks.interrupt(time);
    for (let clicks = wheel.take(frame, direction); clicks > 0; clicks--) this.fire(time, direction);
  }

  #releaseAll(time: number): void {
    this.#tap.end();
    this.#held.releaseAll(time);
  }
}

export const remap = forOption('remap', Remap);
