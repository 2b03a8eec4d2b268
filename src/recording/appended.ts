// Handles files that contain several recordings in a row, as produced by `>>` or by pasting twice.
import { Word } from '../evdev/codes.js';
import { setTimeAt, timeAt } from '../evdev/raw-events.js';
import { FileError } from '../text/problem.js';
import type { Format } from './format.js';
import { cutAt, type Excerpt } from './lines.js';
import {
  withDeviceIndex,
  MAX_RECORDED_DEVICES,
  TRAILING_TIME,
  TOO_MANY_DEVICES,
  type Recording,
} from './recording.js';

/**
 * Splits a text into recordings, at each `firstLine` that has a device description both before and after it.
 */
export function splitRecordings(
  file: string,
  text: string,
  { firstLine, descriptionLine }: Format,
): Excerpt[] {
  const cuts: number[] = [];
  const starts = new RegExp(firstLine, `${firstLine.flags}g`);
  let previous = 0;
  let isDescribed = false;
  for (const { index } of text.matchAll(starts)) {
    isDescribed ||= descriptionLine.test(text.slice(previous, index));
    previous = index;
    if (!isDescribed) continue;
    if (!descriptionLine.test(text.slice(index))) break;
    if (cuts.length === MAX_RECORDED_DEVICES) throw new FileError(file, TOO_MANY_DEVICES);
    cuts.push(index);
    isDescribed = false;
  }
  return cutAt(file, text, cuts);
}

function endOf({ devices, actions }: Recording): number {
  const lastFrames = devices
    .filter(({ events }) => events.length > 0)
    .map(({ events }) => timeAt(events, events.length - Word.PER_EVENT));
  return Math.max(0, actions.at(-1)?.time ?? 0, ...lastFrames);
}

function delayed(events: Int32Array, delay: number): Int32Array {
  const copy = events.slice();
  for (let at = 0; at < copy.length; at += Word.PER_EVENT) setTimeAt(copy, at, timeAt(copy, at) + delay);
  return copy;
}

/**
 * Joins two recordings. The second starts after all timeouts of the first have expired, but its devices are
 * present from the beginning.
 */
export function appendRecording(first: Recording, second: Recording): Recording {
  const delay = endOf(first) + TRAILING_TIME;
  const count = first.devices.length;
  const devices = second.devices.map((device, index) => ({
    ...withDeviceIndex(device, count + index),
    events: delayed(device.events, delay),
  }));
  const actions = second.actions.map((action) => ({
    ...action,
    device: count + action.device,
    time: action.time === 0 && action.do === 'configure' ? 0 : action.time + delay,
  }));
  return {
    devices: [...first.devices, ...devices],
    actions: [...first.actions, ...actions].sort((a, b) => a.time - b.time),
    problems: [...first.problems, ...second.problems],
  };
}
