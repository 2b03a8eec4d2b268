import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { TOOL_OPTIONS } from '../../src/device/tool-options.js';

/** The start of each option's row in docs/options.md: all but what it does. */
export const OPTION_ROWS = [DEVICE_OPTIONS, TOOL_OPTIONS]
  .flatMap(({ declarations }) => Object.entries(declarations))
  .map(([name, option]) => {
    const initial = `\`${JSON.stringify(option.initial)}\`${option.initialFor ? '†' : ''}`;
    return `| \`${name}\` | ${option.values.description} | ${initial} | ${option.scope.description} | ${(option.xorg ?? []).map((word) => `\`${word}\``).join(', ')} |`;
  });
