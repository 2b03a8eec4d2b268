import { expect, test } from 'vitest';
import { capsAsEscapeOrCtrl } from '../../examples/caps-filter.js';
import { keyboard } from '../support/devices.js';
import { click, Rig } from '../support/rig.js';

test.each([
  ['tapped', (keys) => keys, click('KEY_ESC')],
  ['held', (keys) => keys.rest(300), click('KEY_LEFTCTRL')],
  ['with a key', (keys) => keys.click('KEY_C'), ['KEY_LEFTCTRL down', ...click('KEY_C'), 'KEY_LEFTCTRL up']],
])('the example filter, with Caps Lock %s', (_, meanwhile, summary) => {
  const rig = new Rig({ filters: [capsAsEscapeOrCtrl] });
  meanwhile(rig.add(keyboard).press('KEY_CAPSLOCK')).release('KEY_CAPSLOCK');
  expect(rig.takeFinalSummary()).toEqual(summary);
});
