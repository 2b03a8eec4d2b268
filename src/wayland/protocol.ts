/** Handlers for the messages that an object gets, by their names in the protocol. */
export type Handlers = Readonly<Record<string, ((...args: never[]) => void) | undefined>>;

/**
 * A Wayland object of one client. Arguments are numbers (a fixed one as its value), strings, Uint32Arrays,
 * objects and null. A descriptor belongs to whoever passed it, and is valid only during the call.
 */
export interface ProtocolObject {
  /** Anything that is the same for all objects of one client. */
  readonly client: object;
  /** The version of its interface that the client has asked for. */
  readonly version: number;
  /** Sends an event by its name. It does nothing once the object is destroyed. */
  send(message: string, ...args: unknown[]): void;
  /** Adds handlers, in place of any with the same names. A `new_id` argument comes as the new object. */
  handle(handlers: Handlers): void;
  /** Calls back when the object is destroyed, or its client goes. */
  onDestroy(callback: () => void): void;
  /** A new object with the same version, to be sent as a `new_id`. */
  create(interfaceName: string): ProtocolObject;
  /**
   * Sends one of the errors of the object's interface, and disconnects the client. If a library lacks this,
   * the adapter passes over a forbidden request.
   */
  postError?(code: number, message: string): void;
}

/** What the adapter needs of a Wayland server. */
export interface ProtocolDisplay {
  /** Offers an interface to clients. Returns a function that removes the global. */
  addGlobal(interfaceName: string, version: number, bind: (object: ProtocolObject) => void): () => void;
  /** A serial that no recent event has had. */
  nextSerial(): number;
  /**
   * The newest version of an interface that the library can speak; 0 if it cannot tell. Without this, the
   * adapter keeps to wl_seat 8, relative pointer 1, pointer gestures 3 and tablet v2 at version 1.
   */
  versionOf?(interfaceName: string): number;
}

/** Wayland's times are ms, in 32 bits. */
export const toMilliseconds = (time: number): number => Math.floor(time / 1000) >>> 0;

/** The upper and lower 32 bits. */
export const split64 = (value: number): [number, number] => [Math.floor(value / 2 ** 32) >>> 0, value >>> 0];
