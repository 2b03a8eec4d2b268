// The types of the addon's libxkbcommon bindings.
/** What a key produces in the current keyboard state. */
export interface KeyMeaning {
  readonly keysym: number;
  readonly name: string;
  readonly baseName: string;
  readonly text: string;
  readonly repeats: boolean;
}

/** A compiled keymap and its state. Key codes are XKB key codes, which are evdev codes plus 8. */
export interface NativeKeymap {
  text(): string;
  describe(key: number): KeyMeaning;
  /** Returns whether the modifiers, the layout or the LEDs have changed. */
  update(key: number, pressed: boolean): boolean;
  masks(): { depressed: number; latched: number; locked: number; group: number };
  setMasks(depressed: number, latched: number, locked: number, group: number): void;
  /** Returns the modifiers that a key depresses if no other key is down. */
  depressedBy(key: number): number;
  lock(modifiers: number, layout: number): void;
  lockedLayout(): number;
  /** Resets the state, so that no key is down and nothing is locked. */
  restart(): void;
  isLit(led: string): boolean;
  layoutNames(): string[];
  close(): void;
}

export interface NativeComposer {
  /**
   * Returns null if the keysym is not part of a sequence. Otherwise returns the text that it produces, which
   * is empty unless the keysym completes the sequence.
   */
  feed(keysym: number): string | null;
  isComposing(): boolean;
  reset(): void;
}

/** The exports of native/addon/xkb.cc. */
export interface XkbModule {
  Keymap: {
    new (rules: string, model: string, layout: string, variant: string, options: string): NativeKeymap;
    new (text: string): NativeKeymap;
  };
  /** Throws if there is no table for the locale. */
  Composer: new (locale: string) => NativeComposer;
  /** Returns a keysym's name in `KeyMeaning`, such as `Prior` for `Page_Up`, or null for an unknown name. */
  canonicalKeysymName(name: string): string | null;
  /**
   * Compiles a keymap in a child process, and returns its text as libxkbcommon writes it. Returns null if the
   * child crashes or exceeds a limit, and throws if the keymap is invalid.
   */
  compileInChild(text: string, seconds: number, memoryBytes: number, resultBytes: number): string | null;
  /** Returns the folders that libxkbcommon searches for rules and layouts. */
  includePaths(): string[];
}
