import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { UDEV_TYPES } from '../../../src/quirks/keys.js';
import { fixQuirks, listQuirks, validateQuirks } from '../../../src/tools/index.js';
import { describeTarget, installedLibinput, targetLibinput } from '../../../src/tools/quirks/libinput.js';
import { device, install, libraries, quirksDirWith, section } from '../../quirks/helpers.js';
import { file, folder, SAVED_AS } from '../../support/rig.js';
import { deskMouse, QUIRKS } from '../../support/samples.js';

const NEW = { libinput: '1.31' };
const OLD = { libinput: '1.22' };
const problems = (text, options = NEW) => validateQuirks([file('a.quirks', text)], options);

function fixed(text, options) {
  const path = file('a.quirks', text);
  fixQuirks([path], options);
  return readFileSync(path, 'utf8');
}

describe('which libinput', () => {
  test('the installed one is read from its library, skipping the drop-in', () => {
    const dropIn = folder({ 'libinput.so.10': 'LIBINPUT_1.31' });
    expect(installedLibinput(['/nowhere', dropIn, libraries('1.25.0')])).toMatchObject({
      version: '1.25.0',
      minor: 25,
    });
    expect(installedLibinput([libraries('latest')]).version).toBe('1.21');
    expect(installedLibinput([dropIn])).toBeUndefined();
  });

  test('the tools say which it is', () => {
    const installed = installedLibinput([libraries('1.22.1')]);
    const described = (libinput, found) => describeTarget(targetLibinput({ libinput }, found));
    expect(described(undefined, installed)).toBe('libinput 1.22.1, which is installed');
    expect(described(undefined, null)).toBe('libinput 1.32, as none is installed');
    expect(described('1.31', installed)).toBe('libinput 1.31');
    for (const version of ['1.21', '1.33']) {
      expect(described(version, null)).toMatch(/knows the keys of 1.22 to 1.32/);
    }
    expect(() => described('new', null)).toThrow('"new" is not a libinput version');
  });

  test('1.32 accepts its new key and exponents, and 1.31 rejects them', () => {
    const text = section('ModelCircularTouchpad=1', 'AttrTrackpointMultiplier=1E-2');
    expect(problems(text, { libinput: '1.32' })).toEqual([]);
    expect(problems(text, { libinput: '1.31' })).toMatchObject([
      { severity: 'error', line: 3, fixable: false },
      { severity: 'error', line: 4, fix: 'AttrTrackpointMultiplier=0.01' },
    ]);
  });

  test('only a release that is newer than evseat may have unknown keys, and only in its own files', () => {
    const text = section('ModelFromTheFuture=1');
    const shipped = quirksDirWith(text);
    vi.stubEnv('LIBINPUT_QUIRKS_DIR', shipped);
    const counts = ['1.32', '1.33'].map((libinput) => validateQuirks([shipped], { libinput }).length);
    expect(counts).toEqual([1, 0]);
    expect(problems(text, { libinput: '1.33' })).toMatchObject([{ severity: 'error', line: 3 }]);
  });

  test('under 1.22, its own spelling is valid and stays, and the new one is rewritten', () => {
    install('1.22.1');
    const old = section('AttrEventCodeDisable=BTN_SIDE', 'AttrEventCodeEnable=BTN_TASK # worn');
    const current = section('AttrEventCode=-BTN_SIDE;+BTN_TASK # worn');
    expect([problems(old, {}), fixed(old), fixed(current)]).toEqual([[], old, old]);
    expect(problems(current, {})).toMatchObject([{ severity: 'error', line: 3 }]);
    expect(problems(current, NEW)).toEqual([]);
  });

  test('names are those of the installed libevdev, also when the version is given', () => {
    install('1.22.1', ['BTN_LEFT']);
    expect(fixed(section('AttrEventCodeDisable=BTN_LEFT;BTN_0'), OLD)).toContain('=BTN_LEFT;EV_KEY:0x100\n');
  });

  test('from 1.23 on, the old spelling is rewritten, also beside a section with an unknown type', () => {
    const text =
      '[A]\nMatchUdevType=screen\nModelTrackball=1\n' + section('AttrEventCodeDisable=BTN_RIGHT;BTN_MIDDLE');
    expect(problems(text, { libinput: '1.23' })).toMatchObject([
      { line: 2, message: expect.stringContaining('one of touchpad, mouse') },
      { line: 6, fix: 'AttrEventCode=-BTN_RIGHT;-BTN_MIDDLE' },
    ]);
  });

  test('lists that 1.22 would not merge are not rewritten', () => {
    const text = section('AttrEventCode=-BTN_LEFT') + '[B]\nMatchBus=usb\nAttrEventCode=+BTN_LEFT\n';
    expect(fixed(text, OLD)).toBe(text);
    expect(problems(text, OLD).at(-1)).toMatchObject({
      line: 6,
      message: expect.stringContaining('that of line 3'),
    });
    expect(fixed(text.replace('MatchBus=usb', 'MatchName=B'), OLD)).toContain('AttrEventCodeEnable=BTN_LEFT');

    const twice = section('AttrEventCodeDisable=BTN_LEFT', 'AttrEventCodeDisable=BTN_RIGHT');
    expect(problems(twice, OLD)).toMatchObject([{ severity: 'warning', line: 4 }]);
  });

  test('before 1.30, the runtime directory is read by evseat alone', () => {
    const root = folder({
      'a.quirks': section('ModelTrackball=1'),
      'libinput/a.quirks': section('AttrIsVirtual=1'),
    });
    vi.stubEnv('LIBINPUT_QUIRKS_DIR', root);
    vi.stubEnv('XDG_RUNTIME_DIR', root);
    expect(validateQuirks([], OLD)).toEqual([]);
  });

  test.each([OLD, NEW])('the bundled quirks suit %j', (options) => {
    expect(problems(readFileSync('quirks/10-generic.quirks'), options)).toEqual([]);
  });
});

describe('beyond the syntax', () => {
  test('a key that the matched type never reads is valid, with a warning', () => {
    const text = (type) => `[A]\nMatchUdevType=${type}\nAttrKeyboardIntegration=internal\nModelTrackball=1\n`;
    expect(problems(text('touchpad'))).toMatchObject([
      {
        severity: 'warning',
        line: 3,
        message: expect.stringContaining('no effect here: a touchpad never reads it'),
      },
    ]);
    expect(problems(text('keyboard'))).toEqual([]);
  });

  test('a file that is never read gets a warning', () => {
    const root = folder({
      'etc/libinput/mine.quirks': QUIRKS,
      'd/a.quirks': QUIRKS,
      'd/b.quirks.txt': QUIRKS,
    });
    for (const path of ['etc/libinput', 'etc/libinput/mine.quirks', 'd', 'd/b.quirks.txt']) {
      expect(validateQuirks([`${root}/${path}`], NEW)).toMatchObject([
        { severity: 'warning', message: expect.stringContaining('never read') },
      ]);
    }
    expect(validateQuirks([root], NEW)).toMatchObject([
      { severity: 'error', message: 'there is no *.quirks file in it' },
    ]);
  });

  const HWDB = [
    '# mine',
    'libinput:name:*Flat Pad*:dmi:*svnAcme:*',
    'libinput:touchpad:input:b0003v1a2Bp0C3D*',
    ' LIBINPUT_ATTR_TOUCH_SIZE_RANGE=20:10',
    ' LIBINPUT_MODEL_APPLE_TOUCHPAD=1',
    '',
    'mouse:usb:*',
    ' MOUSE_DPI=800',
  ].join('\n');

  test('an hwdb file gets one warning, with the quirks sections that take its place', () => {
    const [problem, ...others] = validateQuirks([file('61-mine.hwdb', HWDB)]);
    const settings = 'AttrTouchSizeRange=20:10\nModelAppleTouchpad=1';
    expect([problem.severity, problem.line, others]).toEqual(['warning', 2, []]);
    expect(problem.message).toMatch(/hwdb file, and libinput no longer reads these keys/);
    expect(problem.fix.split(/\n*\[.*\]\n/).slice(1)).toEqual([
      `MatchName=*Flat Pad*\nMatchDMIModalias=dmi:*svnAcme:*\n${settings}`,
      `MatchUdevType=touchpad\nMatchBus=usb\nMatchVendor=0x1A2B\nMatchProduct=0x0C3D\n${settings}`,
    ]);
    expect(problems(problem.fix)).toEqual([]);
  });

  test('under the name of a quirks file it is an error, which --fix leaves', () => {
    expect([problems(HWDB).map(({ severity }) => severity), fixed(HWDB)]).toEqual([['error'], HWDB]);
    expect(problems('mouse:usb:*\n MOUSE_DPI=800')[0].message).toContain('belongs in /etc/udev/hwdb.d');
  });
});

describe('--fix', () => {
  test.each([
    ...Object.entries(SAVED_AS),
    ['indentation and spaces around =', (text) => text.replace(/^(?!#)/gm, '  ').replaceAll('=', ' = ')],
    ['a trailing space and lower-case hex', (text) => text.replace('1A2B', '1a2b ')],
    ['invisible characters', (text) => text.replaceAll('Match', '\u200bMat\u00adch')],
    ['markdown fences', (text) => `\`\`\`\n${text}\`\`\`\n`],
  ])('fixes a file with %s, and keeps its meaning and comments', (_, save) => {
    const text = fixed(save(QUIRKS), NEW);
    const listed = (content) => listQuirks(device(deskMouse), { quirksDir: quirksDirWith(content) });
    expect([problems(text), listed(text)]).toEqual([[], listed(QUIRKS)]);
    expect(text).toContain('# A worn switch');
  });

  test('leaves what is ambiguous, keeps links and modes, and leaves no other file', () => {
    const directory = folder({ real: '[A]\nMatchName=x \nModelBouncyKeys=1\n' });
    chmodSync(`${directory}/real`, 0o640);
    symlinkSync('real', `${directory}/a.quirks`);
    expect(fixQuirks([directory])).toMatchObject([{ line: 2 }]);
    expect(readFileSync(`${directory}/real`, 'utf8')).toBe('[A]\nMatchName=x\nModelBouncyKeys=1\n');
    expect([readdirSync(directory), statSync(`${directory}/real`).mode & 0o777]).toEqual([
      ['a.quirks', 'real'],
      0o640,
    ]);
  });
});

test('the warning for another type names the devices that read the key', () => {
  function readersByType(line) {
    const found = problems(UDEV_TYPES.map((type) => `[A]\nMatchUdevType=${type}\n${line}\n`).join(''));
    const messageAt = (index) => found.find((problem) => problem.line === 3 * index + 3)?.message;
    return UDEV_TYPES.map((_, index) => /only (.*) do$/.exec(messageAt(index))?.[1]);
  }
  for (const [line, name, types] of [
    ['ModelChromebook=1', 'touchpads', 'touchpad tablet'],
    ['AttrPressureRange=2:1', 'touchpads and tablets', 'touchpad tablet'],
    ['AttrTabletSmoothing=1', 'tablets', 'tablet'],
    ['AttrSizeHint=1x1', 'devices with position axes', 'touchpad mouse tablet tablet-pad'],
    ['ModelBouncingKeys=1', 'mice', 'mouse pointingstick keyboard joystick'],
    ['AttrLidSwitchReliability=reliable', 'lid switches', 'mouse pointingstick keyboard joystick'],
    ['ModelTabletModeSwitchUnreliable=1', 'tablet-mode switches', 'mouse pointingstick keyboard joystick'],
    ['AttrUseVelocityAveraging=1', 'mice and touchpads', 'touchpad mouse pointingstick keyboard joystick'],
    [
      'ModelTabletModeNoSuspend=1',
      'built-in keyboards, trackpoints and touchpads',
      'touchpad mouse pointingstick keyboard joystick',
    ],
  ]) {
    const expected = UDEV_TYPES.map((type) => (types.split(' ').includes(type) ? undefined : name));
    expect(readersByType(line), line).toEqual(expected);
  }
});
