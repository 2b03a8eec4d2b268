// What a filter can do to a device before it is classified.
import { expect, test } from 'vitest';
import { evdev } from '../../src/index.js';
import { clickpad, keyboard, mouse } from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

const { EV_KEY, EV_REL, EV_ABS, BTN_SIDE, BTN_TASK, ABS_X, REL_Y } = evdev;
const preparing = (prepare, more) => ({ name: 'mine', prepare, create: () => undefined, ...more });
const HALF_MOUSE = { name: 'half', codes: ['REL_X', 'BTN_LEFT'], udev: { ID_INPUT_MOUSE: '1' } };
const withoutSide = () => preparing(({ disableCode }) => disableCode(EV_KEY, BTN_SIDE));

test('a disabled code gives no events, and a later filter does not see it', () => {
  let seen;
  const later = preparing(({ codesOf, info }) => {
    seen = [codesOf(EV_KEY).includes(BTN_SIDE), info.codes[EV_KEY].includes(BTN_SIDE)];
  });
  const rig = new Rig({ filters: [withoutSide(), later] });
  rig.add(mouse).click('BTN_SIDE', 'BTN_LEFT');
  expect([rig.takeFinalSummary(), seen]).toEqual([click('BTN_LEFT'), [false, true]]);
});

test('changed axes decide the size', () => {
  const halving = preparing(({ codesOf, axisOf, setAxis }) => {
    for (const code of codesOf(EV_ABS)) setAxis(code, { resolution: 2 * axisOf(code).resolution });
  });
  const { size } = new Rig().add(clickpad).device;
  expect(new Rig({ filters: [halving] }).add(clickpad).device.size.width).toBe(size.width / 2);
});

test('each prepare is followed by create or by discard', () => {
  const calls = [];
  const filter = preparing(({ info }) => calls.push(`prepare ${info.name}`), {
    create: ({ device }) => void calls.push(`create ${device.name}`),
    discard: (info) => calls.push(`discard ${info.name}`),
  });
  const { input } = new Rig({ filters: [filter] });
  input.addDevice(HALF_MOUSE);
  input.addDevice({ ...keyboard, name: 'keys' });
  expect(calls).toEqual(['prepare half', 'discard half', 'prepare keys', 'create keys']);
});

test.each([
  ['an error', () => JSON.parse('{'), /JSON/],
  ['a promise', () => Promise.reject(new Error('late')), /prepare cannot be asynchronous/],
  ['an axis without a range', ({ enableCode }) => enableCode(EV_ABS, ABS_X), /add it with setAxis/],
  ['a name for a code', ({ enableCode }) => enableCode('BTN_TASK'), /a type and a code are whole numbers/],
  [
    'a fraction',
    ({ setAxis }) => setAxis(ABS_X, { max: 0.5 }),
    /the max of an axis is a 32-bit whole number/,
  ],
])('%s switches the filter off for the device, and undoes its changes', (_, action, message) => {
  const prepare = (device) => {
    device.disableCode(EV_KEY, BTN_SIDE);
    return action(device);
  };
  const rig = new Rig({ filters: [preparing(prepare, { create: () => ({ process() {} }) })] });
  rig.add(mouse).click('BTN_SIDE');
  expect([rig.takeFinalSummary(), rig.log.length]).toEqual([click('BTN_SIDE'), 1]);
  expect(rig.messages).toMatch(message);
});

test('a device cannot be changed after prepare', () => {
  const setups = [];
  new Rig({ filters: [preparing((device) => setups.push(device))] }).add(mouse);
  expect(() => setups[0].enableCode(EV_KEY, BTN_TASK)).toThrow('can be changed only during prepare');
});

test('adding and removing the filter adds only the affected devices again', () => {
  const rig = new Rig();
  const [buttons, keys] = [rig.add(mouse), rig.add(keyboard).press('KEY_A').device];
  rig.take();
  const remove = rig.input.addFilter(withoutSide());
  expect([rig.takeSummary(), buttons.device.hasCode('BTN_SIDE')]).toEqual([
    ['device-removed', 'device-added'],
    false,
  ]);
  remove();
  expect([buttons.device.hasCode('BTN_SIDE'), keys.removed]).toEqual([true, false]);
});

test('a new filter can make a device usable that was left out', () => {
  const { input } = new Rig();
  const half = input.addDevice(HALF_MOUSE);
  input.addFilter(preparing(({ enableCode }) => enableCode(EV_REL, REL_Y)));
  expect([half.device.capabilities, input.excluded]).toEqual([['pointer'], []]);
});

test('for a host that ignores new devices, a device stays as it is', () => {
  const rig = new Rig();
  const { device } = rig.add(mouse);
  rig.input.manager.filters.mayAddDevices = false;
  rig.input.addFilter(withoutSide());
  expect([device.removed, rig.messages]).toEqual([
    false,
    'the changes to its codes and axes take effect when it is next added',
  ]);
});
