import { describe, expect, test } from 'vitest';
import { Keymap, waitFor } from '../../src/compositor/index.js';
import { keyboard } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { BOX, desk } from './desk.js';

describe('waitFor', () => {
  test('gives the first of some types, and leaves no listener', async () => {
    const { rig, hand } = desk();
    const listeners = rig.input.listenerCount('event');
    const waiting = waitFor(rig.input, { types: ['pointer-scroll', 'keyboard-key'], timeout: 1000 });
    hand.move(1, 0).turn({ REL_WHEEL: 1 });
    expect([await waiting, rig.input.listenerCount('event')]).toMatchObject([
      { reason: 'event', event: { type: 'pointer-scroll' } },
      listeners,
    ]);
  });

  test.runIf(hasKeymaps)('gives a button only with its modifiers', async () => {
    const { rig, hand } = desk();
    const keymap = new Keymap({ layout: 'us' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { button: { modifiers: ['ctrl'] }, keymap });
    hand.click('BTN_LEFT');
    rig.add(keyboard).press('KEY_LEFTCTRL');
    hand.click('BTN_RIGHT');
    expect(await waiting).toMatchObject({ reason: 'button', event: { button: 273 } });
  });

  test('gives the crossing of a rectangle', async () => {
    const { rig, cursor, hand } = desk();
    const crossings = [
      waitFor(rig.input, { enter: BOX, cursor }),
      waitFor(rig.input, { leave: BOX, cursor }),
    ];
    hand.move(-380, -130).move(100, 0);
    expect(await Promise.all(crossings)).toEqual([
      { reason: 'enter', x: 120, y: 120 },
      { reason: 'leave', x: 220, y: 120 },
    ]);
  });

  test("ends by a time-out on the backend's clock, by a signal, or with the backend", async () => {
    const { rig } = desk();
    const controller = new AbortController();
    const results = Promise.allSettled(
      [{ timeout: 60_000 }, { signal: controller.signal }, {}].map((conditions) =>
        waitFor(rig.input, conditions),
      ),
    );
    rig.wait(60_000);
    controller.abort('enough');
    rig.input.close();
    expect(await results).toMatchObject([
      { value: { reason: 'timeout' } },
      { status: 'rejected', reason: 'enough' },
      { value: { reason: 'closed' } },
    ]);
  });

  test('gives only the button and the direction that are asked for', async () => {
    const { rig, hand } = desk();
    const waiting = waitFor(rig.input, { button: { code: 273, pressed: false } });
    hand.click('BTN_LEFT', 'BTN_RIGHT');
    expect((await waiting).event).toMatchObject({ button: 273, pressed: false });
  });

  test.runIf(hasKeymaps)('takes no further modifier but a lock', async () => {
    const { rig, hand } = desk();
    const keymap = new Keymap({ layout: 'us' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { button: { modifiers: [] }, keymap });
    const keys = rig.add(keyboard).click('KEY_CAPSLOCK').press('KEY_LEFTALT');
    hand.click('BTN_LEFT');
    keys.release('KEY_LEFTALT');
    hand.click('BTN_RIGHT');
    expect((await waiting).event.button).toBe(273);
  });

  test.each([
    [{ enter: BOX }, 'needs the cursor'],
    [{ leave: BOX }, 'needs the cursor'],
    [{ button: { modifiers: [] } }, 'needs the keymap'],
    [{ timeout: -1 }, 'cannot be negative'],
  ])('refuses %j', async (conditions, message) => {
    await expect(waitFor(desk().rig.input, conditions)).rejects.toThrow(message);
  });
});
