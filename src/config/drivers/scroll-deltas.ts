// Translates VertScrollDelta and HorizScrollDelta of synaptics(4) and evdev(4). They give the distance for
// one click of scrolling, and a negative value reverses the direction.
import * as is from '../../device/option-values.js';
import type { Situation, Translation } from '../assignment.js';
import { driverOption, setting, type DriverOptions } from './driver-option.js';

/** How far two fingers travel for the 15 pixels that count as one click. */
const MM_PER_CLICK = 1.426;
/** A wheel needs no more steps than this for a click, so a larger delta was written for a touchpad. */
const MOST_WHEEL_STEPS = 10;

const delta = is.either(is.whole(-10_000, -1, 'units'), is.whole(1, 10_000, 'units'));

/**
 * Returns the scroll factor at which `units` make one click, or a message if the line does not apply to the
 * device.
 */
function factorFor(units: number, axis: 'x' | 'y', { traits, driver }: Situation): number | string {
  const distance = Math.abs(units);
  if (traits.kind === 'touchpad') return (MM_PER_CLICK * traits.position![axis].resolution) / distance;
  const isForWheels = driver === 'evdev' || (driver !== 'synaptics' && distance <= MOST_WHEEL_STEPS);
  return isForWheels ? 1 / distance : 'it is a distance on a touchpad';
}

function vertical(units: number, situation: Situation): Translation {
  const factor = factorFor(units, 'y', situation);
  if (typeof factor === 'string') return factor;
  return setting({ naturalScroll: units < 0, verticalScrollFactor: factor });
}

function horizontal(units: number, situation: Situation): Translation {
  const factor = factorFor(units, 'x', situation);
  if (typeof factor === 'string') return factor;
  // A negative vertical delta has reversed both axes already.
  const verticalSign = Math.sign(Number(situation.given('VertScrollDelta') ?? 1));
  return setting({ horizontalScrollFactor: factor * Math.sign(units) * verticalSign });
}

export const SCROLL_DELTA_OPTIONS: DriverOptions = {
  VertScrollDelta: driverOption(delta, vertical),
  HorizScrollDelta: driverOption(delta, horizontal),
};
