// Proximity, tip and button events of a tool.
import { describe, expect, test } from 'vitest';
import { proTablet, tablet, withQuirks } from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { pressureless, toolOf, withPen } from './pens.js';

describe.each([tablet, proTablet, { ...pressureless, name: 'a tablet without pressure' }])(
  'on $name',
  (spec) => {
    test('leaving proximity during a stroke releases the tip and the buttons', () => {
      const [rig, pen] = withPen(spec);
      pen.enter(20, 20).move(5, 5).press(0.5).move(10, 0).set({ BTN_STYLUS: 1 }).leave();
      expect(rig.takeFinalSummary()).toEqual([
        'pen in',
        'axis',
        'tip down',
        'axis',
        'BTN_STYLUS down',
        'tip up',
        'BTN_STYLUS up',
        'pen out',
      ]);
      pen.enter(20, 20, { ABS_PRESSURE: 0 }).set({ BTN_STYLUS: 0 }).press(0.5).press(0).leave();
      expect(rig.takeFinalSummary()).toEqual(['pen in', 'tip down', 'tip up', 'pen out']);
    });

    test('a pen may enter proximity with its tip and a button down', () => {
      const [rig, pen] = withPen(spec);
      pen.enter(20, 20, { ABS_PRESSURE: 600, BTN_TOUCH: 1, BTN_STYLUS2: 1 });
      const common = { device: pen.device, time: rig.input.now, inProximity: true };
      expect(rig.take()).toMatchObject([
        { ...common, type: 'tablet-tool-proximity', tipDown: false },
        { ...common, type: 'tablet-tool-tip', tipDown: true, changed: [] },
        { ...common, type: 'tablet-tool-button', button: 0x14c, pressed: true, seatCount: 1, tipDown: true },
      ]);
    });

    test('disabling the tablet sends a proximity-out at once, and the next proximity-in works', () => {
      const [rig, pen] = withPen(spec);
      pen.enter(20, 20).press(0.5).wait(7);
      rig.take();
      pen.device.configure({ sendEvents: 'disabled' });
      expect(rig.take()).toMatchObject([
        { type: 'tablet-tool-tip', tipDown: false, time: rig.input.now },
        { type: 'tablet-tool-proximity', inProximity: false },
      ]);
      pen.press(0).device.configure({ sendEvents: 'enabled' });
      pen.leave().enter(20, 20).leave();
      expect(rig.takeFinalSummary()).toEqual(['pen in', 'pen out']);
    });

    test('a pen without BTN_TOOL_PEN events gets a proximity-in and a forced proximity out', () => {
      const [rig, pen] = withPen(spec);
      pen.at(20, 20).move(5, 0);
      expect(rig.takeFinalSummary()).toEqual(['pen in', 'axis', 'pen out']);
    });

    test('an eraser that enters proximity replaces a pen that is still there', () => {
      const [rig, pen] = withPen(spec);
      pen.enter(20, 20).set({ BTN_TOOL_RUBBER: 1 }).set({ BTN_TOOL_RUBBER: 0 });
      expect(rig.takeFinalSummary()).toEqual(['pen in', 'pen out', 'eraser in', 'eraser out']);
    });
  },
);

const everyTool = {
  ...proTablet,
  codes: [...proTablet.codes, 'BTN_TOOL_BRUSH', 'BTN_TOOL_PENCIL', 'BTN_TOOL_LENS', 'BTN_TOOL_FINGER'],
};

test.each([
  ['BTN_TOOL_PEN', 'pen'],
  ['BTN_TOOL_RUBBER', 'eraser'],
  ['BTN_TOOL_BRUSH', 'brush'],
  ['BTN_TOOL_PENCIL', 'pencil'],
  ['BTN_TOOL_AIRBRUSH', 'airbrush'],
  ['BTN_TOOL_MOUSE', 'mouse'],
  ['BTN_TOOL_LENS', 'lens'],
])('%s is a %s, and BTN_TOOL_FINGER is ignored', (key, type) => {
  const [rig, pen] = withPen(everyTool);
  pen.enter(20, 20, {}, key).set({ BTN_TOOL_FINGER: 1 }).set({ ABS_X: 900 }).leave();
  expect(rig.takeFinalSummary()).toEqual([`${type} in`, 'axis', `${type} out`]);
});

test('a tool that replaces another without a proximity-out first ends the other one', () => {
  const [rig, pen] = withPen(everyTool);
  pen.enter(20, 20, {}, 'BTN_TOOL_BRUSH').press(0.6).set({ BTN_TOOL_PENCIL: 1 }).set({ BTN_TOOL_BRUSH: 0 });
  pen.set({ BTN_TOOL_PENCIL: 0 }).enter(20, 20, { ABS_PRESSURE: 0 }, 'BTN_TOOL_BRUSH');
  expect(rig.takeSummary()).toEqual([
    'brush in',
    'tip down',
    'tip up',
    'brush out',
    'pencil in',
    'tip down',
    'tip up',
    'pencil out',
    'brush in',
  ]);
});

test('of two tools that enter proximity in one frame, the lower code wins', () => {
  const [rig, pen] = withPen(everyTool);
  pen.set({ BTN_TOOL_AIRBRUSH: 1, BTN_TOOL_BRUSH: 1 });
  expect(rig.takeSummary()).toEqual(['brush in']);
});

describe('a tool that is in proximity when the tablet is plugged in', () => {
  function alreadyInProximity() {
    const [rig, pen] = withPen(proTablet);
    pen.hardware.unplug();
    pen.enter(20, 20, { ABS_MISC: 0x902 }, 'BTN_TOOL_AIRBRUSH').hardware.plug();
    rig.take();
    return [rig, pen];
  }

  test('is reported with the first frame, and has its ID', () => {
    const [rig, pen] = alreadyInProximity();
    pen.set({ ABS_DISTANCE: 9 });
    expect(rig.take()).toMatchObject([{ inProximity: true, x: 20, tool: { type: 'airbrush', id: 0x902 } }]);
  });

  test('gets a proximity-in and a proximity-out if it leaves in that frame', () => {
    const [rig, pen] = alreadyInProximity();
    pen.leave();
    expect(rig.takeFinalSummary()).toEqual(['airbrush in', 'airbrush out']);
  });
});

test('buttons are released before others are pressed, each by ascending code, and BTN_0 is ignored', () => {
  const names = ['LEFT', 'RIGHT', 'MIDDLE', 'SIDE', 'EXTRA', 'FORWARD', 'BACK', 'TASK', 'STYLUS3', 'STYLUS'];
  const buttons = names.map((name) => `BTN_${name}`);
  const [rig, pen] = withPen({ ...tablet, codes: [...tablet.codes, ...buttons, 'BTN_0'] });
  pen.enter(20, 20, { BTN_STYLUS2: 1 });
  rig.take();
  pen.set([['BTN_0', 1], ...buttons.map((name) => [name, 1]).reverse(), ['BTN_STYLUS2', 0]]);
  expect(rig.takeSummary()).toEqual(['BTN_STYLUS2 up', ...buttons.map((name) => `${name} down`)]);
});

test('a button that was pressed before the proximity-in sends no events', () => {
  const [rig, pen] = withPen(tablet);
  toolOf(rig, pen);
  pen.set({ BTN_STYLUS: 1 }).enter(20, 20).set({ BTN_STYLUS: 0 }).set({ BTN_STYLUS: 1 });
  expect(rig.takeSummary()).toEqual(['pen in', 'BTN_STYLUS down']);
});

test('a tip that goes down and up within one frame goes up with the next frame', () => {
  const [rig, pen] = withPen(pressureless);
  pen.enter(20, 20).set([
    ['BTN_TOUCH', 1],
    ['BTN_TOUCH', 0],
  ]);
  expect(rig.takeSummary()).toEqual(['pen in', 'tip down']);
  pen.at(21, 20).at(22, 20);
  expect(rig.takeSummary()).toEqual(['tip up', 'axis']);
});

test('BTN_TOUCH in the frame in which the pen leaves proximity is discarded', () => {
  const [rig, pen] = withPen(pressureless);
  pen.enter(20, 20).set({ BTN_TOOL_PEN: 0, BTN_TOUCH: 1 }).enter(20, 20);
  expect(rig.takeSummary()).toEqual(['pen in', 'pen out', 'pen in']);
});

describe('a puck', () => {
  const putDown = (puck, ABS_DISTANCE) => puck.enter(20, 20, { ABS_DISTANCE }, 'BTN_TOOL_MOUSE');

  test('leaves at a height of 42, and comes back below it with the buttons that are held', () => {
    const [rig, puck] = withPen(proTablet);
    putDown(puck, 10).set({ ABS_DISTANCE: 41 }).set({ ABS_DISTANCE: 42 }).set({ ABS_DISTANCE: 50 });
    expect(rig.takeSummary()).toEqual(['mouse in', 'axis', 'mouse out']);
    puck.set({ BTN_LEFT: 1 }).set({ ABS_DISTANCE: 41 }).set({ ABS_DISTANCE: 20 }).set({ BTN_LEFT: 0 });
    expect(rig.takeSummary()).toEqual(['mouse in', 'BTN_LEFT down', 'axis', 'BTN_LEFT up']);
  });

  test('that enters too high is reported once it is lower, and a distance of 0 is ignored', () => {
    const [rig, puck] = withPen(proTablet);
    putDown(puck, 42).set({ ABS_DISTANCE: 0 }).at(25, 25);
    expect(rig.takeSummary()).toEqual([]);
    puck.set({ ABS_DISTANCE: 1 });
    expect(rig.takeSummary()).toEqual(['mouse in']);
  });

  test('differs from a pen, which stays at any height', () => {
    const [rig, pen] = withPen(proTablet);
    pen.enter(20, 20, { ABS_DISTANCE: 60 });
    expect(rig.takeSummary()).toEqual(['pen in']);
  });
});

describe('the eraser as a button', () => {
  const asButton = { eraserButtonMode: 'button', eraserButton: 331 };
  const erase = (pen) => pen.enter(20, 20, {}, 'BTN_TOOL_RUBBER').leave();

  test('is a click of the pen, until the mode is the default again', () => {
    const [rig, pen] = withPen(tablet);
    const tool = toolOf(rig, pen);
    tool.configure(asButton);
    erase(pen.enter(20, 20).leave()).enter(20, 20).leave();
    expect(rig.takeFinalSummary()).toEqual(['pen in', ...click('BTN_STYLUS'), 'pen out']);
    tool.configure({ eraserButtonMode: 'default' });
    erase(pen);
    expect(rig.takeFinalSummary()).toEqual(['eraser in', 'eraser out']);
  });

  test('works on every tablet that the pen was last on', () => {
    const [rig, first] = withPen(proTablet);
    const second = rig.add(proTablet);
    const [tool] = [first, second, first].map((pen) => toolOf(rig, pen, { MSC_SERIAL: 7 }));
    tool.configure(asButton);
    for (const pen of [first, second]) {
      erase(pen);
      expect(rig.takeFinalSummary()).toEqual(['pen in', ...click('BTN_STYLUS'), 'pen out']);
    }
  });

  test('follows the pen to another tablet, and a brush does not undo it', () => {
    const [rig, first] = withPen(everyTool);
    const second = rig.add(everyTool);
    toolOf(rig, first, { MSC_SERIAL: 7 }).configure(asButton);
    erase(second.enter(20, 20, { MSC_SERIAL: 7 }).leave());
    expect(rig.takeFinalSummary()).toEqual(['pen in', ...click('BTN_STYLUS'), 'pen out']);
    toolOf(rig, second, {}, 'BTN_TOOL_BRUSH');
    erase(second);
    expect(rig.takeFinalSummary()).toEqual(['pen in', ...click('BTN_STYLUS'), 'pen out']);
  });
});

test('a tablet without a size is excluded, and the explanation names the quirk that fixes it', () => {
  const sizeless = { ...tablet, axes: { ...tablet.axes, ABS_X: { max: 20000 }, ABS_Y: { max: 10000 } } };
  const [rig] = withPen(sizeless);
  expect(rig.input.excluded).toMatchObject([
    { reason: 'unusable', explanation: expect.stringContaining('AttrSizeHint') },
  ]);
  expect(rig.add(withQuirks(sizeless, 'AttrSizeHint=200x100')).device.size).toEqual({
    width: 200,
    height: 100,
  });
});
