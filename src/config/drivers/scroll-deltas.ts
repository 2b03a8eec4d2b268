// Translates VertScrollDelta and HorizScrollDelta of synaptics(4) and evdev(4). They give the distance for
// one click of scrolling, and a negative value reverses the direction.
import * as is from '../../device/option-values.js';
import type { TranslationContext, Translation } from '../assignment.js';
import { driverOption, updatesFor, type DriverOptions } from './driver-option.js';

/** How far two fingers travel for the 15 pixels that count as one click. */
const MM_PER_CLICK = 1.426;
/** A wheel needs no more steps than this for a click, so a larger delta was written for a touchpad. */
const MAX_WHEEL_STEPS = 10;

const delta = is.either(is.integer(-10_000, -1, 'units'), is.integer(1, 10_000, 'units'));

/**
 * Returns the scroll factor at which `units` make one click, or a message if the line does not apply to the
 * device.
 */
function factorFor(units: number, axis: 'x' | 'y', { traits, driver }: TranslationContext): number | string {
  const distance = Math.abs(units);
  if (traits.kind === 'touchpad') return (MM_PER_CLICK * traits.position![axis].resolution) / distance;
  const isForWheels = driver === 'evdev' || (driver !== 'synaptics' && distance <= MAX_WHEEL_STEPS);
  return isForWheels ? 1 / distance : 'it is a distance on a touchpad';
}

function vertical(units: number, context: TranslationContext): Translation {
  const factor = factorFor(units, 'y', context);
  if (typeof factor === 'string') return factor;
  return updatesFor({ naturalScroll: units < 0, verticalScrollFactor: factor });
}

function horizontal(units: number, context: TranslationContext): Translation {
  const factor = factorFor(units, 'x', context);
  if (typeof factor === 'string') return factor;
  // A negative vertical delta has reversed both axes already.
  const verticalSign = Math.sign(Number(context.given('VertScrollDelta') ?? 1));
  return updatesFor({ horizontalScrollFactor: factor * Math.sign(units) * verticalSign });
}

export const SCROLL_DELTA_OPTIONS: DriverOptions = {
  VertScrollDelta: driverOption(delta, vertical),
  HorizScrollDelta: driverOption(delta, horizontal),
};
