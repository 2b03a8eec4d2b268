import type { DeviceInfo } from '../evdev/description.js';

/** A ring, strip or dial of a pad. */
export interface PadControl {
  readonly kind: 'rings' | 'strips' | 'dials';
  /** Which of its kind it is, from 0. */
  readonly number: number;
  /** The buttons that switch its mode, as listed. A button is its letter's place in the alphabet. */
  readonly toggles: readonly number[];
  readonly modes: number;
  /** The index of its mode group. */
  readonly group: number;
  /** LEDs show its mode, and the kernel switches them. */
  readonly hasLeds: boolean;
}

export interface PadButton {
  /** Its evdev code; 0 if it has none. */
  readonly code: number;
  /** The sides of the tablet that list it, as bits. */
  readonly sides: number;
}

/** What libwacom's database says of a tablet. */
export interface TabletModel {
  /** It can be turned round for a left hand. */
  readonly reversible: boolean;
  /** Part of a screen or a computer. */
  readonly integrated: boolean;
  /** Its firmware smooths the pen already. */
  readonly activeElectrostatic: boolean;
  /** The IDs of the pen device that this touch device is one piece of hardware with. */
  readonly pairedWith: { readonly vendor: number; readonly product: number } | null;
  readonly buttons: readonly PadButton[];
  readonly controls: readonly PadControl[];
}

/** What libwacom's database says of a tool. */
export interface StylusModel {
  /** Null for an entry that stands for many tools. */
  readonly name: string | null;
  readonly puck: boolean;
  readonly buttons: number;
  /** In libwacom's words, in lower case: `pressure`, `distance`, `tilt`, `rotationz`, `slider`. */
  readonly axes: readonly string[];
  readonly wheel: boolean;
  /** It erases when it is turned over, rather than at the press of a button. */
  readonly hasEraserEnd: boolean;
}

export interface TabletDatabase {
  findTablet(device: DeviceInfo): TabletModel | null;
  findStylus(id: number): StylusModel | null;
}
