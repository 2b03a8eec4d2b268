// Hosts for tests. Each runs the library under AddressSanitizer, and must end with no report and no leak.
import { dirname } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { dropInEnvironment } from '../../../src/drop-in/launch.js';
import { Recorder } from '../../support/recorder.js';
import { file } from '../../support/rig.js';
import { compileProgram, sanitizedLibrary } from './build.js';
import { Context } from './context.js';
import { Remote } from './remote.js';

const SANITIZERS = 'address,undefined,float-cast-overflow';

/** `options` are the engine's. No file of this machine's is read, unless they name one. */
export function environmentFor(options, sanitizer) {
  return {
    ...dropInEnvironment({ ...options, settings: { config: [], ...options.settings } }, process.env),
    LD_LIBRARY_PATH: dirname(sanitizedLibrary(sanitizer)),
  };
}

export function startHost(options = {}, variables = {}) {
  const env = { ...environmentFor(options, SANITIZERS), ...variables };
  const c = new Remote([compileProgram('remote', SANITIZERS)], env);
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

/** `act` gets a Recorder. */
export function recording(act) {
  const recorder = new Recorder();
  act(recorder);
  return file('recording.yml', recorder.text);
}

/** A udev context on a recording of what `act` does, with its seat assigned. */
export function playing(act, options) {
  const replay = recording(act);
  const c = startHost({ replay, noWait: true, ...options });
  const context = c.open_context();
  expect(c.udev_assign_seat(context.pointer, 'seat0')).toBe(0);
  return { c, context, replay };
}

/** The same for devices that do nothing, once they are known. `devices` is in the order of `specs`. */
export function withDevices(specs, options) {
  const host = playing((recorder) => specs.forEach((spec) => recorder.add(spec)), options);
  const devices = host.context.queued((event, type, device) => (type === 1 ? device : undefined));
  return { ...host, devices };
}
