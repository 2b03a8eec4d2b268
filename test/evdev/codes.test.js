import { expect, test } from 'vitest';
import { CodeSet, inCodeTable } from '../../src/evdev/code-set.js';
import { codeRange, isButtonCode, isKeyCode } from '../../src/evdev/codes.js';
import * as names from '../../src/evdev/names.js';
import { describeSpec } from '../../src/sources/virtual-spec.js';
import { keyboard, tablet } from '../support/devices.js';

/** Returns the ranges of consecutive codes that satisfy a predicate, each as [first, last]. */
function rangesOf(passes) {
  const codes = codeRange(0, 0x2ff).filter(passes);
  return codes
    .filter((code) => !passes(code - 1))
    .map((first) => [first, codes.find((code) => code >= first && !passes(code + 1))]);
}

test('the key codes and button codes are in these ranges', () => {
  expect(rangesOf(isKeyCode)).toEqual([
    [1, 248],
    [0x160, 0x21e],
    [0x230, 0x2bf],
  ]);
  expect(rangesOf(isButtonCode)).toEqual([
    [0x100, 0x13f],
    [0x149, 0x149],
    [0x14b, 0x14c],
    [0x150, 0x151],
    [0x220, 0x223],
    [0x2c0, 0x2e7],
  ]);
});

test.each([
  ['SYN_DROPPED', 0, 3],
  ['KEY_A', 1, 30],
  ['BTN_LEFT', 1, 272],
  ['REL_WHEEL_HI_RES', 2, 11],
  ['ABS_MT_SLOT', 3, 47],
  ['MSC_SCAN', 4, 4],
  ['SW_KEYPAD_SLIDE', 5, 10],
  ['LED_CAPSL', 17, 1],
  ['SND_BELL', 18, 1],
  ['REP_PERIOD', 20, 1],
])('%s is type %i, code %i', (name, type, code) => {
  expect([names.eventCode(name), names.codeName(type, code)]).toEqual([{ type, code }, name]);
  expect(names.allCodeNames()).toContain(name);
});

test('an alias is accepted, and an unknown name is rejected', () => {
  expect(names.eventCode('BTN_MOUSE').code).toBe(272);
  expect([names.findCode(''), names.findCode('0x100'), names.codeName(9, 0)]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(() => names.eventCode('KEY_NONE_SUCH')).toThrow('KEY_NONE_SUCH is not the name of an evdev code');
});

test('types and properties have names too', () => {
  expect([names.findType('EV_SYN'), names.findType('EV_LED'), names.typeName(20)]).toEqual([0, 17, 'EV_REP']);
  expect([names.findProperty('INPUT_PROP_DIRECT'), names.propertyName(7)]).toEqual([
    1,
    'INPUT_PROP_PRESSUREPAD',
  ]);
});

test('the code table covers the types up to EV_SW, and each type up to its last code', () => {
  const inside = [
    [1, 0],
    [1, 0x2ff],
    [3, 0x3f],
    [5, 0x40],
  ];
  const outside = [
    [1, -1],
    [1, 0x300],
    [3, 0x40],
    [6, 0],
  ];
  expect([...inside, ...outside].filter((pair) => inCodeTable(...pair))).toEqual(inside);
});

test('a disabled type keeps its codes, which return when the type or any one of them is enabled', () => {
  const codes = new CodeSet(describeSpec(tablet, 'event0'));
  const axes = [0, 1, 24, 26, 27];
  codes.setType(3, false);
  codes.setCode(3, 5, false);
  expect([codes.list(3), codes.hasAbs(0)]).toEqual([[], false]);
  codes.setType(3, true);
  expect(codes.list(3)).toEqual(axes);
  codes.setType(3, false);
  codes.setAxis(40, { max: 9 });
  expect([codes.list(3), codes.axis(40)]).toEqual([
    [...axes, 40],
    { min: 0, max: 9, fuzz: 0, flat: 0, resolution: 0 },
  ]);
});

test("a code beyond its type's range is not mistaken for a code of the next type", () => {
  const codes = new CodeSet(describeSpec(keyboard, 'event0'));
  codes.setCode(1, 0x300, true);
  expect([codes.list(2), codes.has(0, 0x300 + 30), codes.list(17)]).toEqual([[], false, []]);
});
