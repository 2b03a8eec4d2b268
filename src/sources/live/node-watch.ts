import { readSync } from 'node:fs';
import { addon } from '../../native/addon.js';
import { UDEV_DATABASE } from './udev.js';

export const NODE_DIRECTORY = '/dev/input';

/** Byte offsets in a struct inotify_event. */
const enum InotifyEvent {
  NAME_LENGTH = 12,
  NAME = 16,
}
/**
 * Matches an event node, the directory `input`, or a node's entry in udev's database. The name is empty if
 * the inotify queue has overflowed.
 */
const RELEVANT_NAME = /^(event\d+|input|c13:\d+|)$/;

/** Uses inotify to detect changes to the event nodes and to their entries in udev's database. */
export class NodeWatch {
  readonly #notifier = new (addon().files.Notifier)();
  /** Readable until `hasChanged` is called. */
  readonly fd = this.#notifier.fd();

  constructor() {
    this.#notifier.watch(UDEV_DATABASE);
    this.#watchNodes();
  }

  /** Returns whether anything has changed since the last call. */
  hasChanged(): boolean {
    const changed = this.#readNames().some((name) => RELEVANT_NAME.test(name));
    if (changed) this.#watchNodes();
    return changed;
  }

  close(): void {
    this.#notifier.close();
  }

  /**
   * /dev/input exists only while there is a device, so watch /dev if it is missing. Then try again, because
   * it may have been created in between.
   */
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
        const end = at + InotifyEvent.NAME + buffer.readUInt32LE(at + InotifyEvent.NAME_LENGTH);
        names.push(buffer.toString('latin1', at + InotifyEvent.NAME, end).replaceAll('\0', ''));
        at = end;
      }
    }
    return names;
  }

  #read(buffer: Buffer): number {
    try {
      return readSync(this.fd, buffer);
    } catch {
      // No more events are pending.
      return 0;
    }
  }
}
