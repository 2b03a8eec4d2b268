// The records that the library receives for devices, tools and input.
import { describe, expect, test } from 'vitest';
import { describeDevice } from '../../src/drop-in/descriptions.js';
import { InputWriter, MAX_BACKLOG } from '../../src/drop-in/input-writer.js';
import * as specs from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { folder, Rig } from '../support/rig.js';
import { namesOf, only, startReplayOnSeat } from './fake-library.js';

const { clickpad, keyboard, mouse, proTablet, withUdev } = specs;
const inputOf = async (act, options) => (await startReplayOnSeat(act, options)).playToEnd();
const devicesOf = async (...kinds) =>
  (await startReplayOnSeat((recorder) => kinds.map((spec) => recorder.add(spec)))).devices;

describe.runIf(hasAddon)('descriptions', () => {
  test('a mouse is described with all of its fields', async () => {
    const udev = { ID_SEAT: 'seat3', WL_SEAT: 'left', LIBINPUT_DEVICE_GROUP: 'desk' };
    const [device] = await devicesOf({ ...withUdev(mouse, udev), id: { bus: 5, vendor: 6, product: 7 } });
    expect(device).toEqual({
      is: 'deviceAdded',
      ...{ id: 1, name: mouse.name, sysname: 'event0', node: '/dev/input/event0', syspath: '' },
      ...{ physicalSeat: 'seat3', logicalSeat: 'left', group: 'udev desk', bus: 5, vendor: 6, product: 7 },
      ...{ capabilities: 2, size: [], keys: [272, 273, 274, 275, 276], switches: [], modeGroups: [] },
      ...{
        touchCount: 0,
        tapFingers: 0,
        dragFingers: 0,
        padButtons: 0,
        padRings: 0,
        padStrips: 0,
        padDials: 0,
      },
      udev: expect.arrayContaining(['ID_INPUT_MOUSE=1', 'WL_SEAT=left']),
      options: expect.any(Array),
    });
  });

  test('touchpads, touchscreens, switches and pads have their capabilities and counts', async () => {
    const lidless = { name: 'Switches', codes: ['SW_TABLET_MODE', 'SW_KEYPAD_SLIDE'] };
    const kinds = [clickpad, specs.singleTouchPad, specs.touchscreen, specs.switches, lidless, specs.pad];
    const devices = await devicesOf(...kinds);
    expect(devices).toMatchObject([
      { capabilities: 0b100010, size: [100, 60], tapFingers: 3, dragFingers: 5, touchCount: 0 },
      { capabilities: 0b10, dragFingers: 0 },
      { capabilities: 0b100, touchCount: 10 },
      { switches: [1, 2, 3] },
      { switches: [2, 3] },
      { padButtons: 4, padRings: 2, padStrips: 1, padDials: 1, modeGroups: [{ modes: 1, rings: [0, 1] }] },
    ]);
    expect(new Set(devices.map(({ group }) => group)).size).toBe(kinds.length);
  });

  test("a name that is not UTF-8 is given as the kernel's bytes", () => {
    const latin1 = Buffer.from('Souris \xe0 fil', 'latin1');
    const sysfs = folder({ 'input3/name': Buffer.concat([latin1, Buffer.from('\n')]) });
    const { device } = new Rig().add(mouse);
    const nameOf = (name, syspath) => {
      const overrides = { name, info: { ...device.info, syspath } };
      const renamed = new Proxy(
        {},
        { get: (_, key) => overrides[key] ?? device[key]?.bind?.(device) ?? device[key] },
      );
      return describeDevice({ id: 1, device: renamed, parts: [renamed], states: () => [] }).name;
    };
    const garbled = latin1.toString();
    expect(nameOf(garbled, `${sysfs}/input3/event3`)).toEqual(latin1);
    expect(nameOf(garbled, `${sysfs}/unplugged/event3`)).toBe(garbled);
    expect(nameOf('Mouse', `${sysfs}/input3/event3`)).toBe('Mouse');
  });
});

describe.runIf(hasAddon)('input', () => {
  test('keys, buttons, motion and switches, on the real clock', async () => {
    const library = await startReplayOnSeat((recorder) => {
      recorder.add(keyboard).press('KEY_F5');
      recorder.add(mouse).move(3, -2).press('BTN_RIGHT');
      recorder.add(specs.switches).send({ SW_KEYPAD_SLIDE: 1 });
    });
    expect(await library.playToEnd()).toMatchObject([
      { is: 'keyboard-key', device: 1, time: library.origin + 30_000, code: 63, pressed: 1, seatCount: 1 },
      { is: 'pointer-motion', device: 2, dxUnaccelerated: 3, dyUnaccelerated: -2 },
      { is: 'pointer-button', device: 2, code: 273, pressed: 1 },
      { is: 'switch-toggle', device: 3, which: 3, on: 1 },
    ]);
  });

  test("a pad's buttons, keys, rings, strips and dials", async () => {
    const frames = [
      { BTN_2: 1 },
      { KEY_CONTROLPANEL: 1 },
      { ABS_THROTTLE: 36, ABS_MISC: 15 },
      { ABS_RX: 64 },
      { REL_DIAL: 1 },
    ];
    expect(await inputOf((recorder) => frames.forEach(recorder.add(specs.pad).send))).toMatchObject([
      { is: 'tablet-pad-button', control: 2, pressed: 1 },
      { is: 'tablet-pad-key', code: 0x243, pressed: 1 },
      { is: 'tablet-pad-ring', control: 1, value: 90, finger: 1 },
      { is: 'tablet-pad-strip', control: 0, value: 0.5, finger: 1 },
      { is: 'tablet-pad-dial', control: 0, value: 120 },
    ]);
  });

  test("the legacy events of a wheel's frame come at its end, and only for whole clicks", async () => {
    const records = await inputOf((recorder) => {
      const [first, second] = [recorder.add(specs.fineMouse), recorder.add(mouse)];
      first.turn({ REL_WHEEL_HI_RES: 60 }).turn({ REL_WHEEL_HI_RES: 60, REL_WHEEL: 1 });
      first.turn({ REL_WHEEL_HI_RES: 240, REL_WHEEL: 2, REL_HWHEEL_HI_RES: 120, REL_HWHEEL: 1, BTN_LEFT: 1 });
      first.rest(100).turn({ REL_HWHEEL_HI_RES: -120, REL_HWHEEL: -1 });
      second.send({ REL_WHEEL: -1 });
    });
    const fields = ['device', 'source', 'axes', 'vertical', 'verticalSteps', 'horizontal', 'horizontalSteps'];
    expect(
      records.map((record) => [record.is, ...fields.flatMap((name) => record[name] ?? [])].join(' ')),
    ).toEqual([
      'pointer-scroll-wheel 1 1 1 -7.5 -60 0 0',
      'pointer-scroll-wheel 1 1 1 -7.5 -60 0 0',
      'pointer-axis 1 1 1 -15 -1 0 0',
      'pointer-scroll-wheel 1 1 2 0 0 15 120',
      'pointer-scroll-wheel 1 1 1 -30 -240 0 0',
      'pointer-axis 1 1 2 0 0 15 1',
      'pointer-axis 1 1 1 -30 -2 0 0',
      'pointer-button 1',
      'pointer-scroll-wheel 1 1 2 0 0 -15 -120',
      'pointer-axis 1 1 2 0 0 -15 -1',
      'pointer-scroll-wheel 2 1 1 15 120 0 0',
      'pointer-axis 2 1 1 15 1 0 0',
    ]);
    expect(records[2].time).toBe(records[1].time);
  });

  test('a wheel that advertises high-resolution events but sends none gives only the legacy event', async () => {
    const uinput = (recorder) => {
      recorder.add(specs.fineMouse).turn({ REL_HWHEEL: -2 });
      recorder.devices[0].info = { ...recorder.devices[0].info, virtual: true };
    };
    expect(await inputOf(uinput)).toMatchObject([
      { is: 'pointer-axis', axes: 2, horizontal: -30, horizontalSteps: -2 },
    ]);
  });

  test('other scrolls are sent once, with their source and their stop', async () => {
    const records = await inputOf((recorder) => {
      recorder.add(clickpad).down([30, 20], [45, 20]).move(0, 15).up();
      recorder.add(specs.trackpoint).press('BTN_MIDDLE').rest(300).move(0, 4, 6).release('BTN_MIDDLE');
    });
    expect(only('pointer-scroll-finger', records).at(-1)).toMatchObject({ source: 2, axes: 3, vertical: 0 });
    expect(only('pointer-scroll-continuous', records)[0]).toMatchObject({ source: 3, axes: 1 });
    expect(only('pointer-axis', records)).toEqual([]);
  });

  test('a tool is described before its first event, and removed before its tablet if it has no serial', async () => {
    const library = await startReplayOnSeat((recorder) => {
      const pen = recorder.add(proTablet).enter(20, 10, { MSC_SERIAL: 77, ABS_MISC: 0x802 });
      pen.set({ BTN_STYLUS: 1 }).set({ BTN_STYLUS: 0 }).leave();
      recorder.add(specs.tablet).enter(9, 9, {}, 'BTN_TOOL_RUBBER').leave();
    });
    const records = await library.playToEnd();
    expect(records.slice(0, 3)).toMatchObject([
      { is: 'toolAdded', id: 3, type: 1, serial: 77, model: 0x802, buttons: [331, 332] },
      { is: 'tablet-tool-proximity', tool: 3, x: 20, y: 10, inProximity: 1, code: 0 },
      { is: 'tablet-tool-button', tool: 3, code: 331, pressed: 1, changed: 0 },
    ]);
    expect(only('toolAdded', records)[1]).toMatchObject({ id: 4, type: 2, serial: 0, name: '', axes: 0b101 });
    expect(only('tablet-tool-proximity', records)[2]).toMatchObject({ tool: 4, changed: 0b110111 });
    const removals = await library.ask('removeAll');
    expect(removals.map(({ is, id }) => `${is} ${id}`)).toEqual([
      'deviceRemoved 1',
      'toolRemoved 4',
      'deviceRemoved 2',
    ]);
  });

  test('a totem that has been lifted is removed when the next is placed', async () => {
    const records = await inputOf((recorder) => {
      const { send } = recorder.add(specs.totem);
      for (const id of [1, -1, 2]) send({ ABS_MT_TRACKING_ID: id });
    });
    expect(namesOf(records).filter((name) => name.startsWith('tool'))).toEqual([
      'toolAdded',
      'toolRemoved',
      'toolAdded',
    ]);
  });
});

test('only motion events are dropped for a host that is far behind', () => {
  const sent = [];
  const channel = { backlog: MAX_BACKLOG, input: (name) => sent.push(name) };
  const writer = new InputWriter(channel);
  const moves = ['pointer-motion', 'pointer-motion-absolute', 'touch-motion', 'tablet-tool-axis'];
  const types = [...moves, 'gesture-swipe-update', 'gesture-pinch-update', 'keyboard-key', 'touch-up'];
  const writeAll = () => {
    for (const type of types) writer.write({ type, time: 0, changed: [] }, 1, 0);
    return sent.splice(0);
  };
  expect(writeAll()).toEqual(types);
  channel.backlog++;
  expect(writeAll()).toEqual(['keyboard-key', 'touch-up']);
});
