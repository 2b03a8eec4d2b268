// Translates the X server's own pointer acceleration options, which are described in xorg.conf(5).
import * as is from '../../device/option-values.js';
import type { TranslationContext, Translation } from '../assignment.js';
import { driverOption, updatesFor, type DriverOptions } from './driver-option.js';

const enum Profile {
  NONE = -1,
  DEVICE_DEPENDENT = 1,
  LAST = 7,
}

const DEFAULT_NUMERATOR = 2;
/** The adaptive profile's maximum gain is 2 at speed 0, like the X server's default, and 3.5 at speed 1. */
const GAIN_AT_NORMAL_SPEED = 2;
const GAIN_PER_SPEED = 1.5;

const FLAT = updatesFor({ accelProfile: 'flat' });

const isSwitchedOff = ({ given }: TranslationContext): boolean =>
  given('AccelerationProfile') === Profile.NONE || given('AccelerationScheme') === 'none';

/** Returns the factor by which the X server would multiply a fast movement. */
function highestGain({ given }: TranslationContext): number {
  return (
    Number(given('AccelerationNumerator') ?? DEFAULT_NUMERATOR) /
    Number(given('AccelerationDenominator') ?? 1)
  );
}

function translateGain(_: number, context: TranslationContext): Translation {
  const gain = highestGain(context);
  if (gain <= 1) return FLAT;
  if (isSwitchedOff(context)) return 'another line switches acceleration off';
  return updatesFor({ accelSpeed: Math.min(1, (gain - GAIN_AT_NORMAL_SPEED) / GAIN_PER_SPEED) });
}

export const SERVER_OPTIONS: DriverOptions = {
  AccelerationProfile: driverOption(is.integer(Profile.NONE, Profile.LAST), (profile, context) => {
    if (profile > Profile.DEVICE_DEPENDENT) {
      return 'evseat lacks this curve; "AccelProfile" "custom" lets you define your own';
    }
    const accelerates = !isSwitchedOff(context) && highestGain(context) > 1;
    return accelerates ? updatesFor({ accelProfile: 'adaptive' }) : FLAT;
  }),
  AccelerationScheme: driverOption(is.oneOf('predictable', 'lightweight', 'none'), (scheme) =>
    scheme === 'none' ? FLAT : [],
  ),
  AccelerationNumerator: driverOption(is.integer(1, 10_000), translateGain),
  AccelerationDenominator: driverOption(is.integer(1, 10_000), translateGain),
  AccelerationThreshold: driverOption(is.integer(0, 10_000), (_, context) =>
    isSwitchedOff(context) || highestGain(context) <= 1
      ? []
      : 'the speed at which acceleration starts follows "AccelSpeed"',
  ),
  ConstantDeceleration: driverOption(is.number(0.01, 100), (times) => updatesFor({ sensitivity: 1 / times })),
};
