import { describe, expect, test } from 'vitest';
import {
  absolutePointer,
  clickpad,
  singleTouchPad,
  singleTouchScreen,
  touchscreen,
} from '../support/devices.js';
import { Rig } from '../support/rig.js';

const MINUTE = 60_000;

function withDevice(spec) {
  const rig = new Rig({ logLevel: 'info' });
  const { hardware } = rig.add(spec);
  rig.log.length = 0;
  return [rig, hardware];
}

// The limits are those that libinput 1.31 logs for these devices.
describe.each(
  [
    ['a touchpad', clickpad, 'ABS_MT_POSITION_X', -200, 4200],
    ['a touchpad', clickpad, 'ABS_MT_POSITION_Y', -120, 2520],
    ['a single-touch touchpad', singleTouchPad, 'ABS_X', -200, 4200],
    ['a touchscreen', touchscreen, 'ABS_MT_POSITION_X', -160, 3360],
    ['a touchscreen', touchscreen, 'ABS_MT_POSITION_Y', -90, 1890],
    ['a single-touch screen', singleTouchScreen, 'ABS_X', -160, 3360],
    ['an absolute pointer', absolutePointer, 'ABS_Y', -25, 524],
  ].map(([name, spec, axis, min, max]) => ({ name, spec, axis, min, max })),
)('$axis of $name', ({ spec, axis, min, max }) => {
  test.each([min - 1, max + 1])('is logged at %i, but not at its limits', (value) => {
    const [rig, hardware] = withDevice(spec);
    for (const sent of [min, max, value]) hardware.send({ [axis]: sent });
    const message = `Axis ${axis} value ${value} is outside expected range [${min}, ${max}]`;
    expect(rig.log).toEqual([{ level: 'info', fault: null, device: 'event0', message }]);
  });
});

test('a device logs this once in 50 minutes', () => {
  const [rig, hardware] = withDevice(absolutePointer);
  for (const minutes of [0, 49, 1, 49]) {
    rig.wait(minutes * MINUTE);
    hardware.send({ ABS_X: 2000 + minutes });
  }
  expect(rig.messages.match(/value \d+/g)).toEqual(['value 2000', 'value 2001']);
});
