// Writes the recent input of an engine process in the format of `libinput record`.
import { Word } from '../evdev/codes.js';
import { gapsOf } from '../recording/recent/gaps.js';
import type { RecentRecording } from '../recording/recent/to-recording.js';
import { formatDevice, formatHeader, FrameFormatter } from './record-format.js';

const WORDS_PER_CHUNK = 4096 * Word.PER_EVENT;

/** Yields the text in chunks. The recording must have a device. */
export function* formatRecentRecording(recording: RecentRecording): Generator<string> {
  const { devices, actions, sources, start, end } = recording;
  const seconds = (time: number): string => (time / 1e6).toFixed(3);
  const comments = [
    `Saved by "evseat record --recent". The input is from ${seconds(start)} s to ${seconds(end)} s.`,
    'KEY_A stands for any key that counts as typing, and KEY_LEFTCTRL for any modifier.',
    ...gapsOf(recording).map(({ device, message }) => `${device.sysname}: ${message}`),
  ];
  yield formatHeader(devices.length, devices[0].info.system, comments, actions);
  for (const [index, { info, quirks, events }] of devices.entries()) {
    yield formatDevice({ ...info, node: sources[index].info.node }, quirks!);
    const formatter = new FrameFormatter(false);
    for (let at = 0; at < events.length; at += WORDS_PER_CHUNK) {
      yield formatter.format(events, at, Math.min(events.length, at + WORDS_PER_CHUNK), 0);
    }
  }
}
