// The example compositor with real programs. It runs in this process on virtual devices, so that the hand can
// wait for each program to answer.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { WindowManager } from '../../examples/compositor.js';
import { keyboard, mouse, tablet, touchscreen, withQuirks } from '../support/devices.js';
import { folder, Rig } from '../support/rig.js';
import { inOrder, run, start, wev } from './programs.js';

const until = (read) => expect.poll(read, { timeout: 15_000 });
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
}, 300_000);
afterAll(() => rmSync(built, { recursive: true }));

function desk() {
  const [rig, home, news] = [new Rig(), folder(), []];
  const socket = join(home, 'wayland');
  const cutOff = vi.spyOn(console, 'error');
  const manager = new WindowManager(rig.input, { socket, layout: 'de' }, (text) => news.push(text));
  onTestFinished(() => {
    rig.input.close();
    expect(cutOff.mock.calls).toEqual([]);
  });
  const hand = rig.add(mouse, { accelProfile: 'flat' });
  const keys = rig.add(keyboard);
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
    hand,
    keys,
    news,
    seat,
    manager,
    socket,
    foot: () => open(() => start('foot', ['sh', '-c', `exec cat >${typedFile}`], { env })),
    gtk: () => open(() => start(join(built, 'gtk'), [], { env })),
    sdl: () => open(() => start(join(built, 'sdl'), [], { env })),
    wev: () => open(() => wev(socket)),
    typedInFoot: () => (existsSync(typedFile) ? readFileSync(typedFile, 'utf8') : ''),
    goTo: (x, y) => hand.rest(600).move(x - seat.cursor.x, y - seat.cursor.y),
    withSuper: (key) => keys.press('KEY_LEFTMETA').click(key).release('KEY_LEFTMETA'),
    hears: (text) => until(() => news).toContain(text),
  };
}

test('foot, GTK and SDL2 share the screen: a click or Super+Tab focuses one, and Super+Q closes it', async () => {
  const session = desk();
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
  await session.hears('closed gtk');
  expect(session.news).toEqual([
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
  const session = desk();
  const { hand, news } = session;
  await session[name]();
  await until(() => session.manager.windows[0].surface.at(500, 60 + barY)).not.toBe(null);
  session.goTo(500, 60 + barY).press('BTN_LEFT');
  // Each client waits for some motion, and foot also for some time.
  await until(() => hand.move(10, 0).move(-10, 0) && news).toContain(`moving ${name}`);
  hand.move(25, 30).release('BTN_LEFT');
  expect(news.at(-1)).toBe(`moved ${name} to 165, 90`);
});

test('Super-drag moves a window unknown to its client, with a mouse, a finger or a pen', async () => {
  const session = desk();
  const { rig, keys, news } = session;
  const [fingers, pen] = [rig.add(touchscreen), rig.add(withQuirks(tablet, 'AttrTabletSmoothing=0'))];
  const gtk = await session.gtk();
  keys.press('KEY_LEFTMETA');
  session.goTo(500, 300).press('BTN_LEFT').move(-40, 40).release('BTN_LEFT');
  fingers.down([160, 90]).move(-10, 0).up();
  pen.enter(100, 62.5).press(1).move(-6.25, 0).press(0);
  keys.release('KEY_LEFTMETA');
  expect(news.filter((text) => text.startsWith('moved'))).toEqual(
    ['100, 100', '60, 100', '20, 100'].map((place) => `moved gtk to ${place}`),
  );

  pen.at(100, 62.5).press(1).press(0).leave();
  fingers.rest(500).tap([80, 90]);
  await gtk.says(/touch/);
  expect(gtk.output.match(/^(button|touch).*/gm)).toEqual(['button 1 620 260 pressure 1.0', 'touch 300 260']);
});

test('a GTK menu gets the pointer, and a click outside closes it and goes no further', async () => {
  const session = desk();
  const { hand, goTo, seat } = session;
  const other = await session.wev();
  const gtk = await session.gtk();
  const openMenu = async () => {
    goTo(600, 400).click('BTN_RIGHT').move(30, 15);
    await until(() => seat.pointerFocus).not.toBe(gtk.window.surface.object);
  };
  await openMenu();
  goTo(150, 300).click('BTN_LEFT');
  await gtk.says(/menu closed/);
  await until(() => gtk.window.surface.children.size).toBe(0);
  await openMenu();
  await until(() => hand.move(1, 0).move(-1, 0) && gtk.output).toMatch(/menu closed[^]*highlighted/);
  hand.rest(600).click('BTN_LEFT');
  await gtk.says(/chosen/);
  expect(other.output).not.toMatch(/button:/);
});

test('a lock ends a drag, and no client gets anything until the password is typed', async () => {
  const session = desk();
  const { hand, keys, news } = session;
  const client = await session.wev();
  await client.says(/wl_keyboard\] enter/);
  session.goTo(500, 300).press('BTN_LEFT');
  session.withSuper('KEY_L');
  hand.move(50, 50).release('BTN_LEFT').click('BTN_RIGHT');
  keys.click('KEY_X', 'KEY_ENTER');
  session.withSuper('KEY_Q');
  keys.click('KEY_ENTER');
  expect(news.at(-1)).toBe('locked');
  keys.click('KEY_O', 'KEY_P', 'KEY_E', 'KEY_N', 'KEY_ENTER', 'KEY_A');
  await client.says(/sym: a/);
  const afterPress = client.output.slice(client.output.indexOf('sym: Super_L'));
  expect(afterPress.match(/wl_\w+\] (?!frame|modifiers)\w+|x, y: [\d.]+|sym: \w+/g).slice(0, 8)).toEqual([
    'sym: Super_L',
    'wl_keyboard] leave',
    'wl_pointer] leave',
    'wl_keyboard] enter',
    'wl_pointer] enter',
    'x, y: 410.000000',
    'wl_keyboard] key',
    'sym: a',
  ]);
});

test('SDL2 locks the pointer and gets relative motion, until another window has the keyboard', async () => {
  const session = desk();
  const { hand, keys, seat } = session;
  await session.wev();
  const sdl = await session.sdl();
  session.goTo(600, 400);
  keys.click('KEY_R');
  const isLocked = () => {
    const { x } = seat.cursor;
    hand.move(1, 0);
    const hasMoved = seat.cursor.x !== x;
    hand.move(-1, 0);
    return !hasMoved;
  };
  await until(isLocked).toBe(true);
  hand.move(-700, 13);
  await sdl.says(/relative -700 13/);
  expect(seat.cursor).toMatchObject({ x: 600, y: 400 });
  session.withSuper('KEY_TAB');
  expect(isLocked()).toBe(false);
});

test('a pen is the pointer of wev, and a new layout and repeat reach it', async () => {
  const session = desk();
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

test('foot types on after a suspend, with new objects', async () => {
  const session = desk();
  await session.foot();
  session.rig.input.suspend();
  session.rig.input.resume();
  await until(() => session.keys.click('KEY_A', 'KEY_ENTER') && session.typedInFoot()).toMatch(/a\n/);
});
