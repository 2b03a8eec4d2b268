// The engine process follows the host's priority, and cannot freeze the machine with it.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyboard } from '../../support/devices.js';
import { file } from '../../support/rig.js';
import { STAT, statOf } from './context.js';
import {
  AS_NOBODY,
  assignSeat,
  copyOfProject,
  installHost,
  isRoot,
  recording,
  startHost,
  startRemote,
} from './hosts.js';

const [SCHED_OTHER, SCHED_RR, SCHED_RESET_ON_FORK] = [0, 2, 0x40000000];
const mayUseRealTime = isRoot && spawnSync('chrt', ['--rr', '1', 'true']).status === 0;

const schedulingOf = (thread) =>
  ['policy', 'realTimePriority'].map((name) => Number(statOf(thread)[STAT[name]]));
const realTimeThreadsOf = (pid) =>
  readdirSync(`/proc/${pid}/task`)
    .map(Number)
    .filter((thread) => schedulingOf(thread)[0] !== SCHED_OTHER);
const setScheduler = (c, policy, priority) =>
  expect(c.sched_setscheduler(0, policy, Int32Array.of(priority))).toBe(0);

/** A key every 100 ms, for a minute. */
const typing = () =>
  recording((recorder) => {
    const keys = recorder.add(keyboard);
    for (let count = 0; count < 600; count++) keys.click('KEY_F1').rest(40);
  });

describe.runIf(mayUseRealTime)('real-time priority', () => {
  test.each([
    ['passes it on to children, as sway does', SCHED_RR],
    ['keeps it from children, as KWin does', SCHED_RR | SCHED_RESET_ON_FORK],
  ])('reaches only the main thread of the engine process, from a host that %s', (_, policy) => {
    const c = startHost();
    setScheduler(c, policy, 3);
    const { engine } = assignSeat(c);
    expect([schedulingOf(engine), realTimeThreadsOf(engine)]).toEqual([[SCHED_RR, 3], [engine]]);
  });

  test('is inherited from a host that has it but lacks the right to set it', () => {
    const argv = ['chrt', '--rr', '2', ...AS_NOBODY, installHost(copyOfProject())];
    const { engine } = assignSeat(startRemote(argv, { PATH: process.env.PATH }));
    expect([schedulingOf(engine), realTimeThreadsOf(engine)]).toEqual([[SCHED_RR, 2], [engine]]);
  });

  test('follows a host that gains it later, as KWin does, and one that replaces it with a nice value', () => {
    const c = startHost({ replay: typing() });
    const context = assignSeat(c);
    const { engine } = context;
    expect(schedulingOf(engine)).toEqual([SCHED_OTHER, 0]);
    setScheduler(c, SCHED_RR | SCHED_RESET_ON_FORK, 1);
    context.collect(() => schedulingOf(engine)[0] === SCHED_RR);
    setScheduler(c, SCHED_OTHER, 0);
    c.setpriority(0, 0, -15);
    context.collect(() => schedulingOf(engine)[0] === SCHED_OTHER && statOf(engine)[STAT.nice] === '-15');
  });

  test('is lost when a filter loops, without any action by the host', async () => {
    const filter = file(
      'loop.mjs',
      'export default { name: "loop", create: () => ({ process() { for (;;); } }) };',
    );
    const c = startHost({ replay: typing(), filters: [filter] });
    setScheduler(c, SCHED_RR, 1);
    const context = assignSeat(c);
    const { engine } = context;
    expect(schedulingOf(engine)).toEqual([SCHED_RR, 1]);
    expect(readFileSync(`/proc/${engine}/limits`, 'utf8')).toMatch(/realtime timeout +250000 +1000000/);
    // This starts the recording, and the host does nothing more.
    c.dispatch(context.pointer);
    await expect.poll(() => schedulingOf(engine), { timeout: 30_000 }).toEqual([SCHED_OTHER, 0]);
    expect(statOf(engine)[STAT.state]).toBe('R');
  });
});
