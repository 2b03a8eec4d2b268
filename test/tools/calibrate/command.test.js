import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { targetDisplay } from '../../../src/cli/calibration-targets.js';
import { replay } from '../../../src/index.js';
import { describeDevices, seatRule } from '../../../src/tools/index.js';
import { evseat } from '../../cli/in-process.js';
import * as devices from '../../support/devices.js';
import { Recorder, recordingOf } from '../../support/recorder.js';
import { file } from '../../support/rig.js';

const { absolutePointer, clickpad, keyboard, palmScreen, tablet, touchscreen, withUdev } = devices;

/** Where a panel with the matrix MATRIX reports the four targets, as fractions of its ranges. */
const RAW = [
  [0.82, 0.15],
  [0.18, 0.15],
  [0.18, 0.95],
  [0.82, 0.95],
];
const MATRIX = [-1.25, 0, 1.125, 0, 1, -0.05];
const closeToMatrix = MATRIX.map((value) => expect.closeTo(value, 2));

const inMm = ({ axes: { ABS_X, ABS_Y } }, point) =>
  [ABS_X, ABS_Y].map(({ min = 0, max, resolution }, at) => (point[at] * (max - min + 1)) / resolution);

const tap = (screen, point) => screen.down(point).rest(100).up().rest(500);

/** Returns a recording in which `touch(simulator, [x, y], index)` is called for each target, in mm. */
function recorded(spec, touch = tap, options = undefined, recorder = new Recorder()) {
  const simulator = recorder.add(spec, options);
  RAW.forEach((point, index) => touch(simulator, inMm(spec, point), index));
  return file('touches.yml', recorder.text);
}

const calibrated = async (...args) => JSON.parse((await evseat('calibrate', '--json', ...args)).stdout);

const withOffset = ({ axes, ...spec }) => ({
  ...spec,
  axes: Object.fromEntries(
    Object.entries(axes).map(([name, axis]) => [name, /_[XY]$/.test(name) ? { ...axis, min: -700 } : axis]),
  ),
});

test.each([
  ['a multitouch screen', touchscreen, tap],
  ['a single-touch screen', devices.singleTouchScreen, tap],
  ['a protocol A screen', devices.protocolAScreen, tap],
  ['axes that do not start at 0', withOffset(touchscreen), tap],
  ['a screen that has a matrix', withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '0 1 0 -1 0 1' }), tap],
  [
    'a pen',
    { ...tablet, properties: ['INPUT_PROP_DIRECT'] },
    (pen, [x, y]) =>
      pen
        .enter(x - 9, y)
        .move(9, 0)
        .move(0, 0)
        .press(0.5)
        .move(0, 0)
        .press(0)
        .move(9, 9)
        .leave(),
  ],
  [
    'an absolute pointer',
    absolutePointer,
    (pointer, [x, y]) =>
      pointer
        .turn({ ABS_X: x * 10, ABS_Y: y * 10, BTN_LEFT: 1 })
        .release('BTN_LEFT')
        .rest(500),
  ],
  [
    'wrong positions at landing and lifting',
    touchscreen,
    (screen, [x, y]) =>
      screen.down([3, 3]).change(0, { x, y }).rest(150).change(0, { x: 1, y: 1 }).up().rest(500),
  ],
  ['contacts that bounce', touchscreen, (screen, point) => tap(screen.tap(point).rest(30), point)],
  [
    'a recording that ends during the last touch',
    touchscreen,
    (screen, point, index) => (index < 3 ? tap(screen, point) : screen.down(point)),
  ],
])('the matrix is found for %s', async (_, spec, touch) => {
  expect(await calibrated(recorded(spec, touch))).toMatchObject({
    matrix: closeToMatrix,
    error: expect.closeTo(0, 2),
  });
});

test('the options in a recording, and its other devices, do not affect the matrix', async () => {
  const recorder = new Recorder();
  recorder.add(keyboard).click('KEY_ENTER');
  recorder.add(absolutePointer);
  const path = recorded(touchscreen, tap, { calibrationMatrix: [0.5, 0, 0, 0, 0.5, 0] }, recorder);
  expect(await calibrated(path)).toMatchObject({ matrix: closeToMatrix, device: { sysname: 'event2' } });
  await expect(calibrated(path, '--index', '1')).rejects.toThrow('"Absolute Pointer" has 0 usable touches');
  await expect(calibrated(path, '--index', '3')).rejects.toThrow('--index must be from 0 to 2');
});

test('a quirk from the command line applies', async () => {
  const stuckAsPalm = (screen, point) => tap(screen, [...point, { palm: true }]);
  const path = recorded(palmScreen, stuckAsPalm);
  await expect(calibrated(path)).rejects.toThrow('has 0 usable touches');
  expect((await calibrated(path, '--quirk', 'AttrEventCode=-ABS_MT_TOOL_TYPE')).matrix).toEqual(
    closeToMatrix,
  );
});

test('the printed rule reaches the device, and puts its touches on the targets', async () => {
  const path = recorded(touchscreen);
  const { stdout } = await evseat('calibrate', path, '--output', 'DSI-1');
  expect(stdout).toMatch(/^# The remaining error is 0\.0% of the screen\.\n# For /);
  const check = await evseat('seats', 'check', file('81-evseat.rules', stdout), path);
  expect(check.stdout).toMatch(
    /^\S+ sets WL_OUTPUT.*LIBINPUT_CALIBRATION_MATRIX.*\n {4}reaches event0 .*\n$/,
  );
  const [, LIBINPUT_CALIBRATION_MATRIX] = /MATRIX}="(.*)"/.exec(stdout);
  const landings = [...replay(recorded(withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX })))]
    .filter(({ type }) => type === 'touch-down')
    .flatMap(({ normalizedX, normalizedY }) => [normalizedX, normalizedY]);
  expect(landings).toEqual([0.1, 0.1, 0.9, 0.1, 0.9, 0.9, 0.1, 0.9].map((value) => expect.closeTo(value, 2)));
});

test.each([
  ['it did not stay in one place', (screen) => screen.down([20, 20]).move(90, 0).up()],
  ['it had more than one finger', (screen) => screen.tap([20, 20], [21, 21])],
  ['the device reported it as a palm', (screen) => screen.down([20, 20]).change(0, { palm: true }).up()],
])('a touch is not used if %s', async (reason, spoil) => {
  const second = (before) => (screen, point, index) =>
    index === 1 ? before(screen, point) : tap(screen, point);
  const note = `the touch at 0.6 s is not used, because ${reason}`;
  const repeated = recorded(
    palmScreen,
    second((screen, point) => tap(spoil(screen).rest(500), point)),
  );
  expect(await calibrated(repeated)).toMatchObject({ matrix: closeToMatrix, notes: [note] });
  await expect(calibrated(recorded(palmScreen, second(spoil)))).rejects.toThrow(
    new RegExp(`3 usable.*; ${note}$`),
  );
});

test.each([
  [
    'an earlier matrix',
    withUdev(touchscreen, { LIBINPUT_CALIBRATION_MATRIX: '1 0 0 0 2 0' }),
    tap,
    /remove the old/,
  ],
  [
    'a small window',
    touchscreen,
    (screen, [x, y]) => tap(screen, [x, y / 2]),
    /covers only 50\.0% of an axis/,
  ],
  [
    'a slip',
    touchscreen,
    (screen, [x, y], at) => tap(screen, [x, at === 2 ? y * 0.93 : y]),
    /missed its target by [67]\./,
  ],
  [
    'the other direction',
    touchscreen,
    (screen, _, at) => tap(screen, inMm(touchscreen, RAW[[1, 2, 3, 0][at]])),
    /counter-clockwise/,
  ],
])('there is a note on %s', async (_, spec, touch, note) => {
  expect((await calibrated(recorded(spec, touch))).notes).toEqual([expect.stringMatching(note)]);
});

test.each([
  ['a touchpad', () => [recorded(clickpad)], /takes no calibration matrix/],
  [
    'an ignored device',
    () => [recorded(withUdev(touchscreen, { LIBINPUT_IGNORE_DEVICE: '1' }))],
    /is left out: a udev/,
  ],
  [
    'eight touches',
    () => [recorded(touchscreen, (screen, point) => tap(tap(screen, point), point))],
    /has 8 usable/,
  ],
  ['a dead axis', () => [recorded(touchscreen, (screen, [x]) => tap(screen, [x, 0]))], /on one line/],
  [
    'a quote in the output',
    () => [recorded(touchscreen), '--output', 'a"b'],
    /cannot be used: .* for an output/,
  ],
])('%s is refused', async (_, args, message) => {
  await expect(evseat('calibrate', ...args())).rejects.toThrow(message);
});

test('a rule can set only the output, and writes a matrix without exponents', async () => {
  const path = file('screen.yml', recordingOf(touchscreen));
  expect((await evseat('seats', 'rule', path, '--output', 'HDMI-A-1')).stdout).toMatch(
    /", ENV{WL_OUTPUT}="HDMI-A-1"\n$/,
  );
  const ruleFor = (calibrationMatrix) => seatRule(describeDevices(path)[0], { calibrationMatrix }).rule;
  expect(ruleFor([1, 1e-7, -2.5e-8, 6.123233995736766e-17, 1, -0])).toMatch(
    /="1 0.0000001 -0.000000025 0 1 0"$/,
  );
  expect(() => ruleFor([1, 0, 0, 0, 1])).toThrow(/six finite numbers/);
  expect(() => ruleFor([1, 0, 0, 0, 1, NaN])).toThrow(/six finite numbers/);
});

function terminalOf(columns, rows) {
  const terminal = Object.assign(new EventEmitter(), { isTTY: true, columns, rows, text: '' });
  return Object.assign(terminal, {
    write(text) {
      terminal.text += text;
      return terminal;
    },
  });
}

test.each([
  [80, 24],
  [100, 30],
  [237, 63],
  [40, 10],
])('on %i by %i cells, each target is the middle of the cell that is marked', (columns, rows) => {
  const terminal = terminalOf(columns, rows);
  const display = targetDisplay(terminal);
  display.targets.forEach(({ x, y }, index) => {
    terminal.text = '';
    display.show(index);
    const [, row, column] = /\[(\d+);(\d+)H\+/.exec(terminal.text);
    expect([x * columns, y * rows]).toEqual([expect.closeTo(column - 0.5), expect.closeTo(row - 0.5)]);
    expect(Math.abs(x - [0.1, 0.9, 0.9, 0.1][index]) * columns).toBeLessThan(0.501);
    expect(Math.abs(y - [0.1, 0.1, 0.9, 0.9][index]) * rows).toBeLessThan(0.501);
  });
});

test('a change of size is reported until the terminal is restored', () => {
  const [terminal, onMoved] = [terminalOf(80, 24), vi.fn()];
  const display = targetDisplay(terminal);
  display.open(onMoved);
  terminal.emit('resize');
  display.close();
  terminal.emit('resize');
  expect([onMoved.mock.calls.length, terminal.text.endsWith('\x1b[?25h\x1b[?1049l')]).toEqual([1, true]);
});

test('a terminal without a size gets the targets in words', () => {
  const terminal = terminalOf(0, 0);
  targetDisplay(terminal).show(1);
  expect(terminal.text).toBe('Touch the screen at the top right: 90% from the left and 10% from the top.\n');
});
