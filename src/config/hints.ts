// What to say of a name that sets nothing. A wrong hint is worse than none, so only sure cases get one.
import { editDistance } from '../text/nearest.js';
import { kernelAdvice } from './drivers/kernel-advice.js';
import { adviceOnLacking } from './drivers/lacking.js';
import { bare } from './syntax.js';

/** In a shorter name, two wrong letters make another word. */
const SHORTEST_WITH_TWO_SLIPS = 7;
/** The parts that tell sibling options apart: an axis, a number, or the end of Max. */
const TELLING_PART = /^([XYZ\d]|ax)$/;

/** What desktops and compositors call the same settings, by bare names. */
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

/** The xinput properties whose names do not come down to their option's, by what they come down to. */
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
  const namesake = core === typed ? undefined : names.find((name) => bare(name) === core);
  return RENAMED_PROPERTIES.get(core) ?? namesake;
}

/** What is left of `known` without the start and the end that it shares with `typed`, a bare name. */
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
  const mostSlips = typed.length < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
  const candidates = names
    .filter((name) => Math.abs(name.length - typed.length) <= mostSlips)
    .map((name) => ({ name, slips: editDistance(typed, name.toLowerCase()) }))
    .filter(({ slips }) => slips <= mostSlips)
    .sort((a, b) => a.slips - b.slips);
  if (candidates.length === 0) return undefined;
  const [{ name, slips }] = candidates;
  const isTie = candidates.some((other) => other.slips === slips && bare(other.name) !== bare(name));
  return isTie || TELLING_PART.test(differingPart(name, typed)) ? undefined : name;
}

/** Advice on an option that evseat lacks, or the one of `names` that was meant, if either is sure. */
export function hintFor(
  name: string,
  value: string | undefined,
  names: readonly string[],
): string | undefined {
  const advice = kernelAdvice(name, value) ?? adviceOnLacking(name);
  if (advice) return advice;
  const typed = bare(name).replaceAll('-', '');
  const meant = SYNONYMS.get(typed) ?? optionOfProperty(typed, names) ?? misspelt(typed, names);
  return meant && `the nearest name is "${meant}"`;
}
