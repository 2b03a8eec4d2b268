// Usage: node scripts/generate-request-types.js [--check]
//
// Writes the table from which request handlers get their types. Run it after changing a file in protocols/.
// With --check it writes nothing, and fails if the table is out of date.
import { readdirSync, readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { format, resolveConfig } from 'prettier';
import { updateGeneratedFiles } from './generated-files.js';

const SCRIPT = 'scripts/generate-request-types.js';
const OUTPUT = 'src/wayland/protocol-requests.ts';
/** The server handles these interfaces itself. */
const SERVED = ['wl_display', 'wl_registry'];

const childrenOf = (parent, tag) => parent.children.filter(({ name }) => name === tag);
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

function formatArgument({ attributes: { name, type, interface: interfaceName, 'allow-null': allowsNull } }) {
  const word = [type.replace('new_id', 'new'), interfaceName].filter(Boolean).join(':');
  return `${camelCase(name)}: '${word}${allowsNull === 'true' ? '?' : ''}'`;
}

function formatInterface(element) {
  const requests = childrenOf(element, 'request').map(
    (request) => `${request.attributes.name}: [${childrenOf(request, 'arg').map(formatArgument).join()}];`,
  );
  const { name } = element.attributes;
  return requests.length === 0 || SERVED.includes(name) ? '' : `${name}: {\n${requests.join('\n')}};\n`;
}

const interfaces = readdirSync('protocols')
  .filter((name) => name.endsWith('.xml'))
  .sort()
  .flatMap((name) => childrenOf(parseXml(readFileSync(`protocols/${name}`, 'utf8')).root, 'interface'));

const source = `// Generated from protocols/*.xml by ${SCRIPT}. Do not edit.

/**
 * The requests of each interface in the core protocol, the input protocols and xdg-shell, from which
 * \`Handlers\` gets its types. A request lists its arguments in the notation of \`InterfaceSignatures\`. Add your
 * own interfaces by declaration merging.
 */
export interface ProtocolRequests {
${interfaces.map(formatInterface).join('')}}
`;

const style = { ...(await resolveConfig(new URL(import.meta.url))), filepath: OUTPUT };
updateGeneratedFiles(SCRIPT, { [OUTPUT]: await format(source, style) });
