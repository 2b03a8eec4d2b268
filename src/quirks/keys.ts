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

export interface QuirkKey<T> {
  readonly type: is.ValueType<T>;
  /** The types of device that it can have an effect on. */
  readonly readBy: readonly UdevType[];
  /** Its values add up across sections, instead of the last one winning. */
  readonly accumulates?: true;
}

const key = <T>(type: is.ValueType<T>, readBy: readonly UdevType[]): QuirkKey<T> => ({ type, readBy });

// One node can have several types: a keyboard may point, and a tablet may be a touchpad.
const POINTERS: UdevType[] = ['mouse', 'pointingstick', 'keyboard', 'joystick'];
const TOUCHPADS: UdevType[] = ['touchpad', 'tablet'];
const ABSOLUTE: UdevType[] = [...TOUCHPADS, 'mouse', 'tablet-pad'];
const touchpadModel = key(is.boolean, TOUCHPADS);
const pointerModel = key(is.boolean, POINTERS);
const integration = is.keyword('internal', 'external');

/** Every Model and Attr key, in the order in which they are listed. */
export const QUIRK_KEYS = {
  ModelALPSSerialTouchpad: touchpadModel,
  ModelAppleTouchpad: touchpadModel,
  ModelAppleTouchpadOneButton: touchpadModel,
  ModelBouncingKeys: pointerModel,
  ModelChromebook: touchpadModel,
  ModelClevoW740SU: touchpadModel,
  ModelDellCanvasTotem: key(is.boolean, UDEV_TYPES),
  ModelHPPavilionDM4Touchpad: touchpadModel,
  ModelHPZBookStudioG3: touchpadModel,
  ModelInvertHorizontalScrolling: pointerModel,
  ModelLenovoScrollPoint: pointerModel,
  ModelLenovoT450Touchpad: touchpadModel,
  ModelLenovoX1Gen6Touchpad: touchpadModel,
  ModelLenovoX230: touchpadModel,
  ModelScrollOnMiddleClick: pointerModel,
  ModelSynapticsSerialTouchpad: touchpadModel,
  ModelSystem76Bonobo: touchpadModel,
  ModelSystem76Galago: touchpadModel,
  ModelSystem76Kudu: touchpadModel,
  ModelTabletModeNoSuspend: key(is.boolean, [...POINTERS, 'touchpad']),
  ModelTabletModeSwitchUnreliable: pointerModel,
  ModelTouchpadPhantomClicks: touchpadModel,
  ModelTouchpadVisibleMarker: touchpadModel,
  ModelTrackball: pointerModel,
  ModelWacomTouchpad: touchpadModel,
  AttrSizeHint: key(is.dimensions, ABSOLUTE),
  AttrEventCode: { ...key(is.list(is.codeChange, ';'), UDEV_TYPES), accumulates: true },
  AttrInputProp: { ...key(is.list(is.propertyChange, ';'), UDEV_TYPES), accumulates: true },
  AttrIsVirtual: key(is.boolean, UDEV_TYPES),
  AttrKeyboardIntegration: key(integration, POINTERS),
  AttrLidSwitchReliability: key(is.keyword('reliable', 'unreliable', 'write_open'), POINTERS),
  AttrMscTimestamp: key(is.keyword('watch'), TOUCHPADS),
  AttrPalmPressureThreshold: key(is.count, TOUCHPADS),
  AttrPalmSizeThreshold: key(is.count, TOUCHPADS),
  AttrPressureRange: key(is.range, TOUCHPADS),
  AttrResolutionHint: key(is.dimensions, ABSOLUTE),
  AttrTabletSmoothing: key(is.boolean, ['tablet']),
  AttrThumbPressureThreshold: key(is.count, TOUCHPADS),
  AttrThumbSizeThreshold: key(is.count, TOUCHPADS),
  AttrTouchSizeRange: key(is.range, TOUCHPADS),
  AttrTPKComboLayout: key(is.keyword('below'), TOUCHPADS),
  AttrPointingStickIntegration: key(integration, POINTERS),
  AttrTrackpointMultiplier: key(is.number, POINTERS),
  AttrUseVelocityAveraging: key(is.boolean, [...POINTERS, 'touchpad']),
} satisfies Record<string, QuirkKey<unknown>>;

export type QuirkName = keyof typeof QUIRK_KEYS;

/** The quirks of one device. */
export type Quirks = {
  readonly [Name in QuirkName]?: (typeof QUIRK_KEYS)[Name] extends QuirkKey<infer T> ? T : never;
};

export const quirkKey = (name: QuirkName): QuirkKey<unknown> => QUIRK_KEYS[name];

const withSign =
  (sign: string) =>
  (value: string): string =>
    value
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean)
      .map((item) => sign + item)
      .join(';');
const unchanged = (value: string): string => value;

/** Keys of older libinput releases: today's key and value, or null if the key is gone for good. */
export const FORMER_KEYS: Readonly<Record<string, readonly [QuirkName, (value: string) => string] | null>> = {
  AttrEventCodeDisable: ['AttrEventCode', withSign('-')],
  AttrEventCodeEnable: ['AttrEventCode', withSign('+')],
  AttrInputPropDisable: ['AttrInputProp', withSign('-')],
  AttrInputPropEnable: ['AttrInputProp', withSign('+')],
  ModelPressurePad: [
    'AttrInputProp',
    (value) => `${value === '1' ? '+' : value === '0' ? '-' : ''}INPUT_PROP_PRESSUREPAD`,
  ],
  ModelLogitechMXMaster3: ['ModelScrollOnMiddleClick', unchanged],
  ModelALPSTouchpad: ['ModelALPSSerialTouchpad', unchanged],
  ModelAppleMagicMouse: null,
  ModelCyborgRat: null,
  ModelHP6910Touchpad: null,
  ModelHP8510Touchpad: null,
  ModelHPStream11Touchpad: null,
  ModelLenovoCarbonX16th: null,
  ModelLenovoL380Touchpad: null,
  ModelLenovoT480sTouchpad: null,
  ModelLenovoT490sTouchpad: null,
  ModelLenovoTrackpointKeyboard2: null,
  ModelLogitechMarbleMouse: null,
  ModelTabletNoProximityOut: null,
  ModelTabletNoTilt: null,
  ModelWacomISDV4Pen: null,
};

/** `Key=value` lines, as `libinput quirks list` prints them. */
export function formatQuirks(quirks: Quirks): string[] {
  return (Object.keys(QUIRK_KEYS) as QuirkName[]).flatMap((name) =>
    name in quirks ? [`${name}=${quirkKey(name).type.format(quirks[name])}`] : [],
  );
}

/** Later values win, except where they add up. */
export function mergeQuirks(
  settings: Iterable<{ readonly key: QuirkName; readonly value: unknown }>,
): Quirks {
  const merged: Partial<Record<QuirkName, unknown>> = {};
  for (const { key: name, value } of settings) {
    if (!quirkKey(name).accumulates) merged[name] = value;
    else for (const item of value as unknown[]) ((merged[name] ??= []) as unknown[]).push(item);
  }
  return merged as Quirks;
}
