import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Log } from '../../src/core/log.js';
import { WacomDatabase } from '../../src/wacom/database.js';
import { folder, SAVED_AS } from '../support/rig.js';

const [USB, BLUETOOTH, I2C, RS232] = [3, 5, 0x18, 0x13];
const [POINTER, DIRECT] = [0, 1];

function open(directory) {
  const log = [];
  return Object.assign(new WacomDatabase(directory, new Log((entry) => log.push(entry), 'debug')), {
    entries: log,
  });
}

function device({ bus = USB, vendor = 0x56a, product = 0x70a1, ...more } = {}) {
  return {
    id: { bus, vendor, product },
    name: 'Slate Pen',
    uniq: '',
    syspath: null,
    properties: [],
    ...more,
  };
}

const tabletFile = (rest = '', match = 'usb|056a|70a1') => `[Device]\nDeviceMatch=${match}\n${rest}\n`;
const modelOf = (rest, overrides, files) =>
  open(folder({ 'slate.tablet': tabletFile(rest), ...files })).findTablet(device(overrides));

describe('finding a tablet', () => {
  /** Returns the match that wins. Each gets its own file, identified by its number of buttons. */
  function winner(matches, overrides) {
    const files = matches.map((match, index) => [
      `${index}.tablet`,
      tabletFile(`[Buttons]\nLeft=${[...'ABCDEF'.slice(0, index)].join(';')}`, match),
    ]);
    const model = open(folder(Object.fromEntries(files))).findTablet(device(overrides));
    return model && matches[model.buttons.length];
  }

  test.each([
    ['usb|056a|70a1', {}],
    ['usb:056a:70a1', {}],
    ['usb|056a|1; USB |0x056A|70A1; ', {}],
    ['usb|056a|1; usb:056a:70a1:Slate: Pen', { name: 'Slate: Pen' }],
    ['usb|056a|70a1|Slate: Pen', { name: 'Slate: Pen' }],
    ['bluetooth|056a|70a1|Slate Pen', { bus: BLUETOOTH }],
    ['i2c|056a|70a1|Slate Pen', { bus: I2C }],
    ['i2c|056a|70a1|Slate Pen', { bus: 0 }],
    ['i2c|056a|70a1', { bus: BLUETOOTH }],
    ['usb|056a|70a1||MAKER_T1', { uniq: 'MAKER_T1' }],
    ['usb|056a|70a1||MAKER_T1', { uniq: 'MAKER_T1_240101' }],
    ['serial|0000|0000', { bus: RS232, syspath: '/sys/devices/pnp0/tty/ttyS0/input3/event3' }],
    ['serial|0000|0000', { bus: RS232, syspath: '/sys/devices/platform/serio2/input3/event3' }],
  ])('%s matches %j', (match, overrides) => {
    expect(winner([match], overrides)).toBe(match);
  });

  test.each([
    ['usb|056b|70a1', {}],
    ['usb|056a|70a2', {}],
    ['usb|056a|70a1|slate pen', {}],
    ['usb|056a|70a1||MAKER_T1', { uniq: 'MAKER_T2' }],
    ['i2c|056a|70a1|Slate Pen', {}],
    ['generic', {}],
    ['serial|0000|0000', { bus: RS232 }],
    ['serial|0000|0000', { syspath: '/sys/devices/pnp0/tty/ttyS0/input3/event3' }],
  ])('%s does not match %j', (match, overrides) => {
    expect(winner([match], overrides)).toBe(null);
  });

  test("the most specific match wins, and then the device's own bus", () => {
    const byRank = [
      'i2c|056a|70a1|Slate Pen|U1',
      'i2c|056a|70a1||U1',
      'i2c|056a|70a1|Slate Pen',
      'i2c|056a|70a1',
      'usb|056a|70a1',
      'bluetooth|056a|70a1',
    ];
    const winners = byRank.map((_, rank) => winner(byRank.slice(rank).reverse(), { bus: I2C, uniq: 'U1' }));
    expect(winners).toEqual(byRank);
  });

  test('a match line may be indented and in any case, but not commented out', () => {
    const found = (line) => open(folder({ 'a.tablet': `[Device]\n${line}\n` })).findTablet(device());
    expect(found(' \tdevicematch \t= usb|056a|70a1')).not.toBe(null);
    expect(found('#DeviceMatch=usb|056a|70a1')).toBe(null);
  });
});

describe("a tablet's entry", () => {
  test.each([
    ['', false],
    ['Reversible=false', false],
    ['Reversible=True', true],
    [' reversible = 1 ', true],
    ['Reversible=true\n[Device]\n[ FEATURES ]\nStylus=true', true],
  ])('with %j is reversible: %s', (line, reversible) => {
    expect(modelOf(`[Features]\n${line}`).reversible).toBe(reversible);
  });

  test.each([
    ['IntegratedIn=Display', [], true],
    ['IntegratedIn=Remote; System', [], true],
    ['IntegratedIn=Remote', [], false],
    ['IntegratedIn=', [DIRECT], false],
    ['', [DIRECT], true],
    ['', [DIRECT, POINTER], false],
    ['', [], false],
  ])('with %j and the properties %j is built in: %s', (line, properties, integrated) => {
    expect(modelOf(line, { properties }).integrated).toBe(integrated);
  });

  test.each([
    ['PairedIDs=i2c|04f3|2c86;usb|1|2', { vendor: 0x4f3, product: 0x2c86 }],
    ['PairedID=usb:056a:00f6', { vendor: 0x56a, product: 0xf6 }],
    ['PairedID=usb|056a', null],
    ['PairedID=usb|none|00f6', null],
    ['', null],
  ])('with %j is paired with %j', (line, pairedWith) => {
    expect(modelOf(line).pairedWith).toEqual(pairedWith);
  });

  test.each([
    ['0x802;0x11', true],
    ['0x56a:0x11', true],
    ['@pro;@Active', true],
    ['0x111;@pro', false],
    ['', false],
  ])('with Styli=%s is an AES tablet: %s', (styli, expected) => {
    const files = { 'a.stylus': '[0x11]\nGroup=active\n' };
    expect(modelOf(`Styli=${styli}`, {}, files).activeElectrostatic).toBe(expected);
  });

  test("only Wacom's tablets count as AES tablets", () => {
    const database = open(folder({ 'a.tablet': tabletFile('Styli=0x11', 'usb|04f3|70a1') }));
    expect(database.findTablet(device({ vendor: 0x4f3 })).activeElectrostatic).toBe(false);
  });

  test.each(Object.keys(SAVED_AS))('is read with %s', (way) => {
    const database = open(folder({ 'a.tablet': SAVED_AS[way](tabletFile('[Features]\nReversible=true')) }));
    expect(database.findTablet(device()).reversible).toBe(true);
    expect(database.entries).toEqual([]);
  });
});

describe("a pad's layout", () => {
  const codesOf = (text) => modelOf(text).buttons.map(({ code }) => code);
  const controlsOf = (text) => modelOf(text).controls.filter(({ toggles }) => toggles.length > 0);

  test('has a button for each letter that any list names, with its sides', () => {
    const { buttons } = modelOf('[Buttons]\nLeft=B;A;\nRight=c\nTop=A\nBottom=D;EE;1\nOLEDs=E\nDial2=F');
    expect(buttons.map(({ sides }) => sides)).toEqual([5, 1, 2, 8, 0, 0]);
  });

  test('has the default codes unless it lists its own', () => {
    const codes = codesOf(`[Buttons]\nLeft=${[...'ABCDEFGHIJKLMNOPQRS'].join(';')}`);
    expect([0, 9, 10, 15, 16, 17, 18].map((letter) => codes[letter])).toEqual([
      0x100, 0x109, 0x130, 0x135, 0x126, 0x127, 0,
    ]);
  });

  test.each(['Bamboo', 'Graphire'])('has mouse buttons in the class %s', (name) => {
    expect(codesOf(`Class=${name}\n[Buttons]\nTop=A;B;C;D;E`)).toEqual([0x110, 0x111, 0x115, 0x116, 0]);
  });

  test.each([
    ['btn_left;0x100', [0x110, 0x100]],
    ['0x13f', [0x13f, 0]],
    ['BTN_LEFT;0x140', [0x100, 0x101]],
    ['BTN_LEFT;0xff', [0x100, 0x101]],
    ['BTN_LEFT;BTN_NONE', [0x100, 0x101]],
    ['BTN_LEFT;260.5', [0x100, 0x101]],
  ])('with EvdevCodes=%s has the codes %j', (listed, codes) => {
    expect(codesOf(`[Buttons]\nTop=A;B\nEvdevCodes=${listed}`)).toEqual(codes);
  });

  test.each([
    ['Ring', 'RingNumModes', 'rings', 0],
    ['Ring2', 'Ring2NumModes', 'rings', 1],
    ['Strip', 'StripsNumModes', 'strips', 0],
    ['Touchstrip', 'StripsNumModes', 'strips', 0],
    ['Strip2', 'StripsNumModes', 'strips', 1],
    ['Touchstrip2', 'StripsNumModes', 'strips', 1],
    ['Dial', 'DialNumModes', 'dials', 0],
    ['Dial2', 'Dial2NumModes', 'dials', 1],
  ])('reads the toggles of %s, with %s', (key, modesKey, kind, number) => {
    const buttons = `[Buttons]\n${key}=C;A\n${modesKey}=5`;
    const control = { kind, number, toggles: [2, 0], modes: 5 };
    expect(controlsOf(buttons)).toEqual([{ ...control, group: number, hasLeds: false }]);
    expect(controlsOf(`${buttons}\n[Features]\nStatusLEDs=A;B;${key}`)).toEqual([
      { ...control, group: 2, hasLeds: true },
    ]);
  });

  test.each([
    ['Ring=A;B;C', [3]],
    ['Ring=A;B;C\nRingNumModes=0', [3]],
    ['Ring=A;B;C\nRingNumModes=-2', [3]],
    ['Ring=A;B;C\nRingNumModes=many', [3]],
    ['Ring=A\nRingNumModes=2.5', [2]],
    ['Ring=A\nRingNumModes=99999', [64]],
    ['Strip=A;B\nStrip2=C', [2, 2]],
    ['Touchstrip=A;B\nTouchstrip2=C', [2, 2]],
  ])('with %j has the modes %j', (lines, modes) => {
    expect(controlsOf(`[Buttons]\n${lines}`).map((control) => control.modes)).toEqual(modes);
  });
});

describe("a tool's entry", () => {
  const stylusOf = (text, id = 0x802) => open(folder({ 'a.stylus': text })).findStylus(id);

  test('lists the properties of the tool', () => {
    expect(
      stylusOf('[0x802]\nName=Lens = Mouse\nType=Puck\nButtons=5\nAxes=Tilt;Distance;\nHasWheel=true'),
    ).toEqual({
      name: 'Lens = Mouse',
      puck: true,
      buttons: 5,
      axes: ['tilt', 'distance'],
      wheel: true,
      hasEraserEnd: false,
    });
    expect(stylusOf('[0x802]')).toEqual({
      name: null,
      puck: false,
      buttons: 0,
      axes: [],
      wheel: false,
      hasEraserEnd: false,
    });
  });

  test.each([
    ['0x56a:0x802', 0x802, true],
    ['0x802', 0x803, false],
    ['0x4f3:0x802', 0x802, false],
    ['0x56a:0xffffa', 0xffffa, true],
    ['0x0:0xffffb', 0xffffb, true],
    ['0x0:0xfffff', 0xfffff, true],
    ['0x56a:0x100000', 0x100000, true],
  ])('[%s] is the entry for the ID %i: %s', (section, id, found) => {
    expect(stylusOf(`[${section}]\nName=Pen`, id)?.name === 'Pen').toBe(found);
  });

  test('that is generic gives no name', () => {
    expect(stylusOf('[0x802]\nName=Any Pen\nIsGenericStylus=true').name).toBe(null);
  });

  test('takes the keys that it lacks from the one that it is an alias of', () => {
    const text = '[0x802]\nAliasOf=0x56a:0x1\nButtons=1\n[0x1]\nName=Fine Pen\nButtons=2\n[0x2]\nAliasOf=0x9';
    expect(stylusOf(text)).toMatchObject({ name: 'Fine Pen', buttons: 1 });
  });

  test('takes precedence over a later one for the same tool', () => {
    expect(stylusOf('[0x802]\nName=First\n[0x56a:0x802]\nName=Second').name).toBe('First');
  });

  test.each([
    ['Invert', 'EraserType=Invert', true],
    ['Invert', 'EraserType=None', false],
    ['Invert', '', false],
    ['Button', 'EraserType=Button', false],
  ])('with EraserType=%s, paired with %j, has an eraser end: %s', (type, paired, expected) => {
    const text = `[0x802]\nEraserType=${type}\nPairedStylusIds=0x7;0x80a\n[0x80a]\n${paired}`;
    expect(stylusOf(text).hasEraserEnd).toBe(expected);
  });
});

describe('the files', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['XDG_CONFIG_HOME', 'libwacom'],
    ['HOME', '.config/libwacom'],
  ])('are looked for under %s', (variable, directory) => {
    vi.stubEnv('XDG_CONFIG_HOME', '');
    vi.stubEnv(variable, folder({ [`${directory}/slate.tablet`]: tabletFile() }));
    const database = open(undefined);
    expect(database.findTablet(device())).not.toBe(null);
    expect(database.entries).toEqual([]);
  });

  test('are read only with the right extension, and the log says once that there are none', () => {
    const database = open(folder({ 'slate.tablet.bak': tabletFile() }));
    expect([database.findTablet(device()), database.findStylus(1)]).toEqual([null, null]);
    expect(database.entries).toMatchObject([
      {
        level: 'info',
        message: "libwacom's database is not installed, so all tablets are treated as unknown models",
      },
    ]);
  });

  test('without a DeviceMatch line are ignored without a message', () => {
    const database = open(folder({ 'a.tablet': '[Device]\nName=Draft\n' }));
    expect([database.findTablet(device()), database.entries]).toEqual([null, []]);
  });

  test('with the same match take precedence in the order of their names', () => {
    const files = { 'a.tablet': tabletFile('IntegratedIn=Display') };
    expect(modelOf('', {}, files).integrated).toBe(true);
  });

  test('in a missing directory are logged as an error of the caller', () => {
    const directory = join(folder(), 'missing');
    const database = open(directory);
    expect(database.findTablet(device())).toBe(null);
    expect(database.entries[0]).toMatchObject({
      fault: 'caller',
      message: expect.stringContaining(directory),
    });
  });

  test('that are too large do not affect the other files', () => {
    const database = open(folder({ 'huge.tablet': '#'.repeat(2 ** 20 + 1), 'slate.tablet': tabletFile() }));
    expect(database.findTablet(device())).not.toBe(null);
    expect(database.entries).toMatchObject([
      { fault: 'file', message: expect.stringContaining('huge.tablet') },
    ]);
  });

  test('with bad lines are read without those lines, and the log names each one', () => {
    const text = `Early=1\n# A comment\n\n${tabletFile('[Features]\n[Broken\nbroken]\n=x\nReversible=true')}`;
    const database = open(folder({ 'slate.tablet': text }));
    expect(database.findTablet(device()).reversible).toBe(true);
    expect(database.entries).toMatchObject(
      [1, 7, 8, 9].map((line) => ({
        fault: 'file',
        message: expect.stringMatching(`slate.tablet:${line}: .*neither a \\[Section\\] nor a Key=value`),
      })),
    );
  });
});
