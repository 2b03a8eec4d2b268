// Options that a device takes, but that do nothing as long as another has the wrong value.
import type { DeviceOptions, OptionName } from '../device/options.js';
import type { Traits } from '../device/traits.js';

interface Prerequisite {
  readonly of: readonly OptionName[];
  /** Completes "it acts only…". */
  readonly when: string;
  holds(options: DeviceOptions, traits: Traits): boolean;
}

const PREREQUISITES: readonly Prerequisite[] = [
  {
    of: ['tapButtonMap', 'tapTimeout', 'tapDragTimeout', 'tapDragLock'],
    when: 'with "Tapping" "on"',
    holds: ({ tap }) => tap === true,
  },
  {
    of: ['clickfingerButtonMap'],
    when: 'with "ClickMethod" "clickfinger"',
    holds: ({ clickMethod }) => clickMethod === 'clickfinger',
  },
  {
    of: ['scrollButton', 'scrollButtonLock', 'buttonScrollFactor'],
    when: 'with "ScrollMethod" "button"',
    holds: ({ scrollMethod }) => scrollMethod === 'button',
  },
  {
    of: ['emulateWheelButton', 'emulateWheelInertia', 'emulateWheelTimeout', 'xAxisMapping', 'yAxisMapping'],
    when: 'with "EmulateWheel" "on"',
    holds: ({ emulateWheel }) => emulateWheel === true,
  },
  {
    of: ['kineticScrollDecay'],
    when: 'with "KineticScrolling" "on"',
    holds: ({ kineticScroll }) => kineticScroll === true,
  },
  {
    of: ['edgeMotionWidth', 'edgeMotionSpeed'],
    when: 'with "EdgeMotion" "on"',
    holds: ({ edgeMotion }) => edgeMotion !== 'off',
  },
  {
    of: ['accelSpeed'],
    when: 'with the flat and the adaptive profile',
    holds: ({ accelProfile }) => accelProfile !== 'custom',
  },
  {
    of: ['dpi'],
    when: 'without the flat profile',
    holds: ({ accelProfile }) => accelProfile !== 'flat',
  },
  {
    of: ['rotation'],
    when: 'on the motion of a mouse; "TransformationMatrix" turns positions',
    holds: (_, { relative }) => relative,
  },
];

/** Why an option does nothing on a device with these options, if that is so. */
export function unmetPrerequisite(
  option: OptionName,
  options: DeviceOptions,
  traits: Traits,
): string | undefined {
  const unmet = PREREQUISITES.find(({ of, holds }) => of.includes(option) && !holds(options, traits));
  return unmet && `it acts only ${unmet.when}`;
}
