// Describes companion devices. A device's capabilities never change, and hosts discard events that fall
// outside them. So when an option or a filter produces such events, they are emitted by a companion: an extra
// device in the same group, without a device node. libinput has nothing like this.
import type { Log } from '../core/log.js';
import {
  Abs,
  Btn,
  codeRange,
  Ev,
  isButtonCode,
  isKeyCode,
  isMouseButton,
  Key,
  MOUSE_BUTTONS,
  Rel,
  STYLUS_BUTTONS,
} from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { TabletDatabase } from '../wacom/model.js';
import { classify } from './classify.js';
import type { SwitchName } from './events.js';
import { SWITCH_NAMES, switchCodeOf } from './switch-names.js';
import type { Traits } from './traits.js';

/** Each switch gets a separate companion, because hosts and peers react to every switch that a device has. */
export type CompanionKind = 'keyboard' | 'pointer' | SwitchName;

const POINTER_AXES: readonly number[] = [
  Rel.X,
  Rel.Y,
  Rel.HWHEEL,
  Rel.WHEEL,
  Rel.WHEEL_HI_RES,
  Rel.HWHEEL_HI_RES,
];

/** Returns the kind of companion that can emit an evdev event, if there is one. */
export function companionKindOf(type: number, code: number): CompanionKind | undefined {
  if (type === Ev.SW) return SWITCH_NAMES.get(code);
  if (type === Ev.REL) return POINTER_AXES.includes(code) ? 'pointer' : undefined;
  if (type !== Ev.KEY) return undefined;
  if (isKeyCode(code)) return 'keyboard';
  return isButtonCode(code) ? 'pointer' : undefined;
}

/**
 * Returns whether the device's own handler emits an evdev code with its usual meaning (a key as a key event,
 * and so on), so that no companion is needed.
 */
export function canEmitDirectly(
  { kind, capabilities, codes, touchpad }: Traits,
  type: number,
  code: number,
): boolean {
  if (kind === 'generic') {
    if (type === Ev.SW) return capabilities.includes('switch');
    return capabilities.includes(companionKindOf(type, code) === 'keyboard' ? 'keyboard' : 'pointer');
  }
  if (type !== Ev.KEY) return false;
  if (touchpad) {
    return code === Btn.LEFT || (!touchpad.clickpad && (code === Btn.RIGHT || code === Btn.MIDDLE));
  }
  if (kind === 'tablet') return STYLUS_BUTTONS.includes(code);
  return codes.hasKey(code) && isButtonCode(code) && !isMouseButton(code);
}

type Hardware = Pick<DeviceInfo, 'codes' | 'axes' | 'udev'>;

function pointerHardware({ capabilities, position }: Traits): Hardware {
  const codes = { [Ev.KEY]: MOUSE_BUTTONS, [Ev.REL]: POINTER_AXES };
  const udev = { ID_INPUT_MOUSE: '1' };
  if (!capabilities.includes('touch') || !position) return { codes, udev, axes: {} };
  // A touchscreen's companion needs position axes, because a long press moves the pointer to the finger.
  const axes = { [Abs.X]: position.x, [Abs.Y]: position.y };
  return { codes: { ...codes, [Ev.ABS]: [Abs.X, Abs.Y] }, udev, axes };
}

function hardwareOf(owner: Traits, kind: CompanionKind): Hardware {
  if (kind === 'pointer') return pointerHardware(owner);
  if (kind !== 'keyboard') {
    return { codes: { [Ev.SW]: [switchCodeOf(kind)] }, axes: {}, udev: { ID_INPUT_SWITCH: '1' } };
  }
  const keys = codeRange(0, Key.COUNT - 1).filter(isKeyCode);
  return { codes: { [Ev.KEY]: keys }, axes: {}, udev: { ID_INPUT_KEY: '1', ID_INPUT_KEYBOARD: '1' } };
}

function describe(owner: Traits, kind: CompanionKind): DeviceInfo {
  const { info } = owner;
  const { codes, axes, udev } = hardwareOf(owner, kind);
  const inherited = Object.entries(info.udev).filter(([name]) => /^(ID_SEAT|WL_SEAT|WL_OUTPUT)$/.test(name));
  return {
    ...info,
    name: `${info.name} (${kind})`,
    sysname: `${info.sysname}-${kind}`,
    node: '',
    syspath: null,
    virtual: true,
    codes,
    axes,
    properties: [],
    udev: { ID_INPUT: '1', ...udev, ...Object.fromEntries(inherited) },
  };
}

/** Returns the traits of a device's companion of the given kind. */
export function companionTraits(
  owner: Traits,
  kind: CompanionKind,
  tablets: TabletDatabase,
  log: Log,
): Traits {
  const traits = classify(describe(owner, kind), {}, tablets, log);
  const onScreen = traits.position !== null;
  return {
    ...traits,
    companion: true,
    capabilities: onScreen ? Object.freeze(['pointer', 'gesture'] as const) : traits.capabilities,
    size: onScreen ? owner.size : null,
    // A companion is not physical hardware, so it must not disable a touchpad.
    externalMouse: false,
    typingKeyboard: false,
  };
}
