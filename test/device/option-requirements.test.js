// Checks `requires` and `conflictsWith` in the options' declarations against what the engine really does.
//
// Each case replays the same input with two values of one option. The events must differ exactly if the
// declarations say that the option is in effect. The case is repeated with each other option switched to each
// of its other values, so a requirement that nobody has declared also makes it fail.
import { describe, expect, test } from 'vitest';
import { inactiveReason } from '../../src/config/inactive-options.js';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { TOOL_OPTIONS } from '../../src/device/tool-options.js';
import { evdev } from '../../src/index.js';
import { DeviceHandle } from '../../src/seat/device-handle.js';
import * as devices from '../support/devices.js';
import { Rig } from '../support/rig.js';

const { clickpad, keyboard, mouse, trackpoint, twoButtonMouse, withQuirks } = devices;

const tapAndDrag = (user) =>
  user.tap([40, 30], [55, 30]).rest(1000).tap([50, 30]).rest(100).down([50, 30]).move(10, 0, 250).up();
const clickWithTwoFingers = (user) => user.down([40, 30], [55, 30]).click().up();
const clickInButtonAreas = (user) => user.down([52, 58]).click().up().rest(500).down([10, 58]).click().up();
const dragToEdge = (user) => user.down([20, 30]).press().move(-17, 0).rest(200).release().up();
function scrollInEveryWay(user) {
  user.down([40, 10], [55, 10]).move(25, 25, 100).up().rest(3000);
  user.down([97, 10]).move(0, 30, 100).up().rest(3000);
  user.down([20, 58]).move(30, 0, 100).up();
}
function moveAfterTyping(user, rig) {
  rig.add(withQuirks(keyboard, 'AttrKeyboardIntegration=internal')).click('KEY_A', 'KEY_B');
  user.down([30, 30]).move(40, 0, 800).up();
}
function moveAfterTypingOnOtherKeyboard(user, rig) {
  rig.add({ name: 'Other', codes: keyboard.codes }).click('KEY_A', 'KEY_B');
  user.down([30, 30]).move(40, 0, 800).up();
}
function moveAfterTrackpoint(user, rig) {
  rig.add(trackpoint).move(1, 0, 4);
  user.rest(150).down([30, 30]).move(20, 0, 400).up();
}

const moveMouse = (user) => user.move(5, 5, 5);
const pressLeftAndRight = (user) => user.press('BTN_LEFT', 'BTN_RIGHT').release('BTN_LEFT', 'BTN_RIGHT');
const moveWithButton = (button) => (user) => user.press(button).rest(250).move(20, 20, 10).release(button);
/** With `scrollButtonLock`, the scroll ends only at the second release. */
const buttonScroll = (user) =>
  moveWithButton('BTN_MIDDLE')(user).press('BTN_MIDDLE').move(20, 20, 10).release('BTN_MIDDLE');
const emulatedWheel = moveWithButton('BTN_SIDE');
const turnWheels = (user) => user.turn({ REL_WHEEL: 1 }).turn({ REL_HWHEEL: 1 });

const TAPS = { tap: true, tapDragLock: 'timeout' };
const BUTTON_SCROLL = { scrollMethod: 'button' };
const EMULATED_WHEEL = { emulateWheel: true };
const SIDEWAYS_AS_VERTICAL = [1, 2, 3, 4, 5, 4, 5];
const NO_METHOD = { scrollMethod: 'none' };
const externalPad = { ...clickpad, name: 'External Touchpad', id: { bus: 5 } };
const roundPad = withQuirks({ ...clickpad, name: 'Round Touchpad' }, 'ModelCircularTouchpad=1');
const scrollPoint = withQuirks({ ...mouse, name: 'ScrollPoint' }, 'ModelLenovoScrollPoint=1');
const wheelPointer = { ...devices.absolutePointer, codes: [...devices.absolutePointer.codes, 'REL_WHEEL'] };

/** Each row has an option, a second value for it, a device, the device's other options, and the input. */
// prettier-ignore
const CASES = [
  ['accelSpeed', 1, mouse, {}, moveMouse],
  ['dpi', 4000, mouse, {}, moveMouse],
  ['rotation', 90, mouse, {}, moveMouse],
  ['rotation', 90, wheelPointer, {}, turnWheels],
  ['rotation', 180, wheelPointer, {}, turnWheels],
  ['leftHanded', true, clickpad, {}, clickInButtonAreas],
  ['middleEmulation', true, clickpad, {}, clickInButtonAreas],
  ['middleEmulationTimeout', 10, mouse, {}, pressLeftAndRight],
  ['middleEmulationTimeout', 10, twoButtonMouse, {}, pressLeftAndRight],
  ['remapTapTime', 10, keyboard, { remapTap: { KEY_A: 'KEY_B' } }, (user) => user.click('KEY_A')],
  ['horizontalScrollFactor', 2, mouse, {}, turnWheels],
  ['wheelScrollFactor', 2, mouse, {}, turnWheels],
  ['fingerScrollFactor', 2, roundPad, NO_METHOD, scrollInEveryWay],
  ['scrollPixelDistance', 30, clickpad, NO_METHOD, scrollInEveryWay],
  ['scrollPixelDistance', 30, mouse, BUTTON_SCROLL, buttonScroll],
  ['scrollPixelDistance', 30, scrollPoint, {}, (user) => user.turn({ REL_WHEEL: 9, REL_HWHEEL: 9 })],
  ['buttonScrollFactor', 2, mouse, BUTTON_SCROLL, buttonScroll],
  ['buttonScrollFactor', 2, scrollPoint, {}, (user) => user.turn({ REL_WHEEL: 9, REL_HWHEEL: 9 })],
  ['kineticScroll', true, clickpad, NO_METHOD, scrollInEveryWay],
  ['kineticScroll', true, mouse, BUTTON_SCROLL, buttonScroll],
  ['kineticScrollDecay', 100, mouse, { ...BUTTON_SCROLL, kineticScroll: true }, buttonScroll],
  ['scrollButton', evdev.BTN_EXTRA, mouse, BUTTON_SCROLL, buttonScroll],
  ['scrollButtonLock', true, mouse, BUTTON_SCROLL, buttonScroll],
  ['rightEdgeScroll', 'on', roundPad, { rightEdgeScroll: 'off' }, scrollInEveryWay],
  ['bottomEdgeScroll', 'on', roundPad, { bottomEdgeScroll: 'off', buttonMapping: SIDEWAYS_AS_VERTICAL }, scrollInEveryWay],
  ['circularScroll', true, roundPad, {}, (user) => user.down([97, 10]).move(0, 15).move(-20, 10).up()],
  ['emulateWheelButton', evdev.BTN_EXTRA, mouse, EMULATED_WHEEL, emulatedWheel],
  ['emulateWheelInertia', 5, mouse, EMULATED_WHEEL, emulatedWheel],
  ['emulateWheelTimeout', 1000, mouse, EMULATED_WHEEL, emulatedWheel],
  ['xAxisMapping', [8, 9], mouse, EMULATED_WHEEL, emulatedWheel],
  ['yAxisMapping', [5, 4], mouse, EMULATED_WHEEL, emulatedWheel],
  ['tapButtonMap', 'lmr', clickpad, TAPS, tapAndDrag],
  ['tapDrag', false, clickpad, TAPS, tapAndDrag],
  ['tapDragLock', 'off', clickpad, TAPS, tapAndDrag],
  ['tapTimeout', 10, clickpad, TAPS, tapAndDrag],
  ['tapDragTimeout', 50, clickpad, TAPS, tapAndDrag],
  ['tapDragLockTimeout', 100, clickpad, TAPS, tapAndDrag],
  ['clickfingerButtonMap', 'lmr', clickpad, { clickMethod: 'clickfinger' }, clickWithTwoFingers],
  ['edgeMotionWidth', 1, clickpad, { edgeMotion: 'always' }, dragToEdge],
  ['edgeMotionSpeed', 100, clickpad, { edgeMotion: 'always' }, dragToEdge],
  ['disableWhileTypingTimeout', 2000, clickpad, {}, moveAfterTyping],
  ['disableWhileTypingTimeout', 2000, clickpad, { disableWhileTypingKeyboard: '*' }, moveAfterTyping],
  ['disableWhileTypingTimeout', 2000, externalPad, { disableWhileTypingKeyboard: '*' }, moveAfterTyping],
  ['disableWhileTypingKeyboard', 'Other', clickpad, {}, moveAfterTypingOnOtherKeyboard],
  ['disableWhileTypingKeyboard', 'Other', externalPad, {}, moveAfterTypingOnOtherKeyboard],
  ['disableWhileTypingKeystrokes', 5, clickpad, {}, moveAfterTyping],
  ['disableWhileTypingTravel', 3, clickpad, {}, moveAfterTyping],
  ['disableWhileTrackpointingTimeout', 100, clickpad, {}, moveAfterTrackpoint],
].map(([name, value, spec, options, act]) => ({ name, value, spec, options, act }));

/** Values that switch off an option that is neither a flag nor a choice. */
const OFF_VALUES = {
  remapTap: [{}],
  scrollButton: [0],
  emulateWheelButton: [0],
  disableWhileTypingKeyboard: [''],
};

/** Returns each single change that can be made to the flags and choices of a device. */
function variationsOf(device, testedOption) {
  // A device that is switched off ignores all options, which is not worth a warning for each of them.
  const others = Object.entries(device.options).filter(
    ([name]) => ![testedOption, 'sendEvents'].includes(name),
  );
  return others.flatMap(([name, current]) => {
    const values =
      typeof current === 'boolean' ? [!current] : (device.choices[name] ?? OFF_VALUES[name] ?? []);
    return values.filter((value) => value !== current).map((value) => ({ [name]: value }));
  });
}

function run(spec, options, act) {
  const rig = new Rig();
  const user = rig.add(spec, options);
  act(user.rest(1000), rig);
  rig.wait(6000);
  return { device: user.device, events: JSON.stringify(rig.take()) };
}

describe('an option changes the events exactly if its declared requirements are met', () => {
  test.each(CASES)('$name = $value on $spec.name with $options', ({ name, value, spec, options, act }) => {
    const variations = [{}, ...variationsOf(new Rig().add(spec, options).device, name)];
    const mismatches = variations.flatMap((variation) => {
      const before = run(spec, { ...options, ...variation }, act);
      const { device, events } = run(spec, { ...options, ...variation, [name]: value }, act);
      const reason = inactiveReason(name, device.options, DeviceHandle.controlOf(device).traits);
      const hasEffect = events !== before.events;
      const isDeclaredActive = reason === undefined;
      return hasEffect === isDeclaredActive ? [] : [JSON.stringify({ variation, hasEffect, reason })];
    });
    expect(mismatches).toEqual([]);
  });

  test('every declared requirement has a case', () => {
    const tested = new Set(CASES.map(({ name }) => name));
    const isConditional = (name) => DEVICE_OPTIONS.conditionsOf(name).length > 0;
    // Setting `accelCustom` selects the profile that it requires, so it always has an effect.
    expect(DEVICE_OPTIONS.names.filter((name) => isConditional(name) && !tested.has(name))).toEqual([
      'accelCustom',
    ]);
  });
});

test('every condition names an existing option and valid values', () => {
  for (const table of [DEVICE_OPTIONS, TOOL_OPTIONS]) {
    for (const { option, values } of table.names.flatMap((name) => table.conditionsOf(name))) {
      for (const value of values) expect(() => table.validate(option, value)).not.toThrow();
    }
  }
});
