// Imports the filter modules that --filter names.
import module from 'node:module';
import { pathToFileURL } from 'node:url';
import * as evseat from '../index.js';
import { packageFile } from '../text/package-file.js';
import { messageOf } from '../text/printable.js';
import { assertNotStream } from '../text/read-text.js';

/** The key of the global variable through which a filter gets the `evseat` exports of this process. */
const EXPORTS_KEY = 'evseat.exports';

type NextResolve = (name: string, context: module.ResolveHookContext) => module.ResolveFnOutput;
type ResolveHook = (
  name: string,
  context: module.ResolveHookContext,
  next: NextResolve,
) => module.ResolveFnOutput;

/** Node has this since 22.15. Its predecessor, `module.register`, is deprecated in Node 26. */
const { registerHooks } = module as { registerHooks?: (hooks: { resolve: ResolveHook }) => unknown };

const moduleUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

function isFilter(value: unknown): value is evseat.FilterDefinition {
  const { name, create } = Object(value) as Partial<evseat.FilterDefinition>;
  return typeof name === 'string' && typeof create === 'function';
}

/** `module.register` runs this function's source text in another thread, so it may use only its arguments. */
function resolveHook(main: string, manifest: string): ResolveHook {
  return (name, context, next) => {
    // `registerHooks` also applies to require(), which cannot load a data: URL.
    if (![...context.conditions].includes('import')) return next(name, context);
    if (name === 'evseat') return { url: main, shortCircuit: true };
    return next(name, name.startsWith('evseat/') ? { ...context, parentURL: manifest } : context);
  };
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
  const manifest = pathToFileURL(packageFile('package.json')).href;
  if (registerHooks) {
    registerHooks({ resolve: resolveHook(main, manifest) });
  } else {
    const hook = `(${resolveHook.toString()})(...${JSON.stringify([main, manifest])})`;
    module.register(moduleUrl(`export const resolve = ${hook};`));
  }
}

async function importModule(file: string): Promise<object> {
  const { href } = pathToFileURL(file);
  try {
    return (await import(href)) as object;
  } catch (error) {
    // A filter in the user's home cannot resolve an evseat that is installed elsewhere. A module hook may
    // need a thread, so it is registered only after an import has failed. Node has had hooks since 20.6.
    const hasHooks = Boolean(registerHooks ?? module.register);
    if (!messageOf(error).includes("Cannot find package 'evseat'") || !hasHooks) throw error;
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
