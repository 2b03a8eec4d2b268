// The types of the addon's Lua bindings.

/** A Lua value in JavaScript. A table, a function or any other value arrives as null. */
export type LuaValue = number | string | boolean | null;

/** Its results become Lua's integers and strings. An exception becomes a Lua error with the same message. */
export type LuaHost = (...values: LuaValue[]) => readonly (number | string)[] | void;

export interface LuaState {
  /**
   * Calls the script's main function with four integers. Returns its result, or after an error, the result of
   * the error handler. Returns undefined if the state has been stopped, which also closes it.
   */
  call(first: number, second: number, third: number, fourth: number): LuaValue | undefined;
  close(): void;
}

/** The exports of native/addon/lua.cc. */
export interface LuaModule {
  /** Throws if the system has no Lua 5.4. */
  load(): void;
  /**
   * Creates a state with the base, debug, math, string and table libraries, and runs `script` in it. The
   * script returns an error handler and its main function. It gets these functions as arguments:
   *
   * - `host(...)` calls `host`.
   * - `get_pair(n)` and `set_pair(n, a, b)` access the nth pair of `words`, counted from 1.
   * - `new_userdata()` returns an empty userdata.
   * - `stop()` stops the state. `pcall` cannot prevent that.
   *
   * A tick is `tickMicroseconds` of the thread's CPU time. After each tick that ends during a `call`, the
   * script's global function `on_ticks(count)` interrupts the running code. If that is not possible for more
   * than `maxMissedTicks`, because a library function does not return, the state is stopped.
   */
  State: new (
    script: string,
    host: LuaHost,
    words: Int32Array,
    maxBytes: number,
    tickMicroseconds: number,
    maxMissedTicks: number,
  ) => LuaState;
}
