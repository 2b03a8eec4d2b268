export interface NativeKeymap {
  text(): string;
  describe(key: number): { keysym: number; name: string; text: string; repeats: boolean };
  update(key: number, pressed: boolean): boolean;
  masks(): { depressed: number; latched: number; locked: number; group: number };
  lock(modifiers: number, layout: number): void;
  isLit(led: string): boolean;
  layoutName(index: number): string | null;
  close(): void;
}

/** What native/xkb.cc exports. */
export interface XkbPart {
  Keymap: new (
    rules: string,
    model: string,
    layout: string,
    variant: string,
    options: string,
  ) => NativeKeymap;
}
