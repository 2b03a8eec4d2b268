// The zones that a touchpad reports to the tools must be those that it acts on.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeviceHandle } from '../../../src/seat/device-handle.js';
import {
  clickpad,
  semiMtPad,
  topButtonPad,
  twoSlotPad,
  withQuirks,
  withUdev,
} from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

/** In mm. A touch that is this close to the edge of a zone may be on either side, because of rounding. */
const MARGIN = 0.1;

function landed(spec, options, fractions) {
  const rig = new Rig();
  const pad = rig.add(spec, options);
  const { handler } = DeviceHandle.controlOf(pad.device);
  const { width, height } = pad.device.size;
  const [x, y] = [fractions[0] * width, fractions[1] * height];
  const depthIn = ({ left, top, right, bottom, innerRadius = -Infinity }) =>
    Math.min(
      x - left,
      right - x,
      y - top,
      bottom - y,
      Math.hypot(x - width / 2, y - height / 2) - innerRadius,
    );
  const zones = handler.reportZones();
  fc.pre(zones.every((zone) => Math.abs(depthIn(zone)) > MARGIN));
  pad.down([x, y]);
  const zoneOf = (...kinds) => zones.findLast((zone) => kinds.includes(zone.kind) && depthIn(zone) > 0);
  return { rig, pad, zoneOf, kind: handler.reportTouches()[0].kind };
}

/** Half of the values are near an edge, where the zones are. */
const fraction = fc
  .oneof(
    ...[
      [1, 999],
      [1, 160],
      [1, 999],
      [840, 999],
    ].map(([min, max]) => fc.integer({ min, max })),
  )
  .map((value) => value / 1000);
const forAllPoints = (check) =>
  fc.assert(fc.property(fc.tuple(fraction, fraction), check), { seed: 1, numRuns: 60 });

test.each([
  ['a clickpad', clickpad, {}],
  ['top buttons', topButtonPad, {}],
  ['separate buttons', semiMtPad, {}],
  ['an external touchpad', withUdev(clickpad, { ID_INTEGRATION: 'external' }), {}],
  ['a thumb quirk', withQuirks(twoSlotPad, 'AttrThumbPressureThreshold=100'), {}],
  ['edge scrolling', clickpad, { scrollMethod: 'edge' }],
  ['a scroll ring', withQuirks(clickpad, 'ModelCircularTouchpad=1'), { scrollMethod: 'circular' }],
])('a touch is a palm or a thumb in just those zones: %s', (_, spec, options) => {
  forAllPoints((point) => {
    const { zoneOf, kind } = landed(spec, options, point);
    const isPalm = zoneOf('palm', 'scroll')?.kind === 'palm';
    expect(kind).toBe(isPalm ? 'palm' : (zoneOf('thumb')?.kind ?? 'finger'));
  });
});

test.each([
  ['button areas', clickpad, {}],
  ['a marked middle button', withQuirks(clickpad, 'ModelTouchpadVisibleMarker=1'), {}],
  ['middle button emulation', clickpad, { middleEmulation: true }],
  ['clickfinger', clickpad, { clickMethod: 'clickfinger' }],
  ['top buttons', topButtonPad, {}],
])('a click gives the button of its zone: %s', (_, spec, options) => {
  forAllPoints((point) => {
    const { rig, pad, zoneOf, kind } = landed(spec, options, point);
    fc.pre(kind !== 'palm');
    pad.rest(200).click();
    expect(rig.takeFinalSummary()[0]).toBe(`BTN_${(zoneOf('button')?.button ?? 'left').toUpperCase()} down`);
  });
});

test('one finger scrolls in just the scroll zones', () => {
  forAllPoints((point) => {
    const { rig, pad, zoneOf, kind } = landed(clickpad, { scrollMethod: 'edge' }, point);
    // A touch in the corner scrolls only once it has left one of the two edges.
    fc.pre(kind !== 'palm' && Math.min(...point) < 0.85);
    pad.rest(400).move(6, 6);
    expect(rig.take('pointer-scroll').length > 0).toBe(zoneOf('scroll') !== undefined);
  });
});
