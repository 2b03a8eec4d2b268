// The frame filters of the user's modules in the engine process.
//
// A backend catches the errors that a filter's own functions throw. But a filter can also start timers and
// promises, and Node reports their errors only to the process as a whole. To trace those to a filter, all of
// its code runs in an AsyncLocalStorage context that identifies it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { pathToFileURL } from 'node:url';
import { MAX_USER_FILTERS } from '../filters/guarded.js';
import type { FilterDefinition } from '../index.js';
import { messageOf, quoted } from '../text/printable.js';
import { importFilters } from './filter-modules.js';

/** The owner of the running code: one filter, or for top-level code, a module with all of its filters. */
interface Owner {
  /** The owner's name in log messages. */
  readonly title: string;
  readonly filters: FilterDefinition[];
  hasFailed?: boolean;
}

export interface FilterSetHooks {
  logError(message: string): void;
  /** Removes a filter from all devices. */
  remove(filter: FilterDefinition): void;
}

export class FilterSet {
  readonly #context = new AsyncLocalStorage<Owner>();
  readonly #modules = new Map<string, Owner>();
  /** The filters as the modules export them. Two modules may export the same one. */
  readonly #originals = new Set<FilterDefinition>();
  readonly #active = new Set<FilterDefinition>();
  readonly #hooks: FilterSetHooks;

  constructor(hooks: FilterSetHooks) {
    this.#hooks = hooks;
  }

  /** The filters that have not been switched off, in order. */
  get active(): FilterDefinition[] {
    return [...this.#active];
  }

  /** All filters with their modules, including those that have been switched off. */
  get loaded(): { readonly filter: FilterDefinition; readonly file: string }[] {
    return [...this.#modules].flatMap(([file, { filters }]) => filters.map((filter) => ({ filter, file })));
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
   * Call from Node's handler for uncaught errors. If a filter caused the error, switches that filter off and
   * returns true.
   */
  handleError(error: unknown): boolean {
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

  /**
   * Finds the module from the stack trace, because Node loses the context in a few places, such as
   * `queueMicrotask`.
   */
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
    const filter = this.#wrapInContext(owner, original);
    for (const { filters } of [owner, module]) filters.push(filter);
    this.#active.add(filter);
  }

  /** Wraps a filter so that each of its functions runs in its owner's context. */
  #wrapInContext(owner: Owner, definition: FilterDefinition): FilterDefinition {
    const run = <Result>(call: () => Result): Result => this.#context.run(owner, call);
    return {
      name: definition.name,
      prepare: definition.prepare && ((device) => run(() => definition.prepare!(device))),
      discard: (info) => run(() => definition.discard?.(info)),
      create(context) {
        const filter = run(() =>
          definition.create({
            ...context,
            createTimer: (callback) => context.createTimer((time) => run(() => callback(time))),
          }),
        );
        // Pass a promise on unchanged: the backend rejects it with a message.
        if (!filter || filter instanceof Promise) return filter;
        return {
          codes: filter.codes,
          emits: filter.emits,
          keyRepeats: filter.keyRepeats,
          process: (frame) => run(() => filter.process(frame)),
          reset: () => run(() => filter.reset?.()),
          destroy: () => run(() => filter.destroy?.()),
        };
      },
    };
  }
}
