// Random input reaches corners of the state machines that written tests miss. libinput's events for it are
// stored in test/answers/, and support/answers.js says how to update them. The seeds there were chosen so
// that together they cover many different transitions. The reference emulates libinput 1.32, as it does in
// test/libinput/.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { OptionError, replay } from '../../../src/index.js';
import { libinputEvents, loadRecording } from '../../libinput/reference/reference.js';
import { UPDATE_ANSWERS } from '../../support/answers.js';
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

async function askLibinput(seed) {
  // This loads the built package, which the other tests do not need.
  const { findChanges, withEmulation } = await import('../../libinput/newer-behaviour.js');
  const recorder = new Recorder();
  playSession(seed, recorder, (_, options) =>
    recorder.actions.push({ time: 0, do: 'configure', device: 0, options }),
  );
  const path = file('input.yml', recorder.text);
  const recording = loadRecording(path);
  const events = JSON.parse(JSON.stringify([...replay(path, { log() {} })]));
  return summarise(libinputEvents(withEmulation(recording, findChanges({ recording, path, events }))));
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

test.each([...answers.keys()])(
  'random input with seed %i gives the same events as libinput',
  async (seed) => {
    if (UPDATE_ANSWERS) answers.set(seed, await askLibinput(seed));
    const rig = new Rig();
    playSession(seed, rig, configureIfSupported);
    expect(summarise(rig.take())).toEqual(answers.get(seed));
  },
);
