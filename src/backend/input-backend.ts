import { quoted } from '../text/printable.js';
import type { Backend } from './backend.js';
import type { LiveOptions } from './live-backend.js';
import { PathBackend } from './path-backend.js';
import { UdevBackend, type UdevOptions } from './udev-backend.js';
import { VirtualBackend, type VirtualOptions } from './virtual-backend.js';

/** Any backend: devices on seats, and their events. */
export type InputBackend = Backend;

/** A name or a list in place of the options would read as no options, and open the wrong devices. */
function checked<Options>(options: Options, kind: string, example: (given: string) => string): Options {
  if (options === undefined || (typeof options === 'object' && !Array.isArray(options))) return options;
  const advice = example(quoted(String(options)));
  throw new TypeError(`InputBackend.${kind} takes an object of options: write InputBackend.${advice}`);
}

/** Makes backends. */
export const InputBackend = Object.freeze({
  /** The devices of one seat, with hot-plug. */
  udev: (options?: UdevOptions): UdevBackend =>
    new UdevBackend(checked(options, 'udev', (seat) => `udev({ seat: ${seat} })`)),
  /** The devices that `addPath` names. */
  path: (options?: LiveOptions): PathBackend =>
    new PathBackend(checked(options, 'path', (path) => `path().addPath(${path})`)),
  /** Made-up devices on a virtual clock. */
  virtual: (options?: VirtualOptions): VirtualBackend =>
    new VirtualBackend(checked(options, 'virtual', () => 'virtual().addDevice(spec)')),
});
