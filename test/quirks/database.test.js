import { execFileSync, spawn } from 'node:child_process';
import { basename } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { QuirksDatabase, findUnreadOverrides } from '../../src/quirks/database.js';
import { quirksFilesIn, systemQuirksPaths } from '../../src/quirks/files.js';
import { formatQuirks } from '../../src/quirks/keys.js';
import { keyboard, mouse } from '../support/devices.js';
import { folder, Rig, SAVED_AS } from '../support/rig.js';
import { deskMouse, QUIRKS } from '../support/samples.js';
import { device, quirksDirWith, section } from './helpers.js';

const CLEAN = ['ModelBouncingKeys=1', 'AttrEventCode=-BTN_SIDE;+BTN_TASK;'];
const listed = (source, spec = deskMouse) => formatQuirks(new QuirksDatabase(source).lookUp(device(spec)));
const palm = (value) => section(`AttrPalmSizeThreshold=${value}`);

function machine(files) {
  const root = folder(files);
  return {
    shipped: `${root}/share`,
    overrides: `${root}/etc/local-overrides.quirks`,
    runtime: `${root}/run`,
  };
}

describe('precedence', () => {
  test('the last line, section and file wins, however specific the others are', () => {
    const specific = '[Desk]\nMatchName=Desk Mouse\nMatchVendor=0x1A2B\nAttrPalmSizeThreshold=1\n';
    for (const files of [
      { 'a.quirks': section('AttrPalmSizeThreshold=1', 'AttrPalmSizeThreshold=2') },
      { 'a.quirks': specific + palm(2) },
      { 'b.quirks': palm(2), 'a.quirks': specific },
      { 'a.quirks': `${palm(2)}[Other]\nMatchName=Other\nAttrPalmSizeThreshold=3\n` },
    ]) {
      expect(listed(folder(files))).toEqual(['AttrPalmSizeThreshold=2']);
    }
  });

  test('sections add their other keys, and 0 overrides 1', () => {
    const text = section('AttrSizeHint=3x4', 'ModelTrackball=1') + section('ModelTrackball=0');
    expect(listed(quirksDirWith(text))).toEqual(['ModelTrackball=0', 'AttrSizeHint=3x4']);
  });

  test('files are read in the order of their versions, and only *.quirks', () => {
    const names = ['.a', '01-a', '02-a', '1-a', '9-a', '10-B', '10-a', '10-a2', '10-a10', '100-a', 'a'];
    const files = Object.fromEntries(names.toReversed().map((name) => [`${name}.quirks`, '']));
    const found = quirksFilesIn(folder({ ...files, 'b.quirks.bak': '', 'deeper/c.quirks': '' }));
    expect(found.map((path) => basename(path, '.quirks'))).toEqual(names);
  });

  test("the overrides come after libinput's files, and the runtime directory after both", () => {
    const files = {
      'share/zz.quirks': palm(1),
      'etc/local-overrides.quirks': palm(2),
      'run/00.quirks': palm(3),
    };
    const values = (paths) => new QuirksDatabase(paths).sections.map(({ settings }) => settings[0].value);
    const paths = machine(files);
    expect([values(paths), listed(paths)]).toEqual([[1, 2, 3], ['AttrPalmSizeThreshold=3']]);
    expect(values({ ...paths, overrides: null })).toEqual([1, 3]);
    expect(values(paths.shipped)).toEqual([1]);
  });

  test("evseat's own files are used only if libinput's are missing", () => {
    expect(listed(machine({}), keyboard)).toEqual(['AttrKeyboardIntegration=internal']);
    expect(new QuirksDatabase(machine({})).problems).toEqual([]);
    expect(listed(machine({ 'share/a.quirks': palm(1) }), keyboard)).toEqual(['AttrPalmSizeThreshold=1']);
  });

  test('LIBINPUT_QUIRKS_DIR replaces the first two locations, and XDG_RUNTIME_DIR names the third', () => {
    vi.stubEnv('LIBINPUT_QUIRKS_DIR', '');
    vi.stubEnv('XDG_RUNTIME_DIR', undefined);
    expect(systemQuirksPaths()).toEqual({
      shipped: '/usr/share/libinput',
      overrides: '/etc/libinput/local-overrides.quirks',
      runtime: `/run/user/${process.geteuid()}/libinput`,
    });
    const root = folder({ 'a.quirks': section('ModelTrackball=1'), 'libinput/a.quirks': palm(3) });
    vi.stubEnv('LIBINPUT_QUIRKS_DIR', root);
    vi.stubEnv('XDG_RUNTIME_DIR', root);
    expect(systemQuirksPaths().overrides).toBeNull();
    expect(listed()).toEqual(['ModelTrackball=1', 'AttrPalmSizeThreshold=3']);
  });

  test('lists add up across sections and files, left to right, in old and new spellings', () => {
    const quirksDir = folder({
      '9-a.quirks': section('AttrEventCodeDisable=BTN_RIGHT;BTN_SIDE', 'AttrInputProp=+INPUT_PROP_DIRECT'),
      '10-b.quirks': section('AttrEventCode=+BTN_RIGHT;+BTN_TASK;-BTN_TASK', 'AttrInputProp=-0x1'),
    });
    const database = new QuirksDatabase(quirksDir);
    database.lookUp(device(mouse));
    expect(formatQuirks(database.lookUp(device(mouse)))).toEqual([
      'AttrEventCode=-BTN_RIGHT;-BTN_SIDE;+BTN_RIGHT;+BTN_TASK;-BTN_TASK;',
      'AttrInputProp=+INPUT_PROP_DIRECT;-INPUT_PROP_DIRECT;',
    ]);
    const driver = new Rig({ quirksDir }).add(mouse);
    const buttons = ['BTN_LEFT', 'BTN_RIGHT', 'BTN_SIDE', 'BTN_TASK'];
    expect(buttons.filter((code) => driver.device.hasCode(code))).toEqual(['BTN_LEFT', 'BTN_RIGHT']);
  });
});

describe('files as people save them', () => {
  test.each([
    ...Object.entries(SAVED_AS),
    ['indentation', (text) => text.replace(/^/gm, '  ')],
    ['spaces around =', (text) => text.replaceAll('=', ' = ')],
    ['no-break spaces', (text) => text.replaceAll('=', '\u00a0=\u00a0').replace(/$/gm, '\u00a0')],
    ['zero-width spaces', (text) => text.replace(/^|(?<=e)/gm, '\u200b')],
    ['markdown fences', (text) => `\`\`\`ini\n${text}\`\`\`\n`],
    ['lower-case hex', (text) => text.replace('1A2B', '1a2b')],
    ['other letter case', (text) => text.replace('MatchName', 'matchname').replace('=mouse', '=Mouse')],
  ])('a file with %s applies in full', (_, save) => {
    const directory = quirksDirWith(save(QUIRKS));
    expect([listed(directory), new QuirksDatabase(directory).loadProblems]).toEqual([CLEAN, []]);
  });

  test.each(['MatchVendor=zzz', 'MatchBuss=usb', 'MatchName=', 'AttrSizeHint=big', 'nonsense'])(
    'a section with %s is skipped whole, with a warning, and the next applies',
    (line) => {
      const quirksDir = quirksDirWith(
        `[Bad]\nMatchUdevType=mouse\n${line}\nAttrEventCode=-BTN_MIDDLE\n\n${QUIRKS}`,
      );
      expect(listed(quirksDir)).toEqual(CLEAN);
      expect(new Rig({ quirksDir }).messages).toMatch(/a\.quirks:3:\d+: .*\(the section is skipped\)$/);
    },
  );

  test('a file past 1 MiB is refused, and the others load', () => {
    const quirksDir = folder({ 'a.quirks': '#'.repeat(2 ** 20 + 1), 'b.quirks': QUIRKS });
    expect(listed(quirksDir)).toEqual(CLEAN);
    expect(new QuirksDatabase(quirksDir).loadProblems).toEqual([
      {
        severity: 'error',
        file: `${quirksDir}/a.quirks`,
        message: 'larger than the limit of 1 MiB',
        fixable: false,
        skipsSection: true,
      },
    ]);
  });

  test('a directory that is not there is an error', () => {
    expect(() => new QuirksDatabase('/no/such/place')).toThrow('/no/such/place: no such directory');
  });

  test('a file beside the overrides is never read, and gets a warning unless it is a backup', () => {
    const unreadFiles = ['Local-Overrides.conf', 'a.bak.quirks', 'local-overrides.quirks.txt', 'mine.conf'];
    const backups = ['a.quirks~', 'a.quirks.bak', '.a.quirks.swp'];
    const paths = machine({
      ...Object.fromEntries([...unreadFiles, ...backups].map((name) => [`etc/${name}`, ''])),
      'share/a.quirks': palm(1),
      'etc/local-overrides.quirks': palm(2),
      'etc/mine.conf': palm(3),
      'etc/README': 'Nothing of note.',
      'etc/plugins/a.lua': '',
    });
    const { loadProblems, sections } = new QuirksDatabase(paths);
    expect(sections).toHaveLength(2);
    expect(loadProblems.map(({ file }) => basename(file))).toEqual(unreadFiles);
    expect(loadProblems[0]).toMatchObject({ severity: 'warning', skipsSection: false });
    expect(loadProblems[0].message).toMatch(
      /^this file is never read; in .*etc, only local-overrides.quirks is$/,
    );
    expect(findUnreadOverrides(null)).toEqual([]);
  });

  test('a pipe beside the overrides is not read, since that could wait for ever', () => {
    const directory = folder();
    execFileSync('mkfifo', [`${directory}/pipe`]);
    const writer = spawn('sh', ['-c', 'printf %s "$0" >pipe', palm(3)], { cwd: directory });
    onTestFinished(() => writer.kill());
    expect(findUnreadOverrides(`${directory}/local-overrides.quirks`)).toEqual([]);
  });
});

describe('an unknown key', () => {
  const NEWER =
    section('ModelFromTheFuture=1', 'AttrPalmSizeThreshold=7', 'AttrFuture=a;b') + section('AttrFuture=1');
  const outcome = (source) => [listed(source), new QuirksDatabase(source).loadProblems.length];
  const IGNORED = [['AttrPalmSizeThreshold=7'], 0];
  const SKIPPED = [[], 3];

  test.each([
    ["is ignored by itself in libinput's files", 'share/60-any.quirks', IGNORED],
    ['skips its section in the local overrides', 'etc/local-overrides.quirks', SKIPPED],
    ["skips its section in overrides among libinput's files", 'share/local-overrides.quirks', SKIPPED],
    ['skips its section in a runtime file', 'run/30-vendor-acme.quirks', SKIPPED],
  ])('%s', (_, path, expected) => {
    expect(
      outcome(machine({ 'share/a.quirks': '[A]\nMatchName=A\nModelTrackball=1\n', [path]: NEWER })),
    ).toEqual(expected);
  });

  test("in a single directory is ignored only if that is libinput's, or the file is named like one of libinput's", () => {
    const directory = folder({ 'mine.quirks': NEWER });
    expect(outcome(directory)).toEqual(SKIPPED);
    expect(outcome(folder({ '50-system-acme.quirks': NEWER }))).toEqual(IGNORED);
    vi.stubEnv('LIBINPUT_QUIRKS_DIR', directory);
    expect(outcome(directory)).toEqual(IGNORED);
  });

  test.each([
    ['an unknown Match key', '[A]\nMatchFuture=1\nMatchName=*\nAttrPalmSizeThreshold=7\n'],
    ['an invalid value for a known key', section('AttrPalmSizeThreshold=7', 'ModelTrackball=2')],
  ])("is the only thing that is tolerated in libinput's files, unlike %s", (_, text) => {
    expect(outcome(machine({ 'share/a.quirks': text }))).toEqual([[], 1]);
  });
});
