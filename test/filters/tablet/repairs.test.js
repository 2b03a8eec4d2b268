import { describe, expect, test } from 'vitest';
import { eraserAsButton } from '../../../src/filters/tablet/eraser-button.js';
import { idleTimeout } from '../../../src/filters/tablet/idle-timeout.js';
import { missingTool } from '../../../src/filters/tablet/missing-tool.js';
import { twoTools } from '../../../src/filters/tablet/two-tools.js';
import { eventCode } from '../../../src/index.js';
import { mouse, tablet } from '../../support/devices.js';
import { FilterBench } from '../../support/filter-bench.js';

const long = (text) => text.replace(/\b(PEN|RUBBER|BRUSH|LENS|FINGER)=/g, 'BTN_TOOL_$1=');
const short = (text) => text.replaceAll('BTN_TOOL_', '');

/** Frames come 10 ms apart, but for a `[ms, frame]`. Tools go by their short names. */
function run(bench, frames, until) {
  let time = 0;
  for (const frame of frames) {
    const [at, text] = Array.isArray(frame) ? frame : [time + 10, frame];
    time = at;
    bench.at(time, long(text));
  }
  return bench.take(until).map(short);
}
const withoutTimes = (frames) => frames.map((frame) => frame.replace(/^\d+: /, ''));

test('only tablets are repaired', () => {
  expect(new FilterBench(missingTool, mouse).filter).toBeUndefined();
});

describe('a tablet that names no tool', () => {
  const repaired = (...frames) => withoutTimes(run(new FilterBench(missingTool, tablet), frames));

  test.each([
    'ABS_X',
    'ABS_Y',
    'ABS_Z',
    'ABS_PRESSURE',
    'ABS_TILT_X',
    'ABS_TILT_Y',
    'ABS_WHEEL',
    'REL_WHEEL',
  ])('has a pen when %s moves', (axis) =>
    expect(repaired(`${axis}=1 MSC_SERIAL=3`)).toEqual([`${axis}=1 MSC_SERIAL=3 PEN=1`]),
  );

  test.each(['ABS_DISTANCE=1', 'REL_X=1', 'KEY_7=1', 'BTN_STYLUS=1', 'ABS_X=1 PEN=0', 'ABS_X=1 LENS=1'])(
    'has none for %s',
    (frame) => expect(repaired(frame)).toEqual([frame]),
  );

  test('a finger is no tool, and an empty frame is dropped', () => {
    expect(repaired('', 'FINGER=1 ABS_X=1')).toEqual(['FINGER=1 ABS_X=1 PEN=1']);
  });

  test('the assumed pen leaves when other tools come, and is back when the last has gone', () => {
    expect(repaired('ABS_X=1', 'RUBBER=1', 'BRUSH=1', 'RUBBER=0', 'ABS_X=2', 'BRUSH=0', 'ABS_X=3')).toEqual([
      'ABS_X=1 PEN=1',
      'PEN=0',
      'RUBBER=1',
      'BRUSH=1',
      'RUBBER=0',
      'ABS_X=2',
      'BRUSH=0',
      'ABS_X=3 PEN=1',
    ]);
  });

  test('a pen that has left is not sent away again', () => {
    expect(repaired('RUBBER=1')).toEqual(['RUBBER=1']);
    expect(repaired('ABS_X=1', 'PEN=0', 'RUBBER=1').slice(1)).toEqual(['PEN=0', 'RUBBER=1']);
  });

  test('it is trusted once its pen has left three times', () => {
    const visit = ['PEN=1', 'PEN=0'];
    expect(repaired(...visit, ...visit, 'ABS_X=1').at(-1)).toBe('ABS_X=1 PEN=1');
    expect(repaired(...visit, ...visit, ...visit, 'ABS_X=1').at(-1)).toBe('ABS_X=1');
  });
});

describe('a tablet that reports two tools at once', () => {
  const repaired = (...frames) => withoutTimes(run(new FilterBench(twoTools, tablet), frames));

  test.each([
    [
      'the eraser sends the pen away',
      ['PEN=1', 'RUBBER=1 ABS_X=1'],
      ['PEN=1', 'ABS_X=1 PEN=0', 'ABS_X=1 RUBBER=1'],
    ],
    ['the eraser wins in one frame', ['PEN=1 RUBBER=1'], ['RUBBER=1']],
    ['a pen beside the eraser is muted', ['RUBBER=1', 'PEN=1', 'PEN=0 ABS_X=1'], ['RUBBER=1', 'ABS_X=1']],
    [
      'the pen may come as the eraser leaves',
      ['RUBBER=1', 'PEN=1 RUBBER=0'],
      ['RUBBER=1', 'RUBBER=0', 'PEN=1'],
    ],
    [
      'the pen counts again afterwards',
      ['PEN=1 RUBBER=1', 'RUBBER=0', 'PEN=0', 'PEN=1'],
      ['RUBBER=1', 'RUBBER=0', 'PEN=0', 'PEN=1'],
    ],
    ['a pen that has left is in no clash', ['PEN=1', 'PEN=0', 'RUBBER=1'], ['PEN=1', 'PEN=0', 'RUBBER=1']],
  ])('%s', (_, frames, wanted) => {
    expect(repaired(...frames)).toEqual(wanted);
  });

  test('it is trusted once both tools have come and gone without a clash', () => {
    const both = 'PEN=1 RUBBER=1';
    expect(repaired('PEN=1', 'PEN=0', 'RUBBER=1', 'RUBBER=0', both).at(-1)).toBe(both);
    expect(repaired('PEN=1', 'PEN=0', 'PEN=1', 'PEN=0', both).at(-1)).toBe('RUBBER=1');
    expect(repaired('RUBBER=1', 'RUBBER=0', both).at(-1)).toBe('RUBBER=1');
    expect(repaired(both, 'RUBBER=0', 'PEN=0', both).at(-1)).toBe('RUBBER=1');
  });
});

describe('a tablet whose pen never leaves', () => {
  const repaired = (frames, until = 1000) => run(new FilterBench(idleTimeout, tablet), frames, until);

  test('it has left after 50 ms of silence, and is back with the next frame', () => {
    const bench = new FilterBench(idleTimeout, tablet);
    expect(run(bench, ['PEN=1', [59, 'ABS_X=1'], [200, 'ABS_X=2'], 'ABS_X=3', ''], 230)).toEqual([
      '10: PEN=1',
      '59: ABS_X=1',
      '109: PEN=0',
      '200: ABS_X=2 PEN=1',
      '210: ABS_X=3',
    ]);
    expect(bench.messages).toEqual(['the pen has been silent for 50 ms, so it counts as gone']);
  });

  test('a pen that announces itself is not announced twice', () => {
    expect(repaired(['ABS_X=1', [100, 'PEN=1']], 101).at(-1)).toBe('100: PEN=1');
  });

  test.each(['BTN_TOUCH', 'BTN_STYLUS', 'BTN_STYLUS2', 'BTN_STYLUS3'])(
    'it stays while %s is down',
    (button) => {
      expect(repaired([`${button}=1`, [300, `${button}=0`]]).slice(1)).toEqual([
        `300: ${button}=0`,
        '350: PEN=0',
      ]);
    },
  );

  test('it stays while any of two buttons is down, but not for other keys', () => {
    expect(repaired(['BTN_TOUCH=1 BTN_STYLUS=1', 'BTN_TOUCH=0'])).toHaveLength(2);
    expect(repaired(['BTN_LEFT=1 BTN_TOOL_DOUBLETAP=1']).at(-1)).toBe('60: PEN=0');
  });

  test.each(['PEN=0', 'RUBBER=1'])('one that reports %s is trusted', (frame) => {
    expect(withoutTimes(repaired(['PEN=1', frame, 'PEN=1']))).toEqual(['PEN=1', frame, 'PEN=1']);
  });
});

describe('an eraser that is a button', () => {
  function asButton(name = 'BTN_STYLUS2') {
    const bench = new FilterBench(eraserAsButton, tablet);
    bench.context.tablet.eraserButton = eventCode(name).code;
    return bench;
  }
  const [DOWN, UP] = ['BTN_STYLUS2=1', 'BTN_STYLUS2=0'];

  test.each([
    [
      'a change of tool within 30 ms is a press, and back a release',
      ['PEN=1', 'PEN=0', [49, 'RUBBER=1 ABS_X=1'], [200, 'RUBBER=0'], [229, 'PEN=1 ABS_X=2']],
      ['10: PEN=1', `49: ABS_X=1 ${DOWN}`, `200: ${UP}`, '229: ABS_X=2'],
    ],
    [
      'so is one within a frame',
      ['PEN=1', 'PEN=0 RUBBER=1', 'RUBBER=0 PEN=1'],
      ['10: PEN=1', `20: ${DOWN}`, `30: ${UP}`, '30: '],
    ],
    [
      'a pen that stays away leaves after 30 ms',
      ['PEN=1 ABS_X=5', 'PEN=0'],
      ['10: PEN=1 ABS_X=5', '50: ABS_X=5 PEN=0'],
    ],
    ['a pen that is back in time has not left', ['PEN=1', 'PEN=0', 'PEN=1'], ['10: PEN=1', '30: PEN=1']],
    [
      'an eraser that comes alone brings the pen, and takes it away',
      ['RUBBER=1', 'BTN_TOUCH=1', 'RUBBER=0'],
      [
        `10: ${DOWN} PEN=1`,
        '20: BTN_TOUCH=1',
        `30: BTN_TOUCH=1 ${UP}`,
        `60: BTN_TOUCH=1 ${UP}`,
        '60: BTN_TOUCH=1 PEN=0',
      ],
    ],
    [
      'tools out of turn pass',
      ['RUBBER=0', 'RUBBER=1', 'RUBBER=1', 'PEN=1', 'PEN=0'],
      ['10: RUBBER=0', `20: ${DOWN} PEN=1`, '30: RUBBER=1', '40: PEN=1', '50: PEN=0'],
    ],
  ])('%s', (_, frames, wanted) => {
    expect(run(asButton(), frames, 1000)).toEqual(wanted);
  });

  test('an eraser that is back at once, with no pen between, is an eraser', () => {
    expect(run(asButton(), ['RUBBER=1', 'RUBBER=0', 'RUBBER=1']).at(-1)).toBe('30: RUBBER=1');
  });

  test('the button is released as it was pressed, and the next eraser is an eraser again', () => {
    const bench = asButton();
    run(bench, ['RUBBER=1']);
    bench.context.tablet.eraserButton = 0;
    const later = run(bench, [[20, 'RUBBER=0'], 'PEN=1', 'PEN=0', 'RUBBER=1']);
    expect(later).toEqual([`20: ${UP}`, '30: ', '40: PEN=0', '50: RUBBER=1']);
  });

  test('until it is asked for, it wants no frame', () => {
    expect(new FilterBench(eraserAsButton, tablet).filter.codes).toEqual([]);
  });

  test.each(['BTN_STYLUS', 'BTN_STYLUS2', 'BTN_STYLUS3'])(
    'a pen that leaves repeats its last change of %s',
    (name) => {
      expect(run(asButton(), ['PEN=1', `${name}=0`, 'PEN=0'], 100).at(-1)).toBe(`60: ${name}=0 PEN=0`);
    },
  );
});
