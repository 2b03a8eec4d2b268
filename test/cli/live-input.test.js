import { expect, test } from 'vitest';
import { UsageError } from '../../src/cli/command.js';
import { openLiveInput, parseBatchInterval, whyNoDevices } from '../../src/cli/live-input.js';

test('--batch-interval takes ms as people write them', () => {
  const written = [undefined, '2', '0.5', '0,5', '.5', ' 4 MS ', '1000ms'];
  expect(written.map((text) => parseBatchInterval(text))).toEqual([0, 2, 0.5, 0.5, 0.5, 4, 1000]);
});

test.each(['', '-1', '1001', '1s', '0x10', '1,000', 'fast'])('--batch-interval %j is refused', (text) => {
  expect(() => parseBatchInterval(text)).toThrow(
    new UsageError(`the batch interval is a number of ms from 0 to 1000, not "${text}"`),
  );
});

test('a seat and devices cannot both be named', () => {
  expect(() => openLiveInput({ udev: 'seat0' }, ['/dev/input/event0'], {})).toThrow(UsageError);
});

test.each([
  [[], 'no input devices are present'],
  [['it is on the seat "seat1"'], 'none of the 1 input devices is usable on this seat'],
  [['a joystick', 'cannot open /dev/input/event0: permission denied'], 'not in the group "input"'],
])('explains why there is no device when the excluded ones are %j', (explanations, words) => {
  expect(whyNoDevices({ excluded: explanations.map((explanation) => ({ explanation })) })).toContain(words);
});
