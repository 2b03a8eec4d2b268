import { describe, expect, test } from 'vitest';
import { mouse, pad, proTablet, totem, withQuirks, withUdev } from '../../support/devices.js';
import { BTN_LEFT, BTN_MIDDLE, BTN_RIGHT, Desktop, rawTablet } from './desktop.js';

const BTN_STYLUS = 331;
const rawProTablet = withQuirks(proTablet, 'AttrTabletSmoothing=0');
/** Excludes frames, and the axes that are sent with every motion. */
const EVENTS = /^(?!.*\.(pressure|distance|tilt|frame))/;
const bindTablets = (client, version) =>
  client.bind('zwp_tablet_manager_v2', version).request('get_tablet_seat', client.bind('wl_seat'));

/** Puts the pen in proximity over the right window, at (250, 200) within it. */
function startHover(hooks, tabletClients) {
  const desktop = new Desktop(hooks);
  const pen = desktop.plugTablet(tabletClients?.(desktop)).enter(150, 50);
  desktop.take();
  return { desktop, pen };
}

describe('descriptions', () => {
  test.each([
    ['its name, ID and bus in version 2', 2, {}, ['name Pro Tablet Pen', 'id 1386 28673', 'bustype 3']],
    ['no bus in version 1', 1, {}, ['name Pro Tablet Pen', 'id 1386 28673']],
    ['no empty name, zero ID or unsupported bus', 2, { name: '', id: { bus: 0x19 } }, []],
    [
      'NUL removed from its name, and an ID that has only a product',
      2,
      { name: 'a\0b', id: { bus: 0x18, product: 7 } },
      ['name ab', 'id 0 7', 'bustype 24'],
    ],
    ['a long name truncated', 1, { name: 'x'.repeat(5000), id: {} }, [`name ${'x'.repeat(256)}`]],
    [
      'an ID that has only a vendor',
      2,
      { name: 'c', id: { bus: 5, vendor: 7 } },
      ['name c', 'id 7 0', 'bustype 5'],
    ],
  ])('a tablet is announced with %s', (_, version, changes, lines) => {
    const desktop = new Desktop();
    const { device } = desktop.rig.add({ ...proTablet, ...changes });
    bindTablets(desktop.a, version);
    expect(desktop.take(/tablet/)).toEqual([
      'a seat.tablet_added tablet',
      ...[...lines, `path ${device.info.node}`, 'done'].map((line) => `a tablet.${line}`),
    ]);
  });

  test('a tool is announced at its first use', () => {
    const desktop = new Desktop();
    const pen = desktop.plugTablet([desktop.b], rawProTablet);
    pen.enter(150, 50, { MSC_SERIAL: 77, ABS_MISC: 0x802 }, 'BTN_TOOL_AIRBRUSH').leave();
    const described = /added|type|hardware|capability|done/;
    expect(desktop.take(described)).toEqual([
      'b seat.tool_added tool',
      'b tool.type 324',
      'b tool.hardware_serial 0 77',
      'b tool.hardware_id_wacom 0 2050',
      ...desktop.rig
        .take('tablet-tool-proximity')[0]
        .tool.axes.map((axis) => ({ tilt: 1, pressure: 2, distance: 3, rotation: 4, slider: 5 })[axis])
        .sort()
        .map((number) => `b tool.capability ${number}`),
      'b tool.done',
    ]);
    pen.enter(150, 50, { MSC_SERIAL: 77, ABS_MISC: 0x802 }, 'BTN_TOOL_AIRBRUSH');
    expect(desktop.take(described)).toEqual([]);
  });

  test('an eraser has its own type, and a totem is reported as a mouse', () => {
    const desktop = new Desktop();
    desktop.plugTablet().enter(150, 50, {}, 'BTN_TOOL_RUBBER').leave();
    desktop.rig
      .add(totem)
      .turn({ ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 2000, ABS_MT_POSITION_Y: 500, ABS_MT_TOOL_TYPE: 10 });
    expect(desktop.take(/tool.type|hardware/)).toEqual(['b tool.type 321', 'b tool.type 326']);
  });

  test('a tool gets proximity_out and is removed together with the last tablet that it was used on', () => {
    const desktop = new Desktop();
    const first = desktop.plugTablet([desktop.b], rawProTablet);
    const [second, unused] = [desktop.rig.add(rawProTablet), desktop.rig.add(rawProTablet)];
    first.enter(150, 50, { MSC_SERIAL: 77 }).leave();
    second.enter(150, 50, { MSC_SERIAL: 77 });
    desktop.take();
    first.hardware.unplug();
    desktop.expectSent('b tablet.removed');
    second.hardware.unplug();
    expect(desktop.take(/tool|tablet/)).toEqual([
      'b tool.proximity_out',
      'b tool.frame NOW',
      'b tool.removed',
      'b tablet.removed',
    ]);
    unused.hardware.unplug();
    expect(desktop.take(/tool|tablet/)).toEqual(['b tablet.removed']);
  });

  test.each(['tablet', 'seat'])('a client that destroys its %s object gets the pen as a pointer', (label) => {
    const desktop = new Desktop();
    const pen = desktop.plugTablet();
    desktop.b.newest(label).destroy();
    pen.enter(150, 50);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW 250 200');
  });
});

describe('a tool', () => {
  test('enters proximity with all its axes, draws, and leaves', () => {
    const desktop = new Desktop();
    const pen = desktop.plugTablet().enter(150, 50, { ABS_TILT_X: 32, ABS_TILT_Y: -16 });
    expect(desktop.take().slice(-5)).toEqual([
      'b tool.proximity_in SERIAL tablet right',
      'b tool.motion 250 200',
      'b tool.pressure 0',
      'b tool.tilt 32 -16',
      'b tool.frame NOW',
    ]);
    pen.press(1);
    desktop.expectSent(
      'b tool.motion 250 200',
      'b tool.pressure 65535',
      'b tool.down SERIAL',
      'b tool.frame NOW',
    );
    pen.set({ BTN_STYLUS: 1 });
    desktop.expectSent(`b tool.button SERIAL ${BTN_STYLUS} 1`, 'b tool.frame NOW');
    expect(desktop.seat.tools).toMatchObject([
      {
        tool: { type: 'pen' },
        x: expect.closeTo(750, 0),
        surface: desktop.right,
        tipDown: true,
        buttons: [BTN_STYLUS],
      },
    ]);
    pen.set({ BTN_STYLUS: 0 });
    desktop.expectSent(`b tool.button SERIAL ${BTN_STYLUS} 0`, 'b tool.frame NOW');
    pen.press(0);
    desktop.expectSent('b tool.motion 250 200', 'b tool.pressure 0', 'b tool.up', 'b tool.frame NOW');
    pen.set({ ABS_TILT_Y: 8 });
    expect(desktop.take(/tilt/)).toEqual(['b tool.tilt 32 8']);
    pen.leave();
    expect([desktop.take(/tool/), desktop.seat.tools]).toEqual([
      ['b tool.proximity_out', 'b tool.frame NOW'],
      [],
    ]);
  });

  test('sends its distance, slider, rotation and wheel', () => {
    const desktop = new Desktop();
    const pen = desktop.plugTablet(undefined, rawProTablet);
    const latest = () => desktop.rig.take('tablet-tool-axis').at(-1);
    pen.enter(150, 50, { ABS_DISTANCE: 63 }, 'BTN_TOOL_AIRBRUSH');
    expect(desktop.take(/distance|slider/)).toEqual(['b tool.distance 65535', 'b tool.slider -65535']);
    pen.set({ ABS_WHEEL: 1023 });
    expect(desktop.take(/slider|rotation|tilt|wheel/)).toEqual(['b tool.slider 65535']);
    pen.leave().enter(150, 50).set({ ABS_Z: 225 });
    expect(desktop.take(/rotation/).at(-1)).toBe(
      `b tool.rotation ${Math.round(latest().rotation * 10) / 10}`,
    );
    pen.leave().enter(150, 50, { ABS_DISTANCE: 10 }, 'BTN_TOOL_MOUSE').set({ REL_WHEEL: 1 });
    desktop.move(desktop.right, 1, 0);
    expect(desktop.take(/wheel|capability 6/)).toEqual(['b tool.capability 6', 'b tool.wheel -15 -1']);
  });

  test("moves the pointer's focus too, but the pointer sends no motion until a mouse is used", () => {
    const { desktop, pen } = startHover();
    const user = desktop.rig.add(mouse);
    pen.at(50, 50).at(60, 50);
    desktop.adapter.refocus();
    expect(desktop.take(/pointer.(?!frame)|proximity/)).toEqual([
      'b tool.proximity_out',
      'a tool.proximity_in SERIAL tablet left',
      'b pointer.leave SERIAL right',
      'a pointer.enter SERIAL left 250 200',
    ]);
    user.turn({ REL_WHEEL: 1 });
    expect(desktop.take(/motion|axis /)).toEqual([
      'a pointer.motion NOW 300 200',
      'a pointer.axis NOW 0 -15',
    ]);
  });

  test('continues a mouse drag by moving the cursor', () => {
    const { desktop, pen } = startHover();
    desktop.rig.add(mouse).press('BTN_LEFT');
    desktop.take();
    pen.at(160, 50);
    expect(desktop.take(/motion/)).toEqual(['b tool.motion 300 200', 'b pointer.motion NOW 300 200']);
  });

  test('keeps its position on a button press, even if a mouse has moved the cursor', () => {
    const { desktop, pen } = startHover();
    desktop.rig.add(mouse, { accelProfile: 'flat' }).move(-500, 0);
    expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 250 200']);
    pen.set({ BTN_STYLUS: 1 });
    expect(desktop.take(/tool.(?!frame)/)).toEqual([`b tool.button SERIAL ${BTN_STYLUS} 1`]);
  });

  test('stays with its surface while its tip is down, and moves on as soon as the tip lifts', () => {
    const { desktop, pen } = startHover();
    pen.press(0.5);
    const [serial] = desktop.b.last('down');
    desktop.take();
    pen.at(50, 50);
    expect(desktop.take(EVENTS)).toEqual(['b tool.motion -250 200']);
    expect([serial, serial - 1].map((candidate) => desktop.seat.findPress(candidate))).toEqual([
      { kind: 'tool', surface: desktop.right },
      null,
    ]);
    pen.press(0);
    expect(desktop.take(/\.up|proximity/)).toEqual([
      'b tool.up',
      'b tool.proximity_out',
      'a tool.proximity_in SERIAL tablet left',
    ]);
    expect(desktop.seat.findPress(serial)).toBe(null);
  });

  test('that enters a surface with its tip and a button down sends both in the same frame', () => {
    const { desktop, pen } = startHover();
    desktop.left.box.width = 100;
    pen.at(50, 50).press(1).set({ BTN_STYLUS: 1 });
    desktop.take();
    pen.at(150, 50);
    expect(desktop.take(/tool.(?!tilt|pressure)/)).toEqual([
      'b tool.proximity_in SERIAL tablet right',
      'b tool.motion 250 200',
      'b tool.down SERIAL',
      `b tool.button SERIAL ${BTN_STYLUS} 1`,
      'b tool.frame NOW',
    ]);
  });

  test('gets motion from refocus only if the window under it has moved', () => {
    const { desktop, pen } = startHover();
    pen.press(1);
    desktop.take();
    desktop.adapter.refocus();
    desktop.expectSent();
    desktop.move(desktop.right, 50, 0);
    desktop.expectSent('b tool.motion 200 200', 'b tool.frame NOW');
  });

  test('gets proximity_in when the client under it binds the tablet protocol', () => {
    const { desktop } = startHover({}, () => []);
    bindTablets(desktop.b);
    expect(desktop.take(/proximity|motion|pressure/)).toEqual([
      'b tool.proximity_in SERIAL tablet right',
      'b tool.motion 250 200',
      'b tool.pressure 0',
    ]);
  });

  test('is released and leaves when the adapter closes', () => {
    const { desktop, pen } = startHover();
    pen.press(1);
    desktop.take();
    desktop.adapter.close();
    expect(desktop.take(/tool/)).toEqual([
      'b tool.up',
      'b tool.proximity_out',
      'b tool.frame NOW',
      'b tool.removed',
    ]);
  });
});

describe('a tool that the compositor takes', () => {
  test('leaves its surface for as long as its motion is taken', () => {
    const { desktop, pen } = startHover();
    desktop.scene.takeTool = () => true;
    pen.at(151, 50).press(1).press(0);
    expect(desktop.take(EVENTS)).toEqual(['b tool.proximity_out', 'b pointer.leave SERIAL right']);
    desktop.scene.takeTool = () => false;
    pen.at(150, 50);
    expect(desktop.take(/proximity|enter/)).toEqual([
      'b tool.proximity_in SERIAL tablet right',
      'b pointer.enter SERIAL right 250 200',
    ]);
  });

  test('has no focus until a tip that was taken lifts', () => {
    const { desktop, pen } = startHover({
      takeTool: ({ type, tipDown }) => type === 'tablet-tool-tip' && tipDown,
    });
    pen.press(1).at(160, 50);
    expect(desktop.take(/tool.(?!frame)/)).toEqual(['b tool.proximity_out']);
    pen.press(0);
    expect(desktop.take(/proximity|\.up|down/)).toEqual(['b tool.proximity_in SERIAL tablet right']);
  });

  test('keeps drawing when only a button is taken', () => {
    const { desktop, pen } = startHover({ takeTool: ({ pressed }) => pressed });
    pen.set({ BTN_STYLUS: 1 }).at(160, 50).set({ BTN_STYLUS: 0 });
    expect(desktop.take(EVENTS)).toEqual(['b tool.motion 300 200']);
  });

  test('can move a window: the client gets up and proximity_out, and the grab gets motion until the tip lifts', () => {
    const { desktop, pen } = startHover();
    pen.press(1);
    desktop.take();
    desktop.seat.grab(['touch', 'keyboard']);
    desktop.expectSent();
    const moves = [];
    const grab = desktop.seat.grab(['tool'], {
      untilReleased: true,
      onMove: ({ dx, dy }) => moves.push([dx, dy].map(Math.round)),
    });
    desktop.expectSentIgnoringFrames('b tool.up', 'b tool.proximity_out', 'b pointer.leave SERIAL right');
    pen.at(160, 55);
    expect([grab.active, moves, desktop.take()]).toEqual([true, [[50, 20]], []]);
    pen.press(0).at(150, 50);
    expect([grab.active, desktop.take(/proximity|down/)]).toEqual([
      false,
      ['b tool.proximity_in SERIAL tablet right'],
    ]);
  });

  test('does not press again when a grab ends with the tip still down', () => {
    const { desktop, pen } = startHover();
    pen.press(1);
    desktop.take();
    desktop.seat.grab(['tool']).end();
    pen.at(160, 50);
    expect(desktop.take(/tool.(?!frame)/)).toEqual(['b tool.up', 'b tool.proximity_out']);
  });

  test('leaves at once if a grab starts while it hovers, and returns when the grab ends', () => {
    const { desktop } = startHover();
    desktop.seat.grab(['tool']).end();
    expect(desktop.take(/proximity/)).toEqual([
      'b tool.proximity_out',
      'b tool.proximity_in SERIAL tablet right',
    ]);
  });

  test("moves into the menu during a popup's grab", () => {
    const { desktop, pen } = startHover();
    pen.press(1);
    desktop.take();
    desktop.open(desktop.b, 'menu', { x: 790, y: 150, width: 100, height: 100 });
    desktop.seat.grab(['tool'], { allows: ({ client }) => client === desktop.b });
    pen.at(160, 50);
    expect(desktop.take(/proximity|\.up|down/)).toEqual([
      'b tool.up',
      'b tool.proximity_out',
      'b tool.proximity_in SERIAL tablet menu',
      'b tool.down SERIAL',
    ]);
  });
});

describe('a pen, for a client without the tablet protocol', () => {
  const onlyA = ({ a }) => [a];

  test.each([
    ['the tip is the left button', { BTN_TOUCH: 1, ABS_PRESSURE: 500 }, BTN_LEFT],
    ['BTN_STYLUS is the middle button', { BTN_STYLUS: 1 }, BTN_MIDDLE],
    ['BTN_STYLUS2 is the right button', { BTN_STYLUS2: 1 }, BTN_RIGHT],
  ])('%s', (_, frame, button) => {
    const { desktop, pen } = startHover({ intercept: () => true, takeButton: () => true }, onlyA);
    pen.set(frame);
    desktop.expectSent(`b pointer.button SERIAL NOW ${button} 1`, 'b pointer.frame');
    expect(desktop.seat.findPress(desktop.b.last('button')[0])).toEqual({
      kind: 'tool',
      surface: desktop.right,
    });
    pen.set(Object.fromEntries(Object.keys(frame).map((name) => [name, 0])));
    desktop.expectSent(`b pointer.button SERIAL NOW ${button} 0`, 'b pointer.frame');
  });

  test('drags beyond the surface, even over a client that uses the tablet protocol', () => {
    const { desktop, pen } = startHover({}, onlyA);
    pen.press(1);
    desktop.take();
    pen.at(50, 50);
    desktop.expectSentIgnoringFrames('b pointer.motion NOW -250 200');
    pen.press(0).at(51, 50);
    expect(desktop.take(/proximity|enter/)).toEqual([
      'a pointer.enter SERIAL left 250 200',
      'a tool.proximity_in SERIAL tablet left',
    ]);
  });

  test("a puck's buttons and wheel act as a mouse's, but not for a client that uses the tablet protocol", () => {
    const desktop = new Desktop();
    const puck = desktop.plugTablet([desktop.a], rawProTablet).enter(150, 50, {}, 'BTN_TOOL_MOUSE');
    const use = () => {
      desktop.take();
      puck.set({ BTN_RIGHT: 1 }).set({ BTN_RIGHT: 0 }).set({ REL_WHEEL: 1 });
      return desktop.take(/pointer.(button|axis)/).map((line) => line.replace(/SERIAL \w+ /, ''));
    };
    expect(use()).toEqual(
      [
        'button 273 1',
        'button 273 0',
        'axis_source 0',
        'axis_relative_direction 0 0',
        'axis_value120 0 -120',
        'axis NOW 0 -15',
      ].map((line) => `b pointer.${line}`),
    );
    puck.at(50, 50);
    expect(use()).toEqual([]);
  });

  test("and a mouse do not release each other's buttons", () => {
    const { desktop, pen } = startHover({}, onlyA);
    const user = desktop.rig.add(mouse).press('BTN_LEFT');
    desktop.take();
    pen.press(1).press(0);
    desktop.scene.takeTool = () => true;
    pen.at(150, 51);
    desktop.expectSent();
    user.release('BTN_LEFT');
    expect(desktop.take(/button/)).toEqual([`b pointer.button SERIAL NOW ${BTN_LEFT} 0`]);
  });

  test.each([
    [
      'releases its button while a mouse holds another',
      (user) => user.press('BTN_RIGHT'),
      `button SERIAL NOW ${BTN_LEFT} 0`,
    ],
    [
      'makes the pointer leave, even if a mouse moved it last',
      (user) => user.move(1, 0),
      'leave SERIAL right',
    ],
  ])('a grab of the tool %s', (_, useMouse, line) => {
    const { desktop, pen } = startHover({}, onlyA);
    pen.press(1);
    useMouse(desktop.rig.add(mouse));
    desktop.take();
    desktop.seat.grab(['tool']);
    desktop.expectSentIgnoringFrames(`b pointer.${line}`);
  });

  test("moves into the menu during a popup's grab, and is released there", () => {
    const { desktop, pen } = startHover({}, onlyA);
    pen.press(1);
    desktop.take();
    desktop.open(desktop.b, 'menu', { x: 790, y: 150, width: 100, height: 100 });
    desktop.seat.grab(['tool'], { allows: ({ client }) => client === desktop.b });
    pen.at(160, 50).press(0);
    desktop.expectSentIgnoringFrames(
      'b pointer.leave SERIAL right',
      'b pointer.enter SERIAL menu 10 50',
      `b pointer.button SERIAL NOW ${BTN_LEFT} 0`,
    );
  });

  test('a button that the compositor takes is not sent', () => {
    const { desktop, pen } = startHover({ takeTool: ({ pressed }) => pressed }, onlyA);
    pen.set({ BTN_STYLUS: 1 }).set({ BTN_STYLUS: 0 });
    desktop.expectSent();
  });

  test.each([
    ['a grab of the tool', (desktop) => desktop.seat.grab(['tool'])],
    ['a grab of the pointer', (desktop) => desktop.seat.grab(['pointer'])],
    ['a hook', (desktop) => Object.assign(desktop.scene, { takeTool: () => true })],
  ])('%s ends its drag', (_, take) => {
    const { desktop, pen } = startHover({}, onlyA);
    pen.press(1);
    desktop.take();
    take(desktop);
    pen.at(160, 50);
    expect(desktop.seat.findPress(desktop.b.last('button')[0])).toBe(null);
    pen.press(0);
    desktop.expectSentIgnoringFrames('b pointer.leave SERIAL right');
  });

  test('a mouse works while the tool is grabbed', () => {
    const { desktop, pen } = startHover({}, onlyA);
    const user = desktop.rig.add(mouse, { accelProfile: 'flat' });
    desktop.seat.grab(['tool']);
    pen.leave();
    desktop.take();
    user.move(1, 0);
    desktop.expectSentIgnoringFrames('b pointer.enter SERIAL right 251 200');
  });
});

describe('a pad', () => {
  const paired = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'pair' });

  function withPad(hooks, version) {
    const desktop = new Desktop(hooks);
    const pen = desktop.rig.add(paired(rawTablet));
    const user = desktop.rig.add(paired(pad));
    for (const client of [desktop.a, desktop.b]) bindTablets(client, version);
    return { desktop, user, pen, announcement: desktop.take(/^a .*pad/) };
  }

  test.each([
    [2, ['pad_group.dial pad_dial']],
    [1, []],
  ])('is announced in version %i, and enters the surface that has the keyboard focus', (version, dials) => {
    const { desktop, user, announcement } = withPad({}, version);
    expect(announcement.map((line) => line.slice(2))).toEqual([
      'seat.pad_added pad',
      `pad.path ${user.device.info.node}`,
      'pad.buttons 4',
      'pad.group pad_group',
      'pad_group.buttons [0,1,2,3]',
      'pad_group.ring pad_ring',
      'pad_group.ring pad_ring',
      'pad_group.strip pad_strip',
      ...dials,
      'pad_group.done',
      'pad.done',
      'pad.enter SERIAL tablet left',
      'pad_group.mode_switch NOW SERIAL 0',
    ]);
    user.turn({ REL_DIAL: 1 });
    expect(desktop.take(/delta/).length).toBe(dials.length);
  });

  test('sends its mode counts, each mode switch before its button, and the current modes on enter', () => {
    const desktop = new Desktop();
    desktop.rig.add(rawTablet);
    const user = desktop.rig.add({ ...pad, id: { ...pad.id, product: 0x7002 } });
    for (const client of [desktop.a, desktop.b]) bindTablets(client);
    expect(desktop.take(/^a .*modes/)).toEqual(['a pad_group.modes 3', 'a pad_group.modes 2']);
    user.press('BTN_0');
    expect(desktop.a.messages.at(-2).object).toBe(desktop.a.newest('pad_group'));
    desktop.expectSent('a pad_group.mode_switch NOW SERIAL 1', 'a pad.button NOW 0 1');
    desktop.focus(desktop.right);
    expect(desktop.take(/mode/).map((line) => line.at(-1))).toEqual(['0', '1']);
  });

  test('sends no button count if it has no buttons, and no enter if there is no tablet', () => {
    const desktop = new Desktop();
    bindTablets(desktop.a);
    const user = desktop.rig.add({
      ...pad,
      codes: ['BTN_STYLUS'],
      udev: { ID_INPUT_TABLET: '1', ID_INPUT_TABLET_PAD: '1' },
    });
    user.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    expect(desktop.take(/ pad\.|angle/).map((line) => line.split(/[. ]/)[2])).toEqual([
      'path',
      'group',
      'done',
    ]);
    user.hardware.unplug();
    desktop.expectSent('a pad.removed');
  });

  test('has buttons, rings, strips and dials, but no keys', () => {
    const { desktop, user } = withPad();
    user.press('BTN_1');
    desktop.expectSent('a pad.button NOW 1 1');
    user.release('BTN_1');
    desktop.expectSent('a pad.button NOW 1 0');
    user.turn({ ABS_THROTTLE: 36, ABS_MISC: 15 });
    desktop.expectSent('a pad_ring.source 1', 'a pad_ring.angle 90', 'a pad_ring.frame NOW');
    expect(desktop.a.messages.at(-1).object).toBe(desktop.a.newest('pad_ring'));
    user.turn({ ABS_THROTTLE: 0, ABS_MISC: 0 });
    desktop.expectSent('a pad_ring.source 1', 'a pad_ring.stop', 'a pad_ring.frame NOW');
    user.turn({ ABS_RX: 4096, ABS_MISC: 15 });
    desktop.expectSent('a pad_strip.source 1', 'a pad_strip.position 65535', 'a pad_strip.frame NOW');
    user.turn({ ABS_RX: 1 });
    expect(desktop.take(/position/)).toEqual(['a pad_strip.position 0']);
    user.turn({ REL_DIAL: -1 });
    desktop.expectSent('a pad_dial.delta -120', 'a pad_dial.frame NOW');
    user.click('KEY_CONTROLPANEL');
    desktop.expectSent();
  });

  test('releases everything before its focus changes, and the next client gets no stray release', () => {
    const { desktop, user } = withPad();
    user.press('BTN_1').turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.take();
    desktop.adapter.refocus();
    desktop.focused = desktop.right;
    user.turn({ BTN_1: 0, ABS_WHEEL: 0, ABS_MISC: 0 });
    expect(desktop.take(/^(?!.*(source|frame))/)).toEqual([
      'a pad.button NOW 1 0',
      'a pad_ring.stop',
      'a pad.leave SERIAL left',
      'b pad.enter SERIAL tablet right',
      'b pad_group.mode_switch NOW SERIAL 0',
    ]);
    desktop.right.destroy();
    desktop.adapter.refocus();
    desktop.expectSent();
  });

  test('enters with the tablet in its device group, and with another tablet when that is removed', () => {
    const desktop = new Desktop();
    desktop.rig.add(rawTablet);
    const own = desktop.rig.add(paired(rawTablet));
    desktop.rig.add(paired(pad));
    bindTablets(desktop.a);
    const tablets = desktop.a.objects.filter(({ label }) => label === 'tablet');
    expect(desktop.a.last('enter')[1]).toBe(tablets[1]);
    own.hardware.unplug();
    expect(desktop.a.last('enter')[1]).toBe(tablets[0]);
  });

  test('that its client has destroyed is sent nothing more', () => {
    const { desktop, user } = withPad();
    desktop.a.newest('pad').destroy();
    user.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.expectSent();
  });

  test('is seen by takePad first, and goes to a grab of the keyboard', () => {
    const { desktop, user } = withPad();
    user.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.take();
    const seen = [];
    desktop.scene.takePad = ({ type }) => seen.push(type) > 0;
    user.click('BTN_0').turn({ REL_DIAL: 1 }).turn({ ABS_WHEEL: 40 });
    desktop.expectSentIgnoringFrames('a pad_ring.source 1', 'a pad_ring.stop');
    desktop.seat.grab(['keyboard'], { onEvent: ({ key }) => seen.push(key) });
    user.press('KEY_CONTROLPANEL');
    desktop.expectSent('a pad.leave SERIAL left');
    expect(seen).toEqual([
      'tablet-pad-button',
      'tablet-pad-button',
      'tablet-pad-dial',
      'tablet-pad-ring',
      579,
    ]);
  });
});
