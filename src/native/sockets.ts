/** What native/addon/sockets.cc exports. No call blocks. */
export interface SocketsPart {
  listen(path: string): number;
  connect(path: string): number;
  /** Returns -1 if nobody is waiting. */
  accept(fd: number): number;
  /** Locks an open file until it is closed. Returns false if somebody else has the lock. */
  tryLock(fd: number): boolean;
  /** Returns how many bytes went out, or -1 if the socket is full. */
  send(fd: number, bytes: Uint8Array, descriptors: Int32Array): number;
  /** Appends to `descriptors`. Returns how many bytes came: 0 at the end, -1 if none are there yet. */
  receive(fd: number, into: Uint8Array, descriptors: number[]): number;
}
