import { describe, expect, test } from 'vitest';
import { VERSION } from '../../src/drop-in/records-version.js';
import { readRunOptions } from '../../src/drop-in/run-options.js';
import { applySafeMode } from '../../src/drop-in/safe-mode.js';
import { clickpad, keyboard, mouse } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { file, folder } from '../support/rig.js';
import {
  logOf,
  namesOf,
  only,
  optionsOf,
  startReplay,
  startReplayOnSeat,
  startServer,
} from './fake-library.js';

test('the default folders are read unless files are named, and a missing file is tolerated', () => {
  expect(readRunOptions({})).toEqual({ settings: { defaultFolders: true, lenient: true } });
  const given = { settings: { config: ['/a.conf'], set: ['tap=on'] }, verbose: true };
  expect(readRunOptions({ EVSEAT_RUN: JSON.stringify(given) })).toEqual({
    settings: { ...given.settings, defaultFolders: false, lenient: true },
    verbose: true,
  });
});

test('safe mode leaves out the filters first, and then all but the recording and the log level', () => {
  const kept = { verbose: true, replay: '/a.yml', description: '/b.yml', noWait: true };
  const settings = { settings: { config: ['/a.conf'] }, quirksDir: '/q', wacomDir: '/w', batchInterval: 1 };
  const all = { ...kept, ...settings, filters: ['/f.js'] };
  expect(['off', 'withoutFilters', 'withoutSettings'].map((mode) => applySafeMode(mode, all))).toEqual([
    { options: all, omitted: [] },
    { options: { ...all, filters: [] }, omitted: ['/f.js'], message: expect.stringMatching(/filters$/) },
    { options: kept, omitted: ['/a.conf', '/f.js'], message: expect.stringMatching(/configuration$/) },
  ]);
  expect(applySafeMode('withoutFilters', settings)).toEqual({ options: settings, omitted: [] });
});

describe.runIf(hasAddon)('the context server', () => {
  test('sends hello, replies to requests, and reports idle when it has nothing to do', async () => {
    const library = await startServer({});
    expect(library.hello).toMatchObject({ version: VERSION, verbose: 0 });
    expect(library.hello.startUpCpu).toBeGreaterThan(1000);
    for (const request of ['ping', 'removeAll']) {
      expect([await library.ask(request), library.result]).toEqual([[], 0]);
    }
    await library.ask('setLogPriority', { priority: 10 });
    await library.until(({ is }) => is === 'idle');
    expect(library.timer.join(' ')).toMatch(/^3000 (300 )+3000 (300 )+0$/);
  });

  test('logs a client bug for a path that is not an input device', async () => {
    const library = await startServer({});
    expect(await library.ask('addPath', { path: '/dev/null' })).toEqual([
      { is: 'clientBug', text: '/dev/null: not an input device' },
    ]);
    expect(library.result).toBe(0);
  });

  test('moves a device, also to the seat with no name, and ignores one that has been removed', async () => {
    const library = await startReplayOnSeat((recorder) => recorder.add(mouse));
    expect(await library.ask('moveDevice', { device: 1, seat: 'far' })).toMatchObject([
      { is: 'deviceRemoved', id: 1 },
      { is: 'deviceAdded', id: 2, logicalSeat: 'far' },
    ]);
    expect(library.result).toBe(2);
    expect((await library.ask('moveDevice', { device: 2, seat: '' }))[1].logicalSeat).toBe('');
    expect([await library.ask('moveDevice', { device: 1, seat: 'far' }), library.result]).toEqual([[], 0]);
    expect(await library.ask('removeDevice', { device: 1 })).toEqual([]);
  });

  test.each([
    [30, false, []],
    [21, false, []],
    [20, false, [20]],
    [11, false, [20]],
    [10, false, [10, 20]],
    [30, true, [10, 20]],
  ])('at priority %i (verbose: %s) its log has the priorities %j', async (priority, verbose, expected) => {
    const library = await startReplay(
      (recorder) => {
        recorder.add(clickpad, { tap: true }).tap([30, 30]);
        recorder.add({ name: 'Nothing', codes: [] });
      },
      { verbose },
    );
    await library.ask('setLogPriority', { priority });
    const lines = only('logLine', [
      ...(await library.ask('openSeat', { seat: '' })),
      ...(await library.playToEnd()),
    ]);
    expect([...new Set(lines.map((line) => line.priority))].sort()).toEqual(expected);
    expect([library.hello.verbose, lines.every(({ text }) => /^event\d: /.test(text))]).toEqual([
      Number(verbose),
      true,
    ]);
  });

  test('keeps the other settings if the folder of --quirks-dir has gone', async () => {
    const options = { quirksDir: '/nowhere', settings: { set: ['rotation=90'] } };
    const library = await startReplay((recorder) => recorder.add(mouse), options);
    const records = await library.ask('openSeat', { seat: '' });
    expect(logOf(records)).toEqual([
      "30 evseat: /nowhere: no such directory; the system's quirks are used instead",
    ]);
    expect(optionsOf(only('deviceAdded', records)[0]).rotation.value).toEqual([90]);
  });

  test('leaves out the filters past the limit, and keeps the others', async () => {
    const source = 'export default Array.from({ length: 17 }, (_, n) => ({ name: `f${n}`, create() {} }));';
    const library = await startReplay((recorder) => recorder.add(mouse), {
      filters: [file('many.mjs', source)],
    });
    const records = await library.ask('openSeat', { seat: '' });
    expect(logOf(records)).toEqual(['30 evseat: the filter "f16" is left out: the limit is 16 filters']);
    expect(namesOf(records)).toContain('deviceAdded');
  });

  test('loads the filters that modules export; a broken module or file does not affect the others', async () => {
    const dropping = (code) =>
      `{ name: 'drop ${code}', create: ({ emit }) => ({ process: (frame) => emit(frame.remove(1, ${code})) }) }`;
    const directory = folder({
      'good.mjs': `export const one = ${dropping(59)}; export default [one, ${dropping(60)}]; export const other = null;`,
      'empty.mjs': 'export const name = { name: "no create" }, create = { create() {} };',
      'broken.mjs': 'throw new Error("out of\\x1b order");',
      'a.conf': 'Section "InputClass"',
    });
    const filters = ['broken', 'empty', 'good'].map((name) => `${directory}/${name}.mjs`);
    const typing = (recorder) => recorder.add(keyboard).press('KEY_F1', 'KEY_F2', 'KEY_F3');
    const library = await startReplay(typing, { filters, settings: { config: [directory] } });
    const records = await library.ask('openSeat', { seat: '' });
    expect(logOf(records)).toEqual([
      expect.stringMatching(/^30 evseat: .*broken.mjs does not load, and is left out: out of[ -~]+order$/),
      `30 evseat: ${filters[1]} exports no filter, which is an object with name and create`,
      expect.stringMatching(/^30 evseat: .*a.conf:1/),
    ]);
    expect(namesOf(records)).toContain('deviceAdded');
    expect(await library.playToEnd()).toMatchObject([{ code: 61 }]);
  });
});
