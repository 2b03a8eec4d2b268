/** The exports of native/addon/sockets.cc. None of the functions blocks. */
export interface SocketsModule {
  listen(path: string): number;
  connect(path: string): number;
  /** Returns -1 if no connection is pending. */
  accept(fd: number): number;
  /** Locks an open file until it is closed. Returns false if the file is already locked. */
  tryLock(fd: number): boolean;
  /** Returns the number of bytes sent, or -1 if the socket is full. */
  send(fd: number, bytes: Uint8Array, descriptors: Int32Array): number;
  /**
   * Returns the number of bytes received: 0 at end-of-file, and -1 if no data is available. Appends received
   * descriptors to `descriptors`.
   */
  receive(fd: number, into: Uint8Array, descriptors: number[]): number;
}
