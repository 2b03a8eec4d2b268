// The adapter against a protocol library that only takes notes.
import { expect, test } from 'vitest';
import { WaylandAdapter } from '../../../src/wayland/index.js';
import { fineMouse, keyboard, mouse, touchscreen, withUdev } from '../../support/devices.js';
import { hasKeymaps } from '../../support/native.js';
import { Rig } from '../../support/rig.js';

/** Two windows side by side, of two clients. The cursor starts at the left edge of the right one. */
function desktop(version = 8, scene = {}) {
  const [rig, globals, sent] = [new Rig(), [], []];
  const object = (client) => ({
    client,
    version,
    onDestroy() {},
    handle(handlers) {
      Object.assign(this, handlers);
    },
    send: (message, ...args) => sent.push({ text: `${client.name} ${message}`, args }),
  });
  const [left, right] = ['left', 'right'].map((name) => object({ name }));
  const focus = { surface: left };
  let serial = 0;
  const adapter = new WaylandAdapter({
    input: rig.input,
    outputs: [{ name: 'a', width: 1000, height: 500 }],
    display: {
      nextSerial: () => ++serial,
      addGlobal: (name, _, bind) => (globals.push({ name, bind }), () => {}),
    },
    scene: {
      surfaceAt: (x, y) => ({ surface: x < 500 ? left : right, x: x % 500, y }),
      keyboardFocus: () => focus.surface,
      ...scene,
    },
  });
  const connect = (spec, request, options) => {
    const hand = rig.add(spec, options);
    for (const { client } of [left, right]) {
      const seat = object(client);
      globals.find(({ name }) => name === 'wl_seat').bind(seat);
      seat[request](object(client));
    }
    sent.length = 0;
    return hand;
  };
  return {
    rig,
    adapter,
    globals,
    sent,
    connect,
    focusRight: () => (focus.surface = right),
    story: () => sent.map(({ text }) => text).filter((text) => !text.endsWith('frame')),
  };
}

test('a surface keeps the pointer while a button is held on it', () => {
  const { connect, story, sent } = desktop();
  connect(mouse, 'get_pointer', { accelProfile: 'flat' }).press('BTN_LEFT').move(-20, 0).release('BTN_LEFT');
  expect(story()).toEqual(['right button', 'right motion', 'right button', 'right leave', 'left enter']);
  expect(sent.find(({ text }) => text === 'right motion').args.slice(1)).toEqual([-20, 250]);
});

test.each([
  [8, ['axis_source', 'axis_value120', 'axis', 'axis_source', 'axis_value120', 'axis']],
  [5, ['axis_source', 'axis_discrete', 'axis']],
  [4, ['axis', 'axis']],
])('two half clicks of a wheel reach a client of version %i', (version, messages) => {
  const { connect, story } = desktop(version);
  connect(fineMouse, 'get_pointer').turn({ REL_WHEEL_HI_RES: 60 }).turn({ REL_WHEEL_HI_RES: 60 });
  expect(story()).toEqual(messages.map((message) => `right ${message}`));
});

test('a touch stays with the surface that it began on', () => {
  const { connect, story } = desktop();
  connect(touchscreen, 'get_touch').down([100, 90]).move(150, 0, 10).up();
  expect(story()).toEqual(['left down', 'left motion', 'left up']);
});

test.runIf(hasKeymaps)(
  'the keyboard enters with its held keys, and an intercepted key reaches nobody',
  () => {
    const { adapter, connect, story, sent, focusRight } = desktop(8, { intercept: ({ key }) => key === 59 });
    const keys = connect(keyboard, 'get_keyboard').click('KEY_F1').press('KEY_LEFTSHIFT');
    focusRight();
    adapter.refocus();
    keys.release('KEY_LEFTSHIFT');
    expect(story()).toEqual([
      'left key',
      'left modifiers',
      'left leave',
      'right enter',
      'right modifiers',
      'right key',
      'right modifiers',
    ]);
    expect([...sent[3].args[2]]).toEqual([42]);
  },
);

test('each logical seat has a wl_seat and a cursor', () => {
  const { rig, adapter, globals } = desktop();
  rig.add(withUdev(mouse, { WL_SEAT: 'second' }), { accelProfile: 'flat' }).move(10, 0);
  expect([
    globals.filter(({ name }) => name === 'wl_seat').length,
    adapter.seats.map(({ name, cursor }) => [name, cursor.x]),
  ]).toEqual([
    2,
    [
      ['default', 500],
      ['second', 510],
    ],
  ]);
});
