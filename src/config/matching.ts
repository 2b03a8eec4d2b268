// Which sections reach a device.
import type { DeviceInfo } from '../evdev/description.js';
import type { Subject } from './conditions.js';
import type { ConfigSection } from './sections.js';

/** A section that has been tried on a device. */
export interface Visit {
  readonly section: ConfigSection;
  readonly subject: Subject;
  readonly applies: boolean;
}

const namesDevice = ({ kind }: ConfigSection): boolean => kind === 'InputDevice';

/** In the order of application: the InputDevice sections, of which only one can apply, and then the rest. */
export function visitSections(sections: readonly ConfigSection[], info: DeviceInfo): Visit[] {
  const ordered = [
    ...sections.filter(namesDevice).sort((a, b) => a.pass - b.pass),
    ...sections.filter((section) => !namesDevice(section)),
  ];
  const visits: Visit[] = [];
  let subject: Subject = { info, driver: undefined };
  let taken = false;
  for (const section of ordered) {
    const comesTooLate: boolean = taken && namesDevice(section);
    const applies = !comesTooLate && section.conditions.every((condition) => condition.holds(subject));
    visits.push({ section, subject, applies });
    if (applies) taken = true;
    if (applies && section.driver) subject = { info, driver: section.driver };
  }
  return visits;
}

export function sectionsFor(sections: readonly ConfigSection[], info: DeviceInfo): ConfigSection[] {
  return visitSections(sections, info)
    .filter(({ applies }) => applies)
    .map(({ section }) => section);
}

/** The section that has the device left out, if any. */
export function ignoringSection(applying: readonly ConfigSection[]): ConfigSection | undefined {
  const last = applying.findLast(({ ignore }) => ignore !== undefined);
  return last?.ignore ? last : undefined;
}
