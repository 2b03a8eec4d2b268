// Random input reaches corners of the state machines that written tests miss. libinput's events for it are
// stored in test/answers/, and support/answers.js says how to update them. The seeds there were chosen so
// that together they cover many different transitions.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { OptionError } from '../../../src/index.js';
import { replayWithLibinput, UPDATE_ANSWERS } from '../../support/answers.js';
import { Recorder } from '../../support/recorder.js';
import { file, Rig } from '../../support/rig.js';
import { playSession, summarise } from './random-sessions.js';

const PATH = 'test/answers/touchpad/random-sessions.jsonl';
const parseLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const answers = new Map(parseLines(readFileSync(PATH, 'utf8')));

function askLibinput(seed) {
  const recorder = new Recorder();
  playSession(seed, recorder, (_, options) =>
    recorder.actions.push({ time: 0, do: 'configure', device: 0, options }),
  );
  return summarise(replayWithLibinput(file('input.yml', recorder.text)));
}

function configureIfSupported(fingers, options) {
  try {
    fingers.device.configure(options);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
  }
}

afterAll(() => {
  if (UPDATE_ANSWERS) {
    writeFileSync(PATH, [...answers].map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  }
});

test.each([...answers.keys()])('random input with seed %i gives the same events as libinput', (seed) => {
  if (UPDATE_ANSWERS) answers.set(seed, askLibinput(seed));
  const rig = new Rig();
  playSession(seed, rig, configureIfSupported);
  expect(summarise(rig.take())).toEqual(answers.get(seed));
});
