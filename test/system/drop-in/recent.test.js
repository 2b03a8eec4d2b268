// `doctor --recent` and `record --recent`, as separate processes, with the real library in a C host.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse } from '../../support/devices.js';
import { folder } from '../../support/rig.js';
import { assignSeat, recording, startHost } from './hosts.js';

const clicksIn = (descriptions) => descriptions.filter((text) => text.startsWith('BTN_'));

/** The host makes the mouse left-handed, and takes the events up to its click. */
function startSession() {
  const env = { XDG_RUNTIME_DIR: folder() };
  const replay = recording((recorder) => {
    const [pad, keys, hand] = [clickpad, keyboard, mouse].map((spec) => recorder.add(spec).rest(100));
    keys.click('KEY_Q', 'KEY_Z').rest(1000);
    pad.tap([50, 30]).rest(500);
    hand.click('BTN_LEFT');
  });
  const c = startHost({ replay, noWait: true }, env);
  const context = assignSeat(c);
  context.queued();
  c.device_config_left_handed_set(context.devices[mouse.name], 1);
  const clicks = clicksIn(context.collect((events) => clicksIn(events).length === 2));
  const evseat = (...words) =>
    spawnSync(process.execPath, ['dist/cli/main.js', ...words, '--pid', c.child.pid], {
      env,
      encoding: 'utf8',
    });
  return { clicks, evseat };
}

test('the doctor explains an ignored tap', () => {
  const { status, stdout } = startSession().evseat('doctor', '--recent');
  expect(status).toBe(0);
  expect(stdout).toContain('a touch was not a tap: tapping is off');
  expect(stdout).toMatch(/^evseat set tap=true --apply-to 'Virtual Touchpad' --pid \d+$/m);
});

test("a saved recording has no letters, and gives another host the same clicks with the first one's options", () => {
  const { clicks, evseat } = startSession();
  const saved = `${folder()}/saved.yml`;
  expect(evseat('record', '--recent', '-o', saved).status).toBe(0);
  expect(new Set(readFileSync(saved, 'utf8').match(/(?<=\] # )KEY_\w+/g))).toEqual(new Set(['KEY_A']));

  const second = assignSeat(startHost({ replay: saved, noWait: true }, { XDG_RUNTIME_DIR: folder() }));
  expect(clicks).toEqual(['BTN_RIGHT down', 'BTN_RIGHT up']);
  expect(clicksIn(second.collect((events) => clicksIn(events).length === 2))).toEqual(clicks);
});
