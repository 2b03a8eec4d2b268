// The deliberate differences that the comparison accepts. docs/differences.md describes each under its name.
//
// At a mismatch, `applies` gets the `scenario` and its `recording`, the `uses` of 1.32's changes (see
// newer-behaviour.js), the events `matched` so far, libinput's next two events (`expected` and
// `nextExpected`), evseat's next event (`actual`), and the `fields` that differ. An event is undefined if
// that side has ended. A rule has one of three effects:
//
//   ignoredField     the two events match in spite of this field
//   extraEventOf     this side's event is skipped
//   endsComparison   the two sides are in different states from here on, so the rest is not compared

import { evdev } from 'evseat';

/** In µs. */
const MIDDLE_EMULATION_TIMEOUT = 50_000;
const DEBOUNCE_TIMEOUT = 25_000;
const DRAG_PAUSE_TIMEOUT = 700_000;

const deviceIndex = (event) => Number(event.device.slice('event'.length));

/** Returns whether the scenario sets an option on the event's device to something other than off. */
function usesOption(scenario, event, name) {
  return scenario.actions.some(
    ({ device, options }) =>
      device === deviceIndex(event) && ![undefined, false, 'off', 'default'].includes(options?.[name]),
  );
}

/** Returns whether the event's device may be removed or suspended at its time, or `within` µs after it. */
function isTurnedOff(scenario, event, within) {
  const turnsOff = ({ device, do: verb, options }) =>
    verb === 'suspend' ||
    (device === deviceIndex(event) && (verb === 'remove' || options?.sendEvents?.startsWith('disabled')));
  const isSwitch = ({ device }) => scenario.devices[device].types.includes('SWITCH');
  const moments = [
    ...scenario.actions.filter(turnsOff),
    ...scenario.episodes.filter(isSwitch).map(({ frames }) => frames[0]),
    // A switch that is already on takes effect when its device is added.
    ...scenario.actions.filter((action) => action.do === 'add' && isSwitch(action)),
  ];
  return moments.some(({ time }) => event.time <= time && time <= event.time + within);
}

/** Returns whether a tracking ID ends in the frame that caused the event. */
function fingerLifts(recording, event) {
  return recording.devices[deviceIndex(event)].events
    .flatMap((frame) => frame.evdev)
    .some(
      ([seconds, micros, type, code, value]) =>
        seconds * 1e6 + micros === event.time &&
        type === evdev.EV_ABS &&
        code === evdev.ABS_MT_TRACKING_ID &&
        value === -1,
    );
}

/**
 * A pen blocks the whole screen while its tilt is 0. The reported tilt is smoothed, so a value near 0 counts,
 * and so does a pen outside the tablet's area, which reports nothing.
 */
function mayHaveBlockedScreen(scenario, matched) {
  const isUpright = ({ tool, tiltX }) => tool && tool.type !== 'totem' && Math.abs(tiltX) < 1;
  return matched.some(isUpright) || scenario.actions.some(({ options }) => options?.area);
}

const arePositions = (fields) => fields.every((field) => /^(x|y|normalized[XY])$/.test(field));
const isScrollStop = (event) => event?.type === 'pointer-scroll' && !event.vertical && !event.horizontal;
/** The stop of an edge scroll has one axis, and that of a two-finger scroll has both. */
const isEdgeScrollStop = (event) =>
  isScrollStop(event) && event.source === 'finger' && event.vertical !== event.horizontal;

/** Returns the field that says whether an event begins or ends something, such as `pressed`. */
const stateField = ({ type }) =>
  ({ 'tablet-tool-proximity': 'inProximity', 'tablet-tool-tip': 'tipDown' })[type] ?? 'pressed';
const ends = (event) => event?.[stateField(event)] === false;

/** Returns whether the button, tip or proximity that `event` is about has begun more often than ended. */
function isOpen(matched, event) {
  const related = matched.filter((other) =>
    ['device', 'type', 'button', 'key'].every((field) => other[field] === event[field]),
  );
  return related.filter(ends).length * 2 < related.length;
}

/** A multi-finger drag starts as a swipe, which is cancelled before the left button goes down. */
function endsMultiFingerDrag(scenario, matched, event) {
  if (event?.button !== evdev.BTN_LEFT || event.pressed) return false;
  const lastGesture = matched.findLast(
    ({ device, type }) => device === event.device && type.startsWith('gesture'),
  );
  return (
    lastGesture?.type === 'gesture-swipe-end' &&
    lastGesture.cancelled &&
    usesOption(scenario, event, 'multiFingerDrag')
  );
}

export const KNOWN_DIFFERENCES = [
  {
    name: 'longScrollButtonPress',
    endsComparison: true,
    // No options make 1.31 emulate this change, so its lock stays engaged. A debounced release keeps its
    // own time, which may be before that of the latest frame.
    applies: ({ uses, expected, actual }) =>
      uses.some(
        ({ change, device, time }) =>
          change.name === 'longScrollButtonPress' &&
          [expected, actual].some(
            (event) => event?.time >= time - DEBOUNCE_TIMEOUT && deviceIndex(event) === device,
          ),
      ),
  },
  {
    name: 'eraserButtonTime',
    ignoredField: 'time',
    applies: ({ scenario, expected }) =>
      expected?.time < 0 && usesOption(scenario, expected, 'eraserButtonMode'),
  },
  {
    name: 'dragReleaseTime',
    ignoredField: 'time',
    applies: ({ scenario, matched, expected, actual }) =>
      endsMultiFingerDrag(scenario, matched, expected) && expected.time < actual?.time,
  },
  {
    name: 'leftHandedRotation',
    ignoredField: 'rotation',
    applies: ({ scenario, expected, actual }) =>
      Math.abs(Math.abs(expected?.rotation - actual?.rotation) - 180) < 0.01 &&
      usesOption(scenario, expected, 'leftHanded'),
  },
  {
    name: 'repeatedEnd',
    extraEventOf: 'libinput',
    applies: ({ matched, expected }) => ends(expected) && !isOpen(matched, expected),
  },
  {
    name: 'repeatedTotemProximityOut',
    extraEventOf: 'libinput',
    // A totem that really leaves lifts its tip just before.
    applies: ({ matched, expected }) =>
      expected?.tool?.type === 'totem' &&
      expected.inProximity === false &&
      matched.at(-1).type !== 'tablet-tool-tip',
  },
  {
    name: 'mouseToolOutsideArea',
    extraEventOf: 'libinput',
    applies: ({ scenario, expected, nextExpected }) =>
      expected?.tool?.type === 'mouse' &&
      expected.inProximity &&
      nextExpected?.inProximity === false &&
      nextExpected.time === expected.time &&
      usesOption(scenario, expected, 'area'),
  },
  {
    name: 'pressAfterSuspend',
    endsComparison: true,
    applies: ({ scenario, expected }) =>
      expected?.type === 'pointer-button' &&
      expected.pressed &&
      isTurnedOff(scenario, expected, MIDDLE_EMULATION_TIMEOUT),
  },
  {
    name: 'scrollStopOnSuspend',
    extraEventOf: 'evseat',
    applies: ({ scenario, actual }) => isScrollStop(actual) && isTurnedOff(scenario, actual, 0),
  },
  {
    name: 'dragReleaseOnSuspend',
    endsComparison: true,
    applies: ({ scenario, matched, actual }) =>
      endsMultiFingerDrag(scenario, matched, actual) && isTurnedOff(scenario, actual, DRAG_PAUSE_TIMEOUT),
  },
  {
    name: 'clickpadReleaseOnRemoval',
    endsComparison: true,
    applies: ({ scenario, expected, actual }) =>
      actual?.type === 'pointer-button' &&
      !actual.pressed &&
      expected?.type === 'device-removed' &&
      expected.device === actual.device &&
      scenario.devices[deviceIndex(actual)].properties?.includes('BUTTONPAD') &&
      scenario.devices.some(({ types }) => types.includes('POINTINGSTICK')),
  },
  {
    name: 'degeneratePinch',
    endsComparison: true,
    // The driver prints NaN and infinity as null.
    applies: ({ expected, nextExpected }) =>
      expected?.scale === null || (expected?.type === 'gesture-pinch-begin' && nextExpected?.scale === null),
  },
  {
    name: 'pinchAfterSuspend',
    endsComparison: true,
    applies: ({ scenario, expected }) =>
      expected?.type === 'gesture-pinch-begin' &&
      expected.fingers === 1 &&
      isTurnedOff(scenario, { ...expected, time: 0 }, expected.time),
  },
  {
    name: 'lateEdgeScrollStop',
    endsComparison: true,
    applies: ({ recording, actual }) => isEdgeScrollStop(actual) && fingerLifts(recording, actual),
  },
  {
    name: 'staleProtocolAPosition',
    endsComparison: true,
    applies: ({ scenario, expected, actual, fields }) => {
      if (expected?.type !== 'touch-down' || !arePositions(fields)) {
        return false;
      }
      const { axes, udev } = scenario.devices[deviceIndex(expected)];
      const hasFuzz = udev.some((property) => property.startsWith('LIBINPUT_FUZZ'));
      return (
        axes.ABS_MT_POSITION_X &&
        !axes.ABS_MT_SLOT &&
        hasFuzz &&
        Math.hypot(expected.x - actual.x, expected.y - actual.y) < 2
      );
    },
  },
  {
    name: 'toolChangeInProximity',
    endsComparison: true,
    applies: ({ matched, expected, actual }) =>
      expected?.inProximity &&
      isOpen(matched, expected) &&
      expected.tool.type !== 'totem' &&
      ends(actual) &&
      actual.time === expected.time,
  },
  {
    name: 'staleTouchAfterArbitration',
    endsComparison: true,
    applies: ({ scenario, matched, expected, actual, fields }) =>
      [expected, actual].some(
        (event) =>
          event?.type === 'touch-down' &&
          (scenario.devices[deviceIndex(event)].axes.ABS_MT_POSITION_X || arePositions(fields)),
      ) && mayHaveBlockedScreen(scenario, matched),
  },
  {
    name: 'missingTouchFrame',
    extraEventOf: 'evseat',
    applies: ({ scenario, matched, actual }) =>
      actual?.type === 'touch-frame' &&
      matched.at(-1).type !== 'touch-frame' &&
      mayHaveBlockedScreen(scenario, matched),
  },
];
