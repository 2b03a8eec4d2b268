// Runs recordings through the real libinput, on a simulated kernel and clock.
//
// Each frame is dispatched at its own timestamp. Each timer fires exactly at its deadline, before a frame
// with the same time, and the clock runs on for 6 s after the last step. A device gets exactly the udev
// properties and quirks that the recording lists. Writes to a device are dropped, and pads have no LEDs.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import yaml from 'js-yaml';
import { toQuirks, toScript } from './script.js';

let reference;

/** Downloads and builds the reference if necessary. Returns its version and the paths of its files. */
export function setUpReference() {
  if (reference) return reference;
  const setup = fileURLToPath(new URL('setup', import.meta.url));
  const { stdout, status } = spawnSync(setup, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  if (status !== 0) throw new Error(`${setup} failed.`);
  const cache = stdout.trim();
  reference = {
    version: readFileSync(join(cache, 'version'), 'utf8').trim(),
    driver: join(cache, 'replay'),
    wacomDir: join(cache, 'root/usr/share/libwacom'),
  };
  return reference;
}

/** Parses a file in the format of `libinput record`. */
export const loadRecording = (path) => yaml.load(readFileSync(path, 'utf8'));

/** Runs the driver on a parsed recording. Returns `stdout` (JSON lines), `stderr` (the log) and `status`. */
export function runLibinput(recording, args = []) {
  const { driver, wacomDir } = setUpReference();
  const quirksDir = mkdtempSync(join(tmpdir(), 'evseat-reference-'));
  try {
    writeFileSync(join(quirksDir, 'recorded.quirks'), toQuirks(recording));
    return spawnSync(driver, args, {
      input: toScript(recording),
      env: {
        ...process.env,
        LIBINPUT_QUIRKS_DIR: quirksDir,
        XDG_RUNTIME_DIR: quirksDir,
        WACOM_DIR: wacomDir,
      },
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
  } finally {
    rmSync(quirksDir, { recursive: true });
  }
}

/** Returns libinput's events for a parsed recording. Throws if libinput crashes. */
export function libinputEvents(recording) {
  const { stdout, stderr, status, signal, error } = runLibinput(recording);
  if (status !== 0) throw new Error(`libinput failed (${error?.message ?? signal ?? status}): ${stderr}`);
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
