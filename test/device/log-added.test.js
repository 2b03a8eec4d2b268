import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse, pad, switches, tablet, totem, touchscreen } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const combined = { name: 'Both', codes: [...keyboard.codes, ...mouse.codes] };

function logOf(spec, logLevel = 'info') {
  const rig = new Rig({ logLevel });
  rig.add(spec);
  return rig.log.filter(({ device }) => device === 'event0');
}

test.each([
  ['a mouse', mouse, 'Mouse', ['pointer']],
  ['a keyboard with a mouse', combined, 'Keyboard Key Mouse', ['pointer', 'keyboard']],
  ['a touchpad', clickpad, 'Touchpad', ['touchpad']],
  ['a touchscreen', touchscreen, 'Touchscreen', ['touch device']],
  ['a tablet', tablet, 'Tablet', ['tablet']],
  ['a pad', pad, 'Key Tablet TabletPad', ['tablet pad']],
  ['a totem', totem, 'Touchscreen', ['totem']],
  ['a switch', switches, 'Switch', ['switch device']],
])('adding %s logs its tags and what it is', (_, spec, tags, kinds) => {
  expect(logOf(spec).map(({ level, message }) => `${level} ${message}`)).toEqual([
    `info "${spec.name}" is tagged by udev as: ${tags}`,
    ...kinds.map((kind) => `info "${spec.name}": device is a ${kind}`),
  ]);
});

test('nothing is logged at the default level', () => {
  expect(logOf(mouse, 'warning')).toEqual([]);
});

test("control characters in the device's name are replaced", () => {
  const [{ message }] = logOf({ ...mouse, name: 'a\n\x1b[2J%s' });
  expect(message).toBe('"a??[2J%s" is tagged by udev as: Mouse');
});
