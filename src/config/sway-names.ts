// Translates the names and values of sway's `input` command, sway-input(5), for `--set` and `evseat set`.
// Most of sway's names, such as `natural_scroll`, differ from evseat's only in spelling, and need no entry
// here.
import type { OptionName } from '../device/options.js';
import { normalizeTyped } from './syntax.js';

const NAMES = new Map<string, OptionName>([
  ['drag', 'tapDrag'],
  ['draglock', 'tapDragLock'],
  ['dwt', 'disableWhileTyping'],
  ['dwtp', 'disableWhileTrackpointing'],
  ['events', 'sendEvents'],
  ['pointeraccel', 'accelSpeed'],
]);

/** By the normalised name and value. sway's `button1` to `button9` are X buttons. */
const VALUES = new Map([
  ['tapdraglock=enabledsticky', 'sticky'],
  ['scrollmethod=onbuttondown', 'button'],
  ['scrollbutton=disable', 'none'],
  ...['1', '2', '3', '8', '9'].map((button) => [`scrollbutton=button${button}`, button] as const),
]);

/** sway's settings that are the compositor's job, not libinput's. */
const COMPOSITOR_SETTINGS = (
  'repeat_delay repeat_rate xkb_file xkb_switch_layout xkb_capslock xkb_numlock tool_mode map_to_output ' +
  'map_to_region map_from_region'
)
  .split(' ')
  .map(normalizeTyped);

/** Returns evseat's name for one of sway's, and any other name unchanged. */
export const translateName = (name: string): string => NAMES.get(normalizeTyped(name)) ?? name;

/** Returns evseat's value for one of sway's, and any other value unchanged. `name` is already translated. */
export const translateValue = (name: string, value: string): string =>
  VALUES.get(normalizeTyped(`${name}=${value}`)) ?? value;

/** Returns advice if this is a setting of sway that has no equivalent in evseat. */
export const adviceForSwayName = (name: string): string | undefined =>
  COMPOSITOR_SETTINGS.includes(normalizeTyped(name))
    ? 'the compositor handles this, so set it there'
    : undefined;
