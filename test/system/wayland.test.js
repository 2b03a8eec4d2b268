import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WaylandServer } from '../../src/wayland/index.js';
import { keyboard, mouse, touchscreen } from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { headlessSway, inOrder, start, wev } from './programs.js';

async function startExample(recorder, ...flags) {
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

function recordSampleInput() {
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
  const { socket } = await startExample(recordSampleInput(), '--layout', 'de');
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

test('a client that sends garbage or is killed does not affect other clients', async () => {
  const recorder = new Recorder();
  const keys = recorder.add(keyboard);
  for (let count = 0; count < 100; count++) keys.rest(200).click('KEY_F1');
  const { socket, compositor } = await startExample(recorder);
  const killed = wev(socket);
  await killed.says(/sym: F1/);
  killed.child.kill('SIGKILL');
  await once(connect(socket).end(Buffer.alloc(64, 0xfe)).resume(), 'close');
  await compositor.says(/disconnected a Wayland client/);
  await wev(socket).says(/sym: F1/);
});

test("Weston does not take evseat's socket, and evseat does not take Weston's", async () => {
  const directory = folder();
  const server = new WaylandServer({ socket: `${directory}/wayland-1` });
  onTestFinished(() => server.close());
  start('weston', ['--backend=headless-backend.so', '--no-config'], { env: { XDG_RUNTIME_DIR: directory } });
  await expect.poll(() => readdirSync(directory), { timeout: 60_000 }).toContain('wayland-2');
  expect(() => new WaylandServer({ socket: `${directory}/wayland-2` })).toThrow(
    'another compositor is using it',
  );
  server.close();
  expect(readdirSync(directory).filter((name) => name.startsWith('wayland'))).toEqual([
    'wayland-2',
    'wayland-2.lock',
  ]);
});

test('wev inside sway gets the keys and clicks of evseat forward', async () => {
  const directory = folder({ config: 'xwayland disable\ndefault_border none\n' });
  const socket = await headlessSway(directory);
  const window = wev(socket);
  await window.says(/activated/);

  writeFileSync(`${directory}/input.yml`, recordSampleInput().text);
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

test('wev inside the example gets the keys and clicks of evseat forward, in its layout', async () => {
  const recorder = new Recorder();
  // The example ends with its recording, so this keeps it running.
  recorder.add(mouse).rest(600_000).move(1, 0);
  const { socket } = await startExample(recorder, '--layout', 'us');
  const window = wev(socket);
  await window.says(/wl_keyboard\] enter/);
  const recording = file('input.yml', recordSampleInput().text);
  start(process.execPath, ['dist/cli/main.js', 'forward', '--layout', 'de', '--replay', recording], {
    env: { WAYLAND_DISPLAY: socket },
  });
  await window.says(
    inOrder(
      'x, y: 530.000000, 280.000000',
      'button: 273 (right), state: 1',
      'button: 273 (right), state: 0',
      'value: 15.000000',
      'sym: z',
      'sym: Adiaeresis',
    ),
  );
});

test('forward names the protocols that a compositor lacks', async () => {
  const socket = `${folder()}/wayland`;
  const server = new WaylandServer({ socket });
  onTestFinished(() => server.close());
  server.addGlobal('wl_seat', 1, () => {});
  const forward = start(process.execPath, ['dist/cli/main.js', 'forward', '--replay', 'assets/demo.yml'], {
    env: { WAYLAND_DISPLAY: socket },
  });
  expect([await forward.exit, forward.output]).toEqual([
    1,
    'evseat: the compositor lacks zwlr_virtual_pointer_manager_v1 and zwp_virtual_keyboard_manager_v1\n',
  ]);
});
