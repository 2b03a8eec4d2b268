import { expect, test } from 'vitest';
import { formatQuirks, withSettings } from '../../src/quirks/keys.js';
import { parseKeyLine, parseQuirkList } from '../../src/quirks/parse-line.js';
import { LATEST, releaseOf } from '../../src/quirks/releases.js';

const read = (line, version) => parseKeyLine(line, releaseOf(version));
const messages = ({ issues }) => issues.map(({ message }) => message);
const MINORS = Array.from({ length: 21 }, (_, index) => 12 + index);

test.each([
  ['MatchBus=usb', 12, 32],
  ['MatchUniq=a', 26, 32],
  ['MatchProduct=0x1', 12, 32],
  ['MatchProduct=0x1;0x2', 27, 32],
  ['MatchName=a;b', 12, 32],
  ['AttrEventCode=-BTN_0', 23, 32],
  ['AttrInputProp=+INPUT_PROP_DIRECT', 23, 32],
  ['AttrInputProp=+INPUT_PROP_PRESSUREPAD', 31, 32],
  ['ModelTouchpadPhantomClicks=1', 24, 32],
  ['AttrIsVirtual=1', 29, 32],
  ['ModelScrollOnMiddleClick=1', 30, 32],
  ['ModelCircularTouchpad=1', 32, 32],
  ['AttrTrackpointMultiplier=1.5', 12, 32],
  ['AttrTrackpointMultiplier=1.5e0', 32, 32],
  ['MatchName=1e2', 12, 32],
  ['AttrEventCodeDisable=BTN_0', 13, 22],
  ['AttrEventCodeEnable=BTN_0', 17, 22],
  ['AttrInputPropDisable=1', 17, 22],
  ['AttrInputPropEnable=1', 17, 22],
  ['ModelPressurePad=1', 23, 30],
  ['ModelLogitechMXMaster3=1', 29, 29],
  ['ModelALPSTouchpad=1', 12, 15],
  ['ModelHPStream11Touchpad=1', 12, 20],
  ['ModelLenovoTrackpointKeyboard2=1', 19, 19],
  ['ModelLenovoL380Touchpad=1', 13, 16],
  ['ModelLenovoT480sTouchpad=1', 13, 16],
  ['ModelLenovoT490sTouchpad=1', 15, 16],
  ['ModelWacomISDV4Pen=1', 14, 15],
  ['ModelTabletNoProximityOut=1', 12, 13],
  ['ModelTabletNoTilt=1', 12, 13],
  ['ModelAppleMagicMouse=1', 12, 12],
  ['ModelCyborgRat=1', 12, 12],
  ['ModelHP6910Touchpad=1', 12, 12],
  ['ModelHP8510Touchpad=1', 12, 12],
  ['ModelLenovoCarbonX16th=1', 12, 12],
  ['ModelLogitechMarbleMouse=1', 12, 12],
])('%s is accepted from 1.%i to 1.%i', (line, first, last) => {
  const taking = MINORS.filter((minor) => read(line, `1.${minor}`).accepted);
  expect(taking).toEqual(MINORS.filter((minor) => minor >= first && minor <= last));
});

test.each([
  ['AttrEventCodeDisable=BTN_RIGHT;BTN_MIDDLE;', '1.23', 'AttrEventCode=-BTN_RIGHT;-BTN_MIDDLE'],
  ['AttrEventCodeEnable=+btn_0, btn_1', '1.31', 'AttrEventCode=+BTN_0;+BTN_1'],
  ['AttrInputPropEnable=INPUT_PROP_DIRECT', '1.31', 'AttrInputProp=+INPUT_PROP_DIRECT'],
  ['AttrInputPropDisable=0x2', '1.31', 'AttrInputProp=-0x2'],
  ['ModelPressurePad=1', '1.31', 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'],
  ['ModelPressurePad=0', '1.31', 'AttrInputProp=-INPUT_PROP_PRESSUREPAD'],
  ['ModelALPSTouchpad=1', '1.22', 'ModelALPSSerialTouchpad=1'],
  ['ModelLogitechMXMaster3=0', '1.30', 'ModelScrollOnMiddleClick=0'],
  ['ModelScrollOnMiddleClick=1', '1.29', 'ModelLogitechMXMaster3=1'],
  [
    'AttrEventCode=-BTN_0;+BTN_1;-BTN_2',
    '1.22',
    'AttrEventCodeDisable=BTN_0;BTN_2\nAttrEventCodeEnable=BTN_1',
  ],
  ['AttrEventCode=-BTN_0;+BTN_0', '1.22', 'AttrEventCodeEnable=BTN_0'],
  ['AttrEventCode=-EV_ABS;-BTN_0', '1.22', 'AttrEventCodeDisable=EV_ABS;BTN_0'],
  [
    'AttrEventCode=+BTN_1;-EV_KEY:0x100',
    '1.22',
    'AttrEventCodeEnable=BTN_1\nAttrEventCodeDisable=EV_KEY:0x100',
  ],
  ['AttrInputProp=+INPUT_PROP_PRESSUREPAD;+1', '1.22', 'AttrInputPropEnable=0x7;1'],
  ['MatchProduct=0x1;', '1.22', 'MatchProduct=0x1'],
])('%s becomes, for %s, %j', (line, version, corrected) => {
  expect(read(line, version).corrected).toBe(corrected);
  expect(corrected.split('\n').flatMap((each) => read(each, version).issues)).toEqual([]);
});

test.each([
  ['MatchUniq=a', '1.22.1', 'libinput 1.22.1 does not know MatchUniq, which was added in 1.26'],
  [
    'ModelScrollOnMiddleClick=1',
    '1.28',
    'libinput 1.28 does not know ModelScrollOnMiddleClick, which was added in 1.30',
  ],
  [
    'MatchProduct=0x1;0x2',
    '1.26',
    'libinput 1.26 takes one product and no ";"; write one section for each product',
  ],
  [
    'AttrEventCode=-EV_ABS;+ABS_X',
    '1.22',
    'libinput 1.22 does not know AttrEventCode, which was added in 1.23',
  ],
  [
    'AttrEventCode=-BTN_0;+BTN_1',
    '1.16',
    'libinput 1.16 does not know AttrEventCode, which was added in 1.23',
  ],
  [
    'ModelCyborgRat=1',
    '1.13',
    'ModelCyborgRat is a key of older libinput releases, up to 1.12, and has no effect any more',
  ],
])('%s cannot be written for %s', (line, version, message) => {
  expect(read(line, version)).toMatchObject({
    corrected: null,
    issues: [{ kind: 'recoverable', offset: 0, message }],
  });
});

test('evseat reads a former key in the same way for every release', () => {
  const { entry } = parseKeyLine('AttrEventCode=-BTN_0');
  const [old, current] = ['1.22', '1.31'].map((version) => read('AttrEventCodeDisable=BTN_0', version));
  expect([old.entry, current.entry]).toEqual([entry, entry]);
  expect(messages(current)).toEqual(['AttrEventCodeDisable is a key of older libinput releases, up to 1.22']);
  expect(parseKeyLine('ModelCyborgRat=x').entry).toEqual({
    kind: 'unused',
    key: 'ModelCyborgRat',
    value: 'x',
  });
});

test('a list has at most 32 items', () => {
  const list = (key, item, count) => `${key}=${`${item};`.repeat(count)}`;
  expect(parseKeyLine(list('AttrEventCode', '-BTN_0', 32)).accepted).toBe(true);
  expect(parseKeyLine(list('MatchProduct', '0x1', 33)).accepted).toBe(true);
  const tooLong = parseKeyLine(list('AttrEventCode', '-BTN_0', 33));
  expect([messages(tooLong), tooLong.corrected]).toEqual([['libinput takes at most 32 items'], null]);
  expect(parseKeyLine(list('AttrEventCodeDisable', 'BTN_0', 33)).corrected).toBeNull();
});

test('a name that an old libevdev lacks is written as a number, but a new switch cannot be', () => {
  const release = { ...LATEST, knowsName: (name) => ['BTN_0', 'SW_LID'].includes(name) };
  const spelled = (items) => parseKeyLine(`AttrEventCode=${items}`, release);
  expect(spelled('-BTN_0;+KEY_MICMUTE;-EV_SW;-EV_SW:0;-EV_KEY:1')).toMatchObject({
    corrected: 'AttrEventCode=-BTN_0;+EV_KEY:0xf8;-EV_SW;-EV_SW:0;-EV_KEY:1',
    issues: [{ message: 'libinput 1.32 does not know the name KEY_MICMUTE' }],
  });
  for (const items of ['-BTN_0;-SW_DOCK', '-EV_SW:5']) {
    expect(spelled(items)).toMatchObject({ corrected: null, accepted: false });
  }
});

test('a version is 1.N or 1.N.M', () => {
  const minors = ['1.22', '1.31.3', '1.2', '2.22', '22', '1.22x', 'v1.22'].map(
    (text) => releaseOf(text)?.minor,
  );
  expect(minors).toEqual([22, 31, ...Array(5).fill(undefined)]);
});

test('a list is rewritten whole or not at all', () => {
  const release = { ...releaseOf('1.22'), knowsName: (name) => name !== 'SW_DOCK' };
  expect(parseKeyLine('AttrEventCode=+BTN_0;-SW_DOCK', release).corrected).toBeNull();
  expect(read('AttrEventCode=+BTN_0;-EV_KEY:100', '1.22').corrected).not.toBeNull();
  expect(read('MatchName=AttrEventCode;SW_DOCK', '1.22').accepted).toBe(true);
});

test('withSettings applies settings on top, and does not change the original quirks', () => {
  const before = parseQuirkList(['AttrEventCode=-BTN_0', 'AttrSizeHint=1x1', 'ModelTrackball=1'], () => {});
  const more = ['AttrEventCode=+BTN_1', 'AttrSizeHint=2x2'].map((line) => parseKeyLine(line).entry);
  expect(formatQuirks(withSettings(before, more))).toEqual([
    'ModelTrackball=1',
    'AttrSizeHint=2x2',
    'AttrEventCode=-BTN_0;+BTN_1;',
  ]);
  expect(before.AttrEventCode).toHaveLength(1);
});

test.each([
  ['1.5e0', 1.5, 'AttrTrackpointMultiplier=1.5'],
  ['1E-2', 0.01, 'AttrTrackpointMultiplier=0.01'],
  ['1,5e+3', 1500, 'AttrTrackpointMultiplier=1500'],
  ['2e-7', 2e-7, 'AttrTrackpointMultiplier=0.0000002'],
  ['1e-30', 1e-30, null],
])('the number %s is read, and loses its exponent for 1.31 if that is possible', (text, value, corrected) => {
  const parsed = read(`AttrTrackpointMultiplier=${text}`, '1.31');
  expect(parsed).toMatchObject({ entry: { value }, accepted: false, corrected });
  expect(messages(parsed)).toContain('libinput 1.31 does not accept exponents, which were added in 1.32');
});
