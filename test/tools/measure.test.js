import { describe, expect, test } from 'vitest';
import { measure, validateQuirks } from '../../src/tools/index.js';
import { clickpad, sizePad, twoSlotPad } from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file } from '../support/rig.js';

const problems = (text) => validateQuirks([file('a.quirks', text)]);

describe('measure', () => {
  function recorded(spec, touch) {
    const recorder = new Recorder();
    touch(recorder.add(spec));
    return file('pad.yml', recorder.text);
  }

  test('suggests pressures below the lightest touch, and between fingers and a palm', async () => {
    const path = recorded(twoSlotPad, (pad) =>
      [40, 50, 60, 160].forEach((pressure) => pad.down([50, 30, { pressure }]).move(5, 0).up()),
    );
    const { settings, text } = await measure('touchpad-pressure', path);
    expect([settings, problems(text)]).toEqual([
      ['AttrPressureRange=24:18', 'AttrPalmPressureThreshold=110'],
      [],
    ]);
  });

  test('suggests sizes', async () => {
    const path = recorded(sizePad, (pad) => pad.tap([50, 30, { major: 300, minor: 200 }]));
    expect((await measure('touch-size', path)).settings).toEqual([
      'AttrTouchSizeRange=120:90',
      'AttrPalmSizeThreshold=600',
    ]);
  });

  test('suggests an hwdb entry from a touch along the edges', async () => {
    const path = recorded(clickpad, (pad) => pad.down([5, 5]).move(90, 0).move(0, 50).up());
    expect((await measure('touchpad-size', path, { size: { width: 120, height: 80 } })).text).toMatch(
      /^evdev:name:Virtual Touchpad.*\n EVDEV_ABS_00=200:3800:30\n EVDEV_ABS_01=200:2200:25$/m,
    );
    await expect(measure('touchpad-pressure', path)).rejects.toThrow('does not report ABS_MT_PRESSURE');
  });
});
