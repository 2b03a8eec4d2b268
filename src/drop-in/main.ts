// The program that libinput.so.10 starts, with --serve. Without that it only shows that it loads.
import { setFlagsFromString } from 'node:v8';
import { defaultFolders } from '../config/user-settings.js';
import { watchPaths } from '../config/watch.js';
import { addon } from '../native/addon.js';
import { Channel } from './channel.js';
import { Engine } from './engine.js';
import { DESCRIPTORS } from './records.js';
import { readRunOptions, safeOptions, type RunOptions } from './run-options.js';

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
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=20000');
}

async function serve(safe: boolean): Promise<void> {
  // The host's directory may be on a disk that somebody wants to unmount.
  process.chdir('/');
  // Node would open its debugger, and with it the keystrokes, to every local user.
  process.on('SIGUSR1', () => {});
  optimiseSooner();
  const options = readRunOptions(process.env);
  const channel = new Channel(DESCRIPTORS.socket, () => process.exit(0));
  const setTimer = (milliseconds: number): void =>
    addon().process.setTimer(DESCRIPTORS.watchdog, milliseconds);
  if (safe) retryOnSave(channel, options);
  await new Engine(channel, setTimer, safe ? safeOptions(options) : options).start();
}

if (process.argv[2] === '--serve') await serve(process.argv[3] === '--safe');
