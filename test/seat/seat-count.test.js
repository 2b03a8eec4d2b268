import { expect, test } from 'vitest';
import { clickpad, keyboard, mouse } from '../support/devices.js';
import { Rig } from '../support/rig.js';

const counts = (events) => events.map(({ device, pressed, seatCount }) => [device, pressed, seatCount]);

test("a mouse's click is counted after the release of the touchpad that it suspends", () => {
  const rig = new Rig();
  const pad = rig.add(clickpad, { sendEvents: 'disabled-on-external-mouse' });
  const user = rig.add(mouse);
  pad.down([50, 30]).press();
  user.click('BTN_LEFT').rest(100);
  expect(counts(rig.take('pointer-button'))).toEqual([
    [pad.device, true, 1],
    [pad.device, false, 0],
    [user.device, true, 1],
    [user.device, false, 0],
  ]);
});

test("a modifier is counted after the release of another keyboard's sticky modifier", () => {
  const rig = new Rig();
  const [sticky, other] = [rig.add(keyboard, { stickyKeys: true }), rig.add(keyboard)];
  sticky.click('KEY_LEFTCTRL');
  rig.add(mouse).turn({ REL_WHEEL: 1 });
  other.click('KEY_LEFTCTRL');
  expect(counts(rig.take('keyboard-key'))).toEqual([
    [sticky.device, true, 1],
    [sticky.device, false, 0],
    [other.device, true, 1],
    [other.device, false, 0],
  ]);
});
