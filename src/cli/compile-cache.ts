import { statSync } from 'node:fs';
import module from 'node:module';

function isPrivateFolder(path: string): boolean {
  try {
    const { uid, mode } = statSync(path);
    return uid === process.geteuid!() && (mode & 0o077) === 0;
  } catch {
    return false;
  }
}

/**
 * Turns on Node's compile cache, which Node has from 22.1 on, for the modules that are loaded next. Node runs
 * whatever it finds in the cache, and its default folder is under /tmp, where another user can create it
 * first. So the cache is kept in `XDG_RUNTIME_DIR`, and only if no other user has access to that.
 */
export function enableCompileCache(): void {
  const folder = process.env.XDG_RUNTIME_DIR;
  if (!folder || !isPrivateFolder(folder)) return;
  (module as { enableCompileCache?(folder: string): unknown }).enableCompileCache?.(
    `${folder}/evseat-compile-cache`,
  );
}
