// A compact text notation for the messages of Wayland interfaces, and its parser.

/**
 * The definition of one Wayland interface. Its requests and events must be listed in opcode order.
 *
 * Each message has a signature, which lists its argument types separated by spaces: `int`, `uint`, `fixed`,
 * `string`, `array`, `fd`, `new:INTERFACE` or `object:INTERFACE`. A `?` after a type means that the argument
 * may be null. A signature may also contain `since:N`, the version that added the message, and `destructor`.
 */
export interface InterfaceSignatures {
  /** The interface's newest version. If it is omitted, any version is accepted. */
  readonly version?: number;
  /** The signatures of the messages that a client sends, by name. */
  readonly requests?: Readonly<Record<string, string>>;
  /** The signatures of the messages that the server sends, by name. */
  readonly events?: Readonly<Record<string, string>>;
}

/** Interface definitions by interface name, in the form that `loadProtocols` returns. */
export type Protocols = Readonly<Record<string, InterfaceSignatures>>;

export const ARGUMENT_TYPES = ['int', 'uint', 'fixed', 'string', 'array', 'fd', 'new', 'object'];

export interface Argument {
  readonly type: string;
  readonly interfaceName: string | undefined;
  readonly nullable: boolean;
}

export interface Message {
  readonly name: string;
  readonly opcode: number;
  readonly since: number;
  readonly destructor: boolean;
  readonly args: readonly Argument[];
}

export interface Interface {
  readonly name: string;
  readonly version: number | undefined;
  readonly requests: readonly Message[];
  readonly events: readonly Message[];
}

function parseArgument(word: string, messageName: string): Argument {
  const [type, interfaceName] = word.replace(/\?$/, '').split(':');
  if (!ARGUMENT_TYPES.includes(type)) {
    throw new TypeError(`${messageName}: ${word} is not a valid argument type`);
  }
  return { type, interfaceName, nullable: word.endsWith('?') };
}

function parseMessages(messages: Readonly<Record<string, string>> = {}): Message[] {
  return Object.entries(messages).map(([name, signature], opcode) => {
    const words = signature.split(' ').filter(Boolean);
    const argumentWords = words.filter((word) => word !== 'destructor' && !word.startsWith('since:'));
    return {
      name,
      opcode,
      args: argumentWords.map((word) => parseArgument(word, name)),
      since: Number(/since:(\d+)/.exec(signature)?.[1] ?? 1),
      destructor: words.includes('destructor'),
    };
  });
}

export function parseProtocols(protocols: Protocols): Map<string, Interface> {
  return new Map(
    Object.entries(protocols).map(([name, { version, requests, events }]) => [
      name,
      { name, version, requests: parseMessages(requests), events: parseMessages(events) },
    ]),
  );
}
