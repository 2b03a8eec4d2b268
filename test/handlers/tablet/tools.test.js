// Which tool an event carries, and that tool's properties and options.
import { describe, expect, test } from 'vitest';
import { proTablet, tablet } from '../../support/devices.js';
import { pressureless, toolOf, withPen } from './pens.js';

const [LEFT, RIGHT, MIDDLE, SIDE, EXTRA, STYLUS3, STYLUS, STYLUS2] = [272, 273, 274, 275, 276, 329, 331, 332];
const manyButtons = {
  ...proTablet,
  codes: [
    ...proTablet.codes,
    'BTN_STYLUS3',
    'BTN_MIDDLE',
    'BTN_SIDE',
    'BTN_EXTRA',
    'BTN_FORWARD',
    'BTN_TOOL_LENS',
  ],
};
const withoutAxes = (spec, ...names) => ({
  ...spec,
  axes: Object.fromEntries(Object.entries(spec.axes).filter(([name]) => !names.includes(name))),
});

describe('identity', () => {
  test('is decided by type and serial number, across tablets', () => {
    const [rig, first] = withPen(proTablet);
    const tools = [
      toolOf(rig, first, { MSC_SERIAL: 7, ABS_MISC: 0x802 }),
      toolOf(rig, rig.add(proTablet), { MSC_SERIAL: 7 }),
      toolOf(rig, first, { MSC_SERIAL: -1 }),
      toolOf(rig, first, {}, 'BTN_TOOL_RUBBER'),
      toolOf(rig, first, { MSC_SERIAL: 7 }),
      toolOf(rig, first, { MSC_SERIAL: -2, ABS_MISC: -3 }),
    ];
    expect(tools.map((tool) => tools.indexOf(tool))).toEqual([0, 0, 0, 3, 0, 5]);
    expect([tools[0], tools[5]]).toMatchObject([
      { serial: 7, id: 0x802 },
      { serial: 2 ** 32 - 2, id: 2 ** 32 - 3 },
    ]);
  });

  test('without a serial number belongs to one tablet, and is kept if a serial number arrives late', () => {
    const [rig, first] = withPen(proTablet);
    const tool = toolOf(rig, first);
    expect(toolOf(rig, rig.add(proTablet))).not.toBe(tool);
    expect(toolOf(rig, first, { MSC_SERIAL: 7 })).toBe(tool);
  });

  test('does not change while the tool is in proximity', () => {
    const [rig, pen] = withPen(proTablet);
    pen.enter(20, 20, { MSC_SERIAL: 7 }).at(30, 20, { MSC_SERIAL: 8 }).leave();
    expect(rig.take().map(({ tool }) => tool.serial)).toEqual([7, 7, 7]);
  });

  test('ends with the tablet only for a tool without a serial number', () => {
    const [rig, pen] = withPen(proTablet);
    const tools = [toolOf(rig, pen, {}, 'BTN_TOOL_RUBBER'), toolOf(rig, pen, { MSC_SERIAL: 7 })];
    expect(tools.map(({ forgotten }) => forgotten)).toEqual([false, false]);
    pen.hardware.unplug();
    expect(tools.map(({ forgotten }) => forgotten)).toEqual([true, false]);
  });

  test('ends for the least recently used tool once there are more than 1,024', () => {
    const [rig, pen] = withPen(proTablet);
    const other = rig.add(proTablet);
    const first = toolOf(rig, pen, { MSC_SERIAL: 1 });
    const second = toolOf(rig, other, { MSC_SERIAL: 2 });
    toolOf(rig, rig.add(proTablet), { MSC_SERIAL: 1 });
    for (let MSC_SERIAL = 3; MSC_SERIAL <= 1024; MSC_SERIAL++) pen.set({ MSC_SERIAL });
    expect(second.forgotten).toBe(false);
    pen.set({ MSC_SERIAL: 1025 });
    expect([first.forgotten, second.forgotten]).toEqual([false, true]);
    expect(toolOf(rig, other, { MSC_SERIAL: 2 })).not.toBe(second);
  });
});

describe('capabilities', () => {
  const penAxes = ['pressure', 'distance', 'tilt', 'rotation', 'slider'];
  const puckButtons = [LEFT, RIGHT, MIDDLE, SIDE, EXTRA];

  test.each([
    ['BTN_TOOL_PEN', penAxes, [STYLUS3, STYLUS, STYLUS2], manyButtons],
    ['BTN_TOOL_PEN', ['pressure', 'tilt'], [STYLUS, STYLUS2], tablet],
    ['BTN_TOOL_PEN', [], [STYLUS, STYLUS2], pressureless],
    [
      'BTN_TOOL_PEN',
      ['pressure', 'distance', 'tilt', 'slider'],
      [STYLUS, STYLUS2],
      withoutAxes(proTablet, 'ABS_Z'),
    ],
    ['BTN_TOOL_LENS', ['rotation', 'wheel'], puckButtons, manyButtons],
    ['BTN_TOOL_MOUSE', ['rotation', 'wheel'], [LEFT, RIGHT], withoutAxes(proTablet, 'ABS_Z')],
    ['BTN_TOOL_MOUSE', ['wheel'], [LEFT, RIGHT], withoutAxes(proTablet, 'ABS_Z', 'ABS_TILT_X')],
  ])('of an unknown %s are %j and %j', (key, axes, buttons, spec) => {
    const [rig, pen] = withPen(spec);
    expect(toolOf(rig, pen, {}, key)).toMatchObject({ name: null, axes, buttons });
  });

  const everything = 'Axes=Pressure;Distance;Tilt;RotationZ;Slider\nHasWheel=true';
  test.each([
    [`${everything}\nButtons=2`, [...penAxes, 'wheel'], [STYLUS, STYLUS2], manyButtons],
    [
      `${everything}\nButtons=3`,
      ['pressure', 'tilt'],
      [STYLUS, STYLUS2],
      { ...tablet, axes: { ...tablet.axes, ABS_MISC: { max: 0 } } },
    ],
    ['Axes=Distance', ['distance'], [], manyButtons],
    ['Type=Puck\nAxes=Tilt\nButtons=6', ['rotation'], [...puckButtons, 277], manyButtons],
    ['Type=Puck', [], [], manyButtons],
  ])('of a tool with the entry %j are %j and %j', (entry, axes, buttons, spec) => {
    const [rig, pen] = withPen(spec, undefined, { 'a.stylus': `[0x802]\nName=Fine Pen\n${entry}` });
    expect(toolOf(rig, pen, { ABS_MISC: 0x802 })).toMatchObject({ name: 'Fine Pen', axes, buttons });
  });
});

describe('options', () => {
  test('show a change at once, and the defaults stay unchanged', () => {
    const [rig, pen] = withPen(tablet);
    const tool = toolOf(rig, pen);
    const defaults = { pressureRange: [0, 1], eraserButtonMode: 'default', eraserButton: STYLUS3 };
    tool.configure({ pressureRange: [0.2, 0.8] });
    expect(tool.options).toEqual({ ...defaults, pressureRange: [0.2, 0.8] });
    expect(tool.defaults).toEqual(defaults);
  });

  test('are rejected as a whole, with an error that names the tool', () => {
    const [rig, pen] = withPen(proTablet, undefined, { 'a.stylus': '[0x802]\nName=Fine Pen' });
    const named = toolOf(rig, pen, { ABS_MISC: 0x802 });
    const eraser = toolOf(rig, pen, { ABS_MISC: 0 }, 'BTN_TOOL_RUBBER');
    const options = { eraserButtonMode: 'button', pressureRange: [0, 0.5] };
    expect(() => named.configure(options)).toThrow('pressureRange: unsupported on "Fine Pen"');
    expect(() => eraser.configure(options)).toThrow('eraserButtonMode: unsupported on "eraser"');
    expect(named.options.eraserButtonMode).toBe('default');
    expect([eraser.supports('pressureRange'), eraser.supports('eraserButton')]).toEqual([true, false]);
  });

  test('have no eraser button for a pen that erases with its other end', () => {
    const files = {
      'a.stylus': '[0x802]\nEraserType=Invert\nPairedStylusIds=0x80a\n[0x80a]\nEraserType=Invert',
    };
    const [rig, pen] = withPen(proTablet, undefined, files);
    expect(toolOf(rig, pen, { ABS_MISC: 0x802 }).defaults).toEqual({});
  });
});
