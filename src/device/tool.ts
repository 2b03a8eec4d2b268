import type { ToolOptionName, ToolOptions } from './tool-options.js';

/** The kinds of tool. A `mouse` and a `lens` are pucks that lie on the tablet. */
export type ToolType = 'pen' | 'eraser' | 'brush' | 'pencil' | 'airbrush' | 'mouse' | 'lens' | 'totem';

/** What a tool can sense besides its position. */
export type ToolAxis = 'pressure' | 'distance' | 'tilt' | 'rotation' | 'slider' | 'wheel' | 'size';

/** A pen, puck or totem. One with a serial number is the same object on every tablet. */
export interface TabletTool {
  /** Its kind. The two ends of a pen are two tools. */
  readonly type: ToolType;
  /** 0 if it has none. */
  readonly serial: number;
  /** The maker's number for the model; 0 if it has none. */
  readonly id: number;
  /** From libwacom's database, if it is there. */
  readonly name: string | null;
  /** What it senses besides its position. */
  readonly axes: readonly ToolAxis[];
  /** The evdev codes of its buttons. */
  readonly buttons: readonly number[];
  /** The available options, as last set. */
  readonly options: ToolOptions;
  /** The available options, as they are before any is set. */
  readonly defaults: ToolOptions;
  /**
   * No event will carry it again: it has no serial number and its tablet has gone, or 1,024 other tools with
   * one have been seen since.
   */
  readonly forgotten: boolean;

  /** Whether it has an option. */
  supports(option: ToolOptionName): boolean;
  /** Sets all of the options, or throws an OptionError and sets none. */
  configure(options: ToolOptions): void;
}
