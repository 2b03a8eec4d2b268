import { Bus, Ev } from '../../evdev/codes.js';
import { codeName, InputBackend, type Device, type DeviceOptions } from '../../index.js';
import { fixed, hex4 } from '../../text/numbers.js';
import { withDevices } from '../../tools/devices.js';
import { parseFlags } from '../command.js';
import { whyNoDevices } from '../live-input.js';
import { deviceLabel, printResult, warn } from '../output.js';

export const usage = `Usage: evseat list-devices [--udev SEAT] [--json] [PATH…]

Lists the devices of a seat (seat0 by default), or those at some paths or in some recordings, with the defaults of their
options. The text is that of "libinput list-devices"; --json has every option.`;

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
      return (
        offered
          .map((method) => `${method === options[name] ? '*' : ''}${method}${method === 'button' ? '' : ' '}`)
          .join('') || 'none'
      );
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
      choices.accelProfile?.map((name) => `${name === options.accelProfile ? '*' : ''}${name}`).join(' ') ??
      ('accelSpeed' in options ? 'none' : 'n/a'),
  ],
  row('Rotation', 'rotation', (angle) => fixed(angle, 1)),
  row(
    'Area rectangle',
    'area',
    ([x1, y1, x2, y2]) => `(${fixed(x1)}, ${fixed(y1)}) - (${fixed(x2)}, ${fixed(y2)})`,
  ),
];

function padLines({ pad, modeGroups }: Device): string[] {
  if (!pad) return [];
  const kinds = [
    ['Rings', 'rings'],
    ['Strips', 'strips'],
    ['Dials', 'dials'],
    ['Buttons', 'buttons'],
  ] as const;
  return [
    'Pad:',
    ...kinds.map(([label, kind]) => `    ${`${label}:`.padEnd(9)}${pad[kind]}`),
    `    Mode groups: ${pad.modeGroups}`,
    ...modeGroups.flatMap((group) => [
      `        Group ${group.index}:`,
      `            Modes: ${group.modes}`,
      ...[kinds[3], ...kinds.slice(0, 3)]
        .filter(([, kind]) => pad[kind] > 0)
        .map(
          ([label, kind]) =>
            `            ${label}: ${group[kind].map((number) => `${kind === 'buttons' && group.toggles.includes(number) ? '*' : ''}${number}`).join(', ')}`,
        ),
    ]),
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

function asJson({
  sysname,
  name,
  info,
  id,
  group,
  physicalSeat,
  logicalSeat,
  capabilities,
  size,
  touchCount,
  pad,
  modeGroups,
  options,
  choices,
}: Device): object {
  return {
    sysname,
    name,
    node: info.node,
    id,
    group,
    physicalSeat,
    logicalSeat,
    capabilities,
    size,
    touchCount,
    pad,
    modeGroups,
    options,
    choices,
  };
}

export function run(args: string[]): number {
  const { values, positionals } = parseFlags(args, { udev: { type: 'string' }, json: { type: 'boolean' } });
  const print = ({ devices }: InputBackend): void =>
    printResult(values.json, devices.map(asJson), devices.flatMap(deviceLines));
  if (positionals.length > 0) {
    return withDevices(positionals, {}, (input) => {
      print(input);
      for (const device of input.excluded) warn(`${deviceLabel(device)} is left out: ${device.explanation}`);
      return input.excluded.length > 0 ? 1 : 0;
    });
  }
  const input = InputBackend.udev({ seat: values.udev });
  print(input);
  if (input.devices.length === 0) warn(whyNoDevices(input));
  input.close();
  return 0;
}
