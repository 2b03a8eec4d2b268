// Compares evseat with what libinput answered to the same hand. The answers are kept in test/answers/.
// To take them anew, name a program that replays a recording through libinput and prints JSON lines:
//
//     LIBINPUT_REPLAY=/path/to/libinput-replay npx vitest run test/acceleration
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from 'vitest';
import { replay } from '../../src/index.js';
import { Recorder } from './recorder.js';
import { file } from './rig.js';

const TOLERANCE = 1e-3;
const DIGITS = 6;

const rounded = (_, value) =>
  typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(DIGITS)) : value;

/** For each event that has one of the fields, its type and the values of all fields. */
function rowsOf(events, fields) {
  const wanted = events.filter(
    (event) => event.type !== 'device-added' && fields.some((field) => field in event),
  );
  return wanted.map((event) => [event.type, ...fields.map((field) => event[field] ?? null)]);
}

function takeAnswers(program, recording, path, fields) {
  const lines = execFileSync(program, [recording], { encoding: 'utf8' }).trim().split('\n');
  const rows = rowsOf(
    lines.map((line) => JSON.parse(line)),
    fields,
  );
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
  const recording = file('hand.yml', recorder.text);
  const path = `test/answers/${name}.jsonl`;
  if (process.env.LIBINPUT_REPLAY) takeAnswers(process.env.LIBINPUT_REPLAY, recording, path, fields);

  const [, ...answers] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const rows = rowsOf([...replay(recording, { log() {} })], fields);
  const snapped = rows.map((row, index) =>
    row.map((value, column) => (isClose(value, answers[index]?.[column]) ? answers[index][column] : value)),
  );
  expect(answers).not.toEqual([]);
  expect(snapped).toEqual(answers);
}
