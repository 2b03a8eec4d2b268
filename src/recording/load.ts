import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { quoted } from '../text/printable.js';
import { FileError, type Problem } from '../text/problem.js';
import { readText } from '../text/read-text.js';
import { looksLikeEvemu, parseEvemu } from './evemu.js';
import { parseLibinputRecord } from './libinput-record.js';
import { MAX_RECORDING_BYTES, placeDevice, type Recording } from './recording.js';

/** `NAME.WHAT.events` and `NAME WHAT.events` go with `NAME.desc`. */
function descriptionBeside(file: string): string | undefined {
  const name = basename(file);
  const ends = [...name.matchAll(/[. ]/g)].map(({ index }) => index).reverse();
  return ends
    .map((end) => join(dirname(file), `${name.slice(0, end)}.desc`))
    .find((candidate) => candidate !== file && existsSync(candidate));
}

function loadEvemu(file: string, text: string, descriptionFile: string | undefined): Recording {
  const own = parseEvemu(file, text);
  const other = descriptionFile ?? (own.description ? undefined : descriptionBeside(file));
  const { description } =
    other === undefined ? own : parseEvemu(other, readText(other, MAX_RECORDING_BYTES).text);
  if (!description) {
    throw new FileError(
      other ?? file,
      'it has events but no description of their device; put NAME.desc beside NAME.events, or name one with --description',
    );
  }
  return {
    devices: [{ ...placeDevice(description, 0, {}), quirks: undefined, events: own.events }],
    actions: [],
    problems: own.problems,
  };
}

/** Reads a `libinput record` or evemu file, whatever its name. Throws a FileError. */
export function loadRecording(file: string, descriptionFile?: string): Recording {
  const { text, encoding } = readText(file, MAX_RECORDING_BYTES);
  const recording = looksLikeEvemu(text)
    ? loadEvemu(file, text, descriptionFile)
    : parseLibinputRecord(file, text);
  const doubtful = recording.devices
    .filter(({ info }) => encoding === 'latin1' && /[^ -~]/.test(info.name))
    .map(({ info }): Problem => ({
      severity: 'warning',
      file,
      message: `the file is not UTF-8, so the name ${quoted(info.name)} is read as Latin-1; save it as UTF-8 if that is wrong`,
    }));
  return { ...recording, problems: [...recording.problems, ...doubtful] };
}
