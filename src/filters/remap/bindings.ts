// The entries of `remap` and `remapTap`, in the form in which the filter of one device looks them up.
import { canEmitDirectly, companionKindOf, type CompanionKind } from '../../device/companions.js';
import * as on from '../../device/option-availability.js';
import type { Remapping } from '../../device/option-values.js';
import {
  hasTrigger,
  isWheelTrigger,
  keyOrButtonCode,
  namesInSource,
  type Trigger,
  type WheelTrigger,
} from '../../device/remap-names.js';
import { Ev, isModifierKey, Rel } from '../../evdev/codes.js';
import type { DeviceContext } from '../filter.js';

/** The evdev code of a key or button, or a trigger. */
export type Source = number | Trigger;

/** One key, button or wheel click of a result. */
export interface Target {
  readonly code: number | WheelTrigger;
  /** The kind of companion that sends it, or undefined if the device itself does. */
  readonly companion: CompanionKind | undefined;
}

export interface Binding {
  /** For a chord, the keys that must be held before its last one. Otherwise it is empty. */
  readonly leadingKeys: readonly number[];
  readonly result: readonly Target[];
}

const NO_BINDINGS: readonly Binding[] = [];

export const isChord = ({ leadingKeys }: Binding): boolean => leadingKeys.length > 0;

export class Bindings {
  /** The companions for the results that this device can reach. */
  readonly companions: CompanionKind[] = [];
  /** What each key of `remapTap` gives when it is tapped. */
  readonly taps = new Map<number, readonly Target[]>();
  /** Whether any entry has to do with the keys, buttons or wheels in the device's frames. */
  needsFrames = false;
  /** By the last name of their source. Longer chords come first, and then later entries. */
  readonly #bySource = new Map<Source, Binding[]>();
  readonly #leadingKeys = new Set<number>();
  readonly #context: DeviceContext;

  constructor(context: DeviceContext) {
    this.#context = context;
    for (const [source, binding] of this.#entriesOf(context.settings.remap)) this.#add(source, binding);
    for (const [source, { result }] of this.#entriesOf(context.settings.remapTap)) {
      this.taps.set(source as number, result);
    }
    for (const code of new Set(this.#keysToTrack())) {
      const isUnmapped = this.of(code).every(isChord);
      if (isUnmapped) this.#add(code, { leadingKeys: [], result: [{ code, companion: undefined }] });
    }
    for (const bindings of this.#bySource.values()) {
      bindings.reverse().sort((a, b) => b.leadingKeys.length - a.leadingKeys.length);
    }
  }

  of(source: Source): readonly Binding[] {
    return this.#bySource.get(source) ?? NO_BINDINGS;
  }

  /** Whether a key or button is the last one of a chord. */
  endsChord(code: number): boolean {
    return this.of(code).some(isChord);
  }

  /** Whether a key or button is a source, or a part of one. */
  mentions(code: number): boolean {
    return this.#bySource.has(code) || this.#leadingKeys.has(code);
  }

  /**
   * These keys are mapped to themselves unless the user maps them. The filter then knows when they are held,
   * and a key that is also a result stays down until nothing holds it.
   */
  #keysToTrack(): number[] {
    const results = [...this.#bySource.values()].flat().map(({ result }) => result);
    const ownTargets = [...results, ...this.taps.values()].flat().filter(({ companion }) => !companion);
    return [
      ...ownTargets.map(({ code }) => code).filter((code) => typeof code === 'number'),
      ...[...this.#leadingKeys].filter((code) => !isModifierKey(code)),
      ...this.taps.keys(),
    ];
  }

  #add(source: Source, binding: Binding): void {
    const bindings = this.#bySource.get(source) ?? [];
    bindings.push(binding);
    this.#bySource.set(source, bindings);
    for (const code of binding.leadingKeys) this.#leadingKeys.add(code);
  }

  /** An entry for a key that the device lacks is kept, because a user's filter may add that key. */
  #entriesOf(map: Remapping): [Source, Binding][] {
    const { traits, settings } = this.#context;
    return Object.entries(map).flatMap(([text, resultNames]): [Source, Binding][] => {
      const names = namesInSource(text);
      const last = names.pop()!;
      const source = keyOrButtonCode(last) ?? (last as Trigger);
      const isKey = typeof source === 'number';
      if (isKey ? !on.withRemappableKeys.includes(traits) : !hasTrigger(traits, settings, source)) return [];

      const isInFrames = isKey || isWheelTrigger(source);
      const leadingKeys = names.map((name) => keyOrButtonCode(name)!);
      const result = [resultNames].flat().map((name) => this.#targetOf(name, isInFrames));
      this.needsFrames ||= isInFrames || (leadingKeys.length > 0 && on.withRemappableKeys.includes(traits));
      if (!isKey || traits.codes.hasKey(source)) {
        this.companions.push(...result.flatMap(({ companion }) => companion ?? []));
      }
      return [[source, { leadingKeys, result }]];
    });
  }

  /** A handler that reports a trigger is in the middle of a frame, so it cannot take the result itself. */
  #targetOf(name: string, mayBeOwn: boolean): Target {
    const code = keyOrButtonCode(name) ?? (name as WheelTrigger);
    const [type, evdevCode] = typeof code === 'number' ? [Ev.KEY, code] : [Ev.REL, Rel.WHEEL];
    const isOwn = mayBeOwn && canEmitDirectly(this.#context.traits, type, evdevCode);
    return { code, companion: isOwn ? undefined : companionKindOf(type, evdevCode) };
  }
}
