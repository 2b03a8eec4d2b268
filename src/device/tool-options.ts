// The options of tablet tools. They are set on a `TabletTool`, not on its tablet.
import { Btn } from '../evdev/codes.js';
import { equals } from './option-conditions.js';
import { OptionTable, type Option, type Availability, type ValuesOf } from './option-table.js';
import { buttonCode, fractionRange, oneOf } from './option-values.js';

/** The properties of a tool that decide which options it has, and their defaults. */
export interface ToolTraits {
  readonly hasPressure: boolean;
  readonly eraserCanBeButton: boolean;
  readonly buttons: readonly number[];
}

const option = <T>(declaration: Option<T, ToolTraits>): Option<T, ToolTraits> => declaration;
const pens: Availability<ToolTraits> = { description: 'pens', includes: (tool) => tool.eraserCanBeButton };

const TOOL_DECLARATIONS = {
  /** The part of the tool's pressure range that is mapped to 0 to 1. Default: `[0,1]`. */
  pressureRange: option({
    values: fractionRange,
    availableOn: { description: 'tools with pressure', includes: (tool) => tool.hasPressure },
    initial: [0, 1],
    xorg: ['PressureRange'],
  }),
  /**
   * With `button`, the eraser button of a pen sends a button event, instead of turning the pen into an eraser
   * tool. Default: `"default"`.
   */
  eraserButtonMode: option({
    values: oneOf('default', 'button'),
    availableOn: pens,
    initial: 'default',
    xorg: ['EraserButtonMode'],
  }),
  /**
   * The button that the eraser button sends in the `button` mode. Default: `329` (`BTN_STYLUS3`), or the
   * device's own.
   */
  eraserButton: option({
    values: buttonCode,
    availableOn: pens,
    initial: Btn.STYLUS3,
    initialFor: ({ buttons }) =>
      [Btn.STYLUS, Btn.STYLUS2].find((code) => !buttons.includes(code)) ?? Btn.STYLUS3,
    requires: [equals('eraserButtonMode', 'button')],
    xorg: ['EraserButton'],
  }),
};

export const TOOL_OPTIONS = new OptionTable<ToolTraits, typeof TOOL_DECLARATIONS>(TOOL_DECLARATIONS);

/** A value for every option of a tablet tool. */
export type ToolSettings = ValuesOf<typeof TOOL_DECLARATIONS>;
/** The name of a tablet tool option. */
export type ToolOptionName = keyof ToolOptions;
/**
 * A set of tablet tool options with their values. Every option may be left out.
 * @interface
 */
export type ToolOptions = Readonly<Partial<ToolSettings>>;
