import { execFileSync } from 'node:child_process';
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describeSpec, LiveConnection } from '#internals';

export function openPipe() {
  const directory = mkdtempSync(`${tmpdir()}/evseat-pipe-`);
  execFileSync('mkfifo', [`${directory}/pipe`]);
  const ends = [constants.O_RDONLY | constants.O_NONBLOCK, constants.O_WRONLY].map((flags) =>
    openSync(`${directory}/pipe`, flags),
  );
  rmSync(directory, { recursive: true });
  return ends;
}

/** Gives a live backend a device whose records come from a pipe, through the real reader thread. */
export function addPipedDevice({ manager, pump }, spec, fd) {
  const info = describeSpec(spec, `event${fd}`);
  const node = {
    ...info,
    open: () =>
      new LiveConnection(
        info,
        fd,
        pump,
        () => manager.remove(node),
        () => {},
      ),
  };
  return manager.perform(() => manager.add(node));
}

/** One event and its SYN_REPORT. */
export function frameAt(time, type, code, value) {
  const stamp = [Math.floor(time / 1e6), 0, time % 1e6, 0];
  return Int32Array.of(...stamp, type | (code << 16), value, ...stamp, 0, 0);
}
