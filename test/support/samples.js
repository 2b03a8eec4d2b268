// A small valid sample of each file format that evseat reads.
import { describeDevices } from '../../src/tools/index.js';
import { mouse } from './devices.js';
import { recordingOf } from './recorder.js';
import { file } from './rig.js';

export const deskMouse = { ...mouse, name: 'Desk Mouse', id: { vendor: 0x1a2b, product: 0x0c3d } };

/** Converts specs to the device descriptions that the tools take. */
export const infoOf = (...specs) => describeDevices(file('devices.yml', recordingOf(...specs)));

export const QUIRKS =
  '# A worn switch\n[Desk]\nMatchUdevType=mouse\nMatchVendor=0x1A2B\nMatchName=Desk*\nModelBouncingKeys=1\nAttrEventCode=-BTN_SIDE;+BTN_TASK\n';

export const inputClass = (...lines) =>
  `Section "InputClass"\n  Identifier "test"\n${lines.map((line) => `  ${line}\n`).join('')}EndSection\n`;
export const INPUT_CLASS = inputClass(
  'MatchIsPointer "on"',
  'MatchUSBID "1a2b:*"',
  'Option "AccelSpeed" "0.5"',
  'Option "ButtonMapping" "3 2 1"',
);

export const RULES =
  'ACTION=="remove", GOTO="end"\nSUBSYSTEM=="input", ATTRS{id/vendor}=="1a2b", \\\n  ATTRS{name}=="Desk*", ENV{ID_SEAT}="seat1"\nLABEL="end"\n';

const NO_BITS = 'B: 01 00 00 00 00 00 00 00 00\n';
export const EVEMU_DEVICE = `# EVEMU 1.3\nN: Old Mouse\nI: 0003 1a2b 0c3d 0111\nP: 00 00 00 00 00 00 00 00\n${NO_BITS.repeat(4)}B: 01 00 00 07 00 00 00 00 00\nB: 02 03 01 00 00 00 00 00 00\n`;
export const EVEMU_EVENTS =
  'E: 5.000001 0002 0000 0007\nE: 5.000001 0000 0000 0000\nE: 5.100000 0001 0110 0001\t# left\nE: 5.100000 0000 0000 0000\n';

export const RECORDING = `version: 1
ndevices: 1
devices:
- node: /dev/input/event9
  evdev:
    name: "Old Mouse"
    id: [3, 6699, 3133, 273]
    codes:
      1: [272, 273, 274]
      2: [0, 1, 8]
    properties: []
  udev:
    properties:
    - ID_INPUT=1
    - ID_INPUT_MOUSE=1
  quirks:
  events:
  - evdev:
    - [  0,      0,   2,   0,       7] # EV_REL / REL_X
    - [  0,      0,   0,   0,       0]
  - evdev:
    - [  0,  99999,   1, 272,       1]
    - [  0,  99999,   0,   0,       0]
`;
