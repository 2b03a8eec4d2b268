import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import type { Capability, Size } from './capabilities.js';
import type { Choices, DeviceOptions, OptionName } from './options.js';

export type { Capability, Size };

/** How many controls of each kind a tablet's pad has. Events number them from 0. */
export interface PadControls {
  /** The number of buttons. */
  readonly buttons: number;
  /** The number of rings. */
  readonly rings: number;
  /** The number of strips. */
  readonly strips: number;
  /** The number of dials. */
  readonly dials: number;
  /** The number of mode groups. */
  readonly modeGroups: number;
}

/** Controls of a pad that share a mode. */
export interface ModeGroup {
  /** Its place in `Device.modeGroups`. */
  readonly index: number;
  /** How many modes it has. */
  readonly modes: number;
  /** The mode that it is in, from 0. */
  readonly mode: number;
  /** The numbers of its buttons. */
  readonly buttons: readonly number[];
  /** The buttons that switch the mode. */
  readonly toggles: readonly number[];
  /** The numbers of its rings. */
  readonly rings: readonly number[];
  /** The numbers of its strips. */
  readonly strips: readonly number[];
  /** The numbers of its dials. */
  readonly dials: readonly number[];
}

/** How many fingers a touchpad can tell apart. */
export interface TouchpadFingers {
  /** How many it can count. */
  readonly fingers: number;
  /** How many it gives a position for. */
  readonly slots: number;
}

/** A keyboard's lights. Those left out are off. */
export interface Leds {
  /** Whether Num Lock is lit. */
  readonly numLock?: boolean;
  /** Whether Caps Lock is lit. */
  readonly capsLock?: boolean;
  /** Whether Scroll Lock is lit. */
  readonly scrollLock?: boolean;
  /** Whether Compose is lit. */
  readonly compose?: boolean;
  /** Whether Kana is lit. */
  readonly kana?: boolean;
}

/**
 * One stay of a device on a seat. After a replug, a resume or a change of seat it is a new Device, with
 * default options.
 */
export interface Device {
  /** Such as `event3`. */
  readonly sysname: string;
  /** As the hardware gives it: untrusted. */
  readonly name: string;
  /** Its bus, vendor, product and version. */
  readonly id: DeviceId;
  /** All that the kernel and udev say of it, before quirks. */
  readonly info: DeviceInfo;
  /** udev's `ID_SEAT`, or `seat0`. */
  readonly physicalSeat: string;
  /** udev's `WL_SEAT`, the seat that it was moved to, or `default`. */
  readonly logicalSeat: string;
  /** The same for the parts of one piece of hardware. */
  readonly group: number;
  /** The families of events that it gives. They never change. */
  readonly capabilities: readonly Capability[];
  /**
   * Null for hardware. A companion has no node: it carries the events that options or filters make for the
   * device named here, where that one lacks the capability. It comes and goes with the need for it.
   */
  readonly companionOf: Device | null;
  /** Null if it has no position axes, or their resolution is unknown. */
  readonly size: Size | null;
  /** How many touches a touchscreen follows; null for any other device. */
  readonly touchCount: number | null;
  /** Null unless it is a touchpad. */
  readonly touchpad: TouchpadFingers | null;
  /** Null unless it is a tablet's pad. */
  readonly pad: PadControls | null;
  /** Empty unless it is a tablet's pad. */
  readonly modeGroups: readonly ModeGroup[];
  /** Whether this stay is over. Its members still answer. */
  readonly removed: boolean;
  /** The available options, as last set. */
  readonly options: DeviceOptions;
  /**
   * As `options`, but `area` and `scrollButtonLock` keep their old values while a change waits for the hand.
   */
  readonly optionsInForce: DeviceOptions;
  /** The available options, as they are before any configuration. */
  readonly defaults: DeviceOptions;
  /** For each available option that has named values, those that this device offers. */
  readonly choices: Choices;

  /** Whether it has an option. */
  supports(option: OptionName): boolean;
  /** Sets all of the options, or throws an OptionError and sets none. */
  configure(options: DeviceOptions): void;
  /** Whether it has an evdev code such as `BTN_MIDDLE`, after quirks. */
  hasCode(name: string): boolean;
  /** Its codes of one event type (1 is `EV_KEY`), after quirks, in ascending order. */
  codesOf(type: number): number[];
  /** The evdev codes of the keys and buttons that are physically down, also since before it was opened. */
  heldCodes(): number[];
  /** Sets all lights of a keyboard. Any other device ignores it. */
  setLeds(leds: Leds): void;
  /** Keeps the device's input from all other programs, or lets go. Throws if another program has it. */
  grab(grabbed: boolean): void;
  /**
   * Removes the device and adds it to another logical seat. Returns it as it is there, or nothing if that
   * failed. A companion cannot be moved.
   */
  moveToSeat(logicalSeat: string): Device | undefined;
  /** Its sysname, which stands for it in the JSON of an event. */
  toJSON(): string;
}
