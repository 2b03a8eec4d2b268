import type { OptionName } from '../device/options.js';
import type { BuiltInContext, BuiltInFilter, BuiltInFrameFilter } from './filter.js';

/** Defines a filter that implements an option. It is created on each device that supports the option. */
export function forOption(
  option: OptionName,
  Filter: new (context: BuiltInContext, option: OptionName) => BuiltInFrameFilter,
): BuiltInFilter {
  return {
    name: option,
    create: (context) => (context.device.supports(option) ? new Filter(context, option) : undefined),
  };
}
