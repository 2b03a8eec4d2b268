// The results of device classification.
import type { CodeSet } from '../evdev/code-set.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import type { Quirks } from '../quirks/keys.js';
import type { TabletModel } from '../wacom/model.js';
import type { Capability, DeviceSize } from './capabilities.js';

/** Decides which handler a device gets. `generic` is what libinput calls the fallback dispatch. */
export type DeviceKind = 'generic' | 'touchpad' | 'tablet' | 'pad' | 'totem';

/** Whether a device is built into the machine. */
export type Integration = 'internal' | 'external';

/** The axes that report a device's position. Their `fuzz` is the value that evseat uses for hysteresis. */
export interface PositionAxes {
  readonly x: AxisInfo;
  readonly y: AxisInfo;
}

/** How a touchpad distinguishes a finger that touches it from one that hovers. */
export interface ContactDetection {
  readonly method: 'size' | 'pressure' | 'key';
  /** A touch begins at this size or pressure. */
  readonly high: number;
  /** A touch ends below this size or pressure. */
  readonly low: number;
}

export interface TouchpadTraits {
  readonly internal: boolean;
  /** Whether it is an external touchpad that sits below its own keyboard. */
  readonly combo: boolean;
  /** Whether udev tags it as a tablet too, which means that it is the touch surface of a tablet. */
  readonly onTablet: boolean;
  /** Whether it reports only the corners of the bounding box around the fingers. */
  readonly semiMt: boolean;
  readonly multitouch: boolean;
  /** How many fingers it can count, including fake fingers. This is at least its number of slots. */
  readonly fingers: number;
  readonly clickpad: boolean;
  /** Whether it is an old Apple touchpad with one separate button. */
  readonly oneButton: boolean;
  /** Whether its top edge has software buttons for the trackpoint. */
  readonly topButtons: boolean;
  /** Whether it is round, and so offers circular scrolling. */
  readonly round: boolean;
  readonly contact: ContactDetection;
}

/** The properties of a device that classification has determined. They never change. */
export interface Traits {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  readonly codes: CodeSet;
  readonly kind: DeviceKind;
  readonly capabilities: readonly Capability[];
  /** Whether a program created the device, so that workarounds for hardware flaws are not needed. */
  readonly virtual: boolean;
  /** Whether it is a companion, which emits the events that its owner lacks the capability for. */
  readonly companion: boolean;
  readonly position: PositionAxes | null;
  readonly size: DeviceSize | null;
  /** The number of real multitouch slots; 0 on a generic device without any. */
  readonly slots: number;
  /** Whether it uses multitouch protocol A, which has no slots. A filter assigns its contacts to slots. */
  readonly protocolA: boolean;
  /** Whether its wheels report only whole clicks, so that a filter must add the high-resolution events. */
  readonly emulatesHighResolutionWheel: boolean;
  readonly calibration: readonly number[];
  /** Whether udev tags it as a mouse or a trackpoint. */
  readonly mouse: boolean;
  /** Whether it is a pointer with REL_X and REL_Y. */
  readonly relative: boolean;
  readonly trackpoint: boolean;
  /** Whether it is a USB or Bluetooth mouse, or a trackpoint that a quirk or udev marks as external. */
  readonly externalMouse: boolean;
  /** Whether it has a row of letter keys. */
  readonly typingKeyboard: boolean;
  /** Whether a typing keyboard is built in. Undefined if neither a quirk nor udev says. */
  readonly keyboardIntegration: Integration | undefined;
  readonly dpi: number;
  /** The angle of one wheel click, in degrees. */
  readonly wheelAngle: { readonly vertical: number; readonly horizontal: number };
  readonly touchpad: TouchpadTraits | null;
  /** Its entry in libwacom's database. */
  readonly model: TabletModel | null;
}

/** Thrown for a device that evseat cannot use. The message gives the reason, and the fix if there is one. */
export class UnusableDeviceError extends Error {
  /**
   * @param suggestedQuirk The quirk that the message suggests: a whole line, or only its key if the value is
   * unknown.
   */
  constructor(
    message: string,
    readonly suggestedQuirk?: string,
  ) {
    super(message);
  }
}
