import { describe, expect, test } from 'vitest';
import {
  clickpad,
  singleTouchPad,
  sizePad,
  TOUCHPADS,
  twoSlotPad,
  withQuirks,
} from '../../support/devices.js';
import { click } from '../../support/rig.js';
import { eventsOf, gesture, setUpDevice, SCROLL, summaryOf, travelled } from './helpers.js';
import { FOUR, ONE, THREE, TWO, unevenTouchpad } from './touchpads.js';

const TAP = { tap: true };

test.each([...TOUCHPADS, unevenTouchpad])('on $name, the pointer follows a finger', (spec) => {
  const events = eventsOf(spec, {}, (fingers) => fingers.down([30, 20]).move(20, -10).up());
  expect(travelled(events)).toEqual([19, -9.5]);
});

describe('slots', () => {
  test('a new tracking ID in the same frame continues the touch', () => {
    const act = (fingers) => {
      fingers
        .down(...ONE)
        .rest(10)
        .send([
          ['ABS_MT_TRACKING_ID', -1],
          ['ABS_MT_TRACKING_ID', 77],
        ]);
      fingers.up();
    };
    expect(summaryOf(clickpad, TAP, act)).toEqual(click('BTN_LEFT'));
  });

  test('the position that comes with a lift moves nothing', () => {
    const act = (fingers) => {
      fingers.down(...TWO).move(0, 10);
      fingers.rest(10).send([
        ['ABS_MT_SLOT', 0],
        ['ABS_MT_POSITION_Y', 1500],
        ['ABS_MT_TRACKING_ID', -1],
        ['ABS_MT_SLOT', 1],
        ['ABS_MT_TRACKING_ID', -1],
        ['BTN_TOUCH', 0],
      ]);
    };
    expect(summaryOf(clickpad, {}, act)).toEqual(SCROLL);
  });

  test('the single-touch axes of a multitouch touchpad are ignored', () => {
    const act = (fingers, rig) => {
      // Without a frame filter that might need them, they would be dropped before they reach the handler.
      rig.input.addFilter({ name: 'idle', create: ({ emit }) => ({ process: emit }) });
      fingers
        .down(...ONE)
        .move(0, 0, 20)
        .rest(10)
        .send({ ABS_X: 2100 });
    };
    expect(summaryOf(clickpad, {}, act)).toEqual([]);
  });
});

describe('the fake finger count', () => {
  const FIVE = [...FOUR, [85, 30]];
  const counting = { ...twoSlotPad, codes: clickpad.codes };

  test.each([
    ['three fingers on two slots', THREE, 3],
    ['four fingers on two slots', FOUR, 4],
  ])('adds fake touches for a swipe with %s', (_, places, count) => {
    expect(
      summaryOf(counting, {}, (fingers) =>
        fingers
          .down(...places)
          .move(0, 15)
          .up(),
      ),
    ).toEqual(gesture('swipe', count));
  });

  test('stays as it was while there are too many fingers to count', () => {
    const act = (fingers) => {
      fingers
        .down(...FOUR)
        .move(0, 10)
        .down(FIVE[4])
        .move(0, 5);
      fingers.release('BTN_TOOL_QUINTTAP').move(0, 5).up();
    };
    expect(summaryOf(counting, {}, act)).toEqual(gesture('swipe', 4));
  });

  test.each([
    ['enough slots', clickpad],
    ['two slots', counting],
  ])('is used again when the number of fingers drops, with %s', (_, spec) => {
    const act = (fingers) =>
      fingers
        .down(...FIVE)
        .rest(50)
        .up(3, 4)
        .move(0, 15)
        .up();
    expect(summaryOf(spec, {}, act)).toEqual(gesture('swipe', 3));
  });

  test('is the lowest, if several keys are down', () => {
    const both = (fingers) =>
      fingers
        .down(...ONE)
        .press('BTN_TOOL_TRIPLETAP')
        .release('BTN_TOOL_TRIPLETAP')
        .up();
    expect(summaryOf(singleTouchPad, TAP, both)).toEqual(click('BTN_LEFT'));
  });

  test('puts a fake touch at the position of the topmost touch, not on a software button', () => {
    const act = (places) => (fingers) =>
      fingers
        .down(...places, [85, 57])
        .move(10, 0)
        .up();
    const places = [
      [40, 30],
      [30, 52],
    ];
    // One finger is on a software button, so the other two scroll.
    expect(summaryOf(twoSlotPad, {}, act(places))).toEqual(
      summaryOf(twoSlotPad, {}, act(places.toReversed())),
    );
    expect(summaryOf(twoSlotPad, {}, act(places))[0]).toBe('finger scroll');
  });
});

describe('serial firmware', () => {
  /** Ends the second slot as the third finger is announced. */
  const dropSlot = (fingers) => {
    fingers.down(...TWO).rest(10);
    fingers.send([
      ['ABS_MT_SLOT', 1],
      ['ABS_MT_TRACKING_ID', -1],
      ['BTN_TOOL_DOUBLETAP', 0],
      ['BTN_TOOL_TRIPLETAP', 1],
    ]);
    return fingers;
  };
  const clicksWith = (spec) =>
    summaryOf(spec, { clickMethod: 'clickfinger' }, (fingers) => dropSlot(fingers).click());

  test('a Synaptics touchpad keeps a slot that ends as a third finger lands', () => {
    expect(clicksWith(withQuirks(twoSlotPad, 'ModelSynapticsSerialTouchpad=1'))).toEqual(click('BTN_MIDDLE'));
    expect(clicksWith(twoSlotPad)).toEqual(click('BTN_RIGHT'));
  });

  test('an ALPS touchpad counts fingers for which it advertises slots but does not use them', () => {
    const tapWithEmptySlot = (fingers) => {
      fingers
        .down(...TWO)
        .rest(10)
        .send({ BTN_TOOL_DOUBLETAP: 0, BTN_TOOL_TRIPLETAP: 1 });
      fingers.click();
    };
    const options = { clickMethod: 'clickfinger' };
    expect(summaryOf(withQuirks(clickpad, 'ModelALPSSerialTouchpad=1'), options, tapWithEmptySlot)).toEqual(
      click('BTN_MIDDLE'),
    );
    expect(summaryOf(clickpad, options, tapWithEmptySlot)).toEqual(click('BTN_RIGHT'));
  });
});

describe('after the touchpad has been off', () => {
  const whileOff = (fingers, act) => {
    fingers.device.configure({ sendEvents: 'disabled' });
    act();
    fingers.device.configure({ sendEvents: 'enabled' });
  };

  test.each([clickpad, twoSlotPad])(
    'a finger that is still down on $name does nothing, and the next one works',
    (spec) => {
      const { rig, fingers } = setUpDevice(spec, TAP);
      fingers.down(...ONE);
      whileOff(fingers, () => fingers.move(5, 0));
      fingers.move(5, 0).up();
      expect(rig.takeFinalSummary()).toEqual([]);
      fingers.tap(...ONE);
      expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
    },
  );

  test.each([twoSlotPad, sizePad, singleTouchPad])(
    'a touch on $name inherits the values that changed meanwhile',
    (spec) => {
      const { rig, fingers } = setUpDevice(spec, TAP);
      whileOff(fingers, () => fingers.tap(...ONE));
      const ids = spec === singleTouchPad ? { ABS_PRESSURE: 50 } : { ABS_MT_TRACKING_ID: 9 };
      fingers.send({ ...ids, BTN_TOUCH: 1, BTN_TOOL_FINGER: 1 });
      const ends = spec === singleTouchPad ? {} : { ABS_MT_TRACKING_ID: -1 };
      fingers.rest(20).send({ ...ends, BTN_TOUCH: 0, BTN_TOOL_FINGER: 0 });
      expect(rig.takeFinalSummary()).toEqual(click('BTN_LEFT'));
    },
  );
});

test('a frame that the kernel repeats is ignored', () => {
  const act = (fingers) =>
    fingers
      .down(...ONE)
      .move(0, 0, 20)
      .rest(10)
      .send([
        ['ABS_MT_POSITION_X', 2040],
        ['SYN_REPORT', 1],
      ]);
  expect(summaryOf(clickpad, {}, act)).toEqual([]);
});
