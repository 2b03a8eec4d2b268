// Makes the result of `evseat calibrate`: the fit, what the user should know about it, and the udev rule.
import type { Device } from '../../device/device.js';
import type { NamedDevice } from '../devices.js';
import { seatRule, type SeatRule, type SeatRuleOptions } from '../seats/rule.js';
import { fitCalibration, percent, type CalibrationFit, type CalibrationPoint } from './fit.js';

/** An error above this is allowed, but worth another try. */
const GOOD_ERROR = 0.01;
/** A matrix that enlarges an axis by more than this is unusual. */
const USUAL_SCALE = 1.4;

/** One uncalibrated touch for each target. */
export interface CalibrationInput {
  readonly device: Device;
  readonly touches: readonly CalibrationPoint[];
  readonly targets: readonly CalibrationPoint[];
  /** What the user should know, each as a clause. */
  readonly notes: readonly string[];
}

export interface CalibrationResult extends CalibrationFit, SeatRule, Omit<CalibrationInput, 'device'> {
  readonly device: NamedDevice;
}

function notesOn(device: Device, { matrix: [a, b, , d, e], error }: CalibrationFit): string[] {
  const scale = Math.max(Math.hypot(a, b), Math.hypot(d, e));
  return [
    error > GOOD_ERROR &&
      `one touch may have missed its target by ${percent(4 * error)}; another try may give a better matrix`,
    scale > USUAL_SCALE &&
      `the screen covers only ${percent(1 / scale)} of an axis, which is wrong if the targets were in a smaller window`,
    // Four touches cannot tell these two apart.
    Math.abs(b * d) > Math.abs(a * e) &&
      b * d > 0 &&
      'the matrix exchanges x and y, which is wrong if the touches went counter-clockwise',
    Boolean(device.info.udev.LIBINPUT_CALIBRATION_MATRIX) &&
      'this replaces the matrix that the device has; remove the old rule, which "grep -r CALIBRATION_MATRIX /etc/udev" finds',
  ].filter((note) => note !== false);
}

/** Throws an error with the cause if the touches are refused. */
export function calibrationResult(
  input: CalibrationInput,
  ruleOptions: Pick<SeatRuleOptions, 'output' | 'by'>,
): CalibrationResult {
  const { device, touches, targets } = input;
  const fit = fitCalibration(touches, targets);
  const { rule, file, text } = seatRule(device.info, { ...ruleOptions, calibrationMatrix: fit.matrix });
  const notes = [...input.notes, ...notesOn(device, fit)];
  const comments = [
    `The remaining error is ${percent(fit.error)} of the screen.`,
    ...notes.map((note) => `Note: ${note}.`),
  ];
  return {
    device: { sysname: device.sysname, name: device.name },
    ...fit,
    touches,
    targets,
    notes,
    rule,
    file,
    text: comments.map((comment) => `# ${comment}\n`).join('') + text,
  };
}
