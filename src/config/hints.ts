// Finds a hint for an unknown option name. A wrong hint is worse than none, so only clear cases get one.
import { editDistance } from '../text/nearest.js';
import { kernelAdvice } from './drivers/kernel-advice.js';
import { adviceForUnsupported } from './drivers/unsupported.js';
import { normalizeName, normalizeTyped } from './syntax.js';

/** The minimum length for allowing two typos. In a shorter name, two wrong letters make a different word. */
const MIN_LENGTH_FOR_TWO_TYPOS = 7;
/**
 * The parts that distinguish related options, and so are not typos: an axis, a number, or the "ax" of Max.
 */
const DISTINGUISHING_PART = /^([XYZ\d]|ax)$/;

/** The names that desktops and compositors use for the same settings, normalised. */
const SYNONYMS = new Map([
  ['taptoclick', 'Tapping'],
  ['tapanddrag', 'TappingDrag'],
  ['drag', 'TappingDrag'],
  ['draglock', 'TappingDragLock'],
  ['dwt', 'DisableWhileTyping'],
  ['dwtp', 'DisableWhileTrackpointing'],
  ['pointeraccel', 'AccelSpeed'],
  ['accelerationspeed', 'AccelSpeed'],
  ['middlebuttonemulation', 'MiddleEmulation'],
  ['events', 'SendEventsMode'],
]);

/**
 * The xinput properties whose names differ from their option's, normalised and without "libinput" and
 * "Enabled".
 */
const RENAMED_PROPERTIES = new Map([
  ['buttonscrollingbutton', 'ScrollButton'],
  ['buttonscrollingbuttonlock', 'ScrollButtonLock'],
  ['clickmethods', 'ClickMethod'],
  ['coordinatetransformationmatrix', 'TransformationMatrix'],
  ['highresolutionwheelscroll', 'HighResolutionWheelScrolling'],
  ['horizontalscroll', 'HorizontalScrolling'],
  ['tappingbuttonmapping', 'TappingButtonMap'],
]);

/** People copy names such as "libinput Tapping Enabled" from `xinput list-props`. */
function optionOfProperty(typed: string, names: readonly string[]): string | undefined {
  const core = typed.replace(/^libinput|enabled$/g, '');
  const sameName = core === typed ? undefined : names.find((name) => normalizeName(name) === core);
  return RENAMED_PROPERTIES.get(core) ?? sameName;
}

/** Returns `known` without the prefix and suffix that it shares with `typed`, which is a normalised name. */
function differingPart(known: string, typed: string): string {
  const lower = known.toLowerCase();
  const shorter = Math.min(lower.length, typed.length);
  let start = 0;
  while (start < shorter && lower[start] === typed[start]) start++;
  let end = 0;
  while (start + end < shorter && lower.at(-1 - end) === typed.at(-1 - end)) end++;
  return known.slice(start, known.length - end);
}

function misspelt(typed: string, names: readonly string[]): string | undefined {
  const maxTypos = typed.length < MIN_LENGTH_FOR_TWO_TYPOS ? 1 : 2;
  const candidates = names
    .filter((name) => Math.abs(name.length - typed.length) <= maxTypos)
    .map((name) => ({ name, typos: editDistance(typed, name.toLowerCase()) }))
    .filter(({ typos }) => typos <= maxTypos)
    .sort((a, b) => a.typos - b.typos);
  if (candidates.length === 0) return undefined;
  const [{ name, typos }] = candidates;
  const isTie = candidates.some(
    (other) => other.typos === typos && normalizeName(other.name) !== normalizeName(name),
  );
  return isTie || DISTINGUISHING_PART.test(differingPart(name, typed)) ? undefined : name;
}

/**
 * Returns advice for an X.Org option that evseat does not support, or suggests the entry of `names` that was
 * meant.
 */
export function hintFor(
  name: string,
  value: string | undefined,
  names: readonly string[],
): string | undefined {
  const advice = kernelAdvice(name, value) ?? adviceForUnsupported(name);
  if (advice) return advice;
  const typed = normalizeTyped(name);
  const meant = SYNONYMS.get(typed) ?? optionOfProperty(typed, names) ?? misspelt(typed, names);
  return meant && `the nearest name is "${meant}"`;
}
