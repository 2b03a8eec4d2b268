// Random input, window moves, hooks and grabs. A checker verifies that clients only get valid sequences.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyboard, touchscreen } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { BTN_LEFT, Desktop } from './desktop.js';
import { createKeyboard, createPointer } from './virtual-devices.js';

const RUNS = {
  numRuns: Number(process.env.PROPERTY_RUNS ?? 12),
  seed: Number(process.env.PROPERTY_SEED ?? 1),
};
const KINDS = ['pointer', 'touch', 'tool', 'keyboard'];
const HOOKS = ['intercept', 'takeKey', 'takeButton', 'takeMotion', 'takeScroll', 'takeTouch', 'takeTool'];
const [KEY_A, KEY_LEFTSHIFT] = [30, 42];
const ENTERS = ['enter', 'proximity_in'];

/** Tracks the input state that clients have been sent, and records violations of the protocols' rules. */
class ProtocolChecker {
  violations = [];
  isLocked = false;
  pointerEnterSerial = 0;
  #states = new Map();

  get stuck() {
    return [...this.#states].flatMap(([{ label }, { down, modifiers }]) =>
      [...down, ...(modifiers ? ['modifiers'] : [])].map((code) => `${label} ${code}`),
    );
  }

  onMessage = (object, name, args) => {
    if (!KINDS.includes(object.label)) return;
    const state = this.#states.get(object) ?? {
      isIn: object.label === 'touch',
      down: new Set(),
      pressed: new Set(),
    };
    this.#states.set(object, state);
    const check = (isRight, rule) => isRight || this.violations.push(`${object.label}.${name}: ${rule}`);
    const change = (code, pressed) => {
      // Under a popup's grab, a button may be released on another of the client's surfaces.
      const mayRelease = object.label === 'pointer' ? state.pressed.has(code) : state.down.has(code);
      check(pressed ? !state.down.has(code) : mayRelease, 'presses and releases must alternate');
      state.pressed[pressed ? 'add' : 'delete'](code);
      state.down[pressed ? 'add' : 'delete'](code);
    };
    check(!this.isLocked || ['keymap', 'repeat_info'].includes(name), 'no input may be sent during a lock');
    if (name === 'modifiers' || name === 'leave') state.modifiers = name === 'modifiers' && args[1];
    if (name === 'enter' && object.label === 'pointer') [this.pointerEnterSerial] = args;
    if (ENTERS.includes(name)) {
      check(!state.isIn, 'a second enter needs a leave first');
      Object.assign(state, { isIn: true, down: new Set(object.label === 'keyboard' ? args[2] : []) });
      return;
    }
    if (/motion|button|^key$|down|up|axis|leave|_out/.test(name)) {
      check(state.isIn, 'input needs an enter first');
    }
    if (name === 'proximity_out') check(state.down.size === 0, 'a tool must release everything first');
    if (name === 'leave' || name === 'proximity_out') state.isIn = false;
    if (name === 'leave' || name === 'cancel') state.down.clear();
    if (name === 'button' || name === 'key') change(args.at(-2), args.at(-1) === 1);
    if (name === 'down') change(args[3] ?? 'tip', true);
    if (name === 'up') change(args[2] ?? 'tip', false);
    if (name === 'motion' && object.label === 'touch') {
      check(state.down.has(args[1]), 'the touch must be down');
    }
  };
}

/** Makes each of the compositor's callbacks throw whenever `failsNow` returns true, and lists the errors. */
function breakCallbacks(desktop, failsNow, thrown) {
  const breakable =
    (callback = () => {}) =>
    (...args) => {
      if (!failsNow()) return callback(...args);
      thrown.push(`bug ${thrown.length}`);
      throw new Error(thrown.at(-1));
    };
  const { adapter, scene, seat } = desktop;
  scene.originOf = ({ box }) => box;
  for (const name of [...Object.keys(scene), ...HOOKS, 'resetCursor']) scene[name] = breakable(scene[name]);
  for (const name of ['keyboard-focus', 'pointer-focus', 'pointer-constraint']) adapter.on(name, breakable());
  for (const name of ['key', 'modifiers', 'configure']) seat.keymap.on(name, breakable());
  seat.cursor.on('move', breakable());
  desktop.input.on('event', breakable());
  return breakable;
}

/**
 * @param failures If not empty, it says for each call of a callback whether that throws, and then repeats.
 */
function play(steps, failures = []) {
  const checker = new ProtocolChecker();
  const desktop = new Desktop({
    inputRegion: ({ box }) => [{ ...box, x: 0, y: 0 }],
    allowsInhibitor: () => true,
    setCursor() {},
    allowsVirtualInput: () => true,
  });
  desktop.onMessage = checker.onMessage;
  desktop.right.box.width = 300;
  const pen = desktop.plugTablet([desktop.a]);
  const user = desktop.rig.add(
    { name: 'Mouse', codes: ['BTN_LEFT', 'BTN_RIGHT', 'REL_X', 'REL_Y', 'REL_WHEEL'] },
    { accelProfile: 'flat' },
  );
  const keys = desktop.plug(keyboard, 'keyboard');
  const fingers = desktop.plug(touchscreen, 'touch');
  const german = desktop.rig.add(keyboard, { xkbLayout: 'de' });
  const scanner = desktop.rig.add(keyboard, { separateModifiers: true });
  const { a, left } = desktop;
  let [virtualKeyboard, virtualPointer] = [createKeyboard(a, ['h']), createPointer(a)];
  const [errors, grabs, drags] = [[], [], []];
  const thrown = [];
  let calls = 0;
  const breakable = breakCallbacks(desktop, () => failures[calls++ % failures.length], thrown);
  desktop.input.on('error', ({ message }) => errors.push(message));
  let constraint;
  let lock;
  const toggle = (name, n) => ({ [name]: n % 2 });
  const actions = [
    (n) => user.move(n * 8 - 400, 0),
    (n) => user.rest(30).turn(toggle(n < 50 ? 'BTN_LEFT' : 'BTN_RIGHT', n)),
    () => user.turn({ REL_WHEEL: 1 }),
    (n) => keys.turn(toggle(n < 50 ? 'KEY_A' : 'KEY_LEFTSHIFT', n)),
    (n) => desktop.seat.touches.length < 3 && fingers.down([n * 3, 90]),
    (n) => (n < 50 ? fingers.move(n - 25, 0, 10) : fingers.up()),
    (n) => pen.enter(n * 2, 50),
    (n) => pen.press(n % 2),
    (n) => (n < 80 ? pen.set(toggle('BTN_STYLUS', n)) : pen.set({ BTN_TOOL_PEN: 0 })),
    (n) => desktop.move(n % 2 ? desktop.left : desktop.right, n - 50, 0),
    (n) => desktop.focus([desktop.left, desktop.right, null][n % 3]),
    (n) => Object.assign(desktop.scene, { [HOOKS[n % HOOKS.length]]: breakable(() => n < 35) }),
    (n) => {
      const grab = desktop.seat.grab([KINDS[n % 4]], {
        untilReleased: n < 70,
        keepKeyboardFocus: n % 5 === 0,
        allows: breakable(({ client }) => n % 3 === 0 && client === a),
        ...Object.fromEntries(['onEvent', 'onKey', 'onMove', 'onEnd'].map((name) => [name, breakable()])),
      });
      grabs.push(grab);
      if (n < 70) drags.push(grab);
    },
    (n) => scanner.turn(toggle(n < 50 ? 'KEY_A' : 'KEY_LEFTSHIFT', n)),
    (n) => desktop.seat.sendKey({ key: n < 50 ? KEY_A : KEY_LEFTSHIFT, pressed: n % 2 === 1 }),
    (n) =>
      n < 70
        ? virtualKeyboard.request('key', 0, KEY_A, n % 2)
        : virtualKeyboard.request('modifiers', n % 2, 0, 0, 0),
    (n) => {
      if (n < 90) return virtualPointer.request('button', 0, BTN_LEFT, n % 2);
      for (const device of [virtualKeyboard, virtualPointer]) device.destroy();
      [virtualKeyboard, virtualPointer] = [createKeyboard(a, ['h']), createPointer(a)];
    },
    (n) => german.turn(toggle('KEY_LEFTCTRL', n)),
    (n) => {
      constraint?.destroy();
      const kind = n % 2 ? 'lock' : 'confine';
      constraint = a
        .bind('zwp_pointer_constraints_v1')
        .request(`${kind}_pointer`, left, a.newest('pointer'), null, 2);
    },
    () =>
      a
        .bind('zwp_keyboard_shortcuts_inhibit_manager_v1')
        .request('inhibit_shortcuts', left, a.newest('seat')),
    () => a.newest('pointer').request('set_cursor', checker.pointerEnterSerial, null, 0, 0),
    () => grabs.shift()?.end(),
    (n) => {
      checker.isLocked = false;
      lock?.end();
      lock = n < 25 ? desktop.adapter.grab(KINDS) : undefined;
      checker.isLocked = lock !== undefined;
    },
  ];
  for (const [action, n] of steps) actions[action % actions.length](n);

  checker.isLocked = false;
  user.release('BTN_LEFT', 'BTN_RIGHT');
  keys.release('KEY_A', 'KEY_LEFTSHIFT');
  for (const { hardware } of [german, scanner]) hardware.unplug();
  for (const device of [virtualKeyboard, virtualPointer]) device.destroy();
  for (const key of [KEY_A, KEY_LEFTSHIFT]) desktop.seat.sendKey({ key, pressed: false });
  fingers.up();
  pen.press(0).set({ BTN_STYLUS: 0, BTN_TOOL_PEN: 0 }).wait(500);
  user.move(1, 0);
  const { heldButtons, heldKeys, touches, tools, keymap } = desktop.seat;
  const activeDrags = drags.filter(({ active }) => active);
  expect([checker.violations, checker.stuck]).toEqual([[], []]);
  expect([heldButtons, heldKeys, touches, tools, keymap.modifiers, activeDrags].flat()).toEqual([]);
  expect(errors).toEqual(thrown);
}

// Taking the remainder spreads the numbers evenly. fast-check would favour the ends of the range.
const spread = (limit) => fc.nat().map((number) => number % limit);
const anySteps = fc.array(fc.tuple(spread(1000), spread(100)), { maxLength: 300, size: 'max' });

test.runIf(hasKeymaps)(
  'whatever the compositor takes, clients get complete sequences and nothing stays down',
  () =>
    fc.assert(
      fc.property(anySteps, (steps) => play(steps)),
      RUNS,
    ),
);

test.runIf(hasKeymaps)('whichever callbacks throw, nothing stays down and every error is reported', () => {
  const anyFailures = fc.array(
    spread(4).map((number) => number === 0),
    { minLength: 1, maxLength: 60, size: 'max' },
  );
  fc.assert(fc.property(anySteps, anyFailures, play), RUNS);
});
