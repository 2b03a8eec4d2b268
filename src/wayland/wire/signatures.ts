/**
 * An interface, with its messages in the order of their opcodes. A signature lists the arguments: `int`,
 * `uint`, `fixed`, `string`, `array`, `fd`, `new:INTERFACE` or `object:INTERFACE`, with `?` after one that
 * may be null. `since:N` and `destructor` may stand among them.
 */
export interface InterfaceSignatures {
  /** Its newest version; any is accepted unless given. */
  readonly version?: number;
  /** The signatures of the messages from a client, by name. */
  readonly requests?: Readonly<Record<string, string>>;
  /** The signatures of the messages to a client, by name. */
  readonly events?: Readonly<Record<string, string>>;
}

/** Interfaces by name, as `loadProtocols` reads them from XML files. */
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
  if (!ARGUMENT_TYPES.includes(type)) throw new TypeError(`${messageName}: ${word} is no type of argument`);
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
