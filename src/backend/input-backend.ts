import { quoted } from '../text/printable.js';
import type { Backend } from './backend.js';
import type { LiveOptions } from './live-backend.js';
import { PathBackend } from './path-backend.js';
import { UdevBackend, type UdevOptions } from './udev-backend.js';
import { VirtualBackend, type VirtualOptions } from './virtual-backend.js';

/** A backend of any kind. */
export type InputBackend = Backend;

/** Rejects a string or an array in place of the options, which would silently open the wrong devices. */
function checked<Options>(options: Options, kind: string, example: (given: string) => string): Options {
  if (options === undefined || (typeof options === 'object' && !Array.isArray(options))) return options;
  const advice = example(quoted(String(options)));
  throw new TypeError(`InputBackend.${kind} takes an object of options: write InputBackend.${advice}`);
}

/** Creates backends. */
export const InputBackend = Object.freeze({
  /** Creates a backend with all devices of one physical seat, including those that are plugged in later. */
  udev: (options?: UdevOptions): UdevBackend =>
    new UdevBackend(checked(options, 'udev', (seat) => `udev({ seat: ${seat} })`)),
  /** Creates a backend with no devices. Add each one with `addPath`. */
  path: (options?: LiveOptions): PathBackend =>
    new PathBackend(checked(options, 'path', (path) => `path().addPath(${path})`)),
  /** Creates a backend for virtual devices on a virtual clock. It needs no hardware and no privileges. */
  virtual: (options?: VirtualOptions): VirtualBackend =>
    new VirtualBackend(checked(options, 'virtual', () => 'virtual().addDevice(spec)')),
});
