// Implements `evseat record`.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { timeAt } from '../evdev/raw-events.js';
import { QuirksLookup, type QuirksOptions } from '../quirks/lookup.js';
import { RawInput } from './raw-input.js';
import { formatDevice, formatHeader, FrameFormatter } from './record-format.js';

/** The options of `record`. The recording lists the quirks that each device has with them. */
export interface RecordOptions extends QuirksOptions {
  /** Receives the text of the recording, in chunks. */
  readonly write: (text: string) => void;
  /** Ends the recording. It also ends when the last device is unplugged. */
  readonly signal?: AbortSignal;
  /** Record the real key codes. By default, letters, digits and similar keys are all written as KEY_A. */
  readonly showKeycodes?: boolean;
  /**
   * Grab the devices, so that no other program gets their input during the recording. The default is false.
   */
  readonly grab?: boolean;
}

/**
 * An unlinked temporary file. The format lists one device after another, so the events of all devices but the
 * first are kept in such files until the end.
 */
class Spool {
  readonly fd: number;

  constructor() {
    const path = join(tmpdir(), `evseat-${randomUUID()}`);
    this.fd = openSync(path, 'wx+', 0o600);
    rmSync(path);
  }

  copyTo(write: (text: string) => void): void {
    const buffer = Buffer.alloc(2 ** 20);
    let position = 0;
    for (;;) {
      const count = readSync(this.fd, buffer, 0, buffer.length, position);
      if (count === 0) return;
      write(buffer.toString('latin1', 0, count));
      position += count;
    }
  }
}

/** Records live devices in the format of `libinput record`. */
export async function record(
  paths: readonly string[],
  { write, signal, showKeycodes = false, grab, ...quirksOptions }: RecordOptions,
): Promise<void> {
  if (paths.length === 0) throw new Error('there is no device to record');
  const input = new RawInput(paths);
  const spools: Spool[] = [];
  try {
    const quirks = new QuirksLookup(quirksOptions);
    const descriptions = input.devices.map((device) => formatDevice(device, quirks.quirksFor(device)));
    const formatters = paths.map(() => new FrameFormatter(showKeycodes));
    while (spools.length < paths.length - 1) spools.push(new Spool());
    let origin: number | undefined;
    const reading = input.read(
      (device, words, start, end) => {
        origin ??= timeAt(words, start);
        const frames = formatters[device].format(words, start, end, origin);
        if (device === 0) write(frames);
        else writeFileSync(spools[device - 1].fd, frames);
      },
      signal,
      grab,
    );
    write(formatHeader(paths.length, input.devices[0].system) + descriptions[0]);
    await reading;
    spools.forEach((spool, index) => {
      write(descriptions[index + 1]);
      spool.copyTo(write);
    });
  } finally {
    input.close();
    for (const { fd } of spools) closeSync(fd);
  }
}
