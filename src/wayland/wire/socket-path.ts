import { isAbsolute, join } from 'node:path';

/** Resolves a Wayland socket name against XDG_RUNTIME_DIR. An absolute path is returned unchanged. */
export function socketPath(name: string): string {
  const { XDG_RUNTIME_DIR: directory } = process.env;
  if (isAbsolute(name)) return name;
  if (!directory) {
    throw new Error(`XDG_RUNTIME_DIR is not set, so there is no place for the Wayland socket ${name}`);
  }
  return join(directory, name);
}
