// The modules that --filter names.
import { pathToFileURL } from 'node:url';
import type { FilterDefinition } from '../index.js';
import { messageOf } from '../text/printable.js';

function isFilter(value: unknown): value is FilterDefinition {
  const { name, create } = Object(value) as Partial<FilterDefinition>;
  return typeof name === 'string' && typeof create === 'function';
}

/** Every filter that the modules export, alone or in an array. One that does not load costs only itself. */
export async function loadFilters(
  files: readonly string[],
  complain: (message: string) => void,
): Promise<FilterDefinition[]> {
  const filters = new Set<FilterDefinition>();
  for (const file of files) {
    try {
      const exported = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
      const found = Object.values(exported).flat().filter(isFilter);
      if (found.length === 0) complain(`${file} exports no filter, which is an object with name and create`);
      for (const filter of found) filters.add(filter);
    } catch (error) {
      complain(`${file} does not load, and is left out: ${messageOf(error)}`);
    }
  }
  return [...filters];
}
