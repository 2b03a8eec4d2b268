// Random input reaches corners of the state machines that written tests miss. libinput's events for it are
// stored in test/answers/, and support/answers.js says how to update them. The seeds there were chosen so
// that together they cover many different transitions.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { OptionError } from '../../../src/index.js';
import { Recorder } from '../../support/recorder.js';
import { file, Rig } from '../../support/rig.js';
import { playSession, summarise } from './random-sessions.js';

const PATH = 'test/answers/touchpad/stretches.jsonl';
const { LIBINPUT_REPLAY } = process.env;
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
  const output = execFileSync(LIBINPUT_REPLAY, [file('hand.yml', recorder.text)], { encoding: 'utf8' });
  return summarise(parseLines(output));
}

function configureIfSupported(fingers, options) {
  try {
    fingers.device.configure(options);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
  }
}

afterAll(() => {
  if (LIBINPUT_REPLAY) {
    writeFileSync(PATH, [...answers].map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  }
});

test.each([...answers.keys()])('random input with seed %i gives the same events as libinput', (seed) => {
  if (LIBINPUT_REPLAY) answers.set(seed, askLibinput(seed));
  const rig = new Rig();
  playSession(seed, rig, configureIfSupported);
  expect(summarise(rig.take())).toEqual(answers.get(seed));
});
