import { addon } from '../native/addon.js';
import type { KeyMeaning, NativeComposer } from '../native/xkb.js';
import { quoted } from '../text/printable.js';

/** Used when the locale has no compose table. Nearly every locale's table is this one or includes it. */
const FALLBACK_LOCALE = 'en_US.UTF-8';

/** Returns null if the locale has no compose table. */
function loadComposeTable(locale: string): NativeComposer | null {
  try {
    return new (addon().xkb.Composer)(locale);
  } catch {
    return null;
  }
}

/** Turns dead keys and Compose key sequences into text, using xkbcommon's compose state. */
export class ComposeState {
  /**
   * Undefined until the first key press, because loading a compose table is as slow as compiling a keymap.
   */
  #native: NativeComposer | null | undefined;
  readonly #locale: string | undefined;
  readonly #warn: (message: string) => void;

  /** @param locale If undefined or empty, the locale comes from the environment. */
  constructor(locale: string | undefined, warn: (message: string) => void) {
    this.#locale = locale;
    this.#warn = warn;
  }

  /** Feeds a key press into the compose state, and returns the text that it types. */
  press({ keysym, text }: KeyMeaning): string {
    if (this.#native === undefined) this.#native = this.#load();
    return this.#native?.feed(keysym) ?? text;
  }

  /** Returns the text that a key repeat types. A repeat does not advance a compose sequence. */
  repeat({ text }: KeyMeaning): string {
    return this.#native?.isComposing() ? '' : text;
  }

  reset(): void {
    this.#native?.reset();
  }

  #load(): NativeComposer | null {
    const { LC_ALL, LC_CTYPE, LANG } = process.env;
    const locale = this.#locale || LC_ALL || LC_CTYPE || LANG || FALLBACK_LOCALE;
    // A locale with a legacy encoding has its table in that encoding, which libxkbcommon cannot read.
    const utf8Locale = `${locale.replace(/[.@].*/, '')}.UTF-8`;
    const native = loadComposeTable(utf8Locale) ?? loadComposeTable(FALLBACK_LOCALE);
    if (!native) {
      this.#warn(
        `dead keys type nothing: there is no compose table for ${quoted(locale)} (libx11-data has them)`,
      );
    }
    return native;
  }
}
