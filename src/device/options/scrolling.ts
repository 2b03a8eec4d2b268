import { Btn, codeRange, Ev, Rel } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { differs, equals } from '../option-conditions.js';
import * as on from '../option-scopes.js';
import * as is from '../option-values.js';
import type { Traits } from '../traits.js';
import { option } from './declare.js';

type ScrollMethod = 'none' | 'two-finger' | 'edge' | 'button';

const DEFAULT_WHEEL_BUTTON: number = Btn.SIDE;

const hasTwoFingers = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && touchpad.fingers >= 2 && !quirks.ModelHPPavilionDM4Touchpad;

const isApple = ({ touchpad, quirks }: Traits): boolean =>
  touchpad !== null && (touchpad.oneButton || quirks.ModelAppleTouchpad === true);

function initialScrollMethod(device: Traits): ScrollMethod {
  const { codes } = device;
  if (device.touchpad) return hasTwoFingers(device) ? 'two-finger' : 'edge';
  const lacksWheel = codes.hasKey(Btn.MIDDLE) && !codes.hasRel(Rel.WHEEL) && !codes.hasRel(Rel.HWHEEL);
  return on.buttonScrolling.includes(device) && (device.trackpoint || lacksWheel) ? 'button' : 'none';
}

function offersScrollMethod(device: Traits, method: ScrollMethod): boolean {
  if (method === 'two-finger') return hasTwoFingers(device);
  if (method === 'edge') return device.touchpad !== null;
  if (method === 'button') return device.touchpad === null;
  return true;
}

function initialScrollButton({ codes }: Traits): number {
  const preferred = [Btn.MIDDLE, ...codeRange(Btn.SIDE, Btn.TASK), Btn.RIGHT];
  return preferred.find((code) => codes.hasKey(code)) ?? 0;
}

function missingWheelButton({ codes }: Traits, button: number): string | null {
  const canBeEmulated = button === Btn.MIDDLE && codes.hasKey(Btn.LEFT) && codes.hasKey(Btn.RIGHT);
  // A device always takes its default back, whether or not it has that button.
  const isUsable = button === 0 || button === DEFAULT_WHEEL_BUTTON || canBeEmulated || codes.hasKey(button);
  return isUsable ? null : `it has no ${codeName(Ev.KEY, button) ?? `button ${button}`}`;
}

/** A touchpad scrolls if any of these holds. */
const FINGER_SCROLLING = [
  equals('scrollMethod', 'two-finger', 'edge'),
  equals('rightEdgeScroll', 'on'),
  equals('bottomEdgeScroll', 'on'),
  equals('circularScroll', true),
];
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
  /** Content follows the fingers. Default: `false`, or the device's own. */
  naturalScroll: option(is.flag, false, on.pointers, { initialFor: isApple, xorg: ['NaturalScrolling'] }),
  /** Multiplies all scrolling. Default: `1`. */
  scrollFactor: option(is.factor, 1, on.pointers, { xorg: ['ScrollFactor'] }),
  /**
   * Multiplies what comes out as vertical scrolling, from any source; a negative factor reverses it. Default:
   * `1`.
   */
  verticalScrollFactor: option(is.signedFactor, 1, on.pointers, { xorg: ['VerticalScrollFactor'] }),
  /**
   * Multiplies what comes out as horizontal scrolling, from any source; a negative factor reverses it.
   * Default: `1`.
   */
  horizontalScrollFactor: option(is.signedFactor, 1, on.pointers, {
    requires: [equals('horizontalScroll', true)],
    xorg: ['HorizontalScrollFactor'],
  }),
  /** Multiplies the scrolling of wheels. Default: `1`. */
  wheelScrollFactor: option(is.factor, 1, on.withButtons, { xorg: ['WheelScrollFactor'] }),
  /** Multiplies the scrolling of fingers. Default: `1`. */
  fingerScrollFactor: option(is.factor, 1, on.touchpads, {
    requires: FINGER_SCROLLING,
    xorg: ['FingerScrollFactor'],
  }),
  /** Multiplies scrolling with a button held. Default: `1`. */
  buttonScrollFactor: option(is.factor, 1, on.buttonScrolling, {
    requires: BUTTON_SCROLLING,
    exceptOn: scrollPointMice,
    xorg: ['ButtonScrollFactor'],
  }),
  /** The travel that counts as one wheel click, in pixels; more is slower. Default: `15`. */
  scrollPixelDistance: option(is.whole(1, 1000, 'pixels'), 15, on.scrolling, {
    requires: [...FINGER_SCROLLING, ...BUTTON_SCROLLING],
    exceptOn: scrollPointMice,
    xorg: ['ScrollPixelDistance'],
  }),
  /** Off drops horizontal scrolling. A stop then names only the axes that went out. Default: `true`. */
  horizontalScroll: option(is.flag, true, on.pointers, { xorg: ['HorizontalScrolling'] }),
  /**
   * A scroll that the hand leaves at speed (about 20 mm a second for fingers) coasts on, with `kinetic:
   * true`, until a touch, a key, a button, a wheel, another scroll or `stopKineticScroll()`. The touch that
   * stops it does not tap. Factors change how far it goes, not whether or for how long. Default: `false`.
   */
  kineticScroll: option(is.flag, false, on.scrolling, {
    requires: [...FINGER_SCROLLING, ...BUTTON_SCROLLING],
    xorg: ['KineticScrolling'],
  }),
  /** The time in which coasting slows to 37%, in ms. Default: `325`. */
  kineticScrollDecay: option(is.whole(50, 2000, 'ms'), 325, on.scrolling, {
    requires: [equals('kineticScroll', true)],
    xorg: ['KineticScrollDecay'],
  }),
};

export const SCROLL_METHOD_OPTIONS = {
  /** What scrolls, besides a wheel. Default: `"none"`, or the device's own. */
  scrollMethod: option(is.oneOf('none', 'two-finger', 'edge', 'button'), 'none', on.scrolling, {
    initialFor: initialScrollMethod,
    offers: offersScrollMethod,
    xorg: ['ScrollMethod'],
  }),
  /** The button for the `button` method. Default: `274` (`BTN_MIDDLE`), or the device's own. */
  scrollButton: option(is.keyCodeOrNone, Btn.MIDDLE, on.buttonScrolling, {
    initialFor: initialScrollButton,
    offers: (device, code) => code === 0 || device.codes.hasKey(code),
    requires: [equals('scrollMethod', 'button')],
    xorg: ['ScrollButton'],
  }),
  /** One click of the scroll button starts scrolling, and the next ends it. Default: `false`. */
  scrollButtonLock: option(is.flag, false, on.buttonScrolling, {
    requires: BUTTON_SCROLLING,
    xorg: ['ScrollButtonLock'],
  }),
  /**
   * Scrolling at the right edge. `auto` follows `scrollMethod`. `on` works beside two-finger scrolling, which
   * takes over when a second finger lands; a finger that presses a clickpad there drags. Default: `"auto"`.
   */
  rightEdgeScroll: option(edge, 'auto', on.touchpads, {
    conflictsWith: [equals('circularScroll', true)],
    xorg: ['VertEdgeScroll'],
  }),
  /** Scrolling at the bottom edge, with the values of `rightEdgeScroll`. Default: `"auto"`. */
  bottomEdgeScroll: option(edge, 'auto', on.touchpads, { xorg: ['HorizEdgeScroll'] }),
  /**
   * A finger that lands in the right 7 mm and goes 3 mm along the edge scrolls until it lifts, wherever it
   * circles: clockwise is down. It needs no `rightEdgeScroll`. Default: `false`.
   */
  circularScroll: option(is.flag, false, on.touchpads, { xorg: ['CircularScrolling'] }),
};

export const WHEEL_OPTIONS = {
  /** Off gives whole clicks only, under any factor: with 0.5, every other click scrolls. Default: `true`. */
  highResolutionWheel: option(is.flag, true, on.withButtons, { xorg: ['HighResolutionWheelScrolling'] }),
  /** For a worn wheel: a backward step so many ms after a forward one is dropped; 0 is off. Default: `0`. */
  wheelDebounceTime: option(is.whole(0, 2000, 'ms'), 0, on.withButtons, { xorg: ['WheelDebounceTime'] }),
  /** What the wheels click, or the axis along which the wheel moves the pointer. Default: `[4,5]`. */
  zAxisMapping: option(wheelTargets, [4, 5], on.withButtons, { xorg: ['ZAxisMapping'] }),
  /** Motion makes wheel clicks while a button is held. Default: `false`. */
  emulateWheel: option(is.flag, false, on.mice, { xorg: ['EmulateWheel'] }),
  /** The button for `emulateWheel`; with 0, motion always scrolls. Default: `275` (`BTN_SIDE`). */
  emulateWheelButton: option(is.buttonCodeOrNone, DEFAULT_WHEEL_BUTTON, on.mice, {
    objection: missingWheelButton,
    requires: WHEEL_EMULATION,
    xorg: ['EmulateWheelButton'],
  }),
  /** The motion for one emulated click, in device units. Default: `10`. */
  emulateWheelInertia: option(is.whole(1, 10_000, 'units'), 10, on.mice, {
    requires: WHEEL_EMULATION,
    xorg: ['EmulateWheelInertia'],
  }),
  /** A press of that button for fewer ms is an ordinary click. Default: `200`. */
  emulateWheelTimeout: option(is.whole(0, 5000, 'ms'), 200, on.mice, {
    requires: [differs('emulateWheelButton', 0)],
    xorg: ['EmulateWheelTimeout'],
  }),
  /** What left and right motion clicks under `emulateWheel`. Default: `[]`. */
  xAxisMapping: option(is.xButtonPair, [], on.mice, { requires: WHEEL_EMULATION, xorg: ['XAxisMapping'] }),
  /** What up and down motion clicks under `emulateWheel`. Default: `[4,5]`. */
  yAxisMapping: option(is.xButtonPair, [4, 5], on.mice, {
    requires: WHEEL_EMULATION,
    xorg: ['YAxisMapping'],
  }),
};
