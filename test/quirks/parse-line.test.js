import { describe, expect, test } from 'vitest';
import { formatQuirks, QUIRK_KEYS } from '../../src/quirks/keys.js';
import { parseKeyLine, parsePlainLine, parseQuirkList } from '../../src/quirks/parse-line.js';
import { FORMER_KEYS, LATEST, releaseOf } from '../../src/quirks/releases.js';

const issuesOf = (line) =>
  parseKeyLine(line).issues.map(({ kind, offset, message }) => [kind, offset, message]);
const printed = (...lines) => formatQuirks(parseQuirkList(lines, () => {}));

describe('values', () => {
  const code = (enable, type, number) => ({ enable, type, code: number });
  const property = (enable, number) => ({ enable, property: number });

  test.each([
    ['ModelTrackball=1', true],
    ['ModelTrackball=0', false],
    ['ModelTrackball==1=', true],
    ['AttrPalmSizeThreshold=0', 0],
    ['AttrPalmSizeThreshold=+2147483647', 2 ** 31 - 1],
    ['AttrTrackpointMultiplier=1.25', 1.25],
    ['AttrTrackpointMultiplier=-.5', -0.5],
    ['AttrTrackpointMultiplier=20.', 20],
    ['AttrSizeHint=1x1', { width: 1, height: 1 }],
    ['AttrSizeHint=100x 60mm', { width: 100, height: 60 }],
    ['AttrResolutionHint=2147483647x2', { width: 2 ** 31 - 1, height: 2 }],
    ['AttrPressureRange=10:9', { high: 10, low: 9 }],
    ['AttrPressureRange=-1:-20', { high: -1, low: -20 }],
    ['AttrTouchSizeRange=none', { high: 0, low: 0 }],
    ['MatchVendor=0xFFFF', 0xffff],
    ['MatchProduct=0x1;;0x2;', [1, 2]],
    ["MatchName=It's a *", "It's a *"],
    ['MatchName=a\\\u00a0b', 'a\\\u00a0b'],
    ['AttrEventCode=+KEY_ESC;-BTN_0;', [code(true, 1, 1), code(false, 1, 0x100)]],
    ['AttrEventCode=-ABS_Y;-REL_Y;-SW_LID', [code(false, 3, 1), code(false, 2, 1), code(false, 5, 0)]],
    [
      'AttrEventCode=-EV_ABS;+EV_KEY:11a;+EV_KEY:0x11A',
      [code(false, 3, null), code(true, 1, 282), code(true, 1, 282)],
    ],
    ['AttrInputProp=+INPUT_PROP_BUTTONPAD;-1f', [property(true, 2), property(false, 31)]],
  ])('%s is valid', (line, value) => {
    const { entry, issues, accepted } = parseKeyLine(line);
    expect([entry.value, issues, accepted]).toEqual([value, [], true]);
    expect(entry.kind).toBe(line.startsWith('Match') ? 'match' : 'setting');
  });

  const HIGHEST = { SYN: 15, KEY: 767, REL: 15, ABS: 63, MSC: 7, SW: 17, LED: 15, SND: 7, REP: 1, FF: 127 };
  test.each(Object.entries(HIGHEST))('the codes of EV_%s end at %i', (type, highest) => {
    const takes = (number) => parseKeyLine(`AttrEventCode=-EV_${type}:${number.toString(16)}`).accepted;
    expect([takes(0), takes(highest), takes(highest + 1)]).toEqual([true, true, false]);
  });

  test.each([
    ...['true', 'Yes', 'ON'].map((word) => [`ModelTrackball=${word}`, 'ModelTrackball=1']),
    ...['false', 'No', 'OFF'].map((word) => [`ModelTrackball=${word}`, 'ModelTrackball=0']),
    ['AttrLidSwitchReliability=Write-Open', 'AttrLidSwitchReliability=write_open'],
    ['MatchBus=PS/2', 'MatchBus=ps2'],
    ['MatchUdevType=Pointing Stick', 'MatchUdevType=pointingstick'],
    ['AttrTrackpointMultiplier=12,25', 'AttrTrackpointMultiplier=12.25'],
    ['AttrSizeHint=100 X 60', 'AttrSizeHint=100x60'],
    ['AttrSizeHint=100×60', 'AttrSizeHint=100x60'],
    ['AttrPressureRange=10 : 8', 'AttrPressureRange=10:8'],
    ['AttrPressureRange=0:0', 'AttrPressureRange=none'],
    ['AttrPressureRange=None', 'AttrPressureRange=none'],
    ['MatchDMIModalias=DMI:*Book*', 'MatchDMIModalias=dmi:*Book*'],
    ['AttrEventCode=– btn_left, +ev_key:0X11a,', 'AttrEventCode=-BTN_LEFT;+EV_KEY:0x11A'],
    ['AttrEventCode=-MSC_TIMESTAMP;+LED_MAIL', 'AttrEventCode=-EV_MSC:0x5;+EV_LED:0x9'],
  ])('%s is respelled %s', (line, corrected) => {
    const [key, value] = corrected.split('=');
    expect(parseKeyLine(line)).toEqual({
      entry: parseKeyLine(corrected).entry,
      accepted: false,
      corrected,
      issues: [
        {
          kind: 'recoverable',
          offset: key.length + 1,
          message: `libinput does not accept this spelling: write ${value}`,
        },
      ],
    });
  });

  test.each([
    ['0x1a2b', '0x1A2B'],
    ['0X12', '0x12'],
    ['0123', '0x0123'],
    ['123f', '0x123F'],
  ])('the ID %s is respelled %s', (written, value) => {
    expect(issuesOf(`MatchVendor=${written}`)).toEqual([
      ['recoverable', 12, `libinput requires 0x and upper-case hex digits: write ${value}`],
    ]);
  });

  test.each([
    ['ModelTrackball', ['10'], 'it takes 0 or 1'],
    ['AttrKeyboardIntegration', ['inside'], 'it takes one of internal, external'],
    ['AttrPointingStickIntegration', ['1'], 'it takes one of internal, external'],
    ['AttrLidSwitchReliability', ['1'], 'it takes one of reliable, unreliable, write_open'],
    ['AttrMscTimestamp', ['1'], 'it takes one of watch'],
    ['AttrTPKComboLayout', ['above'], 'it takes one of below'],
    ['AttrPalmSizeThreshold', ['-1', '1.5', '2147483648'], 'it takes a whole number, 0 or more'],
    [
      'AttrTrackpointMultiplier',
      ['1e', 'e2', '1e999', '0x1p2', '1,250', '.', '9'.repeat(400)],
      'it takes a number such as 1.25',
    ],
    [
      'AttrSizeHint',
      ['0x5', '5x0', '5', '2147483648x1'],
      'it takes <width>x<height>, both whole and above 0',
    ],
    [
      'AttrPressureRange',
      ['8:10', '5:5', '5', '1:-2147483648'],
      'it takes <high>:<low> with the higher number first, or none',
    ],
    ['MatchVendor', ['1234', '0x10000', '0x'], 'it takes a hex number such as 0x046D'],
    ['MatchDMIModalias', ['*Book*'], 'it takes a pattern that starts with dmi:'],
    ['AttrEventCode', [';'], 'the list is empty'],
    ['AttrEventCode', ['-btn_left;BTN_RIGHT'], 'at "BTN_RIGHT", put + (enable) or - (disable) in front'],
    ['AttrEventCode', ['-BTN_LEFFT'], 'at "-BTN_LEFFT", there is no such name; did you mean BTN_LEFT?'],
    ['AttrEventCodeDisable', ['BTN_LEFFT'], 'at "BTN_LEFFT", there is no such name; did you mean BTN_LEFT?'],
    ['AttrInputProp', ['+INPUT_PROP_BUTONPAD'], 'did you mean INPUT_PROP_BUTTONPAD?'],
    ['AttrInputProp', ['+0x20'], 'at "+0x20", there is no such name'],
    [
      'AttrEventCode',
      ['-EV_KEY:1:2', '-EV_KEY:1z', '-EV_KEY:', '-EV_NONE', '-EV_PWR:0'],
      'there is no such name',
    ],
    ['AttrEventCodeDisable', ['+BTN_LEFT'], 'there is no such name'],
  ])('%s refuses %j', (key, values, reason) => {
    for (const value of values) {
      expect(parseKeyLine(`${key}=${value}`)).toEqual({
        entry: null,
        accepted: false,
        corrected: null,
        issues: [{ kind: 'fatal', offset: key.length + 1, message: expect.stringContaining(reason) }],
      });
    }
  });
});

describe('lines', () => {
  test.each([
    ['nonsense', 0, 'expected [Section] or Key=value'],
    ['=1', 0, 'expected [Section] or Key=value'],
    ['MatchName=a=b', 11, 'a value cannot contain "="; in a pattern, write ? for it'],
    ['MatchName=', 10, 'MatchName has no value'],
    ["MatchName='a", 10, 'a value cannot start with a quote'],
    [
      'AttrKeyboardPlace=internal',
      0,
      'unknown key "AttrKeyboardPlace"; the nearest real one is AttrKeyboardIntegration',
    ],
    ['zzz=1', 0, 'unknown key "zzz"'],
    [
      'MatchBus=isa',
      9,
      '"isa" is not a valid value for MatchBus: it takes one of usb, bluetooth, ps2, rmi, i2c, spi',
    ],
  ])('%s is a fatal error', (line, offset, message) => {
    expect(issuesOf(line)).toEqual([['fatal', offset, message]]);
  });

  test.each([
    [' \tMatchBus=usb', 0, 'whitespace at the start of the line'],
    ['MatchBus  =usb', 8, 'whitespace before "="'],
    ['MatchBus==  usb', 10, 'whitespace after "="'],
    ['MatchBus=usb  ', 12, 'whitespace at the end of the line'],
    ['\ufeffMatchBus=usb', 0, 'a byte-order mark (U+FEFF) at the start of the line'],
    ['MatchBus=usb\u00a0', 12, 'a no-break space (U+00A0) at the end of the line'],
    ['Match\u200bBus=usb', 5, 'a zero-width space (U+200B) in the key'],
    ['MatchBus=us\u00adb', 11, 'a soft hyphen (U+00AD) in the value'],
    ['matchbus=usb', 0, 'keys are case-sensitive: write MatchBus'],
    ...['"usb"', "'usb'", '“usb”'].map((value) => [
      `MatchBus=${value}`,
      9,
      'values are written without quotes',
    ]),
  ])('%j is recoverable, but libinput rejects it', (line, offset, message) => {
    expect(parseKeyLine(line)).toEqual({
      entry: { kind: 'match', key: 'MatchBus', value: 'usb' },
      issues: [{ kind: 'recoverable', offset, message }],
      accepted: false,
      corrected: 'MatchBus=usb',
    });
  });

  test.each([
    ['MatchName= Pad', true],
    ['MatchName=Pad\u00a0', true],
    ['MatchName=“Pad”', true],
    ['MatchName="Pad"', false],
    ['MatchName=Pad\t', false],
    ['MatchName=Pad= ', false],
  ])('%j is read as Pad; libinput accepts and misreads it: %s', (line, accepted) => {
    expect(parseKeyLine(line)).toMatchObject({
      entry: { value: 'Pad' },
      accepted,
      issues: [{ kind: 'recoverable' }],
    });
  });

  test.each(['MatchName', 'MatchDMIModalias'])(
    'an invisible character within %s is only suspicious',
    (key) => {
      expect(issuesOf(`${key}=dmi:\\*\u200b*`)).toEqual([
        [
          'suspicious',
          key.length + 7,
          expect.stringMatching(/takes a zero-width space \(U\+200B\) as part of the pattern/),
        ],
      ]);
    },
  );
});

describe('the quirks of a recording', () => {
  test('are printed as libinput prints them, in its order', () => {
    const lines = [
      'ModelAppleTouchpad=0',
      'ModelTrackball=1',
      'AttrSizeHint=100x60',
      'AttrEventCode=-EV_ABS;+EV_KEY:0x2fe;-BTN_LEFT;',
      'AttrInputProp=+INPUT_PROP_BUTTONPAD;-0x1f;',
      'AttrKeyboardIntegration=external',
      'AttrPalmSizeThreshold=7',
      'AttrPressureRange=0:0',
      'AttrTouchSizeRange=10:8',
      'AttrTrackpointMultiplier=1.50',
    ];
    expect(printed(...lines.toReversed())).toEqual(lines);
  });

  test('every Model key and three others are 0 or 1, and only two keys accumulate', () => {
    const keys = Object.keys(QUIRK_KEYS);
    const booleans = keys.filter((key) => parseKeyLine(`${key}=0`).entry?.value === false);
    expect(booleans).toEqual([
      ...keys.filter((key) => key.startsWith('Model')),
      'AttrIsVirtual',
      'AttrTabletSmoothing',
      'AttrUseVelocityAveraging',
    ]);
    expect(keys.filter((key) => QUIRK_KEYS[key].accumulates)).toEqual(['AttrEventCode', 'AttrInputProp']);
  });

  test('a bad line does not affect the other lines', () => {
    const errors = [];
    const lines = [
      'x=1',
      ' ModelTrackball=1 ',
      'MatchBus=usb',
      'AttrEventCode=-(null);-BTN_0;',
      'AttrInputProp=+(null);',
      'ModelCyborgRat=1',
    ];
    const quirks = parseQuirkList(lines, (message, index) => errors.push([index, message]));
    expect(Object.keys(quirks)).toEqual(['ModelTrackball', 'AttrEventCode']);
    expect(errors).toEqual([
      [0, 'unknown key "x"'],
      [2, 'MatchBus is not a quirk'],
      [3, 'libinput left out the name of an item, which is skipped'],
      [4, 'libinput left out the name of an item, which is skipped'],
    ]);
  });
});

describe('a value or a key must match in full', () => {
  test.each([
    ['ModelTrackball', ['01', 'x1', '1x', 'not true', 'true!', 'not off', 'offline']],
    ['AttrPalmSizeThreshold', ['x5', '5x']],
    ['AttrTrackpointMultiplier', ['x1', '1x', '1.2.3', '1 1,5', '1,5 1']],
    ['AttrSizeHint', ['a5x5']],
    ['MatchVendor', [' 0x1 x', 'x0x1', '00x1', '0x1g', 'g1a', '1ag', '01234', '12345a']],
    ['MatchDMIModalias', ['xdmi:*', 'xDMI:*']],
    ['AttrEventCode', ['x-BTN_0', '-xBTN_0', '-EV_KEY:z1', '-EV_KEY:1z', 'BTN_0-']],
    ['AttrInputProp', ['+z1', '+1z']],
  ])('%s rejects %j', (key, values) => {
    expect(values.filter((value) => parseKeyLine(`${key}=${value}`).entry)).toEqual([]);
  });

  test('quotes within a pattern are part of it', () => {
    for (const value of ['a "b"', 'a "b" c', "it's"]) expect(issuesOf(`MatchName=${value}`)).toEqual([]);
    expect(issuesOf('MatchName="a" b')).toEqual([['fatal', 10, 'a value cannot start with a quote']]);
    expect(parseKeyLine('MatchName=a "b" c').accepted).toBe(true);
  });

  test('only a pattern may end in a no-break space', () => {
    expect(parseKeyLine('MatchName=a b\u00a0').accepted).toBe(true);
    expect(parseKeyLine('ModelTrackball=1\u00a0').accepted).toBe(false);
  });

  test('an invented key gets a suggestion only if a real key starts the same way', () => {
    const hinted = (key) => issuesOf(`${key}=1`)[0][2].split('the nearest real one is ')[1];
    const keys = [
      'AttrKeybzzzzzzzzzzzzzzzzzzzz',
      'AttrKeyzzzzzzzzzzzzzzzzzzzzz',
      'zzzzzzzzzzzzzzzzzzzAttrKeyb',
    ];
    expect(keys.map(hinted)).toEqual(['AttrKeyboardIntegration', undefined, undefined]);
  });

  test('the sign must be in front, and the list of a former key can be formatted', () => {
    expect(issuesOf('AttrEventCode=BTN-0')[0][2]).toContain('put + (enable) or - (disable) in front');
    const { type } = FORMER_KEYS.get('AttrEventCodeDisable');
    expect(type.format(type.parse('BTN_0;EV_ABS'))).toBe('BTN_0;EV_ABS');
  });
});

test('the fast path agrees with the full parser, and accepts only valid lines with current keys', () => {
  const values = [
    'a',
    'a b',
    ' a',
    'a ',
    '"a"',
    "'a'",
    'a"',
    'a=b',
    '=a',
    'a\u200bb',
    '1',
    'on',
    '-BTN_0',
    '',
  ];
  const keys = ['MatchName', ' MatchName', 'matchname', 'MatchUniq', 'ModelTrackball', 'AttrEventCode'];
  for (const release of [releaseOf('1.22'), LATEST]) {
    for (const line of keys.flatMap((key) => values.map((value) => `${key}=${value}`))) {
      const { entry, issues } = parseKeyLine(line, release);
      const isPlain = issues.length === 0 && !line.includes('==');
      expect(parsePlainLine(line, release), line).toEqual(isPlain ? entry : undefined);
    }
  }
});
