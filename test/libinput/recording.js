// Converts a scenario into a recording in the format of `libinput record`, and writes it as text.
import { eventCode } from 'evseat';
import { Kernel } from './kernel.js';

const BUSES = { usb: 0x03, bluetooth: 0x05, i8042: 0x11, i2c: 0x18, host: 0x19 };
const INPUT_PROPERTIES = {
  POINTER: 0,
  DIRECT: 1,
  BUTTONPAD: 2,
  SEMI_MT: 3,
  TOPBUTTONPAD: 4,
  POINTING_STICK: 5,
};

function describeDevice(device, index) {
  const { name, bus = 'usb', vendor = 0x1234, product = index + 1, codes = [], axes = {} } = device;
  const codesByType = { 0: [0] };
  for (const { type, code } of [...codes, ...Object.keys(axes)].map(eventCode)) {
    (codesByType[type] ??= []).push(code);
  }
  const absinfo = Object.entries(axes).map(([axis, { min = 0, max, fuzz = 0, resolution = 0 }]) => [
    eventCode(axis).code,
    [min, max, fuzz, 0, resolution],
  ]);
  return {
    node: `/dev/input/event${index}`,
    evdev: {
      name,
      id: [BUSES[bus], vendor, product, 1],
      codes: codesByType,
      absinfo: Object.fromEntries(absinfo),
      properties: (device.properties ?? []).map((property) => INPUT_PROPERTIES[property]),
    },
    udev: {
      properties: ['ID_INPUT=1', ...device.types.map((type) => `ID_INPUT_${type}=1`), ...(device.udev ?? [])],
    },
    quirks: device.quirks ?? [],
  };
}

function recordFrames(device, frames) {
  const kernel = new Kernel(device);
  return frames.flatMap(({ time, events }) => {
    const passed = kernel.filter(events);
    if (passed.length === 0) return [];
    const evdev = [...passed, ['SYN_REPORT', 0]].map(([name, value]) => {
      const { type, code } = eventCode(name);
      return [Math.floor(time / 1e6), time % 1e6, type, code, value];
    });
    return [{ evdev }];
  });
}

/** Returns the recording as a YAML parser would return it. */
export function toRecording({ devices, episodes, actions }) {
  return {
    actions,
    devices: devices.map((device, index) => {
      const frames = episodes.filter((episode) => episode.device === index).flatMap(({ frames }) => frames);
      return {
        ...describeDevice(device, index),
        events: recordFrames(device, frames),
      };
    }),
  };
}

const inline = (value) => JSON.stringify(value).replace(/(?<=[\d"\]}])([,:])/g, '$1 ');
const formatTable = (table) => Object.entries(table).map(([key, list]) => `      ${key}: ${inline(list)}`);

function formatDevice({ node, evdev, udev, quirks, events }) {
  return [
    `- node: ${node}`,
    '  evdev:',
    `    name: "${evdev.name}"`,
    `    id: ${inline(evdev.id)}`,
    '    codes:',
    ...formatTable(evdev.codes),
    '    absinfo:',
    ...formatTable(evdev.absinfo),
    `    properties: ${inline(evdev.properties)}`,
    '  udev:',
    '    properties:',
    ...udev.properties.map((property) => `    - ${property}`),
    '  quirks:',
    ...quirks.map((quirk) => `  - ${quirk}`),
    '  events:',
    ...events.flatMap((frame) => [
      '  - evdev:',
      ...frame.evdev.map((event) => `    - [${event.join(', ')}]`),
    ]),
  ];
}

/** Returns the text of a recording, which both `evseat replay` and `libinput-replay` read. */
export function formatRecording({ actions, devices }) {
  return [
    'version: 1',
    `ndevices: ${devices.length}`,
    'actions:',
    ...actions.map((action) => `- ${inline(action)}`),
    'devices:',
    ...devices.flatMap(formatDevice),
    '',
  ].join('\n');
}
