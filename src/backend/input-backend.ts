import type { Backend } from './backend.js';
import type { LiveOptions } from './live-backend.js';
import { PathBackend } from './path-backend.js';
import { UdevBackend, type UdevOptions } from './udev-backend.js';
import { VirtualBackend, type VirtualOptions } from './virtual-backend.js';

/** Any backend: devices on seats, and their events. */
export type InputBackend = Backend;

export const InputBackend = Object.freeze({
  /** The devices of one seat, with hot-plug. */
  udev: (options?: UdevOptions): UdevBackend => new UdevBackend(options),
  /** The devices that `addPath` names. */
  path: (options?: LiveOptions): PathBackend => new PathBackend(options),
  /** Made-up devices on a virtual clock. */
  virtual: (options?: VirtualOptions): VirtualBackend => new VirtualBackend(options),
});
