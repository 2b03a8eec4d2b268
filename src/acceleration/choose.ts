import { MM_PER_INCH } from '../core/geometry.js';
import { MS } from '../core/timers.js';
import type { OptionName, Settings } from '../device/options.js';
import type { Traits } from '../device/traits.js';
import { Bus } from '../evdev/codes.js';
import type { Accelerator } from './accelerator.js';
import {
  MouseCurve,
  TOUCHPAD_PLATEAU,
  TOUCHPAD_SLOWDOWN,
  TouchpadCurve,
  TrackpointCurve,
  trackpointLevel,
  X230_SLOWDOWN,
  X230Curve,
} from './curves.js';
import { AdaptiveProfile, CustomProfile, FlatProfile, type AdaptiveTuning } from './profiles.js';
import { AveragedVelocity, Velocity } from './velocity.js';

const NORMAL_DPI = 1000;
const TRACKPOINT_BURST = 10 * MS;
const BLUETOOTH_BURST = 50 * MS;

const flatGain = (speed: number): number => Math.max(0.005, 1 + speed);

function adaptive(
  { quirks }: Traits,
  tuning: Partial<AdaptiveTuning> & Pick<AdaptiveTuning, 'curve'>,
  evenBelow = 0,
): Accelerator {
  const { curve, inputScale = 1, outputScale = 1, constantScale = inputScale, smoothed = true } = tuning;
  const velocity = quirks.AttrUseVelocityAveraging
    ? new AveragedVelocity(evenBelow)
    : new Velocity(evenBelow);
  return new AdaptiveProfile({ curve, inputScale, outputScale, constantScale, smoothed }, velocity);
}

function forTouchpad(traits: Traits, flat: boolean): Accelerator {
  const { info, quirks, position } = traits;
  const dpi = Math.trunc(position!.x.resolution * MM_PER_INCH);
  const normalize = NORMAL_DPI / dpi;
  if (flat) return new FlatProfile((speed) => TOUCHPAD_SLOWDOWN * flatGain(speed) * normalize);
  if (quirks.ModelLenovoX230 || info.udev.LIBINPUT_MODEL_LENOVO_X220_TOUCHPAD_FW81 === '1') {
    return adaptive(traits, {
      curve: new X230Curve(),
      inputScale: normalize,
      constantScale: X230_SLOWDOWN * normalize,
    });
  }
  const tuning = {
    curve: new TouchpadCurve(dpi),
    outputScale: normalize,
    constantScale: TOUCHPAD_PLATEAU * TOUCHPAD_SLOWDOWN * normalize,
  };
  return adaptive(traits, tuning, info.id.bus === Bus.BLUETOOTH ? BLUETOOTH_BURST : 0);
}

function forTrackpoint(traits: Traits, flat: boolean): Accelerator {
  const { AttrTrackpointMultiplier: given = 1 } = traits.quirks;
  const multiplier = given > 0 ? given : 1;
  if (flat) return new FlatProfile((speed) => trackpointLevel(speed) * multiplier);
  return adaptive(
    traits,
    { curve: new TrackpointCurve(), inputScale: multiplier, smoothed: false },
    TRACKPOINT_BURST,
  );
}

function forMouse(traits: Traits, flat: boolean, dpi: number): Accelerator {
  if (flat) return new FlatProfile(flatGain);
  return adaptive(
    traits,
    dpi < NORMAL_DPI
      ? { curve: new MouseCurve(dpi / NORMAL_DPI) }
      : { curve: new MouseCurve(), inputScale: NORMAL_DPI / dpi },
  );
}

export function createAccelerator(traits: Traits, settings: Settings): Accelerator {
  if (settings.accelProfile === 'custom') return new CustomProfile(settings.accelCustom);
  const flat = settings.accelProfile === 'flat';
  const accelerator = traits.touchpad
    ? forTouchpad(traits, flat)
    : traits.trackpoint
      ? forTrackpoint(traits, flat)
      : forMouse(traits, flat, settings.dpi);
  accelerator.setSpeed(settings.accelSpeed);
  return accelerator;
}

/** The accelerator after an option has changed. A new speed keeps the history of the movement. */
export function updatedAccelerator(
  current: Accelerator,
  changed: OptionName,
  traits: Traits,
  settings: Settings,
): Accelerator {
  if (changed === 'accelProfile' || changed === 'accelCustom' || changed === 'dpi') {
    return createAccelerator(traits, settings);
  }
  if (changed === 'accelSpeed') current.setSpeed(settings.accelSpeed);
  return current;
}
