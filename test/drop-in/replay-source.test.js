import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { STEPS_PER_BATCH } from '../../src/drop-in/replay-source.js';
import { monotonicNow } from '../../src/sources/live/device-reader.js';
import { clickpad, keyboard, mouse, withUdev } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { file } from '../support/rig.js';
import { namesOf, only, optionsOf, startReplay, startReplayOnSeat } from './fake-library.js';

const typing = (recorder) => recorder.add(keyboard).rest(970).press('KEY_F1').rest(970).press('KEY_F2');
const keysOf = (records) => only('keyboard-key', records).map(({ code, pressed }) => [code, pressed]);

function stopTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'hrtime'] });
  onTestFinished(() => vi.useRealTimers());
}

describe.runIf(hasAddon)('a recording', () => {
  test('adds its devices at once, whatever their seat, and plays its input only when the host dispatches', async () => {
    stopTheClock();
    const library = await startReplay((recorder) =>
      recorder.add(withUdev(mouse, { ID_SEAT: 'seat7' })).move(1, 0),
    );
    expect(await library.ask('openSeat', { seat: 'seat0' })).toMatchObject([
      { is: 'playing', origin: monotonicNow() },
      { is: 'deviceAdded', physicalSeat: 'seat7' },
      { is: 'waiting', untilTaken: 1 },
    ]);
    expect(namesOf(await library.ask('proceed'))).toEqual(['pointer-motion']);
  });

  test('with --no-wait plays in batches, which end where devices change, and runs its timeouts', async () => {
    const library = await startReplayOnSeat(
      (recorder) => {
        recorder.add(mouse).move(1, 0, STEPS_PER_BATCH + 2);
        recorder.wait(10);
        recorder.actions.push({ time: recorder.time, do: 'remove', device: 0 });
        recorder.actions.push({ time: recorder.time + 1, do: 'add', device: 1 });
        recorder.add(clickpad).rest(500).tap([30, 30]);
      },
      { settings: { set: ['tap=on'] } },
    );
    const batch = async () =>
      namesOf(await library.ask('proceed')).filter((name) => !/hold|log|options/.test(name));
    expect(await batch()).toEqual([...Array(STEPS_PER_BATCH).fill('pointer-motion'), 'waiting']);
    expect(await batch()).toEqual(['pointer-motion', 'pointer-motion', 'deviceRemoved', 'waiting']);
    expect(await batch()).toEqual(['deviceAdded', 'waiting']);
    expect(await batch()).toEqual(['pointer-button', 'pointer-button']);
  });

  test('in real time starts at the first dispatch, and its events have real-clock timestamps', async () => {
    stopTheClock();
    const library = await startReplay(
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

  test.each([true, false])(
    'continues where the previous engine process died (noWait: %s)',
    async (noWait) => {
      stopTheClock();
      vi.advanceTimersByTime(10_000);
      const library = await startReplay(typing, { noWait });
      const origin = monotonicNow() - (noWait ? 9_000_000 : 1_000_000);
      const skipped = await library.ask('continueReplay', {
        origin,
        playedUntil: noWait ? origin + 1_000_000 : 0,
      });
      expect([keysOf(skipped), only('playing', skipped).at(-1).origin]).toEqual([[], origin]);
      expect(namesOf(await library.ask('openSeat', { seat: '' }))).toEqual(['deviceAdded']);
      const records = await library.playToEnd();
      vi.advanceTimersByTime(1000);
      expect(only('keyboard-key', [...records, ...library.take()])).toMatchObject([
        { code: 60, time: origin + 2_000_000 },
      ]);
    },
  );

  test('hides the skipped frames from filters, because one may have crashed the previous process', async () => {
    const module = `export const seen = [];
      export default { name: 'spy', create: () => ({ process: (frame) => seen.push(frame.time) }) };`;
    const filter = file('spy.mjs', module);
    const library = await startReplay(typing, { filters: [filter] });
    await library.ask('continueReplay', { origin: 0, playedUntil: 1_000_000 });
    await library.playToEnd();
    expect((await import(filter)).seen).toEqual([2_000_000]);
  });

  test('is suspended and resumed like live devices', async () => {
    const library = await startReplayOnSeat(typing, { settings: { set: ['mouseKeys=on'] } });
    await library.playToEnd();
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
      [4, 'event0_pointer'],
    ]);
  });

  test('gives a path context just the devices that it adds', async () => {
    const both = (recorder) => [typing(recorder), recorder.add(mouse).move(1, 0)];
    const library = await startReplay(both, { settings: { set: ['mouseKeys=on'] } });
    const add = async (path) =>
      only('deviceAdded', await library.ask('addPath', { path })).map(({ sysname }) => sysname);
    expect([await add('/dev/input/event0'), library.result]).toEqual([['event0'], 1]);
    expect([await add('/dev/input/event0'), library.result]).toEqual([[], 1]);
    expect(namesOf(await library.playToEnd())).toEqual(['keyboard-key', 'keyboard-key']);
    const removal = await library.ask('removeDevice', { device: 1 });
    expect([only('deviceRemoved', removal).length, only('deviceAdded', removal)]).toEqual([1, []]);
    expect(await add('/dev/input/event1')).toEqual(['event1']);
    expect(namesOf(await library.ask('removeAll'))).toEqual(['deviceRemoved']);
    expect([await library.ask('addPath', { path: '/dev/input/event9' }), library.result]).toEqual([
      [{ is: 'clientBug', text: 'the recording has no device "/dev/input/event9"' }],
      0,
    ]);
  });

  test("has its initial options overridden by the user's", async () => {
    const act = (recorder) => recorder.add(mouse, { accelSpeed: -1, leftHanded: true });
    const library = await startReplay(act, { settings: { set: ['accelSpeed=0.5'] } });
    const records = await library.ask('openSeat', { seat: '' });
    expect(optionsOf(only('optionsChanged', records).at(-1))).toMatchObject({
      accelSpeed: { value: [0.5] },
      leftHanded: { value: [1] },
    });
  });
});
