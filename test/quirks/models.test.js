// Tests the effect of each Model key, by sending the same input without the key and with it.
import { expect, test } from 'vitest';
import { QUIRK_KEYS } from '../../src/quirks/keys.js';
import * as devices from '../support/devices.js';
import { click, Rig, sum } from '../support/rig.js';

const { clickpad, fineMouse, keyboard, mouse, switches, totem, twoSlotPad, withQuirks } = devices;
const threeButtonPad = {
  ...twoSlotPad,
  codes: [...twoSlotPad.codes, 'BTN_RIGHT', 'BTN_MIDDLE'],
  properties: [],
};

const option = (name) => (driver) => driver.device.defaults[name];
const clickMethod = (key) => [key, clickpad, option('clickMethod'), 'button-areas', 'clickfinger'];
const summary = (act) => (driver, rig) => {
  act(driver, rig);
  return rig.takeFinalSummary();
};

/** Whether a jump of 40 mm in one frame moves the pointer. */
function jumpMovesPointer(pad, rig) {
  pad.down([20, 30]).move(5, 0, 100);
  rig.take();
  pad.move(40, 0, 10);
  return sum(rig.take('pointer-motion'), 'dxUnaccelerated') > 1000;
}

function sidewaysClick(driver, rig) {
  driver.turn({ REL_HWHEEL: 1 });
  return sum(rig.take(), 'horizontalV120');
}

function moveAfterPressing(pad, rig) {
  pad.down([30, 30]).move(10, 0);
  for (let frame = 0; frame < 12; frame++) pad.rest(10).send({ ABS_MT_PRESSURE: 60 + frame });
  rig.take();
  pad.move(2, 0, 10);
  return rig.takeSummary();
}

function pixelsFor20Mm(pad, rig) {
  pad.down([30, 30]).move(20, 0);
  return Math.round(sum(rig.take('pointer-motion'), 'dx'));
}

const bounce = summary((driver) => [1, 0, 1, 0].forEach((value) => driver.rest(5).send({ BTN_LEFT: value })));
const slidingTap = summary((pad) => {
  pad.device.configure({ tap: true });
  pad.down([30, 30], [45, 30], [60, 30]).move(1.4, 0, 20).up();
});
const typeWhileFolded = summary((keys, rig) => {
  rig.add(switches).press('SW_TABLET_MODE');
  keys.click('KEY_F1');
});
const clickWithoutFinger = summary((pad) => {
  pad.device.configure({ clickMethod: 'clickfinger' });
  pad.click();
});

const CASES = [
  ['ModelALPSSerialTouchpad', threeButtonPad, option('middleEmulation'), undefined, true],
  ['ModelAppleTouchpad', clickpad, option('naturalScroll'), false, true],
  ['ModelAppleTouchpadOneButton', { ...clickpad, properties: [] }, option('leftHanded'), false, undefined],
  ['ModelBouncingKeys', mouse, bounce, click('BTN_LEFT'), [...click('BTN_LEFT'), ...click('BTN_LEFT')]],
  clickMethod('ModelChromebook'),
  ['ModelCircularTouchpad', clickpad, ({ device }) => device.choices.scrollMethod.at(-1), 'edge', 'circular'],
  clickMethod('ModelClevoW740SU'),
  [
    'ModelDellCanvasTotem',
    { ...totem, quirks: [] },
    (driver) => driver.device.capabilities,
    ['touch'],
    ['tablet-tool'],
  ],
  ['ModelHPPavilionDM4Touchpad', twoSlotPad, option('scrollMethod'), 'two-finger', 'edge'],
  ['ModelHPZBookStudioG3', clickpad, (pad) => pad.device.touchpad.slots, 5, 2],
  ['ModelInvertHorizontalScrolling', mouse, sidewaysClick, 120, -120],
  [
    'ModelLenovoScrollPoint',
    mouse,
    summary((driver) => driver.turn({ REL_WHEEL: 20 })),
    ['wheel scroll'],
    ['continuous scroll'],
  ],
  ['ModelLenovoT450Touchpad', twoSlotPad, moveAfterPressing, ['motion'], []],
  ['ModelLenovoX1Gen6Touchpad', clickpad, jumpMovesPointer, false, true],
  ['ModelLenovoX230', clickpad, pixelsFor20Mm, 199, 163],
  [
    'ModelScrollOnMiddleClick',
    fineMouse,
    summary((driver) => driver.turn({ REL_WHEEL_HI_RES: 40 })),
    ['wheel scroll'],
    [],
  ],
  [
    'ModelSynapticsSerialTouchpad',
    twoSlotPad,
    slidingTap,
    ['swipe begin 3', 'swipe end 3'],
    click('BTN_MIDDLE'),
  ],
  clickMethod('ModelSystem76Bonobo'),
  clickMethod('ModelSystem76Galago'),
  clickMethod('ModelSystem76Kudu'),
  [
    'ModelTabletModeNoSuspend',
    keyboard,
    typeWhileFolded,
    ['tablet-mode on'],
    ['tablet-mode on', ...click('KEY_F1')],
  ],
  [
    'ModelTabletModeSwitchUnreliable',
    switches,
    summary((driver) => driver.press('SW_TABLET_MODE')),
    ['tablet-mode on'],
    [],
  ],
  ['ModelTouchpadPhantomClicks', clickpad, clickWithoutFinger, click('BTN_LEFT'), []],
  [
    'ModelTouchpadVisibleMarker',
    clickpad,
    summary((pad) => pad.down([58, 57]).click().up()),
    click('BTN_MIDDLE'),
    click('BTN_RIGHT'),
  ],
  ['ModelWacomTouchpad', clickpad, jumpMovesPointer, false, true],
];

test('each Model key that anything reads has a case', () => {
  const read = Object.keys(QUIRK_KEYS).filter((key) => key.startsWith('Model') && QUIRK_KEYS[key].readBy);
  expect(CASES.map(([key]) => key)).toEqual(read);
});

test.each(CASES)('%s changes the behaviour only when it is 1', (key, spec, observe, without, withKey) => {
  const outcomes = [[], [`${key}=0`], [`${key}=1`]].map((quirks) => {
    const rig = new Rig();
    return observe(rig.add(withQuirks(spec, ...quirks)), rig);
  });
  expect(outcomes).toEqual([without, without, withKey]);
});
