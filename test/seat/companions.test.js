import { describe, expect, test } from 'vitest';
import { eventCode, InputBackend } from '../../src/index.js';
import {
  clickpad,
  keyboard,
  mouse,
  pad,
  switches,
  tablet,
  touchscreen,
  withUdev,
} from '../support/devices.js';
import { eventsIn } from '../support/filter-bench.js';
import { phrase } from '../support/phrase.js';
import { click, Rig } from '../support/rig.js';

const SIDE_AS_KEY = { remap: { BTN_SIDE: 'KEY_A' } };
const sysnames = (rig) => rig.input.devices.map(({ sysname }) => sysname);

describe('a companion', () => {
  test("belongs to its owner's seat and group, and has no device node and few options", () => {
    const rig = new Rig();
    const udev = { WL_SEAT: 'left', ID_SEAT: 'seat1', LIBINPUT_DEVICE_GROUP: 'g', ID_PATH: 'usb-1' };
    const { device } = rig.add(withUdev({ ...mouse, id: { vendor: 7 } }, udev), SIDE_AS_KEY);
    const [added] = rig.take();
    expect(added).toMatchObject({
      type: 'device-added',
      name: 'Virtual Mouse (keyboard)',
      capabilities: ['keyboard'],
      size: null,
    });
    expect(added).toMatchObject({ physicalSeat: 'seat1', logicalSeat: 'left', group: device.group });
    expect(added.device).toMatchObject({ sysname: 'event0-keyboard', id: device.id, companionOf: device });
    expect(added.device.info).toMatchObject({ node: '', syspath: null, virtual: true, properties: [] });
    const types = { ID_INPUT: '1', ID_INPUT_KEY: '1', ID_INPUT_KEYBOARD: '1' };
    expect(added.device.info.udev).toEqual({ ...types, WL_SEAT: 'left', ID_SEAT: 'seat1' });
    expect(Object.keys(added.options).filter((name) => !name.startsWith('xkb'))).toEqual(['sendEvents']);
    expect(['KEY_A', 'KEY_OK', 'BTN_LEFT'].map((name) => added.device.hasCode(name))).toEqual([
      true,
      true,
      false,
    ]);
    expect([device.companionOf, added.device.moveToSeat('other')]).toEqual([null, undefined]);
  });

  test("of a touchscreen has the screen's size and output", () => {
    const rig = new Rig();
    const { device } = rig.add(withUdev(touchscreen, { WL_OUTPUT: 'DP-1' }), { longPressTime: 500 });
    const { capabilities, size, options } = rig.input.devices[1];
    expect([capabilities, size, options]).toEqual([
      ['pointer', 'gesture'],
      device.size,
      { sendEvents: 'enabled', output: 'DP-1' },
    ]);
  });

  test('of a pen is a plain mouse', () => {
    const rig = new Rig();
    rig.add(tablet, { remap: { BTN_STYLUS: 'BTN_MIDDLE' } }).device.configure({ output: 'DP-1' });
    expect(rig.input.devices[1]).toMatchObject({ capabilities: ['pointer'], size: null });
    expect(rig.input.devices[1].codesOf(1)).toEqual([272, 273, 274, 275, 276, 277, 278, 279]);
  });

  test('exists while it is needed, and is removed before its owner', () => {
    const rig = new Rig();
    const { device, hardware } = rig.add(mouse, SIDE_AS_KEY);
    const [, first] = rig.input.devices;
    device.configure({ remap: { BTN_SIDE: 'KEY_B' } });
    expect(first.removed).toBe(false);
    device.configure({ remap: {} });
    expect([first.removed, sysnames(rig)]).toEqual([true, ['event0']]);
    device.configure(SIDE_AS_KEY);
    rig.take();
    hardware.unplug();
    device.configure({ remap: { BTN_SIDE: 'KEY_C' } });
    expect(rig.take().map((event) => `${event.type} ${event.device.sysname}`)).toEqual([
      'device-removed event0-keyboard',
      'device-removed event0',
    ]);
  });

  test('is included in seatCount, and can be disabled', () => {
    const rig = new Rig();
    const [keys, user] = [rig.add(keyboard), rig.add(mouse, SIDE_AS_KEY)];
    keys.press('KEY_A');
    user.press('BTN_SIDE');
    rig.input.devices[2].configure({ xkbLayout: 'de' });
    rig.input.devices[2].configure({ sendEvents: 'disabled' });
    user.release('BTN_SIDE').click('BTN_SIDE');
    expect(rig.take('keyboard-key').map(({ seatCount }) => seatCount)).toEqual([1, 2, 1]);
  });

  test('gets options from the configuration, but is never ignored by it and logs no rejected options', () => {
    let reload;
    const config = {
      problems: [],
      ignores: ({ node }) => (node === '' ? 'no node' : null),
      optionsFor(device, refused) {
        refused(`not on ${device.sysname}`);
        return device.companionOf ? { xkbLayout: 'de' } : SIDE_AS_KEY;
      },
      subscribe(changed) {
        reload = changed;
      },
    };
    const rig = new Rig({ config, logLevel: 'info' });
    rig.add(mouse);
    reload();
    expect([rig.input.devices[1].options.xkbLayout, rig.messages.match(/^not on.*/gm)]).toEqual([
      'de',
      ['not on event0', 'not on event0'],
    ]);
  });
});

describe("events from a user's filter that its device cannot emit", () => {
  /** Sets up a filter that appends the events given to `send` to the frame. */
  function setUpFilter(more = {}) {
    const source = { text: '' };
    const create = ({ emit }) => ({
      ...more,
      process(frame) {
        for (const event of eventsIn(source.text)) frame.push(...event);
        emit(frame);
      },
    });
    const rig = new Rig();
    const removeFilter = rig.input.addFilter({ name: 'adding', create });
    const send = (user, text, frame = {}) => {
      source.text = text;
      user.hardware.send(frame);
      rig.wait(40);
      return rig.take().filter(({ type }) => type !== 'device-added');
    };
    return { rig, send, removeFilter };
  }
  const withSource = (event) => `${event.device.sysname}: ${phrase(event)}`;

  test.each([
    [
      'a key on a mouse comes from a companion keyboard',
      mouse,
      'KEY_A=1 KEY_A=1 KEY_B=0',
      ['event0-keyboard: KEY_A down'],
    ],
    [
      'a button on a mouse comes from the mouse, and other codes are dropped',
      mouse,
      'BTN_TASK=1 MSC_SCAN=1 ABS_X=1 REL_DIAL=1 SW_DOCK=1',
      ['event0: BTN_TASK down'],
    ],
    [
      'motion and a button on a keyboard come from a companion pointer',
      keyboard,
      'KEY_OK=1 BTN_LEFT=1 REL_X=2 BTN_TOUCH=1',
      ['event0: KEY_OK down', 'event0-pointer: motion', 'event0-pointer: BTN_LEFT down'],
    ],
    [
      'a lid switch on a keyboard comes from a companion switch',
      keyboard,
      'SW_TABLET_MODE=0 SW_LID=1 SW_LID=1 SW_LID=0',
      ['event0-lid: lid on', 'event0-lid: lid off'],
    ],
    [
      'each switch on a mouse has its own companion',
      mouse,
      'SW_TABLET_MODE=1 SW_KEYPAD_SLIDE=1',
      ['event0-tablet-mode: tablet-mode on', 'event0-keypad-slide: keypad-slide on'],
    ],
    ['a switch that the device has comes from the device', switches, 'SW_LID=1', ['event0: lid on']],
    [
      'keys and a button on a touchscreen come from two companions, in order',
      touchscreen,
      'KEY_LEFTCTRL=1 BTN_LEFT=1 KEY_A=1',
      ['keyboard: KEY_LEFTCTRL', 'pointer: BTN_LEFT', 'keyboard: KEY_A'].map((text) => `event0-${text} down`),
    ],
    [
      'a wheel and a right button on a clickpad come from a companion pointer',
      clickpad,
      'BTN_RIGHT=1 REL_WHEEL=1',
      ['event0-pointer: wheel scroll', 'event0-pointer: BTN_RIGHT down'],
    ],
    [
      'a key that a pad has comes from the pad, and a new button from a companion',
      { ...pad, id: { vendor: 0x056a } },
      'KEY_CONTROLPANEL=1 BTN_5=1',
      ['event0: KEY_CONTROLPANEL down', 'event0-pointer: BTN_5 down'],
    ],
  ])('%s', (_, spec, text, wanted) => {
    const { rig, send } = setUpFilter();
    expect(send(rig.add(spec), text).map(withSource)).toEqual(wanted);
  });

  test('a mouse button on a pen stays a tool button, because a puck has such buttons', () => {
    const { rig, send } = setUpFilter();
    const pen = rig.add(tablet).enter(9, 9);
    expect(send(pen, 'BTN_MIDDLE=1').at(-1)).toMatchObject({ type: 'tablet-tool-button', button: 274 });
  });

  test('motion is not accelerated, and a wheel counts whole clicks', () => {
    const { rig, send } = setUpFilter();
    const keys = rig.add(keyboard);
    expect(send(keys, 'REL_Y=20 REL_Y=30')).toMatchObject([{ dx: 0, dy: 50, dyUnaccelerated: 50 }]);
    const wheel = { type: 'pointer-scroll', source: 'wheel', kinetic: false };
    expect(send(keys, 'REL_WHEEL=1 REL_HWHEEL=2')).toMatchObject([
      {
        ...wheel,
        vertical: -15,
        verticalV120: -120,
        verticalClicks: -1,
        horizontal: null,
        horizontalV120: 0,
        horizontalClicks: 0,
      },
      {
        ...wheel,
        horizontal: 30,
        horizontalV120: 240,
        horizontalClicks: 2,
        vertical: null,
        verticalV120: 0,
        verticalClicks: 0,
      },
    ]);
    const steps = [1, 2, 3].flatMap(() => send(keys, 'REL_WHEEL_HI_RES=-80 REL_WHEEL=-1'));
    expect(steps.map((step) => [step.vertical, step.verticalClicks])).toEqual([
      [10, 0],
      [10, 1],
      [10, 1],
    ]);
    expect(send(keys, 'REL_HWHEEL_HI_RES=40')).toMatchObject([{ horizontalV120: 40 }]);
  });

  test("a companion's wheel stops kinetic scrolling, and its tablet-mode switch disables the touchpad", () => {
    const { rig, send } = setUpFilter();
    const [keys, fingers] = [rig.add(mouse), rig.add(clickpad, { kineticScroll: true })];
    fingers.down([40, 10], [60, 10]).move(0, 40, 100).up();
    expect(send(rig.add(keyboard), 'REL_WHEEL=1').map(phrase).slice(-2)).toEqual([
      'kinetic stop',
      'wheel scroll',
    ]);
    send(keys, 'SW_TABLET_MODE=1');
    send(keys, '');
    rig.add(clickpad).down([40, 30]).move(20, 0).up();
    expect(rig.takeFinalSummary()).toEqual([]);
  });

  test('the companion is added with the first such event, survives option changes, and is removed with the filter', () => {
    const { rig, send, removeFilter } = setUpFilter();
    const user = rig.add(mouse);
    expect(sysnames(rig)).toEqual(['event0']);
    send(user, 'KEY_LEFTCTRL=1 KEY_A=1');
    user.device.configure({ leftHanded: true });
    expect(sysnames(rig)).toEqual(['event0', 'event0-keyboard']);
    removeFilter();
    expect(rig.takeSummary()).toEqual(['KEY_A up', 'KEY_LEFTCTRL up', 'device-removed']);
  });

  test('a filter that declares emits gets its companions at once, and does not run on them', () => {
    const created = [];
    const create = ({ device, emit }) =>
      created.push(device.sysname) && { emits: ['KEY_A', 'BTN_LEFT'], process: emit };
    const input = InputBackend.virtual({ filters: [{ name: 'early', create }] });
    input.addDevice(mouse);
    input.addFilter({ name: 'late', create });
    expect([input.devices.map(({ sysname }) => sysname), created]).toEqual([
      ['event0', 'event0-keyboard'],
      ['event0', 'event0'],
    ]);
  });

  test('a filter that throws leaves no key of its companion down', () => {
    const { type, code } = eventCode('KEY_A');
    const create = ({ emit }) => ({
      process(frame) {
        if (frame.valueAt(0) === 0) throw new Error('oh');
        emit(frame.reset(frame.time).push(type, code, 1));
      },
    });
    const rig = new Rig({ filters: [{ name: 'throwing', create }] });
    rig.add(mouse).click('BTN_SIDE');
    expect(rig.takeFinalSummary()).toEqual(['device-added', ...click('KEY_A')]);
  });
});
