/** The exports of native/addon/process.cc. */
export interface ProcessModule {
  /**
   * Replaces this process, like execve(2), and keeps `descriptors` open in the new program. Throws on
   * failure.
   */
  execute(file: string, argv: string[], environment: string[], descriptors: Int32Array): never;
  /** Lowers the soft limit on open files. */
  limitOpenFiles(count: number): void;
  hasFileCapabilities(file: string): boolean;
  /** Loads a shared library and unloads it again. Throws the dynamic loader's error if that fails. */
  tryLibrary(file: string): void;
  /**
   * Loads a libinput.so.10 and creates a context without devices. Returns whether that started an engine
   * process. Call it only in a process that has no other children. Throws if the library does not load.
   */
  startsEngine(library: string): boolean;
  /** Prevents the user's other processes from reading this process's memory or attaching a debugger. */
  disableDumps(): void;
  /** Returns a new timerfd. */
  createTimer(): number;
  /** Sets a timerfd to expire after `delay`, and then every `interval`. Both are in ms; 0 means never. */
  setTimer(fd: number, delay: number, interval: number): void;
  /**
   * Sends a range of a buffer on a socket. Returns the number of bytes sent, which is 0 if the socket is
   * full, or -1 on an error such as a closed connection.
   */
  sendPart(fd: number, bytes: ArrayBuffer, start: number, end: number): number;
  /** Writes the time on CLOCK_MONOTONIC to the buffer, as a 64-bit float in µs. It allocates nothing. */
  readClock(buffer: ArrayBuffer): void;
  /** Blocks until the descriptor is readable or, if `writable` is set, either readable or writable. */
  waitFor(fd: number, writable: boolean): void;
}
