// Decides what kind of device something is, and which capabilities it has, from its evdev codes, its udev
// properties and its quirks.
import { clamp } from '../core/geometry.js';
import type { Log } from '../core/log.js';
import { CodeSet, UNIT_AXIS } from '../evdev/code-set.js';
import { Abs, Btn, Bus, codeRange, Ev, isKeyCode, Key, Msc, Prop, Rel, Sw } from '../evdev/codes.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import { MAX_SLOTS } from '../evdev/kernel-state.js';
import { hasCommonKeyboardKeys } from '../evdev/udev-defaults.js';
import type { Quirks } from '../quirks/keys.js';
import { quirkUnless, type IgnoreReason } from '../quirks/usage.js';
import type { TabletDatabase } from '../wacom/model.js';
import { checkAxes, isFakeMultitouch, hasTouchPositions, repairAxes, sizeOf } from './axes.js';
import { IDENTITY } from './calibration.js';
import { checkTotem, prepareTablet } from './classify-tablet.js';
import { assumeTouchpadSize, checkTouchpad, classifyTouchpad, seemsInternal } from './classify-touchpad.js';
import type { Capability, DeviceSize } from './capabilities.js';
import {
  UnusableDeviceError,
  type DeviceKind,
  type Integration,
  type PositionAxes,
  type TouchpadTraits,
  type Traits,
} from './traits.js';
import {
  DEFAULT_DPI,
  DEFAULT_WHEEL_ANGLES,
  PropertyReader,
  TYPE_TAGS,
  typeTagsOf,
} from './udev-properties.js';

/** The number of slots that a protocol A device gets. libinput uses mtdev for these devices. */
export const PROTOCOL_A_SLOTS = 10;

/**
 * A device counts as a joystick if it has at least this many joystick buttons, and fewer than this many keys.
 */
const JOYSTICK = { buttons: 2, keys: 10 };

type Tags = Set<(typeof TYPE_TAGS)[number]>;

/** Returns the kernel's codes and axes with the changes that the quirks make. */
export function codesAfterQuirks(info: DeviceInfo, quirks: Quirks): CodeSet {
  const codes = new CodeSet(info);
  const hasOnlyTwoUsableSlots = quirkUnless(
    quirks,
    'ModelHPZBookStudioG3',
    !codes.hasAbs(Abs.MT_SLOT) && 'it has no slots',
  );
  if (hasOnlyTwoUsableSlots) codes.setAxis(Abs.MT_SLOT, { max: 1 });
  if (quirks.AttrMscTimestamp !== 'watch') codes.setCode(Ev.MSC, Msc.TIMESTAMP, false);
  for (const { enable, type, code } of quirks.AttrEventCode ?? []) {
    if (code === null) codes.setType(type, enable);
    else if (enable && type === Ev.ABS) codes.setAxis(code, UNIT_AXIS);
    else codes.setCode(type, code, enable);
  }
  for (const { enable, property } of quirks.AttrInputProp ?? []) {
    if (enable) codes.properties.add(property);
    else codes.properties.delete(property);
  }
  const noSwitch = !codes.has(Ev.SW, Sw.TABLET_MODE) && 'it has no tablet-mode switch';
  if (quirkUnless(quirks, 'ModelTabletModeSwitchUnreliable', noSwitch)) {
    codes.setCode(Ev.SW, Sw.TABLET_MODE, false);
  }
  return codes;
}

function isJoystick(codes: CodeSet, tags: Tags): boolean {
  if (!tags.has('JOYSTICK') || tags.has('TABLET') || tags.has('TABLET_PAD')) return false;
  if (hasCommonKeyboardKeys((code) => codes.hasKey(code))) return false;
  const all = codes.list(Ev.KEY);
  const buttons = all.filter(
    (code) =>
      (code >= Btn.JOYSTICK && code < Btn.TOOL_PEN) ||
      (code >= Btn.TRIGGER_HAPPY1 && code <= Btn.TRIGGER_HAPPY40),
  );
  return buttons.length >= JOYSTICK.buttons && all.filter(isKeyCode).length < JOYSTICK.keys;
}

/** Whether udev gives the device a type. A device without one is unusable, whatever codes it has. */
export const hasInputType = ({ udev }: DeviceInfo): boolean =>
  udev.ID_INPUT === '1' && typeTagsOf(udev).length > 0;

function readTags(properties: PropertyReader, codes: CodeSet): Tags {
  if (!properties.flag('ID_INPUT')) {
    throw new UnusableDeviceError('udev does not tag it as an input device (ID_INPUT)');
  }
  const tags = new Set(TYPE_TAGS.filter((tag) => properties.flag(`ID_INPUT_${tag}`)));
  if (tags.size === 0) {
    throw new UnusableDeviceError('udev gives it no type (ID_INPUT_MOUSE, ID_INPUT_KEY and so on)');
  }
  if (tags.has('ACCELEROMETER')) {
    if (tags.size === 1) throw new UnusableDeviceError('it is an accelerometer');
    for (const code of [Abs.X, Abs.Y, Abs.Z]) codes.setCode(Ev.ABS, code, false);
    for (const code of [Rel.X, Rel.Y, Rel.Z]) codes.setCode(Ev.REL, code, false);
  }
  if (isJoystick(codes, tags)) throw new UnusableDeviceError('it is a joystick');
  if (isFakeMultitouch(codes) && codes.hasAbs(Abs.X)) tags.delete('TOUCHSCREEN');
  return tags;
}

function kindOf(tags: Tags, quirks: Quirks): DeviceKind {
  if (quirks.ModelDellCanvasTotem) return 'totem';
  if (tags.has('TABLET_PAD')) return 'pad';
  if (tags.has('TOUCHPAD')) return 'touchpad';
  return tags.has('TABLET') && !tags.has('TOUCHSCREEN') ? 'tablet' : 'generic';
}

function genericCapabilities(tags: Tags, codes: CodeSet): Capability[] {
  const keyboard = tags.has('KEYBOARD') || tags.has('KEY');
  const has: Partial<Record<Capability, boolean>> = {
    keyboard,
    pointer:
      tags.has('MOUSE') ||
      tags.has('POINTINGSTICK') ||
      (keyboard && (codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.HWHEEL))),
    touch: tags.has('TOUCHSCREEN'),
    switch:
      tags.has('SWITCH') && [Sw.LID, Sw.TABLET_MODE, Sw.KEYPAD_SLIDE].some((code) => codes.has(Ev.SW, code)),
  };
  const capabilities = (Object.keys(has) as Capability[]).filter((name) => has[name]);
  if (capabilities.length === 0) {
    throw new UnusableDeviceError(
      `it has no input that a compositor can use (udev's types: ${[...tags].join(', ') || 'none usable'})`,
    );
  }
  return capabilities;
}

function capabilitiesOf(
  kind: DeviceKind,
  tags: Tags,
  codes: CodeSet,
  touchpad: TouchpadTraits | null,
  slots: number,
): Capability[] {
  if (kind === 'generic') return genericCapabilities(tags, codes);
  if (touchpad) return touchpad.multitouch && slots > 1 ? ['pointer', 'gesture'] : ['pointer'];
  return [kind === 'pad' ? 'tablet-pad' : 'tablet-tool'];
}

/**
 * Returns the position axes, with the fuzz that evseat uses for hysteresis. The kernel's own fuzz filter is
 * too crude for touches, so udev rules move the value into a property and evseat filters instead.
 */
function positionOf(codes: CodeSet, properties: PropertyReader, touchDevice: boolean): PositionAxes | null {
  const multitouch = hasTouchPositions(codes);
  const withFuzz = (code: number): AxisInfo => {
    const axis = codes.axis(code);
    if (!multitouch && !touchDevice) return axis;
    if (axis.fuzz === 0) return { ...axis, fuzz: properties.fuzz(code) };
    // The kernel has already applied the fuzz. As in libinput, multitouch axes are filtered a second time.
    return multitouch ? axis : { ...axis, fuzz: 0 };
  };
  const x = multitouch ? Abs.MT_POSITION_X : Abs.X;
  return codes.hasAbs(x) ? { x: withFuzz(x), y: withFuzz(x + 1) } : null;
}

function slotsOf(codes: CodeSet, log: Log): number {
  if (!hasTouchPositions(codes)) return 0;
  if (!codes.hasAbs(Abs.MT_SLOT)) return PROTOCOL_A_SLOTS;
  const claimed = codes.axis(Abs.MT_SLOT).max + 1;
  if (claimed > MAX_SLOTS) {
    log.warning(
      'kernel',
      `it claims ${claimed} slots; touches past the limit of ${MAX_SLOTS} share the last one`,
    );
  }
  return clamp(claimed, 1, MAX_SLOTS);
}

/** Repairs the axes as this kind of device needs, and returns its size. Throws an UnusableDeviceError. */
function prepareAxes(kind: DeviceKind, codes: CodeSet, quirks: Quirks, vendor: number): DeviceSize | null {
  const knownResolution = repairAxes(codes, quirks);
  if (kind === 'touchpad') {
    checkTouchpad(codes);
    if (!knownResolution) assumeTouchpadSize(codes);
    return sizeOf(codes);
  }
  const size = knownResolution ? sizeOf(codes) : null;
  if (kind === 'tablet') prepareTablet(codes, vendor, size);
  if (kind === 'totem') checkTotem(codes, size);
  return size;
}

function isInternalTouchpad(info: DeviceInfo, quirks: Quirks, properties: PropertyReader): boolean {
  const integration = properties.touchpadIntegration();
  return integration ? integration === 'internal' : seemsInternal(info.id, quirks);
}

/**
 * Returns whether a keyboard or a trackpoint is built in. Its quirk takes precedence over udev's
 * ID_INTEGRATION. Neither applies if there is an `ignoreReason`.
 */
function integrationOf(
  quirks: Quirks,
  name: 'AttrKeyboardIntegration' | 'AttrPointingStickIntegration',
  properties: PropertyReader,
  ignoreReason: IgnoreReason,
): Integration | undefined {
  return quirkUnless(quirks, name, ignoreReason) ?? (ignoreReason ? undefined : properties.integration());
}

/**
 * Returns the traits of a device. Throws an UnusableDeviceError if evseat cannot use it.
 *
 * @param codes It is changed further, and becomes part of the traits.
 */
export function classify(
  info: DeviceInfo,
  quirks: Quirks,
  tablets: TabletDatabase,
  log: Log,
  codes = codesAfterQuirks(info, quirks),
): Traits {
  const properties = new PropertyReader(info.udev, log);
  const tags = readTags(properties, codes);
  checkAxes(codes);
  const kind = kindOf(tags, quirks);
  const size = prepareAxes(kind, codes, quirks, info.id.vendor);

  const position = positionOf(codes, properties, tags.has('TOUCHPAD') || tags.has('TOUCHSCREEN'));
  const slots = slotsOf(codes, log);
  const protocolA = slots > 0 && !codes.hasAbs(Abs.MT_SLOT);
  let touchpad: TouchpadTraits | null = null;
  if (kind === 'touchpad') {
    const internal = isInternalTouchpad(info, quirks, properties);
    touchpad = classifyTouchpad(quirks, codes, slots, { internal, onTablet: tags.has('TABLET') });
  }
  const capabilities = capabilitiesOf(kind, tags, codes, touchpad, slots);

  const genericPointer = kind === 'generic' && capabilities.includes('pointer');
  const virtualByQuirk = quirkUnless(
    quirks,
    'AttrIsVirtual',
    !genericPointer && kind !== 'tablet' && "only debouncing, wheels and a pen's smoothing depend on it",
  );
  const mouse = kind === 'generic' && (tags.has('MOUSE') || tags.has('POINTINGSTICK'));
  const trackpoint = mouse && (tags.has('POINTINGSTICK') || codes.properties.has(Prop.POINTING_STICK));
  const trackpointIntegration = integrationOf(
    quirks,
    'AttrPointingStickIntegration',
    properties,
    !trackpoint && 'it is not a trackpoint',
  );
  const typingKeyboard =
    capabilities.includes('keyboard') && codeRange(Key.Q, Key.P).every((code) => codes.hasKey(code));
  const keyboardIntegration = integrationOf(
    quirks,
    'AttrKeyboardIntegration',
    properties,
    !typingKeyboard && 'it has no keyboard with letter keys',
  );
  const relative = genericPointer && codes.hasRel(Rel.X);
  const isCalibrated = position !== null && (kind === 'generic' || kind === 'tablet');
  const mayHaveWheel =
    genericPointer || (kind !== 'pad' && (codes.hasRel(Rel.WHEEL) || codes.hasRel(Rel.HWHEEL)));
  const isOnExternalBus = info.id.bus === Bus.USB || info.id.bus === Bus.BLUETOOTH;
  return {
    info,
    quirks,
    codes,
    kind,
    position,
    size,
    touchpad,
    mouse,
    trackpoint,
    capabilities: Object.freeze(capabilities),
    virtual: virtualByQuirk ?? info.virtual,
    companion: false,
    slots: touchpad?.multitouch === false ? 1 : slots,
    protocolA: protocolA && touchpad?.multitouch !== false,
    emulatesHighResolutionWheel: !codes.hasRel(Rel.WHEEL_HI_RES) && !codes.hasRel(Rel.HWHEEL_HI_RES),
    calibration: isCalibrated ? properties.calibration() : IDENTITY,
    relative,
    externalMouse: (mouse && isOnExternalBus) || trackpointIntegration === 'external',
    typingKeyboard,
    keyboardIntegration,
    dpi: mouse && relative && !trackpoint ? properties.dpi() : DEFAULT_DPI,
    wheelAngle: mayHaveWheel ? properties.wheelAngles() : DEFAULT_WHEEL_ANGLES,
    model: kind === 'tablet' || kind === 'pad' || touchpad?.onTablet ? tablets.findTablet(info) : null,
  };
}
