// Decides which sections apply to a device.
import type { DeviceInfo } from '../evdev/description.js';
import type { MatchTarget } from './conditions.js';
import type { ConfigSection } from './sections.js';

/** The result of matching one section against one device. */
export interface SectionMatch {
  readonly section: ConfigSection;
  readonly target: MatchTarget;
  readonly applies: boolean;
}

const namesDevice = ({ kind }: ConfigSection): boolean => kind === 'InputDevice';

/**
 * Matches every section against a device, in the order in which they apply: first the InputDevice sections,
 * of which at most one applies, and then the others.
 */
export function matchSections(sections: readonly ConfigSection[], info: DeviceInfo): SectionMatch[] {
  const ordered = [
    ...sections.filter(namesDevice).sort((a, b) => a.pass - b.pass),
    ...sections.filter((section) => !namesDevice(section)),
  ];
  const matches: SectionMatch[] = [];
  let target: MatchTarget = { info, driver: undefined };
  let taken = false;
  for (const section of ordered) {
    const comesTooLate: boolean = taken && namesDevice(section);
    const applies = !comesTooLate && section.conditions.every((condition) => condition.holds(target));
    matches.push({ section, target, applies });
    if (applies) taken = true;
    if (applies && section.driver) target = { info, driver: section.driver };
  }
  return matches;
}

/** Returns the sections that apply to a device, in order. */
export function sectionsFor(sections: readonly ConfigSection[], info: DeviceInfo): ConfigSection[] {
  return matchSections(sections, info)
    .filter(({ applies }) => applies)
    .map(({ section }) => section);
}

/** Returns the section whose Ignore option excludes the device, if there is one. */
export function ignoringSection(applying: readonly ConfigSection[]): ConfigSection | undefined {
  const last = applying.findLast(({ ignore }) => ignore !== undefined);
  return last?.ignore ? last : undefined;
}
