import type { Option, Scope } from '../option-table.js';
import type { Values } from '../option-values.js';
import type { Traits } from '../traits.js';

type Extras<T> = Omit<Option<T, Traits>, 'values' | 'initial' | 'scope'>;

/**
 * Declares an option of devices. The doc comment above the call is what editors show, and what
 * `npm run docs` puts into the manual.
 */
export function option<T>(
  values: Values<T>,
  initial: NoInfer<T>,
  scope: Scope<Traits>,
  extras: Extras<NoInfer<T>> = {},
): Option<T, Traits> {
  return { values, initial, scope, ...extras };
}
