// Translates the options of X.Org's evdev driver, evdev(4), and those that xinput_calibrator writes.
import * as is from '../../device/option-values.js';
import type { OptionUpdate, TranslationContext } from '../assignment.js';
import { driverOption, updatesFor, type DriverOption, type DriverOptions } from './driver-option.js';

const EDGES = ['minX', 'maxX', 'minY', 'maxY'] as const;
const DEFAULT_THIRD_BUTTON_TIMEOUT = 1000;

const edgeUpdate = (edge: string, value: number): OptionUpdate => ({
  option: 'positionRange',
  path: [edge],
  value,
});

/** Returns a driver option that sets one limit of `positionRange`. */
export function rangeEdge(edge: (typeof EDGES)[number]): DriverOption<number> {
  return driverOption(is.integer(-(2 ** 31), 2 ** 31 - 1, 'units'), (value) => [edgeUpdate(edge, value)]);
}

const calibration = is.numbers(
  'four whole numbers: min-x max-x min-y max-y',
  (list) => list.length === 4 && list.every(Number.isInteger) && list[0] !== list[1] && list[2] !== list[3],
);

const longPress = ({ given }: TranslationContext): OptionUpdate[] =>
  updatesFor({ longPressTime: given('EmulateThirdButtonTimeout') ?? DEFAULT_THIRD_BUTTON_TIMEOUT });

export const EVDEV_OPTIONS: DriverOptions = {
  Calibration: driverOption(calibration, (list) => EDGES.map((edge, index) => edgeUpdate(edge, list[index]))),
  MinX: rangeEdge('minX'),
  MaxX: rangeEdge('maxX'),
  MinY: rangeEdge('minY'),
  MaxY: rangeEdge('maxY'),
  SwapXY: driverOption(is.flag, (swapAxes) => updatesFor({ swapAxes })),
  EmulateThirdButton: driverOption(is.flag, (on, context) =>
    on ? longPress(context) : updatesFor({ longPressTime: 0 }),
  ),
  EmulateThirdButtonTimeout: driverOption(is.integer(1, 10_000, 'ms'), (_, context) =>
    context.given('EmulateThirdButton') ? longPress(context) : 'it needs "EmulateThirdButton" "on"',
  ),
};
