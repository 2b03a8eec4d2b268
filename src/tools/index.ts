/**
 * The `evseat` commands as functions. Some take the path of an event node or a recording. The others take a
 * `DeviceInfo`, which `describeDevices` returns for such a path.
 *
 * ```js
 * const [device] = describeDevices('/dev/input/event5');
 * console.log(explainQuirks(device).nearMisses);
 * ```
 *
 * @module evseat/tools
 */
export { fitCalibration, type CalibrationFit, type CalibrationPoint } from './calibrate/fit.js';
export {
  explainConfig,
  type ConfigExplanation,
  type ConfigFailingLine,
  type ConfigLocation,
  type ConfigNearMiss,
  type ExplainedDevice,
  type ExplainedOption,
  type ExplainedSection,
} from './config-explain.js';
export {
  describeDevices,
  surveySeats,
  type NamedDevice,
  type SeatSurvey,
  type SurveyedDevice,
  type SurveyedGroup,
  type SurveyedLogicalSeat,
  type SurveyedSeat,
} from './devices.js';
export { diagnose, type DiagnoseOptions } from './doctor/diagnose.js';
export type { Finding, Remedy } from './doctor/finding.js';
export { checkMachine, type MachineOptions } from './doctor/machine.js';
export { measure, type MeasureOptions, type MeasuredQuantity, type Measurement } from './measure.js';
export {
  explainQuirks,
  listQuirks,
  type ExplainedQuirk,
  type QuirkAssignment,
  type QuirksExplanation,
  type QuirksFailingLine,
  type QuirksNearMiss,
} from './quirks/explain.js';
export type { LibinputOptions } from './quirks/libinput.js';
export { newQuirksSection } from './quirks/new-section.js';
export { fixQuirks, validateQuirks } from './quirks/validate.js';
export type { QuirksOptions } from '../quirks/lookup.js';
export type { QuirksProblem } from '../quirks/parse-file.js';
export { record, type RecordOptions } from './record.js';
export { checkSeatRules, type DeviceWithReasons, type RuleReport, type RulesReport } from './seats/check.js';
export { seatRule, type SeatRule, type SeatRuleOptions } from './seats/rule.js';
export { viewRecording, type ViewOptions } from './view/page.js';
