import { describe, expect, test } from 'vitest';
import { DeviceHandle } from '../../../src/seat/device-handle.js';
import { mouse, tablet, trackpoint, twoSlotPad, withUdev } from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';
import { logged, travelled } from './helpers.js';
import { external, ONE, THREE, TWO, unevenTouchpad } from './touchpads.js';

const inGroup = (spec) => withUdev(spec, { LIBINPUT_DEVICE_GROUP: 'slate' });
const onTablet = (spec) =>
  inGroup(withUdev({ ...external(spec), id: { vendor: 0x56a, product: 0x7001 } }, { ID_INPUT_TABLET: '1' }));

function tabletWithTouch(reversible = true, spec = onTablet(unevenTouchpad)) {
  const wacomDir = folder({
    'slate.tablet': `[Device]\nDeviceMatch=usb|056a|7001\n[Features]\nReversible=${reversible}\n`,
  });
  const rig = new Rig({ wacomDir, logLevel: 'debug' });
  const fingers = rig.add(spec);
  /** How far a stroke of 10 mm right and 5 mm down moves the pointer. */
  const stroke = (place = [30, 20]) => {
    rig.take();
    fingers.down(place).move(0, 0, 10).move(10, 5, 50).up();
    return travelled(rig.take());
  };
  return { rig, fingers, stroke };
}
const [STRAIGHT, TURNED, STILL] = [
  [10, 5],
  [-10, -5],
  [0, 0],
];

describe('touch arbitration: a pen', () => {
  test('ends the current gesture, and makes each touch a palm until it lifts', () => {
    const { rig, fingers } = tabletWithTouch();
    const pen = rig.add(inGroup(tablet));
    fingers.down(...TWO).move(0, 10);
    pen.enter(50, 50);
    expect(rig.takeSummary()).toEqual(['finger scroll', 'pen in', 'finger stop']);
    fingers.up().down(...ONE);
    pen.leave().wait(200);
    rig.take();
    fingers.move(10, 0);
    expect(rig.takeSummary()).toEqual([]);
    expect(logged(rig, /palm/)).toEqual(['touch 0 is ignored as a palm: a pen is near the tablet']);
    expect(DeviceHandle.controlOf(fingers.device).handler.reportTouches()).toMatchObject([{ cause: 'pen' }]);
  });

  test.each([
    [89, STILL],
    [90, STRAIGHT],
  ])('that left proximity %i ms ago lets a stroke move by %j, each time', (ms, expected) => {
    const { rig, stroke } = tabletWithTouch();
    const pen = rig.add(inGroup(tablet));
    for (let round = 0; round < 2; round++) {
      pen.enter(50, 50).leave().wait(ms);
      expect(stroke()).toEqual(expected);
    }
  });

  test('that returns tilted keeps touch arbitration active', () => {
    const { rig, stroke } = tabletWithTouch();
    const pen = rig.add(inGroup(tablet));
    pen.enter(50, 50).leave().enter(50, 50, { ABS_TILT_X: 20 }).move(10, 0, 150);
    expect(stroke()).toEqual(STILL);
  });
});

describe('the touchpad of a tablet', () => {
  test('detects palms by pressure but not at its edges, and ignores a trackpoint', () => {
    const builtIn = withUdev(onTablet(twoSlotPad), { ID_INPUT_TOUCHPAD_INTEGRATION: 'internal' });
    expect(tabletWithTouch(true, onTablet(twoSlotPad)).stroke([30, 20, { pressure: 200 }])).toEqual(STILL);
    const { rig, stroke } = tabletWithTouch(true, builtIn);
    rig.add(trackpoint).move(2, 2, 5);
    expect(stroke([1, 20])).toEqual(STRAIGHT);
  });

  test.each([
    [true, TURNED],
    [false, STRAIGHT],
  ])('that is reversible (%s) and left-handed goes %j', (reversible, expected) => {
    const { fingers, stroke } = tabletWithTouch(reversible);
    fingers.device.configure({ leftHanded: true });
    expect(stroke()).toEqual(expected);
  });

  test('rotates about its centre, once the fingers have lifted', () => {
    const { rig, fingers } = tabletWithTouch();
    fingers.down(...ONE).device.configure({ leftHanded: true });
    fingers.move(0, 0, 10).move(10, 5).up();
    expect(travelled(rig.take())).toEqual(STRAIGHT);
    fingers.down([30, 20]);
    expect(DeviceHandle.controlOf(fingers.device).handler.reportTouches()).toMatchObject([{ x: 70, y: 40 }]);
  });

  test('rotates with its tablet, until the tablet is removed', () => {
    const { rig, stroke } = tabletWithTouch();
    const pen = rig.add(inGroup(tablet), { leftHanded: true });
    rig.add(mouse).hardware.unplug();
    expect(stroke()).toEqual(TURNED);
    pen.hardware.unplug();
    expect(stroke()).toEqual(STRAIGHT);
  });

  test('adopts the left-handed setting of a tablet that was added first', () => {
    const { rig, fingers } = tabletWithTouch();
    rig.add(inGroup(tablet), { leftHanded: true });
    const second = rig.add(fingers.spec);
    second.down([30, 20]).move(0, 0, 10).move(10, 5);
    expect(travelled(rig.take())).toEqual(TURNED);
  });

  test('does not rotate with another tablet, or with a mouse in its group', () => {
    const { rig, stroke } = tabletWithTouch();
    rig.add(tablet, { leftHanded: true });
    rig.add(inGroup(mouse), { leftHanded: true });
    expect(stroke()).toEqual(STRAIGHT);
  });

  test('rotates a tablet that is plugged in with its pen already in proximity', () => {
    const { rig, fingers } = tabletWithTouch();
    fingers.device.configure({ leftHanded: true });
    const pen = rig.add(inGroup(tablet));
    pen.hardware.unplug();
    pen.enter(50, 50).hardware.plug();
    pen.set({ ABS_PRESSURE: 1 });
    expect(rig.take('tablet-tool-proximity')).toMatchObject([{ x: 150 }]);
  });

  test('rotates its tablet', () => {
    const { rig, fingers } = tabletWithTouch();
    const pen = rig.add(inGroup(tablet));
    fingers.device.configure({ leftHanded: true });
    pen.enter(50, 50);
    expect(rig.take('tablet-tool-proximity')).toMatchObject([{ x: 150 }]);
  });
});

test('a bound swipe follows the rotation of a left-handed tablet', () => {
  const { rig, fingers } = tabletWithTouch();
  fingers.device.configure({ leftHanded: true, remap: { SWIPE_3_LEFT: 'KEY_LEFT' } });
  rig.take();
  fingers
    .down(...THREE)
    .move(20, 0)
    .up();
  expect(rig.takeFinalSummary()).toEqual(['KEY_LEFT down', 'KEY_LEFT up']);
});
