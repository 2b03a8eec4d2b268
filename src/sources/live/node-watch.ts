import { readSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { UDEV_DATABASE } from './udev.js';

export const NODE_DIRECTORY = '/dev/input';

/** The layout of a struct inotify_event, in bytes. */
const enum Notice {
  NAME_LENGTH = 12,
  NAME = 16,
}
/** An event node, its directory, its entry in udev's database, or no name: notices were lost. */
const RELEVANT_NAME = /^(event\d+|input|c13:\d+|)$/;

/** Notices changes to the event nodes, and to what udev's database says of them. */
export class NodeWatch {
  readonly #notifier = new (addon().files.Notifier)();
  /** Readable until `hasChanged` is called. */
  readonly fd = this.#notifier.fd();

  constructor() {
    this.#notifier.watch(UDEV_DATABASE);
    this.#watchNodes();
  }

  /** Since the last call. */
  hasChanged(): boolean {
    const changed = this.#readNames().some((name) => RELEVANT_NAME.test(name));
    if (changed) this.#watchNodes();
    return changed;
  }

  close(): void {
    this.#notifier.close();
  }

  /** The directory exists only while there is a device, and may appear between two calls. */
  #watchNodes(): void {
    if (this.#notifier.watch(NODE_DIRECTORY)) return;
    this.#notifier.watch('/dev');
    this.#notifier.watch(NODE_DIRECTORY);
  }

  #readNames(): string[] {
    const buffer = Buffer.allocUnsafe(4096);
    const names: string[] = [];
    for (let size = this.#read(buffer); size > 0; size = this.#read(buffer)) {
      for (let at = 0; at < size;) {
        const end = at + Notice.NAME + buffer.readUInt32LE(at + Notice.NAME_LENGTH);
        names.push(buffer.toString('latin1', at + Notice.NAME, end).replaceAll('\0', ''));
        at = end;
      }
    }
    return names;
  }

  #read(buffer: Buffer): number {
    try {
      return readSync(this.fd, buffer);
    } catch {
      // There is nothing more.
      return 0;
    }
  }
}
