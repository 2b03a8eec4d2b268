// Which keys each release of libinput 1.x accepts. evseat reads the keys of all releases, but libinput
// discards all quirks if it finds a single key that it does not know.
import type { QuirkName } from './keys.js';
import * as is from './values.js';

/** The libinput release that a quirks file is written for. */
export interface Release {
  /** The version, such as `1.22.1` or `1.22`. */
  readonly version: string;
  /** The minor version, such as 22 for 1.22. */
  readonly minor: number;
  /** Whether the libevdev that this libinput uses knows a name such as `BTN_LEFT`. */
  knowsName(name: string): boolean;
}

/** A key that only older releases have. */
export interface FormerKey {
  readonly type: is.ValueType<unknown>;
  /** The first and the last minor release that have it. */
  readonly releases: readonly [first: number, last: number];
  /** The current key that replaces it, if there is one. */
  readonly successor?: QuirkName;
  /** Converts a valid value to the successor's syntax. Without it, the value is kept unchanged. */
  readonly convert?: (value: string) => string;
  /** For a list: the sign (`+` or `-`) that its items get under the successor key. */
  readonly sign?: string;
}

export const LATEST_MINOR = 32;
/** The first release whose lists have signs and accumulate across sections. */
export const SIGNED_LISTS_SINCE = 23;
/** The first release that accepts several products in `MatchProduct`. */
export const PRODUCT_LISTS_SINCE = 27;
/** The first release that reads `$XDG_RUNTIME_DIR/libinput`. */
export const RUNTIME_DIRECTORY_SINCE = 30;
/** The first release that accepts numbers with an exponent, in quirks and in udev properties. */
export const EXPONENTS_SINCE = 32;
/** The first release that uses `INPUT_PROP_PRESSUREPAD`. */
const PRESSUREPAD_SINCE = 31;

/** The first minor release that has each of the newer keys. */
const KEYS_SINCE: Readonly<Partial<Record<string, number>>> = {
  AttrEventCode: SIGNED_LISTS_SINCE,
  AttrInputProp: SIGNED_LISTS_SINCE,
  ModelTouchpadPhantomClicks: 24,
  MatchUniq: 26,
  AttrIsVirtual: 29,
  ModelScrollOnMiddleClick: 30,
  ModelCircularTouchpad: 32,
};

export const itemsOf = (list: string): string[] => list.split(';').filter(Boolean);

function formerList(successor: 'AttrEventCode' | 'AttrInputProp', sign: string, first: number): FormerKey {
  const item: is.ValueType<unknown> = successor === 'AttrEventCode' ? is.codeChange : is.propertyChange;
  return {
    type: is.list(is.unsigned(item, sign)),
    releases: [first, SIGNED_LISTS_SINCE - 1],
    successor,
    sign,
    convert: (value) =>
      itemsOf(value)
        .map((name) => sign + name)
        .join(';'),
  };
}

/**
 * Declares a key that was removed without a replacement. Its value is never used, so any value is accepted.
 */
const retired = (first: number, last: number): FormerKey => ({ type: is.glob, releases: [first, last] });

export const FORMER_KEYS: ReadonlyMap<string, FormerKey> = new Map(
  Object.entries<FormerKey>({
    AttrEventCodeEnable: formerList('AttrEventCode', '+', 17),
    AttrEventCodeDisable: formerList('AttrEventCode', '-', 13),
    AttrInputPropEnable: formerList('AttrInputProp', '+', 17),
    AttrInputPropDisable: formerList('AttrInputProp', '-', 17),
    ModelPressurePad: {
      type: is.boolean,
      releases: [23, 30],
      successor: 'AttrInputProp',
      convert: (value) => `${value === '1' ? '+' : '-'}INPUT_PROP_PRESSUREPAD`,
    },
    ModelLogitechMXMaster3: { type: is.boolean, releases: [29, 29], successor: 'ModelScrollOnMiddleClick' },
    ModelALPSTouchpad: { type: is.boolean, releases: [12, 15], successor: 'ModelALPSSerialTouchpad' },
    ModelAppleMagicMouse: retired(12, 12),
    ModelCyborgRat: retired(12, 12),
    ModelHP6910Touchpad: retired(12, 12),
    ModelHP8510Touchpad: retired(12, 12),
    ModelHPStream11Touchpad: retired(12, 20),
    ModelLenovoCarbonX16th: retired(12, 12),
    ModelLenovoL380Touchpad: retired(13, 16),
    ModelLenovoT480sTouchpad: retired(13, 16),
    ModelLenovoT490sTouchpad: retired(15, 16),
    ModelLenovoTrackpointKeyboard2: retired(19, 19),
    ModelLogitechMarbleMouse: retired(12, 12),
    ModelTabletNoProximityOut: retired(12, 13),
    ModelTabletNoTilt: retired(12, 13),
    ModelWacomISDV4Pen: retired(14, 15),
  }),
);

/** Returns the first and the last minor release that accept a current or former key. */
export function releasesWith(key: string): readonly [first: number, last: number] {
  return FORMER_KEYS.get(key)?.releases ?? [KEYS_SINCE[key] ?? 0, Infinity];
}

export function acceptsKey({ minor }: Release, key: string): boolean {
  const [first, last] = releasesWith(key);
  return first <= minor && minor <= last;
}

/** Returns the release for a version such as `1.22` or `1.22.1`, or undefined for any other text. */
export function releaseOf(version: string): Release | undefined {
  const found = /^1\.(\d{2,3})(\.\d+)?$/.exec(version);
  if (!found) return undefined;
  const minor = Number(found[1]);
  // INPUT_PROP_PRESSUREPAD is about as new as the first libinput release that uses it, so the libevdev of an
  // older release is assumed not to know the name.
  return {
    version,
    minor,
    knowsName: (name) => name !== 'INPUT_PROP_PRESSUREPAD' || minor >= PRESSUREPAD_SINCE,
  };
}

export const LATEST: Release = releaseOf(`1.${LATEST_MINOR}`)!;
