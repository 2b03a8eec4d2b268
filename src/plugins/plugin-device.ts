import { assertFeature, type BuiltInFeature } from '../device/features.js';
import { INPUT_TYPES } from '../evdev/code-set.js';
import { Ev, Rel } from '../evdev/codes.js';
import type { AxisInfo } from '../evdev/description.js';
import type { Frame } from '../evdev/frame.js';
import { codeName } from '../evdev/names.js';
import { isPrivateKey } from '../evdev/private-keys.js';
import type { DeviceSetup, FilterContext } from '../filters/filter.js';
import { codeOf, typeOf, usageOf } from './usages.js';

/** A device has these codes too, but their events do not reach a filter. */
const OUTPUT_TYPES = [Ev.LED, Ev.SND, Ev.REP];

/** A plugin for wheels sends these to any mouse. If the mouse lacks them, evseat derives them later. */
const DERIVED_USAGES = [usageOf(Ev.REL, Rel.WHEEL_HI_RES), usageOf(Ev.REL, Rel.HWHEEL_HI_RES)];

/** One device, as one plugin sees it. */
export class PluginDevice {
  /** Undefined until the device has been added. */
  context: FilterContext | undefined;
  /** Whether the plugin has a frame callback for it. */
  wantsFrames = false;
  /** The usages that its frames may have. It is empty until the device has been added. */
  readonly #usages = new Set<number>();
  /** The usages that the plugin has disabled after that, so that the kernel's events still arrive. */
  readonly #hidden = new Set<number>();
  readonly #disabledFeatures: BuiltInFeature[] = [];
  #hasWarned = false;
  readonly #setup: DeviceSetup;
  readonly #warn: (message: string) => void;

  constructor(
    readonly id: number,
    setup: DeviceSetup,
    warn: (message: string) => void,
  ) {
    this.#setup = setup;
    this.#warn = warn;
  }

  get name(): string {
    return this.#setup.info.name;
  }

  /** The three getters below return keys and values in turn. */
  get info(): (string | number)[] {
    const { bus, vendor, product } = this.#setup.info.id;
    return ['bustype', bus, 'vid', vendor, 'pid', product];
  }

  get udevProperties(): string[] {
    return Object.entries(this.#setup.info.udev).flatMap(([name, value = '0']) =>
      name.startsWith('ID_INPUT_') && !name.endsWith('_MM') && value !== '0' ? [name, value] : [],
    );
  }

  /** Each value is five numbers. */
  get absinfos(): number[] {
    return this.#setup.codesOf(Ev.ABS).flatMap((code) => {
      const { min, max, fuzz, flat, resolution } = this.#setup.axisOf(code)!;
      return [usageOf(Ev.ABS, code), min, max, fuzz, flat, resolution];
    });
  }

  get usages(): number[] {
    const { codes } = this.#setup.info;
    const outputs = OUTPUT_TYPES.flatMap((type) => (codes[type] ?? []).map((code) => usageOf(type, code)));
    return [...(this.context ? this.#usages : inputUsagesOf(this.#setup)), ...outputs];
  }

  onAdded(context: FilterContext): void {
    this.context = context;
    for (const usage of inputUsagesOf(context.device)) this.#usages.add(usage);
    for (const feature of this.#disabledFeatures) context.disableFeature(feature);
  }

  setUsage(usage: number, enabled: boolean): void {
    const [type, code] = [typeOf(usage), codeOf(usage)];
    if (!INPUT_TYPES.includes(type) || (enabled && type === Ev.ABS)) return;
    if (!this.context) return this.#setup[enabled ? 'enableCode' : 'disableCode'](type, code);
    this.#usages[enabled ? 'add' : 'delete'](usage);
    this.#hidden[enabled ? 'delete' : 'add'](usage);
  }

  setAbsinfo(usage: number, changes: Partial<AxisInfo>): void {
    if (typeOf(usage) !== Ev.ABS) return;
    if (this.context) this.#warn('set_absinfo has no effect after the callback for new-evdev-device');
    else this.#setup.setAxis(codeOf(usage), changes);
  }

  disableFeature(name: string): void {
    assertFeature(name);
    if (this.#disabledFeatures.includes(name)) return;
    this.#disabledFeatures.push(name);
    this.context?.disableFeature(name);
  }

  removeHiddenEvents(frame: Frame): void {
    if (this.#hidden.size === 0) return;
    for (const usage of this.#hidden) frame.remove(typeOf(usage), codeOf(usage));
  }

  /** Appends pairs of a usage and a value to a frame, except those whose usage the device lacks. */
  fill(frame: Frame, words: Int32Array, count: number): void {
    for (let at = 0; at < 2 * count && at < words.length; at += 2) {
      const usage = words[at];
      const isKnown = this.#usages.has(usage) || typeOf(usage) === Ev.SYN;
      if (isKnown) frame.push(typeOf(usage), codeOf(usage), words[at + 1]);
      else if (!this.#hasWarned && !DERIVED_USAGES.includes(usage)) this.#warnOfMissing(usage);
    }
  }

  #warnOfMissing(usage: number): void {
    const [type, code] = [typeOf(usage), codeOf(usage)];
    this.#hasWarned = true;
    const name = type === Ev.KEY && isPrivateKey(code) ? 'a key' : (codeName(type, code) ?? 'an event');
    const remedy = type === Ev.ABS ? 'set_absinfo' : 'enable_evdev_usage';
    this.#warn(`${name} is dropped, because ${this.#setup.info.sysname} lacks it; add it with ${remedy}`);
  }
}

function inputUsagesOf(device: Pick<DeviceSetup, 'codesOf'>): number[] {
  return INPUT_TYPES.flatMap((type) => device.codesOf(type).map((code) => usageOf(type, code)));
}
