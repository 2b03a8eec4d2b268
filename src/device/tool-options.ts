import { Btn } from '../evdev/codes.js';
import { equals } from './option-conditions.js';
import { OptionTable, type Option, type Scope, type ValuesOf } from './option-table.js';
import { buttonCode, fractionRange, oneOf } from './option-values.js';

export interface ToolTraits {
  readonly hasPressure: boolean;
  readonly eraserCanBeButton: boolean;
  readonly buttons: readonly number[];
}

const option = <T>(declaration: Option<T, ToolTraits>): Option<T, ToolTraits> => declaration;
const pens: Scope<ToolTraits> = { description: 'pens', includes: (tool) => tool.eraserCanBeButton };

const TOOL_DECLARATIONS = {
  /** The part of the pressure that is spread over 0 to 1. Default: `[0,1]`. */
  pressureRange: option({
    values: fractionRange,
    scope: { description: 'tools with pressure', includes: (tool) => tool.hasPressure },
    initial: [0, 1],
  }),
  /** `button` makes a pen's eraser switch a button of the pen. Default: `"default"`. */
  eraserButtonMode: option({ values: oneOf('default', 'button'), scope: pens, initial: 'default' }),
  /** The button that the eraser switch then is. Default: `329` (`BTN_STYLUS3`), or the device's own. */
  eraserButton: option({
    values: buttonCode,
    scope: pens,
    initial: Btn.STYLUS3,
    initialFor: ({ buttons }) =>
      [Btn.STYLUS, Btn.STYLUS2].find((code) => !buttons.includes(code)) ?? Btn.STYLUS3,
    requires: [equals('eraserButtonMode', 'button')],
  }),
};

export const TOOL_OPTIONS = new OptionTable<ToolTraits, typeof TOOL_DECLARATIONS>(TOOL_DECLARATIONS);

/** A value for every option of a tool. */
export type ToolSettings = ValuesOf<typeof TOOL_DECLARATIONS>;
/** The name of an option of tablet tools. */
export type ToolOptionName = keyof ToolSettings;
/** Some options of a tablet tool, with their values. */
export type ToolOptions = Readonly<Partial<ToolSettings>>;
