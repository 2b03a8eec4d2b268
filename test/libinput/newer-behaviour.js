// Allows for the behaviour in which libinput 1.32, which evseat follows, differs from the reference, 1.31.
// docs/differences.md describes each change under its name.
//
// evseat's debug log tells when it applies one of the changes. `isJustified` then checks the conditions of
// the change against the input, without the engine, so that evseat cannot excuse just any difference. If a
// change has an `emulation`, libinput gets other options for that one frame, with which 1.31 behaves like
// 1.32.
import { replay } from 'evseat';
import { inputBefore } from './input-state.js';

/** In µs. */
const HALF_SECOND = 500_000;
/** How far hysteresis can move a position, in mm. */
const HYSTERESIS = 0.7;

/** Returns whether a device's events show a scroll, a swipe, a pinch or a drag at this time. */
function isInUse(events, contacts, time) {
  const before = events.filter((event) => event.time <= time);
  const last = (pattern) => before.findLast(({ type }) => pattern.test(type));
  const scrolls = (event) => event?.type === 'pointer-scroll' && Boolean(event.vertical || event.horizontal);
  const presses = before.filter(({ pressed }) => pressed === true).length;
  const releases = before.filter(({ pressed }) => pressed === false).length;
  // A scroll is recognised one frame before its first event. And if several fingers edge scroll, each sends
  // its own stop.
  const next = events.find((event) => event.time > time);
  // Such a drag starts as a swipe that is cancelled, and presses its button only in the next frame.
  const startsMultiFingerDrag =
    before.at(-1)?.type === 'gesture-swipe-end' && before.at(-1).cancelled && contacts.length > 0;
  return (
    scrolls(last(/scroll/)) ||
    next?.type === 'pointer-scroll' ||
    /begin|update/.test(last(/swipe|pinch/)?.type) ||
    presses > releases ||
    startsMultiFingerDrag
  );
}

export const CHANGES = [
  {
    name: 'typingDuringUse',
    message: /^typing does not pause/,
    emulation: { during: { disableWhileTyping: false }, after: { disableWhileTyping: true } },
    isJustified: ({ buttons, contacts }, events, time) =>
      buttons.some(({ end }) => end === undefined) ||
      contacts.some(({ start, path }) => time - start >= HALF_SECOND && path >= 20) ||
      isInUse(events, contacts, time),
  },
  {
    name: 'dragLockAtEdge',
    message: /the finger has lifted at an edge/,
    emulation: { during: { tapDragLock: 'timeout' }, after: { tapDragLock: 'off' } },
    isJustified: ({ contacts }) => contacts.some(({ edgeDistance }) => edgeDistance < 5 + HYSTERESIS),
  },
  {
    name: 'longScrollButtonPress',
    message: /^the scroll button lock does not engage/,
    isJustified: ({ buttons }, _, time) =>
      buttons.some(
        ({ start, end = time, moved }) => moved && end - start >= HALF_SECOND && time - end < HALF_SECOND,
      ),
  },
];

/** Returns each use of a change in evseat's replay of a file, with the device's name and the frame's time. */
function loggedChanges(path, options) {
  const uses = [];
  let time = 0;
  const clock = {
    name: 'clock',
    create: (context) => ({
      process(frame) {
        time = frame.time;
        context.emit(frame);
      },
    }),
  };
  function log({ device, message }) {
    const change = CHANGES.find((each) => each.message.test(message));
    if (change) uses.push({ change, device, time });
  }
  Array.from(replay(path, { ...options, filters: [clock], log, logLevel: 'debug' }));
  return uses;
}

/**
 * Returns the justified uses of the changes, as `{ change, device, time }` with the index of the device.
 * `path` is the file of the `recording`, and `events` are evseat's for it with the replay `options`.
 */
export function findChanges({ recording, path, options, events }) {
  return loggedChanges(path, options).flatMap(({ change, device: name, time }) => {
    const device = Number(name.slice('event'.length));
    const ownEvents = events.filter((event) => event.device === name);
    const input = inputBefore(recording.devices[device], time);
    return change.isJustified(input, ownEvents, time) ? [{ change, device, time }] : [];
  });
}

/** Returns the recording with the actions that make libinput 1.31 emulate these uses of the changes. */
export function withEmulation(recording, uses) {
  const actions = uses.flatMap(({ change: { emulation }, device, time }) =>
    emulation
      ? [
          { time, do: 'configure', device, options: emulation.during },
          { time: time + 1, do: 'configure', device, options: emulation.after },
        ]
      : [],
  );
  return { ...recording, actions: [...recording.actions, ...actions] };
}
