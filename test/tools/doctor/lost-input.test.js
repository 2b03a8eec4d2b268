// The doctor's general check for input that gives no events, and its check for devices that are left out.
import { describe, expect, test } from 'vitest';
import { checkSeatRules, validateQuirks } from '../../../src/tools/index.js';
import { device, quirksDirWith } from '../../quirks/helpers.js';
import * as devices from '../../support/devices.js';
import { file } from '../../support/rig.js';
import { applying, findingsOf, hwdbSettings, setting, summary, summaryOf, withPositions } from './helpers.js';

const { clickpad, fineMouse, keyboard, mouse, palmScreen, singleTouchScreen, tablet, touchscreen } = devices;
const { twoButtonMouse, withQuirks, withUdev } = devices;

const thrice = (act) => (driver) => [0, 1, 2].forEach((index) => act(driver.rest(400), index));
const swipes = thrice((fingers) => fingers.down([30, 30]).move(20, 0, 100).up());
const strokesOf =
  (...pressures) =>
  (pen) => {
    pen.enter(50, 50);
    for (const pressure of pressures) pen.press(pressure).move(10, 0).press(0).move(5, 5);
    pen.leave();
  };
const clicks = (count, frame) => (driver) => {
  for (let index = 0; index < count; index++) {
    driver.wait(300);
    driver.send(frame);
  }
};
const useMouse = thrice((driver) => driver.move(5, 0, 10).click('BTN_LEFT'));

/** Makes a simulator leave out the events whose names match. */
const never = (names, act) => (driver) => {
  const { send } = driver;
  driver.send = (frame) =>
    send((Array.isArray(frame) ? frame : Object.entries(frame)).filter(([name]) => !names.test(name)));
  act(driver);
};

/** Gives a device these udev types instead of its own. */
const typed = (spec, ...types) => {
  const all = ['KEY', 'KEYBOARD', 'MOUSE', 'TOUCHPAD', 'TOUCHSCREEN', 'TABLET', 'JOYSTICK'];
  return withUdev(
    spec,
    Object.fromEntries(all.map((type) => [`ID_INPUT_${type}`, types.includes(type) ? '1' : '0'])),
  );
};

describe('touches', () => {
  test.each([
    ['a touchpad without BTN_TOUCH', clickpad, /BTN_TOUCH/, 'BTN_TOUCH', []],
    ['a single-touch screen without BTN_TOUCH', singleTouchScreen, /BTN_TOUCH/, 'BTN_TOUCH', []],
    ['a touchpad without tracking IDs', clickpad, /TRACKING_ID/, 'ABS_MT_TRACKING_ID', []],
    ['a touchscreen without tracking IDs', touchscreen, /TRACKING_ID/, 'ABS_MT_TRACKING_ID', []],
    [
      'a touchscreen that uses none of its slots',
      touchscreen,
      /_MT_/,
      'ABS_MT_TRACKING_ID',
      ['AttrEventCode=-ABS_MT_SLOT;-ABS_MT_POSITION_X;-ABS_MT_POSITION_Y;-ABS_MT_TRACKING_ID'],
    ],
  ])('%s is dead, and the missing code is named', async (_, spec, omitted, code, remedies) => {
    const findings = await findingsOf(spec, never(omitted, swipes));
    expect(summary(findings)).toEqual([['problem', 'lost-input', ...remedies]]);
    expect(findings[0].message).toMatch(new RegExp(`^no event came for 3 of 3 touches: .*${code}`));
    expect(findings[0].advice).toContain(`The kernel never sent ${code}`);
  });

  test('taps on a dead touchpad are lost, but taps with tapping off are not', async () => {
    const taps = thrice((pad) => pad.tap([30, 30]));
    expect(await summaryOf(clickpad, never(/BTN_TOUCH/, taps))).toEqual([['problem', 'lost-input']]);
    expect(await summaryOf(clickpad, taps)).toEqual([]);
  });

  test.each([
    ['a single-touch screen', singleTouchScreen],
    ['a multitouch screen', touchscreen],
  ])('a tap of one frame on %s is lost too', async (_, spec) => {
    const tap = never(/TRACKING_ID|BTN_/, (screen) => screen.tap([30, 30]));
    expect(await summaryOf(spec, tap)).toEqual([['problem', 'lost-input']]);
  });

  test.each([
    ['a touchscreen', touchscreen],
    ['a touchpad', clickpad],
  ])('%s whose slots get no positions falls back to ABS_X and ABS_Y', async (_, spec) => {
    const act = never(/POSITION/, swipes);
    const [{ severity, advice, remedies }] = await findingsOf(spec, act);
    expect([severity, advice]).toEqual(['problem', expect.stringContaining('never sent ABS_MT_POSITION_X')]);
    expect(await findingsOf(spec, act, applying(remedies[0]))).toEqual([]);
  });

  test.each([
    ['a finger on the top buttons', devices.topButtonPad, (pad) => pad.down([20, 2]).move(30, 0).up()],
    [
      'a whole hand',
      clickpad,
      (pad) =>
        pad
          .down(...[10, 25, 40, 55, 70].map((x) => [x, 20]))
          .move(10, 20)
          .up(),
    ],
  ])('%s is not lost input', async (_, spec, act) => {
    expect(await summaryOf(spec, act)).toEqual([]);
  });

  test('one lost touch is a problem, unless its lift shows that it began before the recording', async () => {
    const move = never(/TRACKING_ID|BTN_/, (pad) => pad.down([30, 30]).move(20, 0));
    const moveAndLift = (pad) => {
      const { send } = pad;
      move(pad);
      send({ ABS_MT_TRACKING_ID: -1, BTN_TOUCH: 0 });
    };
    expect(await summaryOf(clickpad, move)).toEqual([['problem', 'lost-input']]);
    expect(await summaryOf(clickpad, moveAndLift)).toEqual([['note', 'lost-input']]);
  });

  test('a screen that calls every touch a palm is dead, and one that finds one palm is not', async () => {
    const palms = (count) => thrice((screen, index) => screen.tap([30, 30, { palm: index < count }]));
    const findings = await findingsOf(palmScreen, palms(3));
    expect(summary(findings)).toEqual([['problem', 'lost-input', 'AttrEventCode=-ABS_MT_TOOL_TYPE']]);
    expect(findings[0].message).toContain('the firmware reports it as a palm');
    expect(await summaryOf(palmScreen, palms(1))).toEqual([]);
  });

  test('the touches on the back of a mouse are not lost input', async () => {
    const spec = typed({ ...mouse, codes: [...mouse.codes, 'BTN_TOUCH'], axes: touchscreen.axes }, 'MOUSE');
    expect(await summaryOf(spec, swipes)).toEqual([]);
  });
});

describe('pens', () => {
  test('light strokes get a threshold or a range, and each works as it is printed', async () => {
    const light = strokesOf(0.03, 0.04, 0.03);
    const findings = await findingsOf(tablet, light);
    expect(summary(findings)).toEqual([
      ['problem', 'lost-input', 'AttrPressureRange=18:14', 'toolPressureRange=0,0.3'],
    ]);
    expect(findings[0]).toMatchObject({
      message: 'no tip event came for 3 of 3 strokes: the tip goes down only at a pressure of 50',
      advice: 'The highest pressure in these strokes was 40.',
    });
    for (const remedy of findings[0].remedies) {
      expect(await findingsOf(tablet, light, applying(remedy))).toEqual([]);
    }
  });

  test.each([
    [
      'very light strokes need a shorter range',
      [0.008, 0.008],
      ['AttrPressureRange=5:4', 'toolPressureRange=0,0.1'],
    ],
    ['no range may flatten a firm stroke', [0.03, 0.9, 0.03], ['AttrPressureRange=18:14']],
    ['a pressure that is always 0 is disabled', [0.0001, 0.0001], ['AttrEventCode=-ABS_PRESSURE']],
  ])('%s', async (_, pressures, remedies) => {
    expect(await summaryOf(tablet, strokesOf(...pressures))).toEqual([
      ['problem', 'lost-input', ...remedies],
    ]);
  });

  test.each([
    ['one brush among firm strokes', [0.5, 0.02, 0.5]],
    ['a pen that only hovers', []],
  ])('%s is no problem', async (_, pressures) => {
    expect(await summaryOf(tablet, strokesOf(...pressures))).toEqual([]);
  });

  test('light strokes are found by their pressure if BTN_TOUCH never comes', async () => {
    const [[severity, topic]] = await summaryOf(tablet, never(/BTN_TOUCH/, strokesOf(0.03, 0.03)));
    expect([severity, topic]).toEqual(['problem', 'lost-input']);
  });
});

describe('wheels', () => {
  const remedies = ['AttrEventCode=-REL_WHEEL_HI_RES;-REL_HWHEEL_HI_RES', 'highResolutionWheel=false'];

  test.each([
    ['stops sending high-resolution events', { REL_WHEEL: 1 }, 6],
    ['does so sideways', { REL_HWHEEL: -1 }, 6],
    ['sends 1 for a click instead of 120', { REL_WHEEL: 1, REL_WHEEL_HI_RES: 1 }, 6],
  ])('a wheel that %s loses clicks', async (_, frame, lost) => {
    const turn = (driver) => clicks(6, frame)(driver.turn({ REL_WHEEL: 1, REL_WHEEL_HI_RES: 120 }));
    const findings = await findingsOf(fineMouse, turn);
    expect(summary(findings)).toEqual([['problem', 'lost-input', ...remedies]]);
    expect(findings[0].message).toMatch(new RegExp(`${lost} of 7 wheel clicks: .*REL_WHEEL_HI_RES`));
    for (const remedy of findings[0].remedies) {
      expect(await findingsOf(fineMouse, turn, applying(remedy))).toEqual([]);
    }
  });

  test.each([
    ['upwards', { REL_WHEEL: 1 }],
    ['sideways', { REL_HWHEEL: -1 }],
  ])('a wheel that loses only its few clicks %s is found', async (_, frame) => {
    const turn = (driver) => {
      clicks(20, { REL_WHEEL: -1, REL_WHEEL_HI_RES: -120 })(driver);
      clicks(3, frame)(driver);
    };
    expect(await summaryOf(fineMouse, turn)).toEqual([['problem', 'lost-input', ...remedies]]);
  });

  test.each([
    [
      'stops just past the half click at which the kernel reports a click',
      (driver) =>
        [1, -1, 1, -1, 1, -1].forEach((way) =>
          driver
            .rest(1200)
            .turn({ REL_WHEEL_HI_RES: 45 * way })
            .turn({ REL_WHEEL_HI_RES: 30 * way, REL_WHEEL: way }),
        ),
    ],
    ['never sends them, which the engine makes up for', clicks(6, { REL_WHEEL: 1 })],
    [
      'rocks under a resting finger',
      (driver) => [8, -8, 8, -8].forEach((step) => driver.turn({ REL_WHEEL_HI_RES: step })),
    ],
  ])('a wheel that %s is healthy', async (_, act) => {
    expect(await summaryOf(fineMouse, act)).toEqual([]);
  });
});

describe('buttons of touchpads', () => {
  const withRight = { ...clickpad, codes: [...clickpad.codes, 'BTN_RIGHT'] };

  test('a right button beside a supposed clickpad makes it an ordinary touchpad', async () => {
    expect(
      await summaryOf(
        withRight,
        thrice((pad) => pad.click('BTN_RIGHT')),
      ),
    ).toEqual([['problem', 'lost-input', 'AttrInputProp=-INPUT_PROP_BUTTONPAD']]);
  });

  test('a right click under the fingers is only a note', async () => {
    const click = (pad) => pad.down([30, 30], [45, 30]).click('BTN_RIGHT').up();
    expect(await summaryOf(withRight, click)).toEqual([['note', 'lost-input']]);
  });

  test('clicks without a touch do not turn the touchpad into a mouse', async () => {
    const findings = await findingsOf(
      clickpad,
      thrice((pad) => pad.click()),
    );
    expect(summary(findings)).toEqual([['problem', 'lost-input', 'clickMethod=clickfinger']]);
    expect(findings[0].message).toContain('the clickpad was pressed without a touch');
    expect(
      await findingsOf(
        clickpad,
        thrice((pad) => pad.click()),
        applying(findings[0].remedies[0]),
      ),
    ).toEqual([]);
  });
});

describe("the user's own settings", () => {
  test('are named, and are a problem only if they leave the device dead', async () => {
    expect(await findingsOf(touchscreen, swipes, setting('SendEventsMode', 'disabled'))).toMatchObject([
      {
        severity: 'problem',
        message: expect.stringContaining('the option sendEvents discards them'),
        remedies: [],
      },
    ]);
    const disabled = withQuirks(keyboard, 'AttrEventCode=-KEY_F5');
    expect(await findingsOf(disabled, (keys) => keys.click('KEY_F5'))).toMatchObject([
      {
        severity: 'note',
        message: 'no event came for 1 of 1 keystroke: the quirk AttrEventCode discards them',
      },
    ]);
  });

  test('lose nothing if they turn input into another kind', async () => {
    expect(await summaryOf(mouse, clicks(3, { REL_WHEEL: 1 }), setting('zAxisMapping', 'y'))).toEqual([]);
  });
});

describe('wrong udev types', () => {
  const dial = {
    name: 'Dial',
    codes: ['BTN_0', 'REL_WHEEL'],
    axes: { ABS_X: { max: 255 }, ABS_Y: { max: 255 } },
  };
  const dialWithTip = { ...dial, codes: [...dial.codes, 'BTN_TOUCH'] };
  const dialWithPen = { ...tablet, codes: [...tablet.codes, 'REL_WHEEL'] };
  const turn = clicks(3, { REL_WHEEL: 1 });
  const type = (keys) => keys.click('KEY_F1', 'KEY_F2');
  const clickingPanel = { ...singleTouchScreen, codes: ['BTN_TOUCH', 'BTN_LEFT'] };
  const clicksInstead = never(
    /BTN_TOUCH/,
    thrice((panel) => panel.down([30, 30]).press().move(20, 0).release().up()),
  );

  test.each([
    ['a dial as a tablet', typed(dial, 'KEY', 'TABLET'), turn, 'left-out', 'ID_INPUT_TABLET='],
    ['an unused dial as a tablet', typed(dial, 'KEY', 'TABLET'), undefined, 'left-out', 'ID_INPUT_TABLET='],
    ['a dial as only a tablet', typed(dial, 'TABLET'), turn, 'left-out', 'ID_INPUT_TABLET= ID_INPUT_KEY=1'],
    [
      'a dial with BTN_TOUCH as a tablet',
      typed(dialWithTip, 'KEY', 'TABLET'),
      turn,
      'left-out',
      'ID_INPUT_TABLET=',
    ],
    ['a dial that claims a pen', typed(dialWithPen, 'KEY', 'TABLET'), turn, 'lost-input', 'ID_INPUT_TABLET='],
    ['a mouse as a tablet', typed(mouse, 'MOUSE', 'TABLET'), useMouse, 'left-out', 'ID_INPUT_TABLET='],
    ['a mouse as a keyboard', typed(twoButtonMouse, 'KEY'), useMouse, 'lost-input', 'ID_INPUT_MOUSE=1'],
    [
      'a mouse as a joystick',
      typed(mouse, 'JOYSTICK'),
      useMouse,
      'left-out',
      'ID_INPUT_JOYSTICK= ID_INPUT_MOUSE=1',
    ],
    [
      'a mouse as an accelerometer',
      withUdev(mouse, { ID_INPUT_ACCELEROMETER: '1' }),
      useMouse,
      'lost-input',
      'ID_INPUT_ACCELEROMETER=',
    ],
    ['a keyboard as a touchpad', typed(keyboard, 'KEY', 'TOUCHPAD'), type, 'left-out', 'ID_INPUT_TOUCHPAD='],
    ['a keyboard as a mouse', typed(keyboard, 'MOUSE'), type, 'lost-input', 'ID_INPUT_KEY=1'],
    [
      'a touchscreen as a tablet',
      typed(touchscreen, 'TABLET'),
      swipes,
      'left-out',
      'ID_INPUT_TABLET= ID_INPUT_TOUCHSCREEN=1',
    ],
    [
      'a touchscreen as a touchpad',
      typed(touchscreen, 'TOUCHPAD'),
      swipes,
      'left-out',
      'ID_INPUT_TOUCHPAD= ID_INPUT_TOUCHSCREEN=1',
    ],
    [
      'a touchscreen as a mouse',
      typed(singleTouchScreen, 'MOUSE'),
      swipes,
      'lost-input',
      'ID_INPUT_TOUCHSCREEN=1',
    ],
    ['a touchpad as a keyboard', typed(clickpad, 'KEY'), swipes, 'lost-input', 'ID_INPUT_TOUCHPAD=1'],
    ['a pen as a keyboard', typed(tablet, 'KEY'), strokesOf(0.5), 'lost-input', 'ID_INPUT_TABLET=1'],
    [
      'an absolute pointer as a touchscreen',
      typed(clickingPanel, 'TOUCHSCREEN'),
      clicksInstead,
      'lost-input',
      'ID_INPUT_TOUCHSCREEN= ID_INPUT_MOUSE=1',
    ],
  ])('%s gets one udev rule', async (_, spec, act, topic, settings) => {
    const findings = await findingsOf(spec, act);
    expect(findings[0]).toMatchObject({ severity: 'problem', topic });
    expect(JSON.stringify(findings)).not.toContain('BTN_TOOL_PEN');
    const remedies = findings.flatMap((found) => found.remedies);
    expect(remedies.map((remedy) => [remedy.kind, remedy.settings.join(' ')])).toEqual([['udev', settings]]);

    const { problems, rules } = checkSeatRules(file('81-evseat.rules', remedies[0].text), [device(spec)]);
    expect([problems, rules.map(({ reaches }) => reaches.length)]).toEqual([[], [1]]);
  });

  test('the fix with which the most input arrives is chosen', async () => {
    const spec = typed({ ...singleTouchScreen, codes: ['BTN_TOUCH', 'KEY_F1'] }, 'KEY', 'TABLET');
    const findings = await findingsOf(spec, (screen) =>
      screen.down([30, 30]).move(20, 0).up().click('KEY_F1'),
    );
    expect(summary(findings)).toEqual([['problem', 'left-out', 'ID_INPUT_TABLET= ID_INPUT_TOUCHSCREEN=1']]);
    expect(findings[0].message).not.toContain('BTN_TOOL_PEN');
  });

  test('a fix that turns off a pen says so', async () => {
    const [{ advice }] = await findingsOf(typed(dialWithPen, 'KEY', 'TABLET'), turn);
    expect(advice).toContain('If the device has one, the fix turns it off');
  });

  test('a real pen that lacks its tool code gets that code', async () => {
    const spec = typed({ ...tablet, codes: ['BTN_TOUCH'] }, 'TABLET');
    const draw = (pen) =>
      [
        [1, 500],
        [1, 600],
        [0, 0],
      ].forEach(([touch, pressure]) => {
        pen.rest(10).send({ ABS_X: 900 + pressure, ABS_PRESSURE: pressure, BTN_TOUCH: touch });
      });
    const findings = await findingsOf(spec, draw);
    expect(summary(findings)).toEqual([['problem', 'left-out', 'AttrEventCode=+BTN_TOOL_PEN']]);
    expect(validateQuirks([quirksDirWith(findings[0].remedies[0].text)], { libinput: '1.31' })).toEqual([]);
  });

  test('a gamepad is left out on purpose, even if it also sends a key', async () => {
    const gamepad = { name: 'Gamepad', codes: ['BTN_SOUTH', 'BTN_EAST', 'KEY_RECORD'], axes: dial.axes };
    const play = (driver) => driver.click('BTN_SOUTH', 'KEY_RECORD');
    expect(await summaryOf(gamepad, play)).toEqual([['note', 'left-out']]);
  });
});

describe('a resolution on only one axis', () => {
  const panel = withPositions(touchscreen, { resolution: 10 }, { resolution: 0 });

  test('is copied to the other, unless the size has been measured', async () => {
    expect(await summaryOf(panel)).toEqual([['problem', 'left-out', hwdbSettings('0:3200:10', '0:1800:10')]]);
    expect(await summaryOf(panel, undefined, { size: { width: 160, height: 100 } })).toEqual([
      ['problem', 'left-out', hwdbSettings('0:3200:20', '0:1800:18')],
    ]);
  });

  test('is replaced on a tablet if it is the 1 that means unknown', async () => {
    expect(await findingsOf(withPositions(tablet, { resolution: 0 }, { resolution: 1 }))).toMatchObject([
      {
        advice: expect.stringContaining('assumes a width of 150 mm'),
        remedies: [{ kind: 'hwdb', settings: ['EVDEV_ABS_00=0:20000:133', 'EVDEV_ABS_01=0:12500:133'] }],
      },
    ]);
  });
});

test.each([
  ['an empty range gets that of its input', { max: 0 }, '100:1700:10'],
  ['an inverted range has its ends exchanged', { min: 1800, max: 0 }, '0:1800:10'],
])('an axis with %s', async (_, y, range) => {
  const act = (screen) => {
    screen.spec = touchscreen;
    screen.down([30, 10]).move(0, 160).up();
  };
  const findings = await findingsOf(withPositions(touchscreen, {}, y), act);
  expect(summary(findings)).toEqual([['problem', 'left-out', hwdbSettings('0:3200:10', range)]]);
  expect(findings[0].message).not.toContain('AttrEventCode');
});
