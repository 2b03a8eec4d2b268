// Random hands reach corners of the state machines that nobody would think of. libinput's answers are kept in
// test/answers/, and LIBINPUT_REPLAY takes them anew (see support/answers.js). The seeds there were picked so
// that between them they pass through many different transitions.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { OptionError } from '../../../src/index.js';
import { Recorder } from '../../support/recorder.js';
import { file, Rig } from '../../support/rig.js';
import { playStretch, summarise } from './stretches.js';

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
  playStretch(seed, recorder, (_, options) =>
    recorder.actions.push({ time: 0, do: 'configure', device: 0, options }),
  );
  const output = execFileSync(LIBINPUT_REPLAY, [file('hand.yml', recorder.text)], { encoding: 'utf8' });
  return summarise(parseLines(output));
}

function configureIfOffered(fingers, options) {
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

test.each([...answers.keys()])('the random hand %i gives what it does under libinput', (seed) => {
  if (LIBINPUT_REPLAY) answers.set(seed, askLibinput(seed));
  const rig = new Rig();
  playStretch(seed, rig, configureIfOffered);
  expect(summarise(rig.take())).toEqual(answers.get(seed));
});
