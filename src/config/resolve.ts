import type { Device } from '../device/device.js';
import { OptionError } from '../device/option-table.js';
import type { Curve } from '../device/option-values.js';
import { DEVICE_OPTIONS, type DeviceOptions, type OptionName } from '../device/options.js';
import type { DeviceInfo } from '../evdev/description.js';
import { DeviceHandle } from '../seat/device-handle.js';
import type { Subject } from './conditions.js';
import type { ConfigSection } from './sections.js';

export interface Visit {
  readonly section: ConfigSection;
  readonly subject: Subject;
  readonly applies: boolean;
}

/** An Option line that reaches a device, and what becomes of it there. */
export interface Outcome {
  readonly section: ConfigSection;
  readonly assignment: ConfigSection['assignments'][number];
  overriddenBy?: Outcome;
  refusal?: string;
}

/** Each section with whether it applies, in the order of application: an InputDevice section first, then the classes. */
export function visitSections(sections: readonly ConfigSection[], info: DeviceInfo): Visit[] {
  const ordered = [
    ...sections.filter(({ kind }) => kind === 'InputDevice').sort((a, b) => a.pass - b.pass),
    ...sections.filter(({ kind }) => kind === 'InputClass'),
  ];
  let subject: Subject = { info, driver: 'libinput' };
  let claimed = false;
  return ordered.map((section) => {
    const applies =
      !(claimed && section.kind === 'InputDevice') &&
      section.conditions.every((condition) => condition.holds(subject));
    const visit = { section, subject, applies };
    claimed ||= applies && section.kind === 'InputDevice';
    if (applies && section.driver) subject = { info, driver: section.driver };
    return visit;
  });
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

function refusalOf(device: Device, option: OptionName, value: unknown): string | undefined {
  try {
    DEVICE_OPTIONS.check(DeviceHandle.controlOf(device).traits, device.name, { [option]: value });
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}

function store(target: Record<string, unknown>, [key, ...rest]: readonly string[], value: unknown): void {
  if (rest.length === 0) target[key] = value;
  else store((target[key] ??= {}) as Record<string, unknown>, rest, value);
}

/** The later line wins, even if the device then cannot do what it says, as in X. */
export function resolveOptions(
  applying: readonly ConfigSection[],
  device: Device,
): { options: DeviceOptions; outcomes: Outcome[] } {
  const outcomes = applying.flatMap((section) =>
    section.assignments.map((assignment): Outcome => ({ section, assignment })),
  );
  const optionOf = ({ assignment: { targets } }: Outcome): OptionName =>
    targets.find((target) => device.supports(target)) ?? targets[0];
  const placeOf = (outcome: Outcome): string => [optionOf(outcome), ...outcome.assignment.path].join(' ');
  const winners = new Map<string, Outcome>();
  for (const outcome of outcomes) {
    if (outcome.assignment.rank <= (winners.get(placeOf(outcome))?.assignment.rank ?? Infinity)) {
      winners.set(placeOf(outcome), outcome);
    }
  }

  const options: Record<string, unknown> = {};
  for (const outcome of outcomes) {
    const { path, value } = outcome.assignment;
    const option = optionOf(outcome);
    const winner = winners.get(placeOf(outcome));
    if (winner !== outcome) outcome.overriddenBy = winner;
    else if (option === 'accelCustom' && winners.get('accelProfile')?.assignment.value !== 'custom') {
      outcome.refusal = 'it needs Option "AccelProfile" "custom"';
    } else outcome.refusal = refusalOf(device, option, path.length > 0 ? {} : value);
    if (!outcome.overriddenBy && !outcome.refusal) store(options, [option, ...path], value);
  }
  if (options.accelCustom) {
    const curves = Object.entries(options.accelCustom as Record<string, Partial<Curve>>);
    options.accelCustom = Object.fromEntries(
      curves.flatMap(([name, { step = 1, points }]) =>
        points && step > 0 ? [[name, { step, points }]] : [],
      ),
    );
  }
  return { options, outcomes };
}
