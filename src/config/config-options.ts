// The options that a file or `--set` can give a device: its own, and for a tablet also those of its tools.
import { OptionTable, type Option } from '../device/option-table.js';
import { DEVICE_OPTIONS, type OptionName } from '../device/options.js';
import { TOOL_OPTIONS, type ToolOptionName, type ToolTraits } from '../device/tool-options.js';
import type { Traits } from '../device/traits.js';
import { Abs } from '../evdev/codes.js';

export type ConfigOptionName = OptionName | ToolOptionName;

type Declarations = Record<ConfigOptionName, Option<unknown, Traits>>;

/** A tablet's tools are unknown until they enter proximity, so a line is checked against a generic pen. */
const genericPenOf = ({ codes }: Traits): ToolTraits => ({
  hasPressure: codes.hasAbs(Abs.PRESSURE),
  eraserCanBeButton: true,
  buttons: [],
});

function declareForTablets(name: ToolOptionName): Option<unknown, Traits> {
  const { values, initial, xorg, requires, availableOn } = TOOL_OPTIONS.declarations[name];
  const includes = (device: Traits): boolean =>
    device.kind === 'tablet' && availableOn.includes(genericPenOf(device));
  return { values, initial, xorg, requires, availableOn: { ...availableOn, includes } };
}

export const CONFIG_OPTIONS = new OptionTable<Traits, Declarations>({
  ...DEVICE_OPTIONS.declarations,
  ...Object.fromEntries(TOOL_OPTIONS.names.map((name) => [name, declareForTablets(name)])),
} as Declarations);
