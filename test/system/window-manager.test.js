// Tests the example compositor with real programs. It runs in this process on virtual devices, so that a test
// can wait for each program to respond before it sends more input.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WindowManager } from '../../examples/compositor.js';
import { evdev } from '../../src/index.js';
import {
  clickpad,
  fineMouse,
  keyboard,
  mouse,
  pad,
  proTablet,
  tablet,
  touchscreen,
  withQuirks,
} from '../support/devices.js';
import { folder, Rig } from '../support/rig.js';
import { inOrder, run, start, wev } from './programs.js';

const until = (read) => expect.poll(read, { timeout: 60_000 });
let built;

beforeAll(() => {
  built = mkdtempSync(join(tmpdir(), 'evseat-clients-'));
  for (const [name, library] of [
    ['gtk', 'gtk+-3.0'],
    ['sdl', 'sdl2'],
  ]) {
    const flags = run('pkg-config', ['--cflags', '--libs', library]).trim().split(/\s+/);
    run('cc', ['-o', join(built, name), `test/system/${name}-client.c`, ...flags]);
  }
  const sources = readdirSync('protocols')
    .filter((name) => name.endsWith('.xml'))
    .map((name) => {
      const stem = join(built, basename(name, '.xml'));
      run('wayland-scanner', ['--include-core-only', 'client-header', `protocols/${name}`, `${stem}.h`]);
      run('wayland-scanner', ['private-code', `protocols/${name}`, `${stem}.c`]);
      return `${stem}.c`;
    });
  run('cc', [
    '-o',
    join(built, 'libwayland'),
    '-I',
    built,
    'test/system/gesture-client.c',
    ...sources,
    '-lwayland-client',
  ]);
}, 300_000);
afterAll(() => rmSync(built, { recursive: true }));

function openDesktop({ hasKeyboard = true } = {}) {
  const [rig, home, log] = [new Rig(), folder(), []];
  const socket = join(home, 'wayland');
  const consoleError = vi.spyOn(console, 'error');
  const manager = new WindowManager(rig.input, { socket, layout: 'de' }, (text) => log.push(text));
  onTestFinished(() => {
    rig.input.close();
    expect(consoleError.mock.calls).toEqual([]);
  });
  const user = rig.add(mouse, { accelProfile: 'flat' });
  const keys = hasKeyboard && rig.add(keyboard);
  const [seat] = manager.adapter.seats;
  const env = {
    WAYLAND_DISPLAY: socket,
    XDG_RUNTIME_DIR: home,
    HOME: home,
    LC_ALL: 'C.UTF-8',
    GDK_BACKEND: 'wayland',
    NO_AT_BRIDGE: '1',
    SDL_VIDEODRIVER: 'wayland',
    SDL_VIDEO_WAYLAND_ALLOW_LIBDECOR: '0',
    SDL_VIDEO_WAYLAND_WMCLASS: 'sdl',
  };
  const open = async (launch) => {
    const count = manager.windows.length;
    const program = launch();
    await until(() => manager.windows.length > count || program.output).toBe(true);
    return Object.assign(program, { window: manager.windows[0] });
  };
  const typedFile = join(home, 'typed');
  return {
    rig,
    user,
    keys,
    log,
    seat,
    manager,
    socket,
    foot: () => open(() => start('foot', ['sh', '-c', `exec cat >${typedFile}`], { env })),
    gtk: () => open(() => start(join(built, 'gtk'), [], { env })),
    sdl: () => open(() => start(join(built, 'sdl'), [], { env })),
    libwayland: () => open(() => start(join(built, 'libwayland'), [], { env })),
    start: (command, ...args) => start(command, args, { env }),
    wev: () => open(() => wev(socket)),
    typedInFoot: () => (existsSync(typedFile) ? readFileSync(typedFile, 'utf8') : ''),
    goTo: (x, y) => user.rest(600).move(x - seat.cursor.x, y - seat.cursor.y),
    withSuper: (key) => keys.press('KEY_LEFTMETA').click(key).release('KEY_LEFTMETA'),
    /** Calls `act`, and resolves to its result once a client has set the selection. */
    async copies(act) {
      const check = vi.spyOn(seat, 'isRecentInput').mockClear();
      const result = act();
      await until(() => check.mock.results).toContainEqual({ type: 'return', value: true });
      return result;
    },
    logs: (text) => until(() => log).toContain(text),
  };
}

test('foot, GTK and SDL2 share the screen: a click or Super+Tab focuses one, and Super+Q closes it', async () => {
  const session = openDesktop();
  const { keys, goTo, withSuper } = session;
  await session.foot();
  const gtk = await session.gtk();
  const sdl = await session.sdl();

  goTo(520, 340).click('BTN_RIGHT').turn({ REL_WHEEL: 1 });
  keys.click('KEY_Y');
  await sdl.says(inOrder('button 3 300 200', 'wheel 0 1', 'key Z'));
  goTo(150, 300).click('BTN_LEFT');
  keys.click('KEY_Y', 'KEY_EQUAL', 'KEY_E', 'KEY_ENTER');
  await until(session.typedInFoot).toBe('zé\n');
  withSuper('KEY_TAB');
  keys.click('KEY_APOSTROPHE');
  goTo(580, 400).click('BTN_LEFT');
  await gtk.says(inOrder('key adiaeresis', 'button 1 400 300'));
  withSuper('KEY_Q');
  expect(await gtk.exit).toBe(0);
  await session.logs('closed gtk');
  expect(session.log).toEqual([
    'focused foot',
    'focused gtk',
    'focused sdl',
    'focused foot',
    'focused gtk',
    'closed gtk',
  ]);
  expect(gtk.output + sdl.output).not.toMatch(/key (Tab|q|Q|E)$/m);
});

test.each([
  ['foot', -12],
  ['gtk', 45],
])('%s is moved by its title bar', async (name, barY) => {
  const session = openDesktop();
  const { user, log } = session;
  await session[name]();
  await until(() => session.manager.windows[0].surface.at(500, 60 + barY)).not.toBe(null);
  session.goTo(500, 60 + barY).press('BTN_LEFT');
  // Each client needs some motion before it requests a move, and foot also needs some time to pass.
  await until(() => user.move(Math.sign(510 - session.seat.cursor.x) * 20, 0) && log).toContain(
    `moving ${name}`,
  );
  const { x, y } = session.manager.windows[0].surface;
  user.move(25, 30).release('BTN_LEFT');
  expect(log.at(-1)).toBe(`moved ${name} to ${x + 25}, ${y + 30}`);
});

test('Super-drag with a mouse, a finger or a pen moves a window without sending the press to its client', async () => {
  const session = openDesktop();
  const { rig, keys, log } = session;
  const [fingers, pen] = [rig.add(touchscreen), rig.add(withQuirks(tablet, 'AttrTabletSmoothing=0'))];
  const gtk = await session.gtk();
  keys.press('KEY_LEFTMETA');
  session.goTo(500, 300).press('BTN_LEFT').move(-40, 40).release('BTN_LEFT');
  fingers.down([160, 90]).move(-10, 0).up();
  pen.enter(100, 62.5).press(1).move(-6.25, 0).press(0);
  keys.release('KEY_LEFTMETA');
  expect(log.filter((text) => text.startsWith('moved'))).toEqual(
    ['100, 100', '60, 100', '20, 100'].map((place) => `moved gtk to ${place}`),
  );

  pen.at(100, 62.5).press(1).press(0).leave();
  fingers.rest(500).tap([80, 90]);
  await gtk.says(/touch/);
  // The centre of a device's range maps to slightly before the centre of the screen.
  expect(gtk.output.match(/^(button|touch).*/gm)).toEqual(['button 1 619 259 pressure 1.0', 'touch 299 259']);
});

test('a GTK menu gets the pointer, and a click outside closes it without reaching another client', async () => {
  const session = openDesktop();
  const { user, goTo } = session;
  const other = await session.wev();
  const gtk = await session.gtk();
  const openMenu = async () => {
    const { surface } = gtk.window;
    goTo(600, 400).click('BTN_RIGHT');
    await until(() => surface.at(630, 415).surface === surface.object).toBe(false);
    user.move(30, 15);
  };
  await openMenu();
  goTo(150, 300).click('BTN_LEFT');
  await gtk.says(/menu closed/);
  await until(() => gtk.window.surface.children.size).toBe(0);
  await openMenu();
  await until(() => user.move(1, 0).move(-1, 0) && gtk.output).toMatch(/menu closed[^]*highlighted/);
  user.rest(600).click('BTN_LEFT');
  await gtk.says(/chosen/);
  expect(other.output).not.toMatch(/button:/);
});

test('a GTK menu opens when a finger lifts, its item copies, and Super+Tab closes it', async () => {
  const session = openDesktop();
  const { keys } = session;
  const fingers = session.rig.add(touchscreen);
  await session.foot();
  const gtk = await session.gtk();
  const { surface } = gtk.window;
  const openMenu = async () => {
    keys.press('KEY_LEFTCTRL');
    fingers.rest(500).tap([150, 100]);
    keys.release('KEY_LEFTCTRL');
    await until(() => [...surface.children].filter(({ size }) => size.width > 0).length).toBe(1);
  };
  await openMenu();
  session.withSuper('KEY_TAB');
  await gtk.says(/menu closed/);
  await until(() => surface.children.size).toBe(0);

  session.withSuper('KEY_TAB');
  await openMenu();
  await session.copies(() => keys.click('KEY_DOWN', 'KEY_ENTER'));
  session.withSuper('KEY_TAB');
  keys.press('KEY_LEFTCTRL', 'KEY_LEFTSHIFT').click('KEY_V');
  await until(session.typedInFoot).toBe('from the menu\n');
});

test('text is copied from foot to GTK, and from GTK to foot', async () => {
  const session = openDesktop();
  const { keys, withSuper } = session;
  const withKeys = (key, ...modifiers) =>
    keys
      .press(...modifiers)
      .click(key)
      .release(...modifiers);
  const gtk = await session.gtk();
  withKeys('KEY_V', 'KEY_LEFTCTRL');
  await gtk.says(/pasted nothing/);

  const { window } = await session.foot();
  keys.click('KEY_Y', 'KEY_APOSTROPHE', 'KEY_ENTER');
  await until(session.typedInFoot).toBe('zä\n');
  const { x, y } = window.surface;
  session
    .goTo(x + 3, y + 6)
    .press('BTN_LEFT')
    .move(100, 0)
    .release('BTN_LEFT');
  await session.copies(() => withKeys('KEY_C', 'KEY_LEFTCTRL', 'KEY_LEFTSHIFT'));
  withSuper('KEY_TAB');
  withKeys('KEY_V', 'KEY_LEFTCTRL');
  await gtk.says(/pasted zä/);

  await session.copies(() => withKeys('KEY_C', 'KEY_LEFTCTRL'));
  withSuper('KEY_TAB');
  withKeys('KEY_V', 'KEY_LEFTCTRL', 'KEY_LEFTSHIFT');
  await until(session.typedInFoot).toBe('zä\ngrüße from GTK\n');
});

test('a client cannot set the clipboard with the serial of old input', async () => {
  const session = openDesktop();
  const { keys } = session;
  const gtk = await session.gtk();
  const check = vi.spyOn(session.seat, 'isRecentInput');
  keys.press('KEY_LEFTCTRL').click('KEY_C').release('KEY_LEFTCTRL').rest(11_000);
  await until(() => check.mock.results).toContainEqual({ type: 'return', value: false });
  expect([await session.start('wl-paste').exit, gtk.child.exitCode]).toEqual([1, null]);
});

test('wl-copy sets the clipboard, which wl-paste reads and which ends with wl-copy', async () => {
  const session = openDesktop();
  const copy = await session.copies(() => session.start('wl-copy', '--foreground', 'héllo'));
  const paste = session.start('wl-paste');
  expect([await paste.exit, paste.output]).toEqual([0, 'héllo\n']);
  copy.child.kill();
  await copy.exit;
  expect(await session.start('wl-paste').exit).toBe(1);
});

test.each([
  ['with', true],
  ['without', false],
])('wtype types into foot on a seat %s a keyboard', async (_, hasKeyboard) => {
  const session = openDesktop({ hasKeyboard });
  await session.foot();
  // More different letters than a real keyboard has key codes.
  const chinese = String.fromCodePoint(...Array.from({ length: 300 }, (_, index) => 0x4e00 + index));
  for (const text of ['héllo', chinese]) {
    expect(await session.start('wtype', text, '-k', 'Return').exit).toBe(0);
  }
  await until(session.typedInFoot).toBe(`héllo\n${chinese}\n`);
});

test("wtype and the user's keyboard take turns, each with its own layout and Caps Lock", async () => {
  const session = openDesktop();
  await session.foot();
  session.keys.click('KEY_CAPSLOCK', 'KEY_Y');
  await session.start('wtype', 'héllo').exit;
  session.keys.click('KEY_Y', 'KEY_CAPSLOCK', 'KEY_APOSTROPHE', 'KEY_ENTER');
  await until(session.typedInFoot).toBe('ZhélloZä\n');
});

test("a scanner types into foot in its own layout, without the user's Caps Lock", async () => {
  const session = openDesktop();
  const scanner = session.rig.add(keyboard, { separateModifiers: true, xkbLayout: 'us' });
  await session.foot();
  session.keys.click('KEY_CAPSLOCK', 'KEY_Y');
  scanner.click('KEY_Y').press('KEY_LEFTSHIFT').click('KEY_2');
  session.keys.click('KEY_2', 'KEY_Y', 'KEY_ENTER');
  await until(session.typedInFoot).toBe('Zy@2Z\n');
});

test('an input method replaces one key in foot, and passes on the others from the user and wtype', async () => {
  const session = openDesktop();
  const { seat, keys } = session;
  await session.foot();
  seat.grab(['keyboard'], {
    keepKeyboardFocus: true,
    onKey(stroke) {
      if (stroke.baseName !== 'x') return seat.sendKey(stroke);
      for (const key of [evdev.KEY_LEFTSHIFT, evdev.KEY_U]) seat.sendKey({ key, pressed: stroke.pressed });
    },
  });
  keys.click('KEY_Y', 'KEY_X').press('KEY_LEFTSHIFT').click('KEY_B').release('KEY_LEFTSHIFT');
  await session.start('wtype', 'éxü').exit;
  keys.click('KEY_Y', 'KEY_ENTER');
  await until(session.typedInFoot).toBe('zUBéUüz\n');
});

test('wtype can use a shortcut, and what it holds is released when it is killed', async () => {
  const session = openDesktop();
  const client = await session.wev();
  await session.gtk();
  await session.start('wtype', '-M', 'logo', '-k', 'Tab').exit;
  await until(() => session.log.at(-1)).toBe('focused wev');
  const wtype = session.start('wtype', '-M', 'ctrl', '-P', 'x', '-s', '600000');
  await client.says(inOrder('Control', 'state: 1', 'sym: x'));
  wtype.child.kill('SIGKILL');
  await client.says(inOrder('sym: x', 'state: 0', 'sym: x', 'keymap', 'depressed: 00000000'));
  expect([session.seat.heldKeys, session.seat.modifiers]).toEqual([[], []]);
});

test('a lock ends a drag, and no client gets anything until the password is typed', async () => {
  const session = openDesktop();
  const { user, keys, log } = session;
  const client = await session.wev();
  await client.says(/wl_keyboard\] enter/);
  session.goTo(500, 300).press('BTN_LEFT');
  session.withSuper('KEY_L');
  user.move(50, 50).release('BTN_LEFT').click('BTN_RIGHT');
  keys.click('KEY_X', 'KEY_ENTER');
  session.withSuper('KEY_Q');
  keys.click('KEY_ENTER');
  expect(log.at(-1)).toBe('locked');
  keys.click('KEY_O', 'KEY_P', 'KEY_E', 'KEY_N', 'KEY_ENTER', 'KEY_A');
  await client.says(/sym: a/);
  const afterPress = client.output.slice(client.output.indexOf('sym: Super_L'));
  expect(afterPress.match(/wl_\w+\] (?!frame|modifiers)\w+|x, y: [\d.]+|sym: \w+/g).slice(0, 9)).toEqual([
    'sym: Super_L',
    'wl_keyboard] leave',
    'wl_pointer] leave',
    'wl_data_device] selection',
    'wl_keyboard] enter',
    'wl_pointer] enter',
    'x, y: 410.000000',
    'wl_keyboard] key',
    'sym: a',
  ]);
});

test('SDL2 locks the pointer and gets relative motion, until another window has the keyboard', async () => {
  const session = openDesktop();
  const { user, keys, seat } = session;
  await session.wev();
  const sdl = await session.sdl();
  session.goTo(600, 400);
  keys.click('KEY_R');
  const isLocked = () => {
    const { x } = seat.cursor;
    user.move(1, 0);
    const hasMoved = seat.cursor.x !== x;
    user.move(-1, 0);
    return !hasMoved;
  };
  await until(isLocked).toBe(true);
  user.move(-700, 13);
  await sdl.says(/relative -700 13/);
  expect(seat.cursor).toMatchObject({ x: 600, y: 400 });
  session.withSuper('KEY_TAB');
  expect(isLocked()).toBe(false);
});

test('a pen acts as the pointer for wev, and wev gets a new layout and repeat settings', async () => {
  const session = openDesktop();
  const pen = session.rig.add(tablet);
  const client = await session.wev();
  await client.says(/wl_keyboard\] enter/);
  pen.enter(50, 25).press(1).press(0);
  session.keys.click('KEY_Q').device.configure({ xkbLayout: 'fr' });
  session.manager.adapter.configureKeymap({ repeatRate: 33, repeatDelay: 222 });
  session.keys.click('KEY_Q');
  await client.says(
    inOrder(
      'x, y: 179.98',
      ', 83.98',
      '272 (left), state: 1',
      '272 (left), state: 0',
      'sym: q',
      'rate: 33',
      'delay: 222',
      'sym: a',
    ),
  );
});

test('foot still gets keys after a suspend', async () => {
  const session = openDesktop();
  await session.foot();
  session.rig.input.suspend();
  session.rig.input.resume();
  await until(() => session.keys.click('KEY_A', 'KEY_ENTER') && session.typedInFoot()).toMatch(/a\n/);
});

test('a client on libwayland gets the arguments of every input protocol', async () => {
  const session = openDesktop();
  const { rig, user } = session;
  const wheel = rig.add(fineMouse, { naturalScroll: true });
  const [fingers, pen, buttons] = [clickpad, withQuirks(proTablet, 'AttrTabletSmoothing=0'), pad].map(
    (spec) => rig.add(spec),
  );
  const client = await session.libwayland();
  await session.logs('cursor zoom-in');

  user.rest(1000).move(700, -7);
  wheel.turn({ REL_WHEEL_HI_RES: -60 });
  session.withSuper('KEY_Q');
  fingers.rest(100).down([30, 30], [45, 30], [60, 30]).rest(300).move(20, 0).up();
  fingers
    .rest(300)
    .down([40, 25], [55, 40])
    .moveEach({ 0: [-10, -10], 1: [10, 10] })
    .up();
  pen
    .enter(100, 62.5, { MSC_SERIAL: 77 })
    .press(1)
    .set({ BTN_STYLUS: 1 })
    .set({ BTN_STYLUS: 0 })
    .press(0)
    .leave();
  buttons.click('BTN_1').turn({ ABS_WHEEL: 36, ABS_MISC: 15 }).turn({ REL_DIAL: 1 });
  session.withSuper('KEY_L');
  rig.input.close();

  await client.says(/ended: /);
  // A # stands for a serial, a time, or a distance that depends on pointer acceleration.
  const expected = [
    'zwp_tablet_v2.name Pro Tablet Pen',
    'zwp_tablet_v2.id 1386 28673',
    'zwp_tablet_v2.bustype 3',
    'zwp_tablet_pad_group_v2.dial',
    'zwp_keyboard_shortcuts_inhibitor_v1.active',
    'wl_pointer.enter # 500.0 300.0',
    'zwp_confined_pointer_v1.confined',
    'ext_idle_notification_v1.idled',
    'ext_idle_notification_v1.resumed',
    'zwp_relative_pointer_v1.relative_motion 0 # 700.0 -7.0 700.0 -7.0',
    'wl_pointer.motion # 600.0 293.0',
    'wl_pointer.axis_relative_direction 0 1',
    'wl_pointer.axis_value120 0 -60',
    'wl_pointer.axis # 0 -7.5',
    'zwp_pointer_gesture_hold_v1.begin # # 3',
    'zwp_pointer_gesture_hold_v1.end # # 1',
    'zwp_pointer_gesture_swipe_v1.begin # # 3',
    'zwp_pointer_gesture_swipe_v1.update # # 0.0',
    'zwp_pointer_gesture_swipe_v1.end # # 0',
    'zwp_pointer_gesture_pinch_v1.begin # # 2',
    'zwp_pointer_gesture_pinch_v1.update # 0.0 0.0 1.9 0.0',
    'zwp_pointer_gesture_pinch_v1.end # # 0',
    'zwp_tablet_tool_v2.hardware_serial 0 77',
    'zwp_tablet_tool_v2.proximity_in #',
    'zwp_tablet_tool_v2.motion 500.0 300.0',
    'zwp_tablet_tool_v2.pressure 65535',
    'zwp_tablet_tool_v2.down #',
    'zwp_tablet_tool_v2.button # 331 1',
    'zwp_tablet_tool_v2.button # 331 0',
    'zwp_tablet_tool_v2.up',
    'zwp_tablet_tool_v2.proximity_out',
    'zwp_tablet_pad_v2.button # 1 1',
    'zwp_tablet_pad_ring_v2.angle 90.0',
    'zwp_tablet_pad_dial_v2.delta 120',
    'zwp_confined_pointer_v1.unconfined',
    'wl_pointer.leave #',
  ];
  let rest = client.output.split('\n');
  for (const line of expected) {
    const pattern = new RegExp(`^${line.replaceAll('#', '[\\d.]+')}$`);
    const index = rest.findIndex((candidate) => pattern.test(candidate));
    expect(index, `${line} in\n${rest.join('\n')}`).not.toBe(-1);
    rest = rest.slice(index + 1);
  }
});
