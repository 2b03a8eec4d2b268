// The information that evseat takes from libwacom's database.
import type { DeviceInfo } from '../evdev/description.js';

/** A ring, strip or dial of a pad. */
export interface PadControl {
  readonly kind: 'rings' | 'strips' | 'dials';
  /** Its index among the controls of its kind, from 0. */
  readonly number: number;
  /** The buttons that switch its mode, in the file's order. Button A is 0, B is 1, and so on. */
  readonly toggles: readonly number[];
  readonly modes: number;
  /** The index of its mode group. */
  readonly group: number;
  /** Whether LEDs show its mode. The kernel switches them. */
  readonly hasLeds: boolean;
}

export interface PadButton {
  /** Its evdev code, or 0 if it has none. */
  readonly code: number;
  /** The sides of the tablet that it is listed under, as bits. */
  readonly sides: number;
}

/** A tablet's entry in libwacom's database. */
export interface TabletModel {
  /** It can be rotated by 180° for left-handed use. */
  readonly reversible: boolean;
  /** It is built into a screen or a computer. */
  readonly integrated: boolean;
  /** It is an AES (active electrostatic) tablet, whose firmware already smooths the pen's position. */
  readonly activeElectrostatic: boolean;
  /** For a touch device: the IDs of the pen device that is part of the same hardware. */
  readonly pairedWith: { readonly vendor: number; readonly product: number } | null;
  readonly buttons: readonly PadButton[];
  readonly controls: readonly PadControl[];
}

/** A tool's entry in libwacom's database. */
export interface StylusModel {
  /** Null for a generic entry, which covers many tools. */
  readonly name: string | null;
  readonly puck: boolean;
  readonly buttons: number;
  /** libwacom's axis names in lower case: `pressure`, `distance`, `tilt`, `rotationz`, `slider`. */
  readonly axes: readonly string[];
  readonly wheel: boolean;
  /** Its eraser is on the other end of the pen, and is not a button. */
  readonly hasEraserEnd: boolean;
}

/** Looks up tablets and tools. Both methods return null if there is no entry. */
export interface TabletDatabase {
  findTablet(device: DeviceInfo): TabletModel | null;
  findStylus(id: number): StylusModel | null;
}
