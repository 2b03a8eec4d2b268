// The user's filters in the engine's process.
//
// A backend catches what a filter's own functions throw. But a filter can also start timers and promises,
// whose errors Node reports only to the process as a whole. To know whose they are, all of a filter's code
// runs in an asynchronous context that names it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { pathToFileURL } from 'node:url';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import type { FilterDefinition } from '../index.js';
import { messageOf, quoted } from '../text/printable.js';
import { importFilters } from './filter-modules.js';

/** Whose code is running: one filter's, or at its top level that of a module, with all of its filters. */
interface Owner {
  /** For the log. */
  readonly title: string;
  readonly filters: FilterDefinition[];
  hasFailed?: boolean;
}

export interface FilterSetHooks {
  logError(message: string): void;
  /** Takes a filter off all devices. */
  remove(filter: FilterDefinition): void;
}

export class FilterSet {
  readonly #context = new AsyncLocalStorage<Owner>();
  readonly #modules = new Map<string, Owner>();
  /** As the modules export them. Two modules may export the same one. */
  readonly #originals = new Set<FilterDefinition>();
  readonly #active = new Set<FilterDefinition>();
  readonly #hooks: FilterSetHooks;

  constructor(hooks: FilterSetHooks) {
    this.#hooks = hooks;
  }

  /** Those that have not been switched off, in order. */
  get active(): FilterDefinition[] {
    return [...this.#active];
  }

  /** A module that does not load is logged, and does not affect the others. */
  async load(file: string): Promise<void> {
    const owner: Owner = { title: file, filters: [] };
    this.#modules.set(file, owner);
    try {
      const found = await this.#context.run(owner, importFilters, file);
      if (found.length === 0) {
        this.#hooks.logError(`${file} exports no filter, which is an object with name and create`);
      }
      if (!owner.hasFailed) for (const filter of found) this.#add(filter, owner);
    } catch (error) {
      this.#hooks.logError(`${file} does not load, and is left out: ${messageOf(error)}`);
    }
  }

  /**
   * Call from Node's handler for an uncaught error. Switches off the filter that has caused it, and returns
   * whether there is one.
   */
  blame(error: unknown): boolean {
    const owner = this.#context.getStore() ?? this.#moduleInStack(error);
    if (!owner) return false;
    // Its intervals keep running, and may keep throwing.
    if (owner.hasFailed) return true;
    owner.hasFailed = true;
    this.#hooks.logError(`${owner.title} is switched off, because it threw: ${messageOf(error)}`);
    for (const filter of owner.filters) {
      if (this.#active.delete(filter)) this.#hooks.remove(filter);
    }
    return true;
  }

  /** Node loses the context in a few places, such as `queueMicrotask`. */
  #moduleInStack(error: unknown): Owner | undefined {
    const stack = (error instanceof Error && error.stack) || '';
    const isInStack = (file: string): boolean =>
      stack.includes(file) || stack.includes(pathToFileURL(file).href);
    return [...this.#modules].find(([file]) => isInStack(file))?.[1];
  }

  #add(original: FilterDefinition, module: Owner): void {
    if (this.#originals.has(original)) return;
    this.#originals.add(original);
    const owner: Owner = { title: `the filter ${quoted(original.name)}`, filters: [] };
    if (this.#active.size === MAX_USER_FILTERS) {
      return this.#hooks.logError(`${owner.title} is left out: the limit is ${MAX_USER_FILTERS} filters`);
    }
    const filter = this.#runningAs(owner, original);
    for (const { filters } of [owner, module]) filters.push(filter);
    this.#active.add(filter);
  }

  /** The same filter, with each of its functions called in its owner's context. */
  #runningAs(owner: Owner, definition: FilterDefinition): FilterDefinition {
    const run = <Result>(call: () => Result): Result => this.#context.run(owner, call);
    return {
      name: definition.name,
      create(context) {
        const filter = run(() =>
          definition.create({
            ...context,
            createTimer: (callback) => context.createTimer((time) => run(() => callback(time))),
          }),
        );
        // The backend refuses a promise, with a message.
        if (!filter || filter instanceof Promise) return filter;
        return {
          codes: filter.codes,
          emits: filter.emits,
          process: (frame) => run(() => filter.process(frame)),
          reset: () => run(() => filter.reset?.()),
        };
      },
    };
  }
}
