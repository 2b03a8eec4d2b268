/**
 * What the commands do, as functions. Most take the DeviceInfo of a live or recorded device.
 *
 *     const [device] = describeDevices('/dev/input/event5');
 *     console.log(explainQuirks(device).nearMisses);
 */
export { explainConfig, type ConfigExplanation } from './config-explain.js';
export { describeDevices, surveySeats, type SeatSurvey } from './devices.js';
export { diagnose, type DiagnoseOptions } from './doctor/diagnose.js';
export type { Finding, Remedy } from './doctor/finding.js';
export { checkMachine, type MachineOptions } from './doctor/machine.js';
export { measure, type MeasureOptions, type Measurement } from './measure.js';
export { explainQuirks, listQuirks, type QuirksExplanation } from './quirks/explain.js';
export { newQuirksSection } from './quirks/new-section.js';
export { fixQuirks, validateQuirks } from './quirks/validate.js';
export type { QuirksProblem } from '../quirks/parse-file.js';
export { record, type RecordOptions } from './record.js';
export { checkSeatRules, type RulesReport } from './seats/check.js';
export { seatRule, type SeatRuleOptions } from './seats/rule.js';
export { viewRecording, type ViewOptions } from './view/page.js';
