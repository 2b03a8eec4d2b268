/** What native/addon/process.cc exports. */
export interface ProcessPart {
  /**
   * Replaces this process, as execve(2) does, and leaves `descriptors` open in it. It returns only by
   * throwing.
   */
  execute(file: string, words: string[], environment: string[], descriptors: Int32Array): never;
  /** Lowers the soft limit on open files. */
  limitOpenFiles(count: number): void;
  hasFileCapabilities(file: string): boolean;
  /** Loads a shared library and unloads it. Throws the loader's complaint. */
  tryLibrary(file: string): void;
  /** Keeps the user's other processes from reading this one's memory, and from attaching a debugger. */
  disableDumps(): void;
  /** A new timerfd. */
  createTimer(): number;
  /** Sets a timerfd to expire after `delay`, and then at each `interval`. Both are in ms, and 0 is never. */
  setTimer(fd: number, delay: number, interval: number): void;
  /** Sends some of a buffer's bytes on a socket. Returns how many it took, or -1 if it has ended. */
  sendPart(fd: number, bytes: ArrayBuffer, start: number, end: number): number;
  /** Blocks until the descriptor is readable, or writable if that is asked for too. */
  waitFor(fd: number, writable: boolean): void;
}
