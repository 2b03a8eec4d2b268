// What the releases of libinput 1.x take. evseat reads the keys of all; libinput drops every quirk over one
// key that it does not know.
import type { QuirkName } from './keys.js';
import * as is from './values.js';

/** The libinput that a file is meant for. */
export interface Release {
  /** Such as `1.22.1`, or `1.22`. */
  readonly version: string;
  /** The 22 of 1.22. */
  readonly minor: number;
  /** Whether the libevdev under it knows a name such as `BTN_LEFT`. */
  knowsName(name: string): boolean;
}

/** A key of older releases. */
export interface FormerKey {
  readonly type: is.ValueType<unknown>;
  /** The first and the last minor release that have it. */
  readonly releases: readonly [first: number, last: number];
  /** Today's key, if there is one. */
  readonly successor?: QuirkName;
  /** Turns a valid value into the successor's. Without this it stays as it is. */
  readonly convert?: (value: string) => string;
  /** For a list: the sign that its items have under the successor. */
  readonly sign?: string;
}

export const LATEST_MINOR = 31;
/** The first releases whose lists have signs and add up, that take several products, and so on. */
export const SIGNED_LISTS_SINCE = 23;
export const PRODUCT_LISTS_SINCE = 27;
export const RUNTIME_DIRECTORY_SINCE = 30;

const KEYS_SINCE: Readonly<Partial<Record<string, number>>> = {
  AttrEventCode: SIGNED_LISTS_SINCE,
  AttrInputProp: SIGNED_LISTS_SINCE,
  ModelTouchpadPhantomClicks: 24,
  MatchUniq: 26,
  AttrIsVirtual: 29,
  ModelScrollOnMiddleClick: 30,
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

/** Its value no longer matters, so any will do. */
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

/** The first and the last minor release that take a key, be it today's or a former one. */
export function releasesWith(key: string): readonly [first: number, last: number] {
  return FORMER_KEYS.get(key)?.releases ?? [KEYS_SINCE[key] ?? 0, Infinity];
}

export function takesKey({ minor }: Release, key: string): boolean {
  const [first, last] = releasesWith(key);
  return first <= minor && minor <= last;
}

/** The release with a version such as `1.22` or `1.22.1`; undefined for other text. */
export function releaseOf(version: string): Release | undefined {
  const found = /^1\.(\d{2,3})(\.\d+)?$/.exec(version);
  if (!found) return undefined;
  const minor = Number(found[1]);
  // The pressure pad's property is about as young as the release that first acts on it.
  return { version, minor, knowsName: (name) => name !== 'INPUT_PROP_PRESSUREPAD' || minor >= LATEST_MINOR };
}

export const LATEST: Release = releaseOf(`1.${LATEST_MINOR}`)!;
