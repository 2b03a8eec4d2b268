// The interfaces between the adapter and a Wayland protocol library, and helpers for protocol values.
import type { ProtocolRequests } from './protocol-requests.js';

/** The value that a handler receives for an argument such as `uint` or `object:wl_buffer?`. */
type ArgumentValue<Word> = Word extends `${infer Type}?`
  ? ArgumentValue<Type> | null
  : Word extends `${'new' | 'object'}:${infer Name}`
    ? ProtocolObject<Name>
    : Word extends 'object'
      ? ProtocolObject
      : Word extends 'string'
        ? string
        : Word extends 'array'
          ? Uint32Array
          : number;

/** The handler of a request that has these arguments in `ProtocolRequests`. */
type RequestHandler<Words> = Words extends unknown[]
  ? {
      /** It is declared as a method, so that a handler may also give a parameter a narrower type. */
      handler(...args: { [Index in keyof Words]: ArgumentValue<Words[Index]> }): void;
    }['handler']
  : never;

/**
 * Handlers for the messages that an object receives, keyed by the messages' names in the protocol. For an
 * interface in `ProtocolRequests`, the names and the arguments are checked. For any other, annotate each
 * handler's parameters yourself.
 */
export type Handlers<Name extends string = string> = Name extends keyof ProtocolRequests
  ? { readonly [Request in keyof ProtocolRequests[Name]]?: RequestHandler<ProtocolRequests[Name][Request]> }
  : Readonly<Record<string, ((...args: never[]) => void) | undefined>>;

/**
 * A Wayland object that belongs to one client. libwayland calls this a resource. `Name` is its interface, if
 * that is known, and selects the types of its handlers.
 *
 * Message arguments are numbers, strings, Uint32Arrays, objects and null. A `fixed` argument is passed as an
 * ordinary number. A file descriptor stays owned by whoever passed it, and is valid only during the call.
 */
export interface ProtocolObject<Name extends string = string> {
  /**
   * Identifies the client. It can be any JavaScript object, as long as it is the same one for all protocol
   * objects of that client.
   */
  readonly client: object;
  /** The interface version that the client bound. */
  readonly version: number;
  /** Sends the event with this name. It does nothing once the object has been destroyed. */
  send(message: string, ...args: unknown[]): void;
  /**
   * Adds request handlers, replacing any that have the same names. A handler receives a `new_id` argument as
   * the newly created object. `WaylandServer` throws a `TypeError` for a name that the interface lacks.
   */
  handle(handlers: Handlers<Name>): void;
  /** Registers a callback for when the object is destroyed or its client disconnects. */
  onDestroy(callback: () => void): void;
  /** Creates an object for the same client and with the same version, to be sent as a `new_id` argument. */
  create<NewName extends string>(interfaceName: NewName): ProtocolObject<NewName>;
  /**
   * Sends a protocol error with a code from the object's interface, and disconnects the client. If a library
   * does not provide this method, the adapter ignores invalid requests instead.
   */
  postError?(code: number, message: string): void;
}

/**
 * What the adapter needs from a Wayland server. `WaylandServer` implements it, and so can another protocol
 * library.
 */
export interface ProtocolDisplay {
  /**
   * Advertises a global to clients. `bind` is called with the new object each time a client binds it. Returns
   * a function that removes the global.
   *
   * If `allows` is given, only the clients for which it returns true should see the global and be able to
   * bind it. A library may ignore `allows`, so the adapter checks each request again.
   */
  addGlobal<Name extends string>(
    interfaceName: Name,
    version: number,
    bind: (object: ProtocolObject<Name>) => void,
    allows?: (client: object) => boolean,
  ): () => void;
  /** Returns a new event serial. */
  nextSerial(): number;
  /**
   * Returns the newest version of an interface that the library supports, or 0 if that is unknown. Without
   * this method, the adapter offers only wl_seat 8, relative pointer 1, pointer gestures 3, and version 1 of
   * tablet v2.
   */
  versionOf?(interfaceName: string): number;
}

/** Converts µs to a Wayland timestamp, which is in ms and wraps at 32 bits. */
export const toMilliseconds = (time: number): number => Math.floor(time / 1000) >>> 0;

/** Splits a number into its upper and lower 32 bits. */
export const split64 = (value: number): [number, number] => [Math.floor(value / 2 ** 32) >>> 0, value >>> 0];
