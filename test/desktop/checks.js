// The checks. Those of one list run in order on one machine, and each starts where the one before it ended.
import assert from 'node:assert/strict';
import { click, eventually, key, pressAndRelease } from './desktop.js';
import { pluginChecksFor } from './plugin-checks.js';
import { touchChecksFor } from './touch-checks.js';

const WHEEL_UP = [
  ['mouse', 'move', 1, 1],
  ['mouse', 'move', -1, -1],
  ['mouse', 'turn', { REL_WHEEL: 1 }],
];
const [SCROLL_UP, SCROLL_DOWN] = ['scroll vertical negative', 'scroll vertical positive'];
/** A touch along the left edge of the touchpad, which is ignored as a palm. */
const EDGE_TOUCH = [
  ['touchpad', 'down', [1, 20]],
  ['touchpad', 'move', 0, 15],
  ['touchpad', 'up'],
];
const SWIPE_LEFT = [
  ['touchpad', 'down', [55, 30], [68, 28], [81, 30]],
  ['touchpad', 'move', -30, 0],
  ['touchpad', 'up'],
];

/** Returns what `evseat status` says about the compositor, which must be on evseat. */
async function statusOf(desktop, command = 'evseat status --json') {
  const pid = await desktop.compositorPid();
  const status = await eventually(async () => JSON.parse(await desktop.run(command)));
  const compositor = status.compositors.find((candidate) => candidate.pid === pid);
  assert.equal(compositor?.name, desktop.compositor.program, JSON.stringify(status));
  return compositor;
}

async function assertOption(desktop, deviceName, optionName, value, source) {
  const { devices } = await statusOf(desktop);
  const { options } = devices.find(({ name }) => name === deviceName);
  const option = options.find(({ name }) => name === optionName);
  assert.deepEqual([option?.value, option?.source.kind], [value, source], JSON.stringify(options));
}

async function assertStatusSaysLibinput(desktop, reason) {
  const { status, stdout } = await desktop.attempt('evseat status');
  const subject = `${desktop.compositor.program} (pid ${await desktop.compositorPid()}) is on libinput`;
  assert.match(stdout.split('\n').find((line) => line.startsWith(subject)) ?? '', reason, stdout);
  assert.equal(status, 1);
}

async function logInOnLibinput(desktop) {
  await desktop.logIn();
  assert.deepEqual(await desktop.loadedLibraries(), ['libinput']);
}

const IN_A_SESSION = {
  async 'installing enables nothing'(desktop) {
    await desktop.install();
    await desktop.run(desktop.compositor.configure);
    await logInOnLibinput(desktop);
  },

  async 'status says why the compositor is on libinput'(desktop) {
    await assertStatusSaysLibinput(desktop, /not enabled.*sudo evseat enable/);
    await desktop.run('sudo evseat enable');
    await assertStatusSaysLibinput(desktop, /started before/);
  },

  async 'after enable, a client gets keys, clicks and touches from evseat'(desktop) {
    await desktop.logIn();
    assert.deepEqual(await desktop.loadedLibraries(), ['evseat']);
    await desktop.expect(click('BTN_LEFT'), pressAndRelease('BTN_LEFT'));
    await desktop.expect([['touchscreen', 'tap', [100, 75]]], ['wl_touch.down', 'wl_touch.up']);
  },

  async 'status names the compositor and its devices'(desktop) {
    const { enginePid, devices } = await statusOf(desktop);
    assert.equal(enginePid, await desktop.enginePid());
    const names = devices.map(({ name }) => name).filter((name) => name.startsWith('Virtual '));
    assert.deepEqual(
      names.sort(),
      ['Keyboard', 'Mouse', 'Touchpad', 'Touchscreen'].map((kind) => `Virtual ${kind}`),
    );
  },

  async "the compositor's own settings apply"(desktop) {
    await desktop.expect(WHEEL_UP, [SCROLL_DOWN]);
    await assertOption(desktop, 'Virtual Mouse', 'naturalScroll', true, 'compositor');
  },

  async 'set overrides them, and unset restores them'(desktop) {
    await desktop.run('evseat set naturalScroll=false');
    await desktop.expect(WHEEL_UP, [SCROLL_UP]);
    await desktop.run('evseat unset naturalScroll');
    await desktop.expect(WHEEL_UP, [SCROLL_DOWN]);
  },

  async 'toggle switches an option on and off'(desktop) {
    const toggle = "evseat toggle leftHanded --apply-to '*Mouse'";
    await desktop.run(toggle);
    await desktop.expect(click('BTN_LEFT'), pressAndRelease('BTN_RIGHT'));
    await assertOption(desktop, 'Virtual Mouse', 'leftHanded', true, 'set');
    await desktop.run(toggle);
    await desktop.expect(click('BTN_LEFT'), pressAndRelease('BTN_LEFT'));
  },

  async 'a swipe, a wheel and a chord that are bound give their keys'(desktop) {
    await desktop.run("evseat set 'remap=SWIPE_3_LEFT=F6 WHEEL_UP=F7 Ctrl+H=F8'");
    await desktop.expect(SWIPE_LEFT, pressAndRelease('KEY_F6'));
    await desktop.expect(WHEEL_UP, pressAndRelease('KEY_F7'));
    const chord = ['press', 'release'].map((method) => ['keyboard', method, 'KEY_RIGHTCTRL', 'KEY_H']);
    await desktop.expect(chord, pressAndRelease('KEY_F8'));
    await desktop.run('evseat unset remap');
  },

  // These two repeat the input, because a busy machine may need more than 30 s to start a command.
  'doctor --recent names an ignored touch': (desktop) =>
    eventually(async () => {
      await desktop.machine.input(EDGE_TOUCH);
      assert.match(await desktop.run('evseat doctor --recent'), /Virtual Touchpad.*\bedge\b/);
    }),

  'record --recent saves a recording that replays, without the letters': (desktop) =>
    eventually(async () => {
      await desktop.expect([key('KEY_Q'), ...click('BTN_MIDDLE')], pressAndRelease('BTN_MIDDLE'));
      await desktop.run('rm -f recent.yml; evseat record --recent -o recent.yml');
      const events = await desktop.run('evseat replay --show-keycodes recent.yml');
      assert.match(events, /BTN_MIDDLE.*pressed[^]*BTN_MIDDLE.*released/);
      assert.doesNotMatch(events, /KEY_Q\b/);
    }),

  'doctor finds no problem': (desktop) => desktop.run('evseat doctor'),
};

const UPGRADE_AND_REMOVAL = {
  async 'the keyboard and the settings survive an upgrade'(desktop) {
    await desktop.run(`evseat set 'remap={"KEY_1":"KEY_2"}'`);
    await desktop.install();
    await desktop.expectWorkingKeyboard();
    await desktop.killEngine();
    await desktop.expect([key('KEY_1')], pressAndRelease('KEY_2'));
    await assertOption(desktop, 'Virtual Keyboard', 'remap', { KEY_1: 'KEY_2' }, 'set');
  },

  async 'the keyboard survives the removal of the package'(desktop) {
    await desktop.run('sudo dpkg --remove evseat');
    await desktop.expectWorkingKeyboard();
    await desktop.killEngine();
    await desktop.expectWorkingKeyboard();
  },

  'the next session is on libinput': logInOnLibinput,
};

const AT_THE_LOGIN_SCREEN = {
  async 'the login screen is on evseat'(desktop) {
    await desktop.install();
    await desktop.run('sudo evseat enable');
    await desktop.showLoginScreen();
    await desktop.enginePid();
    await statusOf(desktop, 'sudo evseat status --json');
    assert.deepEqual(await desktop.loadedLibraries(), ['evseat']);
  },

  'the login screen gets keys': (desktop) =>
    eventually(async () => {
      const keys = ['KEY_LEFTCTRL', 'KEY_LEFTALT', 'KEY_F5'];
      await desktop.machine.input(['press', 'release'].map((method) => ['keyboard', method, ...keys]));
      assert.equal(await desktop.machine.read('/sys/class/tty/tty0/active'), 'tty5\n');
    }),
};

/** For a machine that was booted with evseat=off. */
export const RESCUE_CHECKS = {
  async 'evseat=off makes the library use libinput'(desktop) {
    await desktop.install();
    await desktop.run('sudo evseat enable');
    await desktop.logIn();
    assert.deepEqual(await desktop.loadedLibraries(), ['evseat', 'libinput']);
    await assertStatusSaysLibinput(desktop, /evseat=off/);
  },

  async 'after disable, the library is not loaded'(desktop) {
    await desktop.run('sudo evseat disable');
    await logInOnLibinput(desktop);
  },
};

export const checksFor = (compositor) => ({
  ...IN_A_SESSION,
  ...pluginChecksFor(compositor),
  ...touchChecksFor(compositor),
  ...UPGRADE_AND_REMOVAL,
  ...(!compositor.command && AT_THE_LOGIN_SCREEN),
});
