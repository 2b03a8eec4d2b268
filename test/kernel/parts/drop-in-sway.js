// The real sway under "evseat run", as a plain user through seatd, and what its client wev receives.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { clickpad, keyboard, mouse, touchscreen } from '../../support/devices.js';
import { childrenOf } from '../../system/drop-in/context.js';
import { vmOnly, NOBODY, onSeat0, plug, scratch, start, switchTerminal, udevadm, until } from '../machine.js';

const SETTINGS = [
  'wheelScrollFactor=2',
  'mouseKeys=on',
  'circularScroll=on',
  'longPressTime=500',
  'remap=BTN_SIDE=KEY_LEFTCTRL+KEY_Z',
];
/** The recipes in docs/remapping.md and docs/kiosks.md. */
const INPUT_CLASSES = `
Section "InputClass"
    Identifier "workspace swipes"
    MatchIsTouchpad "on"
    Option "Remap" "SWIPE_3_LEFT=Super+PageDown SWIPE_3_RIGHT=Super+PageUp"
EndSection
Section "InputClass"
    Identifier "one finger"
    MatchIsTouchscreen "on"
    Option "MaxTouches" "1"
    Option "Remap" "TAP_4=F12 EDGE_LEFT=Alt+Left"
EndSection
`;
const SWAY_CONFIG = `
xwayland disable
default_border none
bindsym Mod4+Next workspace next
bindsym Mod4+Prior workspace prev
`;
const key = (symbol, state) => `state: \\d \\(${state}\\)\\s+sym: ${symbol} `;
const button = (name, state) => `button: \\d+ \\(${name}\\), state: \\d \\(${state}\\)`;

async function startSway(t) {
  rmSync('/run/seatd.sock', { force: true });
  const seatd = start(t, 'seatd', ['-u', 'nobody']);
  await until(() => existsSync('/run/seatd.sock'));
  const home = scratch(t);
  chownSync(home, NOBODY.uid, NOBODY.gid);
  writeFileSync(`${home}/config`, SWAY_CONFIG);
  mkdirSync(`${home}/.config/evseat`, { recursive: true });
  writeFileSync(`${home}/.config/evseat/gestures.conf`, INPUT_CLASSES);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    WLR_BACKENDS: 'headless,libinput',
    WLR_HEADLESS_OUTPUTS: '1',
    WLR_RENDERER: 'pixman',
  };
  const flags = SETTINGS.flatMap((setting) => ['--set', setting]);
  const args = ['dist/cli/main.js', 'run', ...flags, '--', 'sway', '-c', `${home}/config`];
  const sway = start(t, process.execPath, args, { ...NOBODY, env, killSignal: 'SIGKILL' });
  const socket = () => readdirSync(home).find((name) => /^wayland-\d$/.test(name));
  await until(socket).catch(() => assert.fail(sway.output + seatd.output));
  const startWev = (owner) =>
    start(owner, 'stdbuf', ['-oL', 'wev'], { env: { ...env, WAYLAND_DISPLAY: socket() } });
  function swaymsg(...words) {
    const ipc = readdirSync(home).find((name) => name.startsWith('sway-ipc'));
    return JSON.parse(execFileSync('swaymsg', ['--raw', '--socket', `${home}/${ipc}`, ...words]));
  }
  return { sway, startWev, swaymsg };
}

test('sway runs on the drop-in', vmOnly, async (t) => {
  onSeat0(t);
  const [keys, pointer, pad, screen] = [keyboard, mouse, clickpad, touchscreen].map((spec) => plug(t, spec));
  const { sway, startWev, swaymsg } = await startSway(t);
  const wev = startWev(t);
  const receives = async (...patterns) => {
    await wev.says(new RegExp(patterns.join('[^]*')));
    wev.output = '';
  };
  /** Types until wev sees a key. Input on a newly added device is lost until the device has been opened. */
  const typeUntilReceived = async () => {
    await until(() => wev.output.includes('sym: F5') || !keys.click('KEY_F5').rest(300));
    wev.output = '';
  };
  await receives('wl_keyboard. enter');
  // The window gets the keyboard before it has grown to fill the screen, so the first motion may miss it.
  await until(() => /wl_pointer. motion/.test(wev.output) || !pointer.move(3, 3).move(-3, -3).rest(300));
  wev.output = '';

  await t.test('keys, clicks, touches and a doubled wheel reach its client', async () => {
    keys.click('KEY_F6');
    await receives(key('F6', 'pressed'), key('F6', 'released'));
    pointer.click('BTN_MIDDLE').rest(100).turn({ REL_WHEEL: -1 });
    await receives(button('middle', 'pressed'), button('middle', 'released'), 'discrete: 2', 'value: 30.0');
    screen.down([100, 90]).move(20, 0, 20).up();
    await receives('wl_touch. down', 'wl_touch. motion', 'wl_touch. up');
  });

  await t.test('an option of each group works: accessibility, scrolling, touchscreen and remap', async () => {
    keys.click('KEY_KP5');
    await receives(button('left', 'pressed'), button('left', 'released'));
    pad.down([97, 15]).move(0, 25).up();
    await receives('axis_source: 1 \\(finger\\)', 'axis: 0 \\(vertical\\), value: \\d');
    screen.down([100, 90]);
    await receives(button('right', 'pressed'));
    screen.up();
    pointer.click('BTN_SIDE');
    await receives(
      key('Control_L', 'pressed'),
      key('z', 'pressed'),
      key('z', 'released'),
      key('Control_L', 'released'),
    );
  });

  await t.test('a three-finger swipe switches the workspace through a key binding', async (t) => {
    const focused = () => swaymsg('-t', 'get_workspaces').find((workspace) => workspace.focused).name;
    async function swipeFrom(workspace, dx) {
      swaymsg('workspace', workspace);
      pad.down([35, 25], [50, 22], [65, 25]).move(dx, 0).up();
      await until(() => focused() !== workspace);
      return focused();
    }
    // Only with three workspaces is the next one not also the previous one.
    swaymsg('workspace', '2');
    await startWev(t).says(/wl_keyboard. enter/);
    assert.equal(await swipeFrom('3', 25), '2');
    assert.equal(await swipeFrom('0', -25), '1');
    await receives('wl_keyboard. leave', 'wl_keyboard. enter');
  });

  await t.test('with maxTouches, a pinch is one finger, and bound touchscreen gestures work', async () => {
    screen
      .down([100, 90], [130, 90])
      .moveEach([
        [-20, 0],
        [20, 0],
      ])
      .up();
    keys.click('KEY_F6');
    await wev.says(/wl_touch. up[^]*sym: F6/);
    assert.equal(wev.output.match(/wl_touch. down/g).length, 1);
    // These gestures have time limits, which a busy machine can miss.
    const repeat = (act, symbol) => until(() => wev.output.includes(`sym: ${symbol} `) || !act().rest(300));
    await repeat(() => screen.tap([100, 90], [130, 80], [160, 80], [190, 90]), 'F12');
    await repeat(() => screen.down([1, 90]).move(30, 0, 20).up(), 'Left');
    await receives(key('Alt_L', 'pressed'), key('Left', 'pressed'), key('Alt_L', 'released'));
  });

  await t.test(
    'a key that is down when the engine process is killed is released, and typing goes on',
    async () => {
      keys.press('KEY_LEFTCTRL');
      await receives(key('Control_L', 'pressed'));
      for (const child of childrenOf(sway.child.pid)) process.kill(child, 'SIGKILL');
      await receives(key('Control_L', 'released'));
      keys.release('KEY_LEFTCTRL');
      await typeUntilReceived();
      assert.match(sway.output, /the engine process ended.*it restarts/);
    },
  );

  await t.test(
    'input comes back after a switch of terminals, and from a device that is plugged in',
    async () => {
      keys.press('KEY_F7');
      await receives(key('F7', 'pressed'));
      switchTerminal(2);
      await receives(key('F7', 'released'));
      keys.release('KEY_F7');
      switchTerminal(1);
      await typeUntilReceived();
      pointer.unplug();
      udevadm('settle');
      const replugged = plug(t, mouse);
      await until(() => /\(middle\)/.test(wev.output) || !replugged.move(1, 1).click('BTN_MIDDLE').rest(300));
    },
  );
  // seatd gives the terminal back only if its client leaves first.
  sway.child.kill();
  assert.equal(await sway.exit, 0);
});
