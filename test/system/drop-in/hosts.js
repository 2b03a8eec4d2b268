// Hosts for tests. Each runs the library under AddressSanitizer, and must end with no report and no leak.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, symlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { dropInEnvironment } from '../../../src/drop-in/launch.js';
import { keyboard } from '../../support/devices.js';
import { Recorder } from '../../support/recorder.js';
import { addonFile } from '../../../src/native/addon.js';
import { file, folder } from '../../support/rig.js';
import { compileProgram, sanitizedLibrary } from './build.js';
import { Context } from './context.js';
import { Remote } from './remote.js';

export const SANITIZERS = 'address,undefined,float-cast-overflow';
export const AS_NOBODY = ['setpriv', '--reuid=nobody', '--regid=nogroup', '--clear-groups'];
export const isRoot = process.getuid() === 0;

/** `options` are RunOptions. No configuration file of this machine is read unless they name one. */
export function environmentFor(options, sanitizer) {
  return {
    ...dropInEnvironment({ ...options, settings: { config: [], ...options.settings } }, process.env),
    LD_LIBRARY_PATH: dirname(sanitizedLibrary(sanitizer)),
    EVSEAT_ADDON: addonFile(),
  };
}

export function startHost(options = {}, variables = {}) {
  const env = { ...environmentFor(options, SANITIZERS), ...variables };
  return startRemote([compileProgram('remote', SANITIZERS)], env);
}

/** Like `startHost`, for a command line that starts remote.c in another way. */
export function startRemote(argv, env) {
  const c = new Remote(argv, env);
  const contexts = new Set();
  c.open_context = (kind) => {
    const context = new Context(c, kind);
    contexts.add(context);
    context.close = () => contexts.delete(context) && c.unref(context.pointer);
    return context;
  };
  onTestFinished(async () => {
    if (c.wasKilled) return;
    try {
      for (const context of contexts) context.close();
    } finally {
      expect(await c.end(), c.stderr).toBe(0);
    }
  });
  return c;
}

/** Returns a function that runs an evseat command about one host. `prefix` is a program to run it with. */
export function commandsFor(c, { root = resolve('.'), prefix = [], variables = {} }) {
  return (...words) => {
    const [program, ...args] = [...prefix, process.execPath, `${root}/dist/cli/main.js`, ...words];
    const env = { PATH: process.env.PATH, ...variables };
    return spawnSync(program, [...args, '--pid', c.child.pid], { env, encoding: 'utf8' });
  };
}

/** A udev context with its seat assigned. */
export function assignSeat(c) {
  const context = c.open_context();
  expect(c.udev_assign_seat(context.pointer, 'seat0')).toBe(0);
  return context;
}

/** An installation that a test may damage, and that anybody can read. */
export function copyOfProject() {
  const root = folder();
  const native = ['evseat.node', 'libinput.so.10'].map((name) => `build/Release/${name}`);
  for (const path of ['package.json', 'dist', 'quirks', ...native]) {
    cpSync(path, `${root}/${path}`, { recursive: true });
  }
  for (const name of ['js-yaml', '@rgrove/parse-xml']) {
    cpSync(`node_modules/${name}`, `${root}/node_modules/${name}`, { recursive: true, dereference: true });
  }
  chmodSync(root, 0o755);
  return root;
}

/**
 * Puts remote.c into a copy of the project, and returns its path. The loader finds that copy's library
 * without any environment variable, as it would with a link in /usr/local/lib.
 */
export function installHost(root) {
  cpSync(compileProgram('remote', undefined, `-Wl,-rpath,${root}/build/Release`), `${root}/host`);
  symlinkSync(process.execPath, `${root}/build/Release/node`);
  return `${root}/host`;
}

/** Writes a recording of what `act` does with a Recorder, and returns its path. */
export function recording(act) {
  const recorder = new Recorder();
  act(recorder);
  return file('recording.yml', recorder.text);
}

/** A recording of a keyboard that does nothing. */
export const oneKeyboard = () => recording((recorder) => recorder.add(keyboard));

/** How a Context describes the added and removed events of that keyboard. */
export const [KEYBOARD_ADDED, KEYBOARD_REMOVED] = ['added', 'removed'].map(
  (verb) => `${keyboard.name} ${verb}`,
);

export const rotationIn = (context) =>
  context.c.device_config_rotation_get_angle(context.devices[keyboard.name]);

/** A udev context on a recording of what `act` does, with its seat assigned. */
export function startReplay(act, options) {
  const replay = recording(act);
  const c = startHost({ replay, noWait: true, ...options });
  return { c, context: assignSeat(c), replay };
}

/**
 * Like `startReplay`, for devices without input. It takes their added events. `devices` is in the order of
 * `specs`.
 */
export function withDevices(specs, options) {
  const host = startReplay((recorder) => specs.forEach((spec) => recorder.add(spec)), options);
  const devices = host.context.queued((event, type, device) => (type === 1 ? device : undefined));
  return { ...host, devices };
}
