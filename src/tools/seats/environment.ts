// The properties and tags of one device while udev's rules run over it.
import { readsProperty } from '../../device/udev-properties.js';
import type { UdevProperties } from '../../evdev/description.js';
import { Property } from './property.js';
import { isStoredIfSet, type Fact, type UdevDevice } from './udev-device.js';
import type { Rule, Term } from './udev-rules.js';

/**
 * The helpers that rules import from, and the properties that each gives. Its values are taken from the
 * stored ones.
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

export interface Background {
  /** For each property that any rule assigns, the values as they are written. */
  readonly assigned: ReadonlyMap<string, ReadonlySet<string>>;
  /** The `ID_INPUT*` properties that follow from the device's codes. */
  readonly types: UdevProperties;
}

const helperOf = ({ value }: Term): RegExp | undefined =>
  HELPERS.find(([command]) => command.test(value))?.[1];
const comesFromHelper = (name: string): boolean => HELPERS.some(([, properties]) => properties.test(name));

export class Environment {
  readonly properties = new Map<string, Property>();
  /** Each is "1" if the device has the tag. */
  readonly tags = new Map<string, Property>();
  /** An import from a helper that is not known has run, so any property may be set. */
  mayHaveAnything = false;
  /** The imports that have run, each with the properties that it can give. */
  readonly #imports: (readonly [properties: RegExp, rule: Rule])[] = [];
  readonly #background: Background;

  constructor(
    readonly device: UdevDevice,
    background: Background,
  ) {
    this.#background = background;
  }

  /** The property as it is now, to be read. */
  get(name: string): Property {
    const written = this.properties.get(name);
    if (written) return written;
    const property = new Property(this.#initialValue(name));
    property.writer = this.#imports.find(([names]) => names.test(name))?.[1] ?? null;
    return property;
  }

  /** The property, to be changed. */
  edit(name: string): Property {
    const property = this.get(name);
    this.properties.set(name, property);
    return property;
  }

  assign({ name, operator, value, prefix }: Term, rule: Rule, doubts: readonly string[]): void {
    const property = this.edit(name);
    const text = prefix === 'e' && value.includes('\\') ? undefined : this.#substitute(value);
    const before = operator === '+=' ? property.value : null;
    if (text === undefined || before === undefined) property.assign(undefined, rule, doubts);
    else property.assign([before, text].filter(Boolean).join(' ') || null, rule, doubts);
  }

  tag({ operator, value }: Term, rule: Rule, doubts: readonly string[]): void {
    if (operator === '=' || operator === ':=') {
      for (const tag of this.tags.values()) tag.assign(null, rule, doubts);
    }
    const name = this.#substitute(value);
    if (name === undefined) return;
    const tag = this.tags.get(name) ?? new Property(null);
    tag.assign(operator === '-=' ? null : '1', rule, doubts);
    this.tags.set(name, tag);
  }

  /** Runs the import from a helper. Returns false if the helper is not known. */
  importFromHelper(term: Term, rule: Rule, doubts: readonly string[]): boolean {
    const names = helperOf(term);
    if (!names) return false;
    const { stored, source } = this.device;
    const candidates = [...Object.keys({ ...this.#background.types, ...stored }), ...this.properties.keys()];
    for (const name of new Set(candidates.filter((each) => names.test(each)))) {
      const value = this.#importedValue(name);
      const keepsOwn = stored[name] !== undefined && this.get(name).value === stored[name];
      if (value === null || keepsOwn) continue;
      const mayGiveNone = value === undefined && source !== 'live' && stored[name] === undefined;
      this.edit(name).assign(value, rule, mayGiveNone ? [...doubts, `${term.text} in ${rule.file}`] : doubts);
    }
    this.#imports.push([names, rule]);
    return true;
  }

  /** Whether a rule has been seen to work: the device has the value that it gives to a property. */
  showsEffectOf(assignment: Term): boolean {
    return this.device.stored[assignment.name] === assignment.value;
  }

  /** What a helper gave, which a rule may since have replaced among the stored properties. */
  #importedValue(name: string): Fact {
    const { assigned, types } = this.#background;
    const stored = this.device.stored[name];
    if (assigned.has(name) && /^ID_INPUT(?!.*INTEGRATION)/.test(name)) return types[name] ?? null;
    if (stored === undefined) return isStoredIfSet(this.device, name) ? null : undefined;
    return assigned.get(name)?.has(stored) ? undefined : stored;
  }

  #initialValue(name: string): Fact {
    const { device } = this;
    const stored = device.stored[name];
    if (device.uevent[name] !== undefined) return device.uevent[name];
    if (this.mayHaveAnything) return undefined;
    if (comesFromHelper(name) && device.source !== 'above') {
      const hasRun = this.#imports.some(([names]) => names.test(name));
      return hasRun && !isStoredIfSet(device, name) ? undefined : null;
    }
    // On a live machine all rules are known, so a stored value that none of them gives is a stale one.
    if (device.source === 'live') {
      const explained = this.#background.assigned.has(name) || readsProperty(name);
      return stored === undefined || explained ? null : undefined;
    }
    if (stored !== undefined) return this.#background.assigned.get(name)?.has(stored) ? null : stored;
    const isOwn = this.#background.assigned.has(name) && !name.startsWith('ID_');
    return isOwn || isStoredIfSet(device, name) ? null : undefined;
  }

  /** Undefined if it uses something that is not known. */
  #substitute(text: string): string | undefined {
    let known = true;
    const result = text.replace(SUBSTITUTION, (found: string, name: string | undefined) => {
      let fact: Fact;
      if (name !== undefined) fact = this.get(name).value;
      else if (found === '$$' || found === '%%') fact = found[0];
      else if (found === '$kernel' || found === '%k') fact = this.device.kernel;
      known &&= fact !== undefined;
      return fact ?? '';
    });
    return known ? result : undefined;
  }
}
