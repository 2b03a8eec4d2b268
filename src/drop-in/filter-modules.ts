// The modules that --filter names.
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import type { FilterDefinition } from '../index.js';
import type { ImportModule } from '../start/program.js';
import { packageFile } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';

function isFilter(value: unknown): value is FilterDefinition {
  const { name, create } = Object(value) as Partial<FilterDefinition>;
  return typeof name === 'string' && typeof create === 'function';
}

/** A hook for Node's loader, which resolves `evseat` as a file of this package would. */
const lendingHook = (): string => `export const resolve = (name, context, next) =>
  next(name, name.split('/')[0] === 'evseat' ? { ...context, parentURL: ${JSON.stringify(pathToFileURL(packageFile('package.json')))} } : context);`;

/** A filter in the user's home cannot find an evseat that is installed elsewhere, so it is lent this one. */
async function importFilters(file: string, importModule: ImportModule): Promise<object> {
  const { href } = pathToFileURL(file);
  try {
    return (await importModule(href)) as object;
  } catch (error) {
    // The hook costs a thread, so only those who need it get it. Node has had hooks since 20.6.
    if (!messageOf(error).includes("Cannot find package 'evseat'") || !module.register) throw error;
    module.register(`data:text/javascript,${encodeURIComponent(lendingHook())}`);
    // Node remembers the failure under the plain address.
    return (await importModule(`${href}?again`)) as object;
  }
}

/** Every filter that the modules export, alone or in an array. One that does not load costs only itself. */
export async function loadFilters(
  files: readonly string[],
  importModule: ImportModule,
  complain: (message: string) => void,
): Promise<FilterDefinition[]> {
  const filters = new Set<FilterDefinition>();
  for (const file of files) {
    try {
      const found = Object.values(await importFilters(file, importModule))
        .flat()
        .filter(isFilter);
      if (found.length === 0) complain(`${file} exports no filter, which is an object with name and create`);
      for (const filter of found) filters.add(filter);
    } catch (error) {
      complain(`${file} does not load, and is left out: ${messageOf(error)}`);
    }
  }
  return [...filters];
}
