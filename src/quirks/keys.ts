// Declares every Model and Attr key. Parsing, the `Quirks` type, and the quirks commands all use this table.
import * as is from './values.js';

export const UDEV_TYPES = [
  'touchpad',
  'mouse',
  'pointingstick',
  'keyboard',
  'joystick',
  'tablet',
  'tablet-pad',
] as const;
export type UdevType = (typeof UDEV_TYPES)[number];

/** The kind of device that a key is meant for. */
export interface DeviceClass {
  /** The description for messages, such as "touchpads". */
  readonly name: string;
  /**
   * The udev types that such a device can have. One node can have several, such as a keyboard with a pointer.
   */
  readonly types: readonly UdevType[];
}

/** The declaration of one Model or Attr key. */
export interface QuirkKey<T> {
  readonly type: is.ValueType<T>;
  /** The devices whose code reads the key, or null if evseat accepts the key but never acts on it. */
  readonly readBy: DeviceClass | null;
  /** If set, the values from all sections are concatenated. Otherwise the last value wins. */
  readonly accumulates?: true;
}

const key = <T>(type: is.ValueType<T>, readBy: DeviceClass | null): QuirkKey<T> => ({ type, readBy });

const GENERIC_TYPES: UdevType[] = ['mouse', 'pointingstick', 'keyboard', 'joystick'];
const generic = (name: string): DeviceClass => ({ name, types: GENERIC_TYPES });
const ALL: DeviceClass = { name: 'all devices', types: UDEV_TYPES };
const TOUCHPADS: DeviceClass = { name: 'touchpads', types: ['touchpad', 'tablet'] };
const POINTERS: DeviceClass = { name: 'mice and touchpads', types: [...GENERIC_TYPES, 'touchpad'] };
const BUILT_IN: DeviceClass = { ...POINTERS, name: 'built-in keyboards, trackpoints and touchpads' };
const TOUCHPADS_AND_TABLETS: DeviceClass = { ...TOUCHPADS, name: 'touchpads and tablets' };
const TABLETS: DeviceClass = { name: 'tablets', types: ['tablet'] };
const ABSOLUTE: DeviceClass = {
  name: 'devices with position axes',
  types: ['touchpad', 'tablet', 'mouse', 'tablet-pad'],
};
const TRACKPOINTS = generic('trackpoints');

const touchpadModel = key(is.boolean, TOUCHPADS);
const mouseModel = key(is.boolean, generic('mice'));
const integration = is.keyword('internal', 'external');

/** Every Model and Attr key, in the order in which `quirks list` prints them. */
export const QUIRK_KEYS = {
  ModelALPSSerialTouchpad: touchpadModel,
  ModelAppleTouchpad: touchpadModel,
  ModelAppleTouchpadOneButton: touchpadModel,
  ModelBouncingKeys: mouseModel,
  ModelChromebook: touchpadModel,
  ModelCircularTouchpad: touchpadModel,
  ModelClevoW740SU: touchpadModel,
  ModelDellCanvasTotem: key(is.boolean, ALL),
  ModelHPPavilionDM4Touchpad: touchpadModel,
  ModelHPZBookStudioG3: touchpadModel,
  ModelInvertHorizontalScrolling: mouseModel,
  ModelLenovoScrollPoint: mouseModel,
  ModelLenovoT450Touchpad: touchpadModel,
  ModelLenovoX1Gen6Touchpad: touchpadModel,
  ModelLenovoX230: touchpadModel,
  ModelScrollOnMiddleClick: mouseModel,
  ModelSynapticsSerialTouchpad: touchpadModel,
  ModelSystem76Bonobo: touchpadModel,
  ModelSystem76Galago: touchpadModel,
  ModelSystem76Kudu: touchpadModel,
  ModelTabletModeNoSuspend: key(is.boolean, BUILT_IN),
  ModelTabletModeSwitchUnreliable: key(is.boolean, generic('tablet-mode switches')),
  ModelTouchpadPhantomClicks: touchpadModel,
  ModelTouchpadVisibleMarker: touchpadModel,
  ModelTrackball: key(is.boolean, null),
  ModelWacomTouchpad: touchpadModel,
  AttrSizeHint: key(is.dimensions, ABSOLUTE),
  AttrEventCode: { ...key(is.list(is.codeChange, ';'), ALL), accumulates: true },
  AttrInputProp: { ...key(is.list(is.propertyChange, ';'), ALL), accumulates: true },
  AttrIsVirtual: key(is.boolean, ALL),
  AttrKeyboardIntegration: key(integration, generic('keyboards')),
  AttrLidSwitchReliability: key(is.keyword('reliable', 'unreliable', 'write_open'), generic('lid switches')),
  AttrMscTimestamp: key(is.keyword('watch'), null),
  AttrPalmPressureThreshold: key(is.count, TOUCHPADS),
  AttrPalmSizeThreshold: key(is.count, TOUCHPADS),
  AttrPressureRange: key(is.range, TOUCHPADS_AND_TABLETS),
  AttrResolutionHint: key(is.dimensions, ABSOLUTE),
  AttrTabletSmoothing: key(is.boolean, TABLETS),
  AttrThumbPressureThreshold: key(is.count, TOUCHPADS),
  AttrThumbSizeThreshold: key(is.count, TOUCHPADS),
  AttrTouchSizeRange: key(is.range, TOUCHPADS),
  AttrTPKComboLayout: key(is.keyword('below'), TOUCHPADS),
  AttrPointingStickIntegration: key(integration, TRACKPOINTS),
  AttrTrackpointMultiplier: key(is.number, TRACKPOINTS),
  AttrUseVelocityAveraging: key(is.boolean, POINTERS),
} satisfies Record<string, QuirkKey<unknown>>;

export type QuirkName = keyof typeof QUIRK_KEYS;

/** The quirks of one device. */
export type Quirks = {
  readonly [Name in QuirkName]?: (typeof QUIRK_KEYS)[Name] extends QuirkKey<infer T> ? T : never;
};

export const quirkKey = (name: QuirkName): QuirkKey<unknown> => QUIRK_KEYS[name];

/** Formats quirks as `Key=value` lines, as `libinput quirks list` prints them. */
export function formatQuirks(quirks: Quirks): string[] {
  return (Object.keys(QUIRK_KEYS) as QuirkName[]).flatMap((name) =>
    name in quirks ? [`${name}=${quirkKey(name).type.format(quirks[name])}`] : [],
  );
}

interface Setting {
  readonly key: QuirkName;
  readonly value: unknown;
}

/** Merges settings in order. Later values win, except for the keys whose values accumulate. */
export function mergeQuirks(settings: Iterable<Setting>): Quirks {
  const merged: Partial<Record<QuirkName, unknown>> = {};
  for (const { key: name, value } of settings) {
    if (quirkKey(name).accumulates) {
      const items = (merged[name] ?? []) as unknown[];
      items.push(...(value as unknown[]));
      merged[name] = items;
    } else {
      merged[name] = value;
    }
  }
  return merged as Quirks;
}

/** Returns a copy of `quirks` with more settings applied on top. */
export function withSettings(quirks: Quirks, settings: readonly Setting[]): Quirks {
  return mergeQuirks([...settingsOf(quirks), ...settings]);
}

export const settingsOf = (quirks: Quirks): Setting[] =>
  Object.entries(quirks).map(([name, value]) => ({ key: name as QuirkName, value }));
