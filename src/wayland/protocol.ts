/** Handlers for the messages that an object gets, by their names in the protocol. */
export type Handlers = Readonly<Record<string, ((...args: never[]) => void) | undefined>>;

/**
 * A Wayland object of one client. Arguments are numbers (a fixed one as its value), strings, Uint32Arrays, objects and
 * null. A descriptor belongs to whoever passed it, and is valid only during the call.
 */
export interface ProtocolObject {
  /** Anything that is the same for all objects of one client. */
  readonly client: object;
  readonly version: number;
  /** Does nothing once the object is destroyed. */
  send(message: string, ...args: unknown[]): void;
  /** A `new_id` argument comes as the new object. */
  handle(handlers: Handlers): void;
  /** Also called when the client goes. */
  onDestroy(callback: () => void): void;
  /** A new object with the same version, to be sent as a `new_id`. */
  create(interfaceName: string): ProtocolObject;
}

export interface ProtocolDisplay {
  /** Returns a function that removes the global. */
  addGlobal(interfaceName: string, version: number, bind: (object: ProtocolObject) => void): () => void;
  nextSerial(): number;
}

/** Wayland's times are ms, in 32 bits. */
export const toMilliseconds = (time: number): number => Math.floor(time / 1000) >>> 0;

/** The upper and lower 32 bits. */
export const split64 = (value: number): [number, number] => [Math.floor(value / 2 ** 32) >>> 0, value >>> 0];
