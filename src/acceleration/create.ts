// Chooses and sets up the accelerator for a device, from its type and the options `accelProfile`,
// `accelSpeed`, `accelCustom` and `dpi`.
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
  trackpointSpeedFactor,
  X230_SLOWDOWN,
  X230Curve,
} from './curves.js';
import { AdaptiveProfile, CustomProfile, FlatProfile, type AdaptiveTuning } from './profiles.js';
import { AveragingVelocityTracker, VelocityTracker } from './velocity.js';

/** The curves assume deltas that are normalised to this resolution. */
const NORMAL_DPI = 1000;
/** These devices send reports in bursts. Shorter intervals than these say nothing about the real velocity. */
const TRACKPOINT_BURST = 10 * MS;
const BLUETOOTH_BURST = 50 * MS;
/** Keeps the pointer moving at the lowest speed setting. */
const MIN_FLAT_FACTOR = 0.005;

const flatFactor = (speed: number): number => Math.max(MIN_FLAT_FACTOR, 1 + speed);

function adaptive(
  { quirks }: Traits,
  tuning: Partial<AdaptiveTuning> & Pick<AdaptiveTuning, 'curve'>,
  burstInterval = 0,
): Accelerator {
  const { curve, inputScale = 1, outputScale = 1, constantScale = inputScale, smoothed = true } = tuning;
  const velocity = quirks.AttrUseVelocityAveraging
    ? new AveragingVelocityTracker(burstInterval)
    : new VelocityTracker(burstInterval);
  return new AdaptiveProfile({ curve, inputScale, outputScale, constantScale, smoothed }, velocity);
}

function forTouchpad(traits: Traits, flat: boolean): Accelerator {
  const { info, quirks, position } = traits;
  const dpi = Math.trunc(position!.x.resolution * MM_PER_INCH);
  const toNormalDpi = NORMAL_DPI / dpi;
  if (flat) return new FlatProfile((speed) => TOUCHPAD_SLOWDOWN * flatFactor(speed) * toNormalDpi);
  if (quirks.ModelLenovoX230 || info.udev.LIBINPUT_MODEL_LENOVO_X220_TOUCHPAD_FW81 === '1') {
    return adaptive(traits, {
      curve: new X230Curve(),
      inputScale: toNormalDpi,
      constantScale: X230_SLOWDOWN * toNormalDpi,
    });
  }
  const tuning = {
    curve: new TouchpadCurve(dpi),
    outputScale: toNormalDpi,
    constantScale: TOUCHPAD_PLATEAU * TOUCHPAD_SLOWDOWN * toNormalDpi,
  };
  return adaptive(traits, tuning, info.id.bus === Bus.BLUETOOTH ? BLUETOOTH_BURST : 0);
}

function forTrackpoint(traits: Traits, flat: boolean): Accelerator {
  const { AttrTrackpointMultiplier: given = 1 } = traits.quirks;
  const multiplier = given > 0 ? given : 1;
  if (flat) return new FlatProfile((speed) => trackpointSpeedFactor(speed) * multiplier);
  const tuning = { curve: new TrackpointCurve(), inputScale: multiplier, smoothed: false };
  return adaptive(traits, tuning, TRACKPOINT_BURST);
}

function forMouse(traits: Traits, flat: boolean, dpi: number): Accelerator {
  if (flat) return new FlatProfile(flatFactor);
  // Normalising a low-dpi mouse would make the pointer skip pixels, so its curve is scaled instead.
  if (dpi < NORMAL_DPI) return adaptive(traits, { curve: new MouseCurve(dpi / NORMAL_DPI) });
  return adaptive(traits, { curve: new MouseCurve(), inputScale: NORMAL_DPI / dpi });
}

function forDevice(traits: Traits, settings: Settings): Accelerator {
  const flat = settings.accelProfile === 'flat';
  if (traits.touchpad) return forTouchpad(traits, flat);
  if (traits.trackpoint) return forTrackpoint(traits, flat);
  return forMouse(traits, flat, settings.dpi);
}

/** Creates the accelerator for a device with these settings. */
export function createAccelerator(traits: Traits, settings: Settings): Accelerator {
  if (settings.accelProfile === 'custom') return new CustomProfile(settings.accelCustom);
  const accelerator = forDevice(traits, settings);
  accelerator.setSpeed(settings.accelSpeed);
  return accelerator;
}

/**
 * Returns the accelerator to use after an option has changed. A change of speed keeps the velocity history.
 */
export function updateAccelerator(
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
