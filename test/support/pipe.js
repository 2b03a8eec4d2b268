import { execFileSync } from 'node:child_process';
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describeSpec, LiveConnection } from '#internals';

/** Returns the descriptors of a new pipe, as [reading, writing]. The reading end is non-blocking. */
export function openPipe() {
  const directory = mkdtempSync(`${tmpdir()}/evseat-pipe-`);
  execFileSync('mkfifo', [`${directory}/pipe`]);
  const ends = [constants.O_RDONLY | constants.O_NONBLOCK, constants.O_WRONLY].map((flags) =>
    openSync(`${directory}/pipe`, flags),
  );
  rmSync(directory, { recursive: true });
  return ends;
}

/** Adds a device to a live backend. Its records are read from a pipe, through the addon's real reader. */
export function addPipedDevice({ manager, deviceReader }, spec, fd) {
  const info = describeSpec(spec, `event${fd}`);
  const node = {
    ...info,
    open: () =>
      new LiveConnection(
        info,
        fd,
        deviceReader,
        () => manager.remove(node),
        () => {},
      ),
  };
  return manager.perform(() => manager.add(node));
}

/** Returns the records of a frame with one event and its SYN_REPORT. */
export function frameAt(time, type, code, value) {
  const stamp = [Math.floor(time / 1e6), 0, time % 1e6, 0];
  return Int32Array.of(...stamp, type | (code << 16), value, ...stamp, 0, 0);
}
