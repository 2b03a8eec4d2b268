// XKB's rules, model, layout, variant and options (RMLVO): merging them, and compiling a keymap from them.
import { addon } from '../native/addon.js';
import type { NativeKeymap } from '../native/xkb.js';
import { messageOf, quoted } from '../text/printable.js';

/**
 * The XKB names that select a keymap. A name that is omitted or empty comes from the matching `XKB_DEFAULT_*`
 * environment variable, or else from the system's default.
 */
export interface XkbNames {
  /** The name of the rules file, which is `evdev` on nearly every system. */
  readonly rules?: string;
  /** The keyboard model, such as `pc105`. */
  readonly model?: string;
  /** Up to four layouts, separated by commas, such as `us,de`. */
  readonly layout?: string;
  /**
   * One variant for each layout, separated by commas, such as `,nodeadkeys`. If `layout` is not given, it
   * applies to the default layout.
   */
  readonly variant?: string;
  /** XKB options, separated by commas, such as `grp:alt_shift_toggle,compose:ralt`. */
  readonly options?: string;
}

const NAMES = ['rules', 'model', 'layout', 'variant', 'options'] as const;

/** Returns `base` with `changes` applied. A variant belongs to its layout, so a new layout clears it. */
export function withChanges<Options extends XkbNames>(base: Options, changes: Options): Options {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const layoutChanged = changes.layout !== undefined && changes.layout !== base.layout;
  return { ...base, ...(layoutChanged && { variant: '' }), ...Object.fromEntries(given) };
}

/**
 * Returns the names for a keyboard that has some of its own. The default variant belongs to the default
 * layout, so a keyboard that names a layout does not get it, even if that is the same layout.
 */
export function namesForKeyboard(defaults: XkbNames, ownNames: XkbNames): Required<XkbNames> {
  return allNames({ ...defaults, ...(ownNames.layout && { variant: '' }), ...ownNames });
}

/** Returns exactly the five names, with missing ones empty, so that merging them replaces all old names. */
export function allNames(names: XkbNames): Required<XkbNames> {
  const { rules = '', model = '', layout = '', variant = '', options = '' } = names;
  return { rules, model, layout, variant, options };
}

/** Formats the names for messages. Equal names give equal strings, so the result also serves as a key. */
export function describeNames(names: XkbNames): string {
  const given = NAMES.flatMap((name) => (names[name] ? [`${name} ${quoted(names[name], Infinity)}`] : []));
  return given.join(', ') || 'the default names';
}

/** Throws if libxkbcommon is missing, or cannot compile a keymap from the names. */
export function compile(names: XkbNames): NativeKeymap {
  const { rules, model, layout, variant, options } = allNames(names);
  // libxkbcommon ignores a variant that is given without a layout.
  const defaultLayout = variant && (process.env.XKB_DEFAULT_LAYOUT || 'us');
  const { xkb } = addon();
  try {
    return new xkb.Keymap(rules, model, layout || defaultLayout, variant, options);
  } catch (error) {
    const reason = messageOf((error as Error).message.trim());
    throw new Error(`no keymap for ${describeNames(names)}: ${reason}`, { cause: error });
  }
}
