// The entry point of the engine process. libinput.so.10 runs it from a descriptor with the arguments `--serve
// PATH`, where PATH is where the library found this file. Without arguments it runs a self-test, for "evseat
// doctor".
//
// It must not load any other file of evseat, because the package may have been upgraded or removed by the
// time the process is restarted.
import { join } from 'node:path';
import { VirtualBackend } from '../backend/virtual-backend.js';
import { ownSocketFolders } from '../control/socket-folder.js';
import { addon, loadAddonFrom } from '../native/addon.js';
import { virtualDevices } from '../sources/virtual-spec.js';
import { packageFile, requireAtRunTime, setPackageFolder } from '../text/package-file.js';
import { Channel } from './channel.js';
import { SELF_TEST_PASSED } from './check.js';
import { ContextServer } from './context-server.js';
import { nameEngineProcess } from './process-name.js';
import { DESCRIPTORS, WATCHDOG_REPEAT } from './records.js';
import { readRunOptions } from './run-options.js';

const OLDEST_NODE = 20;
/** How long the process may run with real-time priority without sleeping, in µs. */
const REAL_TIME_LIMIT = 250_000;
/** How long the process goes on after SIGTERM, in ms. */
const TERMINATION_DELAY = 2000;

const INVOCATION_COUNT_FLAGS =
  '--invocation-count-for-maglev=20 --invocation-count-for-turbofan=60 --minimum-invocations-after-ic-update=20';
/**
 * By V8's major version, because V8 prints an error for unknown flags. Node 20 has V8 11, and Node 26 has 14.
 */
const OPTIMISING_FLAGS: Readonly<Partial<Record<number, string>>> = {
  11: '--interrupt-budget=200',
  12: INVOCATION_COUNT_FLAGS,
  13: INVOCATION_COUNT_FLAGS,
  14: INVOCATION_COUNT_FLAGS,
};

/**
 * Lowers V8's thresholds for optimising a function. A frame runs so little code that reaching the default
 * ones would take a minute of touchpad motion. The flags affect only functions that have not run yet.
 */
function optimiseSooner(): void {
  const flags = OPTIMISING_FLAGS[parseInt(process.versions.v8, 10)];
  if (flags) (requireAtRunTime('node:v8') as typeof import('node:v8')).setFlagsFromString(flags);
}

/** An uncaught error from a filter switches off that filter. Any other ends the process. */
function catchFilterErrors(server: ContextServer): void {
  const handle = (error: unknown): void => {
    if (server.handleFilterError(error)) return;
    console.error(error);
    process.exit(1);
  };
  process.on('uncaughtException', handle).on('unhandledRejection', handle);
}

/**
 * systemd ends a session by sending SIGTERM to all of its processes. If this one ended before the compositor,
 * the library would log a failure and start another one.
 */
function delayTermination(): void {
  process.once('SIGTERM', () => setTimeout(() => process.kill(process.pid, 'SIGTERM'), TERMINATION_DELAY));
}

async function serve(ownPath: string): Promise<void> {
  // The inspector cannot open (see engine_command.cc), but Node would log each attempt.
  process.on('SIGUSR1', () => {});
  delayTermination();
  nameEngineProcess();
  // Leave the host's working directory, which may be on a disk that the user wants to unmount.
  process.chdir('/');
  setPackageFolder(join(ownPath, '../../..'));
  loadAddonFrom(`/proc/self/fd/${DESCRIPTORS.addon}`);
  addon().realTime.limit(REAL_TIME_LIMIT);
  optimiseSooner();
  const channel = new Channel(DESCRIPTORS.socket, () => process.exit(0));
  const setTimer = (milliseconds: number): void =>
    addon().process.setTimer(DESCRIPTORS.watchdog, milliseconds, WATCHDOG_REPEAT);
  const server = new ContextServer(channel, setTimer, readRunOptions(process.env));
  catchFilterErrors(server);
  await server.run(ownSocketFolders());
}

/** Loads the quirks and passes a key through the engine. It throws if the key does not come out. */
function runSelfTest(): void {
  const backend = new VirtualBackend({ quirksDir: packageFile('quirks'), log() {} });
  let delivered = false;
  backend.on('keyboard-key', () => {
    delivered = true;
  });
  backend.addDevice(virtualDevices.keyboard).send({ KEY_A: 1 });
  backend.close();
  if (!delivered) throw new Error('a key of a virtual keyboard gave no event');
  process.stdout.write(SELF_TEST_PASSED);
}

const [task, ownPath] = process.argv.slice(2);
if (parseInt(process.versions.node, 10) < OLDEST_NODE) {
  console.error(`Error: evseat needs Node ${OLDEST_NODE} or later, and this is ${process.version}`);
  process.exitCode = 1;
} else if (task === '--serve') {
  void serve(ownPath);
} else {
  runSelfTest();
}
