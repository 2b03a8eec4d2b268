// The program that libinput.so.10 starts through src/start, with --serve. Without that it tries itself.
import { rehearseAll } from '../backend/rehearsal.js';
import { defaultFolders, UserSettings } from '../config/user-settings.js';
import { watchPaths } from '../config/watch.js';
import { addon } from '../native/addon.js';
import type { ImportModule } from '../start/program.js';
import { packageFile, requireAtRunTime } from '../text/package-file.js';
import { Channel } from './channel.js';
import { TRIAL_PASSED } from './check.js';
import { Engine } from './engine.js';
import { DESCRIPTORS } from './records.js';
import { readRunOptions, safeOptions, type RunOptions } from './run-options.js';

/** In ms. What a desktop need not wait for is put off for so long. */
const START_UP_TIME = 200;

/** Saving one of the files that a safe engine leaves out may have mended it. */
function retryOnSave(channel: Channel, { settings, filters = [] }: RunOptions): void {
  const paths = [...(settings?.config ?? defaultFolders()), ...filters];
  watchPaths(paths, () => channel.notice('retry', {}), console.error);
}

/**
 * A frame runs so little code that V8 would take many seconds of motion to find it worth optimising. The flag
 * is that of Node 20's V8; later ones count calls instead, and would complain of it.
 */
function optimiseSooner(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  const v8 = requireAtRunTime('node:v8') as typeof import('node:v8');
  v8.setFlagsFromString('--interrupt-budget=20000');
}

async function serve(safe: boolean, importModule: ImportModule): Promise<void> {
  // The host's directory may be on a disk that somebody wants to unmount.
  process.chdir('/');
  // Node would open its debugger, and with it the keystrokes, to every local user.
  process.on('SIGUSR1', () => {});
  setTimeout(optimiseSooner, START_UP_TIME).unref();
  const options = readRunOptions(process.env);
  const channel = new Channel(DESCRIPTORS.socket, () => process.exit(0));
  const setTimer = (milliseconds: number): void =>
    addon().process.setTimer(DESCRIPTORS.watchdog, milliseconds);
  if (safe) retryOnSave(channel, options);
  await new Engine(channel, setTimer, safe ? safeOptions(options) : options).start(importModule);
}

export function warmUp(): void {
  const { config } = new UserSettings({ set: ['scrollFactor=0.5'] });
  rehearseAll({ config, quirksDir: packageFile('quirks') });
}

export async function main([task, mode]: string[], importModule: ImportModule): Promise<void> {
  if (task === '--serve') return serve(mode === '--safe', importModule);
  warmUp();
  process.stdout.write(TRIAL_PASSED);
}
