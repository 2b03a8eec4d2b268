// The checks of cancelled touches and of a touchscreen's companion. They are part of the list in checks.js.
import assert from 'node:assert/strict';
import { eventually, pressAndRelease } from './desktop.js';

const screen = (...step) => ['touchscreen', ...step];
const FINGERS = [
  [100, 75],
  [130, 75],
  [160, 75],
];
const TAP = [screen('tap', FINGERS[0])];
/** Away from the taps, because Hyprland gives a window the pointer only if the cursor moves. */
const LONG_PRESS = [screen('down', [200, 100]), screen('rest', 600), screen('up')];
const MICE = ['mouse', 'touchpad'];

/** Puts fingers down, calls `cancel`, and waits until the client has no touches. Then lifts them. */
async function expectTouchesToEnd(desktop, fingers, cancel) {
  await desktop.expect([screen('up'), screen('down', ...fingers)], [`touches ${fingers.length}`]);
  await cancel();
  await eventually(async () => {
    const counts = (await desktop.clientLines()).filter((line) => line.startsWith('touches '));
    // GNOME does not end the touches of a screen that is removed, but the client loses its wl_touch.
    assert.match(
      counts.at(-1),
      desktop.compositor.program === 'gnome-shell' ? /touches (0|lost)/ : /touches 0/,
    );
  });
  await desktop.machine.input([screen('up')]);
}

const expectOneTouchToEnd = (desktop, cancel) => expectTouchesToEnd(desktop, [FINGERS[0]], cancel);
const expectLongPress = (desktop) => desktop.expect(LONG_PRESS, pressAndRelease('BTN_RIGHT'));

/** Counts the fingers that the client has seen lift, once all earlier input has arrived. */
async function countLifts(desktop) {
  await desktop.expectWorkingKeyboard();
  return (await desktop.clientLines()).filter((line) => line === 'wl_touch.up').length;
}

const FOR_ALL = {
  'a touch ends when it becomes a palm': (desktop) =>
    expectOneTouchToEnd(desktop, () => desktop.machine.input([screen('change', 0, { palm: true })])),

  async 'a touch ends when its screen is disabled'(desktop) {
    const disable = "evseat set sendEvents=disabled --apply-to '*Touchscreen'";
    await expectOneTouchToEnd(desktop, () => desktop.run(disable));
    await desktop.run('evseat unset sendEvents');
  },

  'a touch ends when its screen is unplugged': (desktop) =>
    expectOneTouchToEnd(desktop, async () => {
      await desktop.machine.input([screen('unplug')]);
      await desktop.machine.plug('touchscreen');
    }),

  'a touch ends when the engine process dies': (desktop) =>
    expectOneTouchToEnd(desktop, () => desktop.killEngine()),

  async 'a long press and a gesture are not taps'(desktop) {
    await desktop.expect(TAP, ['touches 1', 'touches 0']);
    await desktop.run('evseat set longPressTime=300 touchGestures=true');
    const lifts = await countLifts(desktop);
    await expectLongPress(desktop);
    await desktop.machine.input([screen('tap', ...FINGERS)]);
    assert.equal(await countLifts(desktop), lifts);
    await desktop.expect(TAP, ['touches 1', 'touches 0']);
  },

  async 'two touches end when a third finger makes them a gesture'(desktop) {
    const addFinger = () => desktop.machine.input([screen('down', FINGERS[2])]);
    await expectTouchesToEnd(desktop, FINGERS.slice(0, 2), addFinger);
    await desktop.run('evseat unset longPressTime touchGestures');
  },

  async 'a waking touch is a key, and no touch'(desktop) {
    await desktop.run('evseat set wakeTouchAfter=300');
    const lifts = await countLifts(desktop);
    await desktop.expect([screen('rest', 600), ...TAP], pressAndRelease('KEY_WAKEUP'));
    assert.equal(await countLifts(desktop), lifts);
    await desktop.run('evseat unset wakeTouchAfter');
  },
};

const BY_PROGRAM = {
  kwin_wayland: {
    async 'a companion is on D-Bus, and does not end tablet mode'(desktop) {
      const busctl = (command) => desktop.run(`busctl --user ${command}`);
      const expectOutput = (command, pattern) =>
        eventually(async () => assert.match(await busctl(command), pattern));
      const getTabletMode =
        'get-property org.kde.KWin /org/kde/KWin org.kde.KWin.TabletModeManager tabletMode';
      await expectOutput(getTabletMode, /false/);
      await desktop.run('evseat set longPressTime=300');
      await expectOutput('tree --list org.kde.KWin', /\/InputDevice\/event\d+_pointer$/m);
      await expectLongPress(desktop);
      await desktop.machine.input(MICE.map((name) => [name, 'unplug']));
      await expectOutput(getTabletMode, /true/);
      for (const name of MICE) await desktop.machine.plug(name);
      await desktop.run('evseat unset longPressTime');
    },
  },

  'gnome-shell': {
    async 'switching terminals with a finger down does not crash the compositor'(desktop) {
      const pid = await desktop.compositorPid();
      const terminal = await desktop.machine.run('fgconsole');
      await expectOneTouchToEnd(desktop, () => desktop.machine.run('chvt 6'));
      await desktop.machine.run(`chvt ${terminal}`);
      await desktop.expectWorkingKeyboard();
      assert.equal(await desktop.compositorPid(), pid);
    },

    async 'set warns that a companion ends touch mode'(desktop) {
      assert.match(await desktop.run('evseat set longPressTime=300 2>&1'), /will not enter touch mode/);
      await desktop.run('evseat unset longPressTime');
    },
  },
};

export const touchChecksFor = ({ program }) => ({ ...FOR_ALL, ...BY_PROGRAM[program] });
