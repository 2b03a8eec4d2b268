// The conditions that an option's declaration uses in `requires`, `conflictsWith` and `selects`.

/** A test on the value of another option. */
export interface OptionCondition {
  readonly option: string;
  readonly values: readonly unknown[];
  /** If true, the condition holds when the option has none of `values`. */
  readonly negated: boolean;
}

/** A condition that holds while an option has one of these values. */
export const equals = (option: string, ...values: unknown[]): OptionCondition => ({
  option,
  values,
  negated: false,
});

/** A condition that holds while an option has any other value than this one. */
export const differs = (option: string, value: unknown): OptionCondition => ({
  option,
  values: [value],
  negated: true,
});

/** Compares two option values. They are small and plain JSON, so comparing their JSON text is enough. */
export const sameValue = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Returns whether a condition holds for these option values. */
export function holds({ option, values, negated }: OptionCondition, options: object): boolean {
  const actual = (options as Record<string, unknown>)[option];
  return values.some((value) => sameValue(value, actual)) !== negated;
}
