// Compares evseat's events with those that libinput gave for the same input. libinput's events (the
// "answers") are stored in test/answers/, so these tests need no libinput. To regenerate them with the
// reference in test/libinput/reference/:
//
//     UPDATE_ANSWERS=1 npx vitest run test/acceleration
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from 'vitest';
import { replay } from '../../src/index.js';
import { libinputEvents, loadRecording } from '../libinput/reference/reference.js';
import { Recorder } from './recorder.js';
import { file } from './rig.js';

const TOLERANCE = 1e-3;
const DIGITS = 6;

/** Whether this run regenerates the stored answers. */
export const UPDATE_ANSWERS = Boolean(process.env.UPDATE_ANSWERS);

/** Returns the reference libinput's events for a recording file. */
const replayWithLibinput = (path) => libinputEvents(loadRecording(path));

const rounded = (_, value) =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(DIGITS)) : value;

/** Returns a row for each event that has one of the fields: its type, then the value of each field. */
function rowsOf(events, fields) {
  const wanted = events.filter(
    (event) => event.type !== 'device-added' && fields.some((field) => field in event),
  );
  return wanted.map((event) => [event.type, ...fields.map((field) => event[field] ?? null)]);
}

function updateAnswers(recording, path, fields) {
  const rows = rowsOf(replayWithLibinput(recording), fields);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    [['type', ...fields], ...rows].map((row) => `${JSON.stringify(row, rounded)}\n`).join(''),
  );
}

function isClose(actual, wanted) {
  if (typeof actual !== 'number' || typeof wanted !== 'number') return false;
  if (Number.isInteger(actual) && Number.isInteger(wanted)) return actual === wanted;
  return Math.abs(actual - wanted) <= TOLERANCE * Math.abs(wanted) + 1e-6;
}

/**
 * Records what `act(recorder)` does, replays it, and expects libinput's values for `fields`, within 0.1%.
 *
 *     expectLibinputsAnswers('mouse/slow', ['dx', 'dy'], (recorder) => recorder.add(mouse).move(1, 0, 10));
 */
export function expectLibinputsAnswers(name, fields, act) {
  const recorder = new Recorder();
  act(recorder);
  const recording = file('input.yml', recorder.text);
  const path = `test/answers/${name}.jsonl`;
  if (UPDATE_ANSWERS) updateAnswers(recording, path, fields);

  const [, ...answers] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const rows = rowsOf([...replay(recording, { log() {} })], fields);
  // Values within the tolerance are replaced by libinput's, so that a failure shows only real differences.
  const snapped = rows.map((row, index) =>
    row.map((value, column) => (isClose(value, answers[index]?.[column]) ? answers[index][column] : value)),
  );
  expect(answers).not.toEqual([]);
  expect(snapped).toEqual(answers);
}
