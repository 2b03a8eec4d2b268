import type { ToolOptionName, ToolOptions } from './tool-options.js';

export type ToolType = 'pen' | 'eraser' | 'brush' | 'pencil' | 'airbrush' | 'mouse' | 'lens' | 'totem';

export type ToolAxis = 'pressure' | 'distance' | 'tilt' | 'rotation' | 'slider' | 'wheel' | 'size';

/** A pen, puck or totem. One with a serial number is the same object on every tablet. */
export interface TabletTool {
  readonly type: ToolType;
  /** 0 if it has none; `id` likewise. */
  readonly serial: number;
  readonly id: number;
  /** From libwacom. */
  readonly name: string | null;
  readonly axes: readonly ToolAxis[];
  readonly buttons: readonly number[];
  /** The available options, as last set. */
  readonly options: ToolOptions;

  supports(option: ToolOptionName): boolean;
  /** Sets all of the options, or throws an OptionError and sets none. */
  configure(options: ToolOptions): void;
}
