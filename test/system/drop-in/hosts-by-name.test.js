// What the library and the engine process do for particular compositors, which they recognise by name.
import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyboard, mouse, palmScreen, touchscreen } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { compileProgram } from './build.js';
import { ADDED, BUTTON, REMOVED } from './context.js';
import { assignSeat, commandsFor, environmentFor, recording, SANITIZERS, startRemote } from './hosts.js';

const [ABSOLUTE, DOWN, UP, CANCEL, FRAME] = [401, 500, 501, 503, 504];
const typeOf = (_, type) => type;

/** Plays a recording of what `act` does to a host with this name. */
function startAs(name, act, set = []) {
  const program = `${folder()}/${name}`;
  symlinkSync(compileProgram('remote', SANITIZERS), program);
  const variables = { XDG_RUNTIME_DIR: folder() };
  const options = { replay: recording(act), noWait: true, settings: { set } };
  const c = startRemote([program], { ...environmentFor(options, SANITIZERS), ...variables });
  return { c, context: assignSeat(c), evseat: commandsFor(c, { variables }) };
}

describe.each([
  ['labwc', UP, UP],
  ['Hyprland', UP, UP],
  ['gnome-shell', UP, CANCEL],
  ['sway', CANCEL, CANCEL],
])('under %s, the event that ends a touch', (name, end, endBeforeRemoval) => {
  test('that becomes a palm', () => {
    const act = (recorder) => recorder.add(palmScreen).down([50, 50]).change(0, { palm: true });
    expect(startAs(name, act).context.take(5, typeOf)).toEqual([ADDED, DOWN, FRAME, end, FRAME]);
  });

  test.each([
    ['when the engine process dies', ({ engine }) => process.kill(engine, 'SIGKILL')],
    ['when the context is suspended', ({ c, pointer }) => c.suspend(pointer)],
  ])('%s', (_, removeDevices) => {
    const { context } = startAs(name, (recorder) => recorder.add(touchscreen).down([50, 50]));
    expect(context.take(3, typeOf)).toEqual([ADDED, DOWN, FRAME]);
    removeDevices(context);
    expect(context.take(3, typeOf).slice(0, 3)).toEqual([endBeforeRemoval, FRAME, REMOVED]);
  });
});

test.each([
  ['labwc', 'is never reported', []],
  ['sway', 'is cancelled', [DOWN, FRAME, CANCEL, FRAME]],
])('under %s, the touch of a long press %s', (name, _, touch) => {
  const act = (recorder) => recorder.add(touchscreen).down([50, 50]).rest(400).up();
  const expected = [ADDED, ADDED, ...touch, ABSOLUTE, BUTTON, BUTTON];
  expect(startAs(name, act, ['longPressTime=300']).context.take(expected.length, typeOf)).toEqual(expected);
});

test("only a pointer companion has the udev tag that keeps KWin's tablet mode", () => {
  const act = (recorder) => [touchscreen, mouse].forEach((spec) => recorder.add(spec));
  const { c, context } = startAs('kwin_wayland', act, ['longPressTime=500', 'remap=BTN_SIDE=KEY_F5']);
  const tagged = context.take(4, (_event, _type, device) => {
    const udevDevice = c.device_get_udev_device(device);
    const hasTag = c.udev_device_has_tag(udevDevice, 'kwin-ignore-tablet-mode');
    c.udev_device_unref(udevDevice);
    return [c.device_get_sysname(device), hasTag];
  });
  expect(Object.fromEntries(tagged)).toEqual({ event0: 0, event0_pointer: 1, event1: 0, event1_keyboard: 0 });
});

describe("the warning about GNOME's touch mode", () => {
  const WARNING = 'GNOME treats the companion "Virtual Touchscreen (pointer)" as a mouse';
  const addScreen = (recorder) => recorder.add(touchscreen);

  test('is logged for an option that is set from the start', () => {
    const { context } = startAs('gnome-shell', addScreen, ['touchGestures=on']);
    context.collect(() => context.log !== '');
    expect(context.log).toContain(WARNING);
  });

  test('is printed by the command that adds the companion, and not by later ones', () => {
    const { evseat } = startAs('gnome-shell', addScreen);
    expect(evseat('set', 'longPressTime=500').stderr).toContain(WARNING);
    expect(evseat('set', 'longPressTime=600')).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['under another compositor', 'kwin_wayland', touchscreen, 'longPressTime=500'],
    ['without a touchscreen', 'gnome-shell', keyboard, 'mouseKeys=on'],
  ])('is not given %s', (_, name, spec, setting) => {
    const { evseat } = startAs(name, (recorder) => recorder.add(spec));
    expect(evseat('set', setting)).toMatchObject({ status: 0, stderr: '' });
  });
});
