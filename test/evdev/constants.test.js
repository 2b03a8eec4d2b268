import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evdev, eventCode } from '../../src/index.js';

const HEADER = '/usr/include/linux/input-event-codes.h';

test('the constants agree with eventCode', () => {
  expect(eventCode('BTN_SIDE')).toEqual({ type: evdev.EV_KEY, code: evdev.BTN_SIDE });
  expect(eventCode('SW_TABLET_MODE')).toEqual({ type: evdev.EV_SW, code: evdev.SW_TABLET_MODE });
});

test.runIf(existsSync(HEADER))("the constants have the numbers of the kernel's header", () => {
  const defines = readFileSync(HEADER, 'utf8').matchAll(/^#define\s+(\w+)\s+(0x\w+|\d+)\b/gm);
  // The header may be older or newer than the tables, so only the names in both are compared.
  const shared = [...defines].filter(([, name]) => name in evdev);
  expect(shared.length).toBeGreaterThan(600);
  expect(shared.filter(([, name, number]) => evdev[name] !== Number(number))).toEqual([]);
});
