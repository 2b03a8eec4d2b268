// The form of an option's declaration, and the table that derives defaults, validation and requirements from
// a set of declarations. Devices and tablet tools each have one table; `Target` describes such a device or
// tool.
import { nearest } from '../text/nearest.js';
import { printable, quoted } from '../text/printable.js';
import { holds, type OptionCondition } from './option-conditions.js';
import { describeInvalid, type Values } from './option-values.js';

/** Thrown by `configure` when an option cannot be set. No option has been changed. */
export class OptionError extends Error {
  /** Always `OptionError`. */
  override readonly name = 'OptionError';
  /** The name of the option, as it was given. */
  readonly option: string;
  /**
   * `unsupported`: the value is valid, but this device or tool does not support it. `invalid`: the option
   * does not exist, or does not take this value.
   */
  readonly reason: 'unsupported' | 'invalid';

  /** Creates an error whose message is the option's name followed by `detail`. */
  constructor(option: string, reason: 'unsupported' | 'invalid', detail: string) {
    super(printable(`${option}: ${detail}`));
    this.option = option;
    this.reason = reason;
  }
}

/** The devices or tools that have an option. */
export interface Availability<Target> {
  readonly description: string;
  includes(target: Target): boolean;
}

/** The declaration of one option. */
export interface Option<T, Target> {
  readonly values: Values<T>;
  readonly availableOn: Availability<Target>;
  /** The default value, unless `initialFor` gives one for the particular device. */
  readonly initial: T;
  initialFor?(target: Target): T;
  /** Returns whether this device supports a value that has passed validation. */
  offers?(target: Target, value: T): boolean;
  /** Like `offers`, but with an explanation: returns why the value cannot work on this device, or null. */
  whyUnsupported?(target: Target, value: T): string | null;
  /** Its names in InputClass files. If a file uses several of them, the first in this list wins. */
  readonly xorg?: readonly string[];
  /**
   * The option has an effect only if at least one of these conditions holds. Requirements are transitive: the
   * option that a condition names must be in effect too. Conditions that the device cannot meet, because it
   * lacks that option or value, are ignored.
   */
  readonly requires?: readonly OptionCondition[];
  /** The option has no effect while any of these conditions holds. */
  readonly conflictsWith?: readonly OptionCondition[];
  /** The devices on which the option has an effect regardless of `requires` and `conflictsWith`. */
  readonly exceptOn?: Availability<Target>;
  /** Like `requires` with one value, but setting this option also gives the other option that value. */
  readonly selects?: OptionCondition;
  /** If true, only a configuration file may set the option: `evseat set` and `--set` refuse it. */
  readonly filesOnly?: boolean;
  /** If true, the option goes back to its default while another option makes it inactive. */
  readonly resetsWhenInactive?: boolean;
  /**
   * For a value that the device accepts for compatibility with libinput, but that does nothing on it: returns
   * the end of the sentence "it acts only…". Otherwise returns null.
   */
  limitation?(target: Target, value: T): string | null;
}

/** One reason why an option has no effect: a requirement that is not met, or a conflict. */
export interface Blocker {
  readonly kind: 'missing' | 'conflict';
  readonly condition: OptionCondition;
}

type Declarations<Target> = Readonly<Record<string, Option<unknown, Target>>>;

export type ValuesOf<Table> = {
  -readonly [Name in keyof Table]: Table[Name] extends { values: Values<infer T> } ? T : never;
};

function frozenCopy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  const copy = Array.isArray(value)
    ? value.map(frozenCopy)
    : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, frozenCopy(part)]));
  return Object.freeze(copy) as T;
}

function show(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  return typeof value === 'object' ? 'this value' : String(value as number);
}

/** Provides defaults, availability, parsing, validation and requirements for a set of declarations. */
export class OptionTable<Target, Table extends Declarations<Target>> {
  readonly names: readonly (keyof Table & string)[];

  constructor(readonly declarations: Table) {
    this.names = Object.keys(declarations);
  }

  has(name: string): name is keyof Table & string {
    return Object.hasOwn(this.declarations, name);
  }

  supports(target: Target, name: string): boolean {
    return this.has(name) && this.declarations[name].availableOn.includes(target);
  }

  /**
   * Returns a default for every option, including unsupported ones, so that handlers need not check support.
   */
  defaults(target: Target): ValuesOf<Table> {
    const initial = (option: Option<unknown, Target>): unknown =>
      frozenCopy(option.initialFor ? option.initialFor(target) : option.initial);
    return Object.fromEntries(
      this.names.map((name) => [name, initial(this.declarations[name])]),
    ) as ValuesOf<Table>;
  }

  /** Returns the part of `settings` that the device supports. */
  available(target: Target, settings: ValuesOf<Table>): Partial<ValuesOf<Table>> {
    const names = this.names.filter((name) => this.supports(target, name));
    return Object.fromEntries(names.map((name) => [name, settings[name]])) as Partial<ValuesOf<Table>>;
  }

  /** Returns the supported values of each supported option that has named values. */
  choices(target: Target): Record<string, unknown[]> {
    return Object.fromEntries(
      this.names.flatMap((name) => {
        const option = this.declarations[name];
        const offered = option.values.names?.filter((value) => option.offers?.(target, value) ?? true);
        return offered && option.availableOn.includes(target) ? [[name, offered]] : [];
      }),
    );
  }

  /** Returns the conditions of which at least one must hold for an option to have an effect. */
  requirementsOf(name: string): readonly OptionCondition[] {
    const { requires = [], selects } = this.declarations[name];
    return selects ? [selects] : requires;
  }

  /** Returns all conditions in an option's declaration. */
  conditionsOf(name: string): readonly OptionCondition[] {
    return [...this.requirementsOf(name), ...(this.declarations[name].conflictsWith ?? [])];
  }

  /**
   * Returns what prevents an option from having an effect, with the most basic requirement first. The list is
   * empty if nothing does. If none of several alternatives is met, it describes the first one.
   */
  blockersOf(target: Target, name: string, options: object): Blocker[] {
    const { conflictsWith = [], exceptOn } = this.declarations[name];
    if (exceptOn?.includes(target)) return [];
    const alternatives = this.requirementsOf(name)
      .filter((condition) => this.#canMeet(target, condition))
      .map((condition): Blocker[] => [
        ...this.blockersOf(target, condition.option, options),
        ...(holds(condition, options) ? [] : [{ kind: 'missing', condition } as const]),
      ]);
    const missing = alternatives.find((blockers) => blockers.length === 0) ?? alternatives[0] ?? [];
    const conflicts = conflictsWith.filter(
      (condition) => this.#canMeet(target, condition) && holds(condition, options),
    );
    return [...missing, ...conflicts.map((condition): Blocker => ({ kind: 'conflict', condition }))];
  }

  /** Parses and validates a value that is given as text. Throws an OptionError. */
  parse(name: string, text: string): unknown {
    return this.validate(name, this.#lookUp(name).values.parse(text), quoted(text));
  }

  /** Validates a value without regard to any device, and returns a frozen copy. Throws an OptionError. */
  validate(name: string, value: unknown, shown?: string): unknown {
    const { values } = this.#lookUp(name);
    if (values.accepts(value)) return frozenCopy(value);
    throw new OptionError(name, 'invalid', describeInvalid(values, value, shown ?? show(value)));
  }

  /** Checks all `options` against a device, and returns copies of the entries. Throws an OptionError. */
  check(target: Target, targetName: string, options: object): [keyof Table & string, unknown][] {
    return Object.entries(options)
      .filter(([, given]) => given !== undefined)
      .map(([name, given]) => {
        const value = this.validate(name, given);
        this.#assertSupported(target, quoted(targetName), name, value);
        return [name, value];
      });
  }

  #canMeet(target: Target, { option, values, negated }: OptionCondition): boolean {
    const isOffered = (value: unknown): boolean => this.declarations[option].offers?.(target, value) ?? true;
    return this.supports(target, option) && (negated || values.some(isOffered));
  }

  #assertSupported(target: Target, quotedName: string, name: string, value: unknown): void {
    const option = this.declarations[name];
    const unsupported = (detail: string): OptionError => new OptionError(name, 'unsupported', detail);
    if (!option.availableOn.includes(target)) {
      throw unsupported(`unsupported on ${quotedName}; it is for ${option.availableOn.description}`);
    }
    const reason = option.whyUnsupported?.(target, value);
    if (reason) throw unsupported(`this cannot work on ${quotedName}: ${reason}`);
    if (!option.offers || option.offers(target, value)) return;
    const offered = this.choices(target)[name] as string[] | undefined;
    if (!offered) {
      throw new OptionError(name, 'invalid', `${quotedName} does not have ${JSON.stringify(value)}`);
    }
    throw unsupported(`${String(value)} is unsupported on ${quotedName}, which offers ${offered.join(', ')}`);
  }

  #lookUp(name: string): Option<unknown, Target> {
    if (this.has(name)) return this.declarations[name];
    const meant = nearest(name, this.names);
    throw new OptionError(name, 'invalid', `no such option${meant ? `; did you mean ${meant}?` : ''}`);
  }
}
