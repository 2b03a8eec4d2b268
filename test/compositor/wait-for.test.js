import { describe, expect, test } from 'vitest';
import { Keymap, waitFor } from '../../src/compositor/index.js';
import { keyboard } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { BOX, createCursorRig } from './cursor-rig.js';

describe('waitFor', () => {
  test('resolves with the first event of the given types, and removes its listener', async () => {
    const { rig, user } = createCursorRig();
    const listeners = rig.input.listenerCount('event');
    const waiting = waitFor(rig.input, { types: ['pointer-scroll', 'keyboard-key'], timeout: 1000 });
    user.move(1, 0).turn({ REL_WHEEL: 1 });
    expect([await waiting, rig.input.listenerCount('event')]).toMatchObject([
      { reason: 'event', event: { type: 'pointer-scroll' } },
      listeners,
    ]);
  });

  test.runIf(hasKeymaps)('matches a button only with the given modifiers', async () => {
    const { rig, user } = createCursorRig();
    const keymap = new Keymap({ layout: 'us' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { button: { modifiers: ['ctrl'] }, keymap });
    user.click('BTN_LEFT');
    rig.add(keyboard).press('KEY_LEFTCTRL');
    user.click('BTN_RIGHT');
    expect(await waiting).toMatchObject({ reason: 'button', event: { button: 273 } });
  });

  test('resolves when the cursor enters or leaves a rectangle', async () => {
    const { rig, cursor, user } = createCursorRig();
    const crossings = [
      waitFor(rig.input, { enter: BOX, cursor }),
      waitFor(rig.input, { leave: BOX, cursor }),
    ];
    user.move(-380, -130).move(100, 0);
    expect(await Promise.all(crossings)).toEqual([
      { reason: 'enter', x: 120, y: 120 },
      { reason: 'leave', x: 220, y: 120 },
    ]);
  });

  test("ends on a timeout on the backend's clock, on an abort signal, or when the backend closes", async () => {
    const { rig } = createCursorRig();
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

  test('matches only the given button and state', async () => {
    const { rig, user } = createCursorRig();
    const waiting = waitFor(rig.input, { button: { code: 273, pressed: false } });
    user.click('BTN_LEFT', 'BTN_RIGHT');
    expect((await waiting).event).toMatchObject({ button: 273, pressed: false });
  });

  test.runIf(hasKeymaps)('does not match with extra modifiers, except for locks', async () => {
    const { rig, user } = createCursorRig();
    const keymap = new Keymap({ layout: 'us' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { button: { modifiers: [] }, keymap });
    const keys = rig.add(keyboard).click('KEY_CAPSLOCK').press('KEY_LEFTALT');
    user.click('BTN_LEFT');
    keys.release('KEY_LEFTALT');
    user.click('BTN_RIGHT');
    expect((await waiting).event.button).toBe(273);
  });

  test.each([
    [{ enter: BOX }, 'needs the cursor'],
    [{ leave: BOX }, 'needs the cursor'],
    [{ button: { modifiers: [] } }, 'needs the keymap'],
    [{ timeout: -1 }, 'cannot be negative'],
  ])('refuses %j', async (conditions, message) => {
    await expect(waitFor(createCursorRig().rig.input, conditions)).rejects.toThrow(message);
  });
});
