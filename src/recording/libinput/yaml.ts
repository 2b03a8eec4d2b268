// Parses YAML, with limits on its size and depth, and records the line number of each list and map.
import type * as JsYaml from 'js-yaml';
import { FileError } from '../../text/problem.js';
import { LimitError, type HeaderLine } from './header.js';
import { loadYaml } from './load-yaml.js';

const MAX_DEPTH = 32;
/** Aliases can make a small file expand to a huge number of values. */
const MAX_VALUES = 2_000_000;

export interface YamlDocument {
  readonly root: unknown;
  /** The line in the file at which a list or map starts. */
  lineOf(node: unknown): number | undefined;
}

const isCollection = (node: unknown): node is object => typeof node === 'object' && node !== null;

interface ExpandedSize {
  readonly values: number;
  readonly depth: number;
}

/**
 * Measures a node with its aliases expanded. Each node is measured once. A node that contains itself has
 * infinite size.
 */
function measureExpanded(node: unknown, measured = new Map<object, ExpandedSize>()): ExpandedSize {
  if (!isCollection(node)) return { values: 1, depth: 0 };
  const known = measured.get(node);
  if (known) return known;
  measured.set(node, { values: Infinity, depth: Infinity });
  const size = { values: 1, depth: 0 };
  for (const child of Object.values(node)) {
    const { values, depth } = measureExpanded(child, measured);
    size.values += values;
    size.depth = Math.max(size.depth, depth + 1);
  }
  measured.set(node, size);
  return size;
}

export function parseYaml(file: string, lines: readonly HeaderLine[]): YamlDocument {
  const yaml = loadYaml();
  const text = lines.map(({ indent, content }) => ' '.repeat(indent) + content).join('\n');
  const lineInFile = (index: number): number | undefined => (lines[index] ?? lines.at(-1))?.line;
  const starts = new WeakMap<object, number | undefined>();
  /** The start lines of the nodes that are currently open. js-yaml opens some nodes twice. */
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
    const { values, depth } = measureExpanded(root);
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
    `with its aliases expanded, it exceeds the limit of ${MAX_DEPTH} levels or ${MAX_VALUES} values`,
  );
}
