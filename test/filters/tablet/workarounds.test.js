import { describe, expect, test } from 'vitest';
import { doubleTool } from '../../../src/filters/tablet/double-tool.js';
import { eraserAsButton } from '../../../src/filters/tablet/eraser-button.js';
import { forcedProximityOut } from '../../../src/filters/tablet/forced-proximity-out.js';
import { missingTool } from '../../../src/filters/tablet/missing-tool.js';
import { eventCode } from '../../../src/index.js';
import { mouse, tablet } from '../../support/devices.js';
import { FilterBench } from '../../support/filter-bench.js';

const long = (text) => text.replace(/\b(PEN|RUBBER|BRUSH|LENS|FINGER)=/g, 'BTN_TOOL_$1=');
const short = (text) => text.replaceAll('BTN_TOOL_', '');

/** Sends frames 10 ms apart, unless one is given as `[ms, frame]`. Tools have their short names. */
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

test('only tablets get these filters', () => {
  expect(new FilterBench(missingTool, mouse).filter).toBeUndefined();
});

describe('the missing-tool filter', () => {
  const filtered = (...frames) => withoutTimes(run(new FilterBench(missingTool, tablet), frames));

  test.each([
    'ABS_X',
    'ABS_Y',
    'ABS_Z',
    'ABS_PRESSURE',
    'ABS_TILT_X',
    'ABS_TILT_Y',
    'ABS_WHEEL',
    'REL_WHEEL',
  ])('adds a pen when %s moves', (axis) =>
    expect(filtered(`${axis}=1 MSC_SERIAL=3`)).toEqual([`${axis}=1 MSC_SERIAL=3 PEN=1`]),
  );

  test.each(['ABS_DISTANCE=1', 'REL_X=1', 'KEY_7=1', 'BTN_STYLUS=1', 'ABS_X=1 PEN=0', 'ABS_X=1 LENS=1'])(
    'adds no pen for %s',
    (frame) => expect(filtered(frame)).toEqual([frame]),
  );

  test('BTN_TOOL_FINGER does not count as a tool, and an empty frame is dropped', () => {
    expect(filtered('', 'FINGER=1 ABS_X=1')).toEqual(['FINGER=1 ABS_X=1 PEN=1']);
  });

  test('the added pen leaves when other tools enter, and returns when the last one has left', () => {
    expect(filtered('ABS_X=1', 'RUBBER=1', 'BRUSH=1', 'RUBBER=0', 'ABS_X=2', 'BRUSH=0', 'ABS_X=3')).toEqual([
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

  test('a pen that has already left gets no second proximity-out', () => {
    expect(filtered('RUBBER=1')).toEqual(['RUBBER=1']);
    expect(filtered('ABS_X=1', 'PEN=0', 'RUBBER=1').slice(1)).toEqual(['PEN=0', 'RUBBER=1']);
  });

  test('retires once the pen has left proximity three times', () => {
    const inAndOut = ['PEN=1', 'PEN=0'];
    expect(filtered(...inAndOut, ...inAndOut, 'ABS_X=1').at(-1)).toBe('ABS_X=1 PEN=1');
    expect(filtered(...inAndOut, ...inAndOut, ...inAndOut, 'ABS_X=1').at(-1)).toBe('ABS_X=1');
  });
});

describe('the double-tool filter', () => {
  const filtered = (...frames) => withoutTimes(run(new FilterBench(doubleTool, tablet), frames));

  test.each([
    [
      'the eraser forces the pen out of proximity',
      ['PEN=1', 'RUBBER=1 ABS_X=1'],
      ['PEN=1', 'ABS_X=1 PEN=0', 'ABS_X=1 RUBBER=1'],
    ],
    ['the eraser wins in one frame', ['PEN=1 RUBBER=1'], ['RUBBER=1']],
    [
      'a pen that enters after the eraser is ignored',
      ['RUBBER=1', 'PEN=1', 'PEN=0 ABS_X=1'],
      ['RUBBER=1', 'ABS_X=1'],
    ],
    [
      'the pen may enter as the eraser leaves',
      ['RUBBER=1', 'PEN=1 RUBBER=0'],
      ['RUBBER=1', 'RUBBER=0', 'PEN=1'],
    ],
    [
      'the pen counts again afterwards',
      ['PEN=1 RUBBER=1', 'RUBBER=0', 'PEN=0', 'PEN=1'],
      ['RUBBER=1', 'RUBBER=0', 'PEN=0', 'PEN=1'],
    ],
    ['a pen that has left is no conflict', ['PEN=1', 'PEN=0', 'RUBBER=1'], ['PEN=1', 'PEN=0', 'RUBBER=1']],
  ])('%s', (_, frames, wanted) => {
    expect(filtered(...frames)).toEqual(wanted);
  });

  test('retires once both tools have entered and left without a conflict', () => {
    const both = 'PEN=1 RUBBER=1';
    expect(filtered('PEN=1', 'PEN=0', 'RUBBER=1', 'RUBBER=0', both).at(-1)).toBe(both);
    expect(filtered('PEN=1', 'PEN=0', 'PEN=1', 'PEN=0', both).at(-1)).toBe('RUBBER=1');
    expect(filtered('RUBBER=1', 'RUBBER=0', both).at(-1)).toBe('RUBBER=1');
    expect(filtered(both, 'RUBBER=0', 'PEN=0', both).at(-1)).toBe('RUBBER=1');
  });
});

describe('the forced-proximity-out filter', () => {
  const filtered = (frames, until = 1000) => run(new FilterBench(forcedProximityOut, tablet), frames, until);

  test('forces the pen out after 50 ms without a frame, and brings it back with the next frame', () => {
    const bench = new FilterBench(forcedProximityOut, tablet);
    expect(run(bench, ['PEN=1', [59, 'ABS_X=1'], [200, 'ABS_X=2'], 'ABS_X=3', ''], 230)).toEqual([
      '10: PEN=1',
      '59: ABS_X=1',
      '109: PEN=0',
      '200: ABS_X=2 PEN=1',
      '210: ABS_X=3',
    ]);
    expect(bench.messages).toEqual(['forced proximity out: the pen has sent nothing for 50 ms']);
  });

  test('adds no BTN_TOOL_PEN to a frame that already has it', () => {
    expect(filtered(['ABS_X=1', [100, 'PEN=1']], 101).at(-1)).toBe('100: PEN=1');
  });

  test.each(['BTN_TOUCH', 'BTN_STYLUS', 'BTN_STYLUS2', 'BTN_STYLUS3'])(
    'keeps the pen in proximity while %s is down',
    (button) => {
      expect(filtered([`${button}=1`, [300, `${button}=0`]]).slice(1)).toEqual([
        `300: ${button}=0`,
        '350: PEN=0',
      ]);
    },
  );

  test('keeps the pen in proximity while either of two buttons is down, but not for other keys', () => {
    expect(filtered(['BTN_TOUCH=1 BTN_STYLUS=1', 'BTN_TOUCH=0'])).toHaveLength(2);
    expect(filtered(['BTN_LEFT=1 BTN_TOOL_DOUBLETAP=1']).at(-1)).toBe('60: PEN=0');
  });

  test.each(['PEN=0', 'RUBBER=1'])('retires when the tablet reports %s', (frame) => {
    expect(withoutTimes(filtered(['PEN=1', frame, 'PEN=1']))).toEqual(['PEN=1', frame, 'PEN=1']);
  });
});

describe('the eraser-button filter', () => {
  function asButton(name = 'BTN_STYLUS2') {
    const bench = new FilterBench(eraserAsButton, tablet);
    bench.context.tablet.eraserButton = eventCode(name).code;
    return bench;
  }
  const [DOWN, UP] = ['BTN_STYLUS2=1', 'BTN_STYLUS2=0'];

  test.each([
    [
      'a change of tool within 30 ms is a press, and the change back is a release',
      ['PEN=1', 'PEN=0', [49, 'RUBBER=1 ABS_X=1'], [200, 'RUBBER=0'], [229, 'PEN=1 ABS_X=2']],
      ['10: PEN=1', `49: ABS_X=1 ${DOWN}`, `200: ${UP}`, '229: ABS_X=2'],
    ],
    [
      'a change of tool within one frame is a press or release too',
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
      'an eraser without a pen brings the pen into proximity, and out again',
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
      'unexpected tool changes pass unchanged',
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

  test('asks for no frames until it is enabled', () => {
    expect(new FilterBench(eraserAsButton, tablet).filter.codes).toEqual([]);
  });

  test.each(['BTN_STYLUS', 'BTN_STYLUS2', 'BTN_STYLUS3'])(
    'a pen that leaves repeats its last change of %s',
    (name) => {
      expect(run(asButton(), ['PEN=1', `${name}=0`, 'PEN=0'], 100).at(-1)).toBe(`60: ${name}=0 PEN=0`);
    },
  );
});
