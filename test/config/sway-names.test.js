import { expect, test } from 'vitest';
import { optionsNamedBy } from '../../src/config/command-line.js';
import { UserSettings } from '../../src/config/user-settings.js';
import { clickpad, mouse, touchscreen } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const optionsFrom = (text, spec) => new UserSettings({ set: [text] }).optionsFor(new Rig().add(spec).device);

test.each([
  ['accel_profile flat', mouse, { accelProfile: 'flat' }],
  ['calibration_matrix 0 1 0 -1 0 1', touchscreen, { calibrationMatrix: [0, 1, 0, -1, 0, 1] }],
  ['click_method button_areas', clickpad, { clickMethod: 'button-areas' }],
  ['clickfinger_button_map lmr', clickpad, { clickfingerButtonMap: 'lmr' }],
  ['drag disabled', clickpad, { tapDrag: false }],
  ['drag_lock enabled', clickpad, { tapDragLock: 'timeout' }],
  ['drag_lock enabled_sticky', clickpad, { tapDragLock: 'sticky' }],
  ['dwt disabled', clickpad, { disableWhileTyping: false }],
  ['DWTP=disabled', clickpad, { disableWhileTrackpointing: false }],
  ['events disabled_on_external_mouse', clickpad, { sendEvents: 'disabled-on-external-mouse' }],
  ['left_handed enabled', mouse, { leftHanded: true }],
  ['middle_emulation enabled', mouse, { middleEmulation: true }],
  ['natural_scroll enabled', mouse, { naturalScroll: true }],
  ['pointer_accel -0.5', mouse, { accelSpeed: -0.5 }],
  ['rotation_angle 90.0', mouse, { rotation: 90 }],
  ['scroll_button button3', mouse, { scrollButton: 273 }],
  ['scroll_button button8', mouse, { scrollButton: 275 }],
  ['scroll_button disable', mouse, { scrollButton: 0 }],
  ['scroll_button_lock enabled', mouse, { scrollButtonLock: true }],
  ['scroll_factor 0.5', mouse, { scrollFactor: 0.5 }],
  ['scroll_method on_button_down', mouse, { scrollMethod: 'button' }],
  ['scroll_method two_finger', clickpad, { scrollMethod: 'two-finger' }],
  ['tap enabled', clickpad, { tap: true }],
  ['tap_button_map lmr', clickpad, { tapButtonMap: 'lmr' }],
])("--set takes sway's %s", (text, spec, expected) => {
  expect(optionsFrom(text, spec)).toEqual(expected);
  expect(optionsNamedBy(text.split(/[ =]/)[0])).toContain(Object.keys(expected)[0]);
});

test.each([
  ['repeat_rate=30', 'the compositor handles this'],
  ['map_to_output=eDP-1', 'the compositor handles this'],
  ['events=toggle', 'run "evseat toggle sendEvents"'],
  ['scroll_button=button4', 'is invalid'],
])('%s is rejected', (text, message) => {
  expect(() => optionsFrom(text, mouse)).toThrow(message);
});
