// The program that libinput.so.10 starts, with --serve. Without that it only shows that it loads.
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

async function serve(safe: boolean): Promise<void> {
  // The host's directory may be on a disk that somebody wants to unmount.
  process.chdir('/');
  // Node would open its debugger, and with it the keystrokes, to every local user.
  process.on('SIGUSR1', () => {});
  const options = readRunOptions(process.env);
  const channel = new Channel(DESCRIPTORS.socket, () => process.exit(0));
  const setTimer = (milliseconds: number): void =>
    addon().process.setTimer(DESCRIPTORS.watchdog, milliseconds);
  if (safe) retryOnSave(channel, options);
  await new Engine(channel, setTimer, safe ? safeOptions(options) : options).start();
}

if (process.argv[2] === '--serve') await serve(process.argv[3] === '--safe');
