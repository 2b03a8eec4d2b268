// Each event type numbers its codes from 0, so a handler that checks only the code would confuse them.
import { expect, test } from 'vitest';
import {
  absolutePointer,
  mouse,
  pad,
  proTablet,
  singleTouchScreen,
  totem,
  touchscreen,
} from '../../support/devices.js';
import { folder, Rig } from '../../support/rig.js';

/** These have the same numbers as x and y, the wheels, the serial number, the slot and the touch position. */
const UNRELATED = [
  ...['SW_LID', 'SW_TABLET_MODE', 'SW_VIDEOOUT_INSERT', 'SW_LINEOUT_INSERT', 'SW_FRONT_PROXIMITY'],
  ...['KEY_V', 'KEY_SLASH', 'KEY_SPACE', 'KEY_ESC', 'BTN_TOOL_QUINTTAP'],
  ...['MSC_SCAN', 'MSC_PULSELED', 'REL_MISC', 'ABS_HAT0X'],
];
const contact = { ABS_MT_TRACKING_ID: 1, ABS_MT_POSITION_X: 70, ABS_X: 70, BTN_TOUCH: 1 };
const shift = { ABS_MT_POSITION_Y: 90, ABS_Y: 90 };

test.each([
  [{ ...mouse, udev: { ID_INPUT_MOUSE: '1' } }, { REL_X: 5 }, { REL_WHEEL: 1 }],
  [absolutePointer, { ABS_X: 70 }, shift],
  [singleTouchScreen, contact, shift],
  [touchscreen, contact, shift],
  [totem, contact, shift],
  [proTablet, { BTN_TOOL_PEN: 1, MSC_SERIAL: 7 }, shift],
  [pad, { ABS_WHEEL: 9 }, { BTN_1: 1 }],
])('$name gives the same events when unrelated codes are mixed in', (spec, ...frames) => {
  function eventsWith(names) {
    const rig = new Rig({ wacomDir: folder() });
    const { send } = rig.add({
      ...spec,
      codes: [...spec.codes, ...UNRELATED.filter((name) => !name.startsWith('ABS'))],
      axes: { ...spec.axes, ABS_HAT0X: { max: 1 } },
      udev: {
        ...spec.udev,
        ID_INPUT_KEY: '0',
        ID_INPUT_KEYBOARD: '0',
        ID_INPUT_SWITCH: '0',
        ID_INPUT_JOYSTICK: '0',
      },
    });
    for (const [index, frame] of frames.entries()) {
      send({ ...frame, ...Object.fromEntries(names.map((name) => [name, 1 - index])) });
    }
    return JSON.parse(JSON.stringify(rig.take()));
  }

  const plain = eventsWith([]);
  expect(plain.length).toBeGreaterThan(1);
  expect(eventsWith(UNRELATED)).toEqual(plain);
});
