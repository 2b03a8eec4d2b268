import type {
  Capability,
  Device,
  Leds,
  ModeGroup,
  PadControls,
  DeviceSize,
  TouchpadFingers,
} from '../device/device.js';
import {
  DEVICE_OPTIONS,
  type OptionChoices,
  type DeviceOptions,
  type OptionName,
  type Settings,
} from '../device/options.js';
import type { Traits } from '../device/traits.js';
import { Ev, Led } from '../evdev/codes.js';
import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import type { KernelState } from '../evdev/kernel-state.js';
import { findCode } from '../evdev/names.js';
import type { Handler } from '../handlers/handler.js';
import type { EngineServices } from './engine-services.js';

const LEDS = [
  ['numLock', Led.NUML],
  ['capsLock', Led.CAPSL],
  ['scrollLock', Led.SCROLLL],
  ['compose', Led.COMPOSE],
  ['kana', Led.KANA],
] as const;

/** The part of `ManagedDevice` that its public handle uses. */
export interface DeviceControl {
  readonly engine: EngineServices;
  readonly traits: Traits;
  readonly settings: Settings;
  readonly state: KernelState;
  readonly handler: Handler;
  readonly seat: { readonly physicalName: string; readonly logicalName: string };
  readonly removed: boolean;
  readonly suspended: boolean;
  readonly companionOf: Device | null;
  configure(options: DeviceOptions): void;
  writeAll(events: readonly (readonly [type: number, code: number, value: number])[]): void;
  grab(grabbed: boolean): void;
}

/** The `Device` that a host gets. It keeps the engine's internals out of reach. */
export class DeviceHandle implements Device {
  readonly sysname: string;
  readonly name: string;
  readonly id: DeviceId;
  readonly physicalSeat: string;
  readonly logicalSeat: string;
  readonly capabilities: readonly Capability[];
  readonly size: DeviceSize | null;
  readonly touchCount: number | null;
  readonly #control: DeviceControl;

  constructor(
    control: DeviceControl,
    readonly group: number,
  ) {
    const { info, capabilities, size, slots } = control.traits;
    this.#control = control;
    this.sysname = info.sysname;
    this.name = info.name;
    this.id = info.id;
    this.physicalSeat = control.seat.physicalName;
    this.logicalSeat = control.seat.logicalName;
    this.capabilities = capabilities;
    this.size = size;
    this.touchCount = capabilities.includes('touch') ? Math.max(1, slots) : null;
  }

  /** Gives evseat's own tools access to a device's internals. */
  static controlOf(device: Device): DeviceControl {
    return (device as DeviceHandle).#control;
  }

  get info(): DeviceInfo {
    return this.#control.traits.info;
  }

  get companionOf(): Device | null {
    return this.#control.companionOf;
  }

  get touchpad(): TouchpadFingers | null {
    const { touchpad, slots } = this.#control.traits;
    return touchpad && { fingers: touchpad.fingers, slots };
  }

  get pad(): PadControls | null {
    return this.#control.handler.pad?.controls ?? null;
  }

  get modeGroups(): readonly ModeGroup[] {
    return this.#control.handler.pad?.groups ?? [];
  }

  get removed(): boolean {
    return this.#control.removed;
  }

  get options(): DeviceOptions {
    return DEVICE_OPTIONS.available(this.#control.traits, this.#control.settings);
  }

  get optionsInForce(): DeviceOptions {
    const { traits, settings, handler } = this.#control;
    return DEVICE_OPTIONS.available(traits, { ...settings, ...handler.optionsInForce?.() });
  }

  get defaults(): DeviceOptions {
    const { traits } = this.#control;
    return DEVICE_OPTIONS.available(traits, DEVICE_OPTIONS.defaults(traits));
  }

  get choices(): OptionChoices {
    return DEVICE_OPTIONS.choices(this.#control.traits);
  }

  supports(option: OptionName): boolean {
    return DEVICE_OPTIONS.supports(this.#control.traits, option);
  }

  configure(options: DeviceOptions): void {
    this.#control.engine.perform(() => this.#control.configure(options));
  }

  hasCode(name: string): boolean {
    const found = findCode(name);
    return found !== undefined && this.#control.traits.codes.has(found.type, found.code);
  }

  codesOf(type: number): number[] {
    return this.#control.traits.codes.list(type);
  }

  heldCodes(): number[] {
    const { traits, state } = this.#control;
    return traits.codes.list(Ev.KEY).filter((code) => state.keys[code]);
  }

  setLeds(leds: Leds): void {
    if (this.capabilities.includes('keyboard')) {
      this.#control.writeAll(LEDS.map(([name, code]) => [Ev.LED, code, leds[name] ? 1 : 0]));
    }
  }

  grab(grabbed: boolean): void {
    this.#control.grab(grabbed);
  }

  moveToSeat(logicalSeat: string): Device | undefined {
    if (typeof logicalSeat !== 'string' || logicalSeat === '') {
      throw new TypeError('a logical seat needs a name');
    }
    const { engine } = this.#control;
    return engine.perform(() => engine.move(this, logicalSeat));
  }

  toJSON(): string {
    return this.sysname;
  }
}
