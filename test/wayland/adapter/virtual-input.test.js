import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Keymap } from '../../../src/compositor/index.js';
import { keyboard, mouse, withUdev } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { openPipe } from '../../support/pipe.js';
import { folder } from '../../support/rig.js';
import { BTN_LEFT, Desktop } from './desktop.js';
import { createKeyboard, createPointer, keymapText, setKeymap, Typist } from './virtual-devices.js';

const [KEY_A, KEY_LEFTSHIFT] = [30, 42];
const [SHIFT, CTRL, LOGO] = [1, 4, 64];
const MANAGERS = ['zwp_virtual_keyboard_manager_v1', 'zwlr_virtual_pointer_manager_v1'];

/** Client `b` may create virtual devices. Client `a` has the keyboard focus, and `typist` is its keyboard. */
function setUp(hooks, options) {
  const desktop = new Desktop(
    { allowsVirtualInput: ({ name }) => name === 'b', ...hooks },
    { keymap: { layout: 'de' }, ...options },
  );
  const typist = new Typist(desktop, desktop.a);
  for (const client of [desktop.a, desktop.b]) {
    const seat = client.bind('wl_seat');
    for (const kind of ['keyboard', 'pointer']) seat.request(`get_${kind}`);
  }
  desktop.adapter.refocus();
  desktop.take();
  return { desktop, typist };
}

const click = (virtual, ...keys) =>
  keys.forEach((key) => [1, 0].forEach((state) => virtual.request('key', 0, key, state)));

describe.runIf(hasKeymaps)('who may use virtual input', () => {
  const managersOf = ({ globals }) => globals.filter(({ name }) => MANAGERS.includes(name));

  test('nobody, if the scene has no allowsVirtualInput or the display has no versionOf', () => {
    expect(managersOf(new Desktop())).toEqual([]);
    expect(managersOf(setUp({}, { display: { versionOf: undefined } }).desktop)).toEqual([]);
  });

  test.each([
    ['each kind is decided separately', (_, kind) => kind === 'pointer', [false, true]],
    ['a promise allows nothing', async () => true, [false, false]],
    ['an error allows nothing', () => expect.unreachable(), [false, false]],
  ])('%s', (_, allowsVirtualInput, expected) => {
    const { desktop } = setUp({ allowsVirtualInput });
    desktop.input.on('error', () => {});
    expect(managersOf(desktop).map(({ allows }) => allows(desktop.b))).toEqual(expected);
  });

  test('a client that is not allowed has no effect, even if the display lets it bind the globals', () => {
    const { desktop } = setUp();
    click(createKeyboard(desktop.a, ['h']), 1);
    createPointer(desktop.a).request('motion', 0, 10, 10);
    desktop.expectSent('a virtual_keyboard_manager error 0: this client may not create a virtual keyboard');
  });

  test('devices beyond the limit are ignored with a warning, until one is destroyed', () => {
    const { desktop } = setUp();
    const pointers = Array.from({ length: 257 }, () => createPointer(desktop.b));
    pointers.at(-1).request('motion', 0, 10, 0);
    pointers[0].destroy();
    createPointer(desktop.b).request('motion', 0, 1, 0);
    expect(desktop.seat.cursor.x).toBe(501);
    expect(desktop.rig.messages).toBe(
      "ignoring a client's virtual pointer: there are already 256 such devices",
    );
  });
});

describe.runIf(hasKeymaps)('a virtual keyboard', () => {
  test('types with its own keymap, even on a seat without a keyboard', () => {
    const { desktop, typist } = setUp();
    click(createKeyboard(desktop.b, ['h', 'eacute', 'l', 'o']), 1, 2, 3, 3, 4);
    expect(typist.text).toBe('héllo');
    expect(desktop.take(/^b /)).toEqual([]);
  });

  test("and the user's keyboard do not share a layout, Shift or Caps Lock", () => {
    const { desktop, typist } = setUp();
    const keys = desktop.rig.add(keyboard).click('KEY_CAPSLOCK');
    const virtual = createKeyboard(desktop.b, new Keymap({ layout: 'us' }).text);
    click(virtual, 21);
    keys.click('KEY_Y');
    virtual.request('modifiers', SHIFT, 0, 0, 0);
    click(virtual, 3);
    keys.click('KEY_2').press('KEY_LEFTSHIFT');
    virtual.request('modifiers', 0, 0, 0, 0);
    click(virtual, 3);
    virtual.destroy();
    keys.click('KEY_2');
    expect([typist.text, keys.hardware.leds]).toEqual(['yZ@22"', ['LED_CAPSL']]);
  });

  test('changes its modifiers only with the modifiers request', () => {
    const { desktop, typist } = setUp();
    const virtual = createKeyboard(desktop.b, new Keymap({ layout: 'us,de' }).text);
    virtual.request('key', 0, KEY_LEFTSHIFT, 1);
    click(virtual, 21);
    virtual.request('modifiers', 0, 0, 2, 1);
    click(virtual, 21);
    expect(typist.text).toBe('yZ');
  });

  test("does not reach the backend's listeners or filters, and does not change the seat's keymap", () => {
    const { desktop } = setUp();
    desktop.rig.add(keyboard, { xkbLayout: 'fr' });
    desktop.rig.take();
    click(createKeyboard(desktop.b, ['h']), 1);
    expect([desktop.rig.take(), desktop.seat.keymap.layouts]).toEqual([[], ['French']]);
  });

  test('goes through takeKey with its own keysyms, and through a screen lock', () => {
    const strokes = [];
    const { desktop, typist } = setUp({ takeKey: (stroke) => strokes.push(stroke) > 0 });
    const virtual = createKeyboard(desktop.b, ['q', 'eacute']);
    virtual.request('modifiers', LOGO, 0, 0, 0);
    virtual.request('key', 0, 1, 1);
    desktop.rig.wait(610);
    expect([desktop.seat.modifiers, desktop.seat.heldKeys]).toEqual([['logo'], [1]]);
    expect(strokes).toMatchObject(
      [false, true].map((repeated) => ({
        baseName: 'q',
        modifiers: ['logo'],
        repeated,
        device: { name: 'Wayland Virtual Keyboard' },
      })),
    );
    const clients = [strokes[0], desktop.rig.add(keyboard)].map(({ device }) =>
      desktop.adapter.clientOf(device),
    );
    expect(clients).toEqual([desktop.b, null]);
    const password = [];
    desktop.adapter.grab(['keyboard'], { onKey: ({ text }) => password.push(text) });
    click(virtual, 2);
    expect([password.join(''), typist.text]).toEqual(['é', '']);
  });

  test.each([
    ['it is destroyed', ({ virtual }) => virtual.destroy()],
    ['it gets a new keymap', ({ virtual }) => setKeymap(virtual, keymapText(['x']))],
    ['its new keymap is invalid', ({ virtual }) => setKeymap(virtual, 'nonsense')],
    ['the adapter closes', ({ desktop }) => desktop.adapter.close()],
  ])("releases its keys and modifiers, and not the user's, when %s", (_, end) => {
    const { desktop } = setUp();
    desktop.rig.add(keyboard).press('KEY_A');
    const virtual = createKeyboard(desktop.b, ['h', 'i']);
    virtual.request('modifiers', CTRL, 0, 2, 0);
    for (const key of [1, 2, 2]) virtual.request('key', 0, key, 1);
    desktop.take();
    end({ desktop, virtual });
    expect(desktop.take(/^a keyboard.(key|modifiers) /)).toEqual([
      'a keyboard.key SERIAL NOW 1 0',
      'a keyboard.key SERIAL NOW 2 0',
      'a keyboard.modifiers SERIAL 0 0 0 0',
    ]);
    expect(desktop.seat.heldKeys).toEqual([KEY_A]);
  });

  test('can press a key code that the user is holding', () => {
    const { desktop, typist } = setUp();
    const keys = desktop.rig.add(keyboard).press('KEY_1');
    click(createKeyboard(desktop.b, ['h', 'i']), 2);
    keys.release('KEY_1');
    expect(desktop.take(/key /).map((line) => line.slice(-3))).toEqual(['2 1', '2 0', '2 1', '2 0']);
    expect(typist.text).toBe('1i');
  });

  test('leaves no client with its keymap, once that client has the focus again', () => {
    const { desktop, typist } = setUp();
    const keys = desktop.rig.add(keyboard);
    const virtual = createKeyboard(desktop.b, ['h']);
    click(virtual, 1);
    desktop.focus(desktop.right);
    virtual.destroy();
    desktop.focus(desktop.left);
    keys.click('KEY_Y');
    expect(typist.text).toBe('hz');
  });

  test('cannot hold more keys than fit in an enter event, or a code that XKB lacks', () => {
    const { desktop } = setUp();
    const virtual = createKeyboard(desktop.b, ['h']);
    virtual.request('key', 0, 2 ** 32 - 1, 1);
    desktop.expectSent();
    for (let key = 0; key < 1100; key++) virtual.request('key', 0, key, 1);
    desktop.focus(desktop.right);
    expect(desktop.b.last('enter')[2]).toHaveLength(768);
  });

  test.each(['key', 'modifiers'])('gets an error for %s before a keymap', (name) => {
    const { desktop } = setUp();
    createKeyboard(desktop.b).request(name, 0, 1, 1, 0);
    desktop.expectSent('b virtual_keyboard error 0: no keymap has been set');
  });

  const withTypes = (types) => keymapText(['h']).replace('include "complete"', types);
  const withLevel = (level) => withTypes(`type "A" { modifiers = Shift; map[Shift] = ${level}; };`);

  /** Which of these crash libxkbcommon, and which it rejects or repairs, depends on its version. */
  test.each([
    ['a huge key code', keymapText(['h']).replace('= 9;', '= 4000000000;')],
    ['a huge level', withLevel('2000000000')],
    ['a division that overflows', withLevel('(0-2147483647-1)/(0-1)')],
    ['a very deep expression', withLevel(`1${'+0'.repeat(400_000)}`)],
  ])('cannot crash the compositor with %s', (_, text) => {
    const { desktop, typist } = setUp();
    createKeyboard(desktop.b, text);
    desktop.rig.add(keyboard).click('KEY_Y');
    expect(typist.text).toBe('z');
  });

  test.each([
    ['is not XKB', (virtual) => setKeymap(virtual, 'xkb_keymap {'), /syntax error/],
    ['is empty', (virtual) => setKeymap(virtual, ''), /empty or unreadable/],
    ['is a pipe', (virtual) => virtual.request('keymap', 1, openPipe()[0], 100), /empty or unreadable/],
    ['is too long', (virtual) => setKeymap(virtual, ' '.repeat(2 ** 20 + 1)), /limit of 1048576 bytes/],
    [
      'includes a file that never ends',
      (virtual) => {
        const fifo = `${folder()}/fifo`;
        execFileSync('mkfifo', [fifo]);
        setKeymap(virtual, withTypes(`include "${'../'.repeat(10)}${fifo}"`));
      },
      /too much time/,
    ],
    ['has another format', (virtual) => virtual.request('keymap', 0, -1, 0), /format is 0/],
    [
      'has an escaped quote',
      (virtual) => setKeymap(virtual, withTypes('type "A\\042" { modifiers = Shift; };')),
      /backslash in a string/,
    ],
    [
      'has a key code that would cost every client memory',
      (virtual) => setKeymap(virtual, keymapText(['h']).replace('= 9;', '= 0x20000;')),
      /[kK]ey ?code/,
    ],
  ])('gets an error for a keymap that %s', (_, send, reason) => {
    const { desktop } = setUp();
    send(createKeyboard(desktop.b));
    desktop.expectSent(
      expect.stringMatching(`^b virtual_keyboard error 0: the keymap cannot be used: .*${reason.source}`),
    );
  });
});

describe.runIf(hasKeymaps)('a virtual pointer', () => {
  function setUpPointer(...args) {
    const { desktop } = setUp(...args);
    const virtual = createPointer(desktop.b);
    desktop.take();
    return { desktop, virtual };
  }

  test('moves by exact amounts and to absolute positions, and clicks without delay', () => {
    const { desktop, virtual } = setUpPointer();
    virtual.request('motion', 0, 100.5, -0.5);
    virtual.request('motion_absolute', 0, 1, 1, 0, 0);
    virtual.request('motion_absolute', 0, 3, 1, 4, 10);
    for (const state of [1, 1, 0, 0, 1, 0]) virtual.request('button', 0, BTN_LEFT, state);
    desktop.expectSentIgnoringFrames(
      'b pointer.motion NOW 100.5 249.5',
      'b pointer.motion NOW 250 50',
      ...[1, 0, 1, 0].map((state) => `b pointer.button SERIAL NOW ${BTN_LEFT} ${state}`),
    );
  });

  test.each([
    ['wheel clicks', [['axis_discrete', 0, 0, -30, -2]], ['source 0', 'value120 0 -240', 'NOW 0 -30']],
    [
      'clicks without a distance',
      [['axis_discrete', 0, 1, 0, 1]],
      ['source 0', 'value120 1 120', 'NOW 1 15'],
    ],
    ['a distance without clicks', [['axis', 0, 0, 7.5]], ['source 0', 'value120 0 60', 'NOW 0 7.5']],
    [
      'fingers on both axes, with the source last',
      [
        ['axis', 0, 0, 3],
        ['axis', 0, 1, 4],
        ['axis', 0, 0, 2],
        ['axis_source', 1],
      ],
      ['source 1', 'NOW 0 5', 'NOW 1 4'],
    ],
    [
      'a stop',
      [
        ['axis_source', 2],
        ['axis_stop', 0, 1],
      ],
      ['source 2', 'stop NOW 1'],
    ],
    ['nothing', [], []],
  ])('scrolls by %s at the end of the frame', (_, requests, expected) => {
    const { desktop, virtual } = setUpPointer();
    for (const request of requests) virtual.request(...request);
    desktop.expectSent();
    virtual.request('frame');
    expect(desktop.take(/axis(?!_relative)/).map((line) => line.replace(/.*axis./, ''))).toEqual(expected);
  });

  test('gets an error for an invalid axis or source', () => {
    const { desktop, virtual } = setUpPointer();
    virtual.request('axis', 0, 2, 1);
    virtual.request('axis_source', 4);
    desktop.expectSent(
      'b virtual_pointer error 0: 2 is not a valid axis',
      'b virtual_pointer error 1: 4 is not a valid axis source',
    );
  });

  test('releases its buttons and stops its scroll when it is destroyed', () => {
    const { desktop, virtual } = setUpPointer();
    virtual.request('button', 0, BTN_LEFT, 1);
    virtual.request('axis_source', 1);
    virtual.request('axis', 0, 0, 5);
    virtual.request('frame');
    desktop.take();
    virtual.destroy();
    expect(desktop.take(/button|stop NOW 0|leave/)).toEqual([
      `b pointer.button SERIAL NOW ${BTN_LEFT} 0`,
      'b pointer.axis_stop NOW 0',
      'b pointer.leave SERIAL right',
    ]);
  });

  test('interrupts its drag when it is destroyed', () => {
    const { desktop, virtual } = setUpPointer();
    const reasons = [];
    virtual.request('button', 0, BTN_LEFT, 1);
    desktop.seat.grab(['pointer'], { untilReleased: true, onEnd: (reason) => reasons.push(reason) });
    virtual.destroy();
    expect(reasons).toEqual(['interrupted']);
  });

  test('is mapped to the output that it asks for', () => {
    const outputs = [0, 1].map((index) => ({ name: `DP-${index}`, x: index * 500, width: 500, height: 500 }));
    const { desktop } = setUp({ nameOfOutput: ({ label }) => label }, { outputs });
    desktop.b
      .bind(MANAGERS[1])
      .request('create_virtual_pointer_with_output', null, desktop.b.create('wl_output', 'DP-1'))
      .request('motion_absolute', 0, 1, 1, 10, 10);
    expect(desktop.seat.cursor).toMatchObject({ x: 550, y: 50 });
  });

  test('joins the seat that it names and keeps that seat, but cannot bring one back', () => {
    const { desktop } = setUp();
    const { hardware } = desktop.rig.add(withUdev(mouse, { WL_SEAT: 'second' }));
    const seat = desktop.b.bind('wl_seat');
    const virtual = createPointer(desktop.b, seat);
    hardware.unplug();
    virtual.request('motion', 0, 10, 0);
    expect(desktop.adapter.seats.map(({ cursor }) => cursor.x)).toEqual([500, 510]);
    virtual.destroy();
    createPointer(desktop.b, seat).request('motion', 0, 10, 0);
    expect(desktop.adapter.seats.map(({ cursor }) => cursor.x)).toEqual([500]);
  });
});
