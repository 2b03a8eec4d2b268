import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { packageFile } from '../../text/package-file.js';
import { messageOf, quoted } from '../../text/printable.js';
import { FileError } from '../../text/problem.js';
import { readText, splitLines } from '../../text/read-text.js';
import { ARGUMENT_TYPES, type InterfaceSignatures, type Protocols } from './signatures.js';

const MAX_FILE_BYTES = 4 * 2 ** 20;
const IDENTIFIER = /^[a-z_]\w*$/i;
const VERSION = /^[1-9]\d{0,8}$/;

const childrenOf = (parent: XmlElement, tag: string): XmlElement[] =>
  parent.children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === tag);

/** Parses one protocol's XML file into message signatures. */
class ProtocolFile {
  readonly #text: string;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
    // Normalize the line endings, because the parser would report wrong line numbers otherwise.
    this.#text = splitLines(readText(path, MAX_FILE_BYTES).text).join('\n');
  }

  read(): Protocols {
    const root = this.#parse();
    if (root.name !== 'protocol') {
      this.#fail(root, `a Wayland protocol begins with <protocol>, not <${root.name}>`);
    }
    return this.#byName(root, 'interface', (element) => this.#readInterface(element));
  }

  #parse(): XmlElement {
    try {
      return parseXml(this.#text, { includeOffsets: true }).root!;
    } catch (error) {
      if (!(error instanceof XmlError)) throw new FileError(this.#path, messageOf(error));
      throw new FileError(this.#path, error.message.replace(/ \(line \d+[^]*/, ''), error.line);
    }
  }

  #readInterface(element: XmlElement): InterfaceSignatures {
    return {
      version: Number(this.#attribute(element, 'version', VERSION)),
      requests: this.#byName(element, 'request', (message) => this.#signatureOf(message)),
      events: this.#byName(element, 'event', (message) => this.#signatureOf(message)),
    };
  }

  #signatureOf(message: XmlElement): string {
    const words = childrenOf(message, 'arg').map((argument) => this.#argumentSignature(argument));
    if (message.attributes.type === 'destructor') words.push('destructor');
    if ('since' in message.attributes) words.push(`since:${this.#attribute(message, 'since', VERSION)}`);
    return words.join(' ');
  }

  #argumentSignature(argument: XmlElement): string {
    const { attributes } = argument;
    const type = this.#attribute(argument, 'type', IDENTIFIER).replace('new_id', 'new');
    if (!ARGUMENT_TYPES.includes(type)) this.#fail(argument, `${quoted(type)} is not a valid argument type`);
    const nullMark = attributes['allow-null'] === 'true' ? '?' : '';
    if ('interface' in attributes) {
      return `${type}:${this.#attribute(argument, 'interface', IDENTIFIER)}${nullMark}`;
    }
    // On the wire, a new_id without a fixed interface is preceded by the interface's name and version.
    return type === 'new' ? 'string uint new' : `${type}${nullMark}`;
  }

  #byName<Value>(
    parent: XmlElement,
    tag: string,
    read: (element: XmlElement) => Value,
  ): Record<string, Value> {
    const values = new Map<string, Value>();
    for (const element of childrenOf(parent, tag)) {
      const name = this.#attribute(element, 'name', IDENTIFIER);
      if (values.has(name)) this.#fail(element, `there is already a <${tag}> named ${quoted(name)}`);
      values.set(name, read(element));
    }
    return Object.fromEntries(values);
  }

  #attribute(element: XmlElement, name: string, form: RegExp): string {
    const value = element.attributes[name] as string | undefined;
    if (value === undefined) this.#fail(element, `<${element.name}> has no ${name}`);
    if (!form.test(value)) {
      this.#fail(element, `${quoted(value)} is not a valid ${name} attribute of <${element.name}>`);
    }
    return value;
  }

  #fail(element: XmlElement, reason: string): never {
    throw new FileError(this.#path, reason, splitLines(this.#text.slice(0, element.start)).length);
  }
}

/**
 * Reads Wayland protocols from XML files, for the `protocols` option of `WaylandServer`. If two files define
 * the same interface, the later one is used. For an invalid file, it throws an error that gives the file, the
 * line and the cause.
 */
export function loadProtocols(...paths: string[]): Protocols {
  return Object.fromEntries(paths.flatMap((path) => Object.entries(new ProtocolFile(path).read())));
}

const SHIPPED = [
  'wayland',
  'cursor-shape-v1',
  'ext-idle-notify-v1',
  'keyboard-shortcuts-inhibit-unstable-v1',
  'pointer-constraints-unstable-v1',
  'pointer-gestures-unstable-v1',
  'relative-pointer-unstable-v1',
  'tablet-v2',
  'virtual-keyboard-unstable-v1',
  'wlr-virtual-pointer-unstable-v1',
];

let shipped: Protocols | undefined;

/** Returns the core Wayland protocol and the input protocols, which are shipped with the package. */
export function builtInProtocols(): Protocols {
  shipped ??= loadProtocols(...SHIPPED.map((name) => packageFile(`protocols/${name}.xml`)));
  return shipped;
}
