// The public interface of a device.
import type { DeviceId, DeviceInfo } from '../evdev/description.js';
import type { Capability, DeviceSize } from './capabilities.js';
import type { OptionChoices, DeviceOptions, OptionName } from './options.js';

export type { Capability, DeviceSize };

/** The number of controls of each kind on a tablet pad. Events number the controls of each kind from 0. */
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

/**
 * A group of controls on a tablet pad that share a mode. Programs can give the controls a different function
 * in each mode.
 */
export interface ModeGroup {
  /** The group's index in `Device.modeGroups`. */
  readonly index: number;
  /** The number of modes that the group has. */
  readonly modes: number;
  /** The current mode, counted from 0. */
  readonly mode: number;
  /** The numbers of the buttons in this group. */
  readonly buttons: readonly number[];
  /** The numbers of the buttons that switch the mode. */
  readonly toggles: readonly number[];
  /** The numbers of the rings in this group. */
  readonly rings: readonly number[];
  /** The numbers of the strips in this group. */
  readonly strips: readonly number[];
  /** The numbers of the dials in this group. */
  readonly dials: readonly number[];
}

/** How many fingers a touchpad can detect. */
export interface TouchpadFingers {
  /** The number of fingers that it can count. */
  readonly fingers: number;
  /** The number of fingers for which it reports a position. */
  readonly slots: number;
}

/** The state of a keyboard's LEDs. An LED that is left out is switched off. */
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
 * An input device on a seat. A `Device` lasts from `device-added` to `device-removed`. After the hardware is
 * plugged in again, the backend resumes, or the device moves to another seat, it is a new `Device` with
 * default options.
 */
export interface Device {
  /** The kernel's name for the device node, such as `event3`. */
  readonly sysname: string;
  /** The name that the hardware reports. Treat it as untrusted text. */
  readonly name: string;
  /** The device's bus type, vendor ID, product ID and version. */
  readonly id: DeviceId;
  /** The description of the device from the kernel and udev, before quirks are applied. */
  readonly info: DeviceInfo;
  /** The physical seat: udev's `ID_SEAT`, or `seat0` if that is not set. */
  readonly physicalSeat: string;
  /** The logical seat: the one given to `moveToSeat`, or else udev's `WL_SEAT`, or else `default`. */
  readonly logicalSeat: string;
  /** The number of the device group. Devices that are parts of the same hardware have the same number. */
  readonly group: number;
  /** The groups of event types that the device emits. They never change. */
  readonly capabilities: readonly Capability[];
  /**
   * For a companion, the device that owns it; null for hardware. A companion is an extra device without a
   * node. It emits the events that options or filters produce for its owner when the owner lacks the
   * capability for them. It is added when it is needed, and removed when it no longer is.
   */
  readonly companionOf: Device | null;
  /** The physical size, or null if the device has no position axes or their resolution is unknown. */
  readonly size: DeviceSize | null;
  /** The number of simultaneous touches that a touchscreen can track; null for any other device. */
  readonly touchCount: number | null;
  /** The number of fingers that a touchpad can detect; null for any other device. */
  readonly touchpad: TouchpadFingers | null;
  /** The number of controls on a tablet pad; null for any other device. */
  readonly pad: PadControls | null;
  /** The mode groups of a tablet pad; empty for any other device. */
  readonly modeGroups: readonly ModeGroup[];
  /** Whether the device has been removed. Its properties can still be read afterwards. */
  readonly removed: boolean;
  /** The options that the device supports, with the values that were last set. */
  readonly options: DeviceOptions;
  /**
   * Like `options`, but with the values that are in effect now. A change of `area` takes effect once the tool
   * has left the tablet, and a change of `scrollButtonLock` once all buttons are released.
   */
  readonly optionsInForce: DeviceOptions;
  /** The options that the device supports, with their default values. */
  readonly defaults: DeviceOptions;
  /**
   * For each supported option that takes one of several named values, the values that this device supports.
   */
  readonly choices: OptionChoices;

  /** Returns whether the device supports an option. */
  supports(option: OptionName): boolean;
  /** Sets the given options. If any of them cannot be set, it throws an `OptionError` and changes nothing. */
  configure(options: DeviceOptions): void;
  /** Returns whether the device has an evdev code such as `BTN_MIDDLE`, after quirks are applied. */
  hasCode(name: string): boolean;
  /**
   * Returns the device's codes of one event type, such as `evdev.EV_KEY`, in ascending order and after quirks
   * are applied.
   */
  codesOf(type: number): number[];
  /**
   * Returns the evdev codes of the keys and buttons that are physically down, including those that were
   * pressed before the device was opened.
   */
  heldCodes(): number[];
  /** Sets all LEDs of a keyboard. Other devices ignore the call. */
  setLeds(leds: Leds): void;
  /**
   * Grabs the device, so that no other program receives its input, or releases the grab. Throws if another
   * program has grabbed it.
   */
  grab(grabbed: boolean): void;
  /**
   * Removes the device and adds it to another logical seat. Returns the new `Device`, or undefined if that
   * failed. A companion cannot be moved.
   */
  moveToSeat(logicalSeat: string): Device | undefined;
  /** Returns the sysname, which represents the device when an event is converted to JSON. */
  toJSON(): string;
}
