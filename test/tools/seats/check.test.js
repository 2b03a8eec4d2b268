import { describe, expect, test } from 'vitest';
import { checkSeatRules } from '../../../src/tools/index.js';
import { device } from '../../quirks/helpers.js';
import { keyboard, touchscreen, withUdev } from '../../support/devices.js';
import { file, SAVED_AS } from '../../support/rig.js';
import { deskMouse, RULES } from '../../support/samples.js';
import { machine } from '../machine.js';

const SEAT = 'ENV{ID_SEAT}="seat1"';
const BY_NAME = 'ATTRS{name}=="Desk Mouse"';
const recorded = device(deskMouse);

const check = (text, { name = '72-mine.rules', on = recorded } = {}) =>
  checkSeatRules(file(name, text), [on].flat());

/** Returns the effect of the last rule: "reaches", "may reach", or the reasons why it has none. */
function effectOf(text, options) {
  const { reaches, mayReach, nearest } = check(text, options).rules.at(-1);
  if (reaches.length > 0) return 'reaches';
  return mayReach.length > 0 ? 'may reach' : nearest.reasons.join('\n');
}

describe.each([
  ['a recording', () => recorded],
  ['a live device', () => machine().mouse],
])('on %s', (_, plug) => {
  test('a rule takes effect, or the report says why not', () => {
    const on = plug();
    for (const [text, expected, name] of [
      [RULES, /^reaches$/],
      [`SUBSYSTEM=="input", KERNEL=="input*", ${BY_NAME}, ${SEAT}`, /^reaches$/],
      [`SUBSYSTEMS=="usb", ATTRS{idVendor}=="9999|1a2b", ${SEAT}`, /^reaches$/],
      [`ENV{ID_INPUT_MOUSE}=="1" KERNEL!="js*" ${SEAT}`, /^reaches$/],
      [`KERNEL=="input*", ENV{ID_INPUT_TRACKBALL}="1"`, /^reaches$/],
      [`${BY_NAME}, ENV{MINE}="1"\nENV{MINE}=="1", ${SEAT}`, /^reaches$/],
      [`${BY_NAME}, ${SEAT}\nENV{ID_SEAT}=="seat1", ENV{WL_SEAT}="x"`, /^reaches$/],
      [
        `ENV{ID_INPUT_MOUSE}=="1", ${SEAT}`,
        /ID_INPUT_MOUSE is set later, by 60-input-id.rules/,
        '50-a.rules',
      ],
      [`KERNEL=="input*", TAG=="seat", ${SEAT}`, /the tag is set later, by 71-seat.rules/, '65-a.rules'],
      [`KERNEL=="input*", ENV{WL_SEAT}="x"`, /sets WL_SEAT on .*the event node does not inherit it/],
      [`KERNEL=="event*", ENV{ID_INPUT_MOUSE}=""`, /parent keeps ID_INPUT_MOUSE=1/],
      [`ATTRS{name}=="desk mouse", ${SEAT}`, /has "Desk Mouse"; only the letter case differs/],
      [`ATTRS{name}=="Desk\u00a0Mouse", ${SEAT}`, /<U\+00A0>.*differ only by a no-break space/],
      [`KERNEL=="event*", ATTR{name}=="Desk Mouse", ${SEAT}`, /write ATTRS|has "event/],
      [`${BY_NAME}, ATTRS{idVendor}=="1a2b", ${SEAT}`, /match different parents/],
      [`ACTION=="change", ${SEAT}`, /the device has "add"/],
      [`ACTION=="add", GOTO="end"\n${SEAT}\nLABEL="end"`, /the GOTO in line 1 jumps over it/],
      [`PROGRAM=="/bin/true", GOTO="end"\n${SEAT}\nLABEL="end"`, /^may reach$/],
      [`IMPORT{file}="/etc/mine"\nENV{MINE}=="1", ${SEAT}`, /^may reach$/],
      [`ATTRS{name}==i"desk mouse", ${SEAT}`, /^may reach$/],
    ]) {
      expect(effectOf(text, { on, name }), text).toMatch(expected);
    }
  });

  test('a rule that only seats the node gets a warning about logind', () => {
    const problemsOf = (text) => check(text, { on: plug() }).problems;
    expect(problemsOf(`KERNEL=="event*", ${SEAT}`)).toMatchObject([
      {
        severity: 'warning',
        line: 1,
        message: expect.stringMatching(/parent is on seat0: logind checks the parent/),
      },
    ]);
    expect(problemsOf(`SUBSYSTEM=="input", ${SEAT}`)).toEqual([]);
  });

  test('a rule that comes too early is an error', () => {
    const { problems } = check(`ENV{ID_INPUT_MOUSE}=="1", ${SEAT}`, { on: plug(), name: '50-a.rules' });
    expect(problems).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/^the rule does nothing/) },
    ]);
  });

  test('a later rule overwrites the seat, unless it sets the same value', () => {
    const first = (value) =>
      check(`${BY_NAME}, ${SEAT}\n${BY_NAME}, ENV{ID_SEAT}="${value}"`, { on: plug() }).rules[0];
    expect(first('seat2')).toMatchObject({
      reaches: [],
      lostOn: [{ reasons: ['ID_SEAT is overwritten by line 2'] }],
    });
    expect(first('seat1')).toMatchObject({ reaches: [{ name: 'Desk Mouse' }], lostOn: [] });
  });
});

describe('parents', () => {
  const OF_USB = `SUBSYSTEM=="usb", ATTR{idVendor}=="1a2b", ATTR{idProduct}=="0c3d", ${SEAT}`;
  const ATTACHED = `TAG=="seat", ENV{ID_FOR_SEAT}=="input-pci-usb-0_2", ${SEAT}`;

  test('a live device inherits the seat of its USB parent, and matches the rule from loginctl attach', () => {
    const on = machine().mouse;
    expect([effectOf(OF_USB, { on }), effectOf(ATTACHED, { on })]).toEqual(['reaches', 'reaches']);
    expect(effectOf(OF_USB.replace('0c3d', '0c3e'), { on })).toBe(
      'ATTR{idProduct}=="0c3e" fails: the device has "0c3d"',
    );
    expect(effectOf(ATTACHED.replace('0_2', '0_3'), { on })).toMatch(/the device has "input-pci-usb-0_2"/);
  });

  test('a recording has no USB parent, so those rules cannot be evaluated', () => {
    expect(check(OF_USB).rules).toMatchObject([
      { reaches: [], mayReach: [{}], cannotJudge: expect.arrayContaining(['ATTR{idVendor}=="1a2b"']) },
    ]);
    expect(check(ATTACHED).rules[0].cannotJudge).toEqual(['ENV{ID_FOR_SEAT}=="input-pci-usb-0_2"']);
    expect(effectOf(OF_USB, { on: device(keyboard) })).toMatch(/fails/);
  });
});

describe('existing properties and rules', () => {
  test('a rule for a property that is unset reaches the device also once it has been applied', () => {
    for (const [name, value] of Object.entries({ ID_SEAT: 'seat1', MOUSE_DPI: '800' })) {
      const text = `${BY_NAME}, ENV{${name}}=="", ENV{${name}}="${value}"`;
      const devices = [
        recorded,
        device(withUdev(deskMouse, { [name]: value })),
        machine({}, [`${name}=${value}`]).mouse,
      ];
      expect(devices.map((on) => effectOf(text, { on, name: '99-a.rules' }))).toEqual(
        Array(3).fill('reaches'),
      );
    }
  });

  test('a rule that takes a type away still reaches the device that had it', () => {
    const on = { ...recorded, udev: { ID_INPUT: '1' } };
    expect(effectOf('ENV{ID_INPUT_MOUSE}=="1", ENV{ID_INPUT_MOUSE}=""', { on })).toBe('reaches');
  });

  test("the machine's other files count, in the order of their names, and /etc hides /usr", () => {
    const other = 'SUBSYSTEM=="input", ENV{ID_SEAT}="seat2"';
    const among = (files) => effectOf(`${BY_NAME}, ${SEAT}`, { on: machine(files).mouse });
    expect(among({ 'run/udev/rules.d/72-a.rules': other })).toBe('reaches');
    expect(among({ 'run/udev/rules.d/72-z.rules': other })).toBe('ID_SEAT is overwritten by 72-z.rules');
    expect(among({ 'usr/lib/udev/rules.d/72-z.rules': other, 'etc/udev/rules.d/72-z.rules': '' })).toBe(
      'reaches',
    );
    expect(among({ 'etc/udev/rules.d/99-z.rules': `TEST=="/x", ${other}` })).toBe('may reach');
  });

  test("libinput's own rule replaces a group that is set before it", () => {
    const on = machine({}, ['LIBINPUT_DEVICE_GROUP=3/1a2b']).mouse;
    const text = `${BY_NAME}, ENV{LIBINPUT_DEVICE_GROUP}="mine"`;
    expect([effectOf(text, { on }), effectOf(text, { on, name: '81-a.rules' }), effectOf(text)]).toEqual([
      'LIBINPUT_DEVICE_GROUP is overwritten by 80-groups.rules',
      'reaches',
      'may reach',
    ]);
  });
});

describe('mistakes', () => {
  test('an exponent in a calibration matrix is valid, with a warning about older releases', () => {
    expect(
      check('ENV{LIBINPUT_CALIBRATION_MATRIX}="1 0 1e-2 0 1 0"', { on: device(touchscreen) }).problems,
    ).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/^libinput before 1\.32 ignores .* exponent$/) },
    ]);
  });

  test.each([
    [`ENV{ID_VENDOR_ID}=="1A2B", ${SEAT}`, /never matches: udev writes IDs in lower case.*"1a2b"/],
    [`ATTRS{idVendor}=="0x46d", ${SEAT}`, /never matches.*"046d"/],
    [`${BY_NAME}, ENV{ID_SEAT}=="seat1"`, /assigns nothing: == compares; write ENV{ID_SEAT}="seat1"/],
    ['ENV{id_seat}="seat1"', /never read; write ID_SEAT/],
    ['ENV{ID_\u200bSEAT}="seat1"', /its name has a zero-width space/],
    ['ENV{ID_SEAT}="seat1\u200b"', /has a zero-width space/],
    ['ENV{LIBINPUT_CALIBRATION}="1 0 0 0 1 0"', /did you mean LIBINPUT_CALIBRATION_MATRIX/],
    [
      'ENV{LIBINPUT_CALIBRATION_MATRIX}="0,1,0,-1,0,1"',
      /would be ignored: it takes six numbers, without commas/,
    ],
    ['ENV{MOUSE_DPI}="fast"', /would be ignored: it takes entries such as/],
    ['ENV{LIBINPUT_IGNORE_DEVICE}="false"', /causes the device to be ignored/],
    [
      'ENV{WL_CALIBRATION}="1 0 12 0 1 -6"',
      /LIBINPUT_CALIBRATION_MATRIX, whose offsets .* are 0 to 1 and not pixels/,
    ],
    ['ENV{LIBINPUT_ATTR_SIZE_HINT}="10x20"', /now the quirk AttrSizeHint=10x20/],
    ['ENV{ID_INTEGRATION}="builtin"', /would be ignored: it takes internal or external/],
    ['ENV{ID_INTEGRATIONS}="internal"', /did you mean ID_INTEGRATION/],
    ['GOTO="nowhere"', /udev ignores the GOTO/],
  ])('%s is an error', (rule, message) => {
    expect(check(rule).problems).toMatchObject([
      { severity: 'error', line: 1, message: expect.stringMatching(message) },
    ]);
  });

  test.each([
    [`${BY_NAME},\u00a0${SEAT}`, /a no-break space \(U\+00A0\)/],
    [`\ufeff${SEAT}`, /a byte-order mark/],
    [`${SEAT} # mine`, /a comment needs a line of its own/],
    [`${SEAT}, \\ `, /whitespace follows the backslash/],
    [`${SEAT}, \\`, /the file ends after a backslash/],
    ['ENV{ID_SEAT}=“seat1”', /curly quotes/],
    ['```', /markdown fence/],
    ['ENV{ID_SEAT}=seat1', /expected KEY=="value"/],
    [`subsystem=="input", ${SEAT}`, /keys are in upper case/],
    [`SUBSYSTEM="input", ${SEAT}`, /can only be compared; write == for =/],
    [`ENV{DEVNAME}="/dev/input/event3", ${SEAT}`, /write == to compare it/],
    [`ATTRS=="x", ${SEAT}`, /needs a name in braces/],
    ['ENV{ID_SEAT}-="seat1"', /does not take -=/],
  ])('udev ignores %j', (rule, message) => {
    expect(check(rule)).toMatchObject({
      rules: [],
      problems: [{ severity: 'error', line: 1, message: expect.stringMatching(message) }],
    });
  });

  test.each([
    [`ACTION=="add", ${SEAT}`, /loses these properties/],
    ['ENV{ID_SEAT}="second"', /logind does not accept the seat name/],
    [`ATTRS{name}=="Other\u200b", ${SEAT}`, /a condition has a zero-width space/],
  ])('%j gets a warning', (rule, message) => {
    expect(check(rule).problems).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  test.each(Object.keys(SAVED_AS))('a file with %s works, or udev cannot read it', (way) => {
    const { problems, rules } = check(SAVED_AS[way](`# mine\n${BY_NAME}, ${SEAT}\n`));
    const named = problems.some(({ message }) => /udev cannot read/.test(message));
    expect([rules.length, named]).toEqual([way.includes('UTF-16') ? 0 : 1, /UTF-16|byte-order/.test(way)]);
  });
});
