import { describe, expect, test } from 'vitest';
import { InputBackend } from '../../src/index.js';
import { Seat } from '../../src/seat/seat.js';
import * as devices from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

const { keyboard, mouse, clickpad, tablet, touchscreen, withUdev } = devices;
const inGroup = (name) => withUdev(mouse, { LIBINPUT_DEVICE_GROUP: name });
const seatNames = ({ input }) =>
  input.seats.map((seat) => `${seat.physicalName} ${seat.logicalName} ${seat.devices.length}`);

describe('seats and groups', () => {
  test('a seat is its two names, and lasts while it has a device', () => {
    const rig = new Rig();
    const hands = [{}, { WL_SEAT: 'b' }, { ID_SEAT: 'seat1' }, { ID_SEAT: '', WL_SEAT: '' }].map((udev) =>
      rig.add(withUdev(mouse, udev)),
    );
    expect(seatNames(rig)).toEqual(['seat0 default 2', 'seat0 b 1', 'seat1 default 1']);
    for (const { hardware } of hands.slice(0, 2)) hardware.unplug();
    expect(seatNames(rig)).toEqual(['seat0 default 1', 'seat1 default 1']);
  });

  test('closing removes the newest seat first, and in it the oldest device', () => {
    const rig = new Rig();
    for (const WL_SEAT of ['a', 'b', 'a']) rig.add(withUdev(mouse, { WL_SEAT }));
    rig.add({ name: 'Useless' });
    rig.input.close();
    expect([rig.take().map(({ device }) => device.sysname), rig.input.excluded]).toEqual([
      ['event1', 'event0', 'event2'],
      [],
    ]);
  });

  test('groups are numbered as they appear, and last while they have a member', () => {
    const rig = new Rig();
    const hands = [inGroup('a'), mouse, inGroup('a'), inGroup('')].map((spec) => rig.add(spec));
    expect(hands.map(({ device }) => device.group)).toEqual([1, 2, 1, 3]);
    const replug = (...some) =>
      ['unplug', 'plug'].forEach((act) => some.forEach(({ hardware }) => hardware[act]()));
    replug(hands[0]);
    expect(hands[0].device.group).toBe(1);
    replug(hands[0], hands[2]);
    expect(hands[0].device.group).toBe(4);
  });

  test('a device that moves is a new one, in its old group', () => {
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

  test('each pair of devices learns of the other, and a suspended one counts as gone to most', () => {
    const told = [];
    function member(name, more, suspended = false) {
      const tell = (sign) => (peer) => told.push(`${name}${sign}${peer.name}`);
      return { name, suspended, handler: { peerAdded: tell('+'), peerRemoved: tell('-'), ...more } };
    }
    const seat = new Seat('seat0', 'default');
    const members = [member('a', {}, true), member('b'), member('c', { keepsSuspendedPeers: true })];
    for (const each of members) seat.join(each);
    expect(told.splice(0)).toEqual(['a+b', 'b+a', 'b-a', 'a+c', 'c+a', 'b+c', 'c+b']);
    seat.tellSuspended(members[1], true);
    seat.tellSuspended(members[1], false);
    seat.tellRemoved(members[1]);
    expect(told).toEqual(['a-b', 'a+b', 'a-b', 'c-b']);
  });
});

describe('devices that are left out', () => {
  test.each([
    [{ LIBINPUT_IGNORE_DEVICE: '1' }, 'ignored', 'a udev rule sets LIBINPUT_IGNORE_DEVICE'],
    [{ LIBINPUT_TEST_DEVICE: '1' }, 'ignored', "it belongs to libinput's test suite (LIBINPUT_TEST_DEVICE)"],
    [{ ID_INPUT: '0' }, 'unusable', 'udev does not tag it as an input device (ID_INPUT)'],
  ])('%j', (udev, reason, explanation) => {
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

  test.each(['0', ''])('LIBINPUT_IGNORE_DEVICE="%s" ignores nothing', (value) => {
    expect(new Rig().add(withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: value })).device.removed).toBe(false);
  });

  test('one past the limit of 1,024', () => {
    const input = InputBackend.virtual();
    for (let index = 0; index < 1025; index++) {
      input.addDevice({ name: 'Button', codes: ['KEY_POWER'], udev: { WL_SEAT: String(index) } });
    }
    const explanation = 'there are already 1024 devices, which is the limit';
    expect(input.excluded).toMatchObject([{ sysname: 'event1024', reason: 'unusable', explanation }]);
  });
});

describe('a node that fails', () => {
  /** A mouse whose node and connection can be made to throw. */
  function brittle(options) {
    const rig = new Rig(options);
    const { hardware, device } = rig.add(mouse);
    const node = rig.input.manager.nodeOf(device);
    const breaks = (method) => {
      node[method] = () => {
        throw new Error(`no ${method}`);
      };
    };
    return { rig, hardware, device, breaks };
  }

  test.each(['open', 'listen'])('to %s is unreadable', (method) => {
    const { rig, device, breaks } = brittle();
    breaks(method);
    expect(device.moveToSeat('b')).toBeUndefined();
    expect([rig.input.excluded, rig.input.seats]).toMatchObject([
      [{ reason: 'unreadable', explanation: `no ${method}` }],
      [],
    ]);
  });

  test('to open again, or to be grabbed, is reported', () => {
    const { rig, hardware, device, breaks } = brittle({ grab: true });
    expect(hardware.grabbed).toBe(true);
    breaks('grab');
    const moved = device.moveToSeat('b');
    moved.configure({ sendEvents: 'disabled' });
    breaks('open');
    moved.configure({ sendEvents: 'enabled' });
    expect(rig.log).toMatchObject([
      { fault: 'caller', message: 'no grab' },
      { fault: 'kernel', message: 'cannot resume it: no open' },
    ]);
  });
});

describe('a device', () => {
  test.each([
    [mouse, { touchCount: null, touchpad: null, pad: null, modeGroups: [] }],
    [touchscreen, { touchCount: 10 }],
    [devices.singleTouchScreen, { touchCount: 1 }],
    [devices.twoSlotPad, { touchCount: null, touchpad: { fingers: 3, slots: 2 } }],
    [devices.pad, { pad: { buttons: 4 }, modeGroups: [{ index: 0 }] }],
  ])('tells what it has, in case %#', (spec, members) => {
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

  test('has its codes after quirks, and knows which are down', () => {
    const { device } = new Rig().add(devices.withQuirks(mouse, 'AttrEventCode=-BTN_SIDE')).press('BTN_RIGHT');
    expect(['BTN_LEFT', 'BTN_SIDE', 'NONSENSE'].map((name) => device.hasCode(name))).toEqual([
      true,
      false,
      false,
    ]);
    expect([device.codesOf(1), device.heldCodes()]).toEqual([[272, 273, 274, 276], [273]]);
  });

  test('sets all lights of a keyboard, and none of a mouse or a closed one', () => {
    const rig = new Rig();
    const [keys, hand] = [rig.add(keyboard), rig.add(mouse)];
    const all = { numLock: true, capsLock: true, scrollLock: true, compose: true, kana: true };
    for (const { device } of [keys, hand]) device.setLeds(all);
    expect([keys.hardware.leds, hand.hardware.leds]).toEqual([
      ['LED_NUML', 'LED_CAPSL', 'LED_SCROLLL', 'LED_COMPOSE', 'LED_KANA'],
      [],
    ]);
    keys.device.setLeds({ capsLock: true });
    keys.device.configure({ sendEvents: 'disabled' });
    keys.device.setLeds(all);
    expect(keys.hardware.leds).toEqual(['LED_CAPSL']);
  });

  test.each([true, false])('that is switched off and on again keeps grab(%s)', (grabbed) => {
    const { device, hardware } = new Rig().add(mouse);
    device.configure({ sendEvents: 'disabled' });
    if (grabbed) device.grab(true);
    expect(hardware.grabbed).toBe(false);
    device.configure({ sendEvents: 'enabled' });
    expect(hardware.grabbed).toBe(grabbed);
  });

  test('announces the options that changed, between its events, and not as input', () => {
    const rig = new Rig();
    const hand = rig.add(mouse);
    const { device } = hand;
    const heard = [];
    rig.input.on('device-configured', (event) => heard.push(event));
    device.configure({ leftHanded: true, naturalScroll: false, scrollFactor: 2 });
    hand.hardware.unplug();
    device.configure({ leftHanded: false });
    expect(heard).toEqual([{ type: 'device-configured', device, changed: ['leftHanded', 'scrollFactor'] }]);
    expect([rig.story(), device.options.leftHanded]).toEqual([['device-removed'], false]);
  });

  test('tells an area that waits for the pen from the one in force', () => {
    const { device } = new Rig().add(tablet).enter(9, 9);
    device.configure({ area: [0, 0, 0.5, 0.5] });
    expect(device.optionsInForce).toEqual({ ...device.options, area: [0, 0, 1, 1] });
  });

  test('gives no event after a listener has removed it in the middle of a read', () => {
    const rig = new Rig();
    const hand = rig.add(mouse, { debounceTime: 0 });
    rig.input.once('pointer-motion', () => hand.hardware.unplug());
    hand.turn([
      ['REL_X', 5],
      ['SYN_REPORT', 0],
      ['BTN_LEFT', 1],
    ]);
    expect(rig.wholeStory()).toEqual(['motion', 'device-removed']);
  });

  test("takes over the kernel's state when events were lost", () => {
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
    expect([rig.wholeStory(), rig.input.manager.frames]).toEqual([[...click('KEY_A'), 'KEY_B down'], 3]);
  });
});

describe('a coasting scroll', () => {
  test.each([
    ['a key', keyboard, (hand) => hand.press('KEY_F1'), true],
    ['a touch', touchscreen, (hand) => hand.down([9, 9]), true],
    ["a pen's tip", tablet, (hand) => hand.enter(9, 9).press(0.5), true],
    [
      "a puck's wheel",
      devices.proTablet,
      (hand) => hand.enter(9, 9, {}, 'BTN_TOOL_MOUSE').set({ REL_WHEEL: 1 }),
      true,
    ],
    ["a pad's dial", devices.pad, (hand) => hand.turn({ REL_DIAL: 1 }), true],
    ["a pad's ring", devices.pad, (hand) => hand.turn({ ABS_WHEEL: 9, ABS_MISC: 15 }), true],
    ['a hovering pen', tablet, (hand) => hand.enter(9, 9).move(5, 5, 20), false],
    ['a mouse that moves', mouse, (hand) => hand.move(5, 5), false],
  ])('and %s', (_, spec, act, stops) => {
    const rig = new Rig();
    const [fingers, other] = [rig.add(clickpad, { kineticScroll: true }), rig.add(spec)];
    fingers.down([40, 10], [60, 10]).move(0, 40, 100).up();
    act(other);
    expect(rig.story().includes('kinetic stop')).toBe(stops);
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

  test('takes back what it no longer sets, and leaves what the host has changed since', () => {
    const { rig, reload } = configured({
      options: { leftHanded: true, scrollFactor: 2, accelProfile: 'flat' },
    });
    const { device } = rig.add(mouse, { scrollFactor: 3, accelSpeed: 1, accelProfile: 'adaptive' });
    reload({ options: { scrollFactor: 2, accelProfile: 'flat' } });
    expect(device.options).toEqual({ ...device.defaults, scrollFactor: 3, accelSpeed: 1 });
  });

  test.each([{}, { accelProfile: 'flat', accelSpeed: 0.5 }])(
    'that loses its curves is back at %j',
    (options) => {
      const { rig, reload } = configured({ options: { accelCustom: CURVES } });
      const { device } = rig.add(mouse);
      reload({ options: { ...options, accelCustom: CURVES } });
      expect(device.options.accelCustom).toEqual(CURVES);
      reload({ options });
      expect(device.options).toEqual({ ...device.defaults, ...options });
    },
  );

  test('removes a device that it comes to ignore, and brings it back', () => {
    const { rig, reload } = configured({ ignored: 'at first' });
    rig.add(mouse);
    rig.add({ name: 'Useless', udev: { LIBINPUT_IGNORE_DEVICE: '1' } });
    expect(rig.input.excluded[0]).toMatchObject({ reason: 'ignored', explanation: 'at first' });
    reload({ ignored: null });
    expect([rig.story(), rig.input.excluded.length]).toEqual([['device-added'], 1]);
    reload({ ignored: 'again' });
    expect(rig.story()).toEqual(['device-removed']);
    expect(rig.input.excluded).toContainEqual(
      expect.objectContaining({ reason: 'ignored', explanation: 'again' }),
    );
  });

  test('has its problems and idle lines logged once for each reading', () => {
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

  test('that gives a bad value costs only its options', () => {
    const { rig } = configured({ options: { accelSpeed: 9 } });
    rig.add(mouse).click('BTN_LEFT');
    expect(rig.wholeStory()).toEqual(click('BTN_LEFT'));
    expect(rig.log).toMatchObject([
      { fault: 'caller', message: expect.stringMatching(/^cannot apply the configuration: accelSpeed/) },
    ]);
  });

  test.each([
    ['disabled-on-external-mouse', mouse, true, []],
    ['disabled-on-external-mouse', mouse, false, ['motion']],
    ['disabled-on-external-mouse', keyboard, true, ['motion']],
    ['enabled', mouse, true, ['motion']],
  ])(
    'case %#: a pad that is %s counts a mouse that is found with it',
    (sendEvents, spec, together, story) => {
      const { rig } = configured({}, { optionsFor: ({ touchpad }) => (touchpad ? { sendEvents } : {}) });
      const add = () => [clickpad, spec].map((each) => rig.add(each));
      const [fingers] = together ? rig.input.manager.perform(add) : add();
      rig.take();
      fingers.down([40, 30]).move(20, 0).up();
      expect([rig.wholeStory(), fingers.device.options.sendEvents]).toEqual([story, sendEvents]);
    },
  );
});
