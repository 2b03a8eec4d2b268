import { describe, expect, test } from 'vitest';
import { mouse, pad, proTablet, totem, withQuirks, withUdev } from '../../support/devices.js';
import { BTN_LEFT, BTN_MIDDLE, BTN_RIGHT, Desktop, rawTablet } from './desktop.js';

const BTN_STYLUS = 331;
const rawProTablet = withQuirks(proTablet, 'AttrTabletSmoothing=0');
/** Leaves out the axes that come with every move, and frames. */
const EVENTS = /^(?!.*\.(pressure|distance|tilt|frame))/;
const bindTablets = (client, version) =>
  client.bind('zwp_tablet_manager_v2', version).request('get_tablet_seat', client.bind('wl_seat'));

/** The pen is over the right window, at 250, 200. */
function hovering(hooks, speakers) {
  const desktop = new Desktop(hooks);
  const pen = desktop.plugTablet(speakers?.(desktop)).enter(150, 50);
  desktop.take();
  return { desktop, pen };
}

describe('descriptions', () => {
  test.each([
    [2, {}, ['name Pro Tablet Pen', 'id 1386 28673', 'bustype 3']],
    [1, {}, ['name Pro Tablet Pen', 'id 1386 28673']],
    [2, { name: '', id: { bus: 0x19 } }, []],
    [2, { name: 'a\0b', id: { bus: 0x18, product: 7 } }, ['name ab', 'id 0 7', 'bustype 24']],
    [1, { name: 'x'.repeat(5000), id: {} }, [`name ${'x'.repeat(256)}`]],
    [2, { name: 'c', id: { bus: 5, vendor: 7 } }, ['name c', 'id 7 0', 'bustype 5']],
  ])('a tablet in version %i (%#)', (version, changes, lines) => {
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

  test('an eraser has its own type, and a totem goes as a mouse', () => {
    const desktop = new Desktop();
    desktop.plugTablet().enter(150, 50, {}, 'BTN_TOOL_RUBBER').leave();
    desktop.rig
      .add(totem)
      .turn({ ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 2000, ABS_MT_POSITION_Y: 500, ABS_MT_TOOL_TYPE: 10 });
    expect(desktop.take(/tool.type|hardware/)).toEqual(['b tool.type 321', 'b tool.type 326']);
  });

  test('a tool goes with the last tablet that it was used on, after leaving', () => {
    const desktop = new Desktop();
    const first = desktop.plugTablet([desktop.b], rawProTablet);
    const [second, unused] = [desktop.rig.add(rawProTablet), desktop.rig.add(rawProTablet)];
    first.enter(150, 50, { MSC_SERIAL: 77 }).leave();
    second.enter(150, 50, { MSC_SERIAL: 77 });
    desktop.take();
    first.hardware.unplug();
    desktop.sent('b tablet.removed');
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
    desktop.sentUnframed('b pointer.motion NOW 250 200');
  });
});

describe('a tool', () => {
  test('comes in with all its axes, draws, and leaves', () => {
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
    desktop.sent('b tool.motion 250 200', 'b tool.pressure 65535', 'b tool.down SERIAL', 'b tool.frame NOW');
    pen.set({ BTN_STYLUS: 1 });
    desktop.sent(`b tool.button SERIAL ${BTN_STYLUS} 1`, 'b tool.frame NOW');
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
    desktop.sent(`b tool.button SERIAL ${BTN_STYLUS} 0`, 'b tool.frame NOW');
    pen.press(0);
    desktop.sent('b tool.motion 250 200', 'b tool.pressure 0', 'b tool.up', 'b tool.frame NOW');
    pen.set({ ABS_TILT_Y: 8 });
    expect(desktop.take(/tilt/)).toEqual(['b tool.tilt 32 8']);
    pen.leave();
    expect([desktop.take(/tool/), desktop.seat.tools]).toEqual([
      ['b tool.proximity_out', 'b tool.frame NOW'],
      [],
    ]);
  });

  test('has its distance, slider, rotation and wheel', () => {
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

  test("takes the pointer's focus along, which has no motion of its own until a mouse is used", () => {
    const { desktop, pen } = hovering();
    const hand = desktop.rig.add(mouse);
    pen.at(50, 50).at(60, 50);
    desktop.adapter.refocus();
    expect(desktop.take(/pointer.(?!frame)|proximity/)).toEqual([
      'b tool.proximity_out',
      'a tool.proximity_in SERIAL tablet left',
      'b pointer.leave SERIAL right',
      'a pointer.enter SERIAL left 250 200',
    ]);
    hand.turn({ REL_WHEEL: 1 });
    expect(desktop.take(/motion|axis /)).toEqual([
      'a pointer.motion NOW 300 200',
      'a pointer.axis NOW 0 -15',
    ]);
  });

  test('goes on with the drag of a mouse, whose cursor it moves', () => {
    const { desktop, pen } = hovering();
    desktop.rig.add(mouse).press('BTN_LEFT');
    desktop.take();
    pen.at(160, 50);
    expect(desktop.take(/motion/)).toEqual(['b tool.motion 300 200', 'b pointer.motion NOW 300 200']);
  });

  test('stays where it is for a button, when a mouse has moved the cursor', () => {
    const { desktop, pen } = hovering();
    desktop.rig.add(mouse, { accelProfile: 'flat' }).move(-500, 0);
    expect(desktop.take(/enter/)).toEqual(['a pointer.enter SERIAL left 250 200']);
    pen.set({ BTN_STYLUS: 1 });
    expect(desktop.take(/tool.(?!frame)/)).toEqual([`b tool.button SERIAL ${BTN_STYLUS} 1`]);
  });

  test('stays with its surface while its tip is down, and goes on as soon as that lifts', () => {
    const { desktop, pen } = hovering();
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

  test('that enters a surface with its tip and a button down says so in the same frame', () => {
    const { desktop, pen } = hovering();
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

  test('is told of a window that moves under it, and of nothing else by refocus', () => {
    const { desktop, pen } = hovering();
    pen.press(1);
    desktop.take();
    desktop.adapter.refocus();
    desktop.sent();
    desktop.move(desktop.right, 50, 0);
    desktop.sent('b tool.motion 200 200', 'b tool.frame NOW');
  });

  test('enters for a client that begins to speak the protocol under it', () => {
    const { desktop } = hovering({}, () => []);
    bindTablets(desktop.b);
    expect(desktop.take(/proximity|motion|pressure/)).toEqual([
      'b tool.proximity_in SERIAL tablet right',
      'b tool.motion 250 200',
      'b tool.pressure 0',
    ]);
  });

  test('is released and leaves when the adapter closes', () => {
    const { desktop, pen } = hovering();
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
    const { desktop, pen } = hovering();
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

  test('stays away until a tip that was taken lifts', () => {
    const { desktop, pen } = hovering({
      takeTool: ({ type, tipDown }) => type === 'tablet-tool-tip' && tipDown,
    });
    pen.press(1).at(160, 50);
    expect(desktop.take(/tool.(?!frame)/)).toEqual(['b tool.proximity_out']);
    pen.press(0);
    expect(desktop.take(/proximity|\.up|down/)).toEqual(['b tool.proximity_in SERIAL tablet right']);
  });

  test('goes on drawing when only a button is taken', () => {
    const { desktop, pen } = hovering({ takeTool: ({ pressed }) => pressed });
    pen.set({ BTN_STYLUS: 1 }).at(160, 50).set({ BTN_STYLUS: 0 });
    expect(desktop.take(EVENTS)).toEqual(['b tool.motion 300 200']);
  });

  test('moves a window: up and out for the client, motion for the grab, until the tip lifts', () => {
    const { desktop, pen } = hovering();
    pen.press(1);
    desktop.take();
    desktop.seat.grab(['touch', 'keyboard']);
    desktop.sent();
    const moves = [];
    const grab = desktop.seat.grab(['tool'], {
      untilReleased: true,
      onMove: ({ dx, dy }) => moves.push([dx, dy].map(Math.round)),
    });
    desktop.sentUnframed('b tool.up', 'b tool.proximity_out', 'b pointer.leave SERIAL right');
    pen.at(160, 55);
    expect([grab.active, moves, desktop.take()]).toEqual([true, [[50, 20]], []]);
    pen.press(0).at(150, 50);
    expect([grab.active, desktop.take(/proximity|down/)]).toEqual([
      false,
      ['b tool.proximity_in SERIAL tablet right'],
    ]);
  });

  test('does not press again when a grab ends with the tip still down', () => {
    const { desktop, pen } = hovering();
    pen.press(1);
    desktop.take();
    desktop.seat.grab(['tool']).end();
    pen.at(160, 50);
    expect(desktop.take(/tool.(?!frame)/)).toEqual(['b tool.up', 'b tool.proximity_out']);
  });

  test('leaves at once for a grab while it hovers, and comes back at its end', () => {
    const { desktop } = hovering();
    desktop.seat.grab(['tool']).end();
    expect(desktop.take(/proximity/)).toEqual([
      'b tool.proximity_out',
      'b tool.proximity_in SERIAL tablet right',
    ]);
  });

  test("goes on into the menu under a popup's grab", () => {
    const { desktop, pen } = hovering();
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

describe('a pen, for a client that knows only the pointer', () => {
  const onlyA = ({ a }) => [a];

  test.each([
    [{ BTN_TOUCH: 1, ABS_PRESSURE: 500 }, BTN_LEFT],
    [{ BTN_STYLUS: 1 }, BTN_MIDDLE],
    [{ BTN_STYLUS2: 1 }, BTN_RIGHT],
  ])('%j is the button %i', (frame, button) => {
    const { desktop, pen } = hovering({ intercept: () => true, takeButton: () => true }, onlyA);
    pen.set(frame);
    desktop.sent(`b pointer.button SERIAL NOW ${button} 1`, 'b pointer.frame');
    expect(desktop.seat.findPress(desktop.b.last('button')[0])).toEqual({
      kind: 'tool',
      surface: desktop.right,
    });
    pen.set(Object.fromEntries(Object.keys(frame).map((name) => [name, 0])));
    desktop.sent(`b pointer.button SERIAL NOW ${button} 0`, 'b pointer.frame');
  });

  test('drags beyond the surface, even over a client that speaks the protocol', () => {
    const { desktop, pen } = hovering({}, onlyA);
    pen.press(1);
    desktop.take();
    pen.at(50, 50);
    desktop.sentUnframed('b pointer.motion NOW -250 200');
    pen.press(0).at(51, 50);
    expect(desktop.take(/proximity|enter/)).toEqual([
      'a pointer.enter SERIAL left 250 200',
      'a tool.proximity_in SERIAL tablet left',
    ]);
  });

  test("a puck's buttons and wheel are a mouse's, and a client that speaks the protocol gets no second copy", () => {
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

  test('and a mouse do not release each other', () => {
    const { desktop, pen } = hovering({}, onlyA);
    const hand = desktop.rig.add(mouse).press('BTN_LEFT');
    desktop.take();
    pen.press(1).press(0);
    desktop.scene.takeTool = () => true;
    pen.at(150, 51);
    desktop.sent();
    hand.release('BTN_LEFT');
    expect(desktop.take(/button/)).toEqual([`b pointer.button SERIAL NOW ${BTN_LEFT} 0`]);
  });

  test.each([
    [
      'releases its button while a mouse holds another',
      (hand) => hand.press('BTN_RIGHT'),
      `button SERIAL NOW ${BTN_LEFT} 0`,
    ],
    [
      'takes the pointer away, even if a mouse has moved it last',
      (hand) => hand.move(1, 0),
      'leave SERIAL right',
    ],
  ])('a grab of the tool %s', (_, useMouse, line) => {
    const { desktop, pen } = hovering({}, onlyA);
    pen.press(1);
    useMouse(desktop.rig.add(mouse));
    desktop.take();
    desktop.seat.grab(['tool']);
    desktop.sentUnframed(`b pointer.${line}`);
  });

  test("goes on into the menu under a popup's grab, and is released there", () => {
    const { desktop, pen } = hovering({}, onlyA);
    pen.press(1);
    desktop.take();
    desktop.open(desktop.b, 'menu', { x: 790, y: 150, width: 100, height: 100 });
    desktop.seat.grab(['tool'], { allows: ({ client }) => client === desktop.b });
    pen.at(160, 50).press(0);
    desktop.sentUnframed(
      'b pointer.leave SERIAL right',
      'b pointer.enter SERIAL menu 10 50',
      `b pointer.button SERIAL NOW ${BTN_LEFT} 0`,
    );
  });

  test('a button that the compositor takes is none', () => {
    const { desktop, pen } = hovering({ takeTool: ({ pressed }) => pressed }, onlyA);
    pen.set({ BTN_STYLUS: 1 }).set({ BTN_STYLUS: 0 });
    desktop.sent();
  });

  test.each([
    ['a grab of the tool', (desktop) => desktop.seat.grab(['tool'])],
    ['a grab of the pointer', (desktop) => desktop.seat.grab(['pointer'])],
    ['a hook', (desktop) => Object.assign(desktop.scene, { takeTool: () => true })],
  ])('%s ends its drag', (_, take) => {
    const { desktop, pen } = hovering({}, onlyA);
    pen.press(1);
    desktop.take();
    take(desktop);
    pen.at(160, 50);
    expect(desktop.seat.findPress(desktop.b.last('button')[0])).toBe(null);
    pen.press(0);
    desktop.sentUnframed('b pointer.leave SERIAL right');
  });

  test('a mouse works while the tool is grabbed', () => {
    const { desktop, pen } = hovering({}, onlyA);
    const hand = desktop.rig.add(mouse, { accelProfile: 'flat' });
    desktop.seat.grab(['tool']);
    pen.leave();
    desktop.take();
    hand.move(1, 0);
    desktop.sentUnframed('b pointer.enter SERIAL right 251 200');
  });
});

describe('a pad', () => {
  const paired = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'pair' });

  function withPad(hooks, version) {
    const desktop = new Desktop(hooks);
    const pen = desktop.rig.add(paired(rawTablet));
    const hand = desktop.rig.add(paired(pad));
    for (const client of [desktop.a, desktop.b]) bindTablets(client, version);
    return { desktop, hand, pen, greeting: desktop.take(/^a .*pad/) };
  }

  test.each([
    [2, ['pad_group.dial pad_dial']],
    [1, []],
  ])('is described in version %i, and enters the surface with the keyboard', (version, dials) => {
    const { desktop, hand, greeting } = withPad({}, version);
    expect(greeting.map((line) => line.slice(2))).toEqual([
      'seat.pad_added pad',
      `pad.path ${hand.device.info.node}`,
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
    hand.turn({ REL_DIAL: 1 });
    expect(desktop.take(/delta/).length).toBe(dials.length);
  });

  test('tells its modes, each switch before the button that makes it, and the present ones at an enter', () => {
    const desktop = new Desktop();
    desktop.rig.add(rawTablet);
    const hand = desktop.rig.add({ ...pad, id: { ...pad.id, product: 0x7002 } });
    for (const client of [desktop.a, desktop.b]) bindTablets(client);
    expect(desktop.take(/^a .*modes/)).toEqual(['a pad_group.modes 3', 'a pad_group.modes 2']);
    hand.press('BTN_0');
    expect(desktop.a.messages.at(-2).object).toBe(desktop.a.newest('pad_group'));
    desktop.sent('a pad_group.mode_switch NOW SERIAL 1', 'a pad.button NOW 0 1');
    desktop.focus(desktop.right);
    expect(desktop.take(/mode/).map((line) => line.at(-1))).toEqual(['0', '1']);
  });

  test('with no buttons is not sent their number, and enters nothing without a tablet', () => {
    const desktop = new Desktop();
    bindTablets(desktop.a);
    const hand = desktop.rig.add({
      ...pad,
      codes: ['BTN_STYLUS'],
      udev: { ID_INPUT_TABLET: '1', ID_INPUT_TABLET_PAD: '1' },
    });
    hand.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    expect(desktop.take(/ pad\.|angle/).map((line) => line.split(/[. ]/)[2])).toEqual([
      'path',
      'group',
      'done',
    ]);
    hand.hardware.unplug();
    desktop.sent('a pad.removed');
  });

  test('has buttons, rings, strips and dials, but no keys', () => {
    const { desktop, hand } = withPad();
    hand.press('BTN_1');
    desktop.sent('a pad.button NOW 1 1');
    hand.release('BTN_1');
    desktop.sent('a pad.button NOW 1 0');
    hand.turn({ ABS_THROTTLE: 36, ABS_MISC: 15 });
    desktop.sent('a pad_ring.source 1', 'a pad_ring.angle 90', 'a pad_ring.frame NOW');
    expect(desktop.a.messages.at(-1).object).toBe(desktop.a.newest('pad_ring'));
    hand.turn({ ABS_THROTTLE: 0, ABS_MISC: 0 });
    desktop.sent('a pad_ring.source 1', 'a pad_ring.stop', 'a pad_ring.frame NOW');
    hand.turn({ ABS_RX: 4096, ABS_MISC: 15 });
    desktop.sent('a pad_strip.source 1', 'a pad_strip.position 65535', 'a pad_strip.frame NOW');
    hand.turn({ ABS_RX: 1 });
    expect(desktop.take(/position/)).toEqual(['a pad_strip.position 0']);
    hand.turn({ REL_DIAL: -1 });
    desktop.sent('a pad_dial.delta -120', 'a pad_dial.frame NOW');
    hand.click('KEY_CONTROLPANEL');
    desktop.sent();
  });

  test('lets go of all before it follows the keyboard, and the next client gets no stray release', () => {
    const { desktop, hand } = withPad();
    hand.press('BTN_1').turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.take();
    desktop.adapter.refocus();
    desktop.focused = desktop.right;
    hand.turn({ BTN_1: 0, ABS_WHEEL: 0, ABS_MISC: 0 });
    expect(desktop.take(/^(?!.*(source|frame))/)).toEqual([
      'a pad.button NOW 1 0',
      'a pad_ring.stop',
      'a pad.leave SERIAL left',
      'b pad.enter SERIAL tablet right',
      'b pad_group.mode_switch NOW SERIAL 0',
    ]);
    desktop.right.destroy();
    desktop.adapter.refocus();
    desktop.sent();
  });

  test('enters with the tablet that it is part of, and with another when that goes', () => {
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
    const { desktop, hand } = withPad();
    desktop.a.newest('pad').destroy();
    hand.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.sent();
  });

  test('is seen by takePad first, and goes to a grab of the keyboard', () => {
    const { desktop, hand } = withPad();
    hand.turn({ ABS_WHEEL: 36, ABS_MISC: 15 });
    desktop.take();
    const seen = [];
    desktop.scene.takePad = ({ type }) => seen.push(type) > 0;
    hand.click('BTN_0').turn({ REL_DIAL: 1 }).turn({ ABS_WHEEL: 40 });
    desktop.sentUnframed('a pad_ring.source 1', 'a pad_ring.stop');
    desktop.seat.grab(['keyboard'], { onEvent: ({ key }) => seen.push(key) });
    hand.press('KEY_CONTROLPANEL');
    desktop.sent('a pad.leave SERIAL left');
    expect(seen).toEqual([
      'tablet-pad-button',
      'tablet-pad-button',
      'tablet-pad-dial',
      'tablet-pad-ring',
      579,
    ]);
  });
});
