export interface KeyMeaning {
  readonly keysym: number;
  readonly name: string;
  readonly baseName: string;
  readonly text: string;
  readonly repeats: boolean;
}

/** A compiled keymap and its state. Key codes are XKB's, 8 above evdev's. */
export interface NativeKeymap {
  text(): string;
  describe(key: number): KeyMeaning;
  /** Returns whether the modifiers, the layout or the LEDs have changed. */
  update(key: number, pressed: boolean): boolean;
  masks(): { depressed: number; latched: number; locked: number; group: number };
  lock(modifiers: number, layout: number): void;
  lockedLayout(): number;
  /** Forgets all keys and locks. */
  restart(): void;
  isLit(led: string): boolean;
  layoutNames(): string[];
  close(): void;
}

export interface NativeComposer {
  /** Null for a keysym outside any sequence. Else what it types, which is nothing unless it completes one. */
  feed(keysym: number): string | null;
  isComposing(): boolean;
  reset(): void;
}

/** What native/addon/xkb.cc exports. */
export interface XkbPart {
  Keymap: {
    new (rules: string, model: string, layout: string, variant: string, options: string): NativeKeymap;
    new (text: string): NativeKeymap;
  };
  /** Throws if there is no table for the locale. */
  Composer: new (locale: string) => NativeComposer;
  /** The folders in which the library looks for rules and layouts. */
  includePaths(): string[];
}
