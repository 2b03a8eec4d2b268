// Runs one scenario through libinput and evseat, and finds the first difference that no known rule explains.
import { writeFileSync } from 'node:fs';
import { replay } from 'evseat';
import { differingFields } from './compare.js';
import { KNOWN_DIFFERENCES } from './known-differences.js';
import { findChanges, withEmulation } from './newer-behaviour.js';
import { formatRecording, toRecording } from './recording.js';
import { libinputEvents, setUpReference } from './reference/reference.js';

function evseatEvents(path, options) {
  const events = replay(path, { ...options, log() {} });
  return Array.from(events, (event) => JSON.parse(JSON.stringify(event)));
}

/** Turns a crash into an event, so that it is reported and shrunk like any other difference. */
function orCrash(getEvents) {
  try {
    return getEvents();
  } catch (error) {
    return [{ type: 'crash', error: error.stack }];
  }
}

/** Returns the known differences that together explain a mismatch, or an empty list. */
function explain(mismatch) {
  const rules = KNOWN_DIFFERENCES.filter((rule) => rule.applies(mismatch));
  const isCovered = (field) => rules.some(({ ignoredField }) => ignoredField === field);
  if (mismatch.fields.every(isCovered)) {
    return rules.filter(({ ignoredField }) => mismatch.fields.includes(ignoredField));
  }
  return rules.filter(({ ignoredField }) => !ignoredField).slice(0, 1);
}

function compareEvents(input, libinput, evseat) {
  const matched = [];
  const known = new Set();
  const next = { libinput: 0, evseat: 0 };
  while (next.libinput < libinput.length || next.evseat < evseat.length) {
    const [expected, actual] = [libinput[next.libinput], evseat[next.evseat]];
    const fields = differingFields(expected, actual);
    const rules =
      fields.length > 0
        ? explain({ ...input, matched, expected, nextExpected: libinput[next.libinput + 1], actual, fields })
        : [];
    if (fields.length > 0 && rules.length === 0) {
      return { matched, known, difference: { fields, expected, actual } };
    }
    for (const rule of rules) known.add(rule);
    if (rules[0]?.endsComparison) break;
    if (rules[0]?.extraEventOf) {
      next[rules[0].extraEventOf]++;
      continue;
    }
    matched.push(actual);
    next.libinput++;
    next.evseat++;
  }
  return { matched, known };
}

/**
 * Saves the scenario's recording at `path`, and replays it on both sides. Returns the `matched` events, the
 * set of `known` differences that occurred, the `changes` of 1.32 that were used, and the first other
 * `difference`, if there is one.
 */
export function checkScenario(scenario, path) {
  const recording = toRecording(scenario);
  writeFileSync(path, formatRecording(recording));
  const options = { wacomDir: setUpReference().wacomDir };
  const events = orCrash(() => evseatEvents(path, options));
  const uses = events[0]?.type === 'crash' ? [] : findChanges({ recording, path, options, events });
  const expected = orCrash(() => libinputEvents(withEmulation(recording, uses)));
  const result = compareEvents({ scenario, recording, uses }, expected, events);
  return { ...result, changes: new Set(uses.map(({ change }) => change)) };
}
