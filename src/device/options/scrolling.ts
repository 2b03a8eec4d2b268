// The options for scrolling: its speed and direction, the scroll methods, and wheels.
import { Btn, codeRange, Ev, Rel } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { differs, equals } from '../option-conditions.js';
import * as on from '../option-availability.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

type ScrollMethod = 'none' | 'two-finger' | 'edge' | 'button' | 'circular';

const DEFAULT_WHEEL_BUTTON: number = Btn.SIDE;

const hasTwoFingers = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && touchpad.fingers >= 2 && !quirks.ModelHPPavilionDM4Touchpad;

const isApple = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && (touchpad.oneButton || quirks.ModelAppleTouchpad === true);

function defaultScrollMethod(device: Traits): ScrollMethod {
  const { codes } = device;
  if (device.touchpad) return hasTwoFingers(device) ? 'two-finger' : 'edge';
  const lacksWheel = codes.hasKey(Btn.MIDDLE) && !codes.hasRel(Rel.WHEEL) && !codes.hasRel(Rel.HWHEEL);
  return on.buttonScrolling.includes(device) && (device.trackpoint || lacksWheel) ? 'button' : 'none';
}

function offersScrollMethod(device: Traits, method: ScrollMethod): boolean {
  if (method === 'two-finger') return hasTwoFingers(device);
  if (method === 'edge') return device.touchpad !== null;
  if (method === 'button') return device.touchpad === null;
  if (method === 'circular') return device.touchpad?.round === true;
  return true;
}

function defaultScrollButton({ codes }: Traits): number {
  const preferred = [Btn.MIDDLE, ...codeRange(Btn.SIDE, Btn.TASK), Btn.RIGHT];
  return preferred.find((code) => codes.hasKey(code)) ?? 0;
}

function missingWheelButton({ codes }: Traits, button: number): string | null {
  const canBeEmulated = button === Btn.MIDDLE && codes.hasKey(Btn.LEFT) && codes.hasKey(Btn.RIGHT);
  // The default is always accepted, even if the device lacks that button, so that
  // `configure(device.defaults)` works.
  const isUsable = button === 0 || button === DEFAULT_WHEEL_BUTTON || canBeEmulated || codes.hasKey(button);
  return isUsable ? null : `it has no ${codeName(Ev.KEY, button) ?? `button ${button}`}`;
}

/** A touchpad scrolls if any of these holds. */
const FINGER_SCROLLING = [
  equals('scrollMethod', 'two-finger', 'edge', 'circular'),
  equals('rightEdgeScroll', 'on'),
  equals('bottomEdgeScroll', 'on'),
  equals('circularScroll', true),
];
/** The scroll ring of a round touchpad covers its edges. */
const RING_SCROLLING = equals('scrollMethod', 'circular');
const BUTTON_SCROLLING = [differs('scrollButton', 0)];
const WHEEL_EMULATION = [equals('emulateWheel', true)];

/** These mice have a small stick in place of a wheel. It scrolls like button scrolling, with no button. */
const scrollPointMice = {
  description: 'Lenovo ScrollPoint mice',
  includes: ({ quirks }: Traits) => quirks.ModelLenovoScrollPoint === true,
};

const edge = is.oneOf('auto', 'on', 'off');
const wheelTargets = is.either(
  is.oneOf('x', 'y'),
  is.xButtons('two or four X buttons', (list) => list.length === 2 || list.length === 4),
);

export const SCROLL_SPEED_OPTIONS = {
  /**
   * Reverses the scroll direction, so that the content moves with the fingers. Default: `false`, or the
   * device's own.
   */
  naturalScroll: option(is.flag, false, on.pointers, { initialFor: isApple, xorg: ['NaturalScrolling'] }),
  /** Multiplies the distance of all scrolling. Default: `1`. */
  scrollFactor: option(is.factor, 1, on.pointers, { xorg: ['ScrollFactor'] }),
  /**
   * Multiplies vertical scrolling from any source, after `buttonMapping` applies. A negative factor reverses
   * the direction. Default: `1`.
   */
  verticalScrollFactor: option(is.signedFactor, 1, on.pointers, { xorg: ['VerticalScrollFactor'] }),
  /**
   * Multiplies horizontal scrolling from any source, after `buttonMapping` applies. A negative factor
   * reverses the direction. Default: `1`.
   */
  horizontalScrollFactor: option(is.signedFactor, 1, on.pointers, {
    requires: [equals('horizontalScroll', true)],
    xorg: ['HorizontalScrollFactor'],
  }),
  /** Multiplies scrolling with a wheel. Default: `1`. */
  wheelScrollFactor: option(is.factor, 1, on.withButtons, { xorg: ['WheelScrollFactor'] }),
  /** Multiplies scrolling with fingers on a touchpad. Default: `1`. */
  fingerScrollFactor: option(is.factor, 1, on.touchpads, {
    requires: FINGER_SCROLLING,
    xorg: ['FingerScrollFactor'],
  }),
  /** Multiplies button scrolling (moving the device while the scroll button is held). Default: `1`. */
  buttonScrollFactor: option(is.factor, 1, on.buttonScrolling, {
    requires: BUTTON_SCROLLING,
    exceptOn: scrollPointMice,
    xorg: ['ButtonScrollFactor'],
  }),
  /**
   * The distance of finger or button scrolling that counts as one wheel click, in pixels. A larger value
   * scrolls more slowly. Default: `15`.
   */
  scrollPixelDistance: option(is.integer(1, 1000, 'pixels'), 15, on.scrolling, {
    requires: [...FINGER_SCROLLING, ...BUTTON_SCROLLING],
    exceptOn: scrollPointMice,
    xorg: ['ScrollPixelDistance'],
  }),
  /**
   * If false, horizontal scrolling is discarded. The event that ends a scroll then includes only the axes
   * that were sent. Default: `true`.
   */
  horizontalScroll: option(is.flag, true, on.pointers, { xorg: ['HorizontalScrolling'] }),
  /**
   * Scrolling continues and slows down (coasts) when it is released at speed: about 20 mm per second for
   * fingers. Its events have `kinetic: true`. A touch, key, button, wheel, another scroll or
   * `stopKineticScroll()` stops it, and the touch that stops it does not count as a tap. Scroll factors
   * change how far it coasts, but not whether or for how long. Default: `false`.
   */
  kineticScroll: option(is.flag, false, on.scrolling, {
    requires: [...FINGER_SCROLLING, ...BUTTON_SCROLLING],
    xorg: ['KineticScrolling'],
  }),
  /** The time in which kinetic scrolling slows to 37% of its speed, in ms. Default: `325`. */
  kineticScrollDecay: option(is.integer(50, 2000, 'ms'), 325, on.scrolling, {
    requires: [equals('kineticScroll', true)],
    xorg: ['KineticScrollDecay'],
  }),
};

export const SCROLL_METHOD_OPTIONS = {
  /**
   * How the device scrolls, apart from its wheel: with two fingers, with one finger along an edge, by
   * moving while a button is held, or with one finger around the rim of a round touchpad (`circular`, which
   * needs the quirk `ModelCircularTouchpad`). Default: `"none"`, or the device's own.
   */
  scrollMethod: option(is.oneOf('none', 'two-finger', 'edge', 'button', 'circular'), 'none', on.scrolling, {
    initialFor: defaultScrollMethod,
    offers: offersScrollMethod,
    xorg: ['ScrollMethod'],
  }),
  /**
   * The button to hold for the `button` scroll method; 0 means none. Default: `274` (`BTN_MIDDLE`), or the
   * device's own.
   */
  scrollButton: option(is.keyCodeOrNone, Btn.MIDDLE, on.buttonScrolling, {
    initialFor: defaultScrollButton,
    offers: (device, code) => code === 0 || device.codes.hasKey(code),
    requires: [equals('scrollMethod', 'button')],
    xorg: ['ScrollButton'],
  }),
  /**
   * The scroll button need not be held: one click starts scrolling, and the next click ends it. A press that
   * scrolls and lasts 500 ms or longer still ends at its release. Default: `false`.
   */
  scrollButtonLock: option(is.flag, false, on.buttonScrolling, {
    requires: BUTTON_SCROLLING,
    xorg: ['ScrollButtonLock'],
  }),
  /**
   * Vertical scrolling along the right edge. `auto` enables it if `scrollMethod` is `edge`. `on` also enables
   * it together with two-finger scrolling, which takes over when a second finger lands; a finger that presses
   * a clickpad in the edge then drags instead. Default: `"auto"`.
   */
  rightEdgeScroll: option(edge, 'auto', on.touchpads, {
    conflictsWith: [equals('circularScroll', true), RING_SCROLLING],
    xorg: ['VertEdgeScroll'],
  }),
  /**
   * Horizontal scrolling along the bottom edge. The values mean the same as for `rightEdgeScroll`. Default:
   * `"auto"`.
   */
  bottomEdgeScroll: option(edge, 'auto', on.touchpads, {
    conflictsWith: [RING_SCROLLING],
    xorg: ['HorizEdgeScroll'],
  }),
  /**
   * A finger that lands within 7 mm of the right edge and moves 3 mm along it starts scrolling. It can then
   * circle anywhere on the touchpad until it lifts; clockwise scrolls down. This replaces `rightEdgeScroll`.
   * Default: `false`.
   */
  circularScroll: option(is.flag, false, on.touchpads, {
    conflictsWith: [RING_SCROLLING],
    xorg: ['CircularScrolling'],
  }),
};

export const WHEEL_OPTIONS = {
  /**
   * If false, the wheel scrolls only in whole clicks, whatever the scroll factors. With a factor of 0.5,
   * every second click scrolls. Default: `true`.
   */
  highResolutionWheel: option(is.flag, true, on.withButtons, { xorg: ['HighResolutionWheelScrolling'] }),
  /**
   * For a worn wheel that jumps back: a step in the opposite direction within this many ms of the previous
   * step is discarded. 0 switches this off. Default: `0`.
   */
  wheelDebounceTime: option(is.integer(0, 2000, 'ms'), 0, on.withButtons, { xorg: ['WheelDebounceTime'] }),
  /**
   * The X buttons that the wheel clicks (with four, the last two are for the horizontal wheel). With `x` or
   * `y`, the wheel moves the pointer along that axis instead. Default: `[4,5]`.
   */
  zAxisMapping: option(wheelTargets, [4, 5], on.withButtons, { xorg: ['ZAxisMapping'] }),
  /**
   * Moving the device while a button is held produces wheel clicks, as in X.Org's mouse driver. It takes
   * precedence over button scrolling. Default: `false`.
   */
  emulateWheel: option(is.flag, false, on.mice, { xorg: ['EmulateWheel'] }),
  /** The button to hold for `emulateWheel`. With 0, motion always scrolls. Default: `275` (`BTN_SIDE`). */
  emulateWheelButton: option(is.buttonCodeOrNone, DEFAULT_WHEEL_BUTTON, on.mice, {
    whyUnsupported: missingWheelButton,
    requires: WHEEL_EMULATION,
    xorg: ['EmulateWheelButton'],
  }),
  /** The distance that produces one emulated wheel click, in device units. Default: `10`. */
  emulateWheelInertia: option(is.integer(1, 10_000, 'units'), 10, on.mice, {
    requires: WHEEL_EMULATION,
    xorg: ['EmulateWheelInertia'],
  }),
  /**
   * A press of `emulateWheelButton` that is shorter than this many ms is an ordinary click. Default: `200`.
   */
  emulateWheelTimeout: option(is.integer(0, 5000, 'ms'), 200, on.mice, {
    requires: [differs('emulateWheelButton', 0)],
    xorg: ['EmulateWheelTimeout'],
  }),
  /** The X buttons that `emulateWheel` clicks for motion to the left and to the right. Default: `[]`. */
  xAxisMapping: option(is.xButtonPair, [], on.mice, { requires: WHEEL_EMULATION, xorg: ['XAxisMapping'] }),
  /** The X buttons that `emulateWheel` clicks for motion up and down. Default: `[4,5]`. */
  yAxisMapping: option(is.xButtonPair, [4, 5], on.mice, {
    requires: WHEEL_EMULATION,
    xorg: ['YAxisMapping'],
  }),
};
