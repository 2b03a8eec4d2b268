import { clamp } from '../core/geometry.js';
import type { Log } from '../core/log.js';
import { CodeSet, UNIT_AXIS } from '../evdev/code-set.js';
import { Abs, Btn, Bus, codeRange, Ev, isKeyCode, Key, Msc, Prop, Rel, Sw } from '../evdev/codes.js';
import type { AxisInfo, DeviceInfo } from '../evdev/description.js';
import { MAX_SLOTS } from '../evdev/kernel-state.js';
import { hasEverydayKeys } from '../evdev/udev-defaults.js';
import type { Quirks } from '../quirks/keys.js';
import type { TabletDatabase } from '../wacom/model.js';
import { checkAxes, hasFakeSlots, hasTouchPositions, repairAxes, sizeOf } from './axes.js';
import { checkTotem, prepareTablet } from './classify-tablet.js';
import { assumeTouchpadSize, checkTouchpad, classifyTouchpad } from './classify-touchpad.js';
import type { Capability } from './device.js';
import { Rejection, type Kind, type PositionAxes, type Traits } from './traits.js';
import { PropertyReader } from './udev-properties.js';

export const PROTOCOL_A_SLOTS = 10;

const TAGS = [
  'KEYBOARD',
  'KEY',
  'MOUSE',
  'TOUCHPAD',
  'TOUCHSCREEN',
  'TABLET',
  'TABLET_PAD',
  'JOYSTICK',
  'ACCELEROMETER',
  'POINTINGSTICK',
  'TRACKBALL',
  'SWITCH',
] as const;
type Tags = Set<(typeof TAGS)[number]>;

function applyQuirks(codes: CodeSet, quirks: Quirks): void {
  if (quirks.ModelHPZBookStudioG3 && codes.hasAbs(Abs.MT_SLOT)) codes.setAxis(Abs.MT_SLOT, { max: 1 });
  if (quirks.AttrMscTimestamp !== 'watch') codes.setCode(Ev.MSC, Msc.TIMESTAMP, false);
  for (const { enable, type, code } of quirks.AttrEventCode ?? []) {
    if (code === null) codes.setType(type, enable);
    else if (enable && type === Ev.ABS) codes.setAxis(code, UNIT_AXIS);
    else codes.setCode(type, code, enable);
  }
  for (const { enable, property } of quirks.AttrInputProp ?? []) {
    codes.properties[enable ? 'add' : 'delete'](property);
  }
  if (quirks.ModelTabletModeSwitchUnreliable) codes.setCode(Ev.SW, Sw.TABLET_MODE, false);
}

function isJoystick(codes: CodeSet, tags: Tags): boolean {
  if (
    !tags.has('JOYSTICK') ||
    tags.has('TABLET') ||
    tags.has('TABLET_PAD') ||
    hasEverydayKeys((code) => codes.hasKey(code))
  ) {
    return false;
  }
  const all = codes.list(Ev.KEY);
  const buttons = all.filter(
    (code) =>
      (code >= Btn.JOYSTICK && code < Btn.TOOL_PEN) ||
      (code >= Btn.TRIGGER_HAPPY1 && code <= Btn.TRIGGER_HAPPY40),
  );
  return buttons.length >= 2 && all.filter(isKeyCode).length < 10;
}

function readTags(properties: PropertyReader, codes: CodeSet): Tags {
  if (!properties.flag('ID_INPUT')) throw new Rejection('udev does not tag it as an input device (ID_INPUT)');
  const tags = new Set(TAGS.filter((tag) => properties.flag(`ID_INPUT_${tag}`)));
  if (tags.size === 0) throw new Rejection('udev gives it no type (ID_INPUT_MOUSE, ID_INPUT_KEY and so on)');
  if (tags.has('ACCELEROMETER')) {
    if (tags.size === 1) throw new Rejection('it is an accelerometer');
    for (const code of [Abs.X, Abs.Y, Abs.Z]) codes.setCode(Ev.ABS, code, false);
  }
  if (isJoystick(codes, tags)) throw new Rejection('it is a joystick');
  if (hasFakeSlots(codes) && codes.hasAbs(Abs.X)) tags.delete('TOUCHSCREEN');
  return tags;
}

function kindOf(tags: Tags, quirks: Quirks): Kind {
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
    throw new Rejection(
      `it has nothing that a compositor reads (udev's types: ${[...tags].join(', ') || 'none usable'})`,
    );
  }
  return capabilities;
}

/** The kernel filters its own fuzz, too crudely for touches; udev's rules move it into a property so that we do instead. */
function positionOf(codes: CodeSet, properties: PropertyReader, touchDevice: boolean): PositionAxes | null {
  const multitouch = hasTouchPositions(codes);
  const withFuzz = (code: number): AxisInfo => {
    const axis = codes.axis(code);
    if (!multitouch && !touchDevice) return axis;
    return { ...axis, fuzz: axis.fuzz === 0 ? properties.fuzz(code) : multitouch ? axis.fuzz : 0 };
  };
  const x = multitouch ? Abs.MT_POSITION_X : Abs.X;
  return codes.hasAbs(x) ? { x: withFuzz(x), y: withFuzz(x + 1) } : null;
}

function slotsOf(codes: CodeSet): number {
  if (!hasTouchPositions(codes)) return 0;
  return codes.hasAbs(Abs.MT_SLOT) ? clamp(codes.axis(Abs.MT_SLOT).max + 1, 1, MAX_SLOTS) : PROTOCOL_A_SLOTS;
}

/** Decides what a device is, or throws a Rejection. */
export function classify(info: DeviceInfo, quirks: Quirks, tablets: TabletDatabase, log: Log): Traits {
  const properties = new PropertyReader(info.udev, log);
  const codes = new CodeSet(info);
  applyQuirks(codes, quirks);
  const tags = readTags(properties, codes);
  checkAxes(codes);
  const kind = kindOf(tags, quirks);
  const knownResolution = repairAxes(codes, quirks);
  if (kind === 'touchpad') checkTouchpad(codes);
  if (kind === 'touchpad' && !knownResolution) assumeTouchpadSize(codes);
  const size = knownResolution || kind === 'touchpad' ? sizeOf(codes) : null;
  if (kind === 'tablet') prepareTablet(codes, info.id.vendor, size);
  if (kind === 'totem') checkTotem(codes, size);

  const position = positionOf(codes, properties, tags.has('TOUCHPAD') || tags.has('TOUCHSCREEN'));
  const slots = slotsOf(codes);
  const protocolA = slots > 0 && !codes.hasAbs(Abs.MT_SLOT);
  const touchpad =
    kind === 'touchpad' ? classifyTouchpad(info, quirks, codes, slots, tags.has('TABLET')) : null;
  const capabilities: Capability[] =
    kind === 'generic'
      ? genericCapabilities(tags, codes)
      : touchpad
        ? touchpad.multitouch && slots > 1
          ? ['pointer', 'gesture']
          : ['pointer']
        : [kind === 'pad' ? 'tablet-pad' : 'tablet-tool'];

  const mouse = kind === 'generic' && (tags.has('MOUSE') || tags.has('POINTINGSTICK'));
  const trackpoint = mouse && (tags.has('POINTINGSTICK') || codes.properties.has(Prop.POINTING_STICK));
  const pluggedIn = info.id.bus === Bus.USB || info.id.bus === Bus.BLUETOOTH;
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
    virtual: quirks.AttrIsVirtual ?? info.virtual,
    slots: touchpad?.multitouch === false ? 1 : slots,
    protocolA: protocolA && touchpad?.multitouch !== false,
    emulatesHighResolutionWheel: !codes.hasRel(Rel.WHEEL_HI_RES) && !codes.hasRel(Rel.HWHEEL_HI_RES),
    calibration: properties.calibration(),
    relative: kind === 'generic' && capabilities.includes('pointer') && codes.hasRel(Rel.X),
    externalMouse: (mouse && pluggedIn) || (trackpoint && quirks.AttrPointingStickIntegration === 'external'),
    typingKeyboard:
      capabilities.includes('keyboard') && codeRange(Key.Q, Key.P).every((code) => codes.hasKey(code)),
    dpi: mouse && !trackpoint ? properties.dpi() : 1000,
    wheelAngle: properties.wheelAngles(),
    model: kind === 'tablet' || kind === 'pad' || touchpad?.onTablet ? tablets.findTablet(info) : null,
  };
}
