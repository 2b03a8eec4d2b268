import type { CodeSet } from '../evdev/code-set.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import type { Quirks } from '../quirks/keys.js';
import type { TabletModel } from '../wacom/model.js';
import type { Capability, Size } from './capabilities.js';

export type Kind = 'generic' | 'touchpad' | 'tablet' | 'pad' | 'totem';

/** The axes that carry a device's position, with the fuzz that evseat is to filter. */
export interface PositionAxes {
  readonly x: AxisInfo;
  readonly y: AxisInfo;
}

/** How a touchpad tells a finger that is down from one that hovers. */
export interface Contact {
  readonly method: 'size' | 'pressure' | 'key';
  /** A touch begins at this size or pressure. */
  readonly high: number;
  /** A touch ends below this one. */
  readonly low: number;
}

export interface TouchpadTraits {
  readonly internal: boolean;
  /** An external pad that sits below its keyboard. */
  readonly combo: boolean;
  readonly onTablet: boolean;
  /** It reports the corners of a box around the fingers, not the fingers. */
  readonly semiMt: boolean;
  readonly multitouch: boolean;
  /** How many fingers it can count; at least its slots. */
  readonly fingers: number;
  readonly clickpad: boolean;
  /** An old Apple pad with one separate button. */
  readonly oneButton: boolean;
  /** Its top edge holds the buttons of the pointing stick. */
  readonly topButtons: boolean;
  readonly contact: Contact;
}

/** What classification found out about a device. It never changes. */
export interface Traits {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  readonly codes: CodeSet;
  readonly kind: Kind;
  readonly capabilities: readonly Capability[];
  /** Made by a program, so free of the flaws of hardware. */
  readonly virtual: boolean;
  /** It has no node, and carries the events that another device has no capability for. */
  readonly companion: boolean;
  readonly position: PositionAxes | null;
  readonly size: Size | null;
  /** The real multitouch slots; 0 on a generic device without any. */
  readonly slots: number;
  /** It lists anonymous contacts, which a filter sorts into slots. */
  readonly protocolA: boolean;
  /** Its wheels only click, so a filter adds the high-resolution events. */
  readonly emulatesHighResolutionWheel: boolean;
  readonly calibration: readonly number[];
  /** Tagged as a mouse or a pointing stick. */
  readonly mouse: boolean;
  /** A pointer with REL_X and REL_Y. */
  readonly relative: boolean;
  readonly trackpoint: boolean;
  readonly externalMouse: boolean;
  /** It has a row of letter keys. */
  readonly typingKeyboard: boolean;
  readonly dpi: number;
  /** Degrees for each click. */
  readonly wheelAngle: { readonly vertical: number; readonly horizontal: number };
  readonly touchpad: TouchpadTraits | null;
  /** Its entry in libwacom's database. */
  readonly model: TabletModel | null;
}

/** Thrown for a device that cannot be used. The message says why, and what would mend it. */
export class Rejection extends Error {
  /** @param remedy The quirk that the message names: a whole line, or a key if the value cannot be known. */
  constructor(
    message: string,
    readonly remedy?: string,
  ) {
    super(message);
  }
}
