// Compares `validate`, `--fix` and `new` with libinput's own tool. To test another release too:
//     OTHER_QUIRKS_TOOL=path/to/libinput-quirks OTHER_LIBINPUT=1.31 npm run test:system -- quirks
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fixQuirks, newQuirksSection, validateQuirks } from '../../src/tools/index.js';
import { installedLibinput } from '../../src/tools/quirks/libinput.js';
import { device } from '../quirks/helpers.js';
import { folder } from '../support/rig.js';
import { deskMouse } from '../support/samples.js';

const { OTHER_QUIRKS_TOOL, OTHER_LIBINPUT, PROPERTY_RUNS = 250, PROPERTY_SEED = 1 } = process.env;
const TOOLS = [
  ['the installed libinput', ['libinput', 'quirks'], {}],
  ...(OTHER_QUIRKS_TOOL
    ? [[`libinput ${OTHER_LIBINPUT}`, [OTHER_QUIRKS_TOOL], { libinput: OTHER_LIBINPUT }]]
    : []),
];

const MATCHES =
  `MatchName=Desk*Mouse MatchName=桌面 MatchUniq=aa* MatchBus=spi MatchVendor=0x1A2B MatchProduct=0x1
  MatchProduct=0x1;0x2 MatchUdevType=tablet-pad MatchDMIModalias=dmi:*pn* MatchDeviceTree=a,b`.split(/\s+/);
const SETTINGS =
  `ModelBouncingKeys=1 ModelTouchpadPhantomClicks=1 ModelScrollOnMiddleClick=0 ModelPressurePad=1
  ModelCyborgRat=1 AttrIsVirtual=1 AttrSizeHint=10x20 AttrPressureRange=10:8 AttrTouchSizeRange=none
  AttrPalmSizeThreshold=70 AttrTrackpointMultiplier=1.25 AttrLidSwitchReliability=write_open
  AttrEventCode=-BTN_SIDE;+EV_KEY:0x11a AttrEventCode=-EV_ABS AttrEventCode=+KEY_LINK_PHONE
  AttrEventCodeDisable=BTN_LEFT;REL_WHEEL; AttrEventCodeEnable=EV_MSC:5 AttrInputProp=+INPUT_PROP_PRESSUREPAD
  AttrInputPropDisable=INPUT_PROP_BUTTONPAD`.split(/\s+/);
const TYPOS = [
  (line) => `${line} `,
  (line) => `${line}\u00a0`,
  (line) => `${line}\r`,
  (line) => `${line} # note`,
  (line) => `${line};`,
  (line) => `${line}\n`,
  (line) => `${line}\n\`\`\``,
  (line) => `\t${line}`,
  (line) => `\u200b${line}`,
  (line) => `# ${line}`,
  (line) => line.toLowerCase(),
  (line) => line.slice(0, -1),
  (line) => line.replace('=', ' ='),
  (line) => line.replace('=', '= '),
  (line) => line.replace('=', '=='),
  (line) => line.replace(/=(.*)/, '="$1"'),
  (line) => line.replace(/=(.*)/, '=“$1”'),
  (line) => line.replace(/=(.)/, '=$1\u00ad'),
];

const someOf = (lines) => fc.uniqueArray(fc.constantFrom(...lines), { minLength: 1, maxLength: 2 });
const files = fc
  .tuple(
    someOf(MATCHES),
    someOf(SETTINGS),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...TYPOS)), { maxLength: 2 }),
  )
  .map(([matches, settings, typos]) => {
    const lines = ['[A]', ...matches, ...settings];
    for (const [at, typo] of typos) lines[at % lines.length] = typo(lines[at % lines.length]);
    return `${lines.join('\n')}\n`;
  });

test('the installed version is the one that libinput gives', () => {
  expect(installedLibinput().version).toBe(
    execFileSync('libinput', ['--version'], { encoding: 'utf8' }).trim(),
  );
});

test("the distribution's own files have no problem", () => {
  expect(validateQuirks(['/usr/share/libinput'])).toEqual([]);
});

describe.each(TOOLS)('%s', (_, [command, ...words], options) => {
  const accepts = (directory) =>
    spawnSync(command, [...words, 'validate', '--data-dir', directory]).status === 0;
  const errors = (directory) =>
    validateQuirks([directory], options).filter(({ severity }) => severity === 'error');

  test('rejects exactly the generated files for which validate reports an error, before and after --fix', () => {
    const directory = folder();
    const seen = { valid: 0, fixed: 0, invalid: 0 };
    const agrees = (text) => {
      writeFileSync(`${directory}/a.quirks`, text);
      const before = accepts(directory);
      expect(errors(directory).length === 0, JSON.stringify(errors(directory))).toBe(before);
      const changed = fixQuirks([directory], options).length > 0;
      const after = changed ? accepts(directory) : before;
      expect([errors(directory).length === 0, after]).toEqual([after, after || before]);
      if (before) seen.valid++;
      else seen[after ? 'fixed' : 'invalid']++;
    };
    fc.assert(fc.property(files, agrees), { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
  }, 600_000);

  test.each(['Desk Mouse', '桌面鼠标', ' "a" = #b ', '鼠'.repeat(200)])(
    'accepts the new section for %j',
    (name) => {
      const settings = ['AttrEventCode=-BTN_SIDE;+KEY_LINK_PHONE', 'AttrInputProp=+INPUT_PROP_PRESSUREPAD'];
      expect(
        accepts(folder({ 'a.quirks': newQuirksSection(device(deskMouse, { name }), settings, options) })),
      ).toBe(true);
    },
  );

  test("accepts the manual's example", () => {
    const [, example] = /```ini\n(.*?)```/s.exec(readFileSync('docs/quirks.md', 'utf8'));
    expect(accepts(folder({ 'a.quirks': example.replace(/^ +/gm, '') }))).toBe(true);
  });
});
