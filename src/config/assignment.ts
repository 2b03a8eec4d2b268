import type { Device } from '../device/device.js';
import type { OptionName } from '../device/options.js';
import type { Traits } from '../device/traits.js';

/** Where lines with different names set one option, the lowest rank wins. */
export const enum Rank {
  COMMAND_LINE = -1,
  /** The first of the names that an option declares. Each further one ranks one higher. */
  OWN_NAME = 0,
  /** A driver's option that switches others off. */
  DRIVER_SWITCH = 99,
  DRIVER_OPTION = 100,
}

/** A value for one of our options. */
export interface Effect {
  readonly option: OptionName;
  /** The part of the option that gets the value, if it is put together from several lines. */
  readonly path?: readonly string[];
  readonly value: unknown;
}

/** What a line does to a device: its effects (none, if it asks for what is always so), or why it cannot. */
export type Translation = readonly Effect[] | string;

/** A device, with all the lines that reach it. */
export interface Situation {
  readonly device: Device;
  readonly traits: Traits;
  /** The bare name of the driver that its sections name, if any. */
  readonly driver: string | undefined;
  /** The value of the last line with this name. */
  given(name: string): unknown;
}

/** What one Option line, or one `--set`, asks for. */
export interface Assignment {
  /** As the manuals spell it. A later line with the same name replaces this one. */
  readonly name: string;
  readonly rank: number;
  readonly value: unknown;
  translate(situation: Situation): Translation;
}
