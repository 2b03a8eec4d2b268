import type * as JsYaml from 'js-yaml';
import { requireAtRunTime } from '../text/package-file.js';
import { FileError } from '../text/problem.js';

const MAX_DEPTH = 32;
/** Aliases can make a small file stand for a vast one. */
const MAX_VALUES = 2_000_000;

export interface YamlDocument {
  readonly root: unknown;
  /** The line in the file at which a list or map starts. */
  lineOf(node: unknown): number | undefined;
}

function exceedsLimits(root: unknown): boolean {
  let values = 0;
  const exceeds = (node: unknown, depth: number): boolean =>
    ++values > MAX_VALUES ||
    depth > MAX_DEPTH ||
    (typeof node === 'object' &&
      node !== null &&
      Object.values(node).some((child) => exceeds(child, depth + 1)));
  return exceeds(root, 0);
}

/** @param lines For each line of `text`, its line in the file. */
export function parseYaml(file: string, text: string, lines: readonly number[]): YamlDocument {
  // Loaded here, so that a compositor does not pay for it at start-up.
  const yaml = requireAtRunTime('js-yaml') as typeof JsYaml;
  const starts = new WeakMap<object, number>();
  const open: number[] = [];
  const listener = (event: JsYaml.EventType, state: JsYaml.State): void => {
    if (event === 'open' && open.push(state.line) > 2 * MAX_DEPTH) {
      throw new FileError(file, `nested deeper than the limit of ${MAX_DEPTH}`, lines[state.line]);
    }
    const start = event === 'close' ? open.pop() : undefined;
    const node: unknown = state.result;
    if (start !== undefined && typeof node === 'object' && node !== null && !starts.has(node)) {
      starts.set(node, lines[start]);
    }
  };
  try {
    const root = yaml.load(text, { schema: yaml.CORE_SCHEMA, json: true, listener });
    if (exceedsLimits(root)) {
      throw new FileError(
        file,
        `nested deeper than ${MAX_DEPTH}, or more than ${MAX_VALUES} values, which are the limits`,
      );
    }
    return { root, lineOf: (node) => starts.get(node as object) };
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    const index = (error.mark as JsYaml.Mark | undefined)?.line ?? 0;
    const hint = /indentation/.test(error.reason)
      ? '; indent with spaces, not tabs'
      : text.includes('\u00a0')
        ? '; the file has no-break spaces'
        : '';
    throw new FileError(file, `not valid YAML: ${error.reason}${hint}`, lines[index] ?? lines.at(-1));
  }
}
