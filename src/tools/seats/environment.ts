// Tracks the properties and tags of one device while udev's rules are simulated.
import { readsProperty } from '../../device/udev-properties.js';
import type { UdevProperties } from '../../evdev/description.js';
import { Property } from './property.js';
import { isStoredIfSet, type UdevValue, type UdevDevice } from './udev-device.js';
import type { Rule, Term } from './udev-rules.js';

/**
 * The builtins and helper programs that rules import from, and the properties that each one sets. They are
 * never run: their values are taken from the device's stored properties.
 */
const HELPERS: readonly (readonly [command: RegExp, properties: RegExp])[] = [
  [/^input_id/, /^ID_INPUT(?!.*(INTEGRATION|TRACKBALL))/],
  [/^usb_id/, /^ID_(BUS|VENDOR|MODEL|SERIAL|REVISION|TYPE|USB_)/],
  [/^path_id/, /^ID_PATH/],
  [/^hwdb.*evdev:/, /^(EVDEV_ABS_|KEYBOARD_|XKB_)/],
  [/^hwdb.*mouse:/, /^(MOUSE_|ID_INPUT_TRACKBALL)/],
  [/^hwdb.*(touchpad|joystick):/, /^ID_INPUT_.*_INTEGRATION$/],
  [/libinput-device-group/, /^LIBINPUT_DEVICE_GROUP$/],
  [/libinput-fuzz-extract/, /^LIBINPUT_FUZZ_/],
];
const SUBSTITUTION = /\$\$|%%|(?:\$env|%E)\{([^}]*)\}|\$kernel|%k|[$%]\w/g;

/** What is known before the simulation starts. */
export interface SimulationContext {
  /** For each property that any rule assigns, the assigned values as they are written. */
  readonly assigned: ReadonlyMap<string, ReadonlySet<string>>;
  /** The `ID_INPUT*` properties that follow from the device's event codes. */
  readonly types: UdevProperties;
}

const helperOf = ({ value }: Term): RegExp | undefined =>
  HELPERS.find(([command]) => command.test(value))?.[1];
const comesFromHelper = (name: string): boolean => HELPERS.some(([, properties]) => properties.test(name));

export class Environment {
  readonly properties = new Map<string, Property>();
  /** A tag's value is "1" if the device has the tag. */
  readonly tags = new Map<string, Property>();
  /** True once a rule has imported from an unknown helper, which may have set any property. */
  mayHaveAnything = false;
  /** The imports that have run, each with a pattern for the properties that it can set. */
  readonly #imports: (readonly [properties: RegExp, rule: Rule])[] = [];
  readonly #context: SimulationContext;

  constructor(
    readonly device: UdevDevice,
    context: SimulationContext,
  ) {
    this.#context = context;
  }

  /** Returns the current state of a property, for reading only. */
  get(name: string): Property {
    const written = this.properties.get(name);
    if (written) return written;
    const property = new Property(this.#initialValue(name));
    property.writer = this.#imports.find(([names]) => names.test(name))?.[1] ?? null;
    return property;
  }

  /** Returns a property so that it can be changed. */
  edit(name: string): Property {
    const property = this.get(name);
    this.properties.set(name, property);
    return property;
  }

  assign({ name, operator, value, prefix }: Term, rule: Rule, unknowns: readonly string[]): void {
    const property = this.edit(name);
    const text = prefix === 'e' && value.includes('\\') ? undefined : this.#substitute(value);
    const before = operator === '+=' ? property.value : null;
    if (text === undefined || before === undefined) property.assign(undefined, rule, unknowns);
    else property.assign([before, text].filter(Boolean).join(' ') || null, rule, unknowns);
  }

  tag({ operator, value }: Term, rule: Rule, unknowns: readonly string[]): void {
    if (operator === '=' || operator === ':=') {
      for (const tag of this.tags.values()) tag.assign(null, rule, unknowns);
    }
    const name = this.#substitute(value);
    if (name === undefined) return;
    const tag = this.tags.get(name) ?? new Property(null);
    tag.assign(operator === '-=' ? null : '1', rule, unknowns);
    this.tags.set(name, tag);
  }

  /** Simulates an import from a helper. Returns false if the helper is unknown. */
  importFromHelper(term: Term, rule: Rule, unknowns: readonly string[]): boolean {
    const names = helperOf(term);
    if (!names) return false;
    const { stored, source } = this.device;
    const candidates = [...Object.keys({ ...this.#context.types, ...stored }), ...this.properties.keys()];
    for (const name of new Set(candidates.filter((each) => names.test(each)))) {
      const value = this.#importedValue(name);
      const keepsOwn = stored[name] !== undefined && this.get(name).value === stored[name];
      if (value === null || keepsOwn) continue;
      const mayGiveNone = value === undefined && source !== 'live' && stored[name] === undefined;
      this.edit(name).assign(
        value,
        rule,
        mayGiveNone ? [...unknowns, `${term.text} in ${rule.file}`] : unknowns,
      );
    }
    this.#imports.push([names, rule]);
    return true;
  }

  /** Whether the device's stored properties already have the value that an assignment sets. */
  showsEffectOf(assignment: Term): boolean {
    return this.device.stored[assignment.name] === assignment.value;
  }

  /**
   * Returns the value that a helper set. It is unknown if a rule may have overwritten the stored value since.
   */
  #importedValue(name: string): UdevValue {
    const { assigned, types } = this.#context;
    const stored = this.device.stored[name];
    if (assigned.has(name) && /^ID_INPUT(?!.*INTEGRATION)/.test(name)) return types[name] ?? null;
    if (stored === undefined) return isStoredIfSet(this.device, name) ? null : undefined;
    return assigned.get(name)?.has(stored) ? undefined : stored;
  }

  #initialValue(name: string): UdevValue {
    const { device } = this;
    const stored = device.stored[name];
    if (device.uevent[name] !== undefined) return device.uevent[name];
    if (this.mayHaveAnything) return undefined;
    if (comesFromHelper(name) && device.source !== 'unrecorded') {
      const hasRun = this.#imports.some(([names]) => names.test(name));
      return hasRun && !isStoredIfSet(device, name) ? undefined : null;
    }
    // On a live machine all rules are known, so a stored value that none of them sets is left over from an
    // old rule.
    if (device.source === 'live') {
      const explained = this.#context.assigned.has(name) || readsProperty(name);
      return stored === undefined || explained ? null : undefined;
    }
    if (stored !== undefined) return this.#context.assigned.get(name)?.has(stored) ? null : stored;
    const isOwn = this.#context.assigned.has(name) && !name.startsWith('ID_');
    return isOwn || isStoredIfSet(device, name) ? null : undefined;
  }

  /**
   * Expands substitutions such as `$env{NAME}` and `%k`. Returns undefined if one of them has an unknown
   * value.
   */
  #substitute(text: string): string | undefined {
    let known = true;
    const result = text.replace(SUBSTITUTION, (found: string, name: string | undefined) => {
      let expansion: UdevValue;
      if (name !== undefined) expansion = this.get(name).value;
      else if (found === '$$' || found === '%%') expansion = found[0];
      else if (found === '$kernel' || found === '%k') expansion = this.device.kernel;
      known &&= expansion !== undefined;
      return expansion ?? '';
    });
    return known ? result : undefined;
  }
}
