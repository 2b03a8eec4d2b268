import { once } from 'node:events';
import { chmodSync, chownSync, readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import {
  clickpad,
  fineMouse,
  keyboard,
  mouse,
  pad,
  proTablet,
  touchscreen,
  withQuirks,
} from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { inOrder, run, start, wev } from './programs.js';

const PROTOCOLS = [
  'stable/xdg-shell/xdg-shell',
  'unstable/tablet/tablet-unstable-v2',
  'unstable/pointer-gestures/pointer-gestures-unstable-v1',
  'unstable/relative-pointer/relative-pointer-unstable-v1',
];

async function example(recorder, ...flags) {
  const socket = `${folder()}/wayland`;
  const compositor = start(process.execPath, [
    'dist/examples/compositor.js',
    '--socket',
    socket,
    ...flags,
    file('input.yml', recorder.text),
  ]);
  await compositor.says(/WAYLAND_DISPLAY/);
  return { socket, compositor };
}

function deskWork() {
  const recorder = new Recorder();
  const [pointer, keys, screen] = [
    recorder.add(mouse, { accelProfile: 'flat' }),
    recorder.add(keyboard),
    recorder.add(touchscreen),
  ];
  pointer.rest(300).move(30, -20).click('BTN_RIGHT').turn({ REL_WHEEL: -1 });
  keys.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_APOSTROPHE').release('KEY_LEFTSHIFT');
  screen.tap([160, 90]);
  return recorder;
}

test('wev gets coordinates, buttons, scrolling, keysyms and touches from the example', async () => {
  const { socket } = await example(deskWork(), '--layout', 'de');
  await wev(socket).says(
    inOrder(
      'x, y: 530.000000, 280.000000',
      'button: 273 (right), state: 1',
      'button: 273 (right), state: 0',
      'axis_source: 0 (wheel)',
      'value: 15.000000',
      'sym: z',
      "utf8: 'z'",
      'depressed: 00000001: Shift',
      'sym: Adiaeresis',
      "utf8: 'Ä'",
      'wl_touch] down',
      'x, y: 499.',
      ', 299.',
      'wl_touch] up',
    ),
  );
});

test('a client that sends garbage, or dies, costs only its own connection', async () => {
  const recorder = new Recorder();
  const keys = recorder.add(keyboard);
  for (let count = 0; count < 100; count++) keys.rest(200).click('KEY_F1');
  const { socket, compositor } = await example(recorder);
  const doomed = wev(socket);
  await doomed.says(/sym: F1/);
  doomed.child.kill('SIGKILL');
  await once(connect(socket).end(Buffer.alloc(64, 0xfe)).resume(), 'close');
  await compositor.says(/a Wayland client is cut off/);
  await wev(socket).says(/sym: F1/);
});

test('a client on libwayland gets gestures, relative motion, a pen and a pad', async () => {
  const directory = folder();
  for (const path of PROTOCOLS) {
    for (const [kind, ending] of [
      ['client-header', 'h'],
      ['private-code', 'c'],
    ]) {
      run('wayland-scanner', [
        kind,
        `/usr/share/wayland-protocols/${path}.xml`,
        `${directory}/${basename(path)}.${ending}`,
      ]);
    }
  }
  run('cc', [
    '-o',
    `${directory}/client`,
    '-I',
    directory,
    'test/system/gesture-client.c',
    ...PROTOCOLS.map((path) => `${directory}/${basename(path)}.c`),
    '-lwayland-client',
  ]);

  const recorder = new Recorder();
  const [pointer, fingers, pen, buttons] = [
    fineMouse,
    clickpad,
    withQuirks(proTablet, 'AttrTabletSmoothing=0'),
    pad,
  ].map((spec) => recorder.add(spec));
  pointer.rest(300).move(7, 0).turn({ REL_WHEEL_HI_RES: -60 });
  fingers.rest(100).down([30, 30], [45, 30], [60, 30]).rest(300).move(20, 0).up();
  fingers
    .rest(300)
    .down([40, 25], [55, 40])
    .moveEach({ 0: [-10, -10], 1: [10, 10] })
    .up();
  pen
    .enter(100, 62.5, { MSC_SERIAL: 77 })
    .press(0.5)
    .set({ BTN_STYLUS: 1 })
    .set({ BTN_STYLUS: 0 })
    .press(0)
    .leave();
  buttons.click('BTN_1').turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
  const { socket, compositor } = await example(recorder);
  const client = start(`${directory}/client`, [], { env: { WAYLAND_DISPLAY: socket } });
  await client.says(
    inOrder(
      'zwp_tablet_v2.name Pro Tablet Pen',
      'relative_motion',
      ' 7.0 0.0',
      'axis_value120 0 60',
      'hold_v1.begin',
      'hold_v1.end',
      'swipe_v1.begin',
      'swipe_v1.update',
      'swipe_v1.end',
      'pinch_v1.begin',
      'pinch_v1.update',
      'pinch_v1.end',
      'hardware_serial 0 77',
      'proximity_in',
      'tool_v2.motion 500.0 300.0',
      'tool_v2.down',
      'tool_v2.button',
      'tool_v2.up',
      'proximity_out',
      'pad_v2.button',
      'ring_v2.angle 90.0',
      'ended: Broken pipe',
    ),
  );
  expect(compositor.output).not.toMatch(/cut off/);
});

test('wev inside sway gets the keys and clicks of evseat forward', async () => {
  const directory = folder({ config: 'xwayland disable\ndefault_border none\n' });
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(directory, user.uid, user.gid);
  chmodSync(directory, 0o700);
  const env = {
    XDG_RUNTIME_DIR: directory,
    HOME: directory,
    WLR_BACKENDS: 'headless',
    WLR_RENDERER: 'pixman',
    WLR_LIBINPUT_NO_DEVICES: '1',
  };
  start('sway', ['-c', `${directory}/config`], { env, cwd: directory, ...user });
  await expect.poll(() => readdirSync(directory), { timeout: 30_000 }).toContain('wayland-1');
  const socket = `${directory}/wayland-1`;
  const window = wev(socket);
  await window.says(/activated/);

  writeFileSync(`${directory}/input.yml`, deskWork().text);
  const forward = start(
    process.execPath,
    ['dist/cli/main.js', 'forward', '--layout', 'de', '--replay', `${directory}/input.yml`],
    { env: { WAYLAND_DISPLAY: socket } },
  );
  await window.says(
    inOrder(
      'button: 273 (right), state: 1',
      'button: 273 (right), state: 0',
      'value: 15.000000',
      'sym: z',
      'sym: Adiaeresis',
    ),
  );
  expect([await forward.exit, forward.output]).toEqual([
    0,
    expect.stringMatching(/Touchscreen.*left to the compositor/),
  ]);
});

test('forward names the protocols that a compositor lacks', async () => {
  const { socket } = await example(deskWork());
  const forward = start(process.execPath, ['dist/cli/main.js', 'forward', '--replay', 'assets/demo.yml'], {
    env: { WAYLAND_DISPLAY: socket },
  });
  expect([await forward.exit, forward.output]).toEqual([
    1,
    'evseat: the compositor lacks zwlr_virtual_pointer_manager_v1 and zwp_virtual_keyboard_manager_v1\n',
  ]);
});
