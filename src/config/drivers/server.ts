// Translates the X server's own pointer acceleration options, which are described in xorg.conf(5).
import * as is from '../../device/option-values.js';
import type { Situation, Translation } from '../assignment.js';
import { driverOption, setting, type DriverOptions } from './driver-option.js';

const enum Profile {
  NONE = -1,
  DEVICE_DEPENDENT = 1,
  LAST = 7,
}

const DEFAULT_NUMERATOR = 2;
/** The adaptive profile's maximum gain is 2 at speed 0, like the X server's default, and 3.5 at speed 1. */
const GAIN_AT_NORMAL_SPEED = 2;
const GAIN_PER_SPEED = 1.5;

const FLAT = setting({ accelProfile: 'flat' });

const isSwitchedOff = ({ given }: Situation): boolean =>
  given('AccelerationProfile') === Profile.NONE || given('AccelerationScheme') === 'none';

/** Returns the factor by which the X server would multiply a fast movement. */
function highestGain({ given }: Situation): number {
  return (
    Number(given('AccelerationNumerator') ?? DEFAULT_NUMERATOR) /
    Number(given('AccelerationDenominator') ?? 1)
  );
}

function fraction(_: number, situation: Situation): Translation {
  const gain = highestGain(situation);
  if (gain <= 1) return FLAT;
  if (isSwitchedOff(situation)) return 'another line switches acceleration off';
  return setting({ accelSpeed: Math.min(1, (gain - GAIN_AT_NORMAL_SPEED) / GAIN_PER_SPEED) });
}

export const SERVER_OPTIONS: DriverOptions = {
  AccelerationProfile: driverOption(is.whole(Profile.NONE, Profile.LAST), (profile, situation) => {
    if (profile > Profile.DEVICE_DEPENDENT) {
      return 'evseat lacks this curve; "AccelProfile" "custom" takes one of your own';
    }
    const accelerates = !isSwitchedOff(situation) && highestGain(situation) > 1;
    return accelerates ? setting({ accelProfile: 'adaptive' }) : FLAT;
  }),
  AccelerationScheme: driverOption(is.oneOf('predictable', 'lightweight', 'none'), (scheme) =>
    scheme === 'none' ? FLAT : [],
  ),
  AccelerationNumerator: driverOption(is.whole(1, 10_000), fraction),
  AccelerationDenominator: driverOption(is.whole(1, 10_000), fraction),
  AccelerationThreshold: driverOption(is.whole(0, 10_000), (_, situation) =>
    isSwitchedOff(situation) || highestGain(situation) <= 1
      ? []
      : 'the speed at which acceleration starts follows "AccelSpeed"',
  ),
  ConstantDeceleration: driverOption(is.number(0.01, 100), (times) => setting({ sensitivity: 1 / times })),
};
