import type { ToolOptionName, ToolOptions } from './tool-options.js';

/** The kind of a tablet tool. `mouse` and `lens` are pucks that lie on the tablet. */
export type ToolType = 'pen' | 'eraser' | 'brush' | 'pencil' | 'airbrush' | 'mouse' | 'lens' | 'totem';

/** An axis that a tablet tool can have in addition to its position. */
export type ToolAxis = 'pressure' | 'distance' | 'tilt' | 'rotation' | 'slider' | 'wheel' | 'size';

/**
 * A tool that is used on a tablet: a pen, a puck or a totem. A tool with a serial number is represented by
 * the same object on every tablet.
 */
export interface TabletTool {
  /** The kind of tool. The tip and the eraser end of a pen are separate tools. */
  readonly type: ToolType;
  /** The tool's serial number, or 0 if it has none. */
  readonly serial: number;
  /** The manufacturer's ID for the model of tool, or 0 if it has none. */
  readonly id: number;
  /** The tool's name in libwacom's database, or null if it is not listed there. */
  readonly name: string | null;
  /** The axes that the tool has in addition to its position. */
  readonly axes: readonly ToolAxis[];
  /** The evdev codes of the tool's buttons. */
  readonly buttons: readonly number[];
  /** The options that the tool supports, with the values that were last set. */
  readonly options: ToolOptions;
  /** The options that the tool supports, with their default values. */
  readonly defaults: ToolOptions;
  /**
   * True once no further event will refer to this object. That happens when a tool without a serial number
   * loses its tablet, or when 1,024 other tools with a serial number have been seen since this one.
   */
  readonly forgotten: boolean;

  /** Returns whether the tool supports an option. */
  supports(option: ToolOptionName): boolean;
  /** Sets the given options. If any of them cannot be set, it throws an `OptionError` and changes nothing. */
  configure(options: ToolOptions): void;
}
