import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { STEPS_AT_ONCE } from '../../src/drop-in/replay-source.js';
import { monotonicNow } from '../../src/sources/live/pump.js';
import { clickpad, keyboard, mouse, withUdev } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { file } from '../support/rig.js';
import { logOf, namesOf, only, optionsOf, replaying, seated } from './library.js';

const typing = (recorder) => recorder.add(keyboard).rest(970).press('KEY_F1').rest(970).press('KEY_F2');
const keysOf = (records) => only('keyboard-key', records).map(({ code, pressed }) => [code, pressed]);

function stopTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'hrtime'] });
  onTestFinished(() => vi.useRealTimers());
}

describe.runIf(hasAddon)('a recording', () => {
  test('has its devices there at once, whatever their seat, and its input only when the host dispatches', async () => {
    stopTheClock();
    const library = await replaying((recorder) =>
      recorder.add(withUdev(mouse, { ID_SEAT: 'seat7' })).move(1, 0),
    );
    expect(await library.ask('openSeat', { seat: 'seat0' })).toMatchObject([
      { is: 'playing', origin: monotonicNow() },
      { is: 'deviceAdded', physicalSeat: 'seat7' },
      { is: 'waiting', untilTaken: 1 },
    ]);
    expect(namesOf(await library.ask('proceed'))).toEqual(['pointer-motion']);
  });

  test('without waiting comes in batches, which end where devices change, and its time-outs run', async () => {
    const library = await seated(
      (recorder) => {
        recorder.add(mouse).move(1, 0, STEPS_AT_ONCE + 2);
        recorder.wait(10);
        recorder.actions.push({ time: recorder.time, do: 'remove', device: 0 });
        recorder.actions.push({ time: recorder.time + 1, do: 'add', device: 1 });
        recorder.add(clickpad).rest(500).tap([30, 30]);
      },
      { settings: { set: ['tap=on'] } },
    );
    const batch = async () =>
      namesOf(await library.ask('proceed')).filter((name) => !/hold|log|options/.test(name));
    expect(await batch()).toEqual([...Array(STEPS_AT_ONCE).fill('pointer-motion'), 'waiting']);
    expect(await batch()).toEqual(['pointer-motion', 'pointer-motion', 'deviceRemoved', 'waiting']);
    expect(await batch()).toEqual(['deviceAdded', 'waiting']);
    expect(await batch()).toEqual(['pointer-button', 'pointer-button']);
  });

  test('in real time starts at the first dispatch, and its events bear the time at which they come', async () => {
    stopTheClock();
    const library = await replaying(
      (recorder) => recorder.add(clickpad, { tap: true }).rest(1000).tap([30, 30]),
      { noWait: false },
    );
    expect((await library.ask('openSeat', { seat: '' })).at(-1)).toEqual({ is: 'waiting', untilTaken: 0 });
    vi.advanceTimersByTime(5000);
    const origin = monotonicNow();
    expect(await library.ask('proceed')).toEqual([{ is: 'playing', origin }]);
    const buttonsAfter = (ms) => {
      vi.advanceTimersByTime(ms);
      return only('pointer-button', library.take());
    };
    expect(buttonsAfter(1000)).toEqual([]);
    const [press, ...others] = buttonsAfter(150);
    expect([Math.round((press.time - origin) / 1e6), others]).toEqual([1, []]);
    expect(buttonsAfter(300)).toMatchObject([{ pressed: 0 }]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([true, false])('goes on where the last engine died (noWait: %s)', async (noWait) => {
    stopTheClock();
    vi.advanceTimersByTime(10_000);
    const library = await replaying(typing, { noWait });
    const origin = monotonicNow() - (noWait ? 9_000_000 : 1_000_000);
    const skipped = await library.ask('continueReplay', {
      origin,
      playedUntil: noWait ? origin + 1_000_000 : 0,
    });
    expect([keysOf(skipped), only('playing', skipped).at(-1).origin]).toEqual([[], origin]);
    expect(namesOf(await library.ask('openSeat', { seat: '' }))).toEqual(['deviceAdded']);
    const records = await library.playOut();
    vi.advanceTimersByTime(1000);
    expect(only('keyboard-key', [...records, ...library.take()])).toMatchObject([
      { code: 60, time: origin + 2_000_000 },
    ]);
  });

  test('its filters see none of what is passed over, which may be what killed that engine', async () => {
    const module = `export const seen = [];
      export default { name: 'spy', create: () => ({ process: (frame) => seen.push(frame.time) }) };`;
    const filter = file('spy.mjs', module);
    const library = await replaying(typing, { filters: [filter] });
    await library.ask('continueReplay', { origin: 0, playedUntil: 1_000_000 });
    await library.playOut();
    expect((await import(filter)).seen).toEqual([2_000_000]);
  });

  test('is suspended and resumed as a machine is', async () => {
    const library = await seated(typing, { settings: { set: ['mouseKeys=on'] } });
    await library.playOut();
    const suspension = await library.ask('removeAll');
    expect([keysOf(suspension), only('deviceRemoved', suspension).length]).toEqual([
      [
        [59, 0],
        [60, 0],
      ],
      2,
    ]);
    const resumed = only('deviceAdded', await library.ask('openSeat', { seat: '' }));
    expect(resumed.map(({ id, sysname }) => [id, sysname])).toEqual([
      [3, 'event0'],
      [4, 'event0-pointer'],
    ]);
  });

  test('gives a path context just the devices that it adds', async () => {
    const both = (recorder) => [typing(recorder), recorder.add(mouse).move(1, 0)];
    const library = await replaying(both, { settings: { set: ['mouseKeys=on'] } });
    const add = async (path) =>
      only('deviceAdded', await library.ask('addPath', { path })).map(({ sysname }) => sysname);
    expect([await add('/dev/input/event0'), library.result]).toEqual([['event0'], 1]);
    expect([await add('/dev/input/event0'), library.result]).toEqual([[], 1]);
    expect(namesOf(await library.playOut())).toEqual(['keyboard-key', 'keyboard-key']);
    const removal = await library.ask('removeDevice', { device: 1 });
    expect([only('deviceRemoved', removal).length, only('deviceAdded', removal)]).toEqual([1, []]);
    expect(await add('/dev/input/event1')).toEqual(['event1']);
    expect(namesOf(await library.ask('removeAll'))).toEqual(['deviceRemoved']);
    expect([logOf(await library.ask('addPath', { path: '/dev/input/event9' })), library.result]).toEqual([
      ['30 client bug: the recording has no device "/dev/input/event9"'],
      0,
    ]);
  });

  test("its first settings yield to the user's", async () => {
    const act = (recorder) => recorder.add(mouse, { accelSpeed: -1, leftHanded: true });
    const library = await replaying(act, { settings: { set: ['accelSpeed=0.5'] } });
    const records = await library.ask('openSeat', { seat: '' });
    expect(optionsOf(only('optionsChanged', records).at(-1))).toMatchObject({
      accelSpeed: { value: [0.5] },
      leftHanded: { value: [1] },
    });
  });
});
