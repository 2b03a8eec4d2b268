import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { protocolAScreen, singleTouchScreen, touchscreen } from '../../support/devices.js';
import {
  canWriteRules,
  evseat,
  MATCH_TEST_DEVICES,
  plug,
  scratch,
  start,
  until,
  watch,
  writeRules,
} from '../machine.js';

const needsRules = { skip: !canWriteRules && 'needs root and udevd' };
const RESTORED = '\x1b[?25h\x1b[?1049l';

/** Touches a point of the screen, on a panel that is turned by a quarter and has a border. */
function touch(screen, x, y) {
  const { ABS_X, ABS_Y } = touchscreen.axes;
  const inMm = ({ max, resolution }, fraction) => ((0.05 + 0.9 * fraction) * (max + 1)) / resolution;
  screen.tap([inMm(ABS_X, y), inMm(ABS_Y, 1 - x)]);
}

/** Runs the command in a terminal of 80 by 24 cells, with its stdout in a file. */
function inTerminal(t, ...args) {
  const folder = scratch(t);
  const command = `stty cols 80 rows 24; tty >${folder}/tty; exec ${process.execPath} dist/cli/main.js calibrate ${args.join(' ')} >${folder}/out`;
  const program = start(t, 'script', ['-qec', command, '/dev/null']);
  const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
  return Object.assign(program, {
    stdout: () => read('out'),
    resize: (columns) => execFileSync('stty', ['-F', read('tty').trim(), 'cols', String(columns)]),
    /** Waits for the cross with this number, and returns where it is drawn. */
    async target(number, columns = 80) {
      const drawn = new RegExp(`\\(${number} of 4\\)[^]*?\\[(\\d+);(\\d+)H\\+`);
      await program.says(drawn);
      const [, row, column] = drawn.exec(program.output);
      program.output = '';
      return [(column - 0.5) / columns, (row - 0.5) / 24];
    },
  });
}

test(
  'calibrate hides the touches from the desktop, and its rule corrects a wrong matrix',
  needsRules,
  async (t) => {
    t.after(
      writeRules('75-evseat-old', `${MATCH_TEST_DEVICES}, ENV{LIBINPUT_CALIBRATION_MATRIX}="0.5 0 0 0 2 0"`),
    );
    const screen = plug(t, touchscreen);
    const desktop = watch(t);
    await desktop.expect('device-added');
    const program = inTerminal(t, screen.node, '--output', 'DSI-1');
    await program.target(1);
    touch(screen, 0.5, 0.5);
    await program.target(2);
    // This discards the first touch.
    program.resize(133);
    for (const number of [1, 2, 3, 4]) touch(screen, ...(await program.target(number, 133)));
    assert.equal(await program.exit, 0);
    assert.ok(program.output.endsWith(RESTORED));

    const text = program.stdout();
    assert.match(text, /^# The remaining error is 0\.0% .*\n# Note: this replaces the matrix/);
    t.after(writeRules('81-evseat', text));
    execSync(`${/^# +(udevadm .*)$/m.exec(text)[1]} && udevadm settle`);
    await desktop.expect('device-removed', 'device-added');
    assert.equal((await desktop.device(screen)).options.output, 'DSI-1');
    touch(screen, 0.02, 0.97);
    await until(() => desktop.events.length > 0);
    const [{ normalizedX, normalizedY }] = desktop.events;
    assert.ok(Math.hypot(normalizedX - 0.02, normalizedY - 0.97) < 0.002, `${normalizedX}, ${normalizedY}`);
  },
);

for (const [name, stop, message] of [
  ['Ctrl-C', (program) => program.child.stdin.write('\x03'), /was cancelled/],
  ['Ctrl-Z', (program) => program.child.stdin.write('\x1a'), /was cancelled/],
  ['an unplug', (_, screen) => screen.unplug(), /was unplugged/],
]) {
  test(`calibrate restores the terminal after ${name}, and prints no rule`, async (t) => {
    const screen = plug(t, touchscreen);
    const program = inTerminal(t, screen.node);
    touch(screen, ...(await program.target(1)));
    await program.target(2);
    stop(program, screen);
    assert.deepEqual([await program.exit, program.stdout()], [1, '']);
    assert.match(program.output.split(RESTORED)[1], message);
  });
}

for (const spec of [singleTouchScreen, protocolAScreen]) {
  test(`calibrate works without a terminal, and asks again after a slide: ${spec.name}`, async (t) => {
    const screen = plug(t, spec);
    const program = evseat(t, 'calibrate', '--json', screen.node);
    await program.says(/top left/);
    screen.down([10, 10]).move(100, 0).up();
    await program.says(/did not stay in one place\. Touch the screen at the top left/);
    for (const [x, y] of [
      [10, 10],
      [90, 10],
      [90, 90],
      [10, 90],
    ]) {
      await program.says(new RegExp(`${x}% from the left and ${y}% from the top`));
      touch(screen, x / 100, y / 100);
    }
    assert.equal(await program.exit, 0);
    const { matrix } = JSON.parse(program.output.slice(program.output.indexOf('{')));
    assert.deepEqual(
      matrix.map((value) => Math.round(value * 90) + 0),
      [0, -100, 95, 100, 0, -5],
    );
  });
}

test('calibrate says so if another program has grabbed the device', async (t) => {
  const screen = plug(t, touchscreen);
  (await watch(t).device(screen)).grab(true);
  const program = evseat(t, 'calibrate', screen.node);
  assert.equal(await program.exit, 1);
  assert.match(program.output, /^evseat: cannot grab .*: another program has grabbed it\n$/);
});
