/**
 * The records that libinput.so.10 and the engine process exchange over their socket. The format is private.
 * After changing this file, run `node scripts/generate-drop-in.js`, which generates native/libinput/records.h
 * and records-version.ts from it.
 *
 * A record is a sequence of words, each a 64-bit float: the record's number, the count of the words that
 * follow, and then its fields in order. A text or a list starts with its length. Booleans and C enums are
 * integers.
 */

export type FieldType = 'integer' | 'real' | 'text' | readonly [element: FieldType] | Fields;

export interface Fields {
  readonly [name: string]: FieldType;
}

/**
 * The options that have a setter in libinput's API, by evseat's names. A record refers to each by its index
 * here.
 */
export const OPTIONS = [
  'sendEvents',
  'tap',
  'tapButtonMap',
  'tapDrag',
  'tapDragLock',
  'multiFingerDrag',
  'accelSpeed',
  'accelProfile',
  'accelCustom',
  'clickMethod',
  'clickfingerButtonMap',
  'scrollMethod',
  'scrollButton',
  'scrollButtonLock',
  'naturalScroll',
  'leftHanded',
  'middleEmulation',
  'disableWhileTyping',
  'disableWhileTypingTimeout',
  'disableWhileTrackpointing',
  'disableWhileTrackpointingTimeout',
  'rotation',
  'calibrationMatrix',
  'area',
  'pressureRange',
  'eraserButtonMode',
  'eraserButton',
] as const;

/** Sets of names, in the order of their bits in a mask. */
export const MASKS = {
  capability: ['keyboard', 'pointer', 'touch', 'tablet-tool', 'tablet-pad', 'gesture', 'switch'],
  toolAxis: ['pressure', 'distance', 'tilt', 'rotation', 'slider', 'wheel', 'size'],
  // prettier-ignore
  toolChange: [
    'x', 'y', 'pressure', 'distance', 'tiltX', 'tiltY', 'rotation', 'slider', 'wheel', 'sizeMajor', 'sizeMinor',
  ],
  scrollAxis: ['vertical', 'horizontal'],
} as const;

const position = { x: 'real', y: 'real', normalizedX: 'real', normalizedY: 'real' } as const;
const motion = { dx: 'real', dy: 'real', dxUnaccelerated: 'real', dyUnaccelerated: 'real' } as const;
const press = { code: 'integer', pressed: 'integer', seatCount: 'integer' } as const;

/** Structures that other records contain lists of. */
export const PARTS = {
  optionState: {
    option: 'integer',
    value: ['real'],
    initial: ['real'],
    // The bit mask of the methods, modes or profiles that the device supports.
    offered: 'integer',
    // The user has set the option, so the host cannot change it.
    locked: 'integer',
  },
  modeGroupLayout: {
    index: 'integer',
    modes: 'integer',
    mode: 'integer',
    buttons: ['integer'],
    toggles: ['integer'],
    rings: ['integer'],
    strips: ['integer'],
    dials: ['integer'],
  },
} as const;

/**
 * The records that the library sends. The engine process replies to each except `opened` with one `done`, in
 * order. Devices and tools are identified by their ids.
 */
export const REQUESTS = {
  // The first request. The user's files are read only after it. `safeMode` is an index into SAFE_MODES.
  // After a restart, `failure` says how the previous process ended, and `sessionSettings` is the text of its
  // last notice of that name. Otherwise both are empty. The attached descriptor, if there is one, is the
  // shared memory of progress-report.ts.
  start: {
    safeMode: 'integer',
    logPriority: 'integer',
    failure: 'text',
    sessionSettings: 'text',
    // See native/libinput/host_quirks.h.
    hostDropsTouchCancel: 'integer',
  },
  // The host is not dumpable, so the engine process must not be either.
  disableDumps: {},
  // The host's plugin folders, before the first device. An empty path stands for libinput's default folders.
  loadPlugins: { paths: ['text'] },
  // Assigns the seat, or resumes it.
  openSeat: { seat: 'text' },
  // The result is the device's id, or 0.
  addPath: { path: 'text' },
  removeDevice: { device: 'integer' },
  // The result is the id of the new device, or 0.
  moveDevice: { device: 'integer', seat: 'text' },
  removeAll: {},
  configure: { target: 'integer', option: 'integer', value: ['real'] },
  setLogPriority: { priority: 'integer' },
  ping: {},
  // Processes the input that the kernel has, and the timers that have expired.
  sync: {},
  // The host has dispatched since `waiting`.
  proceed: {},
  // A previous engine process has played part of the recording. Both fields are event timestamps.
  continueReplay: { origin: 'integer', playedUntil: 'integer' },
  // The reply to `open`: the host's number for the attached descriptor, or -errno.
  opened: { file: 'integer' },
} as const;

/**
 * The records that the engine process sends, apart from input events. `hello` must keep its number and its
 * first field in every version, so that a version mismatch can be detected.
 */
export const NOTICES = {
  // `startUpCpu` is the CPU time used so far, in µs. The watchdog takes it as a measure of the machine's
  // speed.
  hello: { version: 'text', startUpCpu: 'integer', verbose: 'integer' },
  done: { result: 'integer' },
  logLine: { priority: 'integer', text: 'text' },
  // A mistake of the host, for its log.
  clientBug: { text: 'text' },
  // When the live input events before this record were sent, and the device of the last one.
  sent: { device: 'integer', time: 'integer' },
  open: { path: 'text', flags: 'integer' },
  close: { file: 'integer' },
  // The engine process has stopped the watchdog's timer, and sleeps until there is input.
  idle: {},
  // The user has saved a file that safe mode omitted, so the library should restart without safe mode.
  retry: {},
  // What `evseat set` has set, as JSON. The library keeps it for the next engine process.
  sessionSettings: { json: 'text' },
  // A recording waits for the host's next dispatch. With `untilTaken`, it also waits until the host has
  // fetched all device-added and device-removed events.
  waiting: { untilTaken: 'integer' },
  // The event timestamp that corresponds to time 0 of the recording.
  playing: { origin: 'integer' },
  deviceAdded: {
    id: 'integer',
    name: 'text',
    sysname: 'text',
    node: 'text',
    // Empty for a device that the kernel does not have.
    syspath: 'text',
    // As NAME=value.
    udev: ['text'],
    physicalSeat: 'text',
    logicalSeat: 'text',
    group: 'text',
    bus: 'integer',
    vendor: 'integer',
    product: 'integer',
    capabilities: 'integer',
    // Width and height, or nothing.
    size: ['real'],
    keys: ['integer'],
    switches: ['integer'],
    touchCount: 'integer',
    tapFingers: 'integer',
    dragFingers: 'integer',
    padButtons: 'integer',
    padRings: 'integer',
    padStrips: 'integer',
    padDials: 'integer',
    modeGroups: [PARTS.modeGroupLayout],
    options: [PARTS.optionState],
  },
  deviceRemoved: { id: 'integer' },
  toolAdded: {
    id: 'integer',
    type: 'integer',
    serial: 'integer',
    model: 'integer',
    name: 'text',
    axes: 'integer',
    buttons: ['integer'],
    options: [PARTS.optionState],
  },
  toolRemoved: { id: 'integer' },
  optionsChanged: { target: 'integer', options: [PARTS.optionState] },
} as const;

/**
 * The fields of an input event after its device and time. Those that do not apply to the event's type are 0.
 */
export const BODIES = {
  press,
  motion,
  point: { ...position, slot: 'integer', seatSlot: 'integer' },
  scroll: {
    source: 'integer',
    axes: 'integer',
    vertical: 'real',
    horizontal: 'real',
    // Whole clicks in the legacy axis event, and v120 units in the wheel event.
    verticalSteps: 'real',
    horizontalSteps: 'real',
  },
  gesture: { ...motion, fingers: 'integer', cancelled: 'integer', scale: 'real', angleDelta: 'real' },
  toolState: {
    ...position,
    ...press,
    tool: 'integer',
    changed: 'integer',
    inProximity: 'integer',
    tipDown: 'integer',
    dx: 'real',
    dy: 'real',
    pressure: 'real',
    distance: 'real',
    tiltX: 'real',
    tiltY: 'real',
    rotation: 'real',
    slider: 'real',
    wheel: 'real',
    wheelClicks: 'integer',
    sizeMajor: 'real',
    sizeMinor: 'real',
  },
  padControl: {
    control: 'integer',
    pressed: 'integer',
    value: 'real',
    finger: 'integer',
    modeGroup: 'integer',
    mode: 'integer',
  },
  toggle: { which: 'integer', on: 'integer' },
} as const;

/**
 * The input events, each with its value in enum libinput_event_type, which is also its record number, and its
 * body.
 */
export const INPUTS = {
  'keyboard-key': [300, 'press'],
  'pointer-motion': [400, 'motion'],
  'pointer-motion-absolute': [401, 'point'],
  'pointer-button': [402, 'press'],
  'pointer-axis': [403, 'scroll'],
  'pointer-scroll-wheel': [404, 'scroll'],
  'pointer-scroll-finger': [405, 'scroll'],
  'pointer-scroll-continuous': [406, 'scroll'],
  'touch-down': [500, 'point'],
  'touch-up': [501, 'point'],
  'touch-motion': [502, 'point'],
  'touch-cancel': [503, 'point'],
  'touch-frame': [504, 'point'],
  'tablet-tool-axis': [600, 'toolState'],
  'tablet-tool-proximity': [601, 'toolState'],
  'tablet-tool-tip': [602, 'toolState'],
  'tablet-tool-button': [603, 'toolState'],
  'tablet-pad-button': [700, 'padControl'],
  'tablet-pad-ring': [701, 'padControl'],
  'tablet-pad-strip': [702, 'padControl'],
  'tablet-pad-key': [703, 'press'],
  'tablet-pad-dial': [704, 'padControl'],
  'gesture-swipe-begin': [800, 'gesture'],
  'gesture-swipe-update': [801, 'gesture'],
  'gesture-swipe-end': [802, 'gesture'],
  'gesture-pinch-begin': [803, 'gesture'],
  'gesture-pinch-update': [804, 'gesture'],
  'gesture-pinch-end': [805, 'gesture'],
  'gesture-hold-begin': [806, 'gesture'],
  'gesture-hold-end': [807, 'gesture'],
  'switch-toggle': [900, 'toggle'],
} as const;

/** The descriptors that the engine process inherits from the library. */
export const DESCRIPTORS = { socket: 3, watchdog: 4, program: 5, addon: 6, node: 7 } as const;

/** What the engine process omits after repeated crashes. `withoutSettings` omits the filters too. */
export const SAFE_MODES = ['off', 'withoutFilters', 'withoutSettings'] as const;

/**
 * The repeat interval of the watchdog's timer, in ms. More than one expiry shows that the host read it late.
 */
export const WATCHDOG_REPEAT = 200;

/** libinput's log priorities. */
export const PRIORITIES = { debug: 10, info: 20, error: 30 } as const;
