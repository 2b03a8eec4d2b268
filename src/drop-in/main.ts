// The engine's program. libinput.so.10 runs it from a descriptor, with the arguments `--serve PATH`, where
// PATH is the place at which the library found it. Without arguments it tests itself, for "evseat doctor".
//
// It must load no other file of evseat's, since the package may have been upgraded or removed by the time
// that an engine is restarted.
import { join } from 'node:path';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { addon, loadAddonFrom } from '../native/addon.js';
import { virtualDevices } from '../sources/virtual-spec.js';
import { packageFile, requireAtRunTime, setPackageFolder } from '../text/package-file.js';
import { Channel } from './channel.js';
import { TRIAL_PASSED } from './check.js';
import { Engine } from './engine.js';
import { DESCRIPTORS, WATCHDOG_REPEAT } from './records.js';
import { readRunOptions } from './run-options.js';

const OLDEST_NODE = 20;
/** In µs: how long the engine may run with real-time priority without sleeping. */
const REAL_TIME_LIMIT = 250_000;

const COUNTING_CALLS =
  '--invocation-count-for-maglev=20 --invocation-count-for-turbofan=60 --minimum-invocations-after-ic-update=20';
/** By V8's major version, since it complains of unknown flags. Node 20 has V8 11, and Node 26 has 14. */
const OPTIMISING_FLAGS: Readonly<Partial<Record<number, string>>> = {
  11: '--interrupt-budget=200',
  12: COUNTING_CALLS,
  13: COUNTING_CALLS,
  14: COUNTING_CALLS,
};

/**
 * A frame runs so little code that V8 would take a minute of a touchpad's motion to find it worth optimising.
 * The flags affect only functions that have not run yet.
 */
function optimiseSooner(): void {
  const flags = OPTIMISING_FLAGS[parseInt(process.versions.v8, 10)];
  if (flags) (requireAtRunTime('node:v8') as typeof import('node:v8')).setFlagsFromString(flags);
}

/** An error that a filter has caused only switches off that filter. */
function catchFilterErrors(engine: Engine): void {
  const handle = (error: unknown): void => {
    if (engine.blameFilter(error)) return;
    console.error(error);
    process.exit(1);
  };
  process.on('uncaughtException', handle).on('unhandledRejection', handle);
}

async function serve(ownPath: string): Promise<void> {
  // The inspector cannot open (see engine_command.cc), but Node would log each attempt.
  process.on('SIGUSR1', () => {});
  process.title = 'evseat-engine';
  // The host's directory may be on a disk that somebody wants to unmount.
  process.chdir('/');
  setPackageFolder(join(ownPath, '../../..'));
  loadAddonFrom(`/proc/self/fd/${DESCRIPTORS.addon}`);
  addon().realTime.limit(REAL_TIME_LIMIT);
  optimiseSooner();
  const channel = new Channel(DESCRIPTORS.socket, () => process.exit(0));
  const setTimer = (milliseconds: number): void =>
    addon().process.setTimer(DESCRIPTORS.watchdog, milliseconds, WATCHDOG_REPEAT);
  const engine = new Engine(channel, setTimer, readRunOptions(process.env));
  catchFilterErrors(engine);
  await engine.run();
}

/** Loads the quirks and passes a key through the engine. It throws if the key does not come out. */
function testItself(): void {
  const backend = new VirtualBackend({ quirksDir: packageFile('quirks'), log() {} });
  let delivered = false;
  backend.on('keyboard-key', () => {
    delivered = true;
  });
  backend.addDevice(virtualDevices.keyboard).send({ KEY_A: 1 });
  backend.close();
  if (!delivered) throw new Error('a key of a virtual keyboard gave no event');
  process.stdout.write(TRIAL_PASSED);
}

const [task, ownPath] = process.argv.slice(2);
if (parseInt(process.versions.node, 10) < OLDEST_NODE) {
  console.error(`Error: evseat needs Node ${OLDEST_NODE} or later, and this is ${process.version}`);
  process.exitCode = 1;
} else if (task === '--serve') {
  void serve(ownPath);
} else {
  testItself();
}
