/** What native/sockets.cc exports. */
export interface SocketsPart {
  listen(path: string): number;
  connect(path: string): number;
  accept(fd: number): number;
  send(fd: number, bytes: Uint8Array, descriptors: Int32Array): number;
  receive(fd: number, into: Uint8Array, descriptors: number[]): number;
}
