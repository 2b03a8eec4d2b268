/**
 * Interfaces by name, each with its messages in the order of their opcodes. A signature lists the arguments: `int`, `uint`,
 * `fixed`, `string`, `array`, `fd`, `new:INTERFACE` or `object:INTERFACE`, with `?` after one that may be null. `since:N`
 * and `destructor` may stand among them.
 */
export type Protocols = Readonly<
  Record<
    string,
    {
      readonly requests?: Readonly<Record<string, string>>;
      readonly events?: Readonly<Record<string, string>>;
    }
  >
>;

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
  readonly requests: readonly Message[];
  readonly events: readonly Message[];
}

const TYPES = ['int', 'uint', 'fixed', 'string', 'array', 'fd', 'new', 'object'];

function parseMessages(messages: Readonly<Record<string, string>> = {}): Message[] {
  return Object.entries(messages).map(([name, signature], opcode) => {
    const words = signature.split(' ').filter(Boolean);
    const args = words
      .filter((word) => !/^(since:|destructor$)/.test(word))
      .map((word) => {
        const [type, interfaceName] = word.replace(/\?$/, '').split(':');
        if (!TYPES.includes(type)) throw new TypeError(`${name}: ${word} is no type of argument`);
        return { type, interfaceName, nullable: word.endsWith('?') };
      });
    return {
      name,
      opcode,
      args,
      since: Number(/since:(\d+)/.exec(signature)?.[1] ?? 1),
      destructor: words.includes('destructor'),
    };
  });
}

export function parseProtocols(protocols: Protocols): Map<string, Interface> {
  return new Map(
    Object.entries(protocols).map(([name, { requests, events }]) => [
      name,
      { name, requests: parseMessages(requests), events: parseMessages(events) },
    ]),
  );
}
