import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { Seat } from '../../src/seat/seat.js';
import * as devices from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

const { keyboard, mouse, clickpad, tablet, touchscreen, withUdev } = devices;
const inGroup = (name) => withUdev(mouse, { LIBINPUT_DEVICE_GROUP: name });
const seatNames = ({ input }) =>
  input.seats.map((seat) => `${seat.physicalName} ${seat.logicalName} ${seat.devices.length}`);

describe('seats and groups', () => {
  test('a seat is identified by its physical and logical names, and exists while it has a device', () => {
    const rig = new Rig();
    const users = [{}, { WL_SEAT: 'b' }, { ID_SEAT: 'seat1' }, { ID_SEAT: '', WL_SEAT: '' }].map((udev) =>
      rig.add(withUdev(mouse, udev)),
    );
    expect(seatNames(rig)).toEqual(['seat0 default 2', 'seat0 b 1', 'seat1 default 1']);
    for (const { hardware } of users.slice(0, 2)) hardware.unplug();
    expect(seatNames(rig)).toEqual(['seat0 default 1', 'seat1 default 1']);
  });

  test('closing removes the newest seat first, and within a seat the oldest device first', () => {
    const rig = new Rig();
    for (const WL_SEAT of ['a', 'b', 'a']) rig.add(withUdev(mouse, { WL_SEAT }));
    rig.add({ name: 'Useless' });
    rig.input.close();
    expect([rig.take().map(({ device }) => device.sysname), rig.input.excluded]).toEqual([
      ['event1', 'event0', 'event2'],
      [],
    ]);
  });

  test('groups are numbered in order of appearance, and exist while they have a member', () => {
    const rig = new Rig();
    const users = [inGroup('a'), mouse, inGroup('a'), inGroup('')].map((spec) => rig.add(spec));
    expect(users.map(({ device }) => device.group)).toEqual([1, 2, 1, 3]);
    const replug = (...some) =>
      ['unplug', 'plug'].forEach((act) => some.forEach(({ hardware }) => hardware[act]()));
    replug(users[0]);
    expect(users[0].device.group).toBe(1);
    replug(users[0], users[2]);
    expect(users[0].device.group).toBe(4);
  });

  test('moving a device to another seat creates a new Device in the same group', () => {
    const rig = new Rig();
    const { device, hardware } = rig.add(inGroup('a'), { leftHanded: true });
    const moved = device.moveToSeat('b');
    expect(moved).toMatchObject({
      logicalSeat: 'b',
      group: 1,
      removed: false,
      options: { leftHanded: false },
    });
    expect([device.removed, device.moveToSeat('c')]).toEqual([true, undefined]);
    hardware.unplug();
    expect([rig.add(inGroup('a')).device.group, rig.add(mouse).device.moveToSeat('b').group]).toEqual([2, 4]);
    for (const name of ['', 7]) expect(() => moved.moveToSeat(name)).toThrow('a logical seat needs a name');
  });

  test('a touch gets the lowest free slot of 32', () => {
    const seat = new Seat('seat0', 'default');
    const slots = Array.from({ length: 33 }, () => seat.takeSlot());
    expect(slots).toEqual([...Array(32).keys(), -1]);
    for (const slot of [31, 4]) seat.freeSlot(slot);
    expect([seat.takeSlot(), seat.takeSlot()]).toEqual([4, 31]);
  });

  test('each device is notified of its peers, and most handlers see a suspended peer as removed', () => {
    const notifications = [];
    function member(name, more, suspended = false) {
      const record = (sign) => (peer) => notifications.push(`${name}${sign}${peer.name}`);
      return { name, suspended, handler: { peerAdded: record('+'), peerRemoved: record('-'), ...more } };
    }
    const seat = new Seat('seat0', 'default');
    const members = [member('a', {}, true), member('b'), member('c', { keepsSuspendedPeers: true })];
    for (const each of members) seat.join(each);
    expect(notifications.splice(0)).toEqual(['a+b', 'b+a', 'b-a', 'a+c', 'c+a', 'b+c', 'c+b']);
    seat.notifySuspended(members[1], true);
    seat.notifySuspended(members[1], false);
    seat.notifyRemoved(members[1]);
    expect(notifications).toEqual(['a-b', 'a+b', 'a-b', 'c-b']);
  });
});

describe('excluded devices', () => {
  test.each([
    [{ LIBINPUT_IGNORE_DEVICE: '1' }, 'ignored', 'a udev rule sets LIBINPUT_IGNORE_DEVICE'],
    [{ LIBINPUT_TEST_DEVICE: '1' }, 'ignored', "it belongs to libinput's test suite (LIBINPUT_TEST_DEVICE)"],
    [{ ID_INPUT: '0' }, 'unusable', 'udev does not tag it as an input device (ID_INPUT)'],
  ])('the udev properties %j exclude a device as %s', (udev, reason, explanation) => {
    const rig = new Rig({ logLevel: 'info' });
    const { hardware } = rig.add(withUdev(mouse, udev));
    expect(rig.input.excluded).toEqual([
      { sysname: 'event0', node: '/dev/input/event0', name: 'Virtual Mouse', reason, explanation },
    ]);
    expect(rig.log).toMatchObject([
      { device: 'event0', message: `"Virtual Mouse" is left out: ${explanation}` },
    ]);
    hardware.unplug();
    expect(rig.input.excluded).toEqual([]);
  });

  test('LIBINPUT_RUNNING_TEST_SUITE lets a test device in, but not an ignored one', () => {
    vi.stubEnv('LIBINPUT_RUNNING_TEST_SUITE', '1');
    onTestFinished(() => vi.unstubAllEnvs());
    const rig = new Rig();
    rig.add(withUdev(mouse, { LIBINPUT_TEST_DEVICE: '1' }));
    rig.add(withUdev(mouse, { LIBINPUT_TEST_DEVICE: '1', LIBINPUT_IGNORE_DEVICE: '1' }));
    expect(rig.input.devices.map(({ sysname }) => sysname)).toEqual(['event0']);
  });

  test.each(['0', ''])('LIBINPUT_IGNORE_DEVICE="%s" ignores nothing', (value) => {
    expect(new Rig().add(withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: value })).device.removed).toBe(false);
  });

  test('a device beyond the limit of 1,024 is excluded', () => {
    const input = InputBackend.virtual();
    for (let index = 0; index < 1025; index++) {
      input.addDevice({ name: 'Button', codes: ['KEY_POWER'], udev: { WL_SEAT: String(index) } });
    }
    const explanation = 'there are already 1024 devices, which is the limit';
    expect(input.excluded).toMatchObject([{ sysname: 'event1024', reason: 'unusable', explanation }]);
  });
});

describe('a device node that fails', () => {
  /** Sets up a mouse whose device node can be made to throw from any method. */
  function setUpFailingNode(options) {
    const rig = new Rig(options);
    const { hardware, device } = rig.add(mouse);
    const node = rig.input.manager.nodeOf(device);
    const breakMethod = (method) => {
      node[method] = () => {
        throw new Error(`no ${method}`);
      };
    };
    return { rig, hardware, device, breakMethod };
  }

  test.each(['open', 'listen'])('to %s is excluded as unreadable', (method) => {
    const { rig, device, breakMethod } = setUpFailingNode();
    breakMethod(method);
    expect(device.moveToSeat('b')).toBeUndefined();
    expect([rig.input.excluded, rig.input.seats]).toMatchObject([
      [{ reason: 'unreadable', explanation: `no ${method}` }],
      [],
    ]);
  });

  test('to reopen or to be grabbed is logged', () => {
    const { rig, hardware, device, breakMethod } = setUpFailingNode({ grab: true });
    expect(hardware.grabbed).toBe(true);
    breakMethod('grab');
    const moved = device.moveToSeat('b');
    moved.configure({ sendEvents: 'disabled' });
    breakMethod('open');
    moved.configure({ sendEvents: 'enabled' });
    expect(rig.log).toMatchObject([
      { fault: 'caller', message: 'no grab' },
      { fault: 'kernel', message: 'cannot resume it: no open' },
    ]);
  });
});

describe('a device', () => {
  test.each([
    ['a mouse', mouse, { touchCount: null, touchpad: null, pad: null, modeGroups: [] }],
    ['a touchscreen', touchscreen, { touchCount: 10 }],
    ['a single-touch screen', devices.singleTouchScreen, { touchCount: 1 }],
    ['a touchpad', devices.twoSlotPad, { touchCount: null, touchpad: { fingers: 3, slots: 2 } }],
    ['a tablet pad', devices.pad, { pad: { buttons: 4 }, modeGroups: [{ index: 0 }] }],
  ])('that is %s has the same description as its device-added event', (_, spec, members) => {
    const input = InputBackend.virtual();
    const added = [];
    input.on('device-added', (event) => added.push(event));
    const { device } = input.addDevice(spec);
    const { type, device: named, ...summary } = added[0];
    expect(device).toMatchObject({ ...members, ...summary });
    expect([type, JSON.stringify(named), Object.keys(summary).length]).toEqual([
      'device-added',
      '"event0"',
      10,
    ]);
  });

  test('reports its codes with quirks applied, and which of them are down', () => {
    const { device } = new Rig().add(devices.withQuirks(mouse, 'AttrEventCode=-BTN_SIDE')).press('BTN_RIGHT');
    expect(['BTN_LEFT', 'BTN_SIDE', 'NONSENSE'].map((name) => device.hasCode(name))).toEqual([
      true,
      false,
      false,
    ]);
    expect([device.codesOf(1), device.heldCodes()]).toEqual([[272, 273, 274, 276], [273]]);
  });

  test('sets all LEDs of a keyboard, but none of a mouse or a disabled keyboard', () => {
    const rig = new Rig();
    const [keys, user] = [rig.add(keyboard), rig.add(mouse)];
    const all = { numLock: true, capsLock: true, scrollLock: true, compose: true, kana: true };
    for (const { device } of [keys, user]) device.setLeds(all);
    expect([keys.hardware.leds, user.hardware.leds]).toEqual([
      ['LED_NUML', 'LED_CAPSL', 'LED_SCROLLL', 'LED_COMPOSE', 'LED_KANA'],
      [],
    ]);
    keys.device.setLeds({ capsLock: true });
    keys.device.configure({ sendEvents: 'disabled' });
    keys.device.setLeds(all);
    expect(keys.hardware.leds).toEqual(['LED_CAPSL']);
  });

  test.each([true, false])('that is disabled and enabled again keeps grab(%s)', (grabbed) => {
    const { device, hardware } = new Rig().add(mouse);
    device.configure({ sendEvents: 'disabled' });
    if (grabbed) device.grab(true);
    expect(hardware.grabbed).toBe(false);
    device.configure({ sendEvents: 'enabled' });
    expect(hardware.grabbed).toBe(grabbed);
  });

  test('emits device-configured with the changed options, but not as an input event or after removal', () => {
    const rig = new Rig();
    const user = rig.add(mouse);
    const { device } = user;
    const received = [];
    rig.input.on('device-configured', (event) => received.push(event));
    device.configure({ leftHanded: true, naturalScroll: false, scrollFactor: 2 });
    user.hardware.unplug();
    device.configure({ leftHanded: false });
    expect(received).toEqual([
      { type: 'device-configured', device, changed: ['leftHanded', 'scrollFactor'] },
    ]);
    expect([rig.takeSummary(), device.options.leftHanded]).toEqual([['device-removed'], false]);
  });

  test('omits from optionsInForce an area that is waiting for the pen to leave', () => {
    const { device } = new Rig().add(tablet).enter(9, 9);
    device.configure({ area: [0, 0, 0.5, 0.5] });
    expect(device.optionsInForce).toEqual({ ...device.options, area: [0, 0, 1, 1] });
  });

  test('emits no more events after a listener has removed it in the middle of a read', () => {
    const rig = new Rig();
    const user = rig.add(mouse, { debounceTime: 0 });
    rig.input.once('pointer-motion', () => user.hardware.unplug());
    user.turn([
      ['REL_X', 5],
      ['SYN_REPORT', 0],
      ['BTN_LEFT', 1],
    ]);
    expect(rig.takeFinalSummary()).toEqual(['motion', 'device-removed']);
  });

  test("resynchronizes with the kernel's state after SYN_DROPPED", () => {
    const rig = new Rig();
    rig
      .add(keyboard)
      .press('KEY_A')
      .turn([
        ['SYN_DROPPED', 0],
        ['KEY_A', 0],
        ['KEY_C', 1],
        ['KEY_C', 0],
        ['KEY_B', 1],
      ]);
    expect([rig.takeFinalSummary(), rig.input.manager.frames]).toEqual([
      [...click('KEY_A'), 'KEY_B down'],
      3,
    ]);
  });
});

describe('kinetic scrolling', () => {
  test.each([
    ['stops for a key', keyboard, (user) => user.press('KEY_F1'), true],
    ['stops for a touch', touchscreen, (user) => user.down([9, 9]), true],
    ["stops for a pen's tip", tablet, (user) => user.enter(9, 9).press(0.5), true],
    [
      "stops for a puck's wheel",
      devices.proTablet,
      (user) => user.enter(9, 9, {}, 'BTN_TOOL_MOUSE').set({ REL_WHEEL: 1 }),
      true,
    ],
    ["stops for a pad's dial", devices.pad, (user) => user.turn({ REL_DIAL: 1 }), true],
    ["stops for a pad's ring", devices.pad, (user) => user.turn({ ABS_WHEEL: 9, ABS_MISC: 15 }), true],
    ['continues for a hovering pen', tablet, (user) => user.enter(9, 9).move(5, 5, 20), false],
    ['continues for mouse motion', mouse, (user) => user.move(5, 5), false],
  ])('%s', (_, spec, act, stops) => {
    const rig = new Rig();
    const [fingers, other] = [rig.add(clickpad, { kineticScroll: true }), rig.add(spec)];
    fingers.down([40, 10], [60, 10]).move(0, 40, 100).up();
    act(other);
    expect(rig.takeSummary().includes('kinetic stop')).toBe(stops);
  });
});

describe('a configuration', () => {
  function configured(first, more) {
    const state = { options: {}, ignored: null, ...first };
    const config = {
      problems: [],
      ignores: () => state.ignored,
      optionsFor: (device) =>
        Object.fromEntries(Object.entries(state.options).filter(([name]) => device.supports(name))),
      subscribe(changed) {
        state.changed = changed;
      },
      ...more,
    };
    const reload = (changes) => Object.assign(state, changes).changed();
    return { rig: new Rig({ config }), reload };
  }
  const CURVES = { motion: { step: 1, points: [0, 2] } };

  test('resets the options that it no longer sets, and keeps those that the host has changed since', () => {
    const { rig, reload } = configured({
      options: { leftHanded: true, scrollFactor: 2, accelProfile: 'flat' },
    });
    const { device } = rig.add(mouse, { scrollFactor: 3, accelSpeed: 1, accelProfile: 'adaptive' });
    reload({ options: { scrollFactor: 2, accelProfile: 'flat' } });
    expect(device.options).toEqual({ ...device.defaults, scrollFactor: 3, accelSpeed: 1 });
  });

  test.each([{}, { accelProfile: 'flat', accelSpeed: 0.5 }])(
    'that no longer sets accelCustom goes back to %j',
    (options) => {
      const { rig, reload } = configured({ options: { accelCustom: CURVES } });
      const { device } = rig.add(mouse);
      reload({ options: { ...options, accelCustom: CURVES } });
      expect(device.options.accelCustom).toEqual(CURVES);
      reload({ options });
      expect(device.options).toEqual({ ...device.defaults, ...options });
    },
  );

  test('removes a device when a reload ignores it, and adds it when a reload no longer does', () => {
    const { rig, reload } = configured({ ignored: 'at first' });
    rig.add(mouse);
    rig.add({ name: 'Useless', udev: { LIBINPUT_IGNORE_DEVICE: '1' } });
    expect(rig.input.excluded[0]).toMatchObject({ reason: 'ignored', explanation: 'at first' });
    reload({ ignored: null });
    expect([rig.takeSummary(), rig.input.excluded.length]).toEqual([['device-added'], 1]);
    reload({ ignored: 'again' });
    expect(rig.takeSummary()).toEqual(['device-removed']);
    expect(rig.input.excluded).toContainEqual(
      expect.objectContaining({ reason: 'ignored', explanation: 'again' }),
    );
  });

  test('has its problems and unused lines logged once per load', () => {
    const problem = (severity, message) => ({ severity, file: 'a.conf', line: 3, message });
    const idleLines = (present) => [problem('warning', `idle for ${present[0].sysname}`)];
    const { rig, reload } = configured({}, { problems: [problem('error', 'broken')], idleLines });
    rig.add(mouse);
    rig.add(mouse).move(1, 1);
    reload();
    const reading = [
      { level: 'error', fault: 'file', message: expect.stringMatching(/^a.conf:3.*broken$/) },
      { level: 'warning', fault: 'file', message: expect.stringMatching(/idle for event0$/) },
    ];
    expect(rig.log).toMatchObject([...reading, ...reading]);
  });

  test('that has an invalid value is not applied, but the device still works', () => {
    const { rig } = configured({ options: { accelSpeed: 9 } });
    rig.add(mouse).click('BTN_LEFT');
    expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
    expect(rig.log).toMatchObject([
      { fault: 'caller', message: expect.stringMatching(/^cannot apply the configuration: accelSpeed/) },
    ]);
  });

  test.each([
    [
      'is disabled by an unused mouse that is found together with it',
      'disabled-on-external-mouse',
      mouse,
      true,
      [],
    ],
    [
      'is not disabled by an unused mouse that is added later',
      'disabled-on-external-mouse',
      mouse,
      false,
      ['motion'],
    ],
    [
      'with disabled-on-external-mouse is not disabled by a keyboard',
      'disabled-on-external-mouse',
      keyboard,
      true,
      ['motion'],
    ],
    ['is not disabled by a mouse if sendEvents is enabled', 'enabled', mouse, true, ['motion']],
  ])('a touchpad %s', (_, sendEvents, spec, together, summary) => {
    const { rig } = configured({}, { optionsFor: ({ touchpad }) => (touchpad ? { sendEvents } : {}) });
    const add = () => [clickpad, spec].map((each) => rig.add(each));
    const [fingers] = together ? rig.input.manager.perform(add) : add();
    rig.take();
    fingers.down([40, 30]).move(20, 0).up();
    expect([rig.takeFinalSummary(), fingers.device.options.sendEvents]).toEqual([summary, sendEvents]);
  });
});
