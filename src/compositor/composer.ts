import { addon } from '../native/addon.js';
import type { KeyMeaning, NativeComposer } from '../native/xkb.js';
import { quoted } from '../text/printable.js';

/** Nearly every locale's table is this one, or includes it. */
const COMMON_LOCALE = 'en_US.UTF-8';

function tableOf(locale: string): NativeComposer | null {
  try {
    return new (addon().xkb.Composer)(locale);
  } catch {
    return null;
  }
}

/** Joins dead keys, and sequences of the Compose key, into what they type. */
export class Composer {
  /** Undefined until the first key: a table takes as long to read as a keymap. */
  #table: NativeComposer | null | undefined;
  readonly #locale: string | undefined;
  readonly #warn: (message: string) => void;

  /** @param locale That of the environment if empty. */
  constructor(locale: string | undefined, warn: (message: string) => void) {
    this.#locale = locale;
    this.#warn = warn;
  }

  /** What a press types. */
  press({ keysym, text }: KeyMeaning): string {
    if (this.#table === undefined) this.#table = this.#load();
    return this.#table?.feed(keysym) ?? text;
  }

  /** What a held key types. A repeat is no step in a sequence. */
  repeat({ text }: KeyMeaning): string {
    return this.#table?.isComposing() ? '' : text;
  }

  reset(): void {
    this.#table?.reset();
  }

  #load(): NativeComposer | null {
    const { LC_ALL, LC_CTYPE, LANG } = process.env;
    const locale = this.#locale || LC_ALL || LC_CTYPE || LANG || COMMON_LOCALE;
    // The table of a locale with an older encoding is in that encoding, which libxkbcommon cannot read.
    const inUtf8 = `${locale.replace(/[.@].*/, '')}.UTF-8`;
    const table = tableOf(inUtf8) ?? tableOf(COMMON_LOCALE);
    if (!table) {
      this.#warn(
        `dead keys type nothing: there is no compose table for ${quoted(locale)} (libx11-data has them)`,
      );
    }
    return table;
  }
}
