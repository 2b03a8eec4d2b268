import { Btn } from '../evdev/codes.js';
import { OptionTable, type Option, type Scope, type ValuesOf } from './option-table.js';
import { buttonCode, fractionRange, oneOf } from './option-values.js';

export interface ToolTraits {
  readonly hasPressure: boolean;
  readonly eraserCanBeButton: boolean;
  readonly buttons: readonly number[];
}

const option = <T>(declaration: Option<T, ToolTraits>): Option<T, ToolTraits> => declaration;
const pens: Scope<ToolTraits> = { description: 'pens', includes: (tool) => tool.eraserCanBeButton };

const DECLARATIONS = {
  pressureRange: option({
    values: fractionRange,
    scope: { description: 'tools with pressure', includes: (tool) => tool.hasPressure },
    initial: [0, 1],
  }),
  eraserButtonMode: option({ values: oneOf('default', 'button'), scope: pens, initial: 'default' }),
  eraserButton: option({
    values: buttonCode,
    scope: pens,
    initial: Btn.STYLUS3,
    initialFor: ({ buttons }) =>
      [Btn.STYLUS, Btn.STYLUS2].find((code) => !buttons.includes(code)) ?? Btn.STYLUS3,
  }),
};

export const TOOL_OPTIONS = new OptionTable<ToolTraits, typeof DECLARATIONS>(DECLARATIONS);

export type ToolSettings = ValuesOf<typeof DECLARATIONS>;
export type ToolOptionName = keyof ToolSettings;
export type ToolOptions = Readonly<Partial<ToolSettings>>;
