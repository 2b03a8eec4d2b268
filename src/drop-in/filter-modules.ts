// Imports the filter modules that --filter names.
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import * as evseat from '../index.js';
import { packageFile } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import { assertNotStream } from '../text/read-text.js';

/** The key of the global variable through which a filter gets the `evseat` exports of this process. */
const EXPORTS_KEY = 'evseat.exports';

const moduleUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

function isFilter(value: unknown): value is evseat.FilterDefinition {
  const { name, create } = Object(value) as Partial<evseat.FilterDefinition>;
  return typeof name === 'string' && typeof create === 'function';
}

/**
 * Lets any module import `evseat`. The import resolves to the code that is already running, so it works even
 * after the package has been removed. Subpaths such as `evseat/compositor` are loaded from the package's
 * files.
 */
function makeEvseatImportable(): void {
  Object.assign(globalThis, { [Symbol.for(EXPORTS_KEY)]: evseat });
  const names = Object.keys(evseat).join(', ');
  const main = moduleUrl(`export const { ${names} } = globalThis[Symbol.for('${EXPORTS_KEY}')];`);
  const manifest = pathToFileURL(packageFile('package.json'));
  module.register(
    moduleUrl(`export function resolve(name, context, next) {
      if (name === 'evseat') return { url: ${JSON.stringify(main)}, shortCircuit: true };
      return next(name, name.startsWith('evseat/') ? { ...context, parentURL: ${JSON.stringify(manifest)} } : context);
    }`),
  );
}

async function importModule(file: string): Promise<object> {
  const { href } = pathToFileURL(file);
  try {
    return (await import(href)) as object;
  } catch (error) {
    // A filter in the user's home cannot resolve an evseat that is installed elsewhere. A module hook needs a
    // thread, so it is registered only after an import has failed. Node has had hooks since 20.6.
    if (!messageOf(error).includes("Cannot find package 'evseat'") || !module.register) throw error;
    makeEvseatImportable();
    // Node caches the failure under the original URL.
    return (await import(`${href}?again`)) as object;
  }
}

/**
 * Returns every filter that a module exports, directly or in an array. Throws if the module does not load.
 */
export async function importFilters(file: string): Promise<evseat.FilterDefinition[]> {
  assertNotStream(file);
  return Object.values(await importModule(file))
    .flat()
    .filter(isFilter);
}
