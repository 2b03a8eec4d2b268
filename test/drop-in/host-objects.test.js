// Options that both the host and the user set.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEVICE_OPTIONS } from '../../src/device/options.js';
import { TOOL_OPTIONS } from '../../src/device/tool-options.js';
import { CODECS } from '../../src/drop-in/option-codecs.js';
import * as specs from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { folder } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { logOf, only, optionsOf, startReplayOnSeat } from './fake-library.js';

const { clickpad, mouse, proTablet, tablet } = specs;
const [FLAT, ADAPTIVE, CUSTOM] = [1, 2, 4];
const MOTION_CURVE = [0, 3, 1, 0, 3, 0];
const withOne = (spec, ...set) => startReplayOnSeat((recorder) => recorder.add(spec), { settings: { set } });
const latest = (records) => optionsOf(only('optionsChanged', records).at(-1));
const overridden = (name) => `30 evseat: the user has set ${name}, which overrides the program's setting`;

test("each named value of an option is encoded as libinput's number", () => {
  const numbers = {
    sendEvents: [0, 1, 2],
    tapButtonMap: [0, 1],
    tapDragLock: [0, 1, 2],
    multiFingerDrag: [0, 1, 2],
    accelProfile: [1, 2, 4],
    clickMethod: [0, 1, 2],
    clickfingerButtonMap: [0, 1],
    scrollMethod: [0, 1, 2, 4, 8],
    eraserButtonMode: [0, 1],
  };
  for (const [name, { encode, decode }] of Object.entries(CODECS)) {
    const { values, initial } = DEVICE_OPTIONS.declarations[name] ?? TOOL_OPTIONS.declarations[name];
    expect(values.names?.flatMap(encode), name).toEqual(numbers[name]);
    const samples = typeof initial === 'boolean' ? [true, false] : (values.names ?? [initial]);
    expect(
      samples.map((value) => decode(encode(value))),
      name,
    ).toEqual(samples);
  }
});

test('curves are decoded from their lengths, steps and points', () => {
  expect(CODECS.accelCustom.decode([3, 1, 0, 1, 0, 4, 0.5, 7, 8, 9])).toEqual({
    fallback: { step: 1, points: [0, 1] },
    scroll: { step: 0.5, points: [7, 8, 9] },
  });
});

describe.runIf(hasAddon)('options', () => {
  test('a device reports the options that it supports, and those that the user set are locked', async () => {
    const options = optionsOf((await withOne(clickpad, 'tap=on')).devices[0]);
    expect(options).toMatchObject({
      tap: { value: [1], initial: [0], offered: 0, locked: 1 },
      scrollMethod: { value: [1], initial: [1], offered: 0b11, locked: 0 },
      disableWhileTypingTimeout: { value: [500] },
      accelCustom: { value: [] },
    });
    expect(options).not.toHaveProperty('rotation');
    const external = optionsOf((await withOne({ ...clickpad, id: { bus: 5 } })).devices[0]);
    expect(Object.keys(external).filter((name) => name.startsWith('disableWhile'))).toEqual([]);
  });

  test("the host's setter works unless the user has set the option, which is logged once", async () => {
    const library = await withOne(clickpad, 'tap=on');
    expect(latest(await library.configure(1, 'leftHanded', 1)).leftHanded.value).toEqual([1]);
    expect(logOf(await library.configure(1, 'tap', 1))).toEqual([]);
    const refused = await library.configure(1, 'tap', 0);
    expect([logOf(refused), latest(refused).tap.value]).toEqual([[overridden('tap')], [1]]);
    expect(logOf(await library.configure(1, 'tap', 0))).toEqual([]);
  });

  test.each([
    ['accelSpeed=0.5', ['accelProfile', FLAT], [], FLAT, 0.5],
    ['accelSpeed=0.5', ['accelProfile', CUSTOM], [overridden('accelSpeed')], ADAPTIVE, 0.5],
    ['accelSpeed=0.5', ['accelCustom', ...MOTION_CURVE], [overridden('accelSpeed')], ADAPTIVE, 0.5],
    ['accelProfile=flat', ['accelCustom', ...MOTION_CURVE], [overridden('accelProfile')], FLAT, 0],
    ['accelProfile=flat', ['accelSpeed', 0.25], [], FLAT, 0.25],
    ['accelProfile=custom', ['accelCustom', ...MOTION_CURVE], [], CUSTOM, 0],
    [
      'accelCustom={"motion":{"step":1,"points":[0,2]}}',
      ['accelProfile', FLAT],
      [expect.stringContaining('overrides')],
      CUSTOM,
      0,
    ],
  ])("the user's %s is not undone by the host's %j", async (set, setter, log, profile, speed) => {
    const records = await (await withOne(mouse, set)).configure(1, ...setter);
    const { accelProfile, accelSpeed } = latest(records);
    expect([logOf(records), ...accelProfile.value, ...accelSpeed.value]).toEqual([log, profile, speed]);
  });

  test("a saved file applies at once, and an option removed from it returns to the host's last value", async () => {
    const section = (option) => `Section "InputClass"\nIdentifier "a"\nOption ${option}\nEndSection\n`;
    const config = folder({ 'a.conf': section('"AccelSpeed" "0.5"') });
    const library = await startReplayOnSeat((recorder) => recorder.add(mouse), {
      settings: { config: [config] },
    });
    await library.configure(1, 'accelSpeed', -0.5);
    await library.configure(1, 'accelSpeed', -0.25);
    await library.configure(1, 'leftHanded', 1);
    writeFileSync(`${config}/a.conf`, section('"LeftHanded" "off"'));
    await library.until(({ is }) => is === 'optionsChanged');
    expect(latest([...library.take(), ...(await library.ask('ping'))])).toMatchObject({
      accelSpeed: { value: [-0.25], locked: 0 },
      leftHanded: { value: [0], locked: 1 },
    });
  });

  test("a tablet's speed reads 0, unless it is the user's", async () => {
    expect(latest(await (await withOne(tablet)).configure(1, 'accelSpeed', 0.5)).accelSpeed.value).toEqual([
      0,
    ]);
    expect(optionsOf((await withOne(tablet, 'accelSpeed=0.5')).devices[0]).accelSpeed.value).toEqual([0.5]);
  });

  test("a recording's own setting is reported, and a deferred one again once it takes effect", async () => {
    const library = await startReplayOnSeat((recorder) => {
      const pointer = recorder.add(mouse).press('BTN_LEFT').rest(100);
      recorder.actions.push({
        time: recorder.time,
        do: 'configure',
        device: 0,
        options: { scrollButtonLock: true },
      });
      pointer.release('BTN_LEFT').rest(100).move(1, 0, 300);
    });
    const reports = only('optionsChanged', await library.playToEnd());
    expect(reports.map((report) => optionsOf(report).scrollButtonLock.value)).toEqual([[0], [1]]);
  });

  test("a tool has the user's options from its first event, and the host's too", async () => {
    const enterTwice = (recorder) =>
      recorder.add(proTablet).enter(9, 9, { MSC_SERIAL: 5 }).leave().enter(9, 9, { MSC_SERIAL: 5 });
    const library = await startReplayOnSeat(enterTwice, { settings: { set: ['pressureRange=0.25,1'] } });
    const records = await library.playToEnd();
    expect(optionsOf(records[0])).toMatchObject({
      pressureRange: { value: [0.25, 1], initial: [0, 1], locked: 1 },
      eraserButtonMode: { value: [0], offered: 1, locked: 0 },
    });
    expect(only('optionsChanged', records)).toMatchObject([{ target: 2 }]);
    expect(latest(await library.configure(2, 'eraserButtonMode', 1)).eraserButtonMode.value).toEqual([1]);
    expect(logOf(await library.configure(2, 'pressureRange', 0, 1))).toEqual([overridden('pressureRange')]);
  });

  test("a file's option for a tool overrides the host's, until it is removed", async () => {
    const config = folder({ 'a.conf': inputClass('Option "PressureRange" "0.25 1"') });
    const enter = (recorder) => recorder.add(tablet).enter(9, 9).leave();
    const library = await startReplayOnSeat(enter, { settings: { config: [config] } });
    const [added] = await library.playToEnd();
    expect(optionsOf(added).pressureRange).toMatchObject({ value: [0.25, 1], locked: 1 });
    expect(logOf(await library.configure(2, 'pressureRange', 0, 0.5))).toEqual([overridden('pressureRange')]);
    writeFileSync(`${config}/a.conf`, inputClass());
    await library.until(({ is }) => is === 'optionsChanged');
    const restored = latest([...library.take(), ...(await library.ask('ping'))]);
    expect(restored.pressureRange).toMatchObject({ value: [0, 0.5], locked: 0 });
  });

  test('a value that the engine refuses is logged, and an unknown device is ignored', async () => {
    const library = await withOne(specs.touchscreen);
    const refused = await library.configure(1, 'calibrationMatrix', NaN, 0, 0, 0, 1, 0);
    expect(logOf(refused)).toEqual([expect.stringMatching(/^30 evseat: calibrationMatrix: .* is invalid/)]);
    expect(await library.configure(9, 'tap', 1)).toEqual([]);
  });
});
