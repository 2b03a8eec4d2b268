import { expect, test } from 'vitest';
import { keyboard, mouse as lowRes, withQuirks } from '../../support/devices.js';
import { click, Rig } from '../../support/rig.js';

const KEYS = { WHEEL_UP: 'KEY_U', WHEEL_DOWN: 'KEY_D', WHEEL_LEFT: 'KEY_L', WHEEL_RIGHT: 'KEY_R' };
const mouse = { ...lowRes, codes: [...lowRes.codes, 'REL_WHEEL_HI_RES', 'REL_HWHEEL_HI_RES'] };
const inverted = withQuirks(mouse, 'ModelInvertHorizontalScrolling=1');
const up = (clicks) => ({ REL_WHEEL: clicks, REL_WHEEL_HI_RES: clicks * 120 });
const right = (clicks) => ({ REL_HWHEEL: clicks, REL_HWHEEL_HI_RES: clicks * 120 });
const part = (v120, clicks) => ({ REL_WHEEL_HI_RES: v120, ...(clicks && { REL_WHEEL: clicks }) });
const scrolls = (rig) =>
  rig.take('pointer-scroll').map((event) => [event.horizontalV120, event.verticalV120]);

function remapped(spec, remap, more) {
  const rig = new Rig();
  const user = rig.add(spec, { remap, ...more });
  rig.take();
  return { rig, user };
}

// prettier-ignore
test.each([
  ['each direction', mouse, {}, [up(1), up(-1), right(-1), right(1)], 'UDLR'],
  ['several clicks in a frame', mouse, {}, [up(3)], 'UUU'],
  ['a wheel without high resolution', lowRes, {}, [{ REL_WHEEL: -2 }, { REL_HWHEEL: 1 }], 'DDR'],
  ['small steps that end in a click', mouse, {}, [part(40), part(40), part(40, 1), part(40)], 'U'],
  ['small steps with the click in the middle', mouse, {}, [part(60, 1), part(60), part(60, 1), part(60)], 'UU'],
  ['small steps without a click', mouse, {}, Array(5).fill(part(60)), 'UU'],
  ['a wheel that only rocks', mouse, {}, [part(80), part(-80), part(80), part(-80)], ''],
  ['natural scrolling and a scroll factor', mouse, { naturalScroll: true, scrollFactor: 3 }, [up(1)], 'U'],
  ['a mouse that is upside down', mouse, { rotation: 180 }, [up(1), right(1)], 'DL'],
  ['a horizontal wheel with a quirk', inverted, {}, [up(1), right(1)], 'UL'],
  ['a worn wheel', mouse, { wheelDebounceTime: 100 }, [up(1), up(-1), up(1)], 'UU'],
  ['a corrupt value', lowRes, {}, [{ REL_WHEEL: 1e6 }], 'U'.repeat(100)],
])('a key for each whole click, and no scrolling: %s', (_, spec, options, frames, letters) => {
  const { rig, user } = remapped(spec, KEYS, options);
  for (const frame of frames) user.turn(frame);
  expect(rig.takeFinalSummary()).toEqual([...letters].flatMap((letter) => click(`KEY_${letter}`)));
});

test('other directions, and motion in the same frame, are unchanged', () => {
  const { rig, user } = remapped(mouse, { WHEEL_UP: [] });
  user.turn({ ...up(1), ...right(1), REL_X: 5 });
  expect(rig.takeSummary()).toEqual(['motion', 'wheel scroll']);
  user.turn(up(1)).turn(part(-60)).turn(right(1));
  expect(scrolls(rig)).toEqual([
    [0, 60],
    [120, 0],
  ]);
});

test.each([
  ['a keyboard', keyboard, 'KEY_F1', 'event0-pointer'],
  ['a mouse', mouse, 'BTN_SIDE', 'event0'],
  ['a mouse without high resolution', lowRes, 'BTN_SIDE', 'event0'],
  ['a mouse with a quirk', inverted, 'BTN_SIDE', 'event0'],
])('a press on %s scrolls by one click in each direction', (_, spec, source, sysname) => {
  const events = Object.keys(KEYS).flatMap((name) => {
    const { rig, user } = remapped(spec, { [source]: name });
    user.press(source).rest(1000).release(source);
    return rig.take();
  });
  const fields = ['horizontalV120', 'verticalV120', 'horizontalClicks', 'verticalClicks'];
  expect(events.map((event) => [event.device.sysname, ...fields.map((field) => event[field] + 0)])).toEqual([
    [sysname, 0, -120, 0, -1],
    [sysname, 0, 120, 0, 1],
    [sysname, -120, 0, -1, 0],
    [sysname, 120, 0, 1, 0],
  ]);
});

test('a result scrolls with its modifier down, and as often as it is listed', () => {
  const { rig, user } = remapped(keyboard, { KEY_F1: ['KEY_LEFTCTRL', 'WHEEL_UP', 'WHEEL_UP'] });
  user.click('KEY_F1');
  expect(rig.take().map((event) => event.verticalV120 ?? event.pressed)).toEqual([true, -120, -120, false]);
});

test('two directions can be exchanged, without a companion', () => {
  const { rig, user } = remapped(mouse, { WHEEL_UP: 'WHEEL_DOWN', WHEEL_DOWN: 'WHEEL_UP' });
  user.turn(up(1)).turn(up(-1));
  expect(scrolls(rig)).toEqual([
    [0, 120],
    [0, -120],
  ]);
  expect(rig.input.devices).toHaveLength(1);
});

test('Ctrl with the wheel can be blocked, while the wheel alone scrolls', () => {
  const { rig, user } = remapped(mouse, { 'KEY_LEFTCTRL+WHEEL_UP': [] });
  const typist = rig.add(keyboard).press('KEY_LEFTCTRL');
  user.turn(part(60)).turn(part(60, 1));
  typist.release('KEY_LEFTCTRL');
  user.turn(up(1));
  expect(rig.takeFinalSummary()).toEqual([...click('KEY_LEFTCTRL'), 'wheel scroll']);
});

test('a latched modifier that a chord hides for a scroll is released in order', () => {
  const { rig, user } = remapped(mouse, { 'KEY_LEFTCTRL+WHEEL_UP': 'WHEEL_LEFT' });
  rig.add(keyboard, { stickyKeys: true }).click('KEY_LEFTCTRL');
  user.turn(up(1));
  expect(rig.takeFinalSummary()).toEqual([
    ...click('KEY_LEFTCTRL'),
    'wheel scroll',
    ...click('KEY_LEFTCTRL'),
  ]);
});

test('a held button gives the wheel another meaning', () => {
  const { rig, user } = remapped(mouse, { BTN_SIDE: [], 'BTN_SIDE+WHEEL_UP': 'KEY_VOLUMEUP' });
  user.press('BTN_SIDE').turn(up(2)).release('BTN_SIDE').rest(50).turn(up(1));
  expect(rig.takeFinalSummary()).toEqual([
    ...click('KEY_VOLUMEUP'),
    ...click('KEY_VOLUMEUP'),
    'wheel scroll',
  ]);
});

test('a wheel that is bound cancels a dwell click, as one that scrolls does', () => {
  const { rig, user } = remapped(mouse, KEYS, { dwellClickTime: 500 });
  user.move(20, 0, 5).turn(up(1));
  expect(rig.takeFinalSummary()).toEqual(['motion', ...click('KEY_U')]);
});
