// A virtual backend with hands on its devices. Tests act, and then take what has come out.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { handFor } from './hands.js';
import { phrase } from './phrase.js';

export class Rig {
  log = [];
  #events = [];

  constructor(options = {}) {
    this.input = InputBackend.virtual({ log: (entry) => this.log.push(entry), ...options });
    this.input.on('event', (event) => this.#events.push(event));
  }

  wait = (ms) => this.input.clock.advance(Math.round(ms * 1000));

  /** Returns the hand on it, which also has `device` and `hardware`. */
  add(spec, options) {
    const hardware = this.input.addDevice(spec);
    this.#events = this.#events.filter(({ type }) => type !== 'device-added');
    if (options) hardware.device.configure(options);
    return Object.defineProperties(handFor(spec, hardware.send, this.wait), {
      hardware: { value: hardware },
      device: { get: () => hardware.device },
    });
  }

  /** The events since the last call, or those of one type. */
  take(type) {
    return this.#events.splice(0).filter((event) => !type || event.type === type);
  }

  /**
   * What has happened since the last call, with each run of like events as one phrase. Holds are left out
   * unless asked for.
   */
  story({ holds = false } = {}) {
    const phrases = this.take()
      .map(phrase)
      .filter((text) => text && (holds || !text.startsWith('hold')));
    return phrases.filter(
      (text, index) => text !== phrases[index - 1] || !/motion|scroll|axis|update|absolute/.test(text),
    );
  }

  /** As `story`, once every time-out has run: there is nothing more. */
  wholeStory(options) {
    this.wait(6000);
    return this.story(options);
  }

  get messages() {
    return this.log.map(({ message }) => message).join('\n');
  }
}

export const sum = (events, field) => events.reduce((total, event) => total + (event[field] ?? 0), 0);
export const click = (button) => [`${button} down`, `${button} up`];

/** A directory with some files, which lasts for the test. */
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

/** A text as other editors and systems would save it. */
export const SAVED_AS = {
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
  'a Latin-1 comment': (text) => Buffer.from(`# caf\xe9\n${text}`, 'latin1'),
  'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
};
