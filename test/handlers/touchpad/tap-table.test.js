import { describe, expect, test } from 'vitest';
import { expectLibinputsAnswers } from '../../support/answers.js';
import { clickpad } from '../../support/devices.js';
import { buttonsIn, eventsOf, logged, setUpDevice, timed } from './helpers.js';

const spec = { ...clickpad, axes: { ...clickpad.axes, ABS_MT_TOOL_TYPE: { max: 2 } } };
const OPTIONS = { tap: true, tapDragLock: 'timeout' };

/**
 * Plays a script: `+` lands a finger, `-` lifts the newest, `m` moves all, `p` turns the newest into a palm,
 * and `c` presses the touchpad, each after 10 ms. `t` waits for 230 ms. Returns the number of touches left.
 */
function play(fingers, script) {
  let down = 0;
  const actions = {
    '+': () => fingers.rest(10).down([20 + 12 * down++, 25]),
    '-': () => fingers.up(--down),
    m: () => fingers.move(0, 1.5, 10),
    p: () => fingers.change(down - 1, { palm: true }),
    c: () => fingers.press(),
    t: () => fingers.rest(230),
  };
  for (const letter of script) if (down > 0 || !'-mp'.includes(letter)) actions[letter]();
  return down;
}

/**
 * For each state: a script that reaches it, and the states that the inputs + - m p c t lead to from there. ''
 * means no change.
 */
// prettier-ignore
const STATES = {
  'idle':              ['',      'touch 1', '', '', '', 'dead', ''],
  'touch 1':           ['+',     'touch 2', 'tapped', 'dead', 'idle', 'dead', 'resting 1'],
  'touch 2':           ['++',    'touch 3', 'lifting 2, 1 left', 'dead', 'touch 1', 'dead', 'resting 2'],
  'touch 3':           ['+++',   'dead', 'lifting 3, 2 left', 'dead', 'touch 2', 'dead', 'resting 3'],
  'resting 1':         ['+t',    'touch 2', 'idle', 'dead', 'idle', 'dead', ''],
  'resting 2':         ['++t',   'touch 3', 'resting 1', 'dead', 'resting 1', 'dead', ''],
  'resting 3':         ['+++t',  'dead', 'resting 2', 'dead', 'resting 2', 'dead', ''],
  'lifting 2, 1 left': ['++-',   'resting 2', 'tapped', 'dead', 'tapped', 'dead', 'resting 1'],
  'lifting 3, 2 left': ['+++-',  'touch 3', 'lifting 3, 1 left', 'dead', 'lifting 2, 1 left', 'dead',
                                 'resting 2'],
  'lifting 3, 1 left': ['+++--', 'touch 2', 'tapped', 'dead', 'tapped', 'dead', 'resting 1'],
  'tapped':            ['+-',    'dragging or double tap', '', '', '', 'dead', 'idle'],
  'dragging or double tap':
                       ['+-+',   'touch 2', 'tapped', 'dragging', 'tapped', 'dead', 'dragging'],
  'dragging':          ['+-+t',  'dragging with two', 'locked', '', 'idle', 'dead', ''],
  'dragging with two': ['+-+t+', 'dead', 'dragging', '', 'dragging', 'dead', ''],
  'locked':            ['+-+t-', 'locked, touched', '', '', '', 'dead', ''],
  'locked, touched':   ['+-+t-+', 'dead', 'idle', 'dragging', 'locked', 'dead', 'dragging'],
  'dead':              ['+m',    '', 'idle', '', '', '', ''],
};
const INPUTS = [...'+-mpct'];

function stateAfter(script) {
  const { rig, fingers } = setUpDevice(spec, OPTIONS);
  play(fingers, script);
  return logged(rig, /^tap:/).at(-1)?.split(' → ')[2] ?? 'idle';
}

test.each(Object.entries(STATES))(
  'the log shows where each input leads from "%s"',
  (state, [prefix, ...next]) => {
    expect(INPUTS.map((input) => stateAfter(prefix + input))).toEqual(next.map((name) => name || state));
  },
);

test('each input in each state, and the inputs after it, give the same buttons as libinput', () => {
  const scripts = Object.values(STATES).flatMap(([prefix]) => INPUTS.map((input) => prefix + input));
  expectLibinputsAnswers('touchpad/tap-table', ['button', 'pressed'], (recorder) => {
    const fingers = recorder.add(spec, OPTIONS);
    for (const script of scripts.flatMap((start) => [start, `${start}t-+`])) {
      const down = play(fingers, script);
      if (script.includes('c')) fingers.release();
      if (down > 0) fingers.up();
      fingers.rest(600);
    }
  });
});

describe('buttons carry the times when the fingers landed and lifted', () => {
  const buttonsOf = (script) => {
    const events = eventsOf(spec, OPTIONS, (fingers) => play(fingers, script));
    return timed(buttonsIn(events)).join(', ').replaceAll('BTN_', '');
  };

  test.each([
    ['+-', 'LEFT down @10, LEFT up @20'],
    ['++--', 'RIGHT down @20, RIGHT up @30'],
    ['+++---', 'MIDDLE down @30, MIDDLE up @40'],
    ['+t+--', 'RIGHT down @250, RIGHT up @260'],
    ['++t+-', 'MIDDLE down @260, MIDDLE up @270'],
    ['++-p', 'LEFT down @20, LEFT up @30'],
    ['+++--p', 'RIGHT down @30, RIGHT up @40'],
    ['+++-m', 'MIDDLE down @30, MIDDLE up @40'],
    ['+++--t', 'MIDDLE down @30, MIDDLE up @40'],
    ['+++-+---', 'MIDDLE down @30, MIDDLE up @40, MIDDLE down @50, MIDDLE up @60'],
    ['+++--+--', 'MIDDLE down @30, MIDDLE up @40, RIGHT down @60, RIGHT up @70'],
    ['+-+-', 'LEFT down @10, LEFT up @20, LEFT down @30, LEFT up @40'],
    ['+-++--', 'LEFT down @10, LEFT up @20, RIGHT down @40, RIGHT up @50'],
    ['++--+c', 'RIGHT down @20, RIGHT up @30, LEFT down @60'],
    ['+-+tp', 'LEFT down @10, LEFT up @20'],
    ['+-+tc', 'LEFT down @10, LEFT up @270, LEFT down @270'],
    ['+-+t++', 'LEFT down @10, LEFT up @280'],
    ['+-+t-', 'LEFT down @10, LEFT up @570'],
    ['+-+t-+-', 'LEFT down @10, LEFT up @290'],
    ['+-+t-+p', 'LEFT down @10, LEFT up @460'],
    ['++-+--', ''],
  ])('%s gives %j', (script, buttons) => {
    expect(buttonsOf(script)).toBe(buttons);
  });
});
