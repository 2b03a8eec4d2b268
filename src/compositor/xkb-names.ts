import { addon } from '../native/addon.js';
import type { NativeKeymap } from '../native/xkb.js';
import { messageOf, quoted } from '../text/printable.js';

/** What chooses a keymap. A name that is left out or empty comes from `XKB_DEFAULT_*`, or is the system's. */
export interface XkbNames {
  /** The rules file, `evdev` on nearly every system. */
  readonly rules?: string;
  /** Such as `pc105`. */
  readonly model?: string;
  /** Up to four, such as `us,de`. */
  readonly layout?: string;
  /** One for each layout, such as `,nodeadkeys`. Without `layout`, it is a variant of the default layout. */
  readonly variant?: string;
  /** Such as `grp:alt_shift_toggle,compose:ralt`. */
  readonly options?: string;
}

const NAMES = ['rules', 'model', 'layout', 'variant', 'options'] as const;

/** `base` with some values changed. A variant belongs to its layout, so it does not outlast that. */
export function withChanges<Options extends XkbNames>(base: Options, changes: Options): Options {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const hasOtherLayout = changes.layout !== undefined && changes.layout !== base.layout;
  return { ...base, ...(hasOtherLayout && { variant: '' }), ...Object.fromEntries(given) };
}

/** All five names and nothing else, so that they replace any others. */
export function allNames(names: XkbNames): Required<XkbNames> {
  const { rules = '', model = '', layout = '', variant = '', options = '' } = names;
  return { rules, model, layout, variant, options };
}

/** The names in words. Equal names give equal texts. */
export function describeNames(names: XkbNames): string {
  const given = NAMES.flatMap((name) => (names[name] ? [`${name} ${quoted(names[name], Infinity)}`] : []));
  return given.join(', ') || 'the default names';
}

/** Throws if libxkbcommon is missing, or cannot make a keymap of the names. */
export function compile(names: XkbNames): NativeKeymap {
  const { rules, model, layout, variant, options } = allNames(names);
  // libxkbcommon drops a variant that comes without a layout.
  const layoutOfVariant = variant && (process.env.XKB_DEFAULT_LAYOUT || 'us');
  const { xkb } = addon();
  try {
    return new xkb.Keymap(rules, model, layout || layoutOfVariant, variant, options);
  } catch (error) {
    const reason = messageOf((error as Error).message.trim());
    throw new Error(`no keymap for ${describeNames(names)}: ${reason}`, { cause: error });
  }
}
