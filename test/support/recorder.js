// Builds recordings from the simulated input of simulators.js.
import { writeFileSync } from 'node:fs';
import { eventCode } from 'evseat';
import { describeSpec, formatDevice, FrameFormatter, parseQuirkList, RawEvents } from '#internals';
import { simulatorFor } from './simulators.js';

export class Recorder {
  time = 0;
  devices = [];
  actions = [];

  wait = (ms) => {
    this.time += Math.round(ms * 1000);
  };

  /** Adds a device, and returns the object from simulators.js that simulates input on it. */
  add(spec, options) {
    const events = new RawEvents();
    if (options) this.actions.push({ time: 0, do: 'configure', device: this.devices.length, options });
    this.devices.push({
      info: describeSpec(spec, `event${this.devices.length}`),
      quirks: parseQuirkList(spec.quirks ?? [], console.error),
      events,
    });
    return simulatorFor(
      spec,
      (frame) => {
        for (const [name, value] of Array.isArray(frame) ? frame : Object.entries(frame)) {
          events.push(this.time, eventCode(name).type, eventCode(name).code, Math.round(value));
        }
        events.report(this.time);
      },
      this.wait,
    );
  }

  get text() {
    const devices = this.devices.map(
      ({ info, quirks, events }) =>
        formatDevice(info, quirks) + new FrameFormatter(true).format(events.words, 0, events.length, 0),
    );
    const actions =
      this.actions.length > 0
        ? `actions:\n${this.actions.map((action) => `- ${JSON.stringify(action)}\n`).join('')}`
        : '';
    return `version: 1\nndevices: ${devices.length}\n${actions}devices:\n${devices.join('')}`;
  }

  save(file) {
    writeFileSync(file, this.text);
    return file;
  }
}

/** Returns the text of a recording that has these devices and no events. */
export function recordingOf(...specs) {
  const recorder = new Recorder();
  for (const spec of specs) recorder.add(spec);
  return recorder.text;
}
