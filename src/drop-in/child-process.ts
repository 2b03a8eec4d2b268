import { requireAtRunTime } from '../text/package-file.js';

/** Loaded on first use: it brings Node's networking with it, which would slow the start of every desktop. */
export function childProcess(): typeof import('node:child_process') {
  return requireAtRunTime('node:child_process') as typeof import('node:child_process');
}
