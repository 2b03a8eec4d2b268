import assert from 'node:assert/strict';
import { chownSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { InputBackend } from '../../../dist/index.js';
import { Forwarder } from '../../../dist/wayland/index.js';
import { keyboard, mouse } from '../../support/devices.js';
import { forwardTarget } from '../../support/forward-target.js';
import { stopProcess } from '../../system/drop-in/context.js';
import {
  vmOnly,
  NOBODY,
  onSeat0,
  plug,
  scratch,
  SEAT,
  start,
  switchTerminal,
  until,
  watch,
} from '../machine.js';
import { startSeatd } from '../seatd.js';

function compositor(t) {
  const target = forwardTarget(`${scratch(t)}/wayland`);
  t.after(() => target.display.close());
  return target;
}

function forward(t, target, env = {}) {
  const args = ['dist/cli/main.js', 'forward', '--udev', SEAT];
  return start(t, process.execPath, args, { env: { WAYLAND_DISPLAY: target.display.path, ...env } });
}

/** Returns whether a key press reaches other readers of the device, such as the console. */
function reachesOthers(others, keys, key = 'KEY_F24') {
  others.input.dispatch();
  others.events.length = 0;
  keys.click(key);
  others.input.dispatch();
  return others.events.splice(0).length > 0;
}

/** Waits until the device's input is being forwarded, and then clears the recorded presses. */
async function untilForwarded(target, device, key = 'KEY_F24', last = 'KEY_F23') {
  target.presses.length = 0;
  await until(() => device.click(key) && target.presses.length > 0);
  device.click(last);
  await until(() => target.presses.includes(`${last} up`));
  target.presses.length = 0;
}

test('forward grabs an existing device once its keys are up, and ungrabs it at the end', async (t) => {
  const target = compositor(t);
  const keys = plug(t, keyboard);
  const desktop = watch(t);
  keys.press('KEY_F13');
  const input = InputBackend.path();
  t.after(() => input.close());
  input.addPath(keys.node);
  const running = (await Forwarder.connect({ socket: target.display.path })).run(input);
  input.dispatch();
  keys.release('KEY_F13');
  await desktop.expect('device-added', 'KEY_F13 down', 'KEY_F13 up');
  await untilForwarded(target, keys);
  assert.equal(reachesOthers(desktop, keys), false);
  keys.press('KEY_F15');
  await until(() => target.presses.includes('KEY_F15 down'));
  input.close();
  await running;
  assert.deepEqual(target.presses.slice(-2), ['KEY_F15 down', 'KEY_F15 up']);
  assert.equal(reachesOthers(desktop, keys), true);
});

test(
  'on another terminal, forward ungrabs its devices and sends only the releases of held keys',
  vmOnly,
  async (t) => {
    t.after(() => switchTerminal(1));
    const target = compositor(t);
    const [keys, pointer] = [plug(t, keyboard), plug(t, mouse)];
    const others = watch(t);
    forward(t, target);
    await untilForwarded(target, keys);
    await untilForwarded(target, pointer, 'BTN_SIDE', 'BTN_EXTRA');
    keys.press('KEY_F13');
    pointer.press('BTN_LEFT');
    await until(() => target.presses.length === 2);

    switchTerminal(2);
    await until(() => target.presses.length === 4);
    assert.deepEqual(target.presses.splice(0).sort(), [
      'BTN_LEFT down',
      'BTN_LEFT up',
      'KEY_F13 down',
      'KEY_F13 up',
    ]);
    keys.release('KEY_F13');
    pointer.release('BTN_LEFT').move(5, 0, 3);
    assert.equal(reachesOthers(others, keys, 'KEY_F14'), true);
    const late = plug(t, keyboard, 'late');
    await others.device(late);
    assert.equal(reachesOthers(others, late, 'KEY_F15'), true);

    switchTerminal(1);
    await until(() => keys.click('KEY_F24') && target.presses.length > 0);
    assert.deepEqual(
      target.presses.filter((text) => !text.startsWith('KEY_F24')),
      [],
    );
    assert.deepEqual(
      target.pointer.filter(([name]) => name === 'motion'),
      [],
    );
    await untilForwarded(target, late);
    assert.equal(reachesOthers(others, late), false);
  },
);

test('keys typed on another terminal while forward is stopped are never forwarded', vmOnly, async (t) => {
  t.after(() => switchTerminal(1));
  const target = compositor(t);
  const keys = plug(t, keyboard);
  const { child } = forward(t, target);
  await untilForwarded(target, keys);
  stopProcess(child.pid);
  // This makes the keyboard the first descriptor that the event loop finds ready.
  keys.click('KEY_F24');
  switchTerminal(2);
  keys.click('KEY_F13');
  switchTerminal(1);
  child.kill('SIGCONT');
  await until(() => keys.click('KEY_F23') && target.presses.includes('KEY_F23 up'));
  assert.ok(!target.presses.includes('KEY_F13 down'));
});

test('forward waits until XDG_VTNR is active, and never grabs power or sleep buttons', vmOnly, async (t) => {
  t.after(() => switchTerminal(1));
  const target = compositor(t);
  const keys = plug(t, keyboard);
  const sleepButton = plug(t, { name: 'sleep', codes: ['KEY_SLEEP', 'KEY_F24'] });
  const powerButton = plug(t, { name: 'power', codes: ['KEY_POWER', 'KEY_F24'] });
  const others = watch(t);
  const { says } = forward(t, target, { XDG_VTNR: '3' });
  await says(/sleep": left to the compositor/);
  await says(/power": left to the compositor/);
  assert.equal(reachesOthers(others, keys, 'KEY_F13'), true);
  switchTerminal(3);
  await until(() => keys.click('KEY_F24') && target.presses.length > 0);
  assert.ok(!target.presses.includes('KEY_F13 down'));
  assert.deepEqual(
    [keys, sleepButton, powerButton].map((device) => reachesOthers(others, device)),
    [false, true, true],
  );
});

test(
  'under sway, forward uses the German layout, and keys typed on another terminal reach only the console',
  vmOnly,
  async (t) => {
    onSeat0(t);
    const keys = plug(t, keyboard);
    await startSeatd(t);
    const home = scratch(t);
    chownSync(home, NOBODY.uid, NOBODY.gid);
    writeFileSync(
      `${home}/config`,
      'xwayland disable\nswaybg_command -\ninput type:keyboard xkb_layout de\n',
    );
    const env = {
      PATH: process.env.PATH,
      XDG_RUNTIME_DIR: home,
      LIBSEAT_BACKEND: 'seatd',
      WLR_BACKENDS: 'headless,libinput',
      WLR_HEADLESS_OUTPUTS: '1',
      WLR_RENDERER: 'pixman',
    };
    start(t, 'sway', ['-c', `${home}/config`], { ...NOBODY, env });
    await until(() => existsSync(`${home}/wayland-1`));
    const client = { env: { ...env, WAYLAND_DISPLAY: 'wayland-1' } };
    const window = start(t, 'stdbuf', ['-oL', 'wev'], client);
    await window.says(/wl_keyboard\] enter/);
    const others = watch(t, { seat: 'seat0' });
    start(t, process.execPath, ['dist/cli/main.js', 'forward', keys.node], client);
    const front = () => readFileSync('/sys/class/tty/tty0/active', 'utf8').trim();
    const chord = (key) => keys.press('KEY_LEFTCTRL', 'KEY_LEFTALT').click(key);
    async function typeForwarded(key, keysym) {
      await until(() => !reachesOthers(others, keys));
      await until(() => keys.click(key).rest(100) && window.output.includes(`sym: ${keysym} `));
    }

    await typeForwarded('KEY_Y', 'z');
    const login = start(t, 'head', ['-n1', '/dev/tty2']);
    chord('KEY_F2');
    await until(() => front() === 'tty2');
    keys.release('KEY_LEFTCTRL', 'KEY_LEFTALT');
    await until(() => reachesOthers(others, keys));
    keys.click('KEY_P', 'KEY_W', 'KEY_ENTER');
    await login.says(/pw\n/);
    chord('KEY_F1').release('KEY_LEFTCTRL', 'KEY_LEFTALT');
    await until(() => front() === 'tty1');
    await typeForwarded('KEY_SEMICOLON', 'odiaeresis');
    assert.doesNotMatch(window.output, /sym: ([pw]|Return) /);
  },
);
