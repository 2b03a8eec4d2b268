// The types that represent one Option line, or one `--set`, between parsing and applying it.
import type { Device } from '../device/device.js';
import type { Traits } from '../device/traits.js';
import type { ConfigOptionName } from './config-options.js';

/** The precedence of a line. If lines with different names set the same option, the lowest rank wins. */
export const enum Rank {
  /** `evseat set`. */
  SESSION = -2,
  COMMAND_LINE = -1,
  /** The first name in an option's `xorg` list. Each following name has a rank that is higher by one. */
  OWN_NAME = 0,
  /** A driver option that disables other features, such as TouchpadOff. */
  DRIVER_SWITCH = 99,
  DRIVER_OPTION = 100,
}

/** A new value for one of evseat's options. */
export interface OptionUpdate {
  readonly option: ConfigOptionName;
  /** The part of the option to set, for an option whose value is assembled from several lines. */
  readonly path?: readonly string[];
  readonly value: unknown;
}

/**
 * What a line means for one device: a list of updates, or a message that says why it cannot be applied. The
 * list is empty if the line asks for something that evseat always does.
 */
export type Translation = readonly OptionUpdate[] | string;

/** What translating a line can depend on: the device, and the other lines that apply to it. */
export interface TranslationContext {
  readonly device: Device;
  readonly traits: Traits;
  /** The normalised name of the driver that the device's sections name, if any. */
  readonly driver: string | undefined;
  /** Returns the value of the last line with this name. */
  given(name: string): unknown;
}

/** One parsed Option line, or one `--set`. */
export interface Assignment {
  /** The name as the X.Org manuals spell it. A later line with the same name replaces this one. */
  readonly name: string;
  readonly rank: number;
  readonly value: unknown;
  translate(context: TranslationContext): Translation;
}
