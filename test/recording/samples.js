// The same short mouse recording in each format, and helpers that summarise a parsed recording.
import { loadRecording } from '../../src/recording/load.js';
import { file } from '../support/rig.js';
import { EVEMU_DEVICE, EVEMU_EVENTS, RECORDING } from '../support/samples.js';

export const EVTEST_DEVICE = `Input driver version is 1.0.1
Input device ID: bus 0x3 vendor 0x1a2b product 0xc3d version 0x111
Input device name: "Old Mouse"
Supported events:
  Event type 0 (EV_SYN)
  Event type 1 (EV_KEY)
    Event code 272 (BTN_LEFT)
    Event code 273 (BTN_RIGHT)
    Event code 274 (BTN_MIDDLE)
  Event type 2 (EV_REL)
    Event code 0 (REL_X)
    Event code 1 (REL_Y)
    Event code 8 (REL_WHEEL)
Properties:
Testing ... (interrupt to exit)
`;
export const EVTEST_EVENTS = `Event: time 1700000005.000001, type 2 (EV_REL), code 0 (REL_X), value 7
Event: time 1700000005.000001, -------------- SYN_REPORT ------------
Event: time 1700000005.100000, type 1 (EV_KEY), code 272 (BTN_LEFT), value 1
Event: time 1700000005.100000, -------------- SYN_REPORT ------------
`;
const [HEADER, FRAMES] = RECORDING.split(/(?<=events:\n)/);

export const SAMPLES = [
  { format: 'libinput record', device: HEADER, events: FRAMES },
  { format: 'evemu', device: EVEMU_DEVICE, events: EVEMU_EVENTS },
  { format: 'evtest', device: EVTEST_DEVICE, events: EVTEST_EVENTS },
].map((sample) => ({ ...sample, text: sample.device + sample.events }));

/** Each event is `time type code value`. */
export const EVENTS = ['0 2 0 7', '0 0 0 0', '99999 1 272 1', '99999 0 0 0'];
export const MOUSE = {
  name: 'Old Mouse',
  id: { bus: 3, vendor: 0x1a2b, product: 0x0c3d, version: 0x111 },
  codes: { 1: [272, 273, 274], 2: [0, 1, 8] },
  isMouse: true,
  events: EVENTS,
};
export const CLEAN = { devices: [MOUSE], problems: [] };

function eventsIn(words) {
  return Array.from({ length: words.length / 6 }, (_, index) => {
    const [seconds, , microseconds, , typeAndCode, value] = words.subarray(6 * index);
    return `${seconds * 1e6 + microseconds} ${typeAndCode & 0xffff} ${typeAndCode >> 16} ${value}`;
  });
}

export const load = (content, description) =>
  loadRecording(file('input', content), description && file('description', description));

export function summary({ devices, problems }) {
  return {
    devices: devices.map(({ info: { name, id, codes, udev }, events }) => ({
      name,
      id,
      codes,
      isMouse: udev.ID_INPUT_MOUSE === '1',
      events: eventsIn(events),
    })),
    problems: problems.map(({ line, message }) => `${line ?? '-'}: ${message}`),
  };
}

export const read = (content, description) => summary(load(content, description));
