// What the engine process gives out of its recent input. The format is private, but a command may be newer
// than the engine process, so an incompatible change needs a new PROTOCOL_VERSION of the control socket.
import type { DeviceOptions } from '../../device/options.js';
import type { DeviceKind } from '../../device/traits.js';
import type { DeviceInfo } from '../../evdev/description.js';
import type { Quirks } from '../../quirks/keys.js';

export const RECENT_SECONDS = 30;
/** The same in µs. */
export const RECENT_TIME = RECENT_SECONDS * 1e6;

export type EventTuple = readonly [type: number, code: number, value: number];

/**
 * What is kept of a device, apart from the stand-ins for its keys. `no-positions` is for an absolute pointer.
 * A `touch-or-pen` device could be kept if a file asked for it, and a `pad` never is.
 */
export type Coverage = 'all' | 'no-positions' | 'touch-or-pen' | 'pad';

export const isKept = (coverage: Coverage): boolean => coverage === 'all' || coverage === 'no-positions';

/**
 * What a replay of a device lacks. `filtered`: its frames pass through a filter of the user's.
 * `pointer-keys`: an option makes its keys move the pointer or press buttons. `no-keys`: its keys are left
 * out, because an option would single some of them out.
 */
export type Caveat = 'filtered' | 'pointer-keys' | 'no-keys';

/** One device, from the time that it was added until it was removed. */
export interface RecentDevice {
  readonly info: DeviceInfo;
  readonly quirks: Quirks;
  readonly kind: DeviceKind;
  readonly coverage: Coverage;
  /** False for a keyboard or a switch, which is kept only for its effect on other devices. */
  readonly points: boolean;
  readonly isExternalMouse: boolean;
  /** The caveats that applied at some time in the window. */
  readonly caveats: readonly Caveat[];
  /** The options that differed from the defaults at the start of the window. */
  readonly options: DeviceOptions;
  /** Whether it was suspended at the start of the window. */
  readonly suspended: boolean;
  /** The events that lead from a device at rest to its state before the first frame. */
  readonly state: readonly EventTuple[];
  /** If its ring was too small for the window: the time of the last frame that was lost. */
  readonly lostUntil: number | null;
  /** The length of its frames in the data, in 32-bit words. `frame-ring.ts` describes their layout. */
  readonly words: number;
}

export type RecentAction = { readonly time: number; readonly device: number } & (
  { readonly do: 'add' | 'remove' } | { readonly do: 'configure'; readonly options: DeviceOptions }
);

export interface RecentDescription {
  /** The window, in µs on the clock of the events. It is shorter than 30 s if the session is younger. */
  readonly start: number;
  readonly end: number;
  /** Oldest first. A device without an `add` action was present at the start. */
  readonly devices: readonly RecentDevice[];
  readonly actions: readonly RecentAction[];
}

export interface RecentSnapshot {
  readonly description: RecentDescription;
  /** The frames of one device after another. */
  readonly data: Uint8Array;
}
