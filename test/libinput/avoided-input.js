// Removes the input after which evseat and libinput deliberately stay in different states, so that the rest
// of a scenario can still be compared. docs/differences.md describes each case under its function's name.

/** Longer than debouncing and middle button emulation hold back a button event, in µs. */
const SETTLE_TIME = 80_000;
const SCROLL_OPTIONS = ['scrollButton', 'scrollButtonLock', 'scrollMethod'];

const hasEvent = ({ events }, pattern) => events.some(([name]) => pattern.test(name));
const pressesAll = ({ frames }, buttons) =>
  buttons.every((button) => frames.some((frame) => hasEvent(frame, button)));
const hasType = (device, type) => device.types.includes(type);
const isDuring = ({ frames }, time) => frames[0].time <= time && time <= frames.at(-1).time + SETTLE_TIME;
const turnsOff = (action) => action.do === 'remove' || action.options?.sendEvents === 'disabled';

/** Returns the episodes of the action's device that it comes in the middle of. */
const episodesAt = ({ episodes }, { time, device }) =>
  episodes.filter((episode) => episode.device === device && isDuring(episode, time));
const isInUse = (scenario, action) => episodesAt(scenario, action).length > 0;

/** Returns the actions, on any device, that come in the middle of the episode. */
const actionsDuring = ({ actions }, episode) => actions.filter(({ time }) => isDuring(episode, time));

/** Returns whether the episode's device is unplugged or disabled in the middle of it. */
const isCutOff = (scenario, episode) =>
  actionsDuring(scenario, episode).some((action) => action.device === episode.device && turnsOff(action));

/** Returns the scenario without the `actions` or `episodes` for which `isAvoided(item, device)` is true. */
function without(scenario, key, isAvoided) {
  return {
    ...scenario,
    [key]: scenario[key].filter((item) => !isAvoided(item, scenario.devices[item.device])),
  };
}

/** libinput loses a wheel click that shares a frame with a button. */
function wheelInButtonFrame(scenario) {
  const withoutWheel = (frame) => ({
    ...frame,
    events: frame.events.filter(([name]) => !/^REL_H?WHEEL/.test(name)),
  });
  const episodes = scenario.episodes.map(({ device, frames }) => {
    const isMouse = hasType(scenario.devices[device], 'MOUSE');
    return {
      device,
      frames: frames.map((frame) => (isMouse && hasEvent(frame, /^BTN_/) ? withoutWheel(frame) : frame)),
    };
  });
  return { ...scenario, episodes };
}

/** A ScrollPoint mouse scrolls by zero in most frames, which libinput's custom profile turns into NaN. */
const customCurveOnScrollPoint = (scenario) =>
  without(
    scenario,
    'actions',
    ({ options }, device) => options?.accelCustom && device.quirks?.includes('ModelLenovoScrollPoint=1'),
  );

/** libinput never releases a button that is down when middle button emulation is switched on. */
const middleEmulationWhileHeld = (scenario) =>
  without(scenario, 'actions', (action) => action.options?.middleEmulation && isInUse(scenario, action));

/**
 * libinput leaves a deferred option pending if the last release is swallowed, as by a button scroll. evseat
 * then applies it with the next change of any option.
 */
function pendingOption(scenario) {
  const isDeferred = ({ options = {} }) => ['leftHanded', ...SCROLL_OPTIONS].some((name) => name in options);
  const isFollowed = ({ time, device }) =>
    scenario.actions.some((other) => other.device === device && other.time > time && other.options);
  return without(
    scenario,
    'actions',
    (action, device) =>
      hasType(device, 'MOUSE') && isDeferred(action) && isInUse(scenario, action) && isFollowed(action),
  );
}

/** If the scroll button is pressed twice over, physically and by emulation, libinput restarts or aborts. */
function doubleMiddleButton(scenario) {
  const isEmulating = (device) =>
    scenario.actions.some((action) => action.device === device && action.options?.middleEmulation);
  return without(
    scenario,
    'episodes',
    (episode, device) =>
      device.options.includes('scrollButton') &&
      isEmulating(episode.device) &&
      pressesAll(episode, [/^BTN_LEFT/, /^BTN_MIDDLE/, /^BTN_RIGHT/]),
  );
}

/** libinput does not end a locked button scroll when its settings change or its device is suspended. */
function interruptedScrollLock(scenario) {
  const hasSwitch = scenario.devices.some((device) => hasType(device, 'SWITCH'));
  const interrupts = ({ options = {} }) => [...SCROLL_OPTIONS, 'sendEvents'].some((name) => name in options);
  const isInterrupted = ({ time, device }) =>
    scenario.actions.some((other) => other.device === device && other.time > time && interrupts(other));
  return without(
    scenario,
    'actions',
    (action) => action.options?.scrollButtonLock && (hasSwitch || isInterrupted(action)),
  );
}

/** Without a pressure axis, libinput reports a touch outside the area at the next proximity in. */
const areaWithoutPressure = (scenario) =>
  without(scenario, 'actions', ({ options }, device) => options?.area && !device.axes.ABS_PRESSURE);

/**
 * libinput's eraser button mode applies to every tool, can leave the tip down on a tablet without a pressure
 * axis, and ends touch arbitration 90 ms early.
 */
const eraserButtonSideEffects = (scenario) =>
  without(
    scenario,
    'actions',
    ({ options }, device) =>
      options?.eraserButtonMode &&
      (device.codes.includes('MSC_SERIAL') || !device.axes.ABS_PRESSURE || scenario.devices.length > 1),
  );

/** In libinput, a keyboard or totem that is turned off while in use goes on blocking its paired device. */
function pairedDeviceTurnedOff(scenario) {
  const hasTouchpad = scenario.devices.some((device) => hasType(device, 'TOUCHPAD'));
  const blocksPeer = (device) =>
    hasType(device, 'KEYBOARD')
      ? hasTouchpad
      : device.quirks?.includes('ModelDellCanvasTotem=1') && scenario.devices.length > 1;
  return without(
    scenario,
    'episodes',
    (episode, device) => blocksPeer(device) && isCutOff(scenario, episode),
  );
}

/** libinput leaves the keyboard and trackpoint suspended if the switch is turned off in tablet mode. */
function tabletModeSwitchTurnedOff(scenario) {
  return without(
    scenario,
    'episodes',
    (episode, device) =>
      device.codes.includes('SW_TABLET_MODE') && scenario.devices.length > 1 && isCutOff(scenario, episode),
  );
}

/** Returns the periods in which a switch may suspend the other devices. */
function switchSuspensions({ episodes, actions }) {
  const addTime = (device) =>
    actions.find((action) => action.device === device && action.do === 'add')?.time ?? 0;
  return episodes
    .filter(({ frames }) => frames.some((frame) => hasEvent(frame, /^SW_(LID|TABLET_MODE)/)))
    .map(({ device, frames }) => ({
      start: Math.max(frames[0].time, addTime(device)),
      end: frames.at(-1).time,
      affects: (other) => other !== device,
    }));
}

/** Returns the periods in which `sendEvents` may suspend a device, if the device may resume afterwards. */
function optionSuspensions({ actions }) {
  return actions.flatMap(({ time, device, options }) => {
    if (!options?.sendEvents?.startsWith('disabled')) return [];
    const followsMouse = options.sendEvents === 'disabled-on-external-mouse';
    const mayResume = (action) =>
      action.device === device ? action.options?.sendEvents : followsMouse && turnsOff(action);
    const last = actions.findLast((action) => action.time > time && mayResume(action));
    return last ? [{ start: time, end: last.time, affects: (other) => other === device }] : [];
  });
}

/**
 * When libinput resumes a device, it keeps the button states, slot and positions from before the suspension.
 * A device that will resume is therefore suspended and resumed between two episodes, and its absolute axes do
 * not change meanwhile. A device that stays suspended, or is unplugged, can be interrupted at any moment.
 */
function staleStateAfterResume(scenario) {
  const suspensions = [...switchSuspensions(scenario), ...optionSuspensions(scenario)];
  return without(scenario, 'episodes', (episode, device) => {
    const { time } = episode.frames[0];
    const isStale = ({ start, end }) =>
      isDuring(episode, start) || isDuring(episode, end) || (device.axes && start < time && time < end);
    return suspensions.some((suspension) => suspension.affects(episode.device) && isStale(suspension));
  });
}

/** libinput resumes a touchpad, and so resets it, even if it was not suspended. */
function needlessResume(scenario) {
  return without(scenario, 'episodes', (episode, device) => {
    if (!hasType(device, 'TOUCHPAD')) return false;
    const resumes = (action) =>
      action.device === episode.device ? action.options?.sendEvents && !turnsOff(action) : turnsOff(action);
    return actionsDuring(scenario, episode).some(resumes);
  });
}

/** On a touchpad, libinput applies left-handed mode one click late if it changes during a middle click. */
function leftHandedDuringChord(scenario) {
  const isDuringChord = (action) =>
    episodesAt(scenario, action).some((episode) => pressesAll(episode, [/^BTN_LEFT/, /^BTN_RIGHT/]));
  return without(
    scenario,
    'actions',
    (action, device) =>
      hasType(device, 'TOUCHPAD') && action.options?.leftHanded !== undefined && isDuringChord(action),
  );
}

/** libinput leaves a trackpoint button down if it is wired to a touchpad that is unplugged. */
function wiredButtonHeld(scenario) {
  const isSuspended = (episode) => actionsDuring(scenario, episode).some((action) => action.do === 'suspend');
  return without(
    scenario,
    'episodes',
    (episode, device) =>
      hasType(device, 'TOUCHPAD') &&
      scenario.devices.some((other) => hasType(other, 'POINTINGSTICK')) &&
      episode.frames.some((frame) => hasEvent(frame, /^BTN_[012]$/)) &&
      (isCutOff(scenario, episode) || isSuspended(episode)),
  );
}

const RULES = [
  wheelInButtonFrame,
  customCurveOnScrollPoint,
  middleEmulationWhileHeld,
  pendingOption,
  doubleMiddleButton,
  interruptedScrollLock,
  areaWithoutPressure,
  eraserButtonSideEffects,
  pairedDeviceTurnedOff,
  tabletModeSwitchTurnedOff,
  staleStateAfterResume,
  needlessResume,
  leftHandedDuringChord,
  wiredButtonHeld,
];

export const withoutAvoidedInput = (scenario) => RULES.reduce((result, rule) => rule(result), scenario);
