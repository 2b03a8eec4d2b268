// Translates the options of X.Org's evdev driver, evdev(4), and those that xinput_calibrator writes.
import * as is from '../../device/option-values.js';
import type { Effect, Situation } from '../assignment.js';
import { driverOption, setting, type DriverOption, type DriverOptions } from './driver-option.js';

const EDGES = ['minX', 'maxX', 'minY', 'maxY'] as const;
const DEFAULT_THIRD_BUTTON_TIMEOUT = 1000;

const edgeEffect = (edge: string, value: number): Effect => ({
  option: 'positionRange',
  path: [edge],
  value,
});

/** Returns a driver option that sets one limit of `positionRange`. */
export function rangeEdge(edge: (typeof EDGES)[number]): DriverOption<number> {
  return driverOption(is.whole(-(2 ** 31), 2 ** 31 - 1, 'units'), (value) => [edgeEffect(edge, value)]);
}

const calibration = is.numbers(
  'four whole numbers: min-x max-x min-y max-y',
  (list) => list.length === 4 && list.every(Number.isInteger) && list[0] !== list[1] && list[2] !== list[3],
);

const longPress = ({ given }: Situation): Effect[] =>
  setting({ longPressTime: given('EmulateThirdButtonTimeout') ?? DEFAULT_THIRD_BUTTON_TIMEOUT });

export const EVDEV_OPTIONS: DriverOptions = {
  Calibration: driverOption(calibration, (list) => EDGES.map((edge, index) => edgeEffect(edge, list[index]))),
  MinX: rangeEdge('minX'),
  MaxX: rangeEdge('maxX'),
  MinY: rangeEdge('minY'),
  MaxY: rangeEdge('maxY'),
  SwapXY: driverOption(is.flag, (swapAxes) => setting({ swapAxes })),
  EmulateThirdButton: driverOption(is.flag, (on, situation) =>
    on ? longPress(situation) : setting({ longPressTime: 0 }),
  ),
  EmulateThirdButtonTimeout: driverOption(is.whole(1, 10_000, 'ms'), (_, situation) =>
    situation.given('EmulateThirdButton') ? longPress(situation) : 'it needs "EmulateThirdButton" "on"',
  ),
};
