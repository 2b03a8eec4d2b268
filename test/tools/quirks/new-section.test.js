import { expect, test } from 'vitest';
import { listQuirks, newQuirksSection, validateQuirks } from '../../../src/tools/index.js';
import { device, install, quirksDirWith, section } from '../../quirks/helpers.js';
import { clickpad } from '../../support/devices.js';
import { deskMouse } from '../../support/samples.js';

const options = (libinput) => ({ libinput, quirksDir: quirksDirWith(section('ModelTrackball=0')) });
const lastLines = (text, count) => text.trimEnd().split('\n').slice(-count);

test.each([
  ['Desk Mouse', 'Desk Mouse 2'],
  ['桌面鼠标', '桌面键盘'],
  ['Maus für \\ alle', 'Maus fur \\ alle'],
  ['Mouse [2] * #1', 'Mouse 2 x #1'],
  [' spaced ', 'xspacedx'],
  ['"Quoted"', 'xQuotedx'],
  ['no\u00a0break', 'no-break'],
  ['two\nModelTrackball=1', 'two'],
  ['鼠'.repeat(200), '鼠'.repeat(150)],
])('the section for %j is valid, and does not apply to %j', (name, other) => {
  const quirksDir = quirksDirWith(
    newQuirksSection(device(deskMouse, { name }), ['ModelBouncingKeys=1'], options()),
  );
  const listed = (each) => listQuirks(device(deskMouse, { name: each }), { quirksDir });
  expect([validateQuirks([quirksDir]), listed(name), listed(other)]).toEqual([
    [],
    ['ModelBouncingKeys=1'],
    [],
  ]);
});

test('a built-in device is matched by its machine too', () => {
  const text = (dmi) => newQuirksSection(device(clickpad, { system: { dmi, deviceTree: null } }));
  expect(text('dmi:bvnX:svnAcme:pnBook7:pvr1:')).toBe(
    '[Virtual Touchpad]\nMatchUdevType=touchpad\nMatchBus=i2c\nMatchVendor=0x0000\nMatchName=Virtual Touchpad\n' +
      'MatchDMIModalias=dmi:*:svnAcme:pnBook7:*\nModelDellCanvasTotem=0  # changes nothing; put your own settings here\n',
  );
  expect(text('dmi:svnLENOVO:pn20X:pvrThinkPadT1:')).toContain('=dmi:*:svnLENOVO:*pvrThinkPadT1:*\n');
});

test('settings are spelled for the installed libinput, or the given one', () => {
  install('1.22.1');
  const settings = ['AttrEventCode=-BTN_SIDE', 'AttrEventCode=+BTN_TASK;-BTN_RIGHT'];
  const text = (libinput) => newQuirksSection(device(deskMouse), settings, options(libinput));
  expect(lastLines(text(), 2)).toEqual([
    'AttrEventCodeDisable=BTN_SIDE;BTN_RIGHT',
    'AttrEventCodeEnable=BTN_TASK',
  ]);
  expect(lastLines(text('1.31'), 1)).toEqual(['AttrEventCode=-BTN_SIDE;+BTN_TASK;-BTN_RIGHT']);
});

test.each([
  ['AttrIsVirtual=1', 'libinput 1.22 does not know AttrIsVirtual'],
  ['AttrSizeHint=big', 'is not a valid value for AttrSizeHint'],
  ['MatchBus=usb', 'give a Model or Attr key'],
  ['AttrSizeHint=1x1\n[B]', 'a control character|give a Model'],
])('%j is refused', (setting, message) => {
  expect(() => newQuirksSection(device(deskMouse), [setting], options('1.22'))).toThrow(new RegExp(message));
});

test('a setting that the device would not read gets a comment', () => {
  expect(lastLines(newQuirksSection(device(clickpad), ['AttrPressureRange=9:8'], options()), 1)).toEqual([
    expect.stringMatching(/^AttrPressureRange=9:8 {2}# no effect: .*no pressure axis/),
  ]);
});
