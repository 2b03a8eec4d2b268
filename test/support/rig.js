// The main test fixture: a virtual backend with simulated input. A test acts, and then checks the events.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { simulatorFor } from './simulators.js';
import { phrase } from './phrase.js';

export class Rig {
  log = [];
  #events = [];

  constructor(options = {}) {
    this.input = InputBackend.virtual({ log: (entry) => this.log.push(entry), ...options });
    this.input.on('event', (event) => this.#events.push(event));
  }

  wait = (ms) => this.input.clock.advance(Math.round(ms * 1000));

  /** Adds a device. Returns the object that simulates input on it, which also has `device` and `hardware`. */
  add(spec, options) {
    const hardware = this.input.addDevice(spec);
    this.#events = this.#events.filter(({ type }) => type !== 'device-added');
    if (options) hardware.device.configure(options);
    return Object.defineProperties(simulatorFor(spec, hardware.send, this.wait), {
      hardware: { value: hardware },
      device: { get: () => hardware.device },
    });
  }

  /** Returns the events since the last call, or only those of one type, and clears them all. */
  take(type) {
    return this.#events.splice(0).filter((event) => !type || event.type === type);
  }

  /**
   * Returns the events since the last call as short strings. Repeated motion, scroll, axis and update events
   * are merged into one. Hold gestures are omitted unless `holds` is true.
   */
  takeSummary({ holds = false } = {}) {
    const phrases = this.take()
      .map(phrase)
      .filter((text) => text && (holds || !text.startsWith('hold')));
    return phrases.filter(
      (text, index) => text !== phrases[index - 1] || !/motion|scroll|axis|update|absolute/.test(text),
    );
  }

  /** Lets every pending timeout fire, and then summarises the events as above. */
  takeFinalSummary(options) {
    this.wait(6000);
    return this.takeSummary(options);
  }

  get messages() {
    return this.log.map(({ message }) => message).join('\n');
  }
}

export const sum = (events, field) => events.reduce((total, event) => total + (event[field] ?? 0), 0);
export const click = (button) => [`${button} down`, `${button} up`];

/** Creates a temporary directory with these files. It is removed when the test ends. */
export function folder(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'evseat-test-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return directory;
}

export const file = (name, content) => join(folder({ [name]: content }), name);

/** Converts a text to the forms in which other editors and systems might save it. */
export const SAVED_AS = {
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
  'a Latin-1 comment': (text) => Buffer.from(`# caf\xe9\n${text}`, 'latin1'),
  'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
};
