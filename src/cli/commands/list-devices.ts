// `evseat list-devices`, the counterpart of `libinput list-devices`.
import type { ModeGroup, PadControls } from '../../device/device.js';
import { Bus, Ev } from '../../evdev/codes.js';
import { codeName, InputBackend, type Device, type DeviceOptions } from '../../index.js';
import type { ExcludedDevice } from '../../seat/device-node.js';
import { fixed, hex4 } from '../../text/numbers.js';
import { NO_DEVICES, whyNoAccess } from '../../tools/access.js';
import { withDevices } from '../../tools/devices.js';
import { LIST_DEVICES } from '../declarations/list-devices.js';
import { deviceLabel, printResult, warn } from '../output.js';
import { parseCommand } from '../parse.js';
import { quirksOptionsOf, warnOfUnusedQuirks } from '../quirk-flags.js';

const BUS_NAMES = new Map<number, string>([
  [Bus.USB, 'usb'],
  [Bus.BLUETOOTH, 'bluetooth'],
  [Bus.VIRTUAL, 'virtual'],
  [Bus.I2C, 'i2c'],
  [Bus.HOST, 'host'],
  [Bus.I8042, 'serial'],
]);
const CAPABILITY_WORDS = {
  keyboard: 'keyboard ',
  pointer: 'pointer ',
  touch: 'touch ',
  'tablet-tool': 'tablet ',
  'tablet-pad': 'tablet-pad',
  gesture: 'gesture',
  switch: 'switch',
};

type Row = readonly [label: string, value: (device: Device) => string];

const starred = (item: string | number, marked: boolean): string => `${marked ? '*' : ''}${item}`;

function row<Name extends keyof DeviceOptions>(
  label: string,
  name: Name,
  show: (value: NonNullable<DeviceOptions[Name]>) => string,
): Row {
  return [label, ({ options }) => (options[name] === undefined ? 'n/a' : show(options[name]))];
}

function methods(label: string, name: 'scrollMethod' | 'clickMethod'): Row {
  return [
    label,
    ({ options, choices }) => {
      const offered: readonly string[] = choices[name]?.filter((method) => method !== 'none') ?? [];
      // libinput prints a space after every method except "button".
      const words = offered.map(
        (method) => starred(method, method === options[name]) + (method === 'button' ? '' : ' '),
      );
      return words.join('') || 'none';
    },
  ];
}

const onOff = (value: boolean | string): string =>
  value === false || value === 'off' ? 'disabled' : 'enabled';
const buttonMap = (map: string): string => (map === 'lrm' ? 'left/right/middle' : 'left/middle/right');

const OPTION_ROWS: readonly Row[] = [
  row('Tap-to-click', 'tap', onOff),
  row('Tap-and-drag', 'tapDrag', onOff),
  row('Tap button map', 'tapButtonMap', buttonMap),
  row('Tap drag lock', 'tapDragLock', onOff),
  row('Left-handed', 'leftHanded', onOff),
  row('Nat.scrolling', 'naturalScroll', onOff),
  row('Middle emulation', 'middleEmulation', onOff),
  row('Calibration', 'calibrationMatrix', (matrix) =>
    matrix.join() === '1,0,0,0,1,0' ? 'identity matrix' : matrix.map((value) => fixed(value)).join(' '),
  ),
  methods('Scroll methods', 'scrollMethod'),
  row('Scroll button', 'scrollButton', (code) => codeName(Ev.KEY, code) ?? String(code)),
  row('Scroll button lock', 'scrollButtonLock', onOff),
  methods('Click methods', 'clickMethod'),
  row('Clickfinger button map', 'clickfingerButtonMap', buttonMap),
  row('Disable-w-typing', 'disableWhileTyping', onOff),
  row('Disable-w-trackpointing', 'disableWhileTrackpointing', onOff),
  [
    'Accel profiles',
    ({ options, choices }) =>
      choices.accelProfile?.map((name) => starred(name, name === options.accelProfile)).join(' ') ??
      ('accelSpeed' in options ? 'none' : 'n/a'),
  ],
  row('Rotation', 'rotation', (angle) => fixed(angle, 1)),
  row(
    'Area rectangle',
    'area',
    ([x1, y1, x2, y2]) => `(${fixed(x1)}, ${fixed(y1)}) - (${fixed(x2)}, ${fixed(y2)})`,
  ),
];

function modeGroupLines(group: ModeGroup, pad: PadControls): string[] {
  const buttons = group.buttons.map((number) => starred(number, group.toggles.includes(number)));
  const rows = [
    ['Buttons', pad.buttons, buttons],
    ['Rings', pad.rings, group.rings],
    ['Strips', pad.strips, group.strips],
    ['Dials', pad.dials, group.dials],
  ] as const;
  return [
    `        Group ${group.index}:`,
    `            Modes: ${group.modes}`,
    ...rows
      .filter(([, count]) => count > 0)
      .map(([label, , items]) => `            ${label}: ${items.join(', ')}`),
  ];
}

function padLines({ pad, modeGroups }: Device): string[] {
  if (!pad) return [];
  return [
    'Pad:',
    `    Rings:   ${pad.rings}`,
    `    Strips:  ${pad.strips}`,
    `    Dials:   ${pad.dials}`,
    `    Buttons: ${pad.buttons}`,
    `    Mode groups: ${pad.modeGroups}`,
    ...modeGroups.flatMap((group) => modeGroupLines(group, pad)),
  ];
}

function deviceLines(device: Device): string[] {
  const { name, info, id, group, physicalSeat, logicalSeat, size, capabilities } = device;
  const rows = [
    ['Device', name],
    ['Kernel', info.node],
    ['Id', `${BUS_NAMES.get(id.bus) ?? '<unknown>'}:${hex4(id.vendor)}:${hex4(id.product)}`],
    ['Group', String(group)],
    ['Seat', `${physicalSeat}, ${logicalSeat}`],
    ...(size ? [['Size', `${fixed(size.width, 0)}x${fixed(size.height, 0)}mm`]] : []),
    ['Capabilities', capabilities.map((capability) => CAPABILITY_WORDS[capability]).join('')],
    ...OPTION_ROWS.map(([label, value]) => [label, value(device)]),
  ];
  return [...rows.map(([label, value]) => `${label}:`.padEnd(25) + value), ...padLines(device), ''];
}

function asJson(device: Device): object {
  const { sysname, name, info, id, group, physicalSeat, logicalSeat, capabilities } = device;
  const { size, touchCount, pad, modeGroups, options, choices } = device;
  const identity = { sysname, name, node: info.node, id, group, physicalSeat, logicalSeat };
  return { ...identity, capabilities, size, touchCount, pad, modeGroups, options, choices };
}

function warnOfExcluded(excluded: readonly ExcludedDevice[]): void {
  for (const device of excluded) warn(`${deviceLabel(device)} is left out: ${device.explanation}`);
}

/** Prints why devices are missing from a seat's list, and returns the exit status. */
function explainMissingDevices({ devices, excluded }: InputBackend, seat: string): number {
  const noAccess = whyNoAccess(excluded);
  // Most machines have a device that is unusable or on another seat, so mention those only if the list is
  // empty.
  warnOfExcluded(excluded.filter(({ reason }) => devices.length === 0 || reason === 'unreadable'));
  if (noAccess) warn(`${noAccess.message}; ${noAccess.remedy}`);
  else if (devices.length === 0) warn(excluded.length > 0 ? `${seat} has no usable device` : NO_DEVICES);
  return noAccess && devices.length === 0 ? 1 : 0;
}

export function run(args: string[]): number {
  const { values, positionals } = parseCommand(LIST_DEVICES, args);
  const quirks = quirksOptionsOf(values);
  const print = ({ devices }: InputBackend): void => {
    printResult(values.json, devices.map(asJson), devices.flatMap(deviceLines));
    warnOfUnusedQuirks(quirks);
  };
  if (positionals.length > 0) {
    return withDevices(positionals, quirks, (input) => {
      print(input);
      warnOfExcluded(input.excluded);
      return input.excluded.length > 0 ? 1 : 0;
    });
  }
  const input = InputBackend.udev({ ...quirks, seat: values.udev });
  try {
    print(input);
    return explainMissingDevices(input, values.udev ?? 'seat0');
  } finally {
    input.close();
  }
}
