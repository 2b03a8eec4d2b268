import type { Option, Availability } from '../option-table.js';
import type { Values } from '../option-values.js';
import type { Traits } from '../traits.js';

type Extras<T> = Omit<Option<T, Traits>, 'values' | 'initial' | 'availableOn'>;

/**
 * Declares a device option. Editors show the doc comment above the call, and `npm run docs` copies it into
 * docs/options.md.
 */
export function option<T>(
  values: Values<T>,
  initial: NoInfer<T>,
  availableOn: Availability<Traits>,
  extras: Extras<NoInfer<T>> = {},
): Option<T, Traits> {
  return { values, initial, availableOn, ...extras };
}
