// YAML whose nodes know their lines, within limits.
import type * as JsYaml from 'js-yaml';
import { FileError } from '../../text/problem.js';
import { LimitError, type HeaderLine } from './header.js';
import { loadYaml } from './load-yaml.js';

const MAX_DEPTH = 32;
/** Aliases can make a small file stand for a vast one. */
const MAX_VALUES = 2_000_000;

export interface YamlDocument {
  readonly root: unknown;
  /** The line in the file at which a list or map starts. */
  lineOf(node: unknown): number | undefined;
}

const isCollection = (node: unknown): node is object => typeof node === 'object' && node !== null;

interface Extent {
  readonly values: number;
  readonly depth: number;
}

/** With its aliases expanded. Each node is measured once; one that holds itself is endless. */
function extentOf(node: unknown, measured = new Map<object, Extent>()): Extent {
  if (!isCollection(node)) return { values: 1, depth: 0 };
  const known = measured.get(node);
  if (known) return known;
  measured.set(node, { values: Infinity, depth: Infinity });
  const extent = { values: 1, depth: 0 };
  for (const child of Object.values(node)) {
    const { values, depth } = extentOf(child, measured);
    extent.values += values;
    extent.depth = Math.max(extent.depth, depth + 1);
  }
  measured.set(node, extent);
  return extent;
}

export function parseYaml(file: string, lines: readonly HeaderLine[]): YamlDocument {
  const yaml = loadYaml();
  const text = lines.map(({ indent, content }) => ' '.repeat(indent) + content).join('\n');
  const lineInFile = (index: number): number | undefined => (lines[index] ?? lines.at(-1))?.line;
  const starts = new WeakMap<object, number | undefined>();
  /** Where the nodes begin that the parser is in. It opens some twice. */
  const open: number[] = [];

  function listener(event: JsYaml.EventType, { line, result }: JsYaml.State): void {
    if (event === 'open') {
      open.push(line);
      if (open.length <= 2 * MAX_DEPTH) return;
      throw new LimitError(file, `nested deeper than the limit of ${MAX_DEPTH}`, lineInFile(line));
    }
    const start = open.pop()!;
    if (isCollection(result) && !starts.has(result)) starts.set(result, lineInFile(start));
  }

  try {
    const root = yaml.load(text, { schema: yaml.CORE_SCHEMA, json: true, listener });
    const { values, depth } = extentOf(root);
    if (values <= MAX_VALUES && depth <= MAX_DEPTH) {
      return { root, lineOf: (node) => starts.get(node as object) };
    }
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const index = (error.mark as JsYaml.Mark | undefined)?.line ?? 0;
    throw new FileError(file, `not valid YAML: ${error.reason}`, lineInFile(index));
  }
  throw new LimitError(
    file,
    `nested deeper than ${MAX_DEPTH}, or more than ${MAX_VALUES} values, which are the limits`,
  );
}
