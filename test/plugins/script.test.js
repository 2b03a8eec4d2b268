// Plugins that fail, or that exceed a limit. Each is unloaded alone, and leaves nothing down.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TimeBudget } from '../../src/plugins/time-budget.js';
import { Audit } from '../support/audit.js';
import { clickpad, EVERY_KIND, keyboard, mouse } from '../support/devices.js';
import { hasLua } from '../support/native.js';
import { click } from '../support/rig.js';
import { luaFrame, mapKey, onDevice, onFrame, REGISTER } from '../support/plugin-texts.js';
import { rigWith } from './rig.js';

const UNLOADED = '; the plugin is unloaded';

describe.skipIf(!hasLua)('the message names the file, the line and the cause', () => {
  test.each([
    ['a syntax error', `${REGISTER}\nlocal = 1`, "a.lua:2: <name> expected near '='"],
    [
      'a no-break space',
      '\n\u00a0',
      "a.lua:2: unexpected symbol near '<\\194>', which is not ASCII, like a no-break space or a curly quote",
    ],
    ['no register', 'local a = 1', 'a.lua: it does not call libinput:register({1})'],
    [
      'an unknown version',
      '\nlibinput:register({2})',
      'a.lua:2: the list of versions lacks 1, which is the only one that evseat has',
    ],
    ['a second register', `${REGISTER}\n${REGISTER}`, 'a.lua:2: the plugin has registered already'],
    ['bytecode', '\x1bLuaT', "a.lua: attempt to load a binary chunk (mode is 't')"],
    ['a missing global', `${REGISTER}\nos.exit()`, "a.lua:2: attempt to index a nil value (global 'os')"],
    [
      'a dot for a colon',
      '\nlibinput.register({1})',
      'a.lua:2: call register with a colon, as in libinput:register()',
    ],
    ['a change to libinput', `${REGISTER}\nlibinput.now = 1`, 'a.lua:2: libinput is read-only'],
    ['a change to a device', onDevice('device.mine = 1'), 'a.lua:2: device is read-only'],
    [
      'an unknown signal',
      onDevice('device:connect("frame", print)'),
      'a.lua:2: there is no signal "frame", only evdev-frame and device-removed',
    ],
    [
      'a missing callback',
      onDevice('device:connect("evdev-frame")'),
      'a.lua:2: the callback must be a function, not nil',
    ],
    [
      'an unknown feature',
      onDevice('device:disable_feature("tap")'),
      /^a.lua:2: there is no feature "tap", only button-debouncing, /,
    ],
    [
      'a misspelt usage',
      onDevice('device:enable_evdev_usage(evdev.KEY_NONE)'),
      'a.lua:2: a usage must be a whole number, not nil',
    ],
    [
      'a huge axis',
      onDevice('device:set_absinfo(evdev.ABS_X, { maximum = 1 << 40 })'),
      'a.lua:2: the max of an axis is a 32-bit whole number',
    ],
    [
      'a frame that is queued too early',
      onDevice('device:append_frame({})'),
      'a.lua:2: a frame can be queued only in a frame or timer callback',
    ],
    [
      'a negative delay',
      onFrame('libinput:timer_set_relative(-1)'),
      'a.lua:2: the delay must not be negative',
    ],
    [
      'a fraction in a queued frame',
      onFrame(`device:append_frame(${luaFrame('REL_X=0.5')})`),
      "a.lua:2: an event's value must be a whole number, not 0.5",
    ],
    [
      'a fraction in a returned frame',
      onFrame(`return ${luaFrame('REL_X=0.5')}`),
      "a.lua:1: the frame that this callback returns is invalid: an event's value must be a whole number, not 0.5",
    ],
    [
      'an event in place of a frame',
      onFrame('return frame[1]'),
      'a.lua:1: the frame that this callback returns is invalid: an event must be a table, not number',
    ],
    ['an error without a place', onFrame('error("a\\27b", 0)'), 'a.lua:2: a?b'],
    ['an error that is not text', onFrame('error(nil)'), 'a.lua:2: nil'],
    [
      'endless recursion',
      onFrame('local function f() return 1 + f() end f()'),
      /^a.lua(:2)?: (.*stack overflow|it needs more than 32 MiB)/,
    ],
  ])('%s', (_, plugin, message) => {
    const rig = rigWith(plugin);
    rig.add(mouse).move(3, 0, 2);
    expect(rig.lines).toEqual([
      typeof message === 'string' ? message + UNLOADED : expect.stringMatching(message),
    ]);
    expect(rig.take('pointer-motion').map((event) => event.dxUnaccelerated)).toEqual([3, 3]);
  });

  test('a long file name', () => {
    const name = `${'é'.repeat(90)}.lua`;
    expect(rigWith({ [name]: '\n\nerror("no")' }).lines).toEqual([`${name}:3: no${UNLOADED}`]);
  });
});

describe.skipIf(!hasLua)('a plugin that ends in the middle of a key press', () => {
  const TOO_SLOW = /^a.lua(:3)?: it has used too much CPU time; the plugin is unloaded$/;
  const TOO_LARGE = /^a.lua: it needs more than 32 MiB of memory; the plugin is unloaded$/;

  test.each([
    ['an error', 'error("no")', /^a.lua:3: no;/],
    [
      'unregister, which pcall does not stop',
      'pcall(libinput.unregister, libinput) libinput:log_error("after")',
      null,
    ],
    ['a loop', 'while true do end', /^a.lua:3: it has used too much CPU time/],
    ['a loop that catches errors', 'while true do pcall(function() while true do end end) end', TOO_SLOW],
    [
      'a loop that catches the lack of memory',
      'local t while true do pcall(function() while true do t = { t } end end) end',
      /^a.lua(:3)?: it (has used too much CPU time|needs more than 32 MiB)/,
    ],
    ['a loop of requests', 'while true do device:usages() end', TOO_SLOW],
    ['a loop of frames', `while true do device:append_frame(${luaFrame('KEY_Z=1')}) end`, TOO_SLOW],
    ['a pattern that never finishes', 'string.find(("a"):rep(500), (".-"):rep(20) .. "b")', TOO_SLOW],
    ['a library call that never finishes', 'table.move({}, 1, math.maxinteger - 1, 1)', TOO_SLOW],
    ['a growing table', 'local t = {} for n = 1, math.huge do t[n] = n end', TOO_LARGE],
    ['a huge string', 'local s = ("x"):rep(1 << 30)', TOO_LARGE],
  ])(
    '%s',
    (_, statement, message) => {
      const rig = rigWith({
        'a.lua': mapKey('KEY_A', 'KEY_B', `if frame[1].usage == evdev.KEY_C then ${statement} end`),
        'b.lua': mapKey('KEY_C', 'KEY_D'),
      });
      rig.add(keyboard).press('KEY_A', 'KEY_C').release('KEY_C', 'KEY_A').click('KEY_A', 'KEY_C');
      const whileHeld = ['KEY_B down', 'KEY_D down', 'KEY_D up', 'KEY_B up'];
      expect(rig.takeFinalSummary()).toEqual([...whileHeld, ...click('KEY_A'), ...click('KEY_D')]);
      expect(rig.lines).toEqual(message ? [expect.stringMatching(message)] : []);
    },
    60_000,
  );

  test('releases what it holds on its other devices too, and its timer stops', () => {
    const rig = rigWith(
      mapKey('KEY_A', 'KEY_B', 'libinput:timer_set_relative(900000) assert(frame[1].usage ~= evdev.REL_X)'),
    );
    rig.add(keyboard).press('KEY_A');
    rig.add(mouse).move(1, 0);
    expect([rig.takeSummary(), rig.input.manager.timers.nextDeadline()]).toEqual([
      ['KEY_B down', 'motion', 'KEY_B up'],
      Infinity,
    ]);
  });
});

describe.skipIf(!hasLua)('the log', () => {
  test('takes 200 lines of a plugin in 10 s, of up to 1,000 characters', () => {
    const rig = rigWith(
      onFrame('for n = 1, 1000 do libinput:log_debug("hidden") libinput:log_error(("x"):rep(9999)) end'),
    );
    const window = [
      ...Array(200).fill(`a.lua: ${'x'.repeat(1000)}`),
      'a.lua: only 200 of its messages are shown in 10 s',
    ];
    rig.add(mouse).move(1, 0, 2).rest(10_000).move(1, 0);
    expect(rig.lines).toEqual([...window, ...window]);
  });
});

test.each([
  ['uses 40% of the time', 400, true],
  ['uses 60% of the time', 600, false],
])('a plugin that %s for a minute', (_, microseconds, survives) => {
  const budget = new TimeBudget();
  let hasTime = true;
  for (let time = 0; time < 60e6 && hasTime; time += 1000) {
    budget.beginCall(time);
    hasTime = budget.spend(microseconds);
  }
  expect(hasTime).toBe(survives);
});

test.skipIf(!hasLua)('whatever plugins do, every press and touch ends', () => {
  const usage = fc.constantFrom(
    ...[
      'KEY_A',
      'KEY_B',
      'BTN_LEFT',
      'BTN_TOUCH',
      'BTN_TOOL_FINGER',
      'BTN_TOOL_PEN',
      'BTN_STYLUS',
      'BTN_0',
      'REL_X',
      'REL_WHEEL',
    ],
    ...[
      'ABS_X',
      'ABS_MT_SLOT',
      'ABS_MT_TRACKING_ID',
      'ABS_MT_POSITION_X',
      'ABS_PRESSURE',
      'SW_LID',
      'SYN_MT_REPORT',
      'SYN_DROPPED',
    ],
  );
  const value = fc.constantFrom(0, 1, 1, 2, -1, 70, 2 ** 31 - 1);
  const frame = fc
    .array(fc.tuple(usage, value), { minLength: 1, maxLength: 4 })
    .map((events) => luaFrame(events.map((event) => event.join('=')).join(' ')));
  const change = fc.oneof(
    usage.map((name) => `device:enable_evdev_usage(evdev.${name})`),
    usage.map((name) => `device:disable_evdev_usage(evdev.${name})`),
    fc
      .tuple(usage, value)
      .map(([name, maximum]) => `device:set_absinfo(evdev.${name}, { maximum = ${maximum} })`),
  );
  const statement = fc.oneof(
    change,
    fc
      .tuple(fc.constantFrom('device', 'first'), frame)
      .map(([target, text]) => `${target}:append_frame(${text})`),
    frame.map((text) => `do return ${text} end`),
    fc.constantFrom(
      'libinput:timer_set_relative(20000)',
      'error("no")',
      'libinput:unregister()',
      'do return {} end',
    ),
  );
  const plugin = fc
    .tuple(fc.array(change, { maxLength: 3 }), fc.array(statement, { minLength: 1, maxLength: 6 }), frame)
    .map(([changes, statements, timed]) =>
      onFrame(
        `n = n % ${statements.length} + 1 ${statements.map((text, index) => `if n == ${index + 1} then ${text} end`).join(' ')}`,
        {
          before: `n = 0 libinput:connect("timer-expired", function() first:append_frame(${timed}) end)`,
          setup: `first = first or device ${changes.join(' ')}`,
        },
      ),
    );
  const specs = fc.array(fc.constantFrom(keyboard, mouse, clickpad, ...EVERY_KIND), {
    minLength: 1,
    maxLength: 3,
  });
  const input = fc.array(fc.tuple(fc.nat(2), fc.array(fc.tuple(usage, value), { maxLength: 4 })), {
    maxLength: 30,
  });

  const property = fc.property(plugin, plugin, specs, input, (a, b, devices, frames) => {
    const rig = rigWith({ 'a.lua': a, 'b.lua': b });
    const audit = new Audit(rig.input);
    const hardware = devices.map((spec) => rig.input.addDevice(spec));
    for (const [index, events] of frames) {
      hardware[index % hardware.length].send(events);
      rig.wait(15);
    }
    rig.input.close();
    expect([...audit.violations, ...audit.held()]).toEqual([]);
  });
  fc.assert(property, {
    seed: Number(process.env.PROPERTY_SEED ?? 1),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
  });
});
