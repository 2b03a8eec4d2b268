import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import type { Choices, DeviceOptions, OptionName } from './options.js';

export type Capability =
  'keyboard' | 'pointer' | 'touch' | 'tablet-tool' | 'tablet-pad' | 'gesture' | 'switch';

/** In mm. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface PadControls {
  readonly buttons: number;
  readonly rings: number;
  readonly strips: number;
  readonly dials: number;
  readonly modeGroups: number;
}

/** Controls of a pad that share a mode, by their numbers. */
export interface ModeGroup {
  readonly index: number;
  readonly modes: number;
  readonly mode: number;
  readonly buttons: readonly number[];
  /** The buttons that switch the mode. */
  readonly toggles: readonly number[];
  readonly rings: readonly number[];
  readonly strips: readonly number[];
  readonly dials: readonly number[];
}

/** Those left out are off. */
export interface Leds {
  readonly numLock?: boolean;
  readonly capsLock?: boolean;
  readonly scrollLock?: boolean;
  readonly compose?: boolean;
  readonly kana?: boolean;
}

/** One stay of a device on a seat. After a replug, a resume or a change of seat it is a new Device, with default options. */
export interface Device {
  /** Such as `event3`. */
  readonly sysname: string;
  /** As the hardware gives it: untrusted. */
  readonly name: string;
  readonly id: DeviceId;
  readonly info: DeviceInfo;
  readonly physicalSeat: string;
  readonly logicalSeat: string;
  /** The same for the parts of one piece of hardware. */
  readonly group: number;
  readonly capabilities: readonly Capability[];
  readonly size: Size | null;
  readonly touchCount: number | null;
  readonly pad: PadControls | null;
  readonly modeGroups: readonly ModeGroup[];
  readonly removed: boolean;
  /** The available options, as last set. */
  readonly options: DeviceOptions;
  readonly defaults: DeviceOptions;
  /** For each available option that has named values, those that this device offers. */
  readonly choices: Choices;

  supports(option: OptionName): boolean;
  /** Sets all of the options, or throws an OptionError and sets none. */
  configure(options: DeviceOptions): void;
  /** Whether it has an evdev code such as `BTN_MIDDLE`, after quirks. */
  hasCode(name: string): boolean;
  /** The keys and buttons that are physically down, as evdev codes. It includes those held since before the device was opened. */
  heldCodes(): number[];
  setLeds(leds: Leds): void;
  /** Keeps the device's input from all other programs, or lets go. Throws if another program has it. */
  grab(grabbed: boolean): void;
  /** Removes the device and adds it to another logical seat. Returns it as it is there. */
  moveToSeat(logicalSeat: string): Device | undefined;
  toJSON(): string;
}
