import { createRequire } from 'node:module';

let addon: Readonly<Record<string, unknown>> | undefined;

/** One part of the addon, which is loaded on first use. */
export function nativePart<Part>(name: string): Part {
  addon ??= createRequire(import.meta.url)('../../build/Release/evseat.node') as Record<string, unknown>;
  return addon[name] as Part;
}
