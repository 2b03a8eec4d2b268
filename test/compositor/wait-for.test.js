import { describe, expect, test } from 'vitest';
import { Cursor, Keymap, waitFor } from '../../src/compositor/index.js';
import { evdev } from '../../src/index.js';
import { keyboard, mouse, tablet, withUdev } from '../support/devices.js';
import { hasKeymaps } from '../support/native.js';
import { phrase } from '../support/phrase.js';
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

  test("takes a pen's tip for the left button", async () => {
    const { rig } = createCursorRig();
    const waits = [true, false].map((pressed) => waitFor(rig.input, { button: { code: 272, pressed } }));
    const { device } = rig.add(tablet).enter(50, 25).press(0.5).press(0);
    const expected = rig.take('tablet-tool-tip').map(({ time, tipDown }) => ({
      reason: 'button',
      event: {
        type: 'pointer-button',
        device,
        time,
        button: 272,
        pressed: tipDown,
        seatCount: Number(tipDown),
      },
    }));
    expect(await Promise.all(waits)).toEqual(expected);
  });

  test('gives the event of the tip itself to a caller that asks for its type too', async () => {
    const { rig } = createCursorRig();
    const waiting = waitFor(rig.input, { button: {}, types: ['tablet-tool-tip'] });
    rig.add(tablet).enter(50, 25).press(0.5);
    expect(await waiting).toMatchObject({ reason: 'event', event: { type: 'tablet-tool-tip' } });
  });

  const attached = (subscriber, input) => subscriber.attach(input, 'second') && subscriber;
  const createCursor = () => new Cursor([{ name: 'only', width: 100, height: 100 }]);

  test.each([
    ['all seats by default', () => ({}), 'default'],
    ['the given seat', () => ({ seat: 'second' }), 'second'],
    ["the cursor's seat", (input) => ({ cursor: attached(createCursor(), input) }), 'second'],
    [
      'the given seat rather than the cursor',
      (input) => ({ seat: 'default', cursor: attached(createCursor(), input) }),
      'default',
    ],
    ...(hasKeymaps
      ? [["the keymap's seat", (input) => ({ keymap: attached(new Keymap(), input) }), 'second']]
      : []),
  ])('counts the events of %s', async (_, seatConditions, expected) => {
    const { rig } = createCursorRig();
    const waits = [{ button: {} }, { key: {} }, { types: ['pointer-motion'] }].map((conditions) =>
      waitFor(rig.input, { ...conditions, ...seatConditions(rig.input) }),
    );
    for (const WL_SEAT of ['default', 'second']) {
      rig.add(withUdev(mouse, { WL_SEAT })).click('BTN_LEFT').move(5, 0);
      rig.add(withUdev(keyboard, { WL_SEAT })).click('KEY_F1');
    }
    const seats = (await Promise.all(waits)).map(({ event }) => event.device.logicalSeat);
    expect(seats).toEqual([expected, expected, expected]);
  });

  test.runIf(hasKeymaps).each([
    ['any key', {}, 'KEY_A down'],
    ['a code', { code: evdev.KEY_1 }, 'KEY_1 down'],
    ['a release', { code: evdev.KEY_1, pressed: false }, 'KEY_1 up'],
    ['a name in the layout', { name: 'z' }, 'KEY_Y down'],
    ['a shifted name', { name: 'exclam' }, 'KEY_1 down'],
    ['one of several', [{ name: 'Return' }, { name: '1' }], 'KEY_1 down'],
    ['modifiers', { modifiers: ['shift'] }, 'KEY_1 down'],
    ['a modifier key without its own effect', { name: 'Shift_L', modifiers: [] }, 'KEY_LEFTSHIFT down'],
  ])('waits for a key: %s', async (_, key, expected) => {
    const { rig } = createCursorRig();
    const keymap = new Keymap({ layout: 'de' });
    keymap.attach(rig.input);
    const waiting = waitFor(rig.input, { key, keymap, types: ['device-removed'] });
    rig.add(keyboard).click('KEY_A').press('KEY_LEFTSHIFT').click('KEY_1', 'KEY_Y').hardware.unplug();
    const { reason, event } = await waiting;
    expect([reason, phrase(event), rig.input.listenerCount('keyboard-key')]).toEqual(['key', expected, 0]);
  });

  test.runIf(hasKeymaps)('accepts every name of a keysym, and refuses an unknown name', async () => {
    const { rig } = createCursorRig();
    const keymap = new Keymap({ layout: 'de' });
    keymap.attach(rig.input);
    const waitForKey = (name) => waitFor(rig.input, { key: { name }, keymap, timeout: 1000 });
    const waits = ['Page_Up', 'Prior', 'U00E4', 'Enter', ' '].map(waitForKey);
    rig.add(keyboard).click('KEY_PAGEUP', 'KEY_APOSTROPHE').rest(2000);
    const results = await Promise.allSettled(waits);
    expect(results.map(({ value, reason }) => value?.reason ?? reason.message)).toEqual([
      'key',
      'key',
      'key',
      '"Enter" is not the name of an XKB keysym',
      '" " is not the name of an XKB keysym',
    ]);
  });

  test.each([
    [{ key: { name: 'y' } }, 'needs the keymap'],
    [{ key: [{ modifiers: [] }] }, 'needs the keymap'],
    [{ key: 28 }, 'a key is given as'],
    [{ key: { code: 'KEY_ENTER' } }, 'a key is given as'],
    [{ key: [null] }, 'a key is given as'],
    [{ enter: BOX }, 'needs the cursor'],
    [{ leave: BOX }, 'needs the cursor'],
    [{ button: { modifiers: [] } }, 'needs the keymap'],
    [{ timeout: -1 }, 'cannot be negative'],
  ])('refuses %j', async (conditions, message) => {
    await expect(waitFor(createCursorRig().rig.input, conditions)).rejects.toThrow(message);
  });
});
