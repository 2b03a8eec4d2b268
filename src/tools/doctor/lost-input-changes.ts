// The changes that are worth trying for input that gives no events. A replay decides which of them help.
import { Abs, Btn, Ev, Rel } from '../../evdev/codes.js';
import { codeName } from '../../evdev/names.js';
import { rangeBelow } from '../thresholds.js';
import type { DeviceAnalysis } from './analysis.js';
import type { Tally } from './arrival.js';
import { optionsChange, quirksChange, type Change } from './change.js';
import { typeChanges } from './device-type.js';
import { overlapsAny } from './period.js';
import { isSent } from './raw.js';
import type { DeviceRecording } from './replay.js';

/** The upper ends of `toolPressureRange` to try. The last two are for a pen that also presses harder. */
const PRESSURE_RANGE_ENDS = [0.3, 0.1, 0.03, 0.5, 0.75];

/** Returns the quirk that disables those of the codes that the device has, if it has any. */
function disabling({ baseline }: DeviceAnalysis, type: number, ...codes: number[]): Change[] {
  const items = codes
    .filter((code) => baseline.traits!.codes.has(type, code))
    .map((code) => `-${codeName(type, code)}`);
  return items.length > 0 ? [quirksChange(`AttrEventCode=${items.join(';')}`)] : [];
}

function changesForStrokes(analysis: DeviceAnalysis): Change[][] {
  const { min, max } = analysis.baseline.traits!.codes.axis(Abs.PRESSURE);
  const peaks = analysis.input.contacts.map(({ pressure }) => pressure).filter((peak) => peak > min);
  // Without a pressure axis the tip follows BTN_TOUCH. That loses nothing if there is no pressure.
  if (peaks.length === 0) return [disabling(analysis, Ev.ABS, Abs.PRESSURE)];
  const [lightest, firmest] = [
    peaks.reduce((a, b) => Math.min(a, b)),
    peaks.reduce((a, b) => Math.max(a, b)),
  ];
  // A range that ends below the firmest stroke would flatten its pressure.
  const ends = PRESSURE_RANGE_ENDS.filter((end) => min + end * (max - min) >= firmest);
  return [
    [quirksChange(`AttrPressureRange=${rangeBelow(lightest, min)}`)],
    ends.map((end) => optionsChange({ toolPressureRange: [0, end] })),
  ];
}

const SLOT_POSITIONS = [Abs.MT_POSITION_X, Abs.MT_POSITION_Y];

/** Whether the device announces the positions of multitouch, and never sends them. */
export const lacksSlotPositions = ({ info, events }: DeviceRecording): boolean =>
  SLOT_POSITIONS.every((code) => info.axes[code] && !isSent(events, Ev.ABS, code));

function changesForTouches(analysis: DeviceAnalysis): Change[] {
  const slotCodes = [Abs.MT_SLOT, ...SLOT_POSITIONS, Abs.MT_TRACKING_ID];
  return [
    ...disabling(analysis, Ev.ABS, Abs.MT_TOOL_TYPE),
    // Without these axes only one finger counts, which costs nothing only if the device never uses them.
    ...(lacksSlotPositions(analysis.recording) ? disabling(analysis, Ev.ABS, ...slotCodes) : []),
  ];
}

/** Whether a touchpad's lost clicks came without a finger on it, so that its surface is not the button. */
export const hasSeparateButtons = ({ baseline, input }: DeviceAnalysis, { lost }: Tally): boolean =>
  baseline.traits!.touchpad !== null && lost.some((click) => !overlapsAny(input.contacts, click));

/** A touchpad that has a right button may be no clickpad at all. Otherwise the clicks need no button area. */
const changesForClicks = ({ baseline }: DeviceAnalysis): Change[] =>
  baseline.traits!.codes.hasKey(Btn.RIGHT)
    ? [quirksChange('AttrInputProp=-INPUT_PROP_BUTTONPAD')]
    : [optionsChange({ clickMethod: 'clickfinger' })];

function changesFor(analysis: DeviceAnalysis, tally: Tally): Change[][] {
  switch (tally.kind) {
    case 'stroke':
      return changesForStrokes(analysis);
    case 'wheel':
      return [
        disabling(analysis, Ev.REL, Rel.WHEEL_HI_RES, Rel.HWHEEL_HI_RES),
        [optionsChange({ highResolutionWheel: false })],
      ];
    case 'touch':
      return [changesForTouches(analysis)];
    case 'button':
      return hasSeparateButtons(analysis, tally) ? [changesForClicks(analysis)] : [];
    case 'key':
    case 'motion':
      return [];
  }
}

/** Returns lists of changes, as `Candidates` has them. */
export const changesForLost = (analysis: DeviceAnalysis, tallies: readonly Tally[]): Change[][] => [
  typeChanges(analysis),
  ...tallies.flatMap((tally) => changesFor(analysis, tally)),
];
