// The form of an option's declaration, and the table that derives defaults, validation and requirements from
// a set of declarations. Devices and tablet tools each have one table; `Target` describes such a device or
// tool.
import { nearest } from '../text/nearest.js';
import { printable, quoted } from '../text/printable.js';
import { holds, type OptionCondition } from './option-conditions.js';
import type { Values } from './option-values.js';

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
export interface Scope<Subject> {
  readonly description: string;
  includes(subject: Subject): boolean;
}

/** The declaration of one option. */
export interface Option<T, Subject> {
  readonly values: Values<T>;
  readonly scope: Scope<Subject>;
  /** The default value, unless `defaultFor` gives one for the particular device. */
  readonly initial: T;
  initialFor?(subject: Subject): T;
  /** Returns whether this device supports a value that has passed validation. */
  offers?(subject: Subject, value: T): boolean;
  /** Like `offers`, but with an explanation: returns why the value cannot work on this device, or null. */
  objection?(subject: Subject, value: T): string | null;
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
  readonly exceptOn?: Scope<Subject>;
  /** Like `requires` with one value, but setting this option also gives the other option that value. */
  readonly selects?: OptionCondition;
  /** If true, the option goes back to its default while another option makes it inactive. */
  readonly resetsWhenInactive?: boolean;
  /**
   * For a value that the device accepts for compatibility with libinput, but that does nothing on it: returns
   * the end of the sentence "it acts only…". Otherwise returns null.
   */
  limitation?(subject: Subject, value: T): string | null;
}

/** One reason why an option has no effect: a requirement that is not met, or a conflict. */
export interface Blocker {
  readonly kind: 'missing' | 'conflict';
  readonly condition: OptionCondition;
}

type Declarations<Subject> = Readonly<Record<string, Option<unknown, Subject>>>;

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
export class OptionTable<Subject, Table extends Declarations<Subject>> {
  readonly names: readonly (keyof Table & string)[];

  constructor(readonly declarations: Table) {
    this.names = Object.keys(declarations);
  }

  has(name: string): name is keyof Table & string {
    return Object.hasOwn(this.declarations, name);
  }

  supports(subject: Subject, name: string): boolean {
    return this.has(name) && this.declarations[name].scope.includes(subject);
  }

  /**
   * Returns a default for every option, including unsupported ones, so that handlers need not check support.
   */
  defaults(subject: Subject): ValuesOf<Table> {
    const initial = (option: Option<unknown, Subject>): unknown =>
      frozenCopy(option.initialFor ? option.initialFor(subject) : option.initial);
    return Object.fromEntries(
      this.names.map((name) => [name, initial(this.declarations[name])]),
    ) as ValuesOf<Table>;
  }

  /** Returns the part of `settings` that the device supports. */
  available(subject: Subject, settings: ValuesOf<Table>): Partial<ValuesOf<Table>> {
    const names = this.names.filter((name) => this.supports(subject, name));
    return Object.fromEntries(names.map((name) => [name, settings[name]])) as Partial<ValuesOf<Table>>;
  }

  /** Returns the supported values of each supported option that has named values. */
  choices(subject: Subject): Record<string, unknown[]> {
    return Object.fromEntries(
      this.names.flatMap((name) => {
        const option = this.declarations[name];
        const offered = option.values.names?.filter((value) => option.offers?.(subject, value) ?? true);
        return offered && option.scope.includes(subject) ? [[name, offered]] : [];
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
  blockersOf(subject: Subject, name: string, options: object): Blocker[] {
    const { conflictsWith = [], exceptOn } = this.declarations[name];
    if (exceptOn?.includes(subject)) return [];
    const alternatives = this.requirementsOf(name)
      .filter((condition) => this.#canMeet(subject, condition))
      .map((condition): Blocker[] => [
        ...this.blockersOf(subject, condition.option, options),
        ...(holds(condition, options) ? [] : [{ kind: 'missing', condition } as const]),
      ]);
    const missing = alternatives.find((blockers) => blockers.length === 0) ?? alternatives[0] ?? [];
    const conflicts = conflictsWith.filter(
      (condition) => this.#canMeet(subject, condition) && holds(condition, options),
    );
    return [...missing, ...conflicts.map((condition): Blocker => ({ kind: 'conflict', condition }))];
  }

  /** Parses and validates a value that is given as text. Throws an OptionError. */
  parse(name: string, text: string): unknown {
    return this.valid(name, this.#lookUp(name).values.parse(text), quoted(text));
  }

  /** Validates a value without regard to any device, and returns a frozen copy. Throws an OptionError. */
  valid(name: string, value: unknown, shown?: string): unknown {
    const { values } = this.#lookUp(name);
    if (values.accepts(value)) return frozenCopy(value);
    throw new OptionError(
      name,
      'invalid',
      `${shown ?? show(value)} is invalid; it takes ${values.description}`,
    );
  }

  /** Checks all `options` against a device, and returns copies of the entries. Throws an OptionError. */
  check(subject: Subject, subjectName: string, options: object): [keyof Table & string, unknown][] {
    return Object.entries(options)
      .filter(([, given]) => given !== undefined)
      .map(([name, given]) => {
        const value = this.valid(name, given);
        this.#assertTaken(subject, quoted(subjectName), name, value);
        return [name, value];
      });
  }

  #canMeet(subject: Subject, { option, values, negated }: OptionCondition): boolean {
    const isOffered = (value: unknown): boolean => this.declarations[option].offers?.(subject, value) ?? true;
    return this.supports(subject, option) && (negated || values.some(isOffered));
  }

  #assertTaken(subject: Subject, who: string, name: string, value: unknown): void {
    const option = this.declarations[name];
    const unsupported = (detail: string): OptionError => new OptionError(name, 'unsupported', detail);
    if (!option.scope.includes(subject)) {
      throw unsupported(`unsupported on ${who}; it is for ${option.scope.description}`);
    }
    const objection = option.objection?.(subject, value);
    if (objection) throw unsupported(`this cannot work on ${who}: ${objection}`);
    if (!option.offers || option.offers(subject, value)) return;
    const offered = this.choices(subject)[name] as string[] | undefined;
    if (!offered) throw new OptionError(name, 'invalid', `${who} does not have ${JSON.stringify(value)}`);
    throw unsupported(`${String(value)} is unsupported on ${who}, which offers ${offered.join(', ')}`);
  }

  #lookUp(name: string): Option<unknown, Subject> {
    if (this.has(name)) return this.declarations[name];
    const meant = nearest(name, this.names);
    throw new OptionError(name, 'invalid', `no such option${meant ? `; did you mean ${meant}?` : ''}`);
  }
}
