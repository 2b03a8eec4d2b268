// Formats events as `libinput debug-events` prints them.
import type { DeviceAddedEvent, EventOf, InputEvent, TabletToolEvent } from '../device/events.js';
import { Btn, Ev } from '../evdev/codes.js';
import { codeName } from '../evdev/names.js';
import { fixed } from '../text/numbers.js';
import { printable } from '../text/printable.js';
import { isPrivateKey } from '../evdev/private-keys.js';

const LAST_HIDDEN_KEY = 84;
const CAPABILITY_LETTERS = {
  keyboard: 'k',
  pointer: 'p',
  touch: 't',
  gesture: 'g',
  'tablet-tool': 'T',
  'tablet-pad': 'P',
  switch: 'S',
};
const AXIS_LETTERS = { distance: 'd', pressure: 'p', tilt: 't', rotation: 'r', slider: 's', wheel: 'w' };
const BUTTON_LETTERS = [
  [Btn.STYLUS, 'S'],
  [Btn.STYLUS2, 'S2'],
  [Btn.LEFT, 'L'],
  [Btn.MIDDLE, 'M'],
  [Btn.RIGHT, 'R'],
  [Btn.SIDE, 'Sd'],
  [Btn.EXTRA, 'Ex'],
  [Btn.N0, '0'],
] as const;

/** Whether a key is hidden in printed events. libinput's tools hide more keys there than `record` does. */
export const isHiddenKey = (key: number): boolean => key <= LAST_HIDDEN_KEY || isPrivateKey(key);

const pair = (x: number, y: number, width: number, plus = ''): string =>
  `${fixed(x, 2, width, plus)}/${fixed(y, 2, width, plus)}`;
const state = (pressed: boolean): string => (pressed ? 'pressed' : 'released');
const keyName = (code: number): string => codeName(Ev.KEY, code) ?? '???';
const when = (condition: unknown, text: string): string => (condition ? text : '');
const letters = (table: Record<string, string>, present: readonly string[]): string =>
  Object.keys(table)
    .map((name) => when(present.includes(name), table[name]))
    .join('');

function optionsText({ options, choices, pad }: DeviceAddedEvent): string {
  const offered = (
    label: string,
    names: readonly string[] | undefined,
    words: Record<string, string>,
  ): string => when(names, ` ${label}${letters(words, names ?? [])}`);
  const onOff = (label: string, value: boolean | undefined): string =>
    when(value !== undefined, ` ${label}-${value ? 'on' : 'off'}`);
  return [
    when('tap' in options, ` tap (dl ${options.tapDragLock === 'off' ? 'off' : 'on'})`),
    when('leftHanded' in options, ' left'),
    when('naturalScroll' in options, ' scroll-nat'),
    when('calibrationMatrix' in options, ' calib'),
    offered('scroll', choices.scrollMethod, {
      'two-finger': '-2fg',
      edge: '-edge',
      button: '-button',
      circular: '-circular',
    }),
    offered('click', choices.clickMethod, { 'button-areas': '-buttonareas', clickfinger: '-clickfinger' }),
    onOff('dwt', options.disableWhileTyping),
    onOff('dwtp', options.disableWhileTrackpointing),
    pad
      ? ` buttons:${pad.buttons} strips:${pad.strips} rings:${pad.rings} mode groups:${pad.modeGroups}`
      : '',
  ].join('');
}

function deviceText(event: EventOf<'device-added' | 'device-removed'>): string {
  const { name, physicalSeat, logicalSeat, group, capabilities, size, touchCount } = event.device;
  return (
    printable(`${name.padEnd(33)} ${physicalSeat.padStart(5)} ${logicalSeat.padStart(7)}`) +
    ` group${String(group).padEnd(2)} cap:${letters(CAPABILITY_LETTERS, capabilities)}` +
    (size ? `  size ${fixed(size.width, 0)}x${fixed(size.height, 0)}mm` : '') +
    when(touchCount, ` ntouches ${touchCount}`) +
    (event.type === 'device-added' ? optionsText(event) : '')
  );
}

function axesText(event: TabletToolEvent<string>): string {
  const { axes } = event.tool;
  const value = (axis: TabletToolEvent<string>['changed'][number], width = 0): string =>
    fixed(event[axis], 2, width) + (event.changed.includes(axis) ? '*' : ' ');
  const zAxis = event.distance === 0 ? 'pressure' : 'distance';
  return [
    `\t${value('x')}/${value('y')}`,
    when(axes.includes('tilt'), `\ttilt: ${value('tiltX')}/${value('tiltY')}`),
    when(axes.includes('pressure') || axes.includes('distance'), `\t${zAxis}: ${value(zAxis)}`),
    when(axes.includes('rotation'), `\trotation: ${value('rotation', 6)}`),
    when(axes.includes('wheel'), `\twheel: ${value('wheel')} (${event.wheelClicks})`),
    when(axes.includes('slider'), `\tslider: ${value('slider')}`),
    when(axes.includes('size'), `\tsize: ${value('sizeMajor')}/${value('sizeMinor')}`),
  ].join('');
}

function proximityText(event: TabletToolEvent<string>): string {
  const { type, name, serial, id, axes, buttons } = event.tool;
  const hex = (number: number): string => (number === 0 ? '0' : `0x${number.toString(16)}`);
  const buttonLetters = BUTTON_LETTERS.map(([code, letter]) => when(buttons.includes(code), letter)).join('');
  // libinput lists the size axis among the buttons.
  const features = `\taxes:${letters(AXIS_LETTERS, axes)}\tbtn:${when(axes.includes('size'), 'S')}${buttonLetters}`;
  const tool = `${type.padEnd(8)} ('${printable(name ?? '<unnamed>')}', ${hex(serial)}, id ${hex(id)})`;
  return `${axesText(event)}\t${tool} proximity-${event.inProximity ? `in${features}` : 'out'}`;
}

/** Returns the type of an event as libinput's tools name it, such as `POINTER_MOTION`. */
export function typeText(event: InputEvent): string {
  return `${event.type}${event.type === 'pointer-scroll' ? `-${event.source}` : ''}`
    .toUpperCase()
    .replaceAll('-', '_');
}

/** Returns the part of a `libinput debug-events` line that follows the time. */
export function bodyText(event: InputEvent, showKeycodes: boolean): string {
  switch (event.type) {
    case 'device-added':
    case 'device-removed':
      return deviceText(event);
    case 'keyboard-key':
    case 'tablet-pad-key':
      return `${!showKeycodes && isHiddenKey(event.key) ? '*** (-1)' : `${keyName(event.key)} (${event.key})`} ${state(event.pressed)}`;
    case 'pointer-motion':
      return `${pair(event.dx, event.dy, 6)} (${pair(event.dxUnaccelerated, event.dyUnaccelerated, 6, '+')})`;
    case 'pointer-motion-absolute':
      return pair(100 * event.normalizedX, 100 * event.normalizedY, 6);
    case 'pointer-button':
      return `${keyName(event.button)} (${event.button}) ${state(event.pressed)}, seat count: ${event.seatCount}`;
    case 'pointer-scroll': {
      const axis = (value: number | null, v120: number): string =>
        `${fixed(value ?? 0)}/${fixed(v120, 1)}${when(value !== null, '*')}`;
      return `vert ${axis(event.vertical, event.verticalV120)} horiz ${axis(event.horizontal, event.horizontalV120)} (${event.source})`;
    }
    case 'touch-down':
    case 'touch-motion':
      return `${event.slot} (${event.seatSlot}) ${pair(100 * event.normalizedX, 100 * event.normalizedY, 5)} (${pair(event.x, event.y, 5)}mm)`;
    case 'touch-up':
    case 'touch-cancel':
      return `${event.slot} (${event.seatSlot})`;
    case 'touch-frame':
      return '';
    case 'gesture-swipe-update':
    case 'gesture-pinch-update':
      return (
        `${event.fingers} ${pair(event.dx, event.dy, 5)} (${pair(event.dxUnaccelerated, event.dyUnaccelerated, 5)} unaccelerated)` +
        ('scale' in event ? ` ${fixed(event.scale, 2, 5)} @ ${fixed(event.angleDelta, 2, 5)}` : '')
      );
    case 'tablet-tool-axis':
      return axesText(event);
    case 'tablet-tool-tip':
      return `${axesText(event)} ${event.tipDown ? 'down' : 'up'}`;
    case 'tablet-tool-proximity':
      return proximityText(event);
    case 'tablet-tool-button':
      return `s${String(event.button).padStart(3)} (${keyName(event.button)}) ${state(event.pressed)}, seat count: ${event.seatCount}`;
    case 'tablet-pad-button': {
      const toggles = event.device.modeGroups.some((group) => group.toggles.includes(event.button));
      return `${String(event.button).padStart(3)} ${state(event.pressed)} (mode ${event.mode})${when(toggles, ' <mode toggle>')}`;
    }
    case 'tablet-pad-ring':
    case 'tablet-pad-strip':
      return `${'ring' in event ? `ring ${event.ring}` : `strip ${event.strip}`} position ${fixed(event.position)} (source finger) (mode ${event.mode})`;
    case 'tablet-pad-dial':
      return `dial ${event.dial} delta ${fixed(event.v120)} (mode ${event.mode})`;
    case 'switch-toggle':
      return `switch ${event.switch} state ${Number(event.on)}`;
    default:
      return `${event.fingers}${when('cancelled' in event && event.cancelled, ' cancelled')}`;
  }
}

/** Whether events of this type come in long runs, which the output may summarise in one line. */
export const isContinuous = ({ type }: InputEvent): boolean => /motion|scroll|axis|update/.test(type);
