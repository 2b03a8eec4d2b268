import { Btn, codeRange, Ev, Rel } from '../evdev/codes.js';
import { IDENTITY } from './calibration.js';
import * as on from './option-scopes.js';
import { OptionTable, type Option, type Scope, type ValuesOf } from './option-table.js';
import * as is from './option-values.js';
import type { Traits } from './traits.js';

type Extras<T> = Pick<Option<T, Traits>, 'initialFor' | 'offers' | 'xorg'>;

function option<T>(
  values: is.Values<T>,
  initial: NoInfer<T>,
  scope: Scope<Traits>,
  extras: Extras<NoInfer<T>> = {},
): Option<T, Traits> {
  return { values, initial, scope, ...extras };
}

const isApple = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && (touchpad.oneButton || quirks.ModelAppleTouchpad === true);
const hasTwoFingers = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && touchpad.fingers >= 2 && !quirks.ModelHPPavilionDM4Touchpad;

function initialClickMethod({ touchpad, quirks }: Traits): 'none' | 'button-areas' | 'clickfinger' {
  const unmarked =
    quirks.ModelChromebook ||
    quirks.ModelSystem76Bonobo ||
    quirks.ModelSystem76Galago ||
    quirks.ModelSystem76Kudu ||
    quirks.ModelClevoW740SU;
  if (unmarked || touchpad?.oneButton) return 'clickfinger';
  return !touchpad?.clickpad ? 'none' : quirks.ModelAppleTouchpad ? 'clickfinger' : 'button-areas';
}

function initialScrollMethod(device: Traits): 'none' | 'two-finger' | 'edge' | 'button' {
  const { codes } = device;
  if (device.touchpad) return hasTwoFingers(device) ? 'two-finger' : 'edge';
  const lacksWheel = codes.hasKey(Btn.MIDDLE) && !codes.hasRel(Rel.WHEEL) && !codes.hasRel(Rel.HWHEEL);
  return on.buttonScrolling.includes(device) && (device.trackpoint || lacksWheel) ? 'button' : 'none';
}

const buttonMap = is.oneOf('lrm', 'lmr');
const factor = is.number(0.01, 100);
const edge = is.oneOf('auto', 'on', 'off');
const buttonPair = is.xButtons('two X buttons, or []', (list) => list.length === 0 || list.length === 2);
const isValuator = (value: unknown): boolean => is.whole(-1, 63).accepts(value);
const xkbName = is.text('an XKB name');
const hasButton = (device: Traits, code: number): boolean => code === 0 || device.codes.hasKey(code);

/** Every option of a device. An option's default gives libinput's behaviour. */
const DECLARATIONS = {
  sendEvents: option(is.oneOf('enabled', 'disabled', 'disabled-on-external-mouse'), 'enabled', on.all, {
    offers: (device, mode) => mode !== 'disabled-on-external-mouse' || on.internalTouchpads.includes(device),
    xorg: ['SendEventsMode'],
  }),

  // Motion
  accelProfile: option(is.oneOf('flat', 'adaptive', 'custom'), 'adaptive', on.moving, {
    xorg: ['AccelProfile'],
  }),
  accelSpeed: option(is.number(-1, 1), 0, on.accelerated, { xorg: ['AccelSpeed'] }),
  accelCustom: option(is.customCurves, {}, on.moving, {
    xorg: [
      'AccelPointsFallback',
      'AccelPointsMotion',
      'AccelPointsScroll',
      'AccelStepFallback',
      'AccelStepMotion',
      'AccelStepScroll',
    ],
  }),
  rotation: option(is.whole(0, 359, 'degrees'), 0, on.rotatable, { xorg: ['RotationAngle'] }),
  angleOffset: option(is.number(-360, 360, 'degrees'), 0, on.moving, { xorg: ['AngleOffset'] }),
  invertX: option(is.flag, false, on.moving, { xorg: ['InvX', 'InvertX'] }),
  invertY: option(is.flag, false, on.moving, { xorg: ['InvY', 'InvertY'] }),
  swapAxes: option(is.flag, false, on.moving, { xorg: ['FlipXY', 'SwapAxes'] }),
  sensitivity: option(factor, 1, on.moving, { xorg: ['Sensitivity'] }),
  dpi: option(is.whole(1, 1_000_000), 1000, on.withDpi, {
    initialFor: (device) => device.dpi,
    xorg: ['Resolution'],
  }),
  relativeAxisMap: option(
    is.byAxis<number>('{ REL_X: valuator, … }; -1 drops the axis', Ev.REL, isValuator),
    {},
    on.withButtons,
    {
      xorg: ['<axis>RelativeAxisMap'],
    },
  ),
  relativeAxisButtons: option(
    is.byAxis<readonly number[]>(
      '{ REL_DIAL: two X buttons, … }',
      Ev.REL,
      (pair) => buttonPair.accepts(pair) && pair.length === 2,
    ),
    {},
    on.withButtons,
    { xorg: ['<axis>RelativeAxisButtons'] },
  ),

  // Buttons
  leftHanded: option(is.flag, false, on.reversible, { xorg: ['LeftHanded'] }),
  middleEmulation: option(is.flag, false, on.optionalMiddle, {
    initialFor: (device) => device.touchpad?.clickpad === false && on.optionalMiddle.includes(device),
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  twoButtonMiddleEmulation: option(is.flag, true, on.withoutMiddle, {
    xorg: ['MiddleEmulation', 'Emulate3Buttons'],
  }),
  middleEmulationTimeout: option(is.whole(1, 1000, 'ms'), 50, on.timedMiddle, { xorg: ['Emulate3Timeout'] }),
  chordMiddle: option(is.flag, false, on.leftAndRight, { xorg: ['ChordMiddle'] }),
  debounceTime: option(is.whole(0, 1000, 'ms'), 25, on.withButtons, {
    initialFor: (device) => (device.virtual || device.quirks.ModelBouncingKeys ? 0 : 25),
    xorg: ['DebounceTime'],
  }),
  buttonMapping: option(
    is.xButtons('up to 32 X buttons; 0 switches one off', (list) => list.length <= is.MAX_X_BUTTON),
    [],
    on.pointers,
    {
      xorg: ['ButtonMapping'],
    },
  ),
  dragLockButtons: option(
    is.xButtons(
      'one X button, or pairs of them',
      (list) =>
        (list.length === 1 || list.length % 2 === 0) &&
        list.length <= 64 &&
        list.every((n) => n < 4 || n > 7),
    ),
    [],
    on.pointers,
    { xorg: ['DragLockButtons'] },
  ),

  // Scrolling
  naturalScroll: option(is.flag, false, on.pointers, { initialFor: isApple, xorg: ['NaturalScrolling'] }),
  scrollMethod: option(is.oneOf('none', 'two-finger', 'edge', 'button'), 'none', on.scrolling, {
    initialFor: initialScrollMethod,
    offers: (device, method) =>
      ({
        none: true,
        'two-finger': hasTwoFingers(device),
        edge: device.touchpad !== null,
        button: !device.touchpad,
      })[method],
    xorg: ['ScrollMethod'],
  }),
  scrollButton: option(is.keyCodeOrNone, Btn.MIDDLE, on.buttonScrolling, {
    initialFor: ({ codes }) =>
      [Btn.MIDDLE, ...codeRange(Btn.SIDE, Btn.TASK), Btn.RIGHT].find((code) => codes.hasKey(code)) ?? 0,
    offers: hasButton,
    xorg: ['ScrollButton'],
  }),
  scrollButtonLock: option(is.flag, false, on.buttonScrolling, { xorg: ['ScrollButtonLock'] }),
  horizontalScroll: option(is.flag, true, on.pointers, { xorg: ['HorizontalScrolling'] }),
  highResolutionWheel: option(is.flag, true, on.withButtons, { xorg: ['HighResolutionWheelScrolling'] }),
  scrollFactor: option(factor, 1, on.pointers, { xorg: ['ScrollFactor'] }),
  wheelScrollFactor: option(factor, 1, on.withButtons, { xorg: ['WheelScrollFactor'] }),
  fingerScrollFactor: option(factor, 1, on.touchpads, { xorg: ['FingerScrollFactor'] }),
  buttonScrollFactor: option(factor, 1, on.buttonScrolling, { xorg: ['ButtonScrollFactor'] }),
  scrollPixelDistance: option(is.whole(1, 1000, 'pixels'), 15, on.scrolling, {
    xorg: ['ScrollPixelDistance'],
  }),
  kineticScroll: option(is.flag, false, on.scrolling, { xorg: ['KineticScrolling'] }),
  kineticScrollDecay: option(is.whole(50, 2000, 'ms'), 325, on.scrolling, { xorg: ['KineticScrollDecay'] }),
  rightEdgeScroll: option(edge, 'auto', on.touchpads, { xorg: ['VertEdgeScroll'] }),
  bottomEdgeScroll: option(edge, 'auto', on.touchpads, { xorg: ['HorizEdgeScroll'] }),
  emulateWheel: option(is.flag, false, on.mice, { xorg: ['EmulateWheel'] }),
  emulateWheelButton: option(is.keyCodeOrNone, Btn.SIDE, on.mice, { xorg: ['EmulateWheelButton'] }),
  emulateWheelInertia: option(is.whole(1, 10_000, 'units'), 10, on.mice, { xorg: ['EmulateWheelInertia'] }),
  emulateWheelTimeout: option(is.whole(0, 5000, 'ms'), 200, on.mice, { xorg: ['EmulateWheelTimeout'] }),
  xAxisMapping: option(buttonPair, [], on.mice, { xorg: ['XAxisMapping'] }),
  yAxisMapping: option(buttonPair, [4, 5], on.mice, { xorg: ['YAxisMapping'] }),
  zAxisMapping: option(
    is.either(
      is.oneOf('x', 'y'),
      is.xButtons('two or four X buttons', (list) => list.length === 2 || list.length === 4),
    ),
    [4, 5],
    on.withButtons,
    {
      xorg: ['ZAxisMapping'],
    },
  ),

  // Touchpads
  tap: option(is.flag, false, on.touchpads, {
    initialFor: ({ codes }) => !codes.hasKey(Btn.LEFT),
    xorg: ['Tapping'],
  }),
  tapButtonMap: option(buttonMap, 'lrm', on.touchpads, { xorg: ['TappingButtonMap'] }),
  tapDrag: option(is.flag, true, on.touchpads, { xorg: ['TappingDrag', 'TapAndDragGesture'] }),
  tapDragLock: option(is.oneOf('off', 'timeout', 'sticky'), 'off', on.touchpads, {
    xorg: ['TappingDragLock', 'LockedDrags'],
  }),
  tapTimeout: option(is.whole(10, 2000, 'ms'), 180, on.touchpads, { xorg: ['TappingTimeout', 'MaxTapTime'] }),
  tapDragTimeout: option(is.whole(10, 2000, 'ms'), 180, on.touchpads, { xorg: ['TappingDragTimeout'] }),
  tapDragLockTimeout: option(is.whole(10, 5000, 'ms'), 300, on.touchpads, {
    xorg: ['TappingDragLockTimeout', 'LockedDragTimeout'],
  }),
  multiFingerDrag: option(is.oneOf('off', 'three', 'four'), 'off', on.manyFingered, {
    xorg: ['MultiFingerDrag'],
  }),
  clickMethod: option(is.oneOf('none', 'button-areas', 'clickfinger'), 'button-areas', on.clickpads, {
    initialFor: initialClickMethod,
    offers: (device, method) =>
      method === 'clickfinger'
        ? on.clickfingered.includes(device)
        : method === 'none' || device.touchpad?.clickpad === true,
    xorg: ['ClickMethod'],
  }),
  clickfingerButtonMap: option(buttonMap, 'lrm', on.clickfingered, { xorg: ['ClickfingerButtonMap'] }),
  touchSensitivity: option(is.number(0.1, 10), 1, on.sensing, { xorg: ['TouchSensitivity'] }),
  edgeMotion: option(is.oneOf('off', 'dragging', 'always'), 'off', on.touchpads, { xorg: ['EdgeMotion'] }),
  edgeMotionWidth: option(is.number(1, 30, 'mm'), 5, on.touchpads, { xorg: ['EdgeMotionWidth'] }),
  edgeMotionSpeed: option(is.number(1, 5000, 'pixels a second'), 400, on.touchpads, {
    xorg: ['EdgeMotionSpeed'],
  }),
  disableWhileTyping: option(is.flag, true, on.belowKeyboard, { xorg: ['DisableWhileTyping'] }),
  disableWhileTypingTimeout: option(is.whole(100, 5000, 'ms'), 500, on.belowKeyboard, {
    xorg: ['DisableWhileTypingTimeout'],
  }),
  disableWhileTypingKeyboard: option(is.text('a glob for the names of further keyboards'), '', on.touchpads, {
    xorg: ['DisableWhileTypingKeyboard'],
  }),
  disableWhileTypingKeystrokes: option(is.whole(1, 20), 1, on.touchpads, {
    xorg: ['DisableWhileTypingKeystrokes'],
  }),
  disableWhileTypingTravel: option(is.number(0, 100, 'mm'), 0, on.touchpads, {
    xorg: ['DisableWhileTypingTravel'],
  }),
  disableWhileTrackpointing: option(is.flag, true, on.internalTouchpads, {
    xorg: ['DisableWhileTrackpointing'],
  }),
  disableWhileTrackpointingTimeout: option(is.whole(100, 5000, 'ms'), 300, on.internalTouchpads, {
    xorg: ['DisableWhileTrackpointingTimeout'],
  }),

  // Touchscreens, tablets and absolute pointers
  calibrationMatrix: option(
    is.numbers('six numbers', (list) => list.length === 6),
    IDENTITY,
    on.calibratable,
    {
      initialFor: (device) => device.calibration,
      xorg: ['CalibrationMatrix', 'TransformationMatrix'],
    },
  ),
  output: option(is.either(is.whole(0, 63), is.text('the name of an output')), '', on.absolute, {
    initialFor: ({ info }) => info.udev.WL_OUTPUT ?? '',
    xorg: ['Output', 'AbsoluteScreen'],
  }),
  positionMode: option(is.oneOf('absolute', 'relative'), 'absolute', on.switchablePosition, {
    xorg: ['Mode'],
  }),
  absoluteAxisMap: option(
    is.byAxis<number>('{ ABS_X: valuator, … }; -1 drops the axis', Ev.ABS, isValuator),
    {},
    on.absolute,
    {
      xorg: ['<axis>AbsoluteAxisMap'],
    },
  ),
  area: option(
    is.numbers(
      '[x1, y1, x2, y2] within 0 to 1',
      (list) => list.length === 4 && is.fractions(list) && list[0] < list[2] && list[1] < list[3],
    ),
    [0, 0, 1, 1],
    on.indirectTablets,
    { xorg: ['TabletToolArea'] },
  ),
  areaRatio: option(
    is.numbers(
      '[width, height], or []',
      (list) => list.length === 0 || (list.length === 2 && list.every((side) => side > 0)),
    ),
    [],
    on.indirectTablets,
    {
      xorg: ['TabletToolAreaRatio'],
    },
  ),
  pressureCurve: option(
    is.numbers(
      '[x0, y0, … x3, y3] within 0 to 1, x not falling',
      (list) => list.length === 8 && is.fractions(list) && [2, 4, 6].every((at) => list[at] >= list[at - 2]),
    ),
    [0, 0, 0, 0, 1, 1, 1, 1],
    on.tablets,
    { xorg: ['TabletToolPressureCurve'] },
  ),
  toolPressureRange: option(is.fractionRange, [0, 1], on.tablets, { xorg: ['TabletToolPressureRange'] }),

  // Keyboards: for whoever holds the keymap
  xkbRules: option(xkbName, '', on.keyboards, { xorg: ['XkbRules'] }),
  xkbModel: option(xkbName, '', on.keyboards, { xorg: ['XkbModel'] }),
  xkbLayout: option(xkbName, '', on.keyboards, { xorg: ['XkbLayout'] }),
  xkbVariant: option(xkbName, '', on.keyboards, { xorg: ['XkbVariant'] }),
  xkbOptions: option(xkbName, '', on.keyboards, { xorg: ['XkbOptions'] }),
};

export const DEVICE_OPTIONS = new OptionTable<Traits, typeof DECLARATIONS>(DECLARATIONS);

/** A value for every option. */
export type Settings = ValuesOf<typeof DECLARATIONS>;
export type OptionName = keyof Settings;
export type DeviceOptions = Readonly<Partial<Settings>>;
export type Choices = { readonly [Name in OptionName]?: readonly Settings[Name][] };

/** Stores a checked value, with what follows from it. As in libinput, the custom profile has no speed, and the others no curves. */
export function storeSetting(settings: Settings, name: OptionName, value: unknown): void {
  const wasCustom = settings.accelProfile === 'custom';
  (settings as Record<OptionName, unknown>)[name] = value;
  if (name === 'accelCustom') settings.accelProfile = 'custom';
  if (settings.accelProfile === 'custom') settings.accelSpeed = 0;
  else if (wasCustom) settings.accelCustom = DECLARATIONS.accelCustom.initial;
}
