// libinput's plugin interface, as a plugin sees it.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { evdev, InputBackend, replay } from '../../src/index.js';
import {
  clickpad,
  fineMouse,
  keyboard,
  mouse,
  pad,
  tablet,
  withQuirks,
  withUdev,
} from '../support/devices.js';
import { hasLua } from '../support/native.js';
import { Recorder } from '../support/recorder.js';
import { click, folder, sum } from '../support/rig.js';
import { luaFrame, mapKey, onDevice, onFrame, REGISTER } from '../support/plugin-texts.js';
import { rigWith } from './rig.js';

/** Lua for a function that logs its arguments. A table is written with its keys in order. */
const SAY = `local function text(value)
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for key, each in pairs(value) do parts[#parts + 1] = key .. "=" .. text(each) end
  table.sort(parts)
  return "{" .. table.concat(parts, " ") .. "}"
end
local function say(...)
  local parts = {}
  for index = 1, select("#", ...) do parts[index] = text((select(index, ...))) end
  libinput:log_error(table.concat(parts, " "))
end`.replaceAll('\n', ' ');
const said = (rig) => rig.lines.map((line) => line.replace('a.lua: ', ''));
const usage = (type, code) => (type << 16) | code;

describe.skipIf(!hasLua)('the globals', () => {
  test('are those of libinput, and no others', () => {
    const rig = rigWith(`${REGISTER} local names = {}
      for name in pairs(_ENV) do names[#names + 1] = name end
      table.sort(names) libinput:log_error(table.concat(names, " "))`);
    expect(said(rig)).toEqual([
      '_VERSION assert error evdev ipairs libinput math next pairs pcall print select string table tonumber tostring type xpcall',
    ]);
  });

  test('have the usages and the buses, and 64-bit integers', () => {
    const rig = rigWith(
      `${REGISTER} ${SAY} say(_VERSION, evdev.BTN_LEFT, evdev.SYN_REPORT, evdev.BUS_I2C, evdev.EV_KEY, 1 << 62)`,
    );
    expect(said(rig)).toEqual([`Lua 5.4 ${usage(1, 272)} 0 24 nil 4611686018427387904`]);
  });

  test("changing the library tables breaks neither the interface nor another plugin's state", () => {
    const erase =
      'for _, library in ipairs({ string, math, table }) do for name in pairs(library) do library[name] = nil end end';
    const rig = rigWith({
      'a.lua': `${erase} shared = 1 ${mapKey('KEY_A', 'KEY_B', 'device:usages() libinput:now()')}`,
      'b.lua': mapKey('KEY_B', 'KEY_C', 'assert(shared == nil and ("x"):rep(2) == "xx")'),
    });
    rig.add(keyboard).click('KEY_A');
    expect([rig.takeSummary(), rig.lines]).toEqual([click('KEY_C'), []]);
  });

  test('the version is 0 until the plugin has registered', () => {
    const rig = rigWith(`${SAY} say(libinput:version(), libinput:register({ 3, 1 }), libinput:version())`);
    expect(said(rig)).toEqual(['0 1 1']);
  });

  test('messages have their level and the name of the file, and print writes one line to stderr', () => {
    const write = vi.spyOn(process.stderr, 'write').mockImplementation(() => true);
    const rig = rigWith(
      `${REGISTER} libinput:log_debug("d") libinput:log_info("i") libinput:log_error("e\\n") print(1, nil, "\\27[2J")`,
      { logLevel: 'debug' },
    );
    const printed = write.mock.calls.flat();
    write.mockRestore();
    expect(rig.log.slice(0, 3).map(({ level, message }) => `${level} ${message}`)).toEqual([
      'debug a.lua: d',
      'info a.lua: i',
      'error a.lua: e',
    ]);
    expect(printed).toEqual(['a.lua: 1 nil ?[2J\n']);
  });
});

describe.skipIf(!hasLua)('a device', () => {
  test('describes itself, after the quirks', () => {
    const rig = rigWith(
      onDevice(
        'say(device:name(), device:info(), device:udev_properties(), device:usages(), device:absinfos())',
        SAY,
      ),
    );
    const udev = { ID_INPUT_MOUSE: '1', ID_INPUT_KEY: '0', ID_INPUT_WIDTH_MM: '9', MOUSE_DPI: '400' };
    const spec = {
      name: 'Odd "pointer"',
      id: { bus: 5, vendor: 6, product: 7 },
      codes: ['BTN_LEFT', 'BTN_RIGHT', 'LED_MUTE'],
      axes: { ABS_VOLUME: { min: -1, max: 9, fuzz: 2, flat: 3, resolution: 4 } },
    };
    rig.add(withQuirks(withUdev(spec, udev), 'AttrEventCode=-BTN_RIGHT'));
    const volume = usage(3, evdev.ABS_VOLUME);
    expect(said(rig)).toEqual([
      `Odd "pointer" {bustype=5 pid=7 vid=6} {ID_INPUT_MOUSE=1} {${usage(17, 7)}=true ${volume}=true ${usage(1, 272)}=true} ` +
        `{${volume}={flat=3 fuzz=2 maximum=9 minimum=-1 resolution=4}}`,
    ]);
  });

  test('is the same object in every callback, and is empty once it is removed', () => {
    const rig = rigWith(
      onFrame('say(known[device])', {
        before: `${SAY} local known = {}`,
        setup: `known[device] = type(device)
          device:connect("device-removed", function(gone)
            gone:append_frame({}) gone:enable_evdev_usage(evdev.KEY_A) gone:disable_feature("wheel-debouncing")
            say(known[gone], gone:name(), gone:info(), gone:usages(), gone:absinfos(), gone:udev_properties())
          end)`,
      }),
    );
    rig.add(mouse).move(1, 0).hardware.unplug();
    expect(said(rig)).toEqual(['userdata', `userdata ${mouse.name} {} {} {} {}`]);
  });

  test('that is left out is announced and removed, unless it has no input type', () => {
    const rig = rigWith(
      onDevice(
        'say("new", device:name()) device:connect("device-removed", function() say("removed") end)',
        SAY,
      ),
    );
    rig.input.addDevice({ name: 'half', codes: ['REL_X', 'BTN_LEFT'], udev: { ID_INPUT_MOUSE: '1' } });
    rig.input.addDevice({ name: 'untyped', codes: ['MSC_SCAN'] });
    expect(said(rig)).toEqual(['new half', 'removed']);
  });

  test('becomes usable through set_absinfo, which keeps the fields that are not given', () => {
    const { ABS_X, ABS_Y } = tablet.axes;
    const axes = { ...tablet.axes, ABS_X: { ...ABS_X, resolution: 0 }, ABS_Y: { ...ABS_Y, resolution: 0 } };
    const rig = rigWith(
      onDevice(
        `for _, axis in ipairs({ evdev.ABS_X, evdev.ABS_Y }) do device:set_absinfo(axis, { resolution = 50.0 }) end`,
      ),
    );
    expect(rig.add({ ...tablet, axes }).device.size).toEqual({
      width: ABS_X.max / 50,
      height: ABS_Y.max / 50,
    });
  });

  test("shows an earlier plugin's changes, and a new axis has 0 in the missing fields", () => {
    const rig = rigWith({
      '1.lua': onDevice(`device:disable_evdev_usage(evdev.BTN_LEFT) device:enable_evdev_usage(evdev.BTN_TASK)
        device:enable_evdev_usage(evdev.ABS_Z) device:enable_evdev_usage(-1) device:set_absinfo(evdev.ABS_RZ, { maximum = 5 })`),
      'a.lua': onDevice(
        'local has = device:usages() say(has[evdev.BTN_LEFT], has[evdev.BTN_TASK], device:absinfos())',
        SAY,
      ),
    });
    rig.add(mouse);
    expect(said(rig)).toEqual([`nil true {${usage(3, 5)}={flat=0 fuzz=0 maximum=5 minimum=0 resolution=0}}`]);
  });

  test('can gain and lose usages after it has been added', () => {
    const rig = rigWith(
      onFrame(`device:disable_evdev_usage(evdev.BTN_RIGHT) device:enable_evdev_usage(evdev.BTN_TASK)
        device:set_absinfo(evdev.ABS_X, {}) device:disconnect("evdev-frame")
        return ${luaFrame('BTN_TASK=1')}`),
    );
    rig.add(mouse).move(1, 0).click('BTN_RIGHT', 'BTN_LEFT');
    expect([rig.takeFinalSummary(), said(rig)]).toEqual([
      ['BTN_TASK down', ...click('BTN_LEFT')],
      ['set_absinfo has no effect after the callback for new-evdev-device'],
    ]);
  });

  test.each([
    ['for a new device', onDevice('device:disable_feature("wheel-debouncing")')],
    ['in a frame callback', onFrame('device:disable_feature("wheel-debouncing")')],
    [
      'before the plugin unloads itself',
      onDevice('device:disable_feature("wheel-debouncing") libinput:unregister()'),
    ],
  ])('loses a feature that is disabled %s', (_, plugin) => {
    const rig = rigWith(plugin);
    rig.add(fineMouse).turn({ REL_WHEEL_HI_RES: 8 });
    expect([rig.takeSummary(), rig.lines]).toEqual([['wheel scroll'], []]);
  });
});

describe.skipIf(!hasLua)('a frame', () => {
  const motionWith = (body) => {
    const rig = rigWith(onFrame(body));
    rig.add(mouse).move(3, 4);
    return rig.take('pointer-motion').map((event) => [event.dxUnaccelerated, event.dyUnaccelerated]);
  };

  test.each([
    ['is kept if nothing is returned', 'frame[1].value = 9', [[3, 4]]],
    ['is kept if something else than a table is returned', 'frame[1].value = 9 return true', [[3, 4]]],
    ['is replaced by the returned table', 'frame[1].value = -9 return frame', [[-9, 4]]],
    ['may have a float with a whole value', 'frame[2].value = frame[2].value / 2 return frame', [[3, 2]]],
    ['may have a gap', 'frame[1] = nil return frame', [[0, 4]]],
    ['is dropped by an empty table', 'return {}', []],
    ['ends at a SYN_REPORT', `return ${luaFrame('REL_X=1 SYN_REPORT=0 REL_Y=1')}`, [[1, 0]]],
    [
      'may be longer than the limit',
      'for n = 3, 5000 do frame[n] = frame[2] end return frame',
      [[3, 4 * 2303]],
    ],
  ])('%s', (_, body, expected) => expect(motionWith(body)).toEqual(expected));

  test('has the time, scan codes and key repeats, and a repeat is never a press', () => {
    const rig = rigWith(
      onFrame(
        'say(time, libinput:now(), frame) if frame[1].value == 2 then frame[1].usage = evdev.KEY_B end return frame',
        { before: SAY },
      ),
    );
    const keys = rig.add({ ...keyboard, codes: [...keyboard.codes, 'MSC_SCAN'] });
    keys.rest(5).send({ MSC_SCAN: 7, KEY_A: 1 });
    keys.rest(1).send({ KEY_A: 2 });
    expect([said(rig), rig.takeSummary()]).toEqual([
      [
        `5000 5000 {1={usage=${usage(4, 4)} value=7} 2={usage=${usage(1, 30)} value=1}}`,
        `6000 6000 {1={usage=${usage(1, 30)} value=2}}`,
      ],
      ['KEY_A down'],
    ]);
  });

  test('that has only an LED event does not reach the plugin', () => {
    const rig = rigWith(onFrame('assert(frame[1])'));
    rig.add(keyboard).send({ LED_CAPSL: 1 });
    expect(rig.lines).toEqual([]);
  });

  test.each([
    ['BTN_TASK', 'BTN_TASK'],
    ['KEY_Q', 'a key'],
  ])('loses %s if the device lacks it, with one message', (code, shown) => {
    const rig = rigWith(mapKey('BTN_LEFT', code));
    rig.add(mouse).click('BTN_LEFT');
    expect([rig.takeFinalSummary(), said(rig)]).toEqual([
      [],
      [`${shown} is dropped, because event0 lacks it; add it with enable_evdev_usage`],
    ]);
  });

  test.each([
    ['a mouse', mouse, 'KEY_F5', 'keyboard-key', true],
    ['a touchpad', clickpad, 'KEY_F5', 'keyboard-key', true],
    ['a keyboard', keyboard, 'BTN_LEFT', 'pointer-button', true],
    ['a mouse', mouse, 'BTN_TASK', 'pointer-button', false],
    ['a pad', pad, 'KEY_F5', 'keyboard-key', true],
  ])('of %s delivers an enabled code (%#)', (_, spec, code, type, fromCompanion) => {
    const rig = rigWith(
      onDevice(`device:enable_evdev_usage(evdev.${code})
        libinput:connect("timer-expired", function() device:append_frame(${luaFrame(`${code}=1`)}) end)
        libinput:timer_set_relative(1000)`),
    );
    const { device } = rig.add(spec);
    rig.wait(1);
    const sources = rig
      .take(type)
      .map((event) => [event.device.companionOf ?? event.device, event.device !== device]);
    expect(sources).toEqual([[device, fromCompanion]]);
  });

  test('may have both kinds of wheel event for a wheel that has only clicks', () => {
    const rig = rigWith(onFrame(`return ${luaFrame('REL_WHEEL=2 REL_WHEEL_HI_RES=240')}`));
    const codes = ['REL_X', 'REL_Y', 'BTN_LEFT', 'REL_WHEEL'];
    rig.add({ name: 'old mouse', codes }).turn({ REL_WHEEL: 1 });
    expect([rig.take('pointer-scroll').map(({ vertical }) => vertical), rig.lines]).toEqual([[-30], []]);
  });

  test('is surrounded by the queued ones, which pass only the later plugins', () => {
    const queueing = `if frame[1].value == 0 then return end
      device:append_frame(${luaFrame('KEY_F3=1')}) device:prepend_frame(${luaFrame('KEY_F1=1')})
      device:append_frame(${luaFrame('KEY_F4=1')}) device:prepend_frame(${luaFrame('KEY_F2=1')})`;
    const rig = rigWith({
      '1.lua': mapKey('KEY_F1', 'KEY_X'),
      '2.lua': onFrame(queueing),
      '3.lua': mapKey('KEY_F4', 'KEY_Y'),
    });
    rig.add(keyboard).press('KEY_A');
    expect(rig.takeSummary()).toEqual(['F1', 'F2', 'A', 'F3', 'Y'].map((key) => `KEY_${key} down`));
  });
});

describe.skipIf(!hasLua)('a key that a plugin presses on another device', () => {
  const setup = 'if device:usages()[evdev.KEY_A] then keys = device return end';
  const send = 'keys:append_frame({ { usage = evdev.KEY_F5, value = 1 } })';
  const PLUGINS = {
    'a frame': onFrame(`if frame[1].usage == evdev.BTN_RIGHT then error("no") end ${send} return {}`, {
      setup,
    }),
    'a timer': onFrame(
      'if frame[1].usage == evdev.BTN_RIGHT then error("no") end libinput:timer_set_relative(1) return {}',
      {
        setup,
        before: `libinput:connect("timer-expired", function() ${send} end)`,
      },
    ),
  };
  const ENDINGS = {
    'the mouse is unplugged': (buttons) => buttons.hardware.unplug(),
    'the mouse is disabled': (buttons) => buttons.device.configure({ sendEvents: 'disabled' }),
    'the plugin fails': (buttons) => buttons.press('BTN_RIGHT'),
  };

  describe.each(Object.keys(PLUGINS))('from %s', (origin) => {
    test.each(Object.keys(ENDINGS))('is released when %s', (ending) => {
      const rig = rigWith(PLUGINS[origin]);
      const { device } = rig.add(keyboard);
      ENDINGS[ending](rig.add(mouse).press('BTN_LEFT').rest(1));
      const keys = rig.take('keyboard-key').map((event) => [event.device, event.pressed]);
      expect(keys).toEqual([
        [device, true],
        [device, false],
      ]);
    });
  });
});

describe.skipIf(!hasLua)('the timer', () => {
  const timed = (body, onExpiry = '') =>
    rigWith(
      `${REGISTER} ${SAY} libinput:connect("timer-expired", function(now) say(now) ${onExpiry} end) ${body}`,
    );

  test.each([
    ['fires once, without any device', 'libinput:timer_set_relative(5000)', ['5000']],
    [
      'is replaced when it is set again',
      'libinput:timer_set_relative(5000) libinput:timer_set_absolute(7000)',
      ['7000'],
    ],
    ['can be cancelled', 'libinput:timer_set_relative(5000) libinput:timer_cancel()', []],
    ['never fires for the largest delay', 'libinput:timer_set_relative(math.maxinteger)', []],
  ])('%s', (_, body, expected) => {
    const rig = timed(body);
    rig.wait(100);
    expect(said(rig)).toEqual(expected);
  });

  test('lets the clock advance if it keeps setting itself to the past', () => {
    const rig = timed('libinput:timer_set_absolute(0)', 'libinput:timer_set_absolute(0)');
    rig.wait(0.35);
    expect(said(rig)).toEqual(['0', '100', '200', '300']);
  });

  test('may have the largest deadline in a live backend too', () => {
    const pluginDirs = [folder({ 'a.lua': `${REGISTER} libinput:timer_set_absolute(math.maxinteger)` })];
    const input = InputBackend.path({ pluginDirs });
    onTestFinished(() => input.close());
    expect(input.plugins.status.map(({ state }) => state)).toEqual(['loaded']);
  });

  test('stops with the backend', () => {
    const rig = timed('libinput:timer_set_relative(5000)');
    rig.input.close();
    expect(rig.input.manager.timers.nextDeadline()).toBe(Infinity);
  });

  test('in a replay, time 0 is long ago for a plugin, and its timers keep their delays', () => {
    const plugin = onFrame(
      'if time > 60 * 1000000 then libinput:timer_set_absolute(time + 7000) end return {}',
      {
        setup: `libinput:connect("timer-expired", function() device:append_frame(${luaFrame('REL_X=5')}) end)`,
      },
    );
    const directory = folder({ 'a.lua': plugin });
    const recorder = new Recorder();
    recorder.add(mouse).move(1, 1, 1, 10);
    const events = [...replay(recorder.save(`${directory}/a.yml`), { pluginDirs: [directory] })];
    const [plain] = [...replay(`${directory}/a.yml`)].filter(({ type }) => type === 'pointer-motion');
    const motion = events.filter(({ type }) => type === 'pointer-motion');
    expect([sum(motion, 'dxUnaccelerated'), sum(motion, 'time')]).toEqual([5, plain.time + 7000]);
  });
});

describe.skipIf(!hasLua)('the examples', () => {
  const rigWithExamples = () => rigWith({}, { pluginDirs: ['examples/plugins'] });

  test('are the ones in the manual', () => {
    const manual = readFileSync('docs/plugins.md', 'utf8');
    const files = readdirSync('examples/plugins').map((name) =>
      readFileSync(`examples/plugins/${name}`, 'utf8'),
    );
    expect([...manual.matchAll(/```lua\n(.*?)```/gs)].map(([, text]) => text)).toEqual(files);
  });

  test('the side button types Ctrl+V', () => {
    const rig = rigWithExamples();
    rig.add(mouse).click('BTN_SIDE', 'BTN_LEFT');
    expect([rig.takeFinalSummary(), rig.lines]).toEqual([
      [
        'device-added',
        'KEY_LEFTCTRL down',
        'KEY_V down',
        'KEY_LEFTCTRL up',
        'KEY_V up',
        ...click('BTN_LEFT'),
      ],
      [],
    ]);
  });

  test('a space bar that loses contact types one space', () => {
    const rig = rigWithExamples();
    rig.add(keyboard).click('KEY_SPACE', 'KEY_SPACE').rest(20).click('KEY_SPACE');
    expect([rig.takeFinalSummary(), rig.lines]).toEqual([[...click('KEY_SPACE'), ...click('KEY_SPACE')], []]);
  });
});
