// Finds the udev types that would fit a device better than those it has.
import { typeTagsOf } from '../../device/udev-properties.js';
import { Btn, Ev, isMouseButton, Rel } from '../../evdev/codes.js';
import { hasCode } from '../../evdev/description.js';
import { udevTypeProperties } from '../../evdev/udev-defaults.js';
import type { DeviceAnalysis } from './analysis.js';
import type { Change } from './change.js';
import { looksLikeTouchpad } from './kernel-input.js';

/** The types that keep a device from working as any other type. */
const EXCLUSIVE_TYPES = ['TABLET_PAD', 'TABLET', 'TOUCHPAD', 'TOUCHSCREEN', 'JOYSTICK', 'ACCELEROMETER'];

/** Returns the type for the pen or the touches that the device has reported, if it has. */
function absoluteTypeOf({ recording: { info }, input }: DeviceAnalysis): string[] {
  const { contacts, movements, buttons, hasPen } = input;
  const isRelative = hasCode(info, Ev.REL, Rel.X);
  if (hasPen) return contacts.length > 0 || (movements.length > 0 && !isRelative) ? ['TABLET'] : [];
  if (contacts.length === 0) return [];
  if (looksLikeTouchpad(info)) return ['TOUCHPAD'];
  // Some panels report a touch as BTN_LEFT, and work only as an absolute pointer.
  const clicksInstead = !contacts[0].isAnnounced && buttons.some(({ code }) => code === Btn.LEFT);
  return clicksInstead || isRelative ? [] : ['TOUCHSCREEN'];
}

/** Returns the types that the device's input calls for. Without input, those that udev would give. */
function fittingTypes(analysis: DeviceAnalysis): string[] {
  const { info, events } = analysis.recording;
  const { keys, buttons, wheelClicks, movements } = analysis.input;
  const derived = typeTagsOf(udevTypeProperties(info));
  if (events.length === 0) return derived;
  const absolute = absoluteTypeOf(analysis);
  if (absolute.length > 0) return absolute;
  if (derived.includes('TABLET_PAD') && info.udev.ID_INPUT_TABLET_PAD !== '1') {
    return ['TABLET', 'TABLET_PAD'];
  }
  const isMouse =
    movements.length > 0 || derived.includes('MOUSE') || buttons.some(({ code }) => isMouseButton(code));
  // Without the type of a mouse, a wheel works on a device that has keys.
  const hasKeys = keys.length > 0 || derived.includes('KEY') || (wheelClicks.length > 0 && !isMouse);
  return [...(isMouse ? ['MOUSE'] : []), ...(hasKeys ? ['KEY'] : [])];
}

/** Returns the change to udev's types that fits the device, or an empty list if they fit already. */
export function typeChanges(analysis: DeviceAnalysis): Change[] {
  const { info } = analysis.recording;
  const { udev } = info;
  const [types, fitting] = [typeTagsOf(udev), fittingTypes(analysis)];
  // A surface that was not touched in this input may well work.
  const untouched = analysis.input.contacts.length === 0 ? typeTagsOf(udevTypeProperties(info)) : [];
  const kept = [...fitting, ...untouched.filter((type) => type.startsWith('TOUCH'))];
  // The touch surface of a tablet has both types.
  const fits = (type: string): boolean =>
    kept.includes(type) || (type === 'TABLET' && kept.includes('TOUCHPAD'));
  const cleared = types.filter((type) => EXCLUSIVE_TYPES.includes(type) && !fits(type));
  const added = fitting.filter((type) => !types.includes(type));
  const properties = [
    ...(udev.ID_INPUT === '1' ? [] : [['ID_INPUT', '1'] as const]),
    ...cleared.map((type) => [`ID_INPUT_${type}`, ''] as const),
    ...added.map((type) => [`ID_INPUT_${type}`, '1'] as const),
  ];
  return fitting.length > 0 && properties.length > 0 ? [{ udev: Object.fromEntries(properties) }] : [];
}

/** Returns a warning for a change that stops the device from being a tablet, if it claims to have a pen. */
export function penWarning({ recording, input }: DeviceAnalysis, { udev }: Change): string | undefined {
  const warning = 'No pen was used in this input. If the device has one, the fix turns it off.';
  const claimsPen = input.hasPen || hasCode(recording.info, Ev.KEY, Btn.TOOL_PEN);
  return claimsPen && udev?.ID_INPUT_TABLET === '' ? warning : undefined;
}
