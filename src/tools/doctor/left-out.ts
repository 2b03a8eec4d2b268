// The doctor's check for a device that the engine excludes.
import { Log } from '../../core/log.js';
import { classify } from '../../device/classify.js';
import { UnusableDeviceError } from '../../device/traits.js';
import { Abs, Btn } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { TabletDatabase } from '../../wacom/model.js';
import type { DeviceAnalysis } from './analysis.js';
import { arrives, describeArrived, tallyInput } from './arrival.js';
import { applyChange, combineChanges, quirksChange, type Change } from './change.js';
import { penWarning, typeChanges } from './device-type.js';
import { finding } from './finding.js';
import { rangeOfInput } from './range.js';
import type { Candidates, Symptom } from './remedies.js';
import type { DeviceRecording, ReplayResult } from './replay.js';
import { axesOfSize, MEASURE_IT, positionAxes, sizeByWidth, sizeText } from './size.js';

/** The width to assume if the user has not measured the device, in mm. */
const USUAL_WIDTH = 150;
/** The most quirks that are combined to make a device usable. */
const MAX_QUIRKS = 8;
const NO_TABLETS: TabletDatabase = { findTablet: () => null, findStylus: () => null };

/** Returns the quirk that the engine suggests when it rejects the device, if any. */
function suggestedQuirk({ info, quirks }: DeviceRecording): string | undefined {
  try {
    classify(info, quirks, NO_TABLETS, new Log(() => {}, 'error'));
  } catch (error) {
    if (!(error instanceof UnusableDeviceError)) throw error;
    return error.suggestedQuirk;
  }
  return undefined;
}

/** Adds the quirks that the engine suggests to a change. Fixing one error can reveal the next. */
function withSuggestedQuirks({ recording, options }: DeviceAnalysis, first: Change): Change {
  const size = options.size ?? sizeByWidth(positionAxes(recording), USUAL_WIDTH);
  let change = first;
  for (let count = 0; count < MAX_QUIRKS; count++) {
    const quirk = suggestedQuirk(applyChange(recording, change));
    if (!quirk) break;
    const line = quirk === 'AttrSizeHint' ? `AttrSizeHint=${sizeText(size)}` : quirk;
    change = combineChanges(change, quirksChange(line));
  }
  return change;
}

/** Returns an hwdb entry if only one axis of a pair has a resolution, and otherwise an empty change. */
function resolutionChange({ recording, options }: DeviceAnalysis): Change {
  const resolution = [Abs.MT_POSITION_X, Abs.X]
    .map((x) => [x, x + 1].map((code) => recording.info.axes[code]?.resolution))
    .find((pair) => pair.includes(0) && pair.some(Boolean))
    ?.find(Boolean);
  if (!resolution) return {};
  const axes = positionAxes(recording);
  // A resolution of 1 is what many drivers report if they do not know it.
  if (resolution > 1 && !options.size) return { axes: [{ resolution }, { resolution }] };
  return { axes: axesOfSize(axes, options.size ?? sizeByWidth(axes, USUAL_WIDTH)) };
}

/** Returns an hwdb entry if a position axis has an empty or inverted range, and otherwise an empty change. */
function rangeChange({ recording, input }: DeviceAnalysis): Change {
  const [x, y] = positionAxes(recording).map(({ min, max }, index): Partial<AxisInfo> | null => {
    if (min < max) return null;
    return min > max ? { min: max, max: min } : rangeOfInput(input, index === 0 ? 'x' : 'y');
  });
  return (x ?? y) ? { axes: [x ?? {}, y ?? {}] } : {};
}

function assumptionOf(analysis: DeviceAnalysis, { quirks = [] }: Change): string | undefined {
  if (rangeChange(analysis).axes) return 'The suggested range is right only if the input reached every edge.';
  if (analysis.options.size) return undefined;
  const { axes } = resolutionChange(analysis);
  if (axes && axes[0].max === undefined) {
    return `The suggested fix assumes that both axes have the same resolution. ${MEASURE_IT}`;
  }
  const isGuess = axes ?? quirks.some((line) => line.startsWith('AttrSizeHint'));
  return isGuess ? `The suggested fix assumes a width of ${USUAL_WIDTH} mm. ${MEASURE_IT}` : undefined;
}

/** Joysticks and sensors are excluded on purpose, unless their input shows that they are something else. */
function isOtherKindOfDevice({ recording, input, baseline }: DeviceAnalysis): boolean {
  const { ID_INPUT_JOYSTICK, ID_INPUT_ACCELEROMETER } = recording.info.udev;
  const plays = input.buttons.some(({ code }) => code >= Btn.JOYSTICK && code < Btn.TOOL_PEN);
  const isTagged = ID_INPUT_JOYSTICK === '1' || ID_INPUT_ACCELEROMETER === '1';
  return isTagged && (plays || tallyInput(input, baseline).length === 0);
}

export function checkLeftOut(analysis: DeviceAnalysis): Symptom[] {
  const { baseline, input } = analysis;
  const { reason, explanation } = baseline.excluded!;
  if (reason !== 'unusable') {
    return [finding(reason === 'ignored' ? 'problem' : 'note', 'left-out', `it is left out: ${explanation}`)];
  }
  const sent = tallyInput(input, baseline);
  const hasInput = sent.length > 0;
  const outcomeOf = (result: ReplayResult): string | false => {
    const tallies = tallyInput(input, result);
    if (!result.traits || (hasInput && !tallies.some(arrives))) return false;
    const accepted = `it is accepted, as ${result.traits.capabilities.join(' and ')}`;
    return hasInput ? `${accepted}, and ${describeArrived(tallies)}` : accepted;
  };

  const isOtherKind = isOtherKindOfDevice(analysis);
  const axes = combineChanges(rangeChange(analysis), resolutionChange(analysis));
  const repaired = (first: Change): Change => withSuggestedQuirks(analysis, combineChanges(first, axes));
  const repair = repaired({});
  const repairs = (repair.axes ?? repair.quirks?.length) ? [repair] : [];
  const lostKindsWith = (change: Change): number =>
    tallyInput(input, analysis.with(change).baseline).filter((tally) => !arrives(tally)).length;
  const changes = (isOtherKind ? [] : [...repairs, ...typeChanges(analysis).map(repaired)])
    .map((change) => ({ change, lost: lostKindsWith(change) }))
    .sort((a, b) => a.lost - b.lost)
    .map(({ change }) => change);
  // The engine suggests a repair without having seen any input. It is repeated only if it is the best one.
  const isBest = (changes.at(0) ?? repair) === repair && !rangeChange(analysis).axes;
  const isMisleading = repairs.length > 0 && !(isBest && outcomeOf(analysis.with(repair).baseline));
  const message = `it is left out: ${isMisleading ? explanation.split('; ')[0] : explanation}`;
  // Headsets and similar devices have buttons that are not meant for the compositor.
  const losesInput = !isOtherKind && sent.some(({ kind }) => kind !== 'button');
  const severity = changes.length > 0 || losesInput ? 'problem' : 'note';
  const candidates: Candidates = {
    cause: 'axes',
    changes: [changes],
    outcomeOf,
    adviceFor: (change: Change) => penWarning(analysis, change) ?? assumptionOf(analysis, change),
  };
  return [{ ...finding(severity, 'left-out', message), candidates }];
}
